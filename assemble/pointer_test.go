// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
)

func TestPointersInWords(t *testing.T) {
	mit, zlib, bsd := textOf(t, "MIT"), textOf(t, "Zlib"), textOf(t, "BSD-2-Clause")
	two := files{"LICENSE-MIT": mit, "LICENSE-ZLIB": zlib}
	wheel := files{
		"widget-1.dist-info/METADATA": "Metadata-Version: 2.4\nName: widget\nVersion: 1\nLicense-Expression: BSD-2-Clause\n",
		"widget-1.dist-info/RECORD":   "src/a.c,,\n", "widget-1.dist-info/licenses/LICENSE": bsd,
	}
	for _, c := range []struct {
		name, header string
		tree         files
		concluded    string
	}{
		{"a choice of files", "Licensed under either LICENSE-MIT or LICENSE-ZLIB, at your option.", two, "MIT OR Zlib"},
		{"two files", "For the terms, see the files LICENSE-MIT and LICENSE-ZLIB.", two, "MIT AND Zlib"},
		{"one branch of the package's choice", "For the terms, see the file LICENSE-ZLIB.", merged(two, files{"package.json": npm("p", "1.0.0", `, "license": "MIT OR Zlib"`)}), "Zlib"},
		{"only the target's own terms", "See the file LICENSE for the terms.", files{"LICENSE": mit + "\nIt bundles:\n\n" + zlib}, "MIT"},
		{"a bare GNU text", "See the file COPYING for the terms.", merged(files{"COPYING": textOf(t, "GPL-2.0-only")}, sources("", 2, "GPL-2.0-or-later")), "GPL-2.0-or-later"},
		{"the README", "See the README file for the license terms.", files{"LICENSE": mit, "README": "Hello.\n"}, "MIT"},
		{"a source file", "For conditions of distribution and use, see the copyright notice in w.h", files{"LICENSE": mit, "w.h": tag("Zlib")}, "Zlib"},
		{"the package", "This file is distributed under the same license as the widget package.", wheel, "BSD-2-Clause"},
		{"an installed package's file, over a guess", "Under a BSD license, see LICENSE for details.", wheel, "BSD-2-Clause"},
		{"the package's name", "Distributed under the terms of the Widget License.", wheel, "BSD-2-Clause"},
		{"the name that it is imported by", "Distributed under the terms of the Src License.", wheel, "BSD-2-Clause"},
		{"a folder's name elsewhere", "Distributed under the terms of the Src License.", files{"LICENSE": mit}, "REF"},
		{"the start of a declared id", "Its use is governed by the Unicode License.", files{"package.json": npm("p", "1.0.0", `, "license": "MIT AND Unicode-3.0"`)}, "Unicode-3.0"},
		{"the package's name beside a listed one", "Distributed under the terms of the Widget License.\n\n// The tables are under the Zlib license.", wheel, "BSD-2-Clause AND Zlib"},
		{"the start of no declared id", "Its use is governed by the Unicode License.", files{"LICENSE": mit}, "REF"},
		{"another name", "Distributed under the terms of the Widget Enterprise License.", wheel, "REF"},
		{"the package's own address", "For the license terms, see https://widget.example.org/license.html", wheel, "BSD-2-Clause"},
		{"another's address", "For the license terms, see https://kestrel.example.org/license.html", wheel, "REF"},
		{"stern words", "You may not use this file except as the license in the file LICENSE allows.", files{"LICENSE": mit}, "MIT"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := build(t, merged(c.tree, files{"src/a.c": "// " + c.header + "\n"}), assemble.Options{}).file("src/a.c")
			equal(t, "concluded", anyRef(f.LicenseConcluded), c.concluded)
			equal(t, "a LicenseRef is left", strings.Contains(strings.Join(f.LicenseInfoInFile, " "), "LicenseRef-"), c.concluded == "REF")
		})
	}
}

func TestDanglingPointer(t *testing.T) {
	const sentence = "See the file COPYING for the terms."
	r := build(t, files{"a.c": "// " + sentence + "\n"}, assemble.Options{})
	def := r.license(r.file("a.c").LicenseInfoInFile[0])
	equal(t, "definition", string(def.Kind)+"|"+def.Text, "dangling pointer|"+sentence)
}
