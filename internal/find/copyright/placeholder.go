// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import "bytes"

// placeholderAt returns the length of the placeholder that text starts with,
// such as "<name of author>", "${year}", "@YEAR@" or "%s".
func (r *rules) placeholderAt(text []byte, afterWord bool) int {
	switch text[0] {
	case '?':
		// A single one right after a word is punctuation.
		if n := len(text) - len(bytes.TrimLeft(text, "?")); n > 1 || !afterWord {
			return n
		}
	case '$', '%', '@':
		return r.variableAt(text)
	case '{', '[', '<', '(', '&':
		inner, n := bracketed(text)
		if n > 0 && bytes.IndexByte(inner, '@') < 0 && r.isSlot(inner, text[0]) {
			return len(text) - len(bytes.TrimLeft(text[n:], "}"))
		}
	}
	return 0
}

// variableAt is placeholderAt for text that starts with the sign of a variable.
func (r *rules) variableAt(text []byte) int {
	sign, lead := text[0], prefixLength(text, r.slotOpeners)
	if sign != '@' {
		lead = 1
	}
	if _, n := bracketed(text[lead:]); n > 0 {
		return lead + n
	}
	n := 1
	for n < min(len(text), maxWordBytes) && (isLetter(text[n]) || text[n] == '_') {
		n++
	}
	switch {
	case n > 1 && n < len(text) && text[n] == sign:
		return n + 1
	case n > 1 && sign != '@':
		return n
	}
	return 0
}

// isSlot says whether what stands in the brackets that open with opener only
// says what belongs there.
func (r *rules) isSlot(inner []byte, opener byte) bool {
	isOneWord := !bytes.Contains(inner, []byte(" "))
	switch {
	case opener == '{' || hasPrefix(inner, "%") || hasPrefix(inner, "?"):
		return true
	case isOneWord && r.startsWithMarkWord(inner) && !bytes.Contains(inner, []byte("0")):
		return true // <CopyrightHolder>
	case isOneWord && bytes.ContainsAny(inner, "./"):
		return false
	}
	telling := blank | slot
	if opener == '(' {
		telling = blank | request
	}
	for word := range bytes.FieldsFuncSeq(inner, func(c rune) bool { return !isWordRune(c) }) {
		if r.lookUp(word).traits.has(telling) {
			return true
		}
	}
	return false
}

// startsWithMarkWord says whether text starts with the mark as a capitalised word.
func (r *rules) startsWithMarkWord(text []byte) bool {
	if len(text) < 2 || text[0] >= 'a' || text[1] < 'a' {
		return false
	}
	for _, m := range r.marks[text[0]|0x20] {
		if m.kind == markWord && hasPrefixFold(text, m.spelling) {
			return true
		}
	}
	return false
}
