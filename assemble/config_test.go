// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
)

// notFromConfig are the fields that only a scan or a flag sets.
var notFromConfig = []string{"Type", "Unread", "NotSearched", "Development", "Kind", "StatesPackageLicense", "Standards", "Completeness", "Unknown", "FileProperties", "FirstParty", "LicenseEvidence", "Folder", "Inferred", "DeclaredBySources", "SearchedInHost", "FormerNames", "CachedFor"}

// TestEveryFieldCanBeProduced fails when the model gains a field that the
// fixture's config does not set.
func TestEveryFieldCanBeProduced(t *testing.T) {
	tree, o := fixture(t, "everything", "everything.toml")
	r := assembleTree(t, tree, o)
	f := r.file("src/widget.c")
	f.Findings = r.file("src/main.c").Findings // they are no part of SPDX
	for _, element := range []any{
		*r.Document, *r.Packages[0], *f, f.ArtifactOf[0], r.Snippets[1], r.license("LicenseRef-Example-Art"), r.Packages[0].ExternalRefs[2],
		r.ExternalDocumentRefs[0], r.Relationships[len(r.Relationships)-1], r.Annotations[0], r.Reviews[0],
	} {
		for field, value := range reflect.ValueOf(element).Fields() {
			if value.IsZero() && !slices.Contains(notFromConfig, field.Name) {
				t.Errorf("%T.%s is not set", element, field.Name)
			}
		}
	}
	types := map[string]bool{}
	for _, relationship := range r.Relationships {
		types[relationship.Type] = true
	}
	equal(t, "relationship types", len(types), 45)
	equal(t, "namespace read by path", r.ExternalDocumentRefs[0].Namespace, "https://example.org/spdx/base-1.0")
	mentions(t, "relationships", r.relations(), "./src/main.c STATIC_LINK ring", "widget DESCENDANT_OF DocumentRef-base:SPDXRef-base", "runtime DEPENDS_ON NONE")
	mentions(t, "warnings", r.warnings, "")
}

func TestOptionsWinOverTheConfig(t *testing.T) {
	o := withConfig(t, `package-version = "2"
		[document]
		creator = "Person: In Config"
		[package]
		name = "config"
		version = "1"
		supplier = "Person: In Config"
		originator = "Person: In Config"`)
	o.Name, o.Supplier, o.Creators = "flag", "NOASSERTION", []string{"Tool: flag"}
	r := build(t, files{"package.json": npm("manifest", "0.1.0", "")}, o)
	root := r.Packages[0]
	equal(t, "fields", fmt.Sprintf("%s|%s|%s|%s", r.Name, root.Supplier, root.Originator, r.Creators), "flag-2||Person: In Config|[Tool: spdxgen Tool: flag]")
}

func TestFileEntries(t *testing.T) {
	o := withConfig(t, fmt.Sprintf(`
		[[file]]
		path = ["*.c", "!skip.c"]
		license-concluded = "ISC"
		comment = "First."
		[[file]]
		path = "./src/"
		checksum = "SHA256: %x"
		license-concluded = "0BSD"
		license-comments = "Reviewed."
		comment = "Second."
		[[file]]
		path = "./src/smae.c"
		comment = "Lost."
		[[file]]
		path = "./skip.c"
		checksum = "SHA224: %x"
		comment = "Unknown."`, sha256.Sum256([]byte("old")), sha256.Sum224([]byte("x"))))
	contents := files{"src/same.c": "old", "src/changed.c": "new", "skip.c": "x"}
	release := files{}
	for name, content := range contents {
		release["p-1.0/"+name] = content
	}
	// One config serves the checkout and the release.
	for top, r := range map[string]result{"": build(t, contents, o), "p-1.0/": assembleTree(t, scanArchive(t, release, nil), o)} {
		for name, want := range map[string]string{
			"src/same.c": "0BSD|Reviewed.|First.\nSecond.", "src/changed.c": "ISC|Concluded by the document's creator.|First.", "skip.c": "NOASSERTION||",
		} {
			f := r.file(top + name)
			equal(t, top+name, f.LicenseConcluded+"|"+f.LicenseComments+"|"+f.Comment, want)
		}
		mentions(t, "warnings", r.warnings, "c.toml:6: not applied to "+top+"src/changed.c", fmt.Sprintf("%x", sha256.Sum256([]byte("new"))),
			`c.toml:12: [[file]] matches no file; did you mean "./src/same.c"?`, "c.toml:15: not applied", "--checksum")
	}
}

