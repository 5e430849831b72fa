// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package textenc

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/spdxgen/spdxgen/internal/text/byteclass"
)

// Decode returns data as UTF-8 with \n line ends and no byte-order mark. It
// reads UTF-8, UTF-16 with or without a mark, UTF-32 with one, and
// Windows-1252. If nothing has to change, the result is data itself.
func Decode(data []byte) []byte {
	encoding, _ := Sniff(data)
	if encoding <= UTF8 && Plain(data) {
		return data
	}
	var decoder Decoder
	decoder.Reset(encoding)
	return decoder.Flush(decoder.Append(make([]byte, 0, len(data)), data))
}

// Decoder is [Decode] for a stream. The text does not depend on how the input
// is split.
type Decoder struct {
	// MapLines makes the decoder remember where lines start in the input, for
	// [Decoder.InputOffset].
	MapLines bool

	encoding Encoding
	held     []byte // the start of a character whose end is still to come
	returns  int    // carriage returns read and not yet written
	in, out  int64  // bytes decoded, and bytes of text written
	shifts   []shift
}

// shift says that, from the line at offset text on, lines start by bytes later
// in the input than in the text.
type shift struct{ text, by int64 }

// Reset starts a new stream. [Binary] is read as [UTF8].
func (d *Decoder) Reset(encoding Encoding) {
	*d = Decoder{MapLines: d.MapLines, encoding: max(encoding, UTF8), held: d.held[:0], shifts: d.shifts[:0]}
}

// Append appends the text of src, the next part of the input, to dst.
func (d *Decoder) Append(dst, src []byte) []byte {
	for len(d.held) > 0 && len(src) > 0 {
		d.held, src = append(d.held, src[0]), src[1:]
		var rest []byte
		dst, rest = d.characters(dst, d.held, false)
		d.held = append(d.held[:0], rest...)
	}
	// Work in blocks, so that one odd byte does not slow much text.
	const block = 16 << 10
	for len(src) > 0 {
		part := src[:min(len(src), block)]
		rest := part
		if whole := part[:wholeRunes(part)]; d.encoding == UTF8 && d.returns == 0 && isBareUTF8(whole, byteclass.Classify(whole)) {
			var n int
			dst, n = d.lines(dst, whole)
			rest = part[n:]
		}
		dst, rest = d.characters(dst, rest, false)
		if len(part) == len(src) {
			d.held = append(d.held, rest...)
			break
		}
		src = src[len(part)-len(rest):]
	}
	return dst
}

// Flush ends the input, and appends what was held back to dst.
func (d *Decoder) Flush(dst []byte) []byte {
	dst, _ = d.characters(dst, d.held, true)
	d.held = d.held[:0]
	return d.loneReturns(dst, 0)
}

// plain appends text that needs no decoding.
func (d *Decoder) plain(dst, text []byte) []byte {
	if d.MapLines && d.in-d.out != d.lastShift() {
		if i := bytes.IndexByte(text, '\n'); i >= 0 {
			d.shifts = append(d.shifts, shift{d.out + int64(i) + 1, d.in - d.out})
		}
	}
	d.in += int64(len(text))
	d.out += int64(len(text))
	return append(dst, text...)
}

// lines appends valid UTF-8 up to its first carriage return that no line feed
// follows, and returns how many bytes that took.
func (d *Decoder) lines(dst, src []byte) (text []byte, n int) {
	for {
		i := bytes.IndexByte(src[n:], '\r')
		if i < 0 {
			return d.plain(dst, src[n:]), len(src)
		}
		dst = d.plain(dst, src[n:n+i])
		n += i
		if n+1 == len(src) || src[n+1] != '\n' {
			return dst, n
		}
		d.in += 2
		n += 2
		dst = d.newline(dst, d.in)
	}
}

// characters decodes src one character at a time. Unless src is the last of
// the input, rest is a character that it holds only the start of.
func (d *Decoder) characters(dst, src []byte, last bool) (text, rest []byte) {
	for len(src) > 0 {
		if d.encoding == UTF8 && d.returns == 0 {
			n := plainPrefix(src)
			if dst, src = d.plain(dst, src[:n]), src[n:]; len(src) == 0 {
				break
			}
			if len(src) > 1 && src[0] == '\r' && src[1] == '\n' {
				d.in += 2
				dst, src = d.newline(dst, d.in), src[2:]
				continue
			}
			if len(src) >= utf8.UTFMax && src[0] >= utf8.RuneSelf && d.out > 0 {
				dst, src = d.legacy(dst, src)
				continue
			}
		}
		r, size := d.next(src, last)
		if size == 0 {
			break
		}
		src = src[size:]
		switch r {
		case '\r':
			// CR CR LF, left by converting line ends twice, is one line end.
			dst = d.loneReturns(dst, 1)
			d.in += int64(size)
			d.returns++
		case '\n':
			d.returns = 0
			d.in += int64(size)
			dst = d.newline(dst, d.in)
		default:
			dst = d.loneReturns(dst, 0)
			d.in += int64(size)
			if r != '\ufeff' || d.out > 0 {
				n := len(dst)
				dst = utf8.AppendRune(dst, r)
				d.out += int64(len(dst) - n)
			}
		}
	}
	return dst, src
}

