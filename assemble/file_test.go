// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func finding(method spdx.Method, expression string) spdx.Finding {
	return spdx.Finding{Method: method, License: expression, Confidence: 100}
}

// facts returns what the scan knows of a file, for a test to set.
func facts(t *testing.T, tree *scan.Tree, name string) *detect.Result {
	t.Helper()
	for _, f := range tree.Files {
		if f.Name == name {
			return &f.Detected
		}
	}
	t.Fatalf("no file %q", name)
	return nil
}

func TestBinaryIsNotSearched(t *testing.T) {
	f := build(t, files{"a.bin": "\x7fELF\x00\x00\x00\x01\x02\x00\x00\xff"}, assemble.Options{}).file("a.bin")
	equal(t, "fields", fmt.Sprint(f.LicenseInfoInFile, f.CopyrightText), "[NOASSERTION]NOASSERTION")
}

func TestConcludeModes(t *testing.T) {
	tree := files{"LICENSE": textOf(t, "MIT"), "bare.c": "int x;", "own.c": tag("ISC"),
		"third_party/z/LICENSE": textOf(t, "Zlib"), "third_party/z/z.c": "int z;"}
	for mode, want := range map[assemble.Conclude]string{
		assemble.ConcludeNone:    "NOASSERTION, NOASSERTION, NOASSERTION, NOASSERTION",
		assemble.ConcludeFile:    "NOASSERTION, ISC, NOASSERTION, MIT AND ISC AND Zlib",
		assemble.ConcludePackage: "MIT, ISC, Zlib, MIT AND ISC AND Zlib",
	} {
		r := build(t, tree, assemble.Options{Conclude: mode})
		equal(t, string(mode), strings.Join([]string{r.file("bare.c").LicenseConcluded, r.file("own.c").LicenseConcluded,
			r.file("third_party/z/z.c").LicenseConcluded, r.Packages[0].LicenseConcluded}, ", "), want)
		equal(t, "declared", r.Packages[0].LicenseDeclared, "MIT")
		equal(t, "inherited with a reason", r.file("bare.c").LicenseComments != "", mode == assemble.ConcludePackage)
		equal(t, "not concluded with a reason", r.file("own.c").LicenseComments != "", mode == assemble.ConcludeNone)
	}
}

func TestLicenseRefsAreDefined(t *testing.T) {
	const wording = "Use it on Sundays only."
	id := license.RefID(wording)
	tree := scanFolder(t, files{
		"LICENSES/LicenseRef-Acme.txt": "The Acme terms.\r\n", "LICENSES/LicenseRef-Unused.txt": "x",
		"a.c": tag("LicenseRef-Acme"), "b.c": tag("LicenseRef-ACME"), "c.c": tag("LicenseRef-Lost"),
		"d.c": tag("MIT OR DocumentRef-other:LicenseRef-x"), "e.c": "x",
	}, nil)
	facts(t, tree, "e.c").Licenses = []spdx.Finding{
		{Method: spdx.MethodNotice, License: "MIT OR " + id, Text: "Or else under MIT."},
		{Method: spdx.MethodModified, License: "MIT OR " + id, Text: wording, Nearest: "ISC"},
	}
	r := assembleTree(t, tree, assemble.Options{})
	equal(t, "text from LICENSES/", r.license("LicenseRef-Acme").Text, "The Acme terms.")
	equal(t, "one spelling", r.file("b.c").LicenseConcluded, "LicenseRef-Acme")
	equal(t, "extracted text", r.license(id).Text, wording)
	mentions(t, "comment", r.license(id).Comment, "ISC")
	mentions(t, "comment", r.license("LicenseRef-Lost").Comment, "does not hold its text")
	equal(t, "the external one", r.license(r.file("d.c").LicenseInfoInFile[1]).Text, "DocumentRef-other:LicenseRef-x")
	mentions(t, "warnings", r.warnings, "no text was found for LicenseRef-Lost;", "DocumentRef-other:LicenseRef-x is recorded as")
}

func TestExternalLicenseStaysIfItsDocumentIsKnown(t *testing.T) {
	r := build(t, files{"d.c": tag("DocumentRef-other:LicenseRef-x")}, withConfig(t, `[[external-document-ref]]
		id = "other"
		namespace = "https://example.org/other"
		checksum = "0123456789abcdef0123456789abcdef01234567"`))
	equal(t, "concluded", r.file("d.c").LicenseConcluded, "DocumentRef-other:LicenseRef-x")
	equal(t, "definitions", len(r.ExtractedLicenses), 0)
}

func TestFileTags(t *testing.T) {
	source := tag("MIT")
	for _, line := range []string{"FileComment: Generated.", "LicenseComments: Asked the author.", "LicenseConcluded: ISC",
		"FileDependency: b.h", "FileDependency: gone.h", "ArtifactOfProjectName: Tables", "ArtifactOfProjectHomePage: https://example.org/t"} {
		source += "// SPDX-" + line + "\n"
	}
	r := build(t, files{"src/a.c": source, "src/b.h": ""}, assemble.Options{})
	f := r.file("src/a.c")
	equal(t, "fields", fmt.Sprintln(f.Comment, f.LicenseComments, f.LicenseConcluded, f.ArtifactOf, len(f.Dependencies), f.Dependencies[0].Name),
		"Generated. Asked the author. MIT AND ISC [{Tables https://example.org/t }] 1 ./src/b.h\n")
	mentions(t, "warnings", r.warnings, "src/a.c: line 6:", "gone.h")
}

func TestEncodedNamesStayApart(t *testing.T) {
	contents := files{"a\n": "1", "a%0A": "2", "a%250A": "3", "b%0A": "4"}
	r := build(t, contents, assemble.Options{})
	for _, f := range r.Files {
		delete(contents, filename.Decode(f.Name, f.Comment))
	}
	equal(t, "names that were lost", len(contents), 0)
	equal(t, "comment of a name without a twin", r.file("b%0A").Comment, "")
}

