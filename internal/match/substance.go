// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import "github.com/spdxgen/spdxgen/internal/match/index"

// nearWords is how far a term may move, in words, and still be the same term.
const nearWords = 12

// markSubstance marks the edits that change the license's terms, and reports
// whether there is one.
func (m *Matcher) markSubstance(t *index.Template) (found bool) {
	for i := range m.edits {
		e := &m.edits[i]
		e.substance = m.changesTerms(t, i)
		found = found || e.substance
	}
	return found
}

func (m *Matcher) changesTerms(t *index.Template, i int) bool {
	e := &m.edits[i]
	// What is removed here and added nearby, or the other way round, has only moved.
	var near edit
	for _, other := range m.edits[max(0, i-4):min(len(m.edits), i+5)] {
		if other.at <= e.atEnd+nearWords && other.atEnd >= e.at-nearWords {
			near.added += other.added
			near.removed += other.removed
			near.addedTerms |= m.tokenTerms(other.in, other.inEnd)
			near.removedTerms |= m.templateTerms(t, other.at, other.atEnd)
		}
	}
	gained, lost := e.addedTerms&^near.removedTerms, e.removedTerms&^near.addedTerms
	if e.disclaimer {
		return gained&(field|commerce) != 0 || (gained|lost)&negation != 0 && near.added+near.removed <= 2
	}
	if gained|lost != 0 {
		return true
	}
	return e.removed >= clauseWords && near.removed-near.added >= clauseWords/2
}

func (m *Matcher) tokenTerms(from, to int32) (terms termSet) {
	for _, token := range m.tokens[from:to] {
		terms |= m.terms[token.word]
	}
	return terms
}

func (m *Matcher) templateTerms(t *index.Template, from, to int32) (terms termSet) {
	for at := from; at < to; at++ {
		terms |= m.terms[t.Word(int(at))]
	}
	return terms
}
