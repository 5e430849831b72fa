// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// inFolder adds a package that has no purl, inside another.
func inFolder(doc *spdx.Document, outer *spdx.Package, name, folder string, files ...*spdx.File) *spdx.Package {
	pkg := add(doc, &spdx.Package{Name: name, Folder: folder, Files: files})
	pkg.ID += folder
	doc.Relationships = append(doc.Relationships, spdx.Relationship{From: outer.ID, Type: "CONTAINS", To: pkg.ID})
	return pkg
}

func withPURL(pkg *spdx.Package, purl string) *spdx.Package {
	pkg.ExternalRefs = []spdx.ExternalRef{{Type: "purl", Locator: purl}}
	return pkg
}

// Each case is one tree as two releases divide it into packages.
func TestStoredExcusesFollowTheirFiles(t *testing.T) {
	gpl := func(name string) *spdx.File { return tagged(name, "GPL-2.0-only") }
	type division func(doc *spdx.Document, root *spdx.Package)
	ownFile := func(name string) division {
		return func(doc *spdx.Document, _ *spdx.Package) { doc.Files = append(doc.Files, gpl(name)) }
	}
	zl := func(doc *spdx.Document, root *spdx.Package) {
		inFolder(doc, root, "zl", "./vendor/zl-1.2/", gpl("./vendor/zl-1.2/lib/a.c")).Version = "1.2"
	}
	for name, c := range map[string]struct {
		before, after division
		waiver        string
	}{
		"own files become a package": {ownFile("./src/z/a.c"), func(doc *spdx.Document, root *spdx.Package) {
			pkg := withPURL(inFolder(doc, root, "zlib", "./src/z/", gpl("./src/z/a.c"), &spdx.File{Name: "./src/z/b.c"}), "pkg:generic/zlib")
			pkg.Inferred = true
			pkg.LicenseDeclared = "GPL-2.0-only"
		}, "package = 'demo'"},
		"a license file comes to state a declaration": {ownFile("./src/z/COPYING"), func(doc *spdx.Document, root *spdx.Package) {
			pkg := inFolder(doc, root, "z", "./src/z/", gpl("./src/z/COPYING"))
			pkg.Inferred = true
			pkg.LicenseDeclared = "GPL-2.0-or-later"
			pkg.Files[0].StatesPackageLicense = true
		}, "package = 'demo'\nlicense = 'GPL-2.0-only'"},
		"a folder gets its library's name": {zl, func(doc *spdx.Document, root *spdx.Package) {
			withPURL(inFolder(doc, root, "zlib", "./vendor/zl-1.2/", gpl("./vendor/zl-1.2/lib/a.c")), "pkg:generic/zlib@1.2.11")
		}, "package = 'zl'\nversion = '1.2'"},
		"a part of a package becomes one": {zl, func(doc *spdx.Document, root *spdx.Package) {
			outer := inFolder(doc, root, "zl", "./vendor/zl-1.2/", &spdx.File{Name: "./vendor/zl-1.2/b.c", LicenseConcluded: "MIT"})
			inFolder(doc, outer, "lib", "", gpl("./vendor/zl-1.2/lib/a.c")).Inferred = true
		}, "package = 'zl'"},
		"a package becomes own files": {zl, ownFile("./vendor/zl-1.2/lib/a.c"), "package = 'zl'"},
		"a package merges into one that fills its vendor folder": {zl, func(doc *spdx.Document, root *spdx.Package) {
			inFolder(doc, root, "big", "./vendor/", gpl("./vendor/zl-1.2/lib/a.c"))
		}, "package = 'zl'"},
		"a purl changes": {func(doc *spdx.Document, _ *spdx.Package) { dependency(doc, "old", "1", "GPL-2.0-only") },
			func(doc *spdx.Document, _ *spdx.Package) {
				dependency(doc, "new", "1", "GPL-2.0-only").FormerNames = []string{"pkg:npm/old@1"}
			}, "purl = 'pkg:npm/old'"},
	} {
		check := func(p *Policy, divide division) *Result {
			doc := documentOf("")
			divide(doc, doc.Packages[0])
			return p.Check(doc)
		}
		before := check(policyOf(t, "+MIT"), c.before)
		offered := strings.TrimSuffix(before.WaiverFor(before.Groups()[0]), `"`) + `ok"`
		for _, waiver := range []string{offered, "[[waiver]]\nreason = 'ok'\n" + c.waiver} {
			if r := check(withWaivers(t, policyOf(t, "+MIT"), waiver), c.after); r.Count(Open) > 0 || r.Count(Waived) == 0 {
				t.Errorf("%s: got %s under\n%s", name, verdicts(r), waiver)
			}
		}
		firstFormat := &Baseline{entries: map[baselineEntry]bool{}}
		for e := range before.Baseline().entries {
			e.path = ""
			firstFormat.entries[e] = true
		}
		for _, b := range []*Baseline{firstFormat, before.Baseline()} {
			r := check(policyOf(t, "+MIT"), c.after)
			r.Apply(b)
			if r.Count(Open) > 0 || r.Count(Baselined) == 0 || len(r.Warnings) > 0 {
				t.Errorf("%s: got %s and %q under %v", name, verdicts(r), r.Warnings, b.entries)
			}
		}
	}
}

func TestExcuseOfAPackageLeavesOutThoseInside(t *testing.T) {
	tree := func(innerLicense string) *spdx.Document {
		doc := documentOf("")
		outer := inFolder(doc, doc.Packages[0], "a", "./vendor/a/", tagged("./vendor/a/x.c", "GPL-2.0-only"))
		inFolder(doc, outer, "b", "./vendor/a/vendor/b/", tagged("./vendor/a/vendor/b/x.c", innerLicense))
		return doc
	}
	waived := withWaivers(t, policyOf(t, "+MIT"), "[[waiver]]\nreason = 'ok'\npackage = ['demo', 'a']").Check(tree("GPL-2.0-only"))
	baselined := policyOf(t, "+MIT").Check(tree("GPL-2.0-only"))
	baselined.Apply(policyOf(t, "+MIT").Check(tree("MIT")).Baseline())
	if waived.Count(Open) != 1 || baselined.Count(Open) != 1 {
		t.Errorf("got %s and %s", waived.OpenCount(), baselined.OpenCount())
	}
}

func TestBaselineEntryIsForOnePackage(t *testing.T) {
	tree := func(folders ...string) *Result {
		doc := documentOf("")
		for _, folder := range folders {
			inFolder(doc, doc.Packages[0], "util", folder, tagged(folder+"a.c", "GPL-2.0-only"))
			add(doc, &spdx.Package{Name: "data", FileName: folder + "data.zip", Files: []*spdx.File{tagged(folder+"data.zip/a.c", "GPL-2.0-only")}})
		}
		return policyOf(t, "+MIT").Check(doc)
	}
	r := tree("./app-2.0/deps/util_1.1/", "./app-2.0/src/deps/util/")
	r.Apply(writtenAndRead(t, tree("./app-1.0/deps/util_1.0/").Baseline()))
	if r.Count(Baselined) != 2 || r.Count(Open) != 2 || r.Violations[0].Status != Baselined {
		t.Errorf("got %+v", r.Violations)
	}
	r = tree("./deps/util/", "./src/deps/util/")
	r.Apply(&Baseline{entries: map[baselineEntry]bool{{pkg: "util", license: "GPL-2.0-only", kind: "not-allowed"}: true}})
	if r.Count(Baselined) != 2 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "several packages") {
		t.Errorf("format 1: got %s and %q", r.OpenCount(), r.Warnings)
	}
}
