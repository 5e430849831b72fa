// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import "bytes"

// statement is a run of tokens, and what it was found to hold.
type statement struct {
	lead []byte // what belongs to it of the text before the mark
	span
	facts
}

// statement parses the statement whose mark is the first token.
func (l *lexer) statement(floor int) (s statement, ok bool) {
	if !l.at(0).has(markWord | markSign) {
		return s, false
	}
	before := l.before[min(len(l.before), max(0, floor-(l.origin-len(l.before)))):]
	next := l.head(&s)
	s.facts |= l.surroundings(before)
	if !s.has(dated) && (!l.confirms(askStart, next, s.facts) || !l.confirms(askMark, 0, s.facts)) {
		return s, false
	}
	if v, afterLabel := l.ask(askLabel, next, s.facts); v == skip {
		next = afterLabel
		l.at(next).traits &^= newLine | newParagraph
	}
	holder := l.readHolder(next, s.facts)
	if s.facts |= holder.facts; holder.has(named) {
		s.include(holder.end - 1)
	}
	s.lead = l.leadIn(before, s.facts)
	s.set(hasLead, len(s.lead) > 0)
	return s, l.confirms(askStatement, s.first, s.facts)
}

// head reads the marks and years, and returns the token after them.
func (l *lexer) head(s *statement) (next int) {
	for i, depth := 0, 0; ; i = next {
		s.set(inBrackets, depth > 0)
		var v answer
		switch v, next = l.ask(askHead, i, s.facts); v {
		case no:
			if next = i; s.has(dated|inBrackets) || !l.skipAssignment(i) {
				return i
			}
			continue
		case restart:
			*s = statement{span: spanAt(i)}
			s.include(i)
		case take:
			s.include(next - 1)
		case attribute:
			s.facts |= attributed
		case template:
			l.at(i).setKind(placeholder)
		}
		switch l.at(i).traits & kinds {
		case markWord:
			s.facts |= hasWord
		case markSign:
			s.facts |= hasSign
		case year:
			s.facts |= dated
		case placeholder:
			s.facts |= templated
		case opening:
			depth++
		case closing:
			depth--
		}
	}
}

// skipAssignment passes over the `= "` between a variable or key called
// copyright and a value that starts with a year. Token i is within that.
func (l *lexer) skipAssignment(i int) bool {
	const maxTokens, maxBytes = 2, 32
	if i == 0 || i > maxTokens || l.assigned || !l.at(i).inLine(stop|closing) {
		return false
	}
	from := l.at(0).sourceEnd
	rest := l.text[from:min(len(l.text), from+maxBytes)]
	value := bytes.TrimLeft(rest, "_\"':= \tu(>")
	between := rest[:len(rest)-len(value)]
	if !isYearAt(value) || !bytes.ContainsAny(between, `"'>`) {
		return false
	}
	l.assigned = true
	l.relex(i, from+len(between))
	l.at(i).traits |= spaced
	return true
}
