// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package word

import "bytes"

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
	if closing || rest[end-1] == '/' || bytes.IndexByte(rest[:end], '=') > 0 || name <= 2 && end <= 2 {
		return end + 1
	}
	switch string(bytes.ToLower(rest[:end])) {
	case "div", "span", "pre", "code", "strong", "para", "blockquote", "center", "small", "sup", "listitem", "emphasis", "quote":
		return end + 1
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
	switch string(rest[:n]) {
	case "par", "pard", "line", "tab", "item", "ldblquote", "rdblquote", "lquote", "rquote":
		return n
	}
	switch {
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
		case lower[c] == 0 && !isDigit(c) && c != '.' && c != '-' && c != '_' && c != '+':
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
