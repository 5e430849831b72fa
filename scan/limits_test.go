// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestEachLimit(t *testing.T) {
	entries := []entry{
		file(gitIgnoreName, "0123456789"), file("a-long-name.c", "// SPDX-License-"+"Identifier: (((MIT)))\n"),
		file("in.tar.xz", compress(t, "xz", tarOf(t, file("in.zip", zipOf(t, file("x", strings.Repeat("x", 50_000))))))),
	}
	for _, path := range containers(t, entries...) {
		o := Options{KeepGoing: true, GitIgnore: true, Nested: 5}
		o.Limits = Limits{UnpackedBytes: 52_000, Entries: 5, Nesting: 5, NameBytes: 13, WindowBytes: 1 << 20, ParseBytes: 10, ExpressionDepth: 4}
		wantFiles(t, scanPath(t, path, o), entries...)
		for flag, limits := range map[string]Limits{
			"max-unpacked-bytes": {UnpackedBytes: 50_000}, "max-entries": {Entries: 4}, "max-nesting": {Nesting: 2},
			"max-name-bytes": {NameBytes: 12}, "max-window-bytes": {WindowBytes: 1 << 10}, "max-parse-bytes": {ParseBytes: 9},
			"max-expression-depth": {ExpressionDepth: 2},
		} {
			o.Limits = limits
			_, err := Path(t.Context(), path, o)
			wantLimit(t, err, flag)
			wantError(t, err, path)
		}
	}
}

func TestLongFieldIsCut(t *testing.T) {
	root := treeOf(t, file("a.c", "// SPDX-FileCopyrightText: 2020 "+strings.Repeat("Example ", 50)+"\n"))
	length := func(limit int64) int {
		return len(scanPath(t, root, Options{Limits: Limits{FieldBytes: limit}}).Files[0].Detected.Copyrights[0].Text)
	}
	if cut, whole := length(100), length(0); cut >= whole {
		t.Errorf("kept %d of %d bytes", cut, whole)
	}
}

func TestContentPastTheLimitIsNotKept(t *testing.T) {
	tree := scanPath(t, treeOf(t, file("a", "123"), file("b", "1234")), Options{Keep: keepAll, Limits: Limits{ParseBytes: 3}})
	if string(tree.Files[0].Content) != "123" || tree.Files[1].Content != nil {
		t.Errorf("kept %q and %q", tree.Files[0].Content, tree.Files[1].Content)
	}
}

func TestLongNamesCountAsSeveralEntries(t *testing.T) {
	_, err := Reader(t.Context(), strings.NewReader(tarOf(t, file(strings.Repeat("d/", 1000)+"f", ""))), Options{Limits: Limits{Entries: 5}})
	wantLimit(t, err, "max-entries")
}

// hugeHeader returns the header of a member of 64 GiB.
func hugeHeader(t *testing.T) string {
	header := []byte(tarOf(t, file("zeros", ""))[:512])
	copy(header[124:], "777777777777")
	return withChecksum(string(header))
}

// withChecksum mends a tar header that was changed.
func withChecksum(changed string) string {
	header := []byte(changed)
	copy(header[148:], "        ")
	sum := 0
	for _, b := range header {
		sum += int(b)
	}
	copy(header[148:], fmt.Sprintf("%06o\x00", sum))
	return string(header)
}

// These would take minutes if they were not refused by their headers.
func TestBombs(t *testing.T) {
	zeros := compress(t, "gzip", strings.Repeat("\x00", 16<<20))
	for name, content := range map[string]string{
		"bomb.tgz":   compress(t, "gzip", hugeHeader(t)) + strings.Repeat(zeros, 100),
		"bomb.zip":   rawZip(t, zip.FileHeader{Name: "a", UncompressedSize64: 3 << 30}, zip.FileHeader{Name: "b", UncompressedSize64: 3 << 30}),
		"sparse.tgz": testdata(t, "huge-sparse.tar.gz"),
	} {
		o := Options{KeepGoing: true, Nested: 1}
		_, err := Path(t.Context(), saved(t, name, content), o)
		wantLimit(t, err, "max-unpacked-bytes")
		_, err = Reader(t.Context(), strings.NewReader(content), o)
		wantLimit(t, err, "max-unpacked-bytes")
		for _, path := range containers(t, file(name, content)) {
			_, err = Path(t.Context(), path, o)
			wantLimit(t, err, "max-unpacked-bytes")
			// Unopened, a bomb is a file like any other.
			wantFiles(t, scanPath(t, path, Options{}), file(name, content))
			wantFiles(t, scanPath(t, path, Options{Nested: 1, Exclude: []string{name}}))
		}
	}
}

