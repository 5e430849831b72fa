// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/spdx"
)

// sources returns n source files in a folder, each with a tag.
func sources(folder string, n int, license string) files {
	all := files{}
	for i := range n {
		all[fmt.Sprintf("%s%d.c", folder, i)] = tag(license)
	}
	return all
}

func merged(parts ...files) files {
	all := files{}
	for _, part := range parts {
		maps.Copy(all, part)
	}
	return all
}

var derivedID = regexp.MustCompile(`LicenseRef-[0-9a-f]{12}`)

// anyRef writes each LicenseRef that was made from a text as REF.
func anyRef(expression string) string { return derivedID.ReplaceAllString(expression, "REF") }

const (
	ownWords  = "Kestrel Works lends this to its members, and to nobody else.\n"
	byKestrel = "Copy" + "right 2020 Kestrel Works\n\n"
	byHeron   = "Copy" + "right 2004 Heron Labs\n\n"
)

func TestPackagesOwnLicense(t *testing.T) {
	mit, isc, zlib, apache := textOf(t, "MIT")+"\n", textOf(t, "ISC")+"\n", textOf(t, "Zlib")+"\n", textOf(t, "Apache-2.0")+"\n"
	gpl2, gpl3, lgpl3 := textOf(t, "GPL-2.0-only"), textOf(t, "GPL-3.0-only"), textOf(t, "LGPL-3.0-only")
	const later2, later3, only2 = "GPL-2.0-or-later", "GPL-3.0-or-later", "GPL-2.0-only"
	const version2 = "Widget is licensed under the GNU General Public License version 2"
	const mitOrZlib = "Widget is licensed under the MIT license or the zlib license.\n"
	_, zlibBody, _ := strings.Cut(zlib, "This software")
	manifest := files{"package.json": npm("p", "1.0.0", `, "license": "MIT"`)}
	for _, c := range []struct {
		name     string
		tree     []files
		declared string
	}{
		{"notices say or later", []files{{"COPYING": gpl2}, sources("src/", 2, later2), sources("lib/", 1, only2)}, later2},
		{"notices disagree", []files{{"COPYING": gpl2}, sources("src/", 2, later2), sources("lib/", 2, only2)}, only2},
		{"the README outweighs notices", []files{{"COPYING": gpl2, "README": version2 + " only.\n"}, sources("src/", 30, later2)}, only2},
		{"a README without only is short for many notices", []files{{"COPYING": gpl2, "README": version2 + ".\n"}, sources("src/", 30, later2)}, later2},
		{"but not for a few", []files{{"COPYING": gpl2, "README": version2 + ".\n"}, sources("src/", 3, later2)}, only2},
		{"a preamble says or later", []files{{"COPYING": version2 + " or any later version.\n\n" + gpl2}}, later2},
		{"a preamble about one file does not", []files{{"COPYING": "Some files are licensed under the GNU GPL version 2 or later.\n\n" + gpl2}}, only2},
		{"a NOTICE says or later", []files{{"COPYING": gpl2, "NOTICE": version2 + " or any later version.\n"}}, later2},
		{"a NOTICE about bundled code does not", []files{{"COPYING": gpl2, "NOTICE": "The bundled parser is licensed under the GNU GPL version 2 or later.\n"}}, only2},
		{"who has no vote", []files{
			{"COPYING": gpl2, "config.guess": "#!/bin/sh\n" + tag(later2), "acx.m4": tag(later2), "zip/LICENSE": zlib, "lib/gnulib.mk": "", "y.c": tag(later2 + " WITH Bison-exception-2.2")},
			sources("tests/", 3, later2), sources("vendor/", 3, later2), sources("zip/", 3, later2), sources("lib/", 3, later2),
		}, only2},
		{"the text of a later version", []files{{"COPYING": gpl3}, sources("", 3, later2)}, later2},
		{"the GPL 3 in the LGPL 3", []files{{"COPYING": gpl3, "COPYING.LESSER": lgpl3}}, "LGPL-3.0-only"},
		{"and files of its own", []files{{"COPYING": gpl3, "COPYING.LESSER": lgpl3}, sources("lib/", 3, "LGPL-3.0-or-later"), sources("src/", 1, later3)},
			"LGPL-3.0-or-later AND " + later3},

		{"a choice in the README", []files{{"LICENSE-MIT": mit, "LICENSE-ZLIB": zlib, "README": "Widget is licensed under the MIT license or the zlib license.\n"}}, "MIT OR Zlib"},
		{"another's choice in the README", []files{{"LICENSE-MIT": mit, "LICENSE-ZLIB": zlib, "README": "The bundled parser is licensed under the MIT license or the zlib license.\n"}}, "MIT AND Zlib"},
		{"a choice in most files", []files{{"COPYING": gpl3, "COPYING.LESSER": lgpl3, "COPYINGv2": gpl2}, sources("", 3, "LGPL-3.0-or-later OR "+later2)}, "LGPL-3.0-or-later OR " + later2},
		{"its version in the README", []files{{"COPYING": gpl3, "LICENSE": isc, "README": "Widget is licensed under the GNU GPL version 3 or later.\n"},
			sources("", 3, "GPL-1.0-or-later OR ISC")}, later3 + " OR ISC"},
		{"a choice in one file", []files{{"LICENSE-MIT": mit, "LICENSE-ZLIB": zlib, "a.c": tag("MIT OR Zlib"), "b.c": "int b;", "c.c": "int c;"}}, "MIT AND Zlib"},
		{"a choice that the sources contradict", []files{{"LICENSE": mitOrZlib}, sources("a/", 15, "MIT"), sources("b/", 10, "Zlib")}, "MIT AND Zlib"},
		{"a choice of which the sources name one branch", []files{{"LICENSE": mitOrZlib}, sources("a/", 25, "MIT")}, "MIT OR Zlib"},
		{"a choice of which the sources name both", []files{{"LICENSE": mitOrZlib}, sources("a/", 25, "MIT AND Zlib")}, "MIT OR Zlib"},
		{"a choice of a few files", []files{{"LICENSE": mitOrZlib + "\nOther parts:\n\n" + isc}, sources("a/", 25, "ISC")}, "ISC"},
		{"a choice for the rest", []files{{"LICENSE-MIT": mit, "LICENSE-ZLIB": zlib, "README": "All other programs are licensed under the MIT license or the zlib license.\n"}}, "MIT AND Zlib"},
		{"a file with another name for many sources", []files{{"COPYING.GPL": gpl2, "COPYING.Kestrel": isc}, sources("a/", 20, only2), sources("b/", 10, "ISC")}, only2 + " AND ISC"},
		{"the GPL 3 for many files of a large library", []files{{"COPYING": gpl3, "COPYING.LESSER": lgpl3}, sources("lib/", 120, "LGPL-3.0-only"), sources("src/", 10, later3)},
			"LGPL-3.0-only AND " + later3},
		{"a license file that is short for many notices", []files{{"LICENSE": version2 + ".\n"}, sources("src/", 30, later2)}, later2},
		{"unless it goes on to say only", []files{{"LICENSE": version2 + ".\nThat is the only valid one.\n"}, sources("src/", 30, later2)}, only2},
		{"a branch by the title of its file", []files{{"COPYING": gpl2, "LICENSE": "Widget License\n\n" + isc,
			"README": "You may use it under the terms of either the GNU General Public License version 2 or the Widget License.\n"}}, only2 + " OR ISC"},
		{"a folder's copy of an own license", []files{{"LICENSE": version2 + ".\n", "src/COPYING": gpl2}, sources("src/", 30, later2)}, later2},
		{"a text without a license word in its name", []files{{"Artistic": textOf(t, "Artistic-1.0-Perl"), "Copying": gpl2}}, "Artistic-1.0-Perl AND " + only2},

		{"third parties after words", []files{{"LICENSE": mit + "\nWidget bundles a compressor:\n\n" + zlib}}, "MIT"},
		{"third parties by their holder", []files{{"LICENSE": byKestrel + apache + "\n" + byHeron + zlib}}, "Apache-2.0"},
		{"third parties in the line of a title", []files{{"LICENSE": apache + "\nThe bundled code is under the zlib license:\n\n" + byHeron + "This software" + zlibBody}}, "Apache-2.0"},
		{"two own texts", []files{{"LICENSE": apache + "\n------\n\n" + textOf(t, "CC0-1.0")}}, "Apache-2.0 AND CC0-1.0"},
		{"the rest after a part", []files{{"LICENSE": "These files were ported:\n\n" + zlib + "\nAll remaining files:\n\n" + apache}}, "Zlib AND Apache-2.0"},
		{"a part that is most of it", []files{{"LICENSE": mit + "\nPortions:\n\n" + zlib}, sources("", 3, "Zlib")}, "Zlib AND MIT"},
		{"files for other things", []files{{"LICENSE": mit, "LICENSE-docs": apache, "LICENSE.libfoo": zlib, "COPYRIGHT": isc}}, "MIT"},
		{"a file for a few sources", []files{{"LICENSE": mit, "LICENSE.zlib": zlib}, sources("src/", 30, "MIT"), sources("z/", 1, "Zlib")}, "MIT"},
		{"a file for many sources", []files{{"LICENSE": mit, "LICENSE.zlib": zlib}, sources("src/", 30, "MIT"), sources("z/", 9, "Zlib")}, "MIT AND Zlib"},

		{"a manifest and bundled texts", []files{manifest, {"LICENSE": zlib + "\n" + mit, "LICENSE-ISC": isc}}, "MIT"},
		{"a manifest and only another text", []files{manifest, {"LICENSE": zlib, "LICENSE-MIT": mit}}, "MIT AND Zlib"},
		{"a manifest and a bare copyright", []files{manifest, {"LICENSE": byKestrel}}, "MIT"},
		{"a text in a manifest", []files{{"PKG-INFO": "Metadata-Version: 2.1\nName: p\nVersion: 1\nLicense: " +
			strings.ReplaceAll(zlib+"\nIt bundles:\n\n"+mit, "\n", "\n        ")}}, "Zlib"},
		{"a family in a manifest", []files{{"PKG-INFO": "Metadata-Version: 2.1\nName: p\nVersion: 1\nLicense: GPL\n"}, sources("", 2, later3)}, later3},

		{"own words", []files{{"LICENSE": ownWords, "README": "Widget is licensed under the MIT license.\n"}}, "REF"},
		{"own words beside a manifest", []files{manifest, {"LICENSE": ownWords}}, "MIT AND REF"},
		{"own words before bundled texts", []files{{"LICENSE": "Members may borrow it.\n\nThird-party code:\n\n" + zlib}}, "REF"},
		{"a bare copyright", []files{{"LICENSE": byKestrel, "README": "Widget is licensed under the MIT license.\n"}}, "REF"},
		{"a bare name", []files{{"LICENSE": byKestrel + "ISC\n"}}, "ISC"},

		{"only a COPYRIGHT file", []files{{"COPYRIGHT": isc}}, "ISC"},
		{"in docs/", []files{{"docs/license.rst": isc}}, "ISC"},
		{"in a README in doc/", []files{{"doc/readme.html": "<p>" + isc}}, "ISC"},
		{"in the folder that holds all", []files{{"libs/widget/LICENSE": isc, "libs/widget/src/a.c": "int a;"}}, "ISC"},
		{"not in one of two", []files{{"libs/widget/LICENSE": isc, "libs/gear/a.c": "int a;"}}, "NOASSERTION"},
		{"nor in a vendor's", []files{{"vendor/widget/LICENSE": isc}}, "NOASSERTION"},
		{"in NOTICE", []files{{"NOTICE": isc}}, "ISC"},
		{"only the documentation's", []files{{"LICENSE-docs": apache}}, "NOASSERTION"},
		{"a README about a part", []files{{"README": "It bundles a parser, which is licensed under the MIT license.\n"}}, "NOASSERTION"},
		{"a shared header", []files{sources("", 3, "ISC"), sources("z/", 1, "Zlib")}, "ISC"},
		{"the main file's header", []files{{"__init__.py": tag("ISC"), "a.py": "a", "b.py": "b"}}, "ISC"},
	} {
		t.Run(c.name, func(t *testing.T) {
			root := build(t, merged(c.tree...), assemble.Options{}).Packages[0]
			equal(t, "declared", anyRef(root.LicenseDeclared), c.declared)
			counts := slices.ContainsFunc(root.LicenseEvidence, func(e spdx.LicenseEvidence) bool { return e.Counts })
			equal(t, "some evidence counts", counts, c.declared != spdx.NoAssertion)
		})
	}
}

