// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package licensefield

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// show writes a result with each LicenseRef as <kind: name>.
func show(d Declared) string {
	s := d.License.String()
	for _, ref := range d.Refs {
		s = strings.ReplaceAll(s, ref.ID, fmt.Sprintf("<%s: %s>", ref.Kind, ref.Name))
	}
	if d.Guess != nil {
		s += " guess " + d.Guess.String()
	}
	if d.Text != "" && d.Guess == nil {
		s += fmt.Sprintf(" text %.30s", d.Text)
	}
	return strings.TrimSpace(s)
}

func check(t *testing.T, input any, got Declared, want string) {
	t.Helper()
	if show(got) != want {
		t.Errorf("%.100q gives %s, want %s", input, show(got), want)
	}
}

func TestOneValue(t *testing.T) {
	for value, want := range map[string]string{
		"UNKNOWN":                               "",
		"Apache License,\n  Version 2.0":        "Apache-2.0",
		"GPL":                                   "guess GPL-1.0-or-later",
		"GPLv2+ and BSD":                        "GPL-2.0-or-later guess BSD-3-Clause",
		"GPL-3.0-or-later AND (MIT OR custom)":  "GPL-3.0-or-later AND (MIT OR <unlisted license: custom>)",
		"GPLv3 or Commercial":                   "GPL-3.0-only OR <proprietary: Commercial>",
		"GPL-2.0-only WITH Pad-exception":       "GPL-2.0-only AND <unlisted license: GPL-2.0-only WITH Pad-exception>",
		"MIT for non-commercial use":            "MIT AND <restriction: MIT for non-commercial use>",
		"(Copyright only) and GPLv2":            "<unlisted license: Copyright only> AND GPL-2.0-only",
		"GPLv2 and Public Domain":               "GPL-2.0-only AND <public domain: Public Domain>",
		"UNLICENSED":                            "<proprietary: UNLICENSED>",
		"Pad License":                           "text Pad License",
		"SEE LICENSE IN terms.md":               "text SEE LICENSE IN terms.md",
		"see the AGPL-3.0 in the folder legal":  "guess AGPL-3.0-only",
		"MIT AND DocumentRef-a:LicenseRef-b":    "MIT AND <unlisted license: DocumentRef-a:LicenseRef-b>",
		strings.Repeat("You may pad. ", 20):     "text You may pad. You may pad. You",
		strings.Repeat("MIT and ", 40) + "Pad1": "MIT AND <unlisted license: Pad1>",
	} {
		check(t, value, Read(spdx.And, value), want)
	}
}

func TestList(t *testing.T) {
	check(t, "or", Read(spdx.Or, "GPL-3.0-only", "", "Pad License"), "GPL-3.0-only OR <unlisted license: Pad License>")
	check(t, "open branch", Read(spdx.Or, "EPL-1.0", "LGPL"), "EPL-1.0 OR LGPL-2.0-or-later text LGPL")
	check(t, "open term", Read(spdx.And, "MIT", "BSD"), "MIT guess BSD-3-Clause")
	check(t, "apk", Words("MIT GPL-2.0+ custom"), "MIT AND GPL-2.0-or-later AND <unlisted license: custom>")
	check(t, "apk name", Words("Public Domain"), "text Public Domain")
}

func TestPython(t *testing.T) {
	const (
		osi      = "License :: OSI Approved :: "
		mit      = osi + "MIT License"
		bsd      = osi + "BSD License"
		laterGPL = osi + "GNU General Public License v3 or later (GPLv3+)"
	)
	for _, c := range []struct {
		expression, field string
		classifiers       []string
		want              string
	}{
		{"", "GPL", []string{laterGPL}, "GPL-3.0-or-later"},
		{"", "GPLv3", []string{laterGPL}, "GPL-3.0-or-later"},
		{"", "GPL-3.0-only", []string{laterGPL}, "GPL-3.0-only"},
		{"", "BSD-2-Clause", []string{bsd}, "BSD-2-Clause"},
		{"", "BSD", []string{bsd}, "guess BSD-3-Clause"},
		{"", "MIT", []string{laterGPL}, "MIT AND GPL-3.0-or-later"},
		{"", "MIT OR Apache-2.0", []string{mit, osi + "Apache Software License"}, "MIT OR Apache-2.0"},
		{"", "Free for non-commercial use only", []string{mit}, "<restriction: Free for non-commercial use only> AND MIT"},
		{"", "Pad License", []string{mit}, "<unlisted license: Pad License> AND MIT"},
		{"", "Dual License", []string{mit, bsd}, "MIT guess BSD-3-Clause"},
		{"", "LICENSE.txt", []string{mit, "License :: OSI Approved", "Topic :: Games"}, "MIT text LICENSE.txt"},
		{"", "Unlicense", []string{"License :: Public Domain"}, "Unlicense"},
		{"", "", []string{"License :: Public Domain"}, "text Public Domain"},
		{"", "", []string{laterGPL, "License :: Other/Proprietary License"}, "GPL-3.0-or-later AND <proprietary: Other/Proprietary License>"},
		{"ISC", "MIT", []string{mit}, "ISC"},
		{"ISC", "", []string{"License :: Free For Educational Use"}, "ISC AND <restriction: Free For Educational Use>"},
	} {
		check(t, c, Python(c.expression, c.field, c.classifiers), c.want)
	}
}

