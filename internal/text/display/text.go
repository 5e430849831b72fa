// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package display makes scanned text, numbers and results fit to be shown, so
// that nothing in a scanned file can forge a line or steer a terminal.
package display

import (
	"encoding/binary"
	"strings"
	"unicode/utf8"
)

// Text returns s as text that every format can hold, or "" if it is blank.
// Line ends become \n, and page breaks a space. Other control characters,
// invalid UTF-8 and the two code points that XML forbids become U+FFFD.
func Text(s string) string {
	s = printable(s, false)
	if strings.TrimSpace(s) == "" {
		return ""
	}
	return s
}

// Line is [Text] for a field of one line: line ends become spaces, white
// space at either end is dropped, and direction overrides are escaped.
func Line(s string) string {
	return withoutOverrides(strings.TrimSpace(printable(s, true)))
}

func printable(s string, oneLine bool) string {
	var fixed []byte
	done := 0 // s[:done] is in fixed
	for i := 0; i < len(s); {
		if i+8 <= len(s) && isPrintableASCII(s[i:i+8]) {
			i += 8
			continue
		}
		if c := s[i]; c-' ' < 0x7f-' ' || c == '\t' || c == '\n' && !oneLine {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if instead, replace := replacement(r, oneLine); replace {
			if strings.HasPrefix(s[i:], "\r\n") {
				size++
			}
			fixed = append(append(fixed, s[done:i]...), instead...)
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return s
	}
	return string(append(fixed, s[done:]...))
}

// isPrintableASCII tests eight bytes at once. Taking a space from a byte sets
// its top bit if it is a control character, and adding one does so for DEL.
func isPrintableASCII(eight string) bool {
	const ones = 0x0101010101010101
	x := binary.LittleEndian.Uint64([]byte(eight))
	return (x|(x-' '*ones)|(x+ones))&(0x80*ones) == 0
}

// replacement is for characters other than tabs and printable ASCII.
func replacement(r rune, oneLine bool) (instead string, replace bool) {
	lineEnd := r == '\n' || r == '\r' || r == 0x85 || r == 0x2028 || r == 0x2029
	switch {
	case lineEnd && !oneLine:
		return "\n", true
	case lineEnd || r == '\f' || r == '\v':
		return " ", true
	}
	return "\uFFFD", r < 0xa0 || r == utf8.RuneError || r == 0xfffe || r == 0xffff
}
