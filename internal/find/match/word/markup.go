// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package word

import (
	"bytes"
	"slices"
	"strings"
)

// The names in markup that are no words of a text.
var (
	// elements are those of HTML and DocBook that are often written without an attribute.
	elements    = strings.Fields("div span pre code var strong para blockquote center small sup listitem emphasis quote")
	rtfCommands = strings.Fields("par pard line tab item ldblquote rdblquote lquote rquote")
	// texinfoCommands are matched after an "@", with "end" and the name after it as one.
	texinfoCommands = strings.Fields("center display enumerate item itemize dfn emph strong var code samp uref url sc heading " +
		"unnumberedsec appendixsec smallexample example group noindent page dots comment")
)

// maxTag bounds the search for a tag's end, which keeps scanning linear.
const maxTag = 256

// skipMark returns the offset after the punctuation or markup at text[at].
func skipMark(text []byte, at int) int {
	rest := text[at+1:]
	switch text[at] {
	case '<':
		return at + 1 + tagLength(rest)
	case '&':
		return at + 1 + entityLength(rest)
	case '@':
		return at + 1 + commandLength(rest)
	case '\\':
		return at + 1 + escapeLength(rest)
	}
	return at + 1
}

func countLetters(text []byte, most int) int {
	n := 0
	for n < min(len(text), most) && lower[text[n]] != 0 {
		n++
	}
	return n
}

// tagLength measures an HTML or XML tag after its "<". It gives 0 for a
// placeholder such as <copyright holder>, and for a lone "<".
func tagLength(rest []byte) int {
	rest = rest[:min(len(rest), maxTag)]
	closing := len(rest) > 0 && rest[0] == '/'
	name := countLetters(rest, maxLen)
	if name == 0 && !closing {
		return 0
	}
	end := bytes.IndexAny(rest, "<>")
	if end < 0 || rest[end] != '>' {
		return 0
	}
	hasTagSyntax := closing || rest[end-1] == '/' || bytes.IndexByte(rest[:end], '=') > 0
	if hasTagSyntax || end <= 2 || slices.Contains(elements, string(bytes.ToLower(rest[:end]))) {
		return end + 1
	}
	return 0
}

// commandLength measures a Texinfo command after its "@".
func commandLength(rest []byte) int {
	command, _ := bytes.CutPrefix(rest, []byte("end "))
	if n := countLetters(command, maxLen); slices.Contains(texinfoCommands, string(command[:n])) {
		return len(rest) - len(command) + n
	}
	return 0
}

// entityLength measures a character reference after its "&".
func entityLength(rest []byte) int {
	for n, c := range rest[:min(len(rest), 9)] {
		if c == ';' {
			return n + 1
		}
		if lower[c] == 0 && !isDigit(c) && c != '#' {
			break
		}
	}
	return 0
}

// escapeLength measures an escape of a string literal, of roff or of RTF after its backslash.
func escapeLength(rest []byte) int {
	n := countLetters(rest, maxLen)
	switch {
	case slices.Contains(rtfCommands, string(rest[:n])):
		return n
	case n > 0 && (rest[0] == 'n' || rest[0] == 'r' || rest[0] == 't'):
		return 1
	case n > 1 && rest[0] == 'f' && rest[1] < 'a':
		return 2
	case len(rest) > 2 && rest[0] == '(':
		return 3
	}
	return 0
}

// isAddress reports whether a word and what follows it are a URL or a mail address.
func isAddress(word, rest []byte) bool {
	if bytes.HasPrefix(rest, []byte("://")) || rest[0] == '.' && string(word) == "www" {
		return true
	}
	const longest = 48
	inDomain := false
	for i, c := range rest[:min(len(rest)-1, longest)] {
		switch {
		case c == '@':
			inDomain = true
		case c == '.' && inDomain:
			return lower[rest[i+1]] != 0
		case lower[c] == 0 && !isDigit(c) && strings.IndexByte(".-_+", c) < 0:
			return false
		}
	}
	return false
}

func skipAddress(text []byte, at int) int {
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c <= ' ', c >= 0x80, c == '"', c == '<', c == '>', c == ')', c == ']', c == '\\':
			return at
		}
	}
	return at
}
