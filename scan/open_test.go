// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"
)

// states says of each archive, at any depth, whether it is open, skipped or closed.
func states(tree *Tree) (all []string) {
	for _, f := range tree.Files {
		switch {
		case f.Nested != nil:
			all = append(all, f.Name+" open")
			for _, inner := range states(f.Nested) {
				all = append(all, f.Name+"/"+inner)
			}
		case f.Closed != nil && f.Closed.Skipped:
			all = append(all, f.Name+" skipped")
		case f.Closed != nil:
			all = append(all, f.Name+" closed")
		}
	}
	return all
}

func TestWhichArchivesAreOpened(t *testing.T) {
	zipped, tarred := zipOf(t, file("x", "1")), compress(t, "gzip", tarOf(t, file("x", "1")))
	entries := []entry{
		file("alpine.apk", tarred), file("android.apk", zipped),
		file("app.WAR", zipOf(t, file("in.jar", zipped), file("in.zip", zipped))),
		file("c.gem", tarOf(t, file("data.tar.gz", tarred), file("metadata.gz", compress(t, "gzip", "name: c")))),
		file("disc.iso", strings.Repeat("\x00", 0x8000)+"\x01CD001\x01"), file("empty.zip", ""),
		file("man.1.gz", compress(t, "gzip", "text")), file("model.egg", "<Group> {}"), file("report.docx", zipped), file("src.tgz", tarred),
	}
	for _, c := range []struct {
		o    Options
		want string
	}{
		{Options{}, "alpine.apk skipped, android.apk skipped, app.WAR skipped, c.gem skipped, disc.iso closed, man.1.gz skipped, src.tgz skipped"},
		{Options{Open: PackageArchives}, "alpine.apk open, android.apk skipped, app.WAR open, app.WAR/in.jar open, app.WAR/in.zip skipped, " +
			"c.gem open, c.gem/data.tar.gz open, disc.iso closed, man.1.gz skipped, src.tgz skipped"},
		{Options{Open: AllArchives}, "alpine.apk open, android.apk open, app.WAR open, app.WAR/in.jar open, app.WAR/in.zip open, " +
			"c.gem open, c.gem/data.tar.gz open, disc.iso closed, src.tgz open"},
		{Options{Open: AllArchives, Nested: 1}, "alpine.apk open, android.apk open, app.WAR open, app.WAR/in.jar skipped, app.WAR/in.zip skipped, " +
			"c.gem open, c.gem/data.tar.gz open, disc.iso closed, man.1.gz skipped, src.tgz open"},
	} {
		for _, path := range containers(t, entries...) {
			tree := scanPath(t, path, c.o)
			wantFiles(t, tree, entries...)
			wantWarnings(t, tree)
			wantEqual(t, fmt.Sprint(path, c.o.Open, c.o.Nested), c.want, strings.Join(states(tree), ", "))
		}
	}
}

func TestOptionalArchiveIsNeverAnError(t *testing.T) {
	good := file("good.jar", zipOf(t, file("x", "1")))
	layered := zipOf(t, file("zeros", strings.Repeat("\x00", 9<<20)))
	layered = zipOf(t, file("1.jar", layered), file("2.jar", layered), file("3.jar", layered), file("4.jar", layered))
	for reason, content := range map[string]string{
		"cut short":                   good.content[:60],
		"x: it is encrypted":          rawZip(t, zip.FileHeader{Name: "x", Flags: 1}),
		"no archive":                  "version https://git-lfs.github.com/spec/v1\n",
		"a: passes the limit":         rawZip(t, zip.FileHeader{Name: "a", UncompressedSize64: 1 << 30}),
		"zeros: passes the limit":     compress(t, "gzip", hugeHeader(t)),
		"for an archive of this size": layered,
		"--max-expression-depth":      zipOf(t, file("a.c", "// SPDX-License-"+"Identifier: "+strings.Repeat("(", 99)+"MIT\n")),
	} {
		for _, path := range containers(t, file("bad.jar", content), good) {
			tree := scanPath(t, path, Options{Open: PackageArchives})
			wantEqual(t, reason, []string{"bad.jar closed", "good.jar open"}, states(tree))
			if wantWarnings(t, tree, reason); !strings.Contains(tree.Files[0].Closed.Reason, reason) {
				t.Errorf("got the reason %q, want one with %q", tree.Files[0].Closed.Reason, reason)
			}
		}
	}
}

