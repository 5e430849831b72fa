// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import "github.com/spdxgen/spdxgen/internal/match/index"

// A term may move by nearWords and across nearEdits, and still be the same term.
const nearWords, nearEdits = 12, 4

// markSubstance marks the edits that change the license's terms, and reports
// whether there is one.
func (m *Matcher) markSubstance(t *index.Template) (found bool) {
	for i := range m.edits {
		e := &m.edits[i]
		e.substance = !e.aside && m.changesTerms(t, i)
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
	e := &m.edits[i]
	// What is removed here and added nearby, or the other way round, has only moved.
	var near edit
	for _, other := range m.edits[max(0, i-nearEdits):min(len(m.edits), i+nearEdits+1)] {
		if other.at <= e.atEnd+nearWords && other.atEnd >= e.at-nearWords && !other.aside {
			near.added += other.added
			near.removed += other.removed
			near.addedTerms |= m.tokenTerms(other.in, other.inEnd)
			near.removedTerms |= m.templateTerms(t, other.at, other.atEnd)
		}
	}
	gained, lost := e.addedTerms&^near.removedTerms&^hints, e.removedTerms&^near.addedTerms&^hints
	if near.addedTerms&denying != 0 && near.removedTerms&denying != 0 {
		gained, lost = gained&^denying, lost&^denying
	}
	restricts := gained&(field|commerce) != 0 && e.addedTerms&disclaiming == 0
	if inAppendix(t, e.gap) {
		return restricts
	}
	if onlyDisclaims(t, e) {
		// "Even if advised" and "even if not advised" disclaim alike.
		conceding := string(m.index.Spelling(t.Word(e.at-1))) == "if"
		small := near.added+near.removed <= 2 && (e.addedTerms|e.removedTerms)&disclaiming == 0
		return restricts || (gained|lost)&negation != 0 && small && !conceding
	}
	if gained|lost != 0 {
		return true
	}
	return e.removed >= clauseWords && near.removed-near.added >= clauseWords/2 ||
		e.added >= clauseWords && near.added-near.removed >= clauseWords
}

// inAppendix reports whether a gap lies before or after the terms of a long
// license, where people fill in the examples and write about their project.
func inAppendix(t *index.Template, g gap) bool {
	const longText = 500
	return t.Required >= longText && (g.at >= t.End || g.atEnd <= t.First)
}

// onlyDisclaims reports whether an edit stays within disclaiming warranty and
// liability. People reword that freely, and it grants and demands nothing.
func onlyDisclaims(t *index.Template, e *edit) bool {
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
		return (before || after) && e.addedTerms&(distributing|restriction|selling) == 0
	}
	replaces := e.at < e.atEnd && t.Flags(e.at)&index.Disclaimer != 0
	return (before && after || replaces) && e.added < e.removed+endWords
}
