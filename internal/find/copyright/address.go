// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// bracketed returns what stands in the brackets that text starts with, and the
// length of it all.
func bracketed(text []byte) (inner []byte, n int) {
	const longest = 120
	opener, size := characterAt(text)
	i := strings.IndexRune("<([{", opener)
	if i < 0 {
		return nil, 0
	}
	for n = size; n < min(len(text), longest) && text[n] != '\n'; {
		if c := text[n]; isLetter(c) {
			n++
			continue
		}
		r, width := characterAt(text[n:])
		if r == rune(">)]}"[i]) {
			return text[size:n], n + width
		}
		if r == opener && r != '{' {
			break
		}
		n += width
	}
	return nil, 0
}

// bracketedAddressAt returns the length of an address in brackets, such as
// "<a@example.com>" or "(a at example dot com)".
func (r *rules) bracketedAddressAt(text []byte) int {
	inner, n := bracketed(text)
	if inner = bytes.TrimSpace(inner); len(inner) == 0 || !r.isAddress(inner, text[0]) {
		return 0
	}
	return n
}

// isAddress says whether what stands in the brackets that open with opener is an address.
func (r *rules) isAddress(inner []byte, opener byte) bool {
	const maxSpaces = 2
	spaces := bytes.Count(inner, []byte(" "))
	switch {
	case opener != '(' && bytes.IndexByte(inner, '<') >= 0:
		return false
	case spaces <= maxSpaces && bytes.IndexByte(inner, '@') >= 0:
		return true
	case spaces == 0 && (r.bareAddressAt(inner) > 0 || r.isDomain(inner)):
		return true
	case spaces <= maxSpaces && opener == '<' && r.isDomain(inner):
		return true
	case !containsAny(inner, r.atSigns):
		return false
	}
	// Round brackets often hold a remark, which may have the same word.
	return opener != '(' || spaces == maxSpaces && bytes.IndexByte(inner, '.') >= 0 || containsAny(inner, r.dotSigns)
}

func containsAny(text []byte, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return bytes.Contains(text, []byte(part)) })
}

// bareAddressAt returns the length of the web address that text starts with.
func (r *rules) bareAddressAt(text []byte) int {
	if prefixLength(text, r.schemes) == 0 {
		return 0
	}
	n := bytes.IndexFunc(text, func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf || strings.ContainsRune("<>\"'()[]\\*", r) })
	if n < 0 {
		n = len(text)
	}
	return len(bytes.TrimRight(text[:n], ".,;"))
}

func (r *rules) isDomain(word []byte) bool {
	dot := bytes.LastIndexByte(word, '.')
	return dot >= 2 && slices.Contains(r.domains, string(bytes.TrimSuffix(word[dot+1:], []byte("/"))))
}
