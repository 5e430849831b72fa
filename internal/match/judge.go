// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"bytes"

	"github.com/spdxgen/spdxgen/internal/match/index"
)

// What words add to a candidate's score, and take from it.
const (
	matchedGain  = 100
	fillingGain  = 70 // a word that fills a variable part; less than one that a twin spells out
	wordCost     = 70 // a common word, added or removed
	nameCost     = 30 // a rare one
	gapCost      = 20
	missingCost  = 50  // a word missing at an end
	matchCost    = 300 // so that one text beats the same words in two
	exactGain    = 200
	modifiedCost = 300
)

const (
	// commonWord is the number of templates from which a word is no name.
	commonWord = 12
	// nameWords is the length of a long name.
	nameWords = 12
	// clauseWords common words, added or removed in one place, are a clause.
	clauseWords = 12
	// endWords may be missing at an end of a text that is still whole.
	endWords = 8
)

// edit is a gap that the matching guidelines do not allow.
type edit struct {
	gap
	added, removed           int32 // common words
	addedTerms, removedTerms termSet
	disclaimer               bool
	substance                bool
}

// verdict is how well an alignment fits its template.
type verdict struct {
	score            int32
	matched          int32 // required words
	added            int32 // words that the template has no place for
	headGap, tailGap int32 // required words missing at either end
	modified         bool
}

func (v verdict) partial() bool { return v.headGap > endWords || v.tailGap > endWords }

// judge weighs an alignment, and leaves its edits in m.edits.
func (m *Matcher) judge(t *index.Template, blocks []block) verdict {
	var v verdict
	m.edits = m.edits[:0]
	for i, b := range blocks {
		v.score += matchedGain * b.length
		v.matched += t.RequiredIn(b.at, b.atEnd())
		if i > 0 {
			m.judgeGap(t, between(blocks[i-1], b), &v)
		}
	}
	v.headGap = t.RequiredIn(0, blocks[0].at)
	v.tailGap = t.RequiredIn(blocks[len(blocks)-1].atEnd(), int32(t.Len()))
	// A long text that is cut short must keep a score, and a shorter twin its lead.
	missing := missingCost * (v.headGap + v.tailGap)
	v.score -= matchCost + min(missing, max(0, v.score)/4+missing/100)
	if v.modified = m.markSubstance(t); v.modified {
		v.score -= modifiedCost
	} else if len(m.edits) == 0 && missing == 0 {
		v.score += exactGain
	}
	return v
}

func (m *Matcher) judgeGap(t *index.Template, g gap, v *verdict) {
	if m.spelledAlike(t, g) {
		v.score += matchedGain*(g.atEnd-g.at) - gapCost
		v.matched += t.RequiredIn(g.at, g.atEnd)
		return
	}
	e := edit{gap: g, disclaimer: inDisclaimer(t, g)}
	var cost, filled int32
	for at := int(g.at); at < int(g.atEnd); at++ {
		if w := t.Word(at); t.Flags(at).Required() {
			e.removedTerms |= m.terms[w]
			cost += m.weigh(w, &e.removed)
		}
	}
	wild := g.in < g.inEnd && t.Allows(int(g.at), int(g.atEnd), index.Any) && !m.statesTerms(t, g)
	for _, token := range m.tokens[g.in:g.inEnd] {
		if wild || token.word != index.Unknown && t.Allows(int(g.at), int(g.atEnd), token.word) {
			filled++
			continue
		}
		v.added++
		e.addedTerms |= m.terms[token.word]
		cost += m.weigh(token.word, &e.added)
	}
	// A name gains up to its usual length. What goes beyond had better be another text.
	usual := max(g.atEnd-g.at, nameWords/2)
	v.score += fillingGain*min(filled, usual) - nameCost/3*max(0, filled-usual)
	if cost > 0 {
		v.score -= cost + gapCost
		m.edits = append(m.edits, e)
	}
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
	for _, token := range m.tokens[g.in:g.inEnd] {
		if m.terms[token.word] != 0 && !t.Allows(int(g.at), int(g.atEnd), token.word) {
			terms |= m.terms[token.word]
		}
	}
	terms &^= m.templateTerms(t, g.at, g.atEnd)
	return terms&(negation|duty) != 0 || terms&(terms-1) != 0
}

func inDisclaimer(t *index.Template, g gap) bool {
	if g.at == g.atEnd {
		return t.Flags(int(g.at-1))&t.Flags(int(g.at))&index.Disclaimer != 0
	}
	for at := int(g.at); at < int(g.atEnd); at++ {
		if f := t.Flags(at); f&index.Disclaimer == 0 && f.Required() {
			return false
		}
	}
	return t.Flags(int(g.at))&index.Disclaimer != 0 || t.Flags(int(g.atEnd-1))&index.Disclaimer != 0
}

// spelledAlike reports whether a gap's two sides differ only by spaces, hyphens or a slip of the pen.
func (m *Matcher) spelledAlike(t *index.Template, g gap) bool {
	const mostWords = 4
	if g.in == g.inEnd || g.at == g.atEnd || g.inEnd-g.in > mostWords || g.atEnd-g.at > mostWords {
		return false
	}
	have, want := m.letters[0][:0], m.letters[1][:0]
	misspelled := false
	for _, token := range m.tokens[g.in:g.inEnd] {
		have = append(have, m.spelling(token)...)
		misspelled = misspelled || token.word == index.Unknown
	}
	for at := g.at; at < g.atEnd; at++ {
		want = append(want, m.index.Spelling(t.Word(int(at)))...)
	}
	m.letters = [2][]byte{have, want}
	return bytes.Equal(have, want) || misspelled && want[0] > '9' && oneSlipApart(have, want)
}

// spelling returns a token's letters, which the next call may overwrite.
func (m *Matcher) spelling(t token) []byte {
	if t.word != index.Unknown {
		return m.index.Spelling(t.word)
	}
	m.scanner.Reset(m.text[:t.end], int(t.start))
	if !m.scanner.Next() {
		return m.text[t.start:t.end] // a number, which is a word only in its context
	}
	return m.scanner.Word()
}

// oneSlipApart reports whether a letter was added, dropped, mistaken or swapped with the next.
func oneSlipApart(a, b []byte) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
