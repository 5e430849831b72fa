// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
	"github.com/spdxgen/spdxgen/spdx"
)

// holds says whether a sample of data/terms.txt has its stated result.
func holds(t *testing.T, terms *termTable, sample string) bool {
	id, change, _ := strings.Cut(sample, ": ")
	parts := strings.Split(change, " => ")
	if len(parts) != 3 {
		t.Fatalf("%q is no sample", sample)
	}
	m := NewMatcher()
	m.terms = terms
	matches := find(m, rewrite(t, id, parts[0], parts[1]))
	modified := slices.ContainsFunc(matches, func(m Match) bool { return m.Modified })
	return len(matches) > 0 && parts[2] == map[bool]string{true: "changed", false: "same"}[modified]
}

func TestEachTermHasASampleAndANearMiss(t *testing.T) {
	entries := ruledata.Read(termData)
	for i, e := range entries {
		if len(e.Lines) == 0 || len(e.Samples) == 0 || len(e.Misses) == 0 {
			t.Errorf("%s needs words, a sample and a near miss", e.ID)
		}
		for _, sample := range slices.Concat(e.Samples, e.Misses) {
			if !holds(t, wordTerms(), sample) {
				t.Errorf("%s: %s does not hold", e.ID, sample)
			}
		}
		others := slices.Clone(entries)
		others[i].Lines = nil
		for _, sample := range e.Samples {
			if holds(t, newTermTable(others), sample) {
				t.Errorf("%s: %s does not need it", e.ID, sample)
			}
		}
	}
}

func TestWidespreadLicensesAreListed(t *testing.T) {
	for _, id := range widespread() {
		if entry, _ := spdx.LookupLicense(id); entry.ID != id || entry.Deprecated {
			t.Errorf("%s is no current id", id)
		}
	}
}

func TestTextsAsProjectsHaveThem(t *testing.T) {
	const texinfo = "@center GNU Free Documentation License\n@center Version 1.3, 3 November 2008\n@c This file is meant to be included in another, and must not have a node.\n@display\n"
	for _, c := range []struct{ name, text, want string }{
		{"another license's disclaimer", section(t, "ISC", "Permission to", "THE SOFTWARE IS") + section(t, "MIT", "THE SOFTWARE IS", ""), "ISC"},
		{"a renamed word", rewrite(t, "MIT", "of charge", "of int8_tge"), "MIT"},
		{"a renamed word that negates", rewrite(t, "MIT", "hereby granted", "hereby not_granted"), "MIT*"},
		{"garbled quotation marks", rewrite(t, "MIT", "modify", "ÒmodifyÓ"), "MIT"},
		{"Texinfo", texinfo + strings.ReplaceAll(section(t, "GFDL-1.3-only", "Copyright", "4. MODIF"), "0. PRE", "@end display @enumerate @item PRE"), "GFDL-1.3-only"},
		{"a borrowed disclaimer", section(t, "Crossword", "is distributed", "Everyone") + "Everyone is granted permission to copy it under the GPL.", ""},
	} {
		if got := summary(find(NewMatcher(), c.text)); strings.TrimSuffix(got, "~") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
