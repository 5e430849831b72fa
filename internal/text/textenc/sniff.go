// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package textenc turns text, however it was saved, into UTF-8 with \n line
// ends, and makes scanned text safe to show.
package textenc

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode"
	"unicode/utf8"

	vectorutf8 "github.com/segmentio/asm/utf8"

	"github.com/spdxgen/spdxgen/internal/text/byteclass"
)

// Encoding is the way in which a file stores its characters.
type Encoding uint8

// The encodings. There is none for Windows-1252: in [UTF8], each byte that is
// no part of a valid sequence is read as Windows-1252. So no choice has to be
// made for a whole file, which a stream could not make, and a file that was
// edited in both encodings comes out right.
const (
	Binary Encoding = iota // not text
	UTF8
	UTF16LE
	UTF16BE
	UTF32LE
	UTF32BE
)

// HeadBytes is how much of a file [Sniff] looks at.
const HeadBytes = 4096

const utf8Mark = "\xef\xbb\xbf"

// marks are the byte-order marks, each before any that it starts with.
var marks = []struct {
	bytes    string
	encoding Encoding
}{
	{"\xff\xfe\x00\x00", UTF32LE},
	{"\x00\x00\xfe\xff", UTF32BE},
	{"\xff\xfe", UTF16LE},
	{"\xfe\xff", UTF16BE},
}

// Sniff returns the encoding of the file that starts with head. It reads at
// most [HeadBytes]. A few control bytes do not make text a binary.
//
// clean says that head is UTF-8 with no NUL, which few binary formats are.
func Sniff(head []byte) (encoding Encoding, clean bool) {
	head = head[:min(len(head), HeadBytes)]
	traits := byteclass.Classify(head)
	if traits&byteclass.NUL == 0 && (traits&byteclass.NonASCII == 0 || vectorutf8.Valid(head[:wholeRunes(head)])) {
		return UTF8, true
	}
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark.bytes)) && readsAsText(head, mark.encoding) {
			return mark.encoding, false
		}
	}
	if wide := unmarkedUTF16(head); wide != Binary && readsAsText(head, wide) {
		return wide, false
	}
	if !hasManyControls(head) && readsAsText(head, UTF8) {
		return UTF8, false
	}
	return Binary, false
}

// unmarkedUTF16 tells UTF-16 by its zero bytes. In any script the spaces and
// line ends have one, always on the same side.
func unmarkedUTF16(head []byte) Encoding {
	var zeros [2]int
	const low7, evenBytes = 0x7f7f7f7f7f7f7f7f, 0x0080008000800080
	rest := head
	for ; len(rest) >= 8; rest = rest[8:] {
		word := binary.LittleEndian.Uint64(rest)
		isZero := ^(word&low7 + low7 | word | low7) // the top bit of each zero byte
		zeros[0] += bits.OnesCount64(isZero & evenBytes)
		zeros[1] += bits.OnesCount64(isZero &^ evenBytes)
	}
	for i, b := range rest {
		if b == 0 {
			zeros[i&1]++
		}
	}
	enough := max(2, len(head)/2/32)
	switch {
	case zeros[1] >= enough && zeros[1] > 8*zeros[0]:
		return UTF16LE
	case zeros[0] >= enough && zeros[0] > 8*zeros[1]:
		return UTF16BE
	}
	return Binary
}

// oddControls has a bit for each control character that text has no use for:
// all but \a to \r, the DOS end mark and the escape.
const oddControls uint64 = 1<<' ' - 1 - (1<<('\r'+1) - 1<<'\a') - 1<<0x1a - 1<<0x1b

// hasManyControls spares most binaries the decoding. Where it is true,
// [readsAsText] is false for UTF-8.
func hasManyControls(head []byte) bool {
	most := len(head)/32 + 3
	for _, b := range bytes.TrimRight(head, "\x00") {
		if most -= int(oddControls >> b & 1); most < 0 {
			return true
		}
	}
	return false
}

// readsAsText says whether head has few characters that text has no use for.
// One in eleven random bytes is such a character.
func readsAsText(head []byte, encoding Encoding) bool {
	var decoder Decoder
	decoder.Reset(encoding)
	text := decoder.Append(make([]byte, 0, len(head)), head)
	// Editors and tape formats pad the end of a text with NULs.
	if unpadded := bytes.TrimRight(text, "\x00"); bytes.HasSuffix(unpadded, []byte("\n")) {
		text = unpadded
	}
	odd, all := 0, 0
	for _, r := range string(text) {
		all++
		switch {
		case r < ' ':
			odd += int(oddControls >> r & 1)
		case r == utf8.RuneError || r > 0xfffd && r <= 0xffff || r >= 0xe000 && unicode.Is(unicode.Co, r):
			odd++
		}
	}
	return odd <= all/32+min(all/8, 3)
}

// Plain says whether decoding would leave the UTF-8 text data as it is.
func Plain(data []byte) bool {
	traits := byteclass.Classify(data)
	return traits&byteclass.CR == 0 && isBareUTF8(data, traits)
}

// isBareUTF8 says whether data, which has the given traits, is UTF-8 without a byte-order mark.
func isBareUTF8(data []byte, traits byteclass.Traits) bool {
	return traits&byteclass.NonASCII == 0 || (vectorutf8.Valid(data) && !bytes.HasPrefix(data, []byte(utf8Mark)))
}

// wholeRunes returns the length of p without a last UTF-8 sequence that is cut short.
func wholeRunes(p []byte) int {
	for i := len(p) - 1; i >= 0 && i > len(p)-utf8.UTFMax; i-- {
		if utf8.RuneStart(p[i]) {
			if !utf8.FullRune(p[i:]) {
				return i
			}
			break
		}
	}
	return len(p)
}