func TestHugeFieldsAreCut(t *testing.T) {
	tree := scanFolder(t, files{"LICENSE": "x", "NOTICE": strings.Repeat("é", 500), "a.c": "x", "b.c": "x"}, nil)
	for i := range 500 {
		for _, name := range []string{"a.c", "LICENSE"} {
			found := facts(t, tree, name)
			found.Copyrights = append(found.Copyrights, detect.Copyright{Text: fmt.Sprint("Copyright Holder ", i)})
			found.Licenses = append(found.Licenses, finding(spdx.MethodTag, fmt.Sprint("LicenseRef-", i)))
		}
	}
	r := assembleTree(t, tree, assemble.Options{MaxFieldBytes: 301, Conclude: assemble.ConcludePackage})
	f, root := r.file("a.c"), r.Packages[0]
	for what, field := range map[string]string{
		"copyright": f.CopyrightText, "license comment": f.LicenseComments, "package copyright": root.CopyrightText, "attribution": root.AttributionTexts[0],
	} {
		mentions(t, what, field, "--max-field-bytes")
		equal(t, what+" is short and whole", len(field) < 500 && strings.ToValidUTF8(field, "") == field, true)
	}
	equal(t, "a part of an expression", f.LicenseConcluded+root.LicenseDeclared+root.LicenseConcluded, strings.Repeat(spdx.NoAssertion, 3))
	equal(t, "few definitions", len(r.ExtractedLicenses) < 30, true)
}

func TestREUSE(t *testing.T) {
	tree, o := fixture(t, "reuse", "")
	r := assembleTree(t, tree, o)
	for name, want := range map[string]string{
		"README.md":          "MIT; 2024 Example Widgets Ltd; NONE",
		"src/own.c":          "ISC; 2021 Example Institute; ISC",
		"src/license-only.c": "ISC; 2024 Example Widgets Ltd; ISC",
		"src/holder-only.c":  "MIT; 2020 Example Institute; NONE",
		"src/joined.c":       "ISC AND BSD-2-Clause; 2021 Example Institute\n2022 Example Partner Inc.; ISC",
		"src/replaced.c":     "BSD-2-Clause; 2024 Example New Owner; ISC",
		"art/logo.png":       "LicenseRef-Example-Art; 2024 Example Artist Studio; NOASSERTION",
		"generated/table.c":  "0BSD; 2024 Example Generator Project; ISC",
		"plugin/half.lua":    "0BSD; 2024 Example Widgets Ltd; NONE",
	} {
		f := r.file(name)
		equal(t, name, f.LicenseConcluded+"; "+f.CopyrightText+"; "+strings.Join(f.LicenseInfoInFile, ","), want)
		equal(t, name+" gives a reason", f.LicenseComments != "", f.LicenseConcluded != f.LicenseInfoInFile[0])
	}
	equal(t, "REUSE.toml's own", r.file("REUSE.toml").LicenseConcluded+" "+r.file("REUSE.toml").CopyrightText, "NOASSERTION NONE")
	equal(t, "declared", r.Packages[0].LicenseDeclared, "0BSD AND BSD-2-Clause AND ISC AND LicenseRef-Example-Art AND MIT")
	equal(t, "snippet", fmt.Sprintln(len(r.Snippets), r.Snippets[0].File.Name, r.Snippets[0].LicenseConcluded), "1 ./src/snippet.c 0BSD\n")
}

func TestREUSEDoesNotHideOtherLicenses(t *testing.T) {
	annotation := func(path, id string) string {
		return fmt.Sprintf("[[annotations]]\npath = %q\nSPDX-License-"+"Identifier = %q\n", path, id)
	}
	r := build(t, files{
		"REUSE.toml": "version = 1\n" + annotation("**", "MIT") + annotation("node_modules/p/named.js", "0BSD"), "copied.c": textOf(t, "Zlib"),
		"node_modules/p/package.json": `{"name": "p"}`, "node_modules/p/a.js": "x", "node_modules/p/named.js": "x",
		"package.json": `{"name": "app", "workspaces": ["member"]}`, "member/package.json": `{"name": "member"}`, "member/a.js": "x",
	}, assemble.Options{})
	equal(t, "a text without a tag", r.file("copied.c").LicenseConcluded, "Zlib AND MIT")
	equal(t, "an installed file", r.file("node_modules/p/a.js").LicenseConcluded, spdx.NoAssertion)
	equal(t, "a file of the project's own member", r.file("member/a.js").LicenseConcluded, "MIT")
	equal(t, "one that is named", r.file("node_modules/p/named.js").LicenseConcluded, "0BSD")
}

func TestOneFileCannotSwellTheDocument(t *testing.T) {
	var refs []string
	for i := range 500 {
		refs = append(refs, fmt.Sprint("LicenseRef-", i))
	}
	contents := files{"LICENSE": tag(strings.Join(refs, " OR "))}
	for i := range 200 {
		contents[fmt.Sprint(i)] = "x"
	}
	tree := scanFolder(t, contents, nil)
	facts(t, tree, "0").Extra = &detect.Extra{Pointers: []detect.Pointer{{Target: "LICENSE"}}}
	r := assembleTree(t, tree, assemble.Options{Conclude: assemble.ConcludePackage})
	mentions(t, "comment", r.file("0").LicenseComments, "too many licenses")
	// Repeating the tag for each of its LicenseRefs, or for each file, would take megabytes.
	if size := len(written(t, r.Document)); size > 600<<10 {
		t.Errorf("the document has %d bytes", size)
	}
}
