// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"bytes"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// judgeGap adds a gap to a fit, and to m.edits unless the guidelines allow it.
func (m *Matcher) judgeGap(t *index.Template, g gap, v *fit) {
	if m.spelledAlike(t, g) {
		v.credit(t, g.at, g.atEnd)
		v.score -= gapCost
		return
	}
	if g.at == g.atEnd && m.stutters(g) {
		v.score -= wordCost * (g.inEnd - g.in)
		return
	}
	e := edit{gap: g}
	var cost, filled int32
	// Some templates make a variable of a whole clause, to allow for its wordings.
	emptied := g.in == g.inEnd && g.atEnd-g.at >= 2*endWords && m.templateTerms(t, g.at, g.atEnd)&negation != 0
	for at := g.at; at < g.atEnd; at++ {
		isMissed := t.Flags(at).Required() || emptied && t.Flags(at)&index.Optional == 0
		if w := t.Word(at); isMissed || at == g.atEnd-1 && m.dropsNot(t, g) {
			e.removedTerms |= m.terms.byWord[w]
			cost += m.weigh(w, &e.removed)
		}
	}
	wild := g.in < g.inEnd && e.removed < endWords && t.Allows(g.at, g.atEnd, index.Any) && !m.statesTerms(t, g)
	mostCost := cost + maxAddedCost
	for _, token := range m.tokens[g.in:g.inEnd] {
		if wild || token.word != index.Unknown && t.Allows(g.at, g.atEnd, token.word) {
			filled++
			continue
		}
		v.added++
		e.addedTerms |= m.termsOf(token)
		cost = min(mostCost, cost+m.weigh(token.word, &e.added))
	}
	// A name gains up to its usual length. What goes beyond had better be another text.
	usual := min(max(g.atEnd-g.at, nameWords/2), nameWords)
	gain := fillingGain*min(filled, usual) - nameCost/3*max(0, filled-usual)
	if t.Flags(g.at-1)&t.Flags(g.atEnd)&index.Disclaimer != 0 && e.addedTerms&^hints == 0 {
		gain, cost = gain/2, cost/2
	}
	if g.atEnd <= t.First {
		gain = min(gain, 0) // a title or a copyright line, which any license may have
	}
	v.score += gain
	if cost > 0 {
		if e.aside = isAside(&e); e.aside {
			cost, v.added = nameCost*nameWords, v.added-(g.inEnd-g.in-filled)
		}
		v.score -= cost + gapCost
		m.edits = append(m.edits, e)
	}
}

// dropsNot reports whether a gap ends in a "not" that is lost from an optional
// or variable part, whose next word is there.
func (m *Matcher) dropsNot(t *index.Template, g gap) bool {
	return m.is(t.Word(g.atEnd-1), "not") && !t.Flags(g.atEnd).Required() &&
		m.tokenTerms(max(0, g.in-nearWords), g.inEnd)&negation == 0
}

// weigh returns the cost of adding or removing a word, and counts it if it is common.
func (m *Matcher) weigh(w index.Word, common *int32) int32 {
	if m.index.Frequency(w) < commonWord {
		return nameCost
	}
	*common++
	return wordCost
}

// statesTerms reports whether what stands in a variable part is a clause and not a name.
func (m *Matcher) statesTerms(t *index.Template, g gap) bool {
	var terms termSet
	var common int32
	for _, token := range m.tokens[g.in:g.inEnd] {
		if !t.Allows(g.at, g.atEnd, token.word) {
			terms |= m.termsOf(token)
			m.weigh(token.word, &common)
		}
	}
	terms &^= m.templateTerms(t, g.at, g.atEnd)
	if g.atEnd > t.First && common >= min(endWords+g.atEnd-g.at, 2*endWords) && !m.statesCopyright(g) {
		return true
	}
	terms &^= hints
	return terms&(negation|duty) != 0 || terms&(terms-1) != 0
}

// statesCopyright reports whether a gap has a copyright line, which is no clause however long.
func (m *Matcher) statesCopyright(g gap) bool {
	for i := g.in; i < g.inEnd; i++ {
		if m.is(m.tokens[i].word, "copyright") && bytes.ContainsAny(m.text[m.tokens[i].end:m.tokens[i+1].start], "0123456789(©") {
			return true
		}
	}
	return false
}

func (m *Matcher) hasWord(from, to int32, spelling string) bool {
	return slices.ContainsFunc(m.tokens[from:to], func(t token) bool { return m.is(t.word, spelling) })
}

func (m *Matcher) is(w index.Word, spelling string) bool {
	return string(m.index.Spelling(w)) == spelling
}
