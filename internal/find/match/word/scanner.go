// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package word splits text into the words by which licenses are compared.
//
// It follows the SPDX matching guidelines, and goes further where real files
// do: letter case, accents, punctuation, comment marks, markup, addresses, list
// labels and dates are no words. No rule depends on where a line ends, so
// wrapping cannot change the result.
package word

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxLen is the number of bytes by which words are told apart.
const maxLen = 32

// Scanner yields the words of a text. The zero value has none.
type Scanner struct {
	// Start and End are the current word's offsets in the text.
	Start, End int

	text         []byte
	buffer       [maxLen + utf8.UTFMax]byte
	length       int
	afterVersion bool // a number here is a version
}

// Reset starts to scan text at the given offset.
func (s *Scanner) Reset(text []byte, offset int) {
	s.text, s.Start, s.End, s.afterVersion = text, offset, offset, false
}

// Word returns the current word in lower case and without accents. The next
// call of Next overwrites it.
func (s *Scanner) Word() []byte { return s.buffer[:s.length] }

// lower maps an ASCII letter to its lower case, and any other byte to 0.
var lower = func() (table [256]byte) {
	for c := byte('a'); c <= 'z'; c++ {
		table[c], table[c-'a'+'A'] = c, c
	}
	return table
}()

func isDigit(c byte) bool { return c-'0' <= 9 }

func hasDigitAt(text []byte, at int) bool { return at < len(text) && isDigit(text[at]) }

// Next advances to the next word, and reports whether there is one.
func (s *Scanner) Next() bool {
	text := s.text
	for at := s.End; at < len(text); {
		c := text[at]
		var found bool
		switch {
		case c == ' ':
			at++
			continue
		case lower[c] != 0 || c >= utf8.RuneSelf:
			found = s.letters(at)
		case isDigit(c):
			found = s.number(at)
		default:
			at = skipMark(text, at)
			continue
		}
		if found {
			s.Start = at
			return true
		}
		at = s.End
	}
	s.Start, s.End = len(text), len(text)
	return false
}

// letters consumes the letters at start, and reports whether they make a word.
func (s *Scanner) letters(start int) bool {
	text, at, n := s.text, start, 0
	for at < len(text) {
		if c := lower[text[at]]; c != 0 {
			if n < maxLen {
				s.buffer[n] = c
				n++
			}
			at++
			continue
		}
		if text[at] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRune(text[at:])
		// Scripts that have no spaces are compared character by character.
		alone := r >= firstIdeograph && r < firstLigature
		if alone || !unicode.IsLetter(r) && !unicode.Is(unicode.Mn, r) && r != softHyphen {
			if at > start {
				break
			}
			s.End, s.length = at+size, copy(s.buffer[:], text[at:at+size])
			return unicode.IsLetter(r)
		}
		n = s.fold(text[at:at+size], n)
		at += size
	}
	s.End, s.length = at, n
	if at+1 < len(text) && text[at] != ' ' && text[at+1] > ' ' && isAddress(s.Word(), text[at:]) {
		s.End = skipAddress(text, at)
		return false
	}
	if n < 2 { // a list label, the (c) sign, a possessive, or the v of v2
		s.afterVersion = s.afterVersion || n == 1 && s.buffer[0] == 'v' && hasDigitAt(text, at)
		return false
	}
	switch string(s.Word()) {
	case "version", "revision":
		s.afterVersion = true
	case "dnl", "rem": // a comment mark between the word and its number
	default:
		s.afterVersion = false
	}
	return true
}

const (
	softHyphen     = '\u00ad'
	firstIdeograph = '\u2e80'
	firstLigature  = '\ufb00'
)

// fold appends a non-ASCII letter to the n bytes of the word, and returns its new length.
func (s *Scanner) fold(letter []byte, n int) int {
	if parts := norm.NFKD.Properties(letter).Decomposition(); parts != nil {
		letter = parts
	}
	for len(letter) > 0 && n < maxLen {
		r, size := utf8.DecodeRune(letter)
		if unicode.IsLetter(r) {
			n += utf8.EncodeRune(s.buffer[n:], unicode.ToLower(r))
		}
		letter = letter[size:]
	}
	return n
}

// number consumes the number at start. It is a word only as a version, a period
// of time or a share; the others label clauses or give dates.
func (s *Scanner) number(start int) bool {
	text, at := s.text, start
	for hasDigitAt(text, at) || hasDigitAt(text, at+1) && text[at] == '.' {
		at++
	}
	s.End = at
	s.length = copy(s.buffer[:maxLen], bytes.TrimSuffix(text[start:at], []byte(".0")))
	counts := s.afterVersion || isUnit(text[at:])
	s.afterVersion = false
	return counts
}

func isUnit(rest []byte) bool {
	if len(rest) > 0 && rest[0] == '%' {
		return true
	}
	rest = bytes.TrimLeft(rest[:min(len(rest), 24)], ") \t\n*#/-")
	for _, unit := range [...]string{"days", "months", "years"} {
		if len(rest) >= len(unit) && lower[rest[0]] == unit[0] && bytes.EqualFold(rest[:len(unit)], []byte(unit)) {
			return true
		}
	}
	return false
}

// All returns the words of a text, in the spelling that the index uses.
func All(text string) []string {
	var words []string
	var s Scanner
	for s.Reset([]byte(text), 0); s.Next(); {
		if w := Canonical(string(s.Word())); w != "" {
			words = append(words, w)
		}
	}
	return words
}
