// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode/utf8"
)

// goesOnAfterPeriod says whether the holder goes on after the period at i.
func (l *lexer) goesOnAfterPeriod(i int, h *holder) bool {
	previous, next := l.tokens[i-1], *l.token(i + 1)
	isInitial := previous.kind == name && utf8.RuneCount(l.textOf(previous)) == 1 || previous.class&abbreviation != 0 && previous.class&company == 0 ||
		previous.kind == name && previous.class&company == 0 && previous.end-previous.start <= 5 && bytes.IndexByte(l.textOf(previous), '.') > 0
	switch {
	case next.breaks > 0 || isInitial || h.names == 0:
		return true
	case next.kind == comma || next.kind == address || next.kind == year || next.kind == opening || next.kind == joiner || next.kind == period || !next.spaced:
		return true
	case next.class&company != 0 || next.kind == lower && next.class&(link|group) != 0 || next.kind == number && l.inLine(i+2) == comma:
		return true
	}
	run := l.nameRun(i + 1)
	return run.clean && (previous.class&company != 0 || run.reserved && run.names == 1 || run.company || run.address || run.institution)
}

// run is what a line or a sentence holds from some token on.
type run struct {
	holder
	clean bool // whether that is nothing but names, addresses and years
}

// nameRun looks ahead from token first to the end of its line or sentence.
func (l *lexer) nameRun(first int) (r run) {
	const maxTokens = 40
	for i := first; i < first+maxTokens; i++ {
		t := *l.token(i)
		if i > first && t.breaks > 0 {
			break
		}
		switch t.kind {
		case name, lower:
			next := *l.token(i + 1)
			switch {
			case l.is(i, "all") && l.is(i+1, "rights", "right"):
				r.clean, r.reserved = r.names > 0, true
				return r
			case t.class&prose != 0 && t.end-t.start > 1 && (t.kind == lower || next.kind != address):
				r.clean = r.mail || r.company
				return r
			case t.class&link != 0:
				continue
			case t.kind == lower && t.class&(company|group|date|institution) == 0 && (next.kind != address || next.breaks > 0):
				r.clean = r.mail
				return r
			}
			r.count(l, i)
		case address, year, number:
			r.count(l, i)
		case period:
			if p := l.tokens[i-1]; p.class&abbreviation == 0 && p.end-p.start > 3 || p.class&company != 0 {
				r.clean = r.names > 0
				return r
			}
		case colon:
			r.clean = r.mail
			return r
		case markWord, markSign, placeholder:
			r.clean = r.names > 0 && l.tokens[i-1].kind == period
			return r
		case stop:
			r.clean = r.names > 0 && l.endsCleanly(i)
			return r
		}
	}
	r.clean = r.names > 0 || r.years
	return r
}

// continues says whether the statement goes on with token i, which starts a line.
func (l *lexer) continues(i int, h *holder, s *statement) bool {
	// wrapColumn is the width from which a line may have been wrapped.
	const wrapColumn = 56
	t, last := *l.token(i), l.tokens[i-1]
	if t.kind == stop || t.kind == markWord || t.kind == markSign {
		return false
	}
	r := l.nameRun(i)
	isOpen := last.kind == comma || last.kind == joiner || last.kind == colon || last.class&link != 0 && h.end < i
	isStrong := r.clean && (r.mail || r.company)
	if t.breaks > 1 {
		return h.names == 0 && r.clean && (isStrong || s.attributed || last.kind == colon && r.capitals > 1) || last.class&link != 0 && h.end < i && isStrong
	}
	switch {
	case h.names == 0:
		return r.clean || (t.kind == name || t.class&link != 0) && r.capitals > 0 && (r.capitals > 1 || s.attributed || r.institution)
	case t.kind == year:
		return r.clean || r.capitals > 1
	case isOpen:
		return r.clean || r.capitals > 0 && last.kind != colon || r.group || r.institution
	case t.kind == lower && t.class&link != 0 || t.kind == joiner:
		return r.clean && (last.kind != period || l.is(i, "and", "&", "by")) || r.capitals > 1 && l.is(i, "and", "of") && last.kind != period
	case !r.clean:
		return last.kind == name && last.class&company == 0 && last.column > wrapColumn-8 && (r.company || r.institution && r.capitals > 0)
	case isStrong || t.kind == address:
		return true
	case last.kind == period && l.tokens[i-2].class&abbreviation == 0 && l.tokens[i-2].end-l.tokens[i-2].start > 1:
		return false
	}
	isWrapped := last.kind == name && last.column+last.end-last.start >= wrapColumn
	isIndented := t.column > l.tokens[0].column+7*bytes.Count(l.before, []byte("\t"))+1
	return isWrapped || isIndented || r.institution || r.reserved || r.person && r.names >= 2 && r.names <= 3 && h.person
}
