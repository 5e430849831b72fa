// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

const (
	// passageWords matched words identify a license however much of it is missing.
	passageWords = 150
	// sharedWords at each end of a text may also be claimed by its neighbour.
	sharedWords = 3
)

// candidate is an alignment that is good enough to report if no other is better.
type candidate struct {
	fit
	template   int
	seeded     int32 // the words of its chain
	first, end int   // its part of Matcher.blocks
	in, inEnd  int32 // the tokens that it claims
	total      int32 // the best sum of scores up to and with this candidate
	before     int   // how many candidates end before it starts
}

// matchTokens appends the matches in m.tokens, whose listed phrases lie in seeded.
func (m *Matcher) matchTokens(seeded tokenRange) {
	o := m.outlineOf(m.tokens[seeded.from:seeded.to])
	m.candidates, m.reserves, m.blocks = m.candidates[:0], m.reserves[:0], m.blocks[:0]
	m.explained = append(m.explained[:0], make([]int32, len(m.tokens))...)
	for _, c := range o.chains {
		blocks := o.blocks[c.first:c.end]
		if m.outdone(tokenRange{seeded.from + blocks[0].in, seeded.from + blocks[len(blocks)-1].inEnd()}, c.words) {
			continue
		}
		m.chain = append(m.chain[:0], blocks...)
		for i := range m.chain {
			m.chain[i].in += seeded.from
		}
		m.consider(int(c.template), m.chain)
	}
	chosen := m.choose()
	for i, c := range chosen {
		free := tokenRange{0, int32(len(m.tokens))}
		if i > 0 {
			free.from = chosen[i-1].span.to
		}
		if i+1 < len(chosen) {
			free.to = chosen[i+1].span.from
		}
		m.report(m.bestTwin(c), free)
	}
}

// outdone reports whether a chain with so many words in a span need not be
// aligned, as a longer one has explained that span exactly, or far better.
func (m *Matcher) outdone(span tokenRange, words int32) bool {
	first, middle, last := m.explainer(span.from), m.explainer((span.from+span.to)/2), m.explainer(span.to-1)
	if middle == nil {
		return false
	}
	length := int64(span.to - span.from)
	if span.from < middle.in-2*sharedWords || span.to > middle.inEnd+2*sharedWords {
		// The chain runs through several texts.
		return first.isExact() && middle.isExact() && last.isExact() && 5*int64(words) < 4*length
	}
	isSparser := 5*int64(words)*int64(middle.inEnd-middle.in) < 4*int64(middle.seeded)*length
	isSound := !middle.modified && !middle.partial()
	return middle.exact && words < middle.seeded || isSound && isSparser
}

func (c *candidate) isExact() bool { return c != nil && c.exact }

// explainer returns the best candidate so far that claims token i, or nil.
func (m *Matcher) explainer(i int32) *candidate {
	if m.explained[i] == 0 {
		return nil
	}
	return &m.candidates[m.explained[i]-1]
}

// consider aligns and judges a chain, and keeps it if it is plausible.
func (m *Matcher) consider(number int, chain []block) {
	t := &m.templates[number]
	first := len(m.blocks)
	blocks := m.align(t, chain)
	v := m.judge(t, blocks)
	in, inEnd := v.span.from, v.span.to
	shared := min(sharedWords, (inEnd-in)/8)
	c := candidate{fit: v, template: number, first: first, end: len(m.blocks), in: in + shared, inEnd: inEnd - shared}
	if !plausible(t, v) {
		if v.score > 0 && v.partial() && !v.modified {
			m.reserves = append(m.reserves, c)
		} else {
			m.blocks = m.blocks[:first]
		}
		return
	}
	for _, b := range chain {
		c.seeded += b.length
	}
	m.candidates = append(m.candidates, c)
	rival, better := int32(0), true
	for i := in; i < inEnd; i++ {
		if other := m.explained[i]; other != rival {
			rival, better = other, other == 0 || m.candidates[other-1].score < c.score
		}
		if better {
			m.explained[i] = int32(len(m.candidates))
		}
	}
}

// bestTwin returns c, or a reserve that explains the same words better. That a
// part is enough to report does not mean that it belongs to the shortest license.
func (m *Matcher) bestTwin(c candidate) candidate {
	if c.modified {
		return m.unmodifiedTwin(c)
	}
	if !c.partial() {
		return c
	}
	for _, r := range m.reserves {
		if r.span == c.span && r.score > c.score {
			c = r
		}
	}
	return m.namedVersion(c)
}

