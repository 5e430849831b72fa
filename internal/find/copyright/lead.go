// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// surroundings returns what the line before the mark tells. before is the part
// of it that belongs to no earlier statement.
func (l *lexer) surroundings(before []byte) (f facts) {
	f.set(startsLine, isLeader(before))
	f.set(afterNoun, len(before) > 0 && l.at(-1).has(determiner))
	if n := len(l.before); n > 0 {
		f.set(glued, isWordByte(l.before[n-1]) && l.before[n-1] < utf8.RuneSelf)
	}
	f.set(repeatedLabel, l.repeatsLabel())
	return f
}

// isLeader says whether text has nothing but what may start a comment's line.
func isLeader(text []byte) bool { return len(bytes.Trim(text, leaderBytes+"@(<")) == 0 }

// repeatsLabel says whether the mark only starts one more line of a PostScript
// comment, which has its label in each.
func (l *lexer) repeatsLabel() bool {
	const leader, maxLine = "%%", 256
	if string(l.before) != leader || !l.at(1).inLine(colon) {
		return false
	}
	l.lookedFar = true
	start := l.origin - len(leader)
	above := l.text[max(0, start-maxLine):max(0, start-1)]
	return bytes.HasPrefix(above[bytes.LastIndexByte(above, '\n')+1:], l.text[start:l.at(1).sourceEnd])
}

// leadIn returns the end of the text before the mark, if it belongs to the
// statement: a holder, years, or a word that narrows the claim.
func (l *lexer) leadIn(before []byte, f facts) []byte {
	if !f.has(named) {
		return tidyLead(l.nameBefore(before))
	}
	if years := yearsBefore(before); len(years) > 0 && !f.has(dated|hasYears) {
		return tidyLead(years)
	}
	rest, word := cutLastWord(before)
	if !l.lookUp(word).traits.has(qualifier) || !bytes.HasSuffix(bytes.TrimRight(before, " "), word) {
		return nil
	}
	// What is claimed may have a name, as in "ARM Changes (C) 2004".
	if subject := l.nameBefore(rest); isLeader(rest[:len(rest)-len(subject)]) {
		return tidyLead(before[len(rest)-len(subject):])
	}
	return before[len(rest):]
}

// yearsBefore returns the years that end the text before a mark, as in "2005 (c) Example".
func yearsBefore(before []byte) []byte {
	years := bytes.TrimLeft(before[len(bytes.TrimRight(before, "0123456789-, ")):], "-, ")
	isLongNumber := len(years) > 4 && isDigit(years[4])
	if !isYearAt(years) || isLongNumber || bytes.HasSuffix(bytes.TrimSpace(years), []byte(",")) {
		return nil
	}
	return years
}

// nameBefore returns the name that ends the text before a mark, as in
// "Jo Example, (C) 2004", with what stands between the two.
func (l *lexer) nameBefore(before []byte) []byte {
	start := len(before)
	for rest := before; ; {
		rest = bytes.TrimRight(rest, " \t")
		from := bytes.LastIndexAny(rest, " \t") + 1
		word := bytes.Trim(rest[from:], ",.")
		first, _ := utf8.DecodeRune(word)
		classes := l.lookUp(word).traits
		switch {
		case len(word) == 0:
			return before[start:]
		case bytes.IndexByte(word, '@') > 0:
		case start == len(before) && classes.has(reservation):
		case unicode.IsUpper(first) && !classes.has(prose) && !bytes.ContainsAny(word, "\"(:=<_"):
			start = from
		case !classes.has(particle) && string(word) != "-":
			return before[start:]
		}
		rest = rest[:from]
	}
}

func tidyLead(lead []byte) []byte {
	if len(lead) == 0 {
		return nil
	}
	return append(bytes.Join(bytes.Fields(lead), []byte(" ")), ' ')
}