func TestWhatTheGateJudges(t *testing.T) {
	mit, gpl3 := textOf(t, "MIT"), textOf(t, "GPL-3.0-only")
	declares := func(license string) string { return npm("p", "1.0.0", fmt.Sprintf(`, "license": %q`, license)) }
	for _, c := range []struct {
		name         string
		tree         files
		file, judged string
	}{
		{"a branch that need not be taken", files{"package.json": declares("MIT OR GPL-3.0-only"), "LICENSE-GPL": gpl3}, "LICENSE-GPL", ""},
		{"the text behind or later", files{"package.json": declares("GPL-2.0-or-later"), "COPYING": gpl3}, "COPYING", ""},
		{"a copy of that text", files{"package.json": declares("GPL-3.0-or-later"), "COPYING": gpl3, "po/COPYING": gpl3}, "po/COPYING", ""},
		{"a bundled text", files{"package.json": declares("MIT"), "LICENSE": mit + "\nIt bundles:\n\n" + gpl3}, "LICENSE", "GPL-3.0-only"},
		{"a folder's own branch", files{"package.json": declares("MIT OR GPL-3.0-only"), "COPYING": gpl3, "x/COPYING": gpl3}, "x/COPYING", "GPL-3.0-only"},
		{"a source file under one branch", files{"package.json": declares("MIT OR GPL-3.0-only"), "a.c": tag("GPL-3.0-only")}, "a.c", "GPL-3.0-only"},
		{"tools that a NOTICE lists", files{"LICENSE": mit, "NOTICE": "## Third-party Content\n\nTester (4)\n\n* License: EPL-1.0\n"}, "NOTICE", ""},
		{"bundled code that it lists", files{"LICENSE": mit, "NOTICE": "## Bundled\n\nParser (4)\n\n* License: EPL-1.0\n"}, "NOTICE", "EPL-1.0"},
		{"own words in a folder", files{"LICENSE": mit, "x/LICENSE": ownWords}, "x/LICENSE", "REF"},
	} {
		for _, mode := range []assemble.Conclude{assemble.ConcludeFile, assemble.ConcludeNone} {
			var review conclude.Review
			r := build(t, c.tree, assemble.Options{Conclude: mode})
			equal(t, c.name+" with "+string(mode), anyRef(review.ToJudge(r.file(c.file)).String()), c.judged)
		}
	}
}

