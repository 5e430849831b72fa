// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"
	"testing"
)

// rawZip writes each header as it is, with the content "x" stored.
func rawZip(t testing.TB, headers ...zip.FileHeader) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	for _, h := range headers {
		h.CompressedSize64, h.CRC32 = 1, h.CRC32^crc32.ChecksumIEEE([]byte("x"))
		h.UncompressedSize64++
		member, err := w.CreateRaw(&h)
		check(t, err)
		_, err = io.WriteString(member, "x")
		check(t, err)
	}
	check(t, w.Close())
	return out.String()
}

func TestZipNames(t *testing.T) {
	const unix = 3 << 8
	unicode := append(binary.LittleEndian.AppendUint32([]byte{0x75, 0x70, 7, 0, 1}, crc32.ChecksumIEEE([]byte("?"))), "я"...)
	for _, c := range []struct {
		header         zip.FileHeader
		encoding, want string
	}{
		{zip.FileHeader{Name: "caf\x82"}, "", "café"},
		{zip.FileHeader{Name: "café"}, "cp866", "café"},
		{zip.FileHeader{Name: "\xef"}, "CP866", "я"},
		{zip.FileHeader{Name: "\xe9"}, "cp1252", "é"},
		{zip.FileHeader{Name: "\x95\\\\a"}, "cp932", "表/a"},
		{zip.FileHeader{Name: "\xff\xff"}, "shift_jis", "\xff\xff"},
		{zip.FileHeader{Name: `a\b`}, "", "a/b"},
		{zip.FileHeader{Name: `a\b`, CreatorVersion: unix}, "", `a\b`},
		{zip.FileHeader{Name: "?", Extra: unicode}, "", "я"},
		{zip.FileHeader{Name: "renamed", Extra: unicode}, "", "renamed"},
	} {
		wantFiles(t, scanBytes(t, rawZip(t, c.header), Options{ZipEncoding: c.encoding}), file(c.want, "x"))
	}
}

func TestZipMethods(t *testing.T) {
	text := strings.Repeat("one\n", 100)
	wantFiles(t, scanPath(t, "testdata/methods.zip", Options{}), file("bzip2", text), file("deflate", text), file("lzma", text), file("store", text))
}

func TestUnreadableZipMembers(t *testing.T) {
	for cause, header := range map[string]zip.FileHeader{
		"encrypted": {Flags: 1}, "Deflate64": {Method: 9}, "method 98": {Method: 98},
		"checksum is wrong": {CRC32: 1}, "cut short": {UncompressedSize64: 5}, "longer than": {UncompressedSize64: 1<<64 - 1},
		"damaged member": {Method: zip.Deflate},
	} {
		header.Name = "bad"
		archive := rawZip(t, header, zip.FileHeader{Name: "good"})
		_, err := Path(t.Context(), saved(t, "p.zip", archive), Options{})
		wantError(t, err, "p.zip: bad: ", cause)
		_, err = scanStream(t, archive, Options{})
		wantError(t, err, "standard input: bad: ", cause)
		tree := scanBytes(t, archive, Options{KeepGoing: true})
		if wantFiles(t, tree, file("good", "x")); len(tree.Omitted) != 1 || !strings.Contains(tree.Omitted[0].Detail, cause) {
			t.Errorf("%s: got %+v", cause, tree.Omitted)
		}
		wantFiles(t, scanBytes(t, archive, Options{Exclude: []string{"bad"}}), file("good", "x"))
	}
}

func TestRepeatedZipMember(t *testing.T) {
	tree := scanBytes(t, zipOf(t, file("f", "old"), file("./f", "new")), Options{})
	wantFiles(t, tree, file("f", "new"))
	wantWarnings(t, tree, "more than one")
}

func TestOverlappingZipMembers(t *testing.T) {
	archive := []byte(rawZip(t, zip.FileHeader{Name: "a"}, zip.FileHeader{Name: "b"}))
	const offsetAt = 42
	binary.LittleEndian.PutUint32(archive[strings.LastIndex(string(archive), "PK\x01\x02")+offsetAt:], 0)
	_, err := Reader(t.Context(), strings.NewReader(string(archive)), Options{})
	wantError(t, err, "a and b overlap")
}
