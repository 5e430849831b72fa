// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package trigger

import (
	"cmp"
	"slices"
)

// depth is how many bytes of a word the filter looks at.
const depth = 6

// method is a way to run the filter.
type method uint8

const (
	portable method = iota
	avx2
	avx512
)

// lowBits says how many low bits of a byte a vector method tells apart.
var lowBits = [...]int{avx2: 4, avx512: 6}

type filter struct {
	// allows has, by depth, group of eight buckets and low bits of a byte, the
	// buckets that allow the byte.
	allows [depth][4][64]byte
	pairs  *pairFilter
	method method
}

// bucket has, for each depth, the low bits of the bytes that it allows, and
// the chance that a byte of text has such bits.
type bucket struct {
	allows [depth][256]bool
	chance [depth]float64
}

// dealer puts words into buckets.
type dealer struct {
	low    byte         // the mask of a byte's bits that count
	chance [256]float64 // of each value of those bits
}

// common lists bytes roughly by how often they occur in source code.
const common = " e_t0\tisrancd\nolfmup,xgbh()*1;v-k2/=#.w3y>4\"q"

func newDealer(bits int) *dealer {
	d := &dealer{low: byte(1<<bits - 1)}
	for c := range 256 {
		d.chance[byte(c)&d.low] += 0.0002
	}
	for rank, c := range []byte(common) {
		chance := 0.4 / float64(rank+4)
		d.chance[c&d.low] += 0.6 * chance
		d.chance[upper(c)&d.low] += 0.4 * chance
	}
	return d
}

// passWith returns the chance that text passes b once it also holds word.
func (d *dealer) passWith(b *bucket, word string) float64 {
	pass := 1.0
	for i := range min(depth, len(word)) {
		pass *= min(1, b.chance[i]+d.added(b, i, word[i]))
	}
	return pass
}

// added returns by how much allowing c at depth i raises b's chance there.
func (d *dealer) added(b *bucket, i int, c byte) float64 {
	added := 0.0
	small, capital := c&d.low, upper(c)&d.low
	if !b.allows[i][small] {
		added += d.chance[small]
	}
	if !b.allows[i][capital] && capital != small {
		added += d.chance[capital]
	}
	return added
}

func (d *dealer) add(b *bucket, word string) {
	for i := range depth {
		if i >= len(word) {
			b.chance[i] = 1
			for c := range b.allows[i] {
				b.allows[i][c] = true
			}
			continue
		}
		b.chance[i] = min(1, b.chance[i]+d.added(b, i, word[i]))
		b.allows[i][word[i]&d.low] = true
		b.allows[i][upper(word[i])&d.low] = true
	}
}

// deal puts each word, short ones first, where it lets least more text pass.
func (d *dealer) deal(words []string, buckets []bucket) {
	pass := make([]float64, len(buckets))
	for _, word := range slices.SortedStableFunc(slices.Values(words), func(a, b string) int {
		return cmp.Compare(min(depth, len(a)), min(depth, len(b)))
	}) {
		best, bestPass := 0, 2.0
		for i := range buckets {
			if p := d.passWith(&buckets[i], word); p-pass[i] < bestPass-pass[best] {
				best, bestPass = i, p
			}
		}
		d.add(&buckets[best], word)
		pass[best] = bestPass
	}
}

func newFilter(words []string, m method) *filter {
	f := &filter{method: m, pairs: newPairFilter(words)}
	if m == portable {
		return f
	}
	d := newDealer(lowBits[m])
	buckets := make([]bucket, 8*len(f.allows[0]))
	d.deal(words, buckets)
	for n := range buckets {
		for i := range depth {
			allows := &buckets[n].allows[i]
			for c := range f.allows[i][n/8] {
				if allows[byte(c)&d.low] {
					f.allows[i][n/8][c] |= 1 << (n % 8)
				}
			}
		}
	}
	return f
}