func TestSmallArchiveWithVeryManyEntries(t *testing.T) {
	bomb := "x"
	for _, count := range []int{1000, 1000} {
		var copies []entry
		for i := range count {
			copies = append(copies, file(fmt.Sprint(i), bomb))
		}
		bomb = compress(t, "zstd", tarOf(t, copies...))
	}
	_, err := Reader(t.Context(), strings.NewReader(bomb), Options{Nested: 9, HashOnly: true})
	wantLimit(t, err, "max-entries")
	wantError(t, err, "100000 nested entries")
}

func TestBombOutsideAnyMember(t *testing.T) {
	archive := compress(t, "gzip", tarOf(t, file("a", "1"))+strings.Repeat("\x00", 8<<20))
	_, err := Reader(t.Context(), strings.NewReader(archive), Options{Limits: Limits{UnpackedBytes: 1 << 20}})
	wantLimit(t, err, "max-unpacked-bytes")
}

func TestRefusalDoesNotWaitForTheRestOfAStream(t *testing.T) {
	s := scannerFor(t, Options{Limits: Limits{UnpackedBytes: 1 << 30}})
	s.heldBytes = 1
	_, err := s.reader(io.MultiReader(strings.NewReader(hugeHeader(t)+noise(chunkBytes)), iotest.ErrReader(io.ErrClosedPipe)))
	wantLimit(t, err, "max-unpacked-bytes")
}

func TestEndlessNesting(t *testing.T) {
	zipped, gzipped := "x", tarOf(t)
	for range DefaultLimits().Nesting + 1 {
		zipped, gzipped = zipOf(t, file("r.zip", zipped)), compress(t, "gzip", gzipped)
	}
	for _, content := range []string{zipped, gzipped} {
		_, err := Reader(t.Context(), strings.NewReader(content), Options{Nested: 1000})
		wantLimit(t, err, "max-nesting")
	}
}

func TestZipThatContainsItself(t *testing.T) {
	quine := testdata(t, "self.zip")
	_, err := Reader(t.Context(), strings.NewReader(quine), Options{Nested: 1000})
	wantLimit(t, err, "max-nesting")
	wantFiles(t, scanBytes(t, quine, Options{Nested: 2}).Files[0].Nested.Files[0].Nested, file("r.zip", quine))
}

func TestHardLinksDoNotMultiplyANestedTreeForFree(t *testing.T) {
	var files []entry
	links := []entry{file("lib/in.zip", "")}
	for i := range 50 {
		files, links = append(files, file(fmt.Sprint(i), "")), append(links, hardlink(fmt.Sprint(i), "lib/in.zip"))
	}
	links[0].content = zipOf(t, files...)
	o := Options{Nested: 1, Limits: Limits{Entries: 500}}
	_, err := scanStream(t, tarOf(t, links...), o)
	wantLimit(t, err, "max-entries")
	_, err = Reader(t.Context(), strings.NewReader(tarOf(t, links...)), o)
	wantLimit(t, err, "max-entries")
}

func TestWarningsAreBounded(t *testing.T) {
	var entries []entry
	for i := range maxWarnings + 50 {
		entries = append(entries, file(fmt.Sprint("/", i), ""))
	}
	warnings := scanBytes(t, tarOf(t, entries...), Options{}).Warnings
	wantEqual(t, "last warnings", []string{"50 more warnings are not shown"}, warnings[maxWarnings:])
	warnings = scanPath(t, treeOf(t, file("p.crate", tarOf(t, entries...))), Options{Open: PackageArchives}).Warnings
	if len(warnings) != maxOptionalWarnings+1 {
		t.Errorf("of an optional archive, got %q", warnings)
	}
}
