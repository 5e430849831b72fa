// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/tar"
	"encoding/binary"
	"math/rand/v2"
	"strings"
	"testing"
)

func noise(size int) string {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

func flipped(content string, at int) string {
	data := []byte(content)
	data[at] ^= 0x55
	return string(data)
}

// testdata/README.md says how these were made.
func TestTarsOfOtherPrograms(t *testing.T) {
	holes := file("holes", strings.Repeat("\x00", 1<<20)+"middle"+strings.Repeat("\x00", 1<<20-6))
	for _, name := range []string{"gnu-sparse.tar.bz2", "pax-sparse.tar.xz", "v7.tar.zst"} {
		tree := scanPath(t, "testdata/"+name, Options{})
		wantFiles(t, tree, file("a", "one\n"), file("b", "one\n"), holes)
		wantWarnings(t, tree)
		if tree.Kind != Archive || tree.Name != name {
			t.Errorf("got kind %d and name %q", tree.Kind, tree.Name)
		}
	}
}

func TestTarMembers(t *testing.T) {
	tree := scanBytes(t, tarOf(t,
		dir("./"), dir("d/"), dir("d/"), file("./d//./f", "old"), hardlink("was", "d/f"), file("d/f", "new"),
		file("gone", "1"), symlink("gone", "d"), hardlink("also", "./gone"), entry{"pipe", "", tar.TypeFifo},
		file(".git/x", "2"), hardlink("out", ".git/x")), Options{})
	wantFiles(t, tree, file("d/f", "new"), file("out", "2"), file("was", "old"))
	wantOmitted(t, tree, Omission{".git/", VersionControl, ""}, Omission{"also", Symlink, "d"}, Omission{"gone", Symlink, "d"}, Omission{"pipe", Special, ""})
	wantWarnings(t, tree, "d/f: the archive has more than one", "gone: the archive has more than one")
}

func TestHardLinkToNothing(t *testing.T) {
	archive := tarOf(t, hardlink("a", "/etc/passwd"), file("b", "1"))
	_, err := Reader(t.Context(), strings.NewReader(archive), Options{})
	wantError(t, err, "a: it is a hard link to /etc/passwd")
	wantFiles(t, scanBytes(t, archive, Options{KeepGoing: true}), file("b", "1"))
}

func TestSolarisExtendedHeader(t *testing.T) {
	long := file(strings.Repeat("long", 40)+"é", "1")
	pax := tarOf(t, long)
	solaris := withChecksum(pax[:156]+"X"+pax[157:512]) + pax[512:]
	// Content that looks like such a header stays as it is.
	inner := file("inner", solaris[:512])
	tree := scanBytes(t, solaris[:len(solaris)-1024]+tarOf(t, inner), Options{})
	wantFiles(t, tree, inner, long)
}

func TestZstdThatStartsWithSkippableFrames(t *testing.T) {
	for _, size := range []int{0, 4, 9, 100_000} {
		frame := string(binary.LittleEndian.AppendUint32([]byte("\x5e\x2a\x4d\x18"), uint32(size))) + noise(size)
		wantFiles(t, scanBytes(t, frame+frame+compress(t, "zstd", tarOf(t, file("a", "1"))), Options{}), file("a", "1"))
	}
}

func TestNamesOutsideTheRoot(t *testing.T) {
	entries := []entry{file("../x", "1"), file("/x", "2"), file("x", "3"), file("a/../x", "4"), file("__root__/x", "5"), file(".", "6")}
	for _, archive := range []string{tarOf(t, entries...), zipOf(t, entries...)} {
		tree := scanBytes(t, archive, Options{})
		wantFiles(t, tree, file("__parent__/x", "1"), file("__root__/x", "5"), file("__root__/x~1", "2"),
			file("__unnamed__", "6"), file("a/__parent__/x", "4"), file("x", "3"))
		wantWarnings(t, tree, "../x: ", ".: ", "/x: this name does not lie under the archive's root; listed as __root__/x~1", "a/../x: ")
	}
}

func TestCutArchive(t *testing.T) {
	entries := []entry{file("small", "1"), file("large", noise(2*chunkBytes)), file("last", "2")}
	plain := tarOf(t, entries...)
	archives := map[string]string{"p.tar": plain, "p.zip": zipOf(t, entries...), "p.tbz": testdata(t, "gnu-sparse.tar.bz2")}
	for _, format := range []string{"gzip", "xz", "zstd"} {
		archives["p."+format] = compress(t, format, plain)
	}
	for name, whole := range archives {
		cuts := []int{20, len(whole) / 2, len(whole) - 1}
		if name == "p.tar" { // in a header, after one, in padding, between members, in content, before the end mark
			cuts = []int{300, 512, 600, 1024, 1100, 2000, len(whole) / 2, len(whole) - 1024}
		}
		for _, cut := range cuts {
			path := saved(t, name, whole[:cut])
			_, err := Path(t.Context(), path, Options{})
			wantError(t, err, name, "cut short")
			_, err = scanStream(t, whole[:cut], Options{})
			wantError(t, err, "standard input", "cut short")
			tree := scanPath(t, path, Options{KeepGoing: true})
			if len(tree.Omitted) == 0 || tree.Omitted[0].Name != "" || tree.Omitted[0].Reason != Unreadable || tree.Checksums != checksumsOf(whole[:cut]) {
				t.Errorf("%s cut at %d: got %+v", name, cut, tree)
			}
		}
	}
	tree := scanBytes(t, plain[:len(plain)/2], Options{KeepGoing: true})
	wantFiles(t, tree, file("small", "1"))
	wantOmitted(t, tree,
		Omission{"", Unreadable, "damaged archive, in or after the member large: it is cut short"}, Omission{"large", Unreadable, "it is cut short"})
}

func TestDamagedTar(t *testing.T) {
	plain := tarOf(t, file("a", "1"), file("b", noise(100_000)))
	gzipped, zstded, xzed := compress(t, "gzip", plain), compress(t, "zstd", plain), compress(t, "xz", plain)
	garbled := flipped(compress(t, "gzip", noise(100_000)), 300)
	for name, content := range map[string]string{
		"first-header.tar": flipped(plain, 0), "later-header.tar": flipped(plain, 1024),
		"trailer.tgz": flipped(gzipped, len(gzipped)-6), "trailer.tzst": flipped(zstded, len(zstded)-2),
		"middle.txz": flipped(xzed, len(xzed)/2), "garbled.tgz": garbled,
	} {
		_, err := Path(t.Context(), saved(t, name, content), Options{})
		wantError(t, err, name, "damaged")
	}
}

func TestOddEndsOfATar(t *testing.T) {
	plain := tarOf(t, file("a", "1"))
	for warning, content := range map[string]string{
		"data follows": plain + tarOf(t, file("b", "2")), "lacks its end mark": compress(t, "gzip", plain[:1024]),
	} {
		tree := scanBytes(t, content, Options{})
		wantFiles(t, tree, file("a", "1"))
		wantWarnings(t, tree, warning)
		wantEqual(t, "own checksums", checksumsOf(content), tree.Checksums)
	}
}

func TestRecognition(t *testing.T) {
	a := file("a", "1")
	for _, c := range []struct {
		name, content string
		kind          Kind
		files         int
		warnings      []string
	}{
		{"notes.txt", "hello\n", SingleFile, 1, nil},
		{"empty", "", SingleFile, 1, nil},
		{"zeros", tarOf(t), SingleFile, 1, nil},
		{"recipe", strings.Repeat(" ", 256) + "mustard" + strings.Repeat(" ", 300), SingleFile, 1, nil},
		{"log.gz", compress(t, "gzip", noise(1<<20)), SingleFile, 1, nil},
		{"short.xz", compress(t, "xz", "hello"), SingleFile, 1, nil},
		{"page.zip", "<html>Not found</html>", SingleFile, 1, []string{"in spite of its name"}},
		{"p.rar", "Rar!\x1a\x07\x01\x00", SingleFile, 1, []string{"RAR format is not opened"}},
		{"empty.tar", tarOf(t), Archive, 0, nil},
		{"empty.tgz", compress(t, "gzip", tarOf(t)), Archive, 0, nil},
		{"empty.zip", zipOf(t), Archive, 0, nil},
		{"twice", compress(t, "gzip", compress(t, "zstd", tarOf(t, a))), Archive, 1, nil},
		{"odd-member", tarOf(t, file("PK\x03\x04", "1"), a), Archive, 2, nil},
		{"runnable.jar", "#!/bin/sh\nexec java -jar $0\n" + zipOf(t, a, file("b", "")), Archive, 2, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := scanPath(t, saved(t, c.name, c.content), Options{})
			if tree.Kind != c.kind || len(tree.Files) != c.files || tree.Checksums != checksumsOf(c.content) {
				t.Errorf("got %+v", tree)
			}
			if wantWarnings(t, tree, c.warnings...); c.kind == SingleFile {
				wantFiles(t, tree, file(c.name, c.content))
			}
		})
	}
}

func TestPlainStream(t *testing.T) {
	for _, size := range []int{0, 5, chunkBytes, 3*chunkBytes + 1} {
		content := noise(size)
		tree, err := scanStream(t, content, Options{Keep: keepAll})
		check(t, err)
		if wantFiles(t, tree, file("stdin", content)); tree.Name != "" || string(tree.Files[0].Content) != content {
			t.Errorf("%d bytes: wrong name or content", size)
		}
	}
}