// legacy decodes the bytes beyond ASCII at the start of src, which text in an
// older code page is made of. It leaves the last few, which may be cut short.
func (d *Decoder) legacy(dst, src []byte) (text, rest []byte) {
	before, rest := len(dst), src
	for len(rest) >= utf8.UTFMax && rest[0] >= utf8.RuneSelf {
		if rest[0] < 0xc2 || utf8.RuneStart(rest[1]) { // it starts no sequence
			spelled := &windows1252[rest[0]-utf8.RuneSelf]
			dst = append(dst, spelled.bytes[0], spelled.bytes[1], spelled.bytes[2])
			dst = dst[:len(dst)-len(spelled.bytes)+int(spelled.size)]
			rest = rest[1:]
			continue
		}
		r, size := decodeByteOrRune(rest)
		dst, rest = utf8.AppendRune(dst, r), rest[size:]
	}
	d.in += int64(len(src) - len(rest))
	d.out += int64(len(dst) - before)
	return dst, rest
}

// spelling is a character in UTF-8.
type spelling struct {
	bytes [3]byte
	size  uint8
}

// windows1252 has the UTF-8 for each byte beyond ASCII.
var windows1252 = func() (table [utf8.RuneSelf]spelling) {
	for i := range table {
		r := charmap.Windows1252.DecodeByte(byte(utf8.RuneSelf + i))
		table[i].size = uint8(utf8.EncodeRune(table[i].bytes[:], r))
	}
	return table
}()

func decodeByteOrRune(src []byte) (r rune, size int) {
	if r, size = utf8.DecodeRune(src); r == utf8.RuneError && size == 1 {
		r = charmap.Windows1252.DecodeByte(src[0])
	}
	return r, size
}

// plainPrefix returns how many of the first bytes of UTF-8 text need no decoding.
func plainPrefix(text []byte) (n int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for n < len(text) {
		if text[n] >= utf8.RuneSelf {
			r, size := utf8.DecodeRune(text[n:])
			if size == 1 || r == '\ufeff' {
				return n
			}
			n += size
			continue
		}
		if text[n] == '\r' {
			return n
		}
		for n++; len(text)-n >= 8; n += 8 {
			word := binary.LittleEndian.Uint64(text[n:])
			// The lowest bit is that of the first byte which is a return or not ASCII.
			if stops := (word | ((word ^ '\r'*ones) - ones)) & tops; stops != 0 {
				n += bits.TrailingZeros64(stops) / 8
				break
			}
		}
	}
	return n
}

// next returns the first character of src and its size, which is 0 if more
// input is needed.
func (d *Decoder) next(src []byte, last bool) (r rune, size int) {
	var order binary.ByteOrder = binary.LittleEndian
	if d.encoding == UTF16BE || d.encoding == UTF32BE {
		order = binary.BigEndian
	}
	switch unit := d.unit(); {
	case unit == 1:
		if !last && !utf8.FullRune(src) {
			return 0, 0
		}
		return decodeByteOrRune(src)
	case len(src) < unit:
	case unit == 4:
		return rune(order.Uint32(src)), 4 // AppendRune replaces what is out of range
	default:
		if r = rune(order.Uint16(src)); !utf16.IsSurrogate(r) {
			return r, 2
		}
		if len(src) >= 4 {
			if r = utf16.DecodeRune(r, rune(order.Uint16(src[2:]))); r != utf8.RuneError {
				return r, 4
			}
			return r, 2
		}
	}
	if last {
		return utf8.RuneError, len(src)
	}
	return 0, 0
}

// unit is the size of an ASCII character in the input.
func (d *Decoder) unit() int {
	switch d.encoding {
	case UTF16LE, UTF16BE:
		return 2
	case UTF32LE, UTF32BE:
		return 4
	default:
		return 1
	}
}

// loneReturns writes all but keep of the held carriage returns as line ends.
func (d *Decoder) loneReturns(dst []byte, keep int) []byte {
	for d.returns > keep {
		d.returns--
		dst = d.newline(dst, d.in-int64(d.returns*d.unit()))
	}
	return dst
}

// newline ends a line; the next starts at offset in of the input.
func (d *Decoder) newline(dst []byte, in int64) []byte {
	d.out++
	if d.MapLines && in-d.out != d.lastShift() {
		d.shifts = append(d.shifts, shift{d.out, in - d.out})
	}
	return append(dst, '\n')
}

func (d *Decoder) lastShift() int64 {
	if len(d.shifts) == 0 {
		return 0
	}
	return d.shifts[len(d.shifts)-1].by
}

// InputOffset returns the offset in the input of the line that starts at
// offset text of the text. It needs [Decoder.MapLines].
func (d *Decoder) InputOffset(text int64) int64 {
	if i := d.shiftsUpTo(text); i > 0 {
		return text + d.shifts[i-1].by
	}
	return text
}

// Forget drops what [Decoder.InputOffset] needs for the text before an offset.
func (d *Decoder) Forget(text int64) {
	if i := d.shiftsUpTo(text); i > 1 {
		d.shifts = slices.Delete(d.shifts, 0, i-1)
	}
}

func (d *Decoder) shiftsUpTo(text int64) int {
	return sort.Search(len(d.shifts), func(i int) bool { return d.shifts[i].text > text })
}
