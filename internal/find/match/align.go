// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

const (
	// maxCells bounds the word pairs that are compared in one gap.
	maxCells = 3000
	// narrowGap is the most words of a gap in which one common word is no accident.
	narrowGap = 14
	// maxSkip is the most words that are skipped to lengthen an alignment at an end.
	maxSkip = 7
	// maxOptionalSkip is the most words of an appendix or preamble that may be
	// missing before the rest no longer counts as part of it.
	maxOptionalSkip = 40
	// longTitle is the most words of a title with its copyright line.
	longTitle = 20
)

// gap is the words between two blocks: tokens in up to inEnd, and template
// positions at up to atEnd.
type gap struct{ in, inEnd, at, atEnd int32 }

func between(a, b block) gap { return gap{a.inEnd(), b.in, a.atEnd(), b.at} }

// align appends to m.blocks a chain's blocks and the shorter ones in its gaps
// and at its ends, and returns them.
func (m *Matcher) align(t *index.Template, chain []block) []block {
	chain = m.trimStrays(t, chain)
	start := len(m.blocks)
	m.extend(t, chain[0].in-1, chain[0].at-1, -1)
	slices.Reverse(m.blocks[start:])
	for i, b := range chain {
		if i > 0 {
			// The index lacks the commonest phrases, so a run may stop short.
			previous := &m.blocks[len(m.blocks)-1]
			g := between(*previous, b)
			room := min(g.inEnd-g.in, g.atEnd-g.at)
			ahead := min(room, m.commonLength(t, g.in, g.at, +1))
			behind := min(room-ahead, m.commonLength(t, b.in-1, b.at-1, -1))
			previous.length += ahead
			b = block{b.in - behind, b.at - behind, b.length + behind}
			m.fill(t, between(*previous, b))
		}
		m.blocks = append(m.blocks, b)
	}
	last := m.blocks[len(m.blocks)-1]
	m.extend(t, last.inEnd(), last.atEnd(), +1)
	if b := &m.blocks[len(m.blocks)-1]; b.length > 1 && !loneWordCounts(t.Flags(b.atEnd()-1), 0, +1) {
		b.length--
	}
	return m.blocks[start:]
}

// trimStrays drops the blocks outside the required words that belong to
// something else. A title does not reach across other terms, and the notice
// that a GNU appendix quotes is a grant when it stands without that appendix.
func (m *Matcher) trimStrays(t *index.Template, chain []block) []block {
	first := 0
	for i := 1; i < len(chain); i++ {
		g := between(chain[i-1], chain[i])
		foreign := g.inEnd-g.in > g.atEnd-g.at+nameWords && m.tokenTerms(g.in, g.inEnd)&^m.templateTerms(t, g.at, g.atEnd)&^hints != 0
		if g.at <= t.First && foreign && g.at < longTitle {
			first = i
		}
		if g.atEnd >= t.End && (g.atEnd-g.at > maxOptionalSkip || foreign && chain[len(chain)-1].atEnd()-g.atEnd < longTitle) {
			return chain[first:i]
		}
	}
	return chain[first:]
}

// fill appends the blocks within a gap: the longest, and then those on either side of it.
func (m *Matcher) fill(t *index.Template, g gap) {
	added, removed := g.inEnd-g.in, g.atEnd-g.at
	if added == 0 || removed == 0 || added*removed > maxCells {
		return
	}
	m.row = append(m.row[:0], make([]int32, added)...)
	row, tokens := m.row, m.tokens[g.in:g.inEnd]
	var best block
	for at := g.at; at < g.atEnd; at++ {
		w, diagonal := t.Word(at), int32(0)
		for k := range row {
			length := int32(0)
			if tokens[k].word == w {
				if length = diagonal + 1; length > best.length {
					best = block{g.in + int32(k) + 1 - length, at + 1 - length, length}
				}
			}
			diagonal, row[k] = row[k], length
		}
	}
	if best.length == 0 || best.length == 1 && added+removed > narrowGap {
		return
	}
	m.fill(t, gap{g.in, best.in, g.at, best.at})
	m.blocks = append(m.blocks, best)
	m.fill(t, gap{best.inEnd(), g.inEnd, best.atEnd(), g.atEnd})
}

// extend appends the blocks that lie near token in and position at, and near
// each other, in the direction step.
func (m *Matcher) extend(t *index.Template, in, at, step int32) {
	for {
		b, ok := m.nearest(t, in, at, step)
		if !ok {
			return
		}
		m.blocks = append(m.blocks, b)
		if in, at = b.inEnd(), b.atEnd(); step < 0 {
			in, at = b.in-1, b.at-1
		}
	}
}

// nearest finds the block that the fewest skipped words lead to. The more are
// skipped, the longer it must be.
func (m *Matcher) nearest(t *index.Template, in, at, step int32) (block, bool) {
	if at < 0 || at >= t.Len() {
		return block{}, false
	}
	for skipped := int32(0); skipped <= 2*maxSkip; skipped++ {
		for added := max(0, skipped-maxSkip); added <= min(skipped, maxSkip); added++ {
			i, j := in+step*added, at+step*(skipped-added)
			length := m.commonLength(t, i, j, step)
			isAccident := length == 1 && !loneWordCounts(t.Flags(j), skipped, step) || length == 2 && skipped > maxSkip
			if length == 0 || isAccident {
				continue
			}
			if step < 0 {
				i, j = i+1-length, j+1-length
			}
			return block{i, j, length}, true
		}
	}
	return block{}, false
}

// loneWordCounts reports whether one common word lengthens an alignment. It
// cannot begin an optional sentence, as any sentence might start with it.
func loneWordCounts(f index.Flags, skipped, step int32) bool {
	opensSentence := step > 0 && f&index.Opening != 0
	return f.Required() && skipped <= 2 || skipped == 0 && !opensSentence
}

func (m *Matcher) commonLength(t *index.Template, in, at, step int32) (length int32) {
	for uint(in) < uint(len(m.tokens)) && uint(at) < uint(t.Len()) && m.tokens[in].word == t.Word(at) {
		in, at, length = in+step, at+step, length+1
	}
	return length
}
