// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"maps"
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestEveryListHasASample(t *testing.T) {
	samples := map[string][2]string{
		"marks of a copied library":          {"gnulib.mk", "local.mk"},
		"around a license's name":            {"standard", "commercial"},
		"headings of a list of dependencies": {"third-party-content", "bundled-content"},
		"exceptions of generated files":      {"bison-exception-2.2", "classpath-exception-2.0"},
		"notice files":                       {"copyright", "copying"},
		"plain name":                         {"txt", "mit"},
		"named for a license":                {"lesser", "libfoo"},
		"beside the software":                {"logo", "log"},
		"the software":                       {"code", "manual"},
		"the work of others":                 {"bundled", "built"},
		"a part":                             {"portions", "program"},
		"source files":                       {"inflate.c", "node.js"},
		"the whole":                          {"most", "some"},
		"the rest":                           {"the-rest", "rest"},
		"end of the subject":                 {"licensed", "license"},
		"title of a license":                 {"agreement", "widget"},
		"words of terms":                     {"may", "april"},
		"bundling":                           {"vendored", "uses"},
	}
	for _, title := range slices.Sorted(maps.Keys(nameLists())) {
		sample, ok := samples[title]
		if list := names(title); !ok || !list.has(sample[0]) || list.has(sample[1]) {
			t.Errorf("[%s] should have %q and not %q", title, sample[0], sample[1])
		}
	}
	if len(samples) != len(nameLists()) {
		t.Errorf("there are %d samples for %d lists", len(samples), len(nameLists()))
	}
}

func TestGrantsForAPart(t *testing.T) {
	for sentence, want := range map[string]bool{
		"Widget is licensed under the X license.":                      false,
		"Widget.js is released under the X license.":                   false,
		"Licensed under the X license, except for some files.":         false,
		"Most files in Widget are under the X license.":                false,
		"The code and documentation are covered by the X license.":     false,
		"The documentation is covered by the X license.":               true,
		"Some files are under the X license.":                          true,
		"All files in lib/ are under the X license.":                   true,
		"All bundled libraries are under the X license.":               true,
		"inflate.c is under the X license.":                            true,
		"It bundles a parser, which is licensed under the X license.":  true,
		"See https://example.org/a/b/ as Widget is under the license.": false,
	} {
		if got := grantsForAPart(sentence); got != want {
			t.Errorf("%q: got %v", sentence, got)
		}
	}
}

func TestRankOfAName(t *testing.T) {
	for name, want := range map[string]rank{
		"LICENSE.txt": plainName, "docs/license.rst": plainName, "license.terms": plainName,
		"COPYING.LESSERv3": licenseName, "LICENSE-ZLIB": licenseName, "LICENSE.libfoo": otherName,
		"COPYRIGHT.txt": noticesName, "LICENSES": noticesName, "LICENSE-docs": partName, "LOGO_LICENSE.md": partName,
	} {
		if got := rankOf(name, "Zlib"); got != want {
			t.Errorf("%s: got %d, want %d", name, got, want)
		}
	}
}

func TestDeclares(t *testing.T) {
	var r Review
	for _, c := range []struct {
		declared, file string
		want           bool
	}{
		{"MIT OR ISC", "ISC", true},
		{"MIT", "ISC", false},
		{"GPL-3.0-only", "GPL-2.0-or-later", true},
		{"GPL-2.0-or-later", "GPL-3.0-or-later", false},
		{"GPL-2.0-or-later", "GPL-2.0-only", false},
		{"NOASSERTION", "MIT", false},
	} {
		if got := r.Declares(&spdx.Package{LicenseDeclared: c.declared}, r.Parse(c.file)); got != c.want {
			t.Errorf("%s in a package under %s: got %v", c.file, c.declared, got)
		}
	}
}
