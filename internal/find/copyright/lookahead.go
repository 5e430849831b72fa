// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import "bytes"

// probeNamed returns the test that rules call by name, or nil.
func probeNamed(name string) func(*lexer, int) bool {
	switch name {
	case "PROOF":
		return (*lexer).leadsToProof
	case "TITLED":
		return (*lexer).isTitled
	case "YEAR-AHEAD":
		return (*lexer).yearFollows
	case "INDENTED":
		return (*lexer).isIndented
	case "AT-MARGIN":
		return (*lexer).reachesMargin
	case "NEAR-MARGIN":
		return (*lexer).startsNearMargin
	}
	return nil
}

// run returns what the line or sentence holds from token first on. It is clean
// if that is nothing but names, addresses and years.
func (l *lexer) run(first int) facts {
	if known := l.at(first).run; known != 0 {
		return known
	}
	const maxTokens = 40
	var r names
	isClean, ended := false, false
	for i := first; !ended; i++ {
		if i == first+maxTokens || i > first && l.at(i).has(newLine) {
			isClean = r.has(named | hasYears)
			break
		}
		isClean, ended = l.runStep(&r, i)
	}
	r.set(clean, isClean)
	l.at(first).run = r.facts | runKnown
	return r.facts | runKnown
}

// runStep takes token i into a run, or says that the run ends there.
func (l *lexer) runStep(r *names, i int) (isClean, ended bool) {
	switch t := l.at(i).traits; {
	case t.has(name | lower):
		return l.runWord(r, i)
	case t.has(address | year | number):
		l.count(r, i)
	case t.has(period):
		previous := l.at(i - 1)
		return r.has(named), previous.has(company) || !previous.has(abbreviation|short)
	case t.has(colon):
		return r.has(hasMail), true
	case t.has(markWord | markSign | placeholder):
		return r.has(named) && l.at(i-1).has(period), true
	case t.has(stop):
		return r.has(named) && t.has(cleanStop), true
	}
	return false, false
}

func (l *lexer) runWord(r *names, i int) (isClean, ended bool) {
	const partOfName = company | group | institution
	t, next := l.at(i).traits, *l.at(i + 1)
	switch {
	case next.has(reservation) && l.confirms(askReservation, i, 0):
		r.facts |= reserved
		return r.has(named), true
	case t&(prose|single) == prose && (t.has(lower) || !next.has(address)):
		return r.has(hasMail | hasCompany), true
	case t.has(link):
		if !t.has(particle | conjunction) {
			r.facts &^= person
		}
	case t.has(lower) && !t.has(partOfName|date) && !next.inLine(address):
		return r.has(hasMail), true
	default:
		l.count(r, i)
	}
	return false, false
}

// leadsToProof says whether a few words from token first on end in a mail
// address or a legal form. That proves them a name, whatever they look like.
func (l *lexer) leadsToProof(first int) bool {
	const maxTokens = 8
	for i := first; i < first+maxTokens; i++ {
		switch t := *l.at(i); {
		case i > first && t.has(newLine) || !mayBeInName(t.traits, i-first):
			return false
		case t.has(address):
			return i > first && bytes.IndexByte(l.textOf(&t), '@') >= 0
		case t.has(company):
			return i > first && !t.has(pair|slot)
		case t.has(period):
			if !l.at(i + 1).has(company) {
				return false
			}
		case !t.has(name | lower):
			return false
		}
	}
	return false
}

// mayBeInName says whether a word can stand at a position of a name. Of the
// words of prose only the smallest can, and only early on.
func mayBeInName(t traits, position int) bool {
	if !t.has(prose) {
		return !t.has(verb)
	}
	isShouted := t&(upper|pair) == upper
	return t&(grammar|verb) == grammar && position <= 1 && !isShouted
}

// isTitled says whether the words from token first to the end of their item
// are few, and are written like a name: "So Young Kim", "We Are Widgets".
func (l *lexer) isTitled(first int) bool {
	const maxWords = 5
	for i := first; i <= first+maxWords; i++ {
		switch t := *l.at(i); {
		case i > first && t.has(newLine|cleanStop|address|comma|period|opening):
			return true
		case i > first && l.confirms(askReservation, i, 0):
			return l.at(i + 2).has(reservation)
		case t.has(company) && i > first:
		case t.has(legal | slot | licenseName):
			return false
		case !t.has(title) || t.traits&(prose|grammar) == prose:
			return false
		}
	}
	return false
}

// yearFollows says whether a year comes at token first or just after it.
func (l *lexer) yearFollows(first int) bool {
	const maxTokens = 4
	for i := first; i < first+maxTokens; i++ {
		if t := l.at(i); !t.inLine(number | comma | period | opening | joiner) {
			return t.inLine(year)
		}
	}
	return false
}

// isIndented says whether token i stands further right than the mark.
func (l *lexer) isIndented(i int) bool {
	markColumn := int(l.at(0).column) + tabPadding(l.before)
	return int(l.at(i).column) > markColumn+1
}

// tabPadding returns the columns that the tabs in text add to its length.
func tabPadding(text []byte) int { return 7 * bytes.Count(text, []byte("\t")) }

// wrapColumn is the width from which a line may have been wrapped.
const wrapColumn = 56

func (l *lexer) reachesMargin(i int) bool {
	t := l.at(i)
	return t.column+t.end-t.start >= wrapColumn
}

func (l *lexer) startsNearMargin(i int) bool {
	const wordColumns = 8
	return l.at(i).column > wrapColumn-wordColumns
}
