// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package binarytext

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/andybalholm/brotli"
)

func extract(data []byte, step int) (string, error) {
	e := For(data)
	if e == nil {
		return "", nil
	}
	var text []byte
	for part := range slices.Chunk(data, step) {
		text = e.Append(text, part)
	}
	text, err := e.Flush(text)
	return string(text), err
}

const program = "\x7fELF\x02\x00_ZN3pad4fillEv\x00AWAVAUATSH\x89\xfb a b\x00usage: %s FILE\n\x00\x90\x90Use it under the MIT\x00License.\x00the very end"

func TestStringsWithSeveralWordsAreKept(t *testing.T) {
	const want = "usage: %s FILE\n\nUse it under the MIT\nLicense.\nthe very end\n"
	for step := 1; step <= len(program); step++ {
		if got, _ := extract([]byte(program), step); got != want {
			t.Fatalf("in parts of %d: got %q", step, got)
		}
	}
}

func put(data []byte, values ...any) []byte {
	for _, v := range values {
		if text, ok := v.(string); ok {
			v = []byte(text)
		}
		data, _ = binary.Append(data, binary.BigEndian, v)
	}
	return data
}

// nameTable has a family's name, and a license for the Macintosh and for Windows.
func nameTable() []byte {
	wide := put(nil, utf16.Encode([]rune("Free for all ©")))
	narrow := "Free for all \xa9"
	table := put(nil, []uint16{0, 3, 6 + 3*12})
	table = put(table, []uint16{1, 0, 0, 1, 4, 0})
	table = put(table, []uint16{1, 0, 0, 13, uint16(len(narrow)), 4})
	table = put(table, []uint16{3, 1, 0x409, 13, uint16(len(wide)), uint16(4 + len(narrow))})
	return put(table, "Sans", narrow, wide)
}

// fonts have a table of glyphs before that of names.
func fonts(glyphBytes int) map[string][]byte {
	names := nameTable()
	glyphs := make([]byte, glyphBytes)
	size := uint32(len(names))
	openType := func(start int) []byte {
		at := uint32(start + 12 + 2*16)
		return put(nil, "OTTO", []uint16{2, 0, 0, 0},
			"CFF ", []uint32{0, at, uint32(glyphBytes)}, "name", []uint32{0, at + uint32(glyphBytes), size}, glyphs, names)
	}
	var deflated, packed bytes.Buffer
	padded := append(slices.Clone(names), make([]byte, 200)...)
	z := zlib.NewWriter(&deflated)
	_, _ = z.Write(padded)
	_ = z.Close()
	b := brotli.NewWriter(&packed)
	_, _ = b.Write(slices.Concat(glyphs, names))
	_ = b.Close()
	glyphSize := []byte{byte(glyphBytes>>14) | 0x80, byte(glyphBytes>>7) | 0x80, byte(glyphBytes) & 0x7f}
	return map[string][]byte{
		"otf": openType(0),
		"ttc": put(nil, "ttcf", []uint32{0x10000, 1, 16}, openType(16)),
		"woff": put(nil, "wOFFOTTO", uint32(0), uint16(1), make([]byte, 30),
			"name", []uint32{uint32(64 + glyphBytes), uint32(deflated.Len()), uint32(len(padded)), 0}, glyphs, deflated.Bytes()),
		// The glyphs are transformed, so their entry has two sizes.
		"woff2": put(nil, "wOF2OTTO", uint32(0), uint16(2), make([]byte, 6), uint32(packed.Len()), make([]byte, 24),
			[]byte{10, 99}, glyphSize, []byte{5, byte(size)}, packed.Bytes()),
	}
}

func TestTheLicenseFieldOfEachFormat(t *testing.T) {
	for format, font := range fonts(3 * directoryBytes) {
		for _, step := range []int{5, 4096, len(font)} {
			if got, err := extract(font, step); got != "Free for all ©\n\n" || err != nil {
				t.Errorf("%s in parts of %d: got %q, %v", format, step, got, err)
			}
		}
		if got, err := extract(font[:len(font)-9], 4096); err == nil {
			t.Errorf("a cut %s gives %q and no error", format, got)
		}
	}
}

func TestOtherFilesHaveNoExtractor(t *testing.T) {
	for _, head := range []string{"", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "\xca\xfe\xba\xbe\x00\x00\x00\x3d", "\x00\x01\x00\x00" + strings.Repeat("\x01", 20)} {
		if For([]byte(head)) != nil {
			t.Errorf("%q has one", head)
		}
	}
}

func FuzzExtract(f *testing.F) {
	f.Add([]byte(program), uint8(3))
	for _, font := range fonts(10) {
		f.Add(font, uint8(3))
	}
	f.Fuzz(func(t *testing.T, data []byte, step uint8) {
		whole, _ := extract(data, len(data)+1)
		if inParts, _ := extract(data, int(step)+1); inParts != whole {
			t.Errorf("%q at once, but %q in parts", whole, inParts)
		}
	})
}
