// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// A term may move by nearWords and across nearEdits, and still be the same term.
const nearWords, nearEdits = 12, 4

// markSubstance marks the edits that change the license's terms, and reports
// whether there is one.
func (m *Matcher) markSubstance(t *index.Template) (found bool) {
	for i := range m.edits {
		e := &m.edits[i]
		e.substance = !e.aside && !m.isHarmless(t, e.gap) && m.changesTerms(t, i)
		found = found || e.substance
	}
	return found
}

// isAside reports whether an edit adds a sentence that offers another license.
func isAside(e *edit) bool {
	return e.addedTerms&otherLicense != 0 && e.removed <= 2 && e.added >= endWords &&
		e.addedTerms&(field|commerce|selling|payment) == 0
}

func (m *Matcher) changesTerms(t *index.Template, i int) bool {
	e, near := &m.edits[i], m.around(t, i)
	gained, lost := shiftedTerms(e, near)
	restricts := gained&(field|commerce) != 0 && e.addedTerms&disclaiming == 0
	switch {
	case inAppendix(t, e.gap):
		return restricts
	case m.onlyDisclaims(t, e):
		// "Even if advised" and "even if not advised" disclaim alike.
		oneWord := max(near.added, near.removed) == 1 && !m.is(t.Word(e.at-1), "if")
		return restricts || oneWord && (gained|lost)&(negation|without) != 0
	case gained|lost != 0 || m.changesLimit(t, e.gap):
		return true
	case near.removed-near.added >= clauseWords/2:
		return e.removed >= clauseWords
	}
	surplus := min(e.added, near.added-near.removed)
	return surplus >= clauseWords || surplus >= endWords && m.hasSentenceEnd(e.gap) && !m.statesCopyright(e.gap)
}

// around sums edit i and those near it. What is removed in one and added in
// another has only moved.
func (m *Matcher) around(t *index.Template, i int) (near edit) {
	e := &m.edits[i]
	for k := max(0, i-nearEdits); k < min(len(m.edits), i+nearEdits+1); k++ {
		if other := &m.edits[k]; other.at <= e.atEnd+nearWords && other.atEnd >= e.at-nearWords && !other.aside {
			near.added += other.added
			near.removed += other.removed
			near.addedTerms |= m.tokenTerms(other.in, other.inEnd)
			near.removedTerms |= m.templateTerms(t, other.at, other.atEnd)
		}
	}
	return near
}

// shiftedTerms returns the terms that an edit brings in and takes out.
func shiftedTerms(e *edit, near edit) (gained, lost termSet) {
	ignored := hints
	if (near.addedTerms|near.removedTerms)&payment != 0 {
		ignored &^= free // of charge
	}
	if near.addedTerms&denying != 0 && near.removedTerms&denying != 0 {
		ignored |= denying
	}
	return e.addedTerms &^ near.removedTerms &^ ignored, e.removedTerms &^ near.addedTerms &^ ignored
}

// changesLimit reports whether a gap changes a term through the words after it:
// the number before "days", or the "with or" before "without modification".
func (m *Matcher) changesLimit(t *index.Template, g gap) bool {
	if g.at == g.atEnd {
		return false
	}
	next := m.templateTerms(t, g.atEnd, g.atEnd+1)
	if next == period && g.in < g.inEnd {
		return isNumber(m.index.Spelling(t.Word(g.atEnd-1))) && isNumber(m.spelling(m.tokens[g.inEnd-1]))
	}
	return next == without && g.in == g.inEnd && m.is(t.Word(g.atEnd-1), "or") &&
		m.templateTerms(t, g.atEnd, min(t.Len(), g.atEnd+2))&modifying != 0
}

// hasSentenceEnd reports whether a sentence ends among or right after a gap's tokens.
func (m *Matcher) hasSentenceEnd(g gap) bool {
	return m.sentenceEnd(g.in+1, g.inEnd+1) <= g.inEnd
}

// inAppendix reports whether a gap lies before or after the terms of a long
// license, where people fill in the examples and write about their project.
func inAppendix(t *index.Template, g gap) bool {
	const longText = 500
	return t.Required >= longText && (g.at >= t.End || g.atEnd <= t.First)
}

// onlyDisclaims reports whether an edit stays within disclaiming warranty and
// liability. People reword that freely, and it grants and demands nothing.
func (m *Matcher) onlyDisclaims(t *index.Template, e *edit) bool {
	for at := e.at; at < e.atEnd; at++ {
		if f := t.Flags(at); f.Required() && f&index.Disclaimer == 0 {
			return false
		}
	}
	before, after := t.Flags(e.at-1)&index.Disclaimer != 0, t.Flags(e.atEnd)&index.Disclaimer != 0
	if e.added == 0 {
		return e.at < e.atEnd && t.Flags(e.at)&index.Disclaimer != 0
	}
	if e.addedTerms&disclaiming != 0 {
		return (before || after) && e.addedTerms&(distributing|restriction|selling) == 0 && m.eachSentenceDisclaims(e.gap)
	}
	if e.addedTerms&selling != 0 || e.addedTerms&^hints != 0 && e.at == e.atEnd && m.hasSentenceEnd(e.gap) {
		return false
	}
	replaces := e.at < e.atEnd && t.Flags(e.at)&index.Disclaimer != 0
	return (before && after || replaces) && e.added < e.removed+endWords
}

// eachSentenceDisclaims reports whether a gap's tokens have no sentence that
// demands something, or that has terms and disclaims nothing.
func (m *Matcher) eachSentenceDisclaims(g gap) bool {
	for from := g.in; from < g.inEnd; {
		to := m.sentenceEnd(from+1, g.inEnd)
		// The gap may cut a sentence, whose other part can be the one that disclaims.
		whole := m.opensSentence(from, false) && m.opensSentence(to, false)
		terms := m.tokenTerms(from, to)
		if terms&disclaiming == 0 && (whole && terms&^hints != 0 || terms&(field|commerce) != 0) {
			return false
		}
		if m.hasWord(from, to, "must") {
			return false
		}
		from = to
	}
	return true
}
