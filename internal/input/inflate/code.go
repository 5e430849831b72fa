// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package inflate

import "math/bits"

const (
	maxCodeBits = 15
	// tableBits is the longest code that takes one look-up. Longer ones are by
	// their nature rare.
	tableBits = 11

	maxLiteralSymbols  = 288 // literals, the end of a block, and lengths
	maxDistanceSymbols = 32
	endOfBlock         = 256
)

// entry is all that decoding needs to know of a symbol: from the lowest bit,
// the bits to consume (8), those of them that are its code (6), two flags, and
// the value to which the other bits are added (16). Zero is no symbol.
type entry uint32

const (
	isLiteral entry = 1 << 14
	isSpan    entry = 1 << 15 // a length or a distance
)

func spanEntry(base, extraBits int) entry { return entry(base<<16|extraBits) | isSpan }

func (e entry) withCode(length int) entry { return e + entry(length<<8|length) }

// size returns how many bits the symbol takes.
func (e entry) size() uint { return uint(e & 63) }

// value returns what the symbol at the start of next means.
func (e entry) value(next uint64) int {
	return int(e>>16) + int(next&(1<<e.size()-1)>>(e>>8&63))
}

// The alphabets of RFC 1951, 3.2.5 and 3.2.7. A symbol with neither flag ends
// the block if its value says so, and is otherwise not allowed.
var literalSymbols, distanceSymbols, lengthSymbols = func() (
	literals [maxLiteralSymbols]entry, distances [maxDistanceSymbols]entry, lengths [19]entry,
) {
	for i := range endOfBlock {
		literals[i] = entry(i<<16) | isLiteral
	}
	literals[endOfBlock] = endOfBlock << 16
	for i, base := 0, 3; i < 28; i++ {
		extra := max(0, i/4-1)
		literals[endOfBlock+1+i] = spanEntry(base, extra)
		base += 1 << extra
	}
	literals[285] = spanEntry(maxMatch, 0)
	for i, base := 0, 1; i < 30; i++ {
		extra := max(0, i/2-1)
		distances[i] = spanEntry(base, extra)
		base += 1 << extra
	}
	copy(lengths[:16], literals[:])
	lengths[repeatLength], lengths[17], lengths[18] = entry(3<<16|2), spanEntry(3, 3), spanEntry(11, 7)
	return literals, distances, lengths
}()

// repeatLength is the symbol that repeats the last code length. The two after
// it give runs of zeros.
const repeatLength = 16

// code is a canonical Huffman code.
type code struct {
	table  [1 << tableBits]entry // by the next bits of the input
	counts [maxCodeBits + 1]int  // of codes, by length
	sorted [maxLiteralSymbols]entry
}

// build makes the code in which each symbol has the given length, and says
// whether there is such a code. Only one of at most one symbol may have gaps.
func (c *code) build(lengths []uint8, symbols []entry) bool {
	c.counts = [maxCodeBits + 1]int{}
	for _, n := range lengths {
		c.counts[n]++
	}
	var starts [maxCodeBits + 2]int
	unused := 1
	for n := 1; n <= maxCodeBits; n++ {
		starts[n+1] = starts[n] + c.counts[n]
		unused = 2*unused - c.counts[n]
	}
	if used := starts[maxCodeBits+1]; unused != 0 && (used > 1 || used != c.counts[1]) {
		return false
	}
	for symbol, n := range lengths {
		if n > 0 {
			c.sorted[starts[n]] = symbols[symbol].withCode(int(n))
			starts[n]++
		}
	}

	// The table for n bits is twice that for n-1, plus the codes of n bits.
	c.table[0] = 0
	sorted, next := c.sorted[:], uint16(0)
	for n := 1; n <= tableBits; n++ {
		copy(c.table[1<<(n-1):1<<n], c.table[:])
		next <<= 1
		for _, e := range sorted[:c.counts[n]] {
			c.table[bits.Reverse16(next)>>(16-n)] = e
			next++
		}
		sorted = sorted[c.counts[n]:]
	}
	return true
}

// search finds the symbol at the start of next without the table.
func (c *code) search(next uint64) entry {
	rank, passed := 0, 0 // among the codes of the current length; shorter codes
	for _, count := range c.counts[1:] {
		rank, next = 2*rank+int(next&1), next>>1
		if rank < count {
			return c.sorted[passed+rank]
		}
		rank, passed = rank-count, passed+count
	}
	return 0
}
