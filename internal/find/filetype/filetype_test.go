// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package filetype

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

func TestOf(t *testing.T) {
	zeros := strings.Repeat("\x00", 60)
	tarHead := "notes.txt" + strings.Repeat("\x00", 139) + "0003245\x00" // a header's name and checksum
	for _, c := range []struct {
		name, head, want string
		isText           bool
	}{
		{"src/m.c", "int x;\n", "SOURCE", true},
		{"M.C", "", "SOURCE", true},
		{"config.h.in", "#undef X\n", "SOURCE", true},
		{"Makefile.lib", "all:\n", "SOURCE", true},
		{"CMakeLists.txt", "project(x)\n", "SOURCE", true},
		{"license.go", "package x\n", "SOURCE", true},
		{"run", "#!/usr/bin/env bash\nls\n", "SOURCE", true},
		{"page", "<!DOCTYPE html><html></html>", "SOURCE", true},
		{"docs/index.html", "<p>Hi", "SOURCE DOCUMENTATION", true},
		{"README.TXT", "Hello.\n", "TEXT DOCUMENTATION", true},
		{"LICENSE-MIT", "Terms.\n", "TEXT DOCUMENTATION", true},
		{"COPYING.LIB", "Terms.\n", "TEXT DOCUMENTATION", true},
		{"Documentation/abi/sysfs", "What: x\n", "TEXT DOCUMENTATION", true},
		{"man/ls.1", ".TH LS 1\n", "TEXT DOCUMENTATION", true},
		{"notes", "BM is where it starts, caf\xe9.\n", "TEXT", true},
		{"notes", "\xff\xfeh\x00i\x00\n\x00", "TEXT", true},
		{"a.json", `{"a": 1}`, "APPLICATION TEXT", true},
		{"data", "\n[1, 2]", "APPLICATION TEXT", true},
		{"lines", "true\n{\"a\": 1}\n", "APPLICATION TEXT", true},
		{"feed", "<?xml version=\"1.0\"?><a/>", "APPLICATION TEXT", true},
		{"figure", "%!PS-Adobe-3.0\n", "APPLICATION TEXT", true},
		{"icon", "/* XPM */\nstatic char *x[] = {};\n", "IMAGE TEXT", true},
		{"dot", "P1\n1 1\n0\n", "IMAGE TEXT", true},
		{"letter", `{\rtf1 Hi}`, "TEXT DOCUMENTATION", true},
		{"table", "a,b\n1,2\n", "TEXT", true},
		{"logo.svg", "<svg></svg>", "IMAGE TEXT", true},
		{"a.spdx", "# Made today\nSPDXVersion: SPDX-2.3\n", "TEXT SPDX", true},
		{"bom.json", `{"spdxVersion": "SPDX-2.3"}`, "APPLICATION TEXT SPDX", true},
		{"bom.yaml", "spdxVersion: SPDX-2.3\n", "APPLICATION TEXT SPDX", true},
		{"bom.rdf", `<rdf:RDF xmlns:spdx="http://spdx.org/rdf/terms#">`, "APPLICATION TEXT SPDX", true},
		{"format.md", "A document starts with\n\nSPDXVersion: SPDX-2.3\n", "TEXT DOCUMENTATION", true},
		{".keep", "", "OTHER", true},
		{"picture.c", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + zeros, "IMAGE", false},
		{"tool", "\x7fELF\x02\x01\x01" + zeros[:9] + "\x02\x00" + zeros, "BINARY APPLICATION", false},
		{"libx.a", "!<arch>\nx.o/            0           0     0     644     10        `\n", "BINARY ARCHIVE APPLICATION", false},
		{"p.tgz", "\x1f\x8b\x08" + zeros, "ARCHIVE APPLICATION", false},
		{"p.jar", "PK\x03\x04" + zeros, "ARCHIVE APPLICATION", false},
		{"p.tar", tarHead + zeros, "ARCHIVE", false},
		{"tone", "RIFF\x24\x00\x00\x00WAVEfmt " + zeros, "AUDIO", false},
		{"clip", "RIFF\x24\x00\x00\x00AVI LIST" + zeros, "VIDEO", false},
		{"guide", "%PDF-1.7\n1 0 obj\n", "APPLICATION DOCUMENTATION", false},
		{"firmware.bin", "\x01\x02\x03" + zeros, "BINARY", false},
		{"data", "\x01\x02\x03" + zeros, "BINARY OTHER", false},
	} {
		types, encoding := Of(c.name, []byte(c.head))
		if got := strings.Join(types.Names(), " "); got != c.want || (encoding != textenc.Binary) != c.isText {
			t.Errorf("%s: got %s in encoding %d, want %s", c.name, got, encoding, c.want)
		}
	}
}

func TestNoKeyHasTwoRows(t *testing.T) {
	for _, rows := range [][]typeRow{wholeNames, nameStems, extensions, mimeTypes} {
		seen := map[string]bool{}
		for _, row := range rows {
			for key := range strings.FieldsSeq(row.keys) {
				if seen[key] || key != strings.ToLower(key) {
					t.Errorf("%q is repeated, or not in lower case", key)
				}
				seen[key] = true
			}
		}
	}
}
