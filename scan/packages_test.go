// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"
)

// packages has the format of each sample. testdata/packages.sh makes them.
var packages = map[string]string{
	"gzip.deb": "deb", "xz.deb": "deb", "zstd.deb": "deb",
	"gz.rpm": "rpm", "xz.rpm": "rpm", "zst.rpm": "rpm", "lz.rpm": "rpm",
	"solid.7z": "7z", "ppmd.7z": "7z", "stored.7z": "7z",
}

func wantSample(t *testing.T, tree *Tree, format string) {
	t.Helper()
	var lines strings.Builder
	for i := range 3000 {
		fmt.Fprintln(&lines, i+1)
	}
	want := []entry{file("opt/w/a", "one\n"), file("opt/w/b", "one\n"), file("opt/w/empty", ""), file("opt/w/empty2", ""), file("opt/w/lines", lines.String())}
	if format == "deb" {
		const control = "Package: w\nVersion: 1.2-3\nArchitecture: all\nMaintainer: Example <w@example.test>\nDescription: A sample\n"
		want = slices.Insert(want, 0, file("DEBIAN/control", control))
	}
	wantFiles(t, tree, want...)
	wantOmitted(t, tree, Omission{"opt/w/link", Symlink, "a"})
	wantWarnings(t, tree)
	hasHeader := strings.HasPrefix(string(tree.Header), "\x8e\xad\xe8\x01") && strings.Contains(string(tree.Header), "A sample")
	if tree.Format != format || hasHeader != (format == "rpm") {
		t.Errorf("got the format %q and a header of %d bytes", tree.Format, len(tree.Header))
	}
}

func TestPackagesOfOtherPrograms(t *testing.T) {
	for name, format := range packages {
		t.Run(name, func(t *testing.T) {
			content := testdata(t, name)
			streamed, err := scanStream(t, content, Options{})
			check(t, err)
			trees := []*Tree{streamed, scanPath(t, "testdata/"+name, Options{})}
			for _, path := range containers(t, file(name, content)) {
				trees = append(trees, scanPath(t, path, Options{Open: AllArchives}).Files[0].Nested)
				if f := scanPath(t, path, Options{Open: PackageArchives}).Files[0]; (f.Nested == nil) != (format == "7z") {
					t.Errorf("%s: as a package archive, got %+v", path, f)
				}
			}
			for _, tree := range trees {
				wantSample(t, tree, format)
				wantEqual(t, "own checksums", checksumsOf(content), tree.Checksums)
			}
		})
	}
}

func TestLimitsHoldForPackages(t *testing.T) {
	for name, format := range packages {
		cases := map[string]Limits{"max-unpacked-bytes": {UnpackedBytes: 10_000}, "max-entries": {Entries: 4}, "max-name-bytes": {NameBytes: 10}}
		if format != "7z" {
			cases["max-nesting"] = Limits{Nesting: 2}
		}
		if format != "deb" {
			cases["max-parse-bytes"] = Limits{ParseBytes: 100}
		}
		if !strings.HasPrefix(name, "gz") {
			cases["max-window-bytes"] = Limits{WindowBytes: 1 << 10}
		}
		for flag, limits := range cases {
			t.Run(name+" "+flag, func(t *testing.T) {
				_, err := Path(t.Context(), "testdata/"+name, Options{Limits: limits, KeepGoing: true})
				wantLimit(t, err, flag)
			})
		}
	}
}

func TestDamagedPackages(t *testing.T) {
	for name := range packages {
		whole := testdata(t, name)
		for _, cut := range []int{30, 100, len(whole) / 2, len(whole) - 2} {
			_, err := Path(t.Context(), saved(t, name, whole[:cut]), Options{})
			wantError(t, err, name, "cut short")
		}
		_, err := Path(t.Context(), saved(t, name, flipped(whole, len(whole)-1000)), Options{})
		wantError(t, err, name, "damaged")
	}
	stored := testdata(t, "stored.7z")
	tree := scanBytes(t, flipped(stored, strings.Index(stored, "2999")), Options{KeepGoing: true})
	if slices.ContainsFunc(tree.Files, func(f *File) bool { return f.Name == "opt/w/lines" }) {
		t.Error("a member with a wrong checksum is listed")
	}
}

func TestSevenZipThatCannotBeOpened(t *testing.T) {
	for name, cause := range map[string]string{"encrypted.7z": "encrypted", "encrypted-names.7z": "encrypted", "deflate64.7z": "method 040109"} {
		_, err := Path(t.Context(), "testdata/"+name, Options{})
		wantError(t, err, name, cause)
	}
}

// sevenZipOf returns an archive that has only a header.
func sevenZipOf(header string) string {
	le := binary.LittleEndian
	start := le.AppendUint32(le.AppendUint64(make([]byte, 8), uint64(len(header))), crc32.ChecksumIEEE([]byte(header)))
	return string(le.AppendUint32([]byte("7z\xbc\xaf\x27\x1c\x00\x04"), crc32.ChecksumIEEE(start))) + string(start) + header
}

func TestSevenZipHeaderThatClaimsTooMuch(t *testing.T) {
	wantFiles(t, scanBytes(t, sevenZipOf(""), Options{}))
	const billions, block = "\xf0\xff\xff\xff\xff", "\x07\x0b\x01\x00\x01\x01\x00\x0c\x01\x00"
	for _, header := range []string{
		"\x01\x05" + billions,                                       // files
		"\x01\x04\x06\x00" + billions + "\x0a\x01",                  // packed streams
		"\x01\x04\x07\x0b\x01\x00\x01\x21\x21" + billions,           // a coder's properties
		"\x01\x04" + block + "\x08\x0d" + billions + "\x09\x00\x00", // members of a block
	} {
		_, err := Reader(t.Context(), strings.NewReader(sevenZipOf(header)), Options{})
		wantError(t, err, "a header is not valid")
	}
}

func TestAlpinePackage(t *testing.T) {
	// abuild joins three gzip streams, of which only the last tar has an end mark.
	part := func(e entry) string {
		content := tarOf(t, e)
		return compress(t, "gzip", content[:len(content)-1024])
	}
	entries := []entry{file(".PKGINFO", "pkgname = w\n"), file(".SIGN.RSA.key.pub", "1"), file("usr/bin/w", "2")}
	apk := part(entries[1]) + part(entries[0]) + compress(t, "gzip", tarOf(t, entries[2]))
	wantFiles(t, scanPath(t, treeOf(t, file("w.apk", apk)), Options{Open: PackageArchives}).Files[0].Nested, entries...)
}

// FuzzSevenZipHeader mends the checksums that would keep FuzzReader out of a header.
func FuzzSevenZipHeader(f *testing.F) {
	plain := testdata(f, "ppmd.7z")
	f.Add(plain[32+binary.LittleEndian.Uint64([]byte(plain[12:20])):])
	f.Fuzz(func(t *testing.T, header string) {
		if tree, err := Reader(t.Context(), strings.NewReader(sevenZipOf(header)), fuzzOptions()); err == nil && tree.Format != "7z" {
			t.Errorf("got %+v", tree)
		}
	})
}