func TestBundledTextsAreConcluded(t *testing.T) {
	root := build(t, files{"LICENSE": textOf(t, "MIT") + "\nIt bundles:\n\n" + textOf(t, "Zlib")}, assemble.Options{}).Packages[0]
	equal(t, "concluded", root.LicenseConcluded, "MIT AND Zlib")
	equal(t, "evidence", fmt.Sprintln(root.LicenseEvidence[1].License, root.LicenseEvidence[1].Counts), "Zlib false\n")
}

func TestOwnWordsAreKeptWhole(t *testing.T) {
	const text = "Kestrel Members' Agreement\n\n" + ownWords
	r := build(t, files{"LICENSE": text}, assemble.Options{})
	def := r.license(r.Packages[0].LicenseDeclared)
	equal(t, "definition", fmt.Sprintf("%s|%s|%s\n", def.Kind, def.Name, def.Text), "unlisted license|Kestrel Members' Agreement|"+text)
	equal(t, "the file", r.file("LICENSE").LicenseConcluded, def.ID)
}

func TestWorkspaceMemberTakesTheProjectsLicense(t *testing.T) {
	r := build(t, merged(sources("packages/core/", 2, "GPL-3.0-or-later"), files{
		"package.json": npm("app", "1.0.0", `, "workspaces": ["packages/*"]`), "COPYING": textOf(t, "GPL-3.0-only"),
		"packages/core/package.json": npm("core", "1.0.0", ""), "packages/bare/package.json": npm("bare", "1.0.0", ""),
	}), assemble.Options{})
	equal(t, "its files vote", r.Packages[0].LicenseDeclared, "GPL-3.0-or-later")
	equal(t, "a member", r.pkg("bare").LicenseDeclared, "GPL-3.0-or-later")
}
