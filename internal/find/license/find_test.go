// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	. "github.com/spdxgen/spdxgen/internal/find/license" //nolint:revive // The samples need package weigh, which imports this one.
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/internal/find/weigh"
	"github.com/spdxgen/spdxgen/spdx"
)

var (
	triggerSet  = trigger.New(Triggers)
	refPattern  = regexp.MustCompile(`LicenseRef-[0-9a-f]{12}`)
	textPattern = regexp.MustCompile(`\{\{[\w.-]+\}\}`)
)

// hitsIn gives the hits that package detect would: none on the line of a tag.
func hitsIn(text string) []int32 {
	var hits []int32
	for _, h := range triggerSet.Find([]byte(text), nil) {
		before := text[max(int(h.Offset)-60, 0):h.Offset]
		if !strings.Contains(before[strings.LastIndexByte(before, '\n')+1:], "SPDX-") {
			hits = append(hits, h.Offset)
		}
	}
	return hits
}

var claimPattern = regexp.MustCompile(`(?i)(?:copyright|\(c\)|©) +[(\d].*|SPDX-`)

// inputOf gives the text as package detect would.
func inputOf(name, text string) Input {
	in := Input{Name: name, Text: []byte(text), Hits: hitsIn(text)}
	for _, at := range claimPattern.FindAllStringIndex(text, -1) {
		in.Claims = append(in.Claims, Claim{Offset: int32(at[0]), Statement: strings.TrimPrefix(text[at[0]:at[1]], "SPDX-")})
	}
	return in
}

func find(f *Finder, name, text string) Found { return f.Find(inputOf(name, text)) }

var tagPattern = regexp.MustCompile(`SPDX-License-` + `Identifier: (.*)`)

// tagsIn returns the findings that package detect adds for the tags of a text.
func tagsIn(text string) (tags []spdx.Finding) {
	for _, tag := range tagPattern.FindAllStringSubmatch(text, -1) {
		tags = append(tags, spdx.Finding{License: tag[1], Method: spdx.MethodTag})
	}
	return tags
}

// summary gives a result, once it is weighed, as the files in testdata write it.
func summary(found Found, tags ...spdx.Finding) string {
	var parts []string
	kept, _ := weigh.Findings(append(tags, found.Findings...))
	for _, f := range kept[len(tags):] {
		if s := refPattern.ReplaceAllString(f.License, "LicenseRef"); !slices.Contains(parts, s) {
			parts = append(parts, s)
		}
	}
	for _, p := range found.Pointers {
		switch {
		case p.Package:
			p.Target = "package"
		case p.Or:
			p.Target += " or"
		}
		parts = append(parts, strings.TrimSpace("-> "+p.Target))
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, "; ")
}

type sample struct{ name, want, text string }

// samples reads testdata. A sample is "=== " and its summary on one line, and
// its text below. {{ID}} stands for a listed text.
func samples(t testing.TB) []sample {
	t.Helper()
	files, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	var all []sample
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range slices.Collect(strings.Lines(string(data))) {
			if want, ok := strings.CutPrefix(line, "=== "); ok {
				all = append(all, sample{name: fmt.Sprintf("%s:%d", file, i+1), want: strings.TrimSpace(want)})
				continue
			}
			all[len(all)-1].text += textPattern.ReplaceAllStringFunc(line, func(id string) string { return listedText(t, id[2:len(id)-2]) })
		}
	}
	return all
}

func listedText(t testing.TB, id string) string {
	t.Helper()
	text, ok := match.Text(id)
	if !ok {
		t.Fatalf("%s is not listed", id)
	}
	return text
}

func TestSamples(t *testing.T) {
	f := NewFinder(0)
	for _, s := range samples(t) {
		if got := summary(find(f, "sample", s.text), tagsIn(s.text)...); got != s.want {
			t.Errorf("%s: got %s, want %s\n%.300s", s.name, got, s.want, s.text)
		}
	}
}

func TestResultDoesNotDependOnMemo(t *testing.T) {
	shared, alone := NewFinder(0), NewFinder(0)
	for range 2 {
		for _, s := range samples(t) {
			alone.Forget()
			if got, want := find(shared, "sample", s.text), find(alone, "sample", s.text); !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v after other texts, and %+v alone", s.name, got, want)
			}
		}
	}
}

