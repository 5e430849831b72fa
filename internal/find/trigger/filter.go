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

// shapes says how many buckets a method has, and how many low bits of a byte
// it tells apart.
var shapes = [...]struct{ buckets, bits int }{
	portable: {portableBuckets, 8},
	avx2:     {32, 4},
	avx512:   {32, 6},
}

// The portable filter keeps all its buckets at every depth in one uint64.
const portableBuckets = 64 / depth

type filter struct {
	// allows has, by depth, group of eight buckets and low bits of a byte, the
	// buckets that allow the byte.
	allows [depth][4][64]byte
	// forbids has, by byte, the buckets that forbid it at each depth.
	forbids [256]uint64
	method  method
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
	d := newDealer(shapes[m].bits)
	buckets := make([]bucket, shapes[m].buckets)
	d.deal(words, buckets)

	f := &filter{method: m}
	for n := range buckets {
		for i := range depth {
			allows := &buckets[n].allows[i]
			if m == portable {
				for c, allowed := range allows {
					if !allowed {
						f.forbids[c] |= 1 << (i*portableBuckets + n)
					}
				}
				continue
			}
			for c := range f.allows[i][n/8] {
				if allows[byte(c)&d.low] {
					f.allows[i][n/8][c] |= 1 << (n % 8)
				}
			}
		}
	}
	return f
}

// markPortable is mark by the shift-or method: the field of state at depth i
// has the buckets that forbid one of the last i+1 bytes.
func (f *filter) markPortable(text []byte, marks []uint64) {
	const deepest = (1<<portableBuckets - 1) << ((depth - 1) * portableBuckets)
	var state uint64
	for _, c := range text[:depth-1] {
		state = state<<portableBuckets | f.forbids[c]
	}
	for n := range marks {
		var mark uint64
		next := (*[64]byte)(text[64*n+depth-1:])
		for i := 0; i < len(next); i += 4 {
			s0 := state<<portableBuckets | f.forbids[next[i]]
			s1 := s0<<portableBuckets | f.forbids[next[i+1]]
			s2 := s1<<portableBuckets | f.forbids[next[i+2]]
			state = s2<<portableBuckets | f.forbids[next[i+3]]
			if s0&s1&s2&state&deepest != deepest {
				mark |= 0xf << i
			}
		}
		marks[n] = mark
	}
}
