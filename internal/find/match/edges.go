// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"bytes"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// An alignment ends where agreement ends, so a change at either end of a text
// is no gap in it. The functions here look at the words just outside.

// sentenceWords bounds what is read outside an alignment.
const sentenceWords = marginWords

// changedHead returns the change of substance before an alignment's first
// block, if there is one. The tokens from limit on are free.
func (m *Matcher) changedHead(t *index.Template, first block, limit int32) (edit, bool) {
	e := edit{gap: gap{first.in, first.in, min(t.First, first.at), first.at}, substance: true}
	if e.in <= limit {
		return e, false
	}
	if t.OwnIn(e.at, e.atEnd) > endWords {
		e.in = max(limit, first.in-2*sentenceWords) // the clause that matters may be a long one
		return e, m.replacesTerms(t, e.gap)
	}
	for e.in > max(limit, first.in-sentenceWords) && !m.opensSentence(e.in, true) {
		e.in--
	}
	return e, m.changesEnd(t, e.gap, first.at)
}

// changedTail is changedHead for the other end. The tokens up to limit are free.
func (m *Matcher) changedTail(t *index.Template, last block, limit int32) (edit, bool) {
	limit = min(limit, last.inEnd()+sentenceWords)
	e := edit{gap: gap{last.inEnd(), last.inEnd(), last.atEnd(), max(t.End, last.atEnd())}, substance: true}
	if e.in >= limit {
		return e, false
	}
	if t.OwnIn(e.at, e.atEnd) > endWords {
		e.inEnd = limit
		return e, m.replacesTerms(t, e.gap)
	}
	e.inEnd = m.sentenceEnd(e.in, limit)
	if m.changesEnd(t, e.gap, e.at-1) {
		return e, true
	}
	if e.inEnd == limit {
		return e, false
	}
	// A rider: the next sentence, if it forbids a use or a sale.
	e.in, e.inEnd, e.atEnd = e.inEnd, m.sentenceEnd(e.inEnd+1, limit), e.at
	terms := m.tokenTerms(e.in, e.inEnd)
	forbids := terms&(negation|restriction) != 0 && terms&(using|distributing|selling) != 0 && terms&(field|commerce|selling) != 0
	return e, forbids && terms&(disclaiming|otherLicense) == 0 && !m.leavesComment(e.in)
}

// changesEnd reports whether the rest of the sentence in which an alignment
// ends, at the template's position edge, differs in its terms.
func (m *Matcher) changesEnd(t *index.Template, g gap, edge int32) bool {
	if g.in == g.inEnd || edge < t.Len()-1 && edge >= t.End && inAppendix(t, g) {
		return false
	}
	have := m.tokenTerms(g.in, g.inEnd)
	gained := have &^ m.templateTerms(t, g.at, g.atEnd)
	if t.Flags(edge)&index.Disclaimer != 0 || have&(disclaiming|otherLicense) != 0 {
		return false
	}
	return gained&(negation|restriction|field|commerce) != 0
}

// replacesTerms reports whether, where a text's terms are missing at one end,
// other clauses stand in their place. Else the text is merely cut short.
func (m *Matcher) replacesTerms(t *index.Template, g gap) bool {
	var common int32
	for _, token := range m.tokens[g.in:g.inEnd] {
		m.weigh(token.word, &common)
	}
	have := m.tokenTerms(g.in, g.inEnd)
	terms := have &^ hints
	isLegalProse := common >= endWords && 3*common >= 2*(g.inEnd-g.in)
	hasTerms := terms != 0 && (g.at <= t.First || terms&(terms-1) != 0)
	return isLegalProse && hasTerms && have&otherLicense == 0 && m.templateTerms(t, g.at, g.atEnd)&^hints != 0
}

func (m *Matcher) sentenceEnd(i, limit int32) int32 {
	for i < limit && !m.opensSentence(i, false) {
		i++
	}
	return i
}

// opensSentence reports whether token i, which is not the first, begins a
// sentence. With lines, a capital at the start of a line does too, since a
// title or a copyright line need not end with a stop.
func (m *Matcher) opensSentence(i int32, lines bool) bool {
	before := m.text[m.tokens[i-1].end:m.tokens[i].start]
	breaks := bytes.Count(before, []byte("\n"))
	opensLine := lines && breaks > 0 && m.text[m.tokens[i].start] < 'a'
	return bytes.ContainsAny(before, ".!?:") || breaks > 1 || opensLine || m.leavesComment(i)
}

func (m *Matcher) leavesComment(i int32) bool {
	before := m.text[m.tokens[i-1].end:m.tokens[i].start]
	return bytes.Contains(before, []byte("*/")) || bytes.Contains(before, []byte("-->"))
}
