// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"hash/maphash"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// The forms of statement are the samples in data, and in detect/testdata/copyrights.txtar.

func readAll(text string) []Statement { return readAllWith(builtIn(), text) }

// readAllWith calls Read at every trigger, as package detect does.
func readAllWith(r *rules, text string) []Statement {
	return (&Finder{lexer: lexer{rules: r}}).readAll(text)
}

func (f *Finder) readAll(text string) (list []Statement) {
	triggers := f.allTriggers()
	data, floor := []byte(text), 0
	for at := range data {
		if prefixLength(data[at:], triggers) > 0 {
			list, floor = f.Read(list, data, floor, at)
		}
	}
	return list
}

func TestEachTriggerStartsAStatement(t *testing.T) {
	for _, trigger := range Triggers() {
		start := trigger
		for _, label := range builtIn().authorLabels[trigger[0]|0x20] {
			if strings.Contains(label.text, trigger) {
				start = label.text + ":"
			}
		}
		if list := readAll(start + " Example Widgets, Inc.\n"); len(list) != 1 || !strings.HasSuffix(list[0].Text, "Example Widgets, Inc.") {
			t.Errorf("%q: got %v", trigger, list)
		}
	}
}

func TestHolderIsWhole(t *testing.T) {
	for _, holder := range []string{
		"An Do", "Li He", "Jo No", "Do Van To", "So Young Kim", "In Ho Lee", "Or Cohen", "Kim On", "Will May", "My Tran", "Jo Can",
		"Just In Time Systems", "It Works GmbH", "Read the Manual, Inc.", "Friends with Widgets", "You Know Who", "The Who",
		"Ca$h Example Inc.", "E*Widget", "P!nk Example", "Hooray! Inc.", "Widget++ Team", "Widget++", "C# Examples Ltd", "Guess? Inc.",
		"Widget #1 Ltd", "Example | Sample GmbH", "Jo ♥ Kim Ltd", "Code::Widgets Team", "100% Widgets Ltd", "A+B Studio", "Café·Widget",
		"Jo ``Sparky'' Example", "Th. Example", "Crown Copyright",
	} {
		for _, end := range []string{"", " <jo@example.com>"} {
			want := "Copyright (c) 2021 " + holder + end
			for _, after := range []string{"", "\n// All rights reserved.", "\n//\n// It reads widgets."} {
				if got := readTexts(builtIn(), "// "+want+after+"\nint x;\n"); !slices.Equal(got, []string{want}) {
					t.Errorf("%q with %q gives %q", want, after, got)
				}
			}
		}
	}
}

func TestStatementIsReadOnce(t *testing.T) {
	want := []Statement{{Text: "(C) Copyright © 2001 Jo Example", Offset: 3}}
	if got := readAll("// (C) Copyright © 2001 Jo Example\n"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// checkStatements fails unless each statement of text is one line of its words.
// warm has read other texts, which must not matter.
func checkStatements(t *testing.T, warm *Finder, text string) {
	t.Helper()
	cold := Finder{lexer: lexer{rules: builtIn()}, memo: memo{seed: maphash.MakeSeed(), slots: make([]reading, 1)}}
	list := cold.readAll(text)
	if again := warm.readAll(text); !slices.Equal(list, again) {
		t.Errorf("%q gives %v, and from the memo %v", text, list, again)
	}
	for _, s := range list {
		isLine := strings.TrimSpace(s.Text) != "" && !strings.ContainsAny(s.Text, "\n\r") && utf8.ValidString(s.Text)
		if !isLine || s.Offset < 0 || s.Offset >= len(text) {
			t.Errorf("%q gives %+v", text, s)
		}
	}
}

// Byte fuzzing seldom makes a sequence of words, so this joins the data's own.
func TestAnySequenceOfWordsIsSafe(t *testing.T) {
	pieces := strings.Fields(`2004 1999- 92 Jo Example J. Ltd. , . - : ; & + ( ) [ ] < > " ' = */ // \n ? ! # | ${x} <jo@example.com> </p> <br> [a](b)`)
	pieces = append(pieces, "\n", "\n\n", "\n * ", "\t", "")
	var words, samples []string
	for _, e := range readEntries() {
		if e.Kind != "rule" {
			words = append(words, strings.Fields(strings.ReplaceAll(strings.Join(e.Lines, " "), "␣", " "))...)
		}
		for _, sample := range slices.Concat(e.Samples, e.Misses) {
			text, _ := parseSample(sample)
			samples = append(samples, text)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	warm := &Finder{lexer: lexer{rules: builtIn()}}
	for range 10_000 {
		var b strings.Builder
		for range 1 + random.IntN(12) {
			switch random.IntN(8) {
			case 0, 1:
				b.WriteString(pick([]string{"Copyright", "(c)", "©", "Author:", "written by"}))
			case 2:
				b.WriteString(pick(words))
			case 3:
				word := pick(words)
				b.WriteString(strings.ToValidUTF8(strings.ToUpper(word[:1])+word[1:], ""))
			case 4:
				sample := strings.SplitAfter(pick(samples), " ")
				from := random.IntN(len(sample))
				b.WriteString(strings.Join(sample[from:from+1+random.IntN(len(sample)-from)], ""))
			default:
				b.WriteString(pick(pieces))
			}
			b.WriteString(pick([]string{" ", " ", " ", ""}))
		}
		// The same lines with another end try the memo.
		checkStatements(t, warm, b.String()+"\n"+pick(pieces)+"\n")
		checkStatements(t, warm, b.String()+"\n"+pick(samples))
	}
}

func TestCursorCannotLeaveItsBounds(t *testing.T) {
	l := lexer{rules: builtIn()}
	l.start([]byte("the Copyright 2004"), len("the "))
	for i, want := range map[int]traits{-1000: stop, -2: stop, -1: determiner, 0: markWord, 1: year, 2: stop, 1000: stop} {
		if !l.at(i).has(want) {
			t.Errorf("token %d has the traits %b", i, l.at(i).traits)
		}
	}
	s := spanAt(5)
	if s.include(2); s != spanAt(5) {
		t.Errorf("the span became %v", s)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("/* Copyright (C) 2001,\n *  Jo `J' Example <jo@example.com> (Widgets), Inc. All rights reserved. */")
	f.Add("<p>&copy; <a href=x>Example</a> &amp; [Kim](u) ${year} @var{x}<br>by \\fBLee\\fR")
	f.Add("copyright = u'2018, A'\nAuthors: A B, C D <c@d.org>\n# Written by E. F and G")
	f.Add("Jo Example, (C) 2004\nThe copyright holder is Example Ltd. 2005 (c) B\\n")
	warm := &Finder{lexer: lexer{rules: builtIn()}}
	f.Fuzz(func(t *testing.T, text string) {
		checkStatements(t, warm, strings.ReplaceAll(strings.ToValidUTF8(text, ""), "\r", ""))
	})
}
