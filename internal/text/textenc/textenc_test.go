// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package textenc

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func littleEndian(s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

var decodings = []struct{ name, data, want string }{
	{"empty", "", ""},
	{"mark alone", "\xef\xbb\xbf", ""},
	{"UTF-8 with a mark", "\xef\xbb\xbfé\n", "é\n"},
	{"line ends", "a\r\nb\rc\n\r\r\nd\r\r\re\r", "a\nb\nc\n\nd\n\n\ne\n"},
	{"Windows-1252", "\xa9 \x93J\xf6rg\x94 \x80", "© “Jörg” €"},
	{"both encodings", "J\xf6rg and Jörg", "Jörg and Jörg"},
	{"UTF-16 with a mark", "\xff\xfe" + littleEndian("a😀\r\n"), "a😀\n"},
	{"UTF-16, big-endian", "\xfe\xff\x00a\x00\xe9", "aé"},
	{"UTF-16 with no mark", littleEndian("name = 1\r\n"), "name = 1\n"},
	{"Cyrillic UTF-16 with no mark", littleEndian("Все права защищены, 2020\n"), "Все права защищены, 2020\n"},
	{"UTF-16 cut short", "\xff\xfe" + littleEndian("a line of text") + "\x3d", "a line of text\ufffd"},
	{"UTF-32", "\xff\xfe\x00\x00a\x00\x00\x00", "a"},
	{"stray NULs", "one\x00 two\x00 three and four and more\n", "one\x00 two\x00 three and four and more\n"},
}

func TestDecode(t *testing.T) {
	for _, c := range decodings {
		if got := string(Decode([]byte(c.data))); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
	plain := []byte("Jörg\n")
	if &Decode(plain)[0] != &plain[0] {
		t.Error("plain UTF-8 was copied")
	}
}

func TestRandomBytesAreBinary(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	data := make([]byte, 1000)
	for range 200 {
		_, _ = random.Read(data)
		if encoding, _ := Sniff(data); encoding != Binary {
			t.Fatalf("encoding %d for %x", encoding, data)
		}
	}
	if encoding, _ := Sniff(make([]byte, 100)); encoding != Binary {
		t.Errorf("encoding %d for zeros", encoding)
	}
}

func TestInputOffset(t *testing.T) {
	const data = "\xef\xbb\xbfa\r\nb\xe9\nc\nd\re"
	decoder := Decoder{MapLines: true}
	decoder.Reset(UTF8)
	text := decoder.Flush(decoder.Append(nil, []byte(data)))
	for _, start := range []byte("bcde") {
		at := int64(bytes.IndexByte(text, start))
		decoder.Forget(at)
		if got, want := decoder.InputOffset(at), int64(strings.IndexByte(data, start)); got != want {
			t.Errorf("line %c starts at %d, want %d", start, got, want)
		}
	}
}

func FuzzDecoder(f *testing.F) {
	for _, c := range decodings {
		f.Add([]byte(c.data), uint8(0))
	}
	f.Add(bytes.Repeat([]byte("é\r\n\xe2\x82"), 5000), uint8(200))
	f.Fuzz(func(t *testing.T, data []byte, step uint8) {
		want := Decode(data)
		if !utf8.Valid(want) || bytes.IndexByte(want, '\r') >= 0 {
			t.Fatalf("decoded to %q", want)
		}
		encoding, _ := Sniff(data)
		var decoder Decoder
		decoder.Reset(encoding)
		var got []byte
		for len(data) > 0 {
			n := min(len(data), int(step)+1)
			got, data = decoder.Append(got, data[:n]), data[n:]
		}
		if got = decoder.Flush(got); !bytes.Equal(got, want) {
			t.Fatalf("in parts %q, whole %q", got, want)
		}
	})
}
