// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import "testing"

func TestTextAndLine(t *testing.T) {
	for _, c := range []struct{ in, text, line string }{
		{"Åsa\t<b>😀", "Åsa\t<b>😀", "Åsa\t<b>😀"},
		{" a\r\nb\rc\nd\u2028e\u0085", " a\nb\nc\nd\ne\n", "a b c d e"},
		{"page\fbreak", "page break", "page break"},
		{"\x00\x1b\x7f\u009b\xe9\uffff", "������", "������"},
		{" \n\t", "", ""},
		{"eight ok and then\x01", "eight ok and then�", "eight ok and then�"},
	} {
		if text, line := Text(c.in), Line(c.in); text != c.text || line != c.line {
			t.Errorf("%q: got %q and %q, want %q and %q", c.in, text, line, c.text, c.line)
		}
	}
}

// Any byte at any place in a word is treated as it is alone.
func TestEveryByteAtEveryOffset(t *testing.T) {
	const filler = "abcdefghijklmnopqrs"
	for c := range 256 {
		odd := string([]byte{byte(c)})
		alone := Text("<" + odd + ">")
		for i := range filler {
			if got, want := Text(filler[:i]+odd+filler[i:]), filler[:i]+alone[1:len(alone)-1]+filler[i:]; got != want {
				t.Fatalf("got %q, want %q", got, want)
			}
		}
	}
}

func TestPrintable(t *testing.T) {
	for s, want := range map[string]string{
		"Jörg 示例 <a>":  "Jörg 示例 <a>",
		"a\nb\x1b[2J":  `a\nb\x1b[2J`,
		"caf\xe9":      `caf\xe9`,
		"\u202e\u009b": `\u202e\u009b`,
	} {
		if got := Printable(s); got != want {
			t.Errorf("Printable(%q) = %q, want %q", s, got, want)
		}
	}
}
