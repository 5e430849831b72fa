// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// rewrite returns a listed text on one line, with each old replaced by its new.
func rewrite(t *testing.T, id string, oldNew ...string) string {
	t.Helper()
	text := strings.Join(strings.Fields(listed(t, id)), " ")
	for i := 0; i < len(oldNew); i += 2 {
		if !strings.Contains(text, oldNew[i]) {
			t.Fatalf("%s does not have %q", id, oldNew[i])
		}
		text = strings.ReplaceAll(text, oldNew[i], oldNew[i+1])
	}
	return text
}

const (
	mitCondition = "The above copyright notice and this permission notice shall be included in all copies or substantial portions of the Software."
	mitEnd       = "OTHER DEALINGS IN THE SOFTWARE."
	longClause   = "You agree not to take the program apart, nor to help another person to do so, for as long as you hold a copy of it. " +
		"A separate agreement on the parts from which it was made can be had from its makers, who decide on each request as they see fit. "
	bsdEnd = "THIS SOFTWARE IS PROVIDED"
)

func TestWhatIsNoChange(t *testing.T) {
	m := NewMatcher()
	for _, c := range [][]string{
		{"MIT", "THE AUTHORS OR COPYRIGHT HOLDERS", "ÉXAMPLE FREE WIDGETS LIMITED"},
		{"MIT", "sublicense", "sub-licence", "NONINFRINGEMENT", "NON-INFRINGEMENT"},
		{"MIT", "distribute", "dis-\n * tribute", "modify", "modfiy"},
		{"MIT", "Software", "Materials"},
		{"MIT", "free of charge", "without charge"},
		{"MIT", "shall be included", "must be included"},
		{"MIT", "ANY CLAIM, DAMAGES OR OTHER LIABILITY", "ANY DIRECT OR INDIRECT DAMAGES"},
		{"MIT", mitCondition, "", mitEnd, mitEnd + " " + mitCondition},
		{"MIT", mitEnd, mitEnd + " This module must not be loaded twice."},
		{"BSD-3-Clause", "1.", "*", "2.", "(ii)", "3.", "c)"},
		{"BSD-3-Clause", "Neither the name of the copyright holder nor the names of its contributors may", "The name of the author may not"},
		{"BSD-2-Clause", "EXPRESS", "EXPRESSED", "HOLDER", "OWNER"},
		{"BSD-2-Clause", "in binary form must reproduce", "in binary form must reproduce in binary form must reproduce"},
		{"BSD-4-Clause-UC", "Copyright [various years] The Regents of the University of California. All rights reserved.", ""},
		{"ISC", "and/or", "and"},
		{"Zlib", "authors", "author"},
		{"Apache-2.0", "[yyyy] [name of copyright owner]", "2020 Example Widgets", "License", "Licence"},
		{"GPL-2.0-only", "51 Franklin Street, Fifth Floor", "59 Temple Place, Suite 330"},
	} {
		if got := find(m, rewrite(t, c[0], c[1:]...)); summary(got) != c[0] {
			t.Errorf("%q gives %+v", c, got)
		}
	}
}

func TestAFilledVariableIsNoDifference(t *testing.T) {
	got := find(NewMatcher(), rewrite(t, "MIT", "THE AUTHORS OR COPYRIGHT HOLDERS", "EXAMPLE WIDGET SYSTEMS AND/OR ITS SUPPLIERS"))
	if summary(got) != "MIT" || got[0].Changes != "" || got[0].Confidence != 100 {
		t.Errorf("got %+v", got)
	}
}

func TestWhatIsAChange(t *testing.T) {
	m := NewMatcher()
	for _, c := range []struct{ id, old, new, words string }{
		{"MIT", "is hereby granted", "is not hereby granted", `added "not"`},
		{"MIT", "Permission is", "No permission is", `added "no"`},
		{"MIT", "and/or sell ", "", "sell"},
		{"MIT", "modify, ", "", `removed "modify"`},
		{"MIT", "free of charge", "for a fee", "fee"},
		{"MIT", "any person", "any non-commercial user", "commercial"},
		{"MIT", "shall be included", "need not be included", "not"},
		{"MIT", "shall be included", "may be included", "shall"},
		{"MIT", "IN NO EVENT", "IN ANY EVENT", `"any" for "no"`},
		{"MIT", "WITHOUT WARRANTY", "WITH WARRANTY", `"with" for "without"`},
		{"MIT", mitCondition, mitCondition + " Users must send a postcard.", "postcard"},
		{"MIT", mitCondition, mitCondition + " Each recipient sends the authors a written report on any product that is based on the Software.", "report"},
		{"MIT", mitEnd, mitEnd + "\n\nThe Software may not be used for military purposes.", "military"},
		{"MIT", mitEnd, mitEnd + "\n\nCommercial use is prohibited.", "commercial"},
		{"MIT", mitCondition, mitCondition + " The code that is responsible for the logo must stay.", "logo"},
		{"HPND", "not be used", "be used", "not"},
		{"Apache-1.1", "may not be called", "may be called", `removed "not"`},
		{"BSD-3-Clause", "Redistributions of source code must retain the above copyright notice, this list of conditions and the following disclaimer.", longClause, "agree not"},
		{"BSD-2-Clause", bsdEnd, longClause + longClause + bsdEnd, "agree not"},
		{"BSD-3-Clause", bsdEnd, "4. Anyone who makes a product with this code sends the copyright holder a written report on it. " + bsdEnd, "report"},
		{"Apache-1.1", section(t, "Apache-1.1", "5. Products", bsdEnd), "", "may not be called"},
		{"ISC", "for any purpose", "for educational purposes", "educational"},
		{"BSD-3-Clause", "are permitted", "are not permitted", `added "not"`},
		{"BSD-3-Clause", "are permitted", "are prohibited", "prohibited"},
		{"BSD-3-Clause", bsdEnd, "4. This software may not be sold. " + bsdEnd, "sold"},
		{"BSD-2-Clause", "with or without modification", "without modification", "with or"},
		{"Zlib", "including commercial", "excluding commercial", "excluding"},
		{"Zlib", "must not be misrepresented;", "may be misrepresented;", "must not"},
		{"Apache-2.0", "irrevocable copyright", "revocable copyright", "revocable"},
		{"Apache-2.0", "royalty-free, irrevocable copyright", "irrevocable copyright", "royalty"},
		{"GPL-2.0-only", "You may charge a fee", "You may not charge a fee", `added "not"`},
		{"GPL-3.0-only", "prior to 30 days", "prior to 3 days", `"3" for "30"`},
	} {
		got := find(m, rewrite(t, c.id, c.old, c.new))
		if summary(got) != c.id+"*" || !strings.Contains(got[0].Changes, c.words) {
			t.Errorf("%s with %q for %q gives %+v", c.id, c.new, c.old, got)
		}
	}
}

// A restriction between any two sentences of any license must show.
func TestAnAddedRestrictionAlwaysShows(t *testing.T) {
	const restriction = " Use in nuclear weapons is forbidden."
	m, random := NewMatcher(), rand.New(rand.NewPCG(1, 2))
	for _, id := range templateIDs() {
		text := listed(t, id)
		sentences := strings.SplitAfter(text, ". ")
		if len(sentences) < 6 || len(text) > 6000 {
			continue
		}
		at := len(strings.Join(sentences[:len(sentences)/3+random.IntN(len(sentences)/3+1)], ""))
		for _, got := range find(m, text[:at]+restriction+" "+text[at:]) {
			if !got.Modified && got.Start < at && got.End > at+len(restriction) {
				t.Errorf("%s with a restriction at %d gives %+v", id, at, got)
			}
		}
	}
}
