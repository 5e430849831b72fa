// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package trigger

import (
	"cmp"
	"encoding/binary"
	"slices"
)

const (
	// pairMask keeps what tells two bytes apart from most others, in any letter case.
	pairMask = 0x5f5f
	// pairDepth is how many overlapping pairs the first bytes of a word make.
	pairDepth = depth - 1
	// pairBuckets is the bits of a byte. Words shorter than depth take one for each length.
	pairBuckets, longBuckets = 8, pairBuckets - (depth - 2)
)

// pairFilter knows pairs of bytes, which rule out far more than single ones.
// Byte i of a pair's entry has the buckets in which no word has that pair at offset i.
type pairFilter [pairMask + 1]uint64

func newPairFilter(words []string) *pairFilter {
	var everywhere uint64 // the places past the end of a bucket's words
	for length := 2; length < depth; length++ {
		for i := length; i < pairDepth; i++ {
			everywhere |= 1 << (8*i + longBuckets + length - 2)
		}
	}
	f := new(pairFilter)
	for pair := range f {
		f[pair] = (1<<(8*pairDepth) - 1) &^ everywhere
	}
	// Neighbours in the alphabet share pairs, and so let less text pass together.
	words = slices.SortedFunc(slices.Values(words), cmp.Compare)
	for n, word := range words {
		bucket := n * longBuckets / len(words)
		if len(word) < depth {
			bucket = longBuckets + len(word) - 2
		}
		for i := range min(len(word), pairDepth) {
			from, to := 0, 0xff
			if i+1 < len(word) {
				from, to = int(word[i+1]), int(word[i+1])
			}
			for second := from; second <= to; second++ {
				f[(second<<8|int(word[i]))&pairMask] &^= 1 << (8*i + bucket)
			}
		}
	}
	return f
}

// allows returns 1 if a word may start with the eight bytes of head, and else 0.
// It does not branch.
func (f *pairFilter) allows(head uint64) int {
	forbidden := f[head&pairMask] | f[head>>8&pairMask]>>8 | f[head>>16&pairMask]>>16 | f[head>>24&pairMask]>>24 | f[head>>32&pairMask]>>32
	return (int(byte(^forbidden)) + 0xff) >> 8
}

// mark is [filter.mark] without vector instructions, by the shift-or method. After
// four more pairs, the top four bytes of state hold the verdicts on four offsets.
func (f *pairFilter) mark(text []byte, marks []uint64) {
	step := func(state uint64, next []byte) uint64 {
		pair := func(i int) uint64 { return f[binary.LittleEndian.Uint16(next[i:])&pairMask] }
		return state<<32 | pair(0)<<24 | pair(1)<<16 | pair(2)<<8 | pair(3)
	}
	state := step(0, text)
	for n := range marks {
		var mark uint64
		next := (*[64 + 1]byte)(text[64*n+pairDepth-1:])
		for i := 0; i < 64; i += 8 {
			first := step(state, next[i:i+5])
			if state = step(first, next[i+4:i+9]); first&state>>32 != 1<<32-1 {
				mark |= 0xff << i
			}
		}
		marks[n] = mark
	}
}
