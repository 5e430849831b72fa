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
		m.chains(m.byTemplate[number], int32(min(t.Required/5, passageWords*2/3)), func(chain []block) {
			m.consider(&t, number, chain)
		})
		m.byTemplate[number] = m.byTemplate[number][:0]
	}
	for _, c := range m.choose() {
		m.report(c)
	}
}

func (m *Matcher) consider(t *index.Template, number int, chain []block) {
	if len(chain) == 0 {
		return
	}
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
	required := int32(t.Required)
	within := required - v.headGap - v.tailGap + v.added
	switch {
	case v.score <= 0 || 100*v.matched < 55*within:
		return false
	case v.matched >= passageWords:
		return true
	case v.matched < 25:
		return 100*v.matched >= 80*required && 100*v.matched >= 75*within
	case v.headGap > endWords:
		return 100*v.matched >= 65*required
	}
	return 100*v.matched >= 30*required && (v.matched >= 40 || 100*v.matched >= 60*required)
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
