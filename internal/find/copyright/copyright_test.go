// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// The forms of statement are in detect/testdata/copyrights.txtar.

// readAll calls Read at every trigger, as package detect does.
func readAll(text string) (list []Statement) {
	var finder Finder
	data, floor := []byte(text), 0
	for at := range data {
		if slices.ContainsFunc(Triggers, func(word string) bool { return hasPrefixFold(data[at:], word) }) {
			list, floor = finder.Read(list, data, floor, at)
		}
	}
	return list
}

func TestEachTriggerStartsAStatement(t *testing.T) {
	for _, trigger := range Triggers {
		start := trigger
		for _, row := range authorLabels {
			if strings.HasPrefix(row.label[row.offset:], trigger) {
				start = row.label + ":"
			}
		}
		if list := readAll(start + " Example Widgets, Inc.\n"); len(list) != 1 || !strings.HasSuffix(list[0].Text, "Example Widgets, Inc.") {
			t.Errorf("%q: got %v", trigger, list)
		}
	}
}

func TestStatementIsReadOnce(t *testing.T) {
	want := []Statement{{Text: "(C) Copyright © 2001 Jo Example", Offset: 3}}
	if got := readAll("// (C) Copyright © 2001 Jo Example\n"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("/* Copyright (C) 2001,\n *  Jo `J' Example <jo@example.com> (Widgets), Inc. All rights reserved. */")
	f.Add("<p>&copy; <a href=x>Example</a> &amp; [Kim](u) ${year} @var{x}<br>by \\fBLee\\fR")
	f.Add("copyright = u'2018, A'\nAuthors: A B, C D <c@d.org>\n# Written by E. F and G")
	f.Add("Jo Example, (C) 2004\nThe copyright holder is Example Ltd. 2005 (c) B\\n")
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ReplaceAll(strings.ToValidUTF8(text, ""), "\r", "")
		for _, s := range readAll(text) {
			if strings.TrimSpace(s.Text) == "" || strings.ContainsAny(s.Text, "\n\r") || !utf8.ValidString(s.Text) || s.Offset >= len(text) {
				t.Errorf("got %+v", s)
			}
		}
	})
}