// Every listed text has triggers close enough together to be read whole.
func TestListedTextsAreReached(t *testing.T) {
	f, m := NewFinder(0), match.NewMatcher()
	for entry := range spdx.Licenses() {
		if entry.Deprecated || strings.HasSuffix(entry.ID, "-or-later") {
			continue
		}
		text := listedText(t, entry.ID)
		found := find(f, "a.c", "int a;\n\n/*\n * "+strings.ReplaceAll(text, "\n", "\n * ")+"\n */\n\nint b;\n")
		got, _, _ := strings.Cut(summary(found), "; ")
		if strings.HasPrefix(entry.ID, got) {
			continue
		}
		// Some ids share their text with another.
		if whole := m.Search([]byte(text)); len(whole) != 1 || got != whole[0].ID {
			t.Errorf("%s: got %s", entry.ID, got)
		}
	}
}

func TestFindingDetails(t *testing.T) {
	text := "#!/bin/sh\n# Copyright 2020 Example Ltd\n#\n# Licensed under the GNU GPL,\n# version 3 or later. See COPYING.\nexit 0;\n"
	notice := "Licensed under the GNU GPL,\nversion 3 or later."
	want := Found{
		Findings: []spdx.Finding{{
			License: "GPL-3.0-or-later", Text: notice, StartLine: 4, EndLine: 5, Method: spdx.MethodNotice, Confidence: 95,
			Rule: "grant.name", Family: "GPL-3.0-or-later",
		}},
		Pointers: []Pointer{{Target: "COPYING", Line: 5, Text: "See COPYING."}},
		Notice:   notice,
	}
	if got := find(NewFinder(0), "run", text); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestBareGNUTextSaysThatItCannotDecide(t *testing.T) {
	got := find(NewFinder(0), "COPYING", listedText(t, "GPL-3.0-only")).Findings
	if len(got) != 1 || got[0].License != "GPL-3.0-only" || !strings.Contains(got[0].Comment, "cannot decide") {
		t.Errorf("got %+v", got)
	}
}

func TestModifiedText(t *testing.T) {
	text := strings.Replace(listedText(t, "MIT"), "The above copyright", "The Software must not be sold. The above copyright", 1)
	got := find(NewFinder(0), "LICENSE", text).Findings
	if len(got) != 1 || got[0].License != RefID(got[0].Text) || got[0].Nearest != "MIT" || !strings.Contains(got[0].Comment, "must not be sold") {
		t.Errorf("got %+v", got)
	}
}

func TestEqualTermsShareOneRef(t *testing.T) {
	f := NewFinder(0)
	a := find(f, "a.c", "/*\n * Copyright 2001 Example Ltd\n * You may not sell or\n * redistribute this software.\n */\n").Findings
	b := find(f, "b.py", "# Copyright 2019 Sample GmbH\n#\n# You may not sell or redistribute this Software.\n").Findings
	if len(a) != 1 || len(b) != 1 || a[0].License != b[0].License {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestAttribution(t *testing.T) {
	got := find(NewFinder(0), "a.c", listedText(t, "BSD-4-Clause-UC")).Attributions
	want := []string{"This product includes software developed by the University of California, Berkeley and its contributors."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestQuoted(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       bool
	}{
		{"gen.go", "\tw.WriteString(\"Licensed under the MIT license.\")\n", true},
		{"gen.go", "// Licensed under the MIT license.\n", false},
		{"gen.go", "// It looks for \"licensed under the MIT license\" in a file.\n", true},
		{"README.md", "A line such as `License: GPLv2+` is read.\n", true},
		{"README.md", "Licensed under the \"MIT\" license.\n", false},
		{"README.md", "Licensed under the `MIT` license.\n", false},
		{"package.json", `"license": "MIT"`, false},
		{"package-lock.json", `"license": "MIT"`, true},
	} {
		if got := find(NewFinder(0), c.name, c.text).Findings; len(got) != 1 || got[0].Quoted != c.want {
			t.Errorf("%s %q: got %+v", c.name, c.text, got)
		}
	}
}

func TestBareNameCountsOnlyInALicenseFile(t *testing.T) {
	for name, want := range map[string]string{"pkg/LICENSE": "MIT", "schools.txt": "none"} {
		if got := summary(find(NewFinder(0), name, "MIT\n")); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestLongTermsAreCut(t *testing.T) {
	text := strings.Repeat("You may not sell or redistribute this software to the café. ", 100)
	got := find(NewFinder(200), "EULA", text).Findings
	if len(got) != 1 || len(got[0].Text) > 200 || !strings.HasSuffix(got[0].Text, " [cut]") {
		t.Errorf("got %+v", got)
	}
}

func TestLastOfManyStatementsIsKept(t *testing.T) {
	text := strings.Repeat("Files: a\nCopyright: 2020 Example Ltd\nLicense: MIT\n\n", 2000) + "Files: b\nLicense: AGPL-3\n"
	if got := summary(find(NewFinder(0), "copyright", text)); got != "MIT; AGPL-3.0-only" {
		t.Errorf("got %s", got)
	}
}

// BenchmarkFind has the trigger search as its baseline. The hostile lines should
// keep their speed at ten times the size.
func BenchmarkFind(b *testing.B) {
	header := "/*\n * Copyright 2020 Example Ltd\n *\n" + listedText(b, "BSD-3-Clause") + " */\n" + strings.Repeat("int widget_count;\n", 800)
	run := func(name, text string, fresh bool) {
		b.Run(name, func(b *testing.B) {
			f, in := NewFinder(0), inputOf("a.c", text)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if fresh {
					f.Forget()
				}
				f.Find(in)
			}
		})
	}
	b.Run("baseline", func(b *testing.B) {
		data := []byte(header)
		var hits []trigger.Hit
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			hits = triggerSet.Find(data, hits[:0])
		}
	})
	run("repeated", header, false)
	run("new", header, true)
	for _, n := range []int{1000, 10_000} {
		run(fmt.Sprint("triggers-", n), strings.Repeat("license warranty permission to gpl ", n), true)
		run(fmt.Sprint("grants-", n), strings.Repeat("Licensed under MIT or the GPL. ", n), true)
	}
}

func TestLoneExceptionTextIsAFinding(t *testing.T) {
	f := NewFinder(0)
	for entry := range spdx.Exceptions() {
		// Only its heading tells the one for PCRE2 from prose, and that has no trigger.
		if entry.Deprecated || entry.ID == "PCRE2-exception" {
			continue
		}
		text := listedText(t, entry.ID)
		got := summary(find(f, "a.c", "/*\n * "+strings.ReplaceAll(text, "\n", "\n * ")+"\n */\nint b;\n"))
		if whole := match.NewMatcher().Search([]byte(text)); len(whole) > 0 && !strings.Contains(got, "WITH "+whole[0].ID) {
			t.Errorf("%s: got %s", entry.ID, got)
		}
	}
}

func TestRefIsBoundedNamedAndOfAKind(t *testing.T) {
	for _, c := range []struct {
		text, terms, name string
		kind              spdx.RefKind
	}{
		{"# $Id: a.sh,v 1.2 2020/01/02 jo Exp $\n# Placed in the Public Domain.\n\na=1\n", "Placed in the Public Domain.", "Public domain", spdx.RefPublicDomain},
		{"/*\nhash.c version 2\nJo Example\nPublic domain\n*/\n#include <a.h>\n", "Public domain", "Public domain", spdx.RefPublicDomain},
		{"<legalnotice>Licensed under the Example License</legalnotice>\n<title>Widget</title>", "Licensed under the Example License", "Example License", spdx.RefUnlisted},
		{"Licensed under the MIT License and the Example License.", "Example License", "Example License", spdx.RefUnlisted},
		{"This file is proprietary and confidential.", "This file is proprietary and confidential.", "Proprietary", spdx.RefProprietary},
		{"This code is in the public domain. Not for commercial use.", "This code is in the public domain. Not for commercial use.", "Non-commercial use only", spdx.RefRestriction},
		{"Parts are public domain; the rest is proprietary and confidential.", "Parts are public domain; the rest is proprietary and confidential.", "Proprietary", spdx.RefProprietary},
		{"It is in the public domain, but you may not sell it.", "It is in the public domain, but you may not sell it.", "Restricted use", spdx.RefRestriction},
		{"Public domain. Free for personal use.", "Public domain. Free for personal use.", "Unlisted terms: Public domain. Free for personal use", spdx.RefUnlisted},
		{"Licensed under a modified MIT license.", "Licensed under a modified MIT license.", "Modified MIT", spdx.RefModified},
		{"This software comes with no warranty.", "This software comes with no warranty.", "Disclaimer", spdx.RefDisclaimer},
		{"For the license, see https://example.org/legal/w", "https://example.org/legal/w", "Terms at https://example.org/legal/w", spdx.RefPointer},
	} {
		got := slices.DeleteFunc(find(NewFinder(0), "a.txt", c.text).Findings, func(f spdx.Finding) bool { return f.Kind == "" })
		if len(got) != 1 || got[0].License != RefID(c.terms) || got[0].Name != c.name || got[0].Kind != c.kind {
			t.Errorf("%q: got %+v", c.text, got)
		}
	}
}

// Only wording that defers to the license may go when its pointer is resolved.
func TestSternWordsBesideAPointer(t *testing.T) {
	for text, want := range map[string]spdx.Role{
		"This software may not be copied or distributed except as the license in the file LICENSE allows.": spdx.RolePointer,
		"Unauthorized copying of this file is prohibited. See LICENSE for the terms.":                      spdx.RolePointer,
		"This file is subject to the Example license, which is in the file LICENSE.":                       spdx.RolePointer,
		"This code is for non-commercial use only, see LICENSE for details.":                               spdx.RoleGrant,
		"See LICENSE for the terms. You may not sell this software.":                                       spdx.RoleGrant,
	} {
		if got := find(NewFinder(0), "a.txt", text); len(got.Pointers) != 1 || len(got.Findings) != 1 || got.Findings[0].Role != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestPlaces(t *testing.T) {
	const hedged = "When built with readline, Gadget is covered by the GPL version 3.\n"
	padding := strings.Repeat("Gadget lists files, and sorts them by their names and sizes.\n\n", 20)
	for _, c := range []struct{ name, text, want string }{
		{"README.md", "# Gadget\n\n## License\n\n" + hedged, "GPL-3.0-only"},
		{"README", "LICENSE\n\n" + hedged, "GPL-3.0-only"},
		{"README.md", "# Gadget\n\n## License\n\nAsk us.\n\n## Building\n\n" + hedged, "none"},
		{"COPYING.txt", padding + hedged, "GPL-3.0-only"},
		{"manual.txt", padding + hedged, "none"},
		{"manual.txt", padding + "Copyright 2020 Kestrel Works\n\n" + hedged, "GPL-3.0-only"},
		{"a.py", "#!/usr/bin/python\n\"\"\"Gadget.\n\n" + hedged + "\"\"\"\n", "GPL-3.0-only"},
		{"manual.txt", padding + "The plugins are freely redistributable.\n", "none"},
		{"manual.txt", padding + "This program is freely redistributable.\n", "LicenseRef"},
		{"manual.txt", padding + "The maps are for non-commercial use only.\n", "LicenseRef"},
		{"ChangeLog", "* Ship a copy of the GNU Affero General Public License version 3.\n", "none"},
		{"CONTRIBUTING.md", "By sending a patch you agree to these terms.\n", "none"},
		{"a.min.js", `/*! (c) 2020 Kestrel Works */!function(){throw Error("You may not copy or sell this software")}()`, "none"},
	} {
		if got := summary(find(NewFinder(0), c.name, c.text)); got != c.want {
			t.Errorf("%s: got %s, want %s, for %q", c.name, got, c.want, strings.TrimPrefix(c.text, padding))
		}
	}
}

func TestDoctestIsQuoted(t *testing.T) {
	found := find(NewFinder(0), "notes.txt", ">>> print(gadget.header)\nLicensed under the GPL version 3.\n")
	if len(found.Findings) != 1 || !found.Findings[0].Quoted {
		t.Errorf("got %+v", found.Findings)
	}
}

func TestQuotedValueInAHeaderCounts(t *testing.T) {
	found := find(NewFinder(0), "a.c", "/*\n * license = \"GPL version 2\"\n */\n")
	if len(found.Findings) != 1 || found.Findings[0].Quoted {
		t.Errorf("got %+v", found.Findings)
	}
}

func TestDismissedNamesHaveTheirRule(t *testing.T) {
	found := find(NewFinder(0), "a.c", "// Copyright 2020 Kestrel Works\n// This file is not under the GPL.\n")
	if len(found.Dismissed) != 1 || found.Dismissed[0].Rule != "denial.negated" || found.Dismissed[0].StartLine != 2 {
		t.Errorf("got %+v", found.Dismissed)
	}
}

// The rows "binding" of data/names.txt repeat what the table of classes knows.
func TestBindingAgreesWithTheClasses(t *testing.T) {
	for entry := range spdx.Licenses() {
		c := class.Of(&spdx.Expression{License: entry.ID})
		isPermissive := c == class.Permissive || c == class.PublicDomain
		// The rows cannot name Ruby without Ruby-pty.
		if c != class.None && entry.ID != "Ruby-pty" && Binds(entry.ID) == isPermissive {
			t.Errorf("%s is %s, and Binds says %t", entry.ID, c, Binds(entry.ID))
		}
	}
}