// namedVersion returns c, which is partial, or the version of its license that
// the file names just before, if that fits as well. Versions often differ only
// in their later sections.
func (m *Matcher) namedVersion(c candidate) candidate {
	family, _, _ := strings.Cut(string(m.templates[c.template].ID), "-")
	prefix := ""
	for _, t := range m.tokens[max(0, c.span.from-marginWords):c.span.from] {
		if spelling := m.spelling(t); isNumber(spelling) {
			prefix = family + "-" + string(spelling)
		}
	}
	isNamed := func(c candidate) bool { return strings.HasPrefix(string(m.templates[c.template].ID), prefix) }
	if isNamed(c) {
		return c
	}
	for _, rivals := range [][]candidate{m.candidates, m.reserves} {
		for _, r := range rivals {
			if r.span == c.span && !r.modified && r.matched >= c.matched && isNamed(r) {
				return r
			}
		}
	}
	return c
}

// unmodifiedTwin returns c, which is modified, or a license whose terms are all
// there unchanged, and that only lost to c by c's disclaimer. People often put
// one license's disclaimer under another's terms.
func (m *Matcher) unmodifiedTwin(c candidate) candidate {
	t, best := &m.templates[c.template], c
	blocks := m.blocks[c.first:c.end]
	m.judge(t, blocks)
	for _, rivals := range [][]candidate{m.candidates, m.reserves} {
		for _, r := range rivals {
			hasAllTerms := !r.modified && r.own == m.templates[r.template].Own && r.own >= c.own-sharedWords
			if !hasAllTerms || r.span.from < c.span.from-nameWords || r.span.to > c.span.to {
				continue
			}
			isOutside := func(e edit) bool { return e.substance && (e.in < r.span.from || e.inEnd > r.span.to) }
			if !slices.ContainsFunc(m.edits, isOutside) && (best.modified || r.score > best.score) {
				best = r
			}
		}
	}
	best.span = c.span
	return best
}

// plausible reports whether enough of a template is there to name it. The
// shorter a text, the more of it is needed, since its phrases are everybody's.
func plausible(t *index.Template, v fit) bool {
	within := t.Required - v.headGap - v.tailGap + v.added
	lacksOwnWords := t.Own < 40 && t.Own-v.own > endWords/2
	isThin := lacksOwnWords || 100*v.matched < 50*t.Required || 100*v.matched < 85*within
	switch {
	case v.score <= 0 || 100*v.matched < 55*within:
		return false
	case 100*v.matched >= 90*t.Required && 100*v.own >= 60*t.Own && 100*v.matched >= 75*within:
		return true
	case v.own >= passageWords:
		return 100*v.own >= 10*t.Own
	case v.own < 40 && v.partial() && isThin:
		return false
	case v.own < 20:
		return 100*v.own >= 80*t.Own && 100*v.matched >= 75*within && (v.own >= 12 || !v.partial())
	case v.headGap > endWords || t.Exception:
		return 100*v.own >= 55*t.Own && 100*v.matched >= 50*t.Required
	}
	return 100*v.own >= 55*t.Own || 100*v.own >= 35*t.Own && v.own >= 35
}

// choose returns the candidates that do not overlap and have the highest sum of
// scores, in their order in the text: weighted interval scheduling.
func (m *Matcher) choose() []candidate {
	all := m.candidates
	slices.SortFunc(all, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.inEnd, b.inEnd), cmp.Compare(a.template, b.template), cmp.Compare(a.first, b.first))
	})
	best := func(n int) int32 {
		if n == 0 {
			return 0
		}
		return all[n-1].total
	}
	for i := range all {
		c := &all[i]
		c.before = sort.Search(i, func(k int) bool { return all[k].inEnd > c.in })
		c.total = max(best(i), best(c.before)+c.score)
	}
	m.chosen = m.chosen[:0]
	for n := len(all); n > 0; {
		c := all[n-1]
		if c.total == best(n-1) {
			n--
			continue
		}
		m.chosen, n = append(m.chosen, c), c.before
	}
	slices.Reverse(m.chosen)
	return m.chosen
}
