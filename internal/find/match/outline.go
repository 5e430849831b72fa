// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// maxMemoBytes bounds a Matcher's memo, which starts afresh when it is full.
const maxMemoBytes = 6 << 20

// keptRuns bounds the room that is kept for each template's runs.
const keptRuns = 4096

// outline is the chains of a region that are worth aligning, the longest
// first. It depends only on the words from the region's first listed phrase to
// its last, and a tree repeats few of those, so it is remembered.
type outline struct {
	chains []chain
	blocks []block // relative to the first phrase
}

// chain is runs that have the same order in the file and in a template.
type chain struct {
	template   int32
	words      int32
	first, end int32 // its part of outline.blocks
}

// outlineOf returns the outline of the tokens from a region's first listed phrase to its last.
func (m *Matcher) outlineOf(tokens []token) outline {
	m.key = m.key[:0]
	for _, t := range tokens {
		m.key = binary.LittleEndian.AppendUint16(m.key, uint16(t.word))
	}
	if o, ok := m.memo[string(m.key)]; ok {
		return o
	}
	o := m.drawOutline(tokens)
	const entryBytes, chainBytes, blockBytes = 128, 16, 12
	size := entryBytes + len(m.key) + chainBytes*len(o.chains) + blockBytes*len(o.blocks)
	if size > maxMemoBytes/2 {
		return o
	}
	if m.memoBytes += size; m.memoBytes > maxMemoBytes {
		clear(m.memo)
		m.memoBytes = size
	}
	o = outline{slices.Clone(o.chains), slices.Clone(o.blocks)}
	m.memo[string(m.key)] = o
	return o
}

// drawOutline returns an outline that the next call overwrites.
func (m *Matcher) drawOutline(tokens []token) outline {
	o := outline{m.draft.chains[:0], m.draft.blocks[:0]}
	m.findRuns(m.index, tokens)
	for _, number := range m.seen {
		t, runs := &m.templates[number], m.byTemplate[number]
		if m.byTemplate[number] = runs[:0]; cap(runs) > keptRuns {
			m.byTemplate[number] = nil
		}
		if !promising(t, len(runs), func(i int) block { return runs[i].block }) {
			continue
		}
		m.chains(runs, minChainWords(t), func(blocks []block, words int32) {
			if promising(t, len(blocks), func(i int) block { return blocks[i] }) {
				first := int32(len(o.blocks))
				o.blocks = append(o.blocks, blocks...)
				o.chains = append(o.chains, chain{int32(number), words, first, int32(len(o.blocks))})
			}
		})
	}
	slices.SortFunc(o.chains, func(a, b chain) int {
		return cmp.Or(cmp.Compare(b.words, a.words), cmp.Compare(a.template, b.template), cmp.Compare(a.first, b.first))
	})
	m.draft = o
	return o
}

// minChainWords returns the fewest words of a chain that can lead to a match.
func minChainWords(t *index.Template) int32 { return max(1, min(t.Required/4, passageWords*2/3)) }

// promising reports whether n blocks have enough words, and enough of the
// template's own, that aligning them might give a plausible candidate.
func promising(t *index.Template, n int, blockAt func(int) block) bool {
	var words, own int32
	for i := range n {
		words += blockAt(i).length
	}
	if words < minChainWords(t) {
		return false
	}
	for i := range n {
		own += t.OwnIn(blockAt(i).at, blockAt(i).atEnd())
	}
	return 4*own >= t.Own || own >= passageWords*2/3 || t.Own < 2*index.GramWords
}
