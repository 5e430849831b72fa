// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"crypto/sha1"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/document/scanoptions"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func npm(name, version, more string) string {
	return fmt.Sprintf(`{"name": %q, "version": %q%s}`, name, version, more)
}

func codeOf(contents ...string) string {
	var sums []string
	for _, content := range contents {
		sums = append(sums, fmt.Sprintf("%x", sha1.Sum([]byte(content))))
	}
	slices.Sort(sums)
	return fmt.Sprintf("%x", sha1.Sum([]byte(strings.Join(sums, ""))))
}

func TestSecondOpinion(t *testing.T) {
	odd := strings.Repeat("Some words in no known order. ", 10)
	own := license.RefID(odd)
	many := files{"LICENSE": textOf(t, "MIT")}
	for i := range 20 {
		many[fmt.Sprintf("vendor/p%d/LICENSE", i)] = fmt.Sprint(odd, i)
	}
	for _, c := range []struct {
		name              string
		tree              files
		asks              int
		announced         bool
		declared, comment string
	}{
		{"not for a known text", files{"LICENSE": textOf(t, "MIT"), "README": odd, "COPYRIGHT": odd, "src/LICENSE": odd}, 0, false, "MIT", "Declared"},
		{"not for source", files{"license.c": odd}, 0, false, "NOASSERTION", ""},
		{"a license file", files{"LICENSE": odd, "README": odd}, 1, true, own, "takes it for Zlib with confidence 0.88"},
		{"never over a manifest", files{"LICENSE": odd, "package.json": npm("p", "1.0.0", `, "license": "ISC"`)}, 1, true, "ISC AND " + own, "takes it for Zlib"},
		{"a README", files{"README.md": odd}, 1, false, "Zlib", "in ./README.md with confidence 0.88"},
		{"bounded", many, 8, false, "MIT", "Declared"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree, asks := scanFolder(t, c.tree, nil), 0
			root := assembleTree(t, tree, assemble.Options{SecondOpinion: func(string, []byte) (string, float64) {
				asks++
				return "Zlib", 0.88
			}}).Packages[0]
			equal(t, "questions", asks, c.asks)
			equal(t, "announced", slices.ContainsFunc(tree.Files, assemble.WantsSecondOpinion), c.announced)
			equal(t, "declared", root.LicenseDeclared, c.declared)
			mentions(t, "comment", root.LicenseComments, c.comment)
		})
	}
}

var vendored = files{
	"package.json":                npm("app", "1.0.0", `, "dependencies": {"a": "^1.0.0", "far": "2.0.0"}`),
	"main.js":                     holder("2020 Example App Makers"),
	"node_modules/a/package.json": npm("a", "1.1.0", `, "license": "ISC", "homepage": "http://localhost/"`),
	"node_modules/a/NOTICE":       "Copyright 2001 Example Library Makers\n",
	"node_modules/a/node_modules/b/package.json": npm("b", "3.0.0", ""),
}

func TestSubPackages(t *testing.T) {
	r := build(t, vendored, assemble.Options{})
	equal(t, "relationships", r.relations(), "SPDXRef-DOCUMENT DESCRIBES app\napp CONTAINS a\na CONTAINS b\napp DEPENDS_ON a\napp DEPENDS_ON far")
	a, inner := r.pkg("a"), "node_modules/a/node_modules/b/package.json"
	equal(t, "code", a.VerificationCode, codeOf(vendored["node_modules/a/package.json"], vendored["node_modules/a/NOTICE"], vendored[inner]))
	equal(t, "innermost package", r.file(inner).Package.Name, "b")
	equal(t, "purl", a.ExternalRefs[0].Locator, "pkg:npm/a@1.1.0")
	equal(t, "a home page that validators refuse", a.HomePage, "")
	equal(t, "its copyright", a.CopyrightText, "Copyright 2001 Example Library Makers")
	equal(t, "its NOTICE", fmt.Sprint(a.AttributionTexts, a.LegalTexts[0].FileName), "[Copyright 2001 Example Library Makers]./node_modules/a/NOTICE")
	equal(t, "the root's copyright", r.Packages[0].CopyrightText, "2020 Example App Makers")
	equal(t, "a dependency's files", r.pkg("far").FilesAnalyzed, false)

	flat := build(t, vendored, assemble.Options{Flat: true})
	equal(t, "packages when flat", len(flat.Packages), 1)
	equal(t, "the root's code when flat", flat.Packages[0].VerificationCode, r.Packages[0].VerificationCode)
}

