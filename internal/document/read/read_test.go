// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// Each file in testdata says the same, with the habits of another kind of tool.
const wantOutline = `2.x https://example.org/demo
package demo 1.0 code=2222222222222222222222222222222222222222 excludes=[./a b.spdx] declared=MIT files=1
file a.c SHA1=abcdef1111111111111111111111111111111111 [MIT] Copyright A
Copyright B
file folder SHA1= [] 
`

func outline(doc *Document) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%.2sx %s\n", doc.Version, doc.Namespace)
	p := doc.Packages[0]
	fmt.Fprintf(&b, "package %s %s code=%s excludes=%v declared=%s files=%d\n", p.Name, p.Version, p.VerificationCode, p.VerificationExcludes, p.LicenseDeclared, len(p.Files))
	for _, f := range doc.Files {
		fmt.Fprintf(&b, "file %s SHA1=%s %v %s\n", f.Name, f.Checksums.Hex(spdx.SHA1), f.LicenseInfoInFile, f.CopyrightText)
	}
	return b.String()
}

func samples(tb testing.TB) map[string]string {
	tb.Helper()
	names, err := filepath.Glob("testdata/demo*")
	if err != nil || len(names) == 0 {
		tb.Fatal("no samples", err)
	}
	all := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		all[name] = string(data)
	}
	return all
}

func asUTF16(text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		b = append(b, byte(unit), byte(unit>>8))
	}
	return string(b)
}

func TestFormatsHoweverSaved(t *testing.T) {
	for name, text := range samples(t) {
		crlf := strings.ReplaceAll(text, "\n", "\r\n")
		for how, saved := range map[string]string{"plain": text, "mark": "\ufeff" + text, "CRLF": crlf, "UTF-16": asUTF16(crlf)} {
			if doc, err := Bytes(name, []byte(saved)); err != nil {
				t.Errorf("%s: %v", how, err)
			} else if got := outline(doc); got != wantOutline {
				t.Errorf("%s, %s:\n%s", name, how, got)
			}
		}
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	const head = "SPDXVersion: SPDX-2.3\n"
	for text, want := range map[string]string{
		"":                        "x: the document is empty",
		"hello":                   "x: not an SPDX document",
		`{"bomFormat": "other"}`:  "x: not an SPDX document",
		"<html></html>":           "x: not an SPDX document",
		"SPDXVersion: SPDX-9.9\n": `x: SPDX version "SPDX-9.9" cannot be read`,
		head + "\nwords\n":        `x:3: expected "Tag: value"`,
		head + head:               "x:2: a second document",
		head + "A: <text>\n</text>\nB: <text>cut":                                   "x:4: the <text> of B is never closed",
		head + "FileName: a\nFileChecksum: SHA1: abc\n":                             `x:3: a: "abc" is not a SHA1 checksum`,
		head + "FileChecksum: SHA1: abc\n":                                          "x:2: FileChecksum stands outside",
		head + "PackageName: p\nPackageVerificationCode: xyz\n":                     "x:3: the verification code of p",
		"{\n\"spdxVersion\": \"SPDX-2.3\",\n\"files\": [":                           "x:3: malformed JSON",
		"{\n\"files\": [{\"fileName\": 3}]}":                                        "x:2: the value at /files/0/fileName has the wrong type",
		`{"spdxVersion": "SPDX-2.3", "files": [null]}`:                              "x: file entry 1 has no name",
		"spdxVersion: SPDX-2.3\nfiles: 3\n":                                         "x:2: malformed YAML",
		"<r:RDF xmlns:r='" + rdfSpace + "'>\n<a>\n</b>":                             "x:3: malformed XML",
		"<r:RDF xmlns:r='" + rdfSpace + "'>" + strings.Repeat("<a>", 2*maxXMLDepth): "x:1: elements are nested",
	} {
		if _, err := Bytes("x", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	_, err := File("testdata/demo.spdx", 10)
	if tooLarge, ok := errors.AsType[*limit.Error](err); !ok || tooLarge.Flag != "max-document-bytes" {
		t.Errorf("got %v", err)
	}
}

func TestSplitCode(t *testing.T) {
	for value, want := range map[string]string{
		"c": "[]", "c (excludes: ./a, b, ./c ./d)": `["./a, b" "./c" "./d"]`, "c(a.spdx,b)": `["a.spdx" "b"]`, "c ()": "[]",
	} {
		if code, excludes := splitCode(value); code != "c" || fmt.Sprintf("%q", excludes) != want {
			t.Errorf("splitCode(%q) = %q, %q", value, code, excludes)
		}
	}
}

// FuzzParse goes around the recovery in Bytes: our own parsers may not panic.
func FuzzParse(f *testing.F) {
	for _, text := range samples(f) {
		f.Add([]byte(text))
	}
	f.Add([]byte(`{"@graph":[{"type":"CreationInfo","specVersion":"3.0.1"},{"type":"software_File","spdxId":"n#a","name":"a"},` +
		`{"type":"software_Package","spdxId":"n#p"},{"from":"n#p","to":["n#a"],"relationshipType":"contains"}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		raw, err := parse(data)
		if err != nil {
			return
		}
		if doc, err := raw.link(); err == nil && len(doc.Files) != len(raw.Files) {
			t.Errorf("%d files became %d", len(raw.Files), len(doc.Files))
		}
	})
}
