// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package expression

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

var madeRef = regexp.MustCompile(`LicenseRef-[0-9a-f]{12}`)

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"mit or Zlib":                      "MIT OR Zlib",
		"Apache 2.0":                       "Apache-2.0",
		"GPL-2.0 or later":                 "GPL-2.0-or-later",
		"MIT/Apache-2.0":                   "MIT OR Apache-2.0",
		"GPLv2+ AND (MIT OR Apache 2)":     "GPL-2.0-or-later AND (MIT OR Apache-2.0)",
		"Mozilla Public License 2.0 (MPL)": "MPL-2.0",

		"Acme-1.0":                             "REF",
		"Acme Terms and Conditions":            "REF",
		"Intel Proprietary":                    "REF",
		"SEE LICENSE IN doc/terms.txt":         "REF",
		"BSD-3-Clause-Acme":                    "BSD-3-Clause AND REF",
		"Acme-1 OR Acme-2":                     "REF OR REF",
		"MIT OR Acme License (v2)":             "MIT OR REF",
		"GPL-3.0-or-later AND (MIT OR custom)": "GPL-3.0-or-later AND (MIT OR REF)",
		"GPLv2 or commercial":                  "GPL-2.0-only OR REF",

		"GPL-2.0-or-later WITH Acme-exception":        "GPL-2.0-or-later AND REF",
		"MIT OR GPL-2.0+ WITH Acme-exception":         "MIT OR (GPL-2.0-or-later AND REF)",
		"GPL-2.0-only WITH LicenseRef-Acme":           "GPL-2.0-only AND LicenseRef-Acme",
		"GPL-2.0-with-acme-exception":                 "GPL-2.0-only AND REF",
		"GPL-2.0-only+":                               "GPL-2.0-only",
		"Ruby with changes":                           "Ruby AND REF",
		"GNU General Public License v3, plus a rider": "GPL-3.0-only AND REF",
		"GPL-2.0 or later, Acme rider":                "GPL-2.0-or-later AND REF",
		"GPLv3 with my exception":                     "GPL-3.0-only AND REF",
		"GPL with exceptions":                         "GPL-1.0-or-later AND REF",
		"MIT-like":                                    "REF",
		"GPL-3.0-only custom":                         "GPL-3.0-only AND REF",
		"custom;GPL-3.0-only":                         "GPL-3.0-only AND REF",
		"MIT WITH GPL-2.0-only":                       "MIT AND GPL-2.0-only AND REF",

		"(GPL-2.0-only AND MIT":      "GPL-2.0-only AND MIT AND REF",
		"(MIT OR GPL-2.0-only":       "MIT AND GPL-2.0-only AND REF",
		"MIT) OR GPL-2.0-only":       "MIT AND GPL-2.0-only AND REF",
		"GPL-3.0-only OR":            "GPL-3.0-only AND REF",
		"AND GPL-3.0-only":           "GPL-3.0-only AND REF",
		"MIT OR OR GPL-3.0-only":     "MIT AND GPL-3.0-only AND REF",
		"MIT GPL-3.0-only":           "MIT AND GPL-3.0-only AND REF",
		"LicenseRef-a GPL-3.0-only":  "LicenseRef-a AND GPL-3.0-only AND REF",
		"(MIT OR GPL-2.0) WITH Acme": "MIT AND GPL-2.0-only AND REF",
	} {
		r := Read(text, Options{})
		if got := madeRef.ReplaceAllString(r.Expression.String(), "REF"); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		checkReading(t, text, r)
	}
}

func TestLabelGoesOnlyBeforeTheWholeText(t *testing.T) {
	for text, want := range map[string]string{"MIT WITH x": "Field: MIT WITH x", "MIT OR x": "x"} {
		if r := Read(text, Options{Label: "Field: "}); len(r.Unknown) != 1 || r.Unknown[0].Text != want {
			t.Errorf("%s: got %+v", text, r.Unknown)
		}
	}
}

func TestCallersNamesComeFirst(t *testing.T) {
	own := func(name string) *spdx.Expression {
		return map[string]*spdx.Expression{"Own Name": {License: "Zlib"}}[name]
	}
	for text, want := range map[string]string{"Own Name": "Zlib", "GPLv2+ and (Own Name or MIT)": "GPL-2.0-or-later AND (Zlib OR MIT)"} {
		if r := Read(text, Options{Resolve: own}); r.Expression.String() != want {
			t.Errorf("%s: got %s, want %s", text, r.Expression, want)
		}
	}
}

func TestCutTextOffersNoChoice(t *testing.T) {
	r := Read("MIT OR GPL-2.0-only", Options{Cut: true})
	if r.Expression.Op != spdx.And || r.Listed() != 2 || len(r.Unknown) != 1 || r.Fault == nil {
		t.Errorf("got %s, %v", r.Expression, r.Fault)
	}
}

// checkReading fails unless the expression is valid and Unknown defines just the
// LicenseRefs that were made for it.
func checkReading(t *testing.T, text string, r Reading) {
	t.Helper()
	normal := r.Expression.String()
	if e, err := spdx.ParseExpressionDepth(normal, len(normal)); err != nil || e.String() != normal {
		t.Fatalf("%q gave %q: %v", text, normal, err)
	}
	for _, id := range madeRef.FindAllString(normal, -1) {
		isDefined := slices.ContainsFunc(r.Unknown, func(l spdx.ExtractedLicense) bool { return l.ID == id })
		if !isDefined && !strings.Contains(strings.ToLower(text), strings.ToLower(id)) {
			t.Errorf("%q gave %s, and does not define %s", text, normal, id)
		}
	}
	for _, l := range r.Unknown {
		if !strings.Contains(normal, l.ID) || r.Fault == nil {
			t.Errorf("%q gave %s, and defines %s", text, normal, l.ID)
		}
	}
}

func TestNoListedLicenseIsHidden(t *testing.T) {
	others := []string{"(", ")", "AND", "OR", "WITH", "or", "with", ",", "/", ";", "+", "&&", "MIT", "custom", "Acme-1.0", "LicenseRef-a", "LLVM-exception", "?"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		words := make([]string, random.IntN([]int{4, 8, 128}[random.IntN(21)/10]))
		for i := range words {
			words[i] = others[random.IntN(len(others))]
		}
		text := strings.Join(slices.Insert(words, random.IntN(len(words)+1), "GPL-3.0-only"), " ")
		r := Read(text, Options{})
		if checkReading(t, text, r); !strings.Contains(r.Expression.String(), "GPL-3.0-") {
			t.Errorf("%q gave %s", text, r.Expression)
		}
		if hasUnknown := slices.Contains(words, "custom"); hasUnknown && len(r.Unknown) == 0 {
			t.Errorf("%q gave %s, without the unknown term", text, r.Expression)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("(GPL-2.0+ WITH Acme-exception OR Apache License (v2), MIT")
	f.Add("DocumentRef-a:LicenseRef-b or GPL v3 or (at your option) later")
	f.Fuzz(func(t *testing.T, text string) { checkReading(t, text, Read(text, Options{})) })
}