func TestNestedArchive(t *testing.T) {
	inner := tarOf(t, files{"LICENSE": textOf(t, "ISC"), "a.c": "inner"})
	r := build(t, files{"a.c": "outer", "lib/tool-2.1.tar": inner}, assemble.Options{})
	tool := r.pkg("tool")
	mentions(t, "relationships", r.relations(), "project CONTAINS tool", "tool EXPANDED_FROM_ARCHIVE ./lib/tool-2.1.tar")
	equal(t, "the root's code", r.Packages[0].VerificationCode, codeOf("outer", inner))
	equal(t, "its code", tool.VerificationCode, codeOf(textOf(t, "ISC"), "inner"))
	equal(t, "its fields", fmt.Sprintln(tool.Version, tool.FileName, tool.LicenseDeclared), "2.1 ./lib/tool-2.1.tar ISC\n")
	equal(t, "its checksums", tool.Checksums, r.file("lib/tool-2.1.tar").Checksums)
	equal(t, "a member's package", r.file("lib/tool-2.1.tar/a.c").Package, tool)
}

func TestOmitFiles(t *testing.T) {
	tree, o := fixture(t, "everything", "everything.toml")
	whole := assembleTree(t, tree, o)
	o.OmitFiles = true
	r := assembleTree(t, tree, o)
	equal(t, "elements", fmt.Sprint(len(r.Files), len(r.Snippets), len(r.Packages)), fmt.Sprint(0, 0, len(whole.Packages)))
	equal(t, "declared", r.pkg("ring").LicenseDeclared, "BSD-2-Clause")
	mentions(t, "comment", r.Packages[0].Comment, whole.Packages[0].VerificationCode)
	mentions(t, "relationships", r.relations(), "widget STATIC_LINK ring")
	mentions(t, "warnings", r.warnings, "everything.toml: what it says of files")
}

func TestNameAndVersion(t *testing.T) {
	for _, c := range []struct {
		kind                  scan.Kind
		name, member, product string
	}{
		{scan.Directory, "linux-source-6.1", "a", "linux-source 6.1"},
		{scan.Directory, "utf-8", "a", "utf-8 "},
		{scan.Directory, "text@v0.3.0", "a", "text v0.3.0"},
		{scan.Directory, "/", "a", "root "},
		{scan.Archive, "zlib-1.3.1-rc2.TAR.gz", "a", "zlib 1.3.1-rc2"},
		{scan.Archive, "hello_2.10.orig.tar.xz", "a", "hello 2.10"},
		{scan.Archive, "six-1.16.0-py2.py3-none-any.whl", "a", "six 1.16.0"},
		{scan.Archive, "tzdata-20300131.zip", "a", "tzdata 20300131"},
		{scan.Archive, "v1.2.tar.gz", "tool-1.2/a", "tool 1.2"},
		{scan.Archive, "tool.tgz", "tool-1.2/a", "tool 1.2"},
		{scan.Archive, "", "tool-1.2/a", "tool 1.2"},
		{scan.Archive, "", "a", "stdin "},
		{scan.SingleFile, "notes-1.2.txt", "notes-1.2.txt", "notes-1.2.txt "},
	} {
		tree := scanArchive(t, files{c.member: "x"}, nil)
		tree.Kind, tree.Name = c.kind, c.name
		root := assembleTree(t, tree, assemble.Options{}).Packages[0]
		equal(t, c.name, root.Name+" "+root.Version, c.product)
	}
	image := assembleTree(t, &scan.Tree{Kind: scan.Image, Name: "i.tar", ImageTag: "example.org:5000/app:3.1"}, assemble.Options{}).Packages[0]
	equal(t, "image", image.Name+" "+image.Version, "example.org:5000/app 3.1")
}

func TestPURLFollowsTheOptions(t *testing.T) {
	tree := files{"package.json": npm("@scope/App", "1.0.0", "")}
	equal(t, "another version", build(t, tree, assemble.Options{Version: "2.0+x"}).Packages[0].ExternalRefs[0].Locator, "pkg:npm/%40scope/App@2.0%2Bx")
	equal(t, "another name", len(build(t, tree, assemble.Options{Name: "other"}).Packages[0].ExternalRefs), 0)
}

