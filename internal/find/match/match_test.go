// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// section returns a listed text from one phrase up to another; "" is its start or end.
func section(t *testing.T, id, from, to string) string {
	t.Helper()
	text := rewrite(t, id)
	start := strings.Index(text, from)
	if start < 0 || !strings.Contains(text[start:], to) {
		t.Fatalf("%s does not have %q and then %q", id, from, to)
	}
	if to == "" {
		return text[start:]
	}
	return text[start : start+strings.Index(text[start:], to)]
}

func TestPartsOfTexts(t *testing.T) {
	m := NewMatcher()
	for _, c := range []struct{ name, text, want string }{
		{"a grant without its disclaimer", section(t, "MIT", "", "THE SOFTWARE IS"), "MIT~"},
		{"clauses without their disclaimer", section(t, "BSD-2-Clause", "", bsdEnd), "BSD-2-Clause~"},
		{"clauses without their beginning", section(t, "BSD-3-Clause", "2. Redis", ""), "BSD-3-Clause~"},
		{"clauses below a GNU notice", "as published by the Free Software Foundation.\n\n" + section(t, "BSD-2-Clause", "Redistribution and", bsdEnd), "BSD-2-Clause~"},
		{"half of a long text", section(t, "GPL-3.0-only", "", "8. Termination"), "GPL-3.0-only~"},
		{"a part that a rare twin shares", section(t, "Apache-2.0", "", "5. Submission"), "Apache-2.0~"},
		{"no appendix", section(t, "Apache-2.0", "", "APPENDIX"), "Apache-2.0"},
		{"a disclaimer alone", section(t, "BSD-3-Clause", bsdEnd, ""), ""},
		{"the GNU notice", section(t, "GPL-2.0-only", "This program is free software; you", "Also add"), ""},
		{"the Mozilla notice", section(t, "MPL-1.1", "The contents of this file", ""), ""},
		{"an exception's notice", section(t, "389-exception", "", "In addition"), ""},
		{"code", code, ""},
		{"nothing", "", ""},
	} {
		if got := summary(find(m, c.text)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSpanHoldsTheAppendixButNoNoticeOfTheFile(t *testing.T) {
	notice := section(t, "GPL-2.0-only", "This program is free software; you", "Also add")
	whole, terms := rewrite(t, "GPL-2.0-only"), section(t, "GPL-2.0-only", "", " How to Apply")
	for _, text := range []string{whole, terms} {
		got := find(NewMatcher(), notice+"\n\n"+text+"\n\n"+notice)
		if start := len(notice) + 2; summary(got) != "GPL-2.0-only" || got[0].Start != start || got[0].End != start+len(text) {
			t.Errorf("%d bytes from %d give %+v", len(text), start, got)
		}
	}
}

func TestAnOfferOfAnotherLicenseIsLeftOut(t *testing.T) {
	const offer = "Alternatively, you may use this file under the terms of the GNU General Public License, version 2. "
	text := rewrite(t, "BSD-3-Clause", bsdEnd, offer+bsdEnd)
	got := find(NewMatcher(), text)
	if summary(got) != "BSD-3-Clause BSD-3-Clause" || text[got[0].End:got[1].Start] != ". "+offer {
		t.Errorf("got %+v", got)
	}
}

func TestSeveralTextsInOneFile(t *testing.T) {
	common := strings.Fields("MIT X11 ISC 0BSD BSD-2-Clause BSD-3-Clause BSD-4-Clause Zlib HPND NTP BSL-1.0 Unlicense OpenSSL Apache-1.1 Classpath-exception-2.0 MS-PL")
	m, random := NewMatcher(), rand.New(rand.NewPCG(3, 4))
	for range 200 {
		var ids, texts []string
		for range 2 + random.IntN(5) {
			id := common[random.IntN(len(common))]
			ids, texts = append(ids, id), append(texts, listed(t, id))
		}
		if got, want := summary(find(m, strings.Join(texts, "\n\n"))), strings.Join(ids, " "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestTextsBeyondOneWindow(t *testing.T) {
	pair := listed(t, "GPL-3.0-only") + listed(t, "MIT")
	const times = 2 * windowWords / 5000
	if got, want := summary(find(NewMatcher(), strings.Repeat(pair, times))), strings.Repeat(" GPL-3.0-only MIT", times)[1:]; got != want {
		t.Errorf("got %s", got)
	}
}

func TestTextAndURLs(t *testing.T) {
	if text, _ := Text("GPL-2.0-or-later"); !strings.Contains(text, "Version 2, June 1991") {
		t.Errorf("an id that shares its text has %.50q", text)
	}
	if _, ok := Text("Nonesuch"); ok {
		t.Error("an unlisted id has a text")
	}
	var ids []string
	for url, id := range URLs() {
		if url == "https://www.apache.org/licenses/LICENSE-2.0" {
			ids = append(ids, id)
		}
	}
	if !slices.Equal(ids, []string{"Apache-2.0"}) {
		t.Errorf("the Apache license's address belongs to %v", ids)
	}
}

func TestDiff(t *testing.T) {
	text := dressings[0](rewrite(t, "MIT", "is hereby", "is NOT hereby", "modify, ", "", "sublicense", "SUBLICENCE"))
	var got []Edit
	for _, e := range Diff("MIT", text) {
		if e.Op != Same {
			got = append(got, e)
		} else if strings.Contains(e.Words, "*") {
			t.Errorf("a comment mark is left in %q", e.Words)
		}
	}
	if want := []Edit{{Added, "NOT"}, {Removed, "modify,"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if edits := Diff("Nonesuch", text); edits != nil {
		t.Errorf("an unlisted id gives %v", edits)
	}
}

// FuzzSearch splices bytes into a listed text, as bytes alone would never match.
func FuzzSearch(f *testing.F) {
	ids, used := templateIDs(), NewMatcher()
	f.Add(uint16(0), uint16(0), uint16(0), []byte(""))
	f.Add(uint16(slices.Index(ids, "MIT")), uint16(200), uint16(30), []byte("not <b>&amp; \\n version 2.0 \xff 日本"))
	f.Add(uint16(slices.Index(ids, "BSD-3-Clause")), uint16(700), uint16(0), []byte(" Alternatively this may be used under the terms of the GNU license. "))
	f.Fuzz(func(t *testing.T, number, at, cut uint16, splice []byte) {
		id := ids[int(number)%len(ids)]
		text := []byte(listed(t, id))
		text = text[:min(len(text), 3000)]
		from := int(at) % (len(text) + 1)
		text = slices.Concat(text[:from], splice, text[min(len(text), from+int(cut)):])
		got, end := used.Search(text), 0
		for _, m := range got {
			inPlace := end <= m.Start && m.Start < m.End && m.End <= len(text)
			inRange := 1 <= m.Confidence && m.Confidence <= 100 && m.Coverage <= 100
			if !inPlace || !inRange || m.Modified && m.Changes == "" {
				t.Fatalf("%+v after %d in %d bytes", m, end, len(text))
			}
			end = m.End
		}
		if fresh := NewMatcher().Search(text); !slices.Equal(got, fresh) {
			t.Fatalf("a used matcher gives %+v, a fresh one %+v", got, fresh)
		}
		Diff(id, string(text))
	})
}

// BenchmarkSearch has a baseline that only splits the same bytes into fields.
// The repeated inputs show that time is linear.
func BenchmarkSearch(b *testing.B) {
	bsd := dressings[0](listed(b, "BSD-3-Clause"))
	b.Run("baseline", func(b *testing.B) {
		text := []byte(bsd)
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			bytes.Fields(text)
		}
	})
	for _, c := range []struct {
		name, text string
		remembered bool
	}{
		{"BSD-remembered", bsd, true},
		{"BSD", bsd, false},
		{"GPL", listed(b, "GPL-3.0-only"), false},
		{"code", code, false},
		{"BSD-1000-times", strings.Repeat(bsd, 1000), false},
		{"BSD-10000-times", strings.Repeat(bsd, 10_000), false},
		{"phrase-10000-times", strings.Repeat("under the terms of this license ", 10_000), false},
		{"phrase-100000-times", strings.Repeat("under the terms of this license ", 100_000), false},
	} {
		b.Run(c.name, func(b *testing.B) {
			m, text := NewMatcher(), []byte(c.text)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if m.Search(text); !c.remembered {
					clear(m.memo)
				}
			}
		})
	}
}
