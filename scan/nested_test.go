// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"os"
	"runtime/debug"
	"testing"
)

// containers returns the same entries as a directory, a tarball and a zip.
func containers(t *testing.T, entries ...entry) []string {
	return []string{
		treeOf(t, entries...), saved(t, "p.tgz", compress(t, "gzip", tarOf(t, entries...))), saved(t, "p.zip", zipOf(t, entries...)),
	}
}

func TestNestedArchives(t *testing.T) {
	large := file("large", noise(chunkBytes+1))
	deepest := file("deepest.zip", zipOf(t, file("x", "1")))
	gemData := file("data.tar.gz", compress(t, "gzip", tarOf(t, deepest)))
	entries := []entry{
		file("a.tar.gz", compress(t, "gzip", tarOf(t, large))), // might be an image's layer
		file("b.jar", zipOf(t, deepest, large, file("skip.class", "2"))),
		file("c.gem", tarOf(t, gemData)),
		file("cut.jar", deepest.content[:60]),
		file("man.1.gz", compress(t, "gzip", "text")),
		file("report.docx", deepest.content),
		file("twice.tar", tarOf(t, file("f", "1"), file("f", "2"))),
	}
	for _, path := range containers(t, entries...) {
		tree := scanPath(t, path, Options{Nested: 1, Exclude: []string{"/b.jar/*.class"}, Keep: keepAll})
		wantFiles(t, tree, entries...)
		wantWarnings(t, tree, "cut.jar: listed as a plain file, and not opened: damaged", "twice.tar: f: ")
		for i, f := range tree.Files {
			if opened := i < 3 || i == 6; opened != (f.Nested != nil) {
				t.Fatalf("%s: %s: opened is not %v", path, f.Name, opened)
			}
		}
		jar, gem := tree.Files[1].Nested, tree.Files[2].Nested
		wantFiles(t, tree.Files[0].Nested, large)
		wantFiles(t, jar, deepest, large)
		wantOmitted(t, jar, Omission{"skip.class", Excluded, "/b.jar/*.class"})
		wantFiles(t, gem.Files[0].Nested, deepest)
		if jar.Name != "b.jar" || jar.Checksums != tree.Files[1].Checksums || string(jar.Files[1].Content) != large.content {
			t.Errorf("%s: the jar's name, checksums or kept content are wrong", path)
		}
		if jar.Files[0].Nested != nil || gem.Files[0].Nested.Files[0].Nested != nil {
			t.Errorf("%s: opened too deep", path)
		}
		wantFiles(t, scanPath(t, path, Options{Nested: 2}).Files[1].Nested.Files[0].Nested, file("x", "1"))
		if closed := scanPath(t, path, Options{}); closed.Files[0].Nested != nil || len(closed.Warnings) > 0 {
			t.Errorf("%s: opened without being asked", path)
		}
	}
}

func TestGoExecutable(t *testing.T) {
	path, err := os.Executable()
	check(t, err)
	self, err := os.ReadFile(path)
	check(t, err)
	want, _ := debug.ReadBuildInfo()
	for _, path := range []string{path, saved(t, "p.tar", tarOf(t, file("tool", string(self))))} {
		if got := scanPath(t, path, Options{}).Files[0].GoBuild; got == nil || got.String() != want.String() {
			t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}
