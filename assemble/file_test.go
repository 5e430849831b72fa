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

func TestConclusionFromFindings(t *testing.T) {
	const byTag, text, notice = spdx.MethodTag, spdx.MethodText, spdx.MethodNotice
	for _, c := range []struct {
		name                     string
		findings                 []spdx.Finding
		info, concluded, comment string
	}{
		{"nothing", nil, "NONE", "NOASSERTION", ""},
		{"two licenses both apply", []spdx.Finding{finding(notice, "ISC"), finding(byTag, "MIT")}, "ISC, MIT", "ISC AND MIT", ""},
		{"texts under a choice", []spdx.Finding{finding(byTag, "GPL-2.0-only OR MIT"), finding(notice, "GPL-2.0-only"), finding(text, "MIT")},
			"GPL-2.0-only, MIT", "GPL-2.0-only OR MIT", ""},
		{"a choice after its texts", []spdx.Finding{finding(text, "MIT"), finding(notice, "ISC OR MIT")}, "MIT, ISC", "ISC OR MIT", ""},
		{"one choice in two orders", []spdx.Finding{finding(byTag, "MIT OR ISC"), finding(byTag, "ISC OR MIT")}, "MIT, ISC", "MIT OR ISC", ""},
		{"a second tag narrows a choice", []spdx.Finding{finding(byTag, "MIT OR ISC"), finding(byTag, "MIT")}, "MIT, ISC", "(MIT OR ISC) AND MIT", ""},
		{"a notice under an exception", []spdx.Finding{finding(byTag, "GPL-2.0-only WITH Linux-syscall-note"), finding(notice, "GPL-2.0-only")},
			"GPL-2.0-only WITH Linux-syscall-note, GPL-2.0-only", "GPL-2.0-only WITH Linux-syscall-note", "Not concluded: GPL-2.0-only, which the file states"},
		{"a notice decides what the text cannot", []spdx.Finding{finding(notice, "GPL-3.0-or-later"), finding(text, "GPL-3.0-only")},
			"GPL-3.0-or-later, GPL-3.0-only", "GPL-3.0-or-later", "Not concluded: GPL-3.0-only"},
		{"a tag and a notice disagree", []spdx.Finding{finding(byTag, "GPL-2.0-or-later"), finding(notice, "GPL-2.0-only")},
			"GPL-2.0-or-later, GPL-2.0-only", "GPL-2.0-or-later AND GPL-2.0-only", ""},
		{"another version is another license", []spdx.Finding{finding(notice, "GPL-3.0-or-later"), finding(text, "GPL-2.0-only")},
			"GPL-3.0-or-later, GPL-2.0-only", "GPL-3.0-or-later AND GPL-2.0-only", ""},
		{"no version beside a version", []spdx.Finding{finding(notice, "GPL-1.0-or-later"), finding(notice, "GPL-2.0-only")},
			"GPL-1.0-or-later, GPL-2.0-only", "GPL-2.0-only", "Not concluded: GPL-1.0-or-later"},
		{"quoted", []spdx.Finding{finding(byTag, "MIT"), {Method: byTag, License: "ISC", Quoted: true}}, "MIT, ISC", "MIT", "ISC, which the file only quotes"},
		{"a finding's comment", []spdx.Finding{{Method: text, License: "GPL-2.0-only", Comment: "Cannot decide."}}, "GPL-2.0-only", "GPL-2.0-only", "Cannot decide."},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := scanFolder(t, files{"a": "x"}, nil)
			facts(t, tree, "a").Licenses = c.findings
			f := assembleTree(t, tree, assemble.Options{}).file("a")
			equal(t, "info", strings.Join(f.LicenseInfoInFile, ", "), c.info)
			equal(t, "concluded", f.LicenseConcluded, c.concluded)
			mentions(t, "comment", f.LicenseComments, c.comment)
		})
	}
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

func TestPointers(t *testing.T) {
	guess := spdx.Finding{Method: spdx.MethodNotice, License: "BSD-3-Clause", Role: spdx.RoleGuess, Family: "BSD"}
	other := spdx.Finding{Method: spdx.MethodNotice, License: "GPL-1.0-or-later", Role: spdx.RoleGuess, Family: "GPL"}
	for _, c := range []struct {
		name, file, target, concluded, comment string
		flat                                   bool
		findings                               []spdx.Finding
	}{
		{name: "upwards, without the extension", file: "src/deep/a.c", target: "LICENSE", concluded: "MIT", comment: "./LICENSE.txt, to which"},
		{name: "from a very deep folder", file: strings.Repeat("d/", 4000) + "a.c", target: "LICENSE", concluded: "MIT", comment: "./LICENSE.txt"},
		{name: "another spelling", file: "a.c", target: "licence.md", concluded: "MIT", comment: "./LICENSE.txt"},
		{name: "unnamed", file: "src/a.c", concluded: "MIT", comment: "./LICENSE.txt"},
		{name: "the nearest", file: "lib/x/a.c", target: "LICENSE", concluded: "ISC", comment: "./lib/LICENSE"},
		{name: "a path", file: "src/a.c", target: "legal/terms", concluded: "Zlib", comment: "./legal/terms"},
		{name: "a link", file: "src/a.c", target: "TERMS", concluded: "Zlib", comment: "./legal/terms"},
		{name: "over a guess", file: "a.c", target: "LICENSE", findings: []spdx.Finding{guess}, concluded: "MIT", comment: "./LICENSE.txt"},
		{name: "not over a name", file: "a.c", target: "LICENSE", findings: []spdx.Finding{finding(spdx.MethodNotice, "ISC")}, concluded: "ISC"},
		{name: "to no license", file: "a.c", target: "empty", concluded: "MIT", comment: "./empty, to which the file points, states none"},
		{name: "to a file that is missing", file: "a.c", target: "COPYING", concluded: "MIT", comment: "declared license of the package"},
		{name: "beside a guess at another family", file: "a.c", target: "LICENSE", findings: []spdx.Finding{other}, concluded: "MIT AND GPL-1.0-or-later", comment: "./LICENSE.txt"},
		{name: "not out of a package", file: "node_modules/p/a.js", target: "LICENSE", concluded: "NOASSERTION", comment: "does not hold"},
		{name: "not out of vendored code", file: "node_modules/p/a.js", target: "LICENSE", flat: true, concluded: "NOASSERTION", comment: "does not hold"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := scanFolder(t, files{
				"LICENSE.txt": textOf(t, "MIT"), "lib/LICENSE": textOf(t, "ISC"), "legal/terms": textOf(t, "Zlib"), "TERMS": "-> legal/terms",
				"empty": "", "node_modules/p/package.json": `{"name": "p", "version": "1.0.0"}`, c.file: "x",
			}, nil)
			found := facts(t, tree, c.file)
			found.Licenses, found.Extra = c.findings, &detect.Extra{Pointers: []detect.Pointer{{Target: c.target, Line: 1}}}
			f := assembleTree(t, tree, assemble.Options{Flat: c.flat}).file(c.file)
			equal(t, "concluded", f.LicenseConcluded, c.concluded)
			mentions(t, "comment", f.LicenseComments, c.comment)
			equal(t, "missing terms are a LicenseRef", strings.HasPrefix(f.LicenseInfoInFile[0], "LicenseRef-"), c.comment == "does not hold")
		})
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
