// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func componentNames(inventory *Inventory) (names []string) {
	for _, c := range inventory.Components {
		names = append(names, c.Name)
	}
	return names
}

func TestRootOnlyListsNothingThatOnlyHasAName(t *testing.T) {
	for name, want := range map[string][]string{
		"python-bundled": {"pad", "pip"}, "folders-unmarked": {"pad", "acme/a"}, "deb": nil, "nupkg": nil, "egg": nil,
	} {
		tree := treeOf(cases(t)[filepath.Join("testdata", name+".txtar")].Files)
		if got := componentNames(Read(tree, Options{DirectOnly: true, RootOnly: true})); !slices.Equal(got, want) {
			t.Errorf("%s has %q, want %q", name, got, want)
		}
	}
}

func TestRootOnlyWarnsOfALockFileThatItDoesNotRead(t *testing.T) {
	tree := treeOf([]txtar.File{{Name: "Gemfile.lock", Data: []byte("GEM\n  remote: https://rubygems.org/\n  specs:\n    rack (3.0.0)\n\nDEPENDENCIES\n  rack\n")}})
	if got := Read(tree, Options{DirectOnly: true, RootOnly: true}); len(got.Components) != 0 || len(got.Warnings) != 1 {
		t.Errorf("got the packages %q and the warnings %v, want only one warning", componentNames(got), got.Warnings)
	}
	if got := componentNames(Read(tree, Options{DirectOnly: true})); !slices.Equal(got, []string{"rack"}) {
		t.Errorf("got the direct dependencies %q, want rack", got)
	}
}

func TestDeepFolderIsAPackageIfItHasAHeaderOfItsOwn(t *testing.T) {
	tree := treeOf([]txtar.File{{Name: "src/a.ts"}, {Name: "src/external/bare/a.ts"}, {Name: "src/external/own/a.ts"}, {Name: "src/external/theirs/a.ts"}})
	for i, holder := range map[int]string{0: "2020 Ann Example", 2: "2019-2024 Ann Example", 3: "2020 Bob Example"} {
		tree.Files[i].Detected = detect.Result{Licenses: []spdx.Finding{{License: "MIT"}}, Copyrights: []detect.Copyright{{Text: "Copyright " + holder}}}
	}
	if got := componentNames(Read(tree, Options{})); !slices.Equal(got, []string{"theirs"}) {
		t.Errorf("the packages are %q", got)
	}
}

func TestJarInARepository(t *testing.T) {
	tree := treeOf(txtar.Parse([]byte(`-- repo/pad/1.0/pad-1.0.jar --
-- repo/pad/1.0/pad-1.0.pom --
<project><parent><groupId>org.example</groupId><artifactId>parent</artifactId><version>1.0</version></parent><artifactId>pad</artifactId></project>
-- repo/parent/1.0/parent-1.0.pom --
<project><groupId>org.example</groupId><artifactId>parent</artifactId><version>1.0</version>
<licenses><license><name>AGPL-3.0-only</name></license></licenses></project>
`)).Files)
	jar := &scan.Tree{Kind: scan.Archive, Name: "pad-1.0.jar", Files: []*scan.File{{Name: "A.class"}}}
	tree.Files[0].Nested = jar
	root := Read(tree, Options{}).Nested[jar].Root
	const comment = "Its license is stated in the POM repo/parent/1.0/parent-1.0.pom, outside the archive."
	if root.PURL != "pkg:maven/org.example/pad@1.0" || root.License != "AGPL-3.0-only" || root.Comment != comment {
		t.Errorf("got %+v", root)
	}
	tree.Files[1].Content = []byte("<project>")
	if warnings := Read(tree, Options{}).Warnings; len(warnings) != 1 || !strings.HasPrefix(warnings[0], "repo/pad/1.0/pad-1.0.pom: malformed") {
		t.Errorf("a malformed POM gives the warnings %q", warnings)
	}
}

func TestGemAndItsPayload(t *testing.T) {
	text := strings.Repeat("The words of a license. ", 10) + "The end."
	for field, want := range map[string][2]string{"licenses: [MIT]": {"MIT", ""}, "": {"", text}} {
		tree := treeOf([]txtar.File{{Name: "archive"}, {Name: gemPayload}, {Name: "metadata.gz", Data: []byte("name: pad\n" + field)}})
		payload := &scan.Tree{Kind: scan.Archive, Files: []*scan.File{{Name: "LICENSE", Content: []byte(text)}}}
		tree.Files[0].Nested = payload
		inventory := Read(tree, Options{})
		gem, inner := inventory.Root, inventory.Nested[payload].Root
		if [2]string{gem.License, gem.LicenseText} != want || inner.Name != "pad (payload)" || inner.License != gem.License || inner.PURL != "" {
			t.Errorf("%q gives the gem %+v and the payload %+v", field, gem, inner)
		}
	}
}