func TestCorrectedLicenseFileCorrectsThePackage(t *testing.T) {
	r := build(t, files{"LICENSE": tag("LicenseRef-Odd")}, withConfig(t, "[[file]]\npath = 'LICENSE'\nlicense-concluded = 'MIT'"))
	equal(t, "declared and concluded", r.Packages[0].LicenseDeclared+" "+r.Packages[0].LicenseConcluded, "MIT MIT")
}

func TestOtherPackages(t *testing.T) {
	r := build(t, files{
		"main.c": "x", "src/stb.h": "y", "libs/kit/package.json": npm("kit", "4.0.0", `, "license": "ISC"`),
		"libs/kit/node_modules/a/package.json": npm("a", "1.0.0", `, "license": "MIT"`), "node_modules/b/package.json": npm("b", "1.0.0", ""),
	}, withConfig(t, `
		[[other-package]]
		path = "./libs/kit/"
		[[other-package]]
		path = "src/stb.h"
		name = "stb"
		[[other-package]]
		match = "pkg:npm/b@1.0.0"
		version = "1.0.1"
		[[other-package]]
		match = "*"
		version = "0"
		license-declared = "0BSD"
		[[other-package]]
		path = "libs/kti"
		[[other-package]]
		match = "kitt"`))
	var got []string
	for _, p := range r.Packages[1:] {
		got = append(got, fmt.Sprint(p.Name, " ", p.Version, " ", p.LicenseDeclared, " ", len(p.Files)))
	}
	equal(t, "packages", strings.Join(got, ", "), "kit 4.0.0 ISC 2, a 1.0.0 MIT 1, b 1.0.1 0BSD 1, stb 0 0BSD 1")
	equal(t, "purl", r.pkg("b").ExternalRefs[0].Locator, "pkg:npm/b@1.0.1")
	mentions(t, "relationships", r.relations(), "project CONTAINS kit", "kit CONTAINS a", "project CONTAINS stb")
	mentions(t, "warnings", r.warnings, "c.toml:14:", `did you mean "libs/kit"?`, "c.toml:16:", `did you mean "kit"?`)
}

func TestSnippetByLines(t *testing.T) {
	r := build(t, files{"a.c": "one\r\ntwo\r\nthree"}, withConfig(t, "[[snippet]]\nfile = 'a.c'\nline-range = [2, 3]"))
	equal(t, "bytes", fmt.Sprint(r.Snippets[0].Bytes), "{6 15}")
}

func TestMistakesThatOnlyTheTreeShows(t *testing.T) {
	contents := files{"src/a.c": tag("LicenseRef-Acme"), "src/b.c": "x\n", "twin": "",
		"node_modules/twin/package.json": npm("twin", "1.0.0", ""), "node_modules/left-pad/package.json": npm("left-pad", "1.0.0", "")}
	relation := func(from, kind, to string) string {
		return fmt.Sprintf("[[relationship]]\nfrom = %q\ntype = %q\nto = %q", from, kind, to)
	}
	takenID := build(t, contents, assemble.Options{}).file("twin").ID
	for config, want := range map[string]string{
		relation(".", "OTHER", "leftpad"):                    `c.toml:4: there is no file, package or snippet "leftpad"; did you mean "left-pad"?`,
		relation("./a.c", "OTHER", "."):                      `c.toml:2: there is no file, package or snippet "./a.c"; did you mean "./src/a.c"?`,
		relation(".", "OTHER", "twin"):                       `c.toml:4: "twin" can mean`,
		relation("left-pad", "CONTAINS", "./twin"):           `c.toml:4: the package "left-pad" does not hold that file`,
		"[package]\nid = '" + takenID + "'":                  "c.toml:2: id: another element has",
		"[[file]]\npath = '*.c'\nid = 'one'":                 "c.toml:1: id: 2 files match",
		"[[file]]\npath = 'a.c'\ndependency = 'src/bb.c'":    `c.toml:3: dependency: there is no file "src/bb.c"; did you mean "./src/b.c"?`,
		"[[other-package]]\nmatch = '*'\nid = 'one'":         "c.toml:1: id: 2 packages match",
		"[[snippet]]\nfile = 'src/b.c'\nbyte-range = [1, 3]": "c.toml:1: byte-range: src/b.c has only 2 bytes",
		"[[snippet]]\nfile = 'src/b.c'\nline-range = [1, 2]": "c.toml:1: line-range: src/b.c has only 1 line",
	} {
		o := withConfig(t, config)
		_, _, err := assemble.Document(scanFolder(t, contents, o.Config), o)
		mentions(t, config, fmt.Sprint(err), want)
	}
}