func TestBombDoesNotCloseTheArchiveAroundIt(t *testing.T) {
	bomb := rawZip(t, zip.FileHeader{Name: "a", UncompressedSize64: 30 << 20}, zip.FileHeader{Name: "b", UncompressedSize64: 30 << 20})
	war := zipOf(t, file("a.jar", bomb), file("b.jar", bomb), file("c.jar", zipOf(t, file("x", "1"))))
	for _, limits := range []Limits{{}, {UnpackedBytes: 1 << 20}} {
		tree := scanPath(t, treeOf(t, file("w.war", war)), Options{Open: PackageArchives, Limits: limits})
		wantEqual(t, "states", []string{"w.war open", "w.war/a.jar closed", "w.war/b.jar closed", "w.war/c.jar open"}, states(tree))
	}
}

func TestOptionalArchivesThatPassALimitTogether(t *testing.T) {
	var entries []entry
	var want []string
	for i := range 9 {
		name := fmt.Sprint(i, "/a.jar")
		entries, want = append(entries, file(name, zipOf(t, file("x", strings.Repeat("x", 1000*i))))), append(want, name+" closed")
	}
	for _, path := range containers(t, entries...) {
		for _, jobs := range []int{1, 4} {
			tree := scanPath(t, path, Options{Open: PackageArchives, Jobs: jobs, Limits: Limits{UnpackedBytes: 35_999}})
			wantEqual(t, "states", want, states(tree))
			wantWarnings(t, tree, "together pass a limit")
			wantWarnings(t, scanPath(t, path, Options{Open: PackageArchives, Jobs: jobs, Limits: Limits{UnpackedBytes: 36_000}}))
		}
	}
}

func TestCompressedFilesAreSearched(t *testing.T) {
	tagged := "// SPDX-License-" + "Identifier: GPL-3.0-only\n"
	large := file("large.c.gz", compress(t, "gzip", fmt.Sprintf("%x\n", noise(2*chunkBytes))+tagged))
	entries := []entry{
		large, file("small.c.xz", compress(t, "xz", tagged)),
		file("x/binary.gz", compress(t, "gzip", "\x00\x01\x02")), file("x/cut.txt.gz", large.content[:100_000]),
		file("x/in.zip.gz", compress(t, "gzip", zipOf(t, file("x", "1")))),
	}
	o := Options{Open: AllArchives}
	files := scanPath(t, saved(t, large.name, large.content), o).Files
	for _, path := range containers(t, entries...) {
		tree := scanPath(t, path, o)
		wantFiles(t, tree, entries...)
		wantEqual(t, "states", []string{"x/cut.txt.gz closed", "x/in.zip.gz closed"}, states(tree))
		files = append(files, tree.Files[:2]...)
	}
	for _, f := range files {
		if len(f.Detected.Licenses) != 1 || f.Closed != nil {
			t.Errorf("%s: got %+v", f.Name, f.Detected)
		}
	}
}

func TestJarWithAStartScriptInAStream(t *testing.T) {
	large := file("large", noise(2*chunkBytes))
	for _, path := range containers(t, file("app.jar", "#!/bin/sh\nexec java -jar $0\n"+zipOf(t, large))) {
		tree := scanPath(t, path, Options{Open: PackageArchives})
		wantEqual(t, path, []string{"app.jar open"}, states(tree))
	}
}

func TestBombOfManySmallParts(t *testing.T) {
	for name, c := range map[string]struct {
		part  string
		count int
	}{
		"compressed texts": {compress(t, "zstd", strings.Repeat("a", 3<<20)), 12},
		"padded tars":      {compress(t, "zstd", tarOf(t, file("a", ""))+strings.Repeat("\x00", 3<<20)), 12},
		"empty archives":   {zipOf(t), 2100},
	} {
		var parts []entry
		for i := range c.count {
			parts = append(parts, file(fmt.Sprint(i), c.part))
		}
		tree := scanPath(t, treeOf(t, file("bomb.tzst", compress(t, "zstd", tarOf(t, parts...)))), Options{Open: AllArchives})
		wantEqual(t, name, []string{"bomb.tzst closed"}, states(tree))
		wantWarnings(t, tree, "--max-unpacked-bytes")
	}
}

func TestInputThatCannotBeOpened(t *testing.T) {
	for name, content := range map[string]string{"p.rar": "Rar!\x1a\x07\x01\x00", "p.jar": "<html>", "p.tar.lz": "LZIP\x01"} {
		tree := scanPath(t, saved(t, name, content), Options{Open: AllArchives})
		if wantEqual(t, "states", []string{name + " closed"}, states(tree)); tree.Kind != SingleFile || tree.Files[0].Closed.Compressed {
			t.Errorf("%s: got %+v", name, tree)
		}
	}
}

func TestPlainFileOption(t *testing.T) {
	cut := file("p.zip", zipOf(t, file("x", "1"))[:40])
	tree := scanPath(t, saved(t, cut.name, cut.content), Options{PlainFile: true})
	wantFiles(t, tree, cut)
	wantWarnings(t, tree)
}