func TestNameAndAddress(t *testing.T) {
	const lgpl = "https://www.gnu.org/licenses/lgpl-3.0.txt"
	for pair, want := range map[[2]string]string{
		{"GNU Lesser General Public License", lgpl}:                   "LGPL-3.0-only",
		{"LGPL-3.0-or-later", lgpl}:                                   "LGPL-3.0-or-later",
		{"GPL version 2, including the Classpath Exception", ""}:      "GPL-2.0-only WITH Classpath-exception-2.0",
		{"GPLv2 plus Classpath exception", ""}:                        "GPL-2.0-only WITH Classpath-exception-2.0",
		{"GNU General Public License v2.0 + Classpath Exception", ""}: "GPL-2.0-only WITH Classpath-exception-2.0",
		{"GPL-2.0+ with Classpath exception", ""}:                     "GPL-2.0-or-later WITH Classpath-exception-2.0",
		{"Pad License", lgpl}:                                         "LGPL-3.0-only",
		{"MIT", lgpl}:                                                 "MIT AND LGPL-3.0-only",
		{"Commercial", lgpl}:                                          "<proprietary: Commercial> AND LGPL-3.0-only",
		{"MIT", "https://example.com/LICENSE"}:                        "MIT",
		{"Pad License", "https://example.com/LICENSE"}:                "text Pad License",
		{"", "https://example.com/LICENSE"}:                           "text https://example.com/LICENSE",
	} {
		check(t, pair, NameAndAddress(pair[0], pair[1]), want)
	}
}

func TestDebianCopyright(t *testing.T) {
	identify := func(text string) (*spdx.Expression, bool) {
		e, _ := spdx.ParseExpression(map[string]string{
			"The words of ISC.": "ISC", "The words of an exception.": "GPL-1.0-or-later WITH Libtool-exception",
		}[text])
		return e, true
	}
	for field, want := range map[string]string{
		"GPL-2+ or Expat, and Zlib":                              "(GPL-2.0-or-later OR MIT) AND Zlib",
		"BSD-like\n The words of ISC.":                           "ISC",
		"ISC with Pad exception\n The words of ISC.":             "ISC AND <unlisted license: ISC with Pad exception>",
		"GPL-3+ with Pad exception\n You may pad too.":           "GPL-3.0-or-later AND <unlisted license: GPL-3+ with Pad exception>",
		"GPL-2+ with own exception\n The words of an exception.": "GPL-2.0-or-later WITH Libtool-exception",
		"public-domain\n No one owns this.":                      "<public domain: public-domain>",
	} {
		d, err := DebianCopyright("Format: 1.0\n\nFiles: *\nLicense: "+field+"\n", identify)
		if check(t, field, d, want); err != nil {
			t.Error(err)
		}
	}
}

func TestEachWordingHasASample(t *testing.T) {
	for _, w := range wordings() {
		if got := kindOf(w.sample); got != w.kind || !w.pattern.MatchString(plainWords(w.sample)) {
			t.Errorf("%q is %s, or does not match %s", w.sample, got, w.pattern)
		}
	}
	if kind := kindOf("Pad License"); kind != spdx.RefUnlisted || len(wordings()) == 0 {
		t.Errorf("a plain name is %s", kind)
	}
}

func FuzzPython(f *testing.F) {
	f.Add("MIT OR x", "GPLv2+ and (BSD or Pad)", "License :: Other/Proprietary License")
	f.Add("", "see DocumentRef-a:LicenseRef-b", "License :: OSI Approved :: BSD License")
	f.Fuzz(func(t *testing.T, expression, field, classifier string) {
		for _, d := range []Declared{Python(expression, field, []string{classifier}), NameAndAddress(field, expression), Words(field)} {
			for _, e := range []*spdx.Expression{d.License, d.Guess} {
				if parsed, err := spdx.ParseExpression(e.String()); e != nil && (err != nil || parsed.String() != e.String()) {
					t.Errorf("%q is not in normal form: %v", e, err)
				}
			}
			if slices.ContainsFunc(d.Refs, func(ref spdx.ExtractedLicense) bool { return ref.Name == "" || ref.Kind == "" }) {
				t.Errorf("a LicenseRef lacks a name or a kind: %+v", d.Refs)
			}
		}
	})
}