func TestLicenseRefThatNoLongerOccursIsAWarning(t *testing.T) {
	for config, want := range map[string]string{
		"[package]\nlicense-declared = 'LicenseRef-Acmee'":                      "c.toml:2: LicenseRef-Acmee is not defined; did you mean LicenseRef-Acme?",
		"[[file]]\npath = 'a.c'\nlicense-concluded = 'LicenseRef-0123456789ab'": "c.toml:3: LicenseRef-0123456789ab is not defined",
		"[[extracted-license]]\nid = 'LicenseRef-0123456789ab'\nname = 'Gone'":  "c.toml:1: LicenseRef-0123456789ab is not applied",
	} {
		mentions(t, config, build(t, files{"a.c": tag("LicenseRef-Acme")}, withConfig(t, config)).warnings, want)
	}
}

func TestFilesBesideTheConfig(t *testing.T) {
	folder := t.TempDir()
	base, err := os.ReadFile("../fixtures/everything-base.spdx")
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string][]byte{"base.spdx": base, "terms.txt": []byte("\xef\xbb\xbfThe terms.\r\n"), "empty": nil} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	parse := func(text string) (*assemble.Config, error) {
		return assemble.ParseConfig(filepath.Join(folder, "c.toml"), []byte(text))
	}
	const external, license = "[[external-document-ref]]\nid = 'b'\n", "[[extracted-license]]\nid = 'x'\n"
	config, err := parse(license + "text-file = 'terms.txt'")
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "text", build(t, files{"a": ""}, assemble.Options{Config: config}).license("LicenseRef-x").Text, "The terms.")
	for text, want := range map[string]string{
		license + "text-file = 'empty'":                                               "c.toml:1: text-file: empty is empty",
		external + "path = 'gone.spdx'":                                               "c.toml:1: path: ",
		external + "path = 'terms.txt'":                                               "c.toml:1: path: terms.txt",
		external + "path = 'base.spdx'\nchecksum = '" + strings.Repeat("0", 40) + "'": "c.toml:1: checksum: base.spdx now has",
		external + "path = 'base.spdx'\n[[relationship]]\nfrom = '.'\ntype = 'other'\nto = 'DocumentRef-b:SPDXRef-bas'": `c.toml:7: base.spdx has no element SPDXRef-bas; did you mean "SPDXRef-base"?`,
	} {
		_, err := parse(text)
		mentions(t, text, fmt.Sprint(err), want)
	}
}

func TestValidateNamesTheFlag(t *testing.T) {
	for flag, o := range map[string]assemble.Options{
		"--name":              {Name: "a\nb"},
		"--package-version":   {Version: " "},
		"--supplier":          {Supplier: "Example Ltd"},
		"--originator":        {Originator: "Tool: x"},
		"--download-location": {DownloadLocation: "https://me:hunter2@example.org/p.tgz"},
		"--namespace":         {Namespace: "https://example.org/a#b"},
		"--creator":           {Creators: []string{"Person:"}},
		"--conclude":          {Conclude: "all"},
		"--amends":            {Amends: true},
	} {
		if message := fmt.Sprint(o.Validate()); !strings.HasPrefix(message, flag+": ") || strings.Contains(message, "hunter2") {
			t.Errorf("%s: %s", flag, message)
		}
	}
}

func TestWants(t *testing.T) {
	wanted := []string{"LICENSE", "a/b/COPYING.txt", "x/NOTICE.md", "p-1.0/README.md", "README.html", "Readme.en.md", "a/REUSE.toml", ".reuse/dep5", "LICENSES/MIT.txt", "package.json"}
	for _, name := range append([]string{"main.c", "notice.go", "a/b/README.md", "NOT-REUSE.toml", "logo.png.license"}, wanted...) {
		equal(t, name, assemble.Wants(name), slices.Contains(wanted, name))
	}
}
