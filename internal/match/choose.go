// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"cmp"
	"slices"
	"sort"

	"github.com/spdxgen/spdxgen/internal/match/index"
)

const (
	// passageWords matched words identify a license however much of it is missing.
	passageWords = 150
	// sharedWords at each end of a text may also be claimed by its neighbour.
	sharedWords = 3
)

// candidate is an alignment that is good enough to report if no other is better.
type candidate struct {
	verdict
	template   int
	first, end int   // its part of Matcher.blocks
	in, inEnd  int32 // the tokens that it claims
	total      int32 // the best sum of scores up to and with this candidate
	before     int   // how many candidates end before it starts
}

// matchTokens appends the matches in m.tokens.
func (m *Matcher) matchTokens() {
	m.candidates, m.blocks = m.candidates[:0], m.blocks[:0]
	m.findRuns()
	for _, number := range m.seen {
		t := m.index.Template(number)
		m.chains(m.byTemplate[number], max(1, min(t.Required/5, passageWords*2/3)), func(chain []block) {
			m.consider(&t, number, chain)
		})
		m.byTemplate[number] = m.byTemplate[number][:0]
	}
	chosen := m.choose()
	for i, c := range chosen {
		free := tokenRange{0, int32(len(m.tokens))}
		if i > 0 {
			free.from = m.blocks[chosen[i-1].end-1].inEnd()
		}
		if i+1 < len(chosen) {
			free.to = m.blocks[chosen[i+1].first].in
		}
		m.report(c, free)
	}
}

func (m *Matcher) consider(t *index.Template, number int, chain []block) {
	first := len(m.blocks)
	blocks := m.align(t, chain)
	v := m.judge(t, blocks)
	if !plausible(t, v) {
		m.blocks = m.blocks[:first]
		return
	}
	in, inEnd := blocks[0].in, blocks[len(blocks)-1].inEnd()
	shared := min(sharedWords, (inEnd-in)/8)
	m.candidates = append(m.candidates, candidate{
		verdict: v, template: number, first: first, end: len(m.blocks), in: in + shared, inEnd: inEnd - shared,
	})
}

// plausible reports whether enough of a template is there to name it. The
// shorter a text, the more of it is needed, since its phrases are everybody's.
func plausible(t *index.Template, v verdict) bool {
	within := t.Required - v.headGap - v.tailGap + v.added
	switch {
	case v.score <= 0 || 100*v.matched < 55*within:
		return false
	case 100*v.matched >= 90*t.Required && 100*v.own >= 60*t.Own && 100*v.matched >= 75*within:
		return true
	case v.own >= passageWords:
		return 100*v.own >= 10*t.Own
	case v.own < 20:
		return 100*v.own >= 80*t.Own && 100*v.matched >= 75*within && (v.own >= 12 || !v.partial())
	case v.headGap > endWords || t.Exception:
		return 100*v.own >= 55*t.Own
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
	// The chosen are gathered at the end, which the walk has left behind.
	kept := len(all)
	for n := len(all); n > 0; {
		c := all[n-1]
		if c.total == best(n-1) {
			n--
			continue
		}
		kept--
		all[kept], n = c, c.before
	}
	return all[kept:]
}
