// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package filename

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

var names = map[string]string{
	"src/a b.c":        "./src/a b.c",
	"100%/Größe 日本<a>": "./100%/Größe 日本<a>",
	"\ufffd":           "./\ufffd",
	"caf\xe9 100%":     "./caf%E9 100%25",
	"é\nb\x7f\u0085":   "./é%0Ab%7F%C2%85",
	"a b ":             "./a b%20",
	"a\u00a0":          "./a%C2%A0",
	"<TEXT>a</text>":   "./%3CTEXT>a%3C/text>",
	"a\u202egnp.exe":   "./a%E2%80%AEgnp.exe",
	"\u2028\uffff":     "./%E2%80%A8%EF%BF%BF",
}

func TestEncode(t *testing.T) {
	for raw, want := range names {
		if got, encoded := Encode(raw); got != want || encoded != (want != "./"+raw) {
			t.Errorf("Encode(%q) = %q, %v; want %q", raw, got, encoded, want)
		}
	}
}

func FuzzRoundTrip(f *testing.F) {
	for raw := range names {
		f.Add(raw)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		name, encoded := Encode(raw)
		comment := "Another comment."
		if encoded {
			comment = Comment + "\n" + comment
		}
		if Decode(name, comment) != raw || Decode(Escape(raw), Comment) != raw {
			t.Errorf("%q does not come back from %q", raw, name)
		}
		if !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) || name != strings.TrimSpace(name) {
			t.Errorf("a line cannot carry %q", name)
		}
	})
}

func TestARunnersCommandIsEncoded(t *testing.T) {
	for raw, want := range map[string]string{"a##[error]b": "./a%23#[error]b", "##vso[x]": "./%23#vso[x]", "C#/##a": "./C#/##a"} {
		if got, _ := Encode(raw); got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
}