func TestWhatWasLeftOut(t *testing.T) {
	tree := scanFolder(t, files{"a": "x"}, nil)
	tree.Exclude = []string{"*.o"}
	tree.Omitted = []scan.Omission{
		{Name: ".git/", Reason: scan.VersionControl}, {Name: "b.o", Reason: scan.Excluded}, {Name: "l1", Reason: scan.Symlink},
		{Name: "l2", Reason: scan.Symlink}, {Name: "locked", Reason: scan.Unreadable, Detail: "permission denied"}, {Name: "out.spdx", Reason: scan.Output},
	}
	root := assembleTree(t, tree, assemble.Options{}).Packages[0]
	mentions(t, "comment", root.Comment, "2 symbolic links", "./.git/", "1 file or folder, by an exclude", "incomplete", "./locked: permission denied")
	equal(t, "patterns", fmt.Sprint(scanoptions.Parse(root.Comment).Patterns), "[*.o]")
	equal(t, "excludes", fmt.Sprint(root.VerificationExcludes), "[./out.spdx]")
}

func TestManifestPastTheLimitIsAnError(t *testing.T) {
	for _, name := range []string{"package.json", "src/REUSE.toml"} {
		tree := scanFolder(t, files{name: strings.Repeat(" ", 11)}, nil)
		tree.Files[0].Content = nil // as a scan with that limit leaves it
		_, _, err := assemble.Document(tree, assemble.Options{MaxParseBytes: 10})
		_, isLimit := errors.AsType[*limit.Error](err)
		equal(t, name+" passes a limit", isLimit, true)
		mentions(t, "error", fmt.Sprint(err), name, "--max-parse-bytes")
	}
}

func TestNoFiles(t *testing.T) {
	r := assembleTree(t, &scan.Tree{Kind: scan.Directory, Name: "empty", Omitted: []scan.Omission{{Name: "o.spdx", Reason: scan.Output}}}, assemble.Options{})
	equal(t, "fields", fmt.Sprint(r.Packages[0].FilesAnalyzed, r.Packages[0].VerificationExcludes), "false []")
	equal(t, "concluded", r.Packages[0].LicenseConcluded, spdx.NoAssertion)
	mentions(t, "warnings", r.warnings, "no files")
}

func TestPackageCopyrightIsBounded(t *testing.T) {
	tree := files{"LICENSE": "Copyright 1999 Example Owner Ltd\n", "z1.c": holder("2020 Example Often"), "z2.c": holder("2020 Example Often")}
	for i := range 120 {
		tree[fmt.Sprint(i, ".c")] = holder(fmt.Sprint("2020 Example ", i))
	}
	lines := strings.Split(build(t, tree, assemble.Options{}).Packages[0].CopyrightText, "\n")
	equal(t, "statements", fmt.Sprintln(len(lines), lines[:2], lines[len(lines)-1]),
		"102 [Copyright 1999 Example Owner Ltd 2020 Example Often] [Its files have 21 further statements.]\n")
}

func TestRequireNTIA(t *testing.T) {
	fails := func(contents files, o assemble.Options) string {
		o.RequireNTIA = true
		if _, _, err := assemble.Document(scanFolder(t, contents, nil), o); err != nil {
			return err.Error()
		}
		return ""
	}
	const supplier = "Organization: Example"
	mentions(t, "bare", fails(files{"a": ""}, assemble.Options{}), "--supplier", "--package-version")
	mentions(t, "given", fails(files{"a": ""}, assemble.Options{Supplier: supplier, Version: "1"}), "")
	mentions(t, "NOASSERTION", fails(files{"a": ""}, assemble.Options{Supplier: "NOASSERTION", Version: "1"}), "--supplier")
	mentions(t, "sub-packages", fails(vendored, assemble.Options{Supplier: supplier}), "# Supplier: 2 packages", "[[other-package]]", "--flat")
	mentions(t, "filled in", fails(vendored, withConfig(t, "supplier = 'Person: A'\n[[other-package]]\nmatch = '*'\nsupplier = 'Person: B'")), "")
}

func TestSecondOpinionOnRootOnly(t *testing.T) {
	odd := strings.Repeat("Some words in no known order. ", 10)
	tree := scanFolder(t, files{"COPYING": odd, "vendor/p/LICENSE": odd + "And more."}, nil)
	var asked []string
	ask := func(name string, _ []byte) (string, float64) {
		asked = append(asked, name)
		return "Zlib", 0.88
	}
	assembleTree(t, tree, assemble.Options{SecondOpinion: ask, SecondOpinionOnRootOnly: true})
	equal(t, "files asked about", strings.Join(asked, " "), "COPYING")
}
