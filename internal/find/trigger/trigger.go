// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package trigger finds many words in a text in one pass.
//
// Searching for each word in turn reads the text once a word, and an automaton
// takes a dependent load for every byte. Here a filter first rules out nearly
// every offset, dozens at a time. The words are dealt into 32 buckets. For each
// of a word's first six bytes, a table gives the buckets that allow a byte at
// that depth; a vector shuffle is such a table look-up, for a whole register.
// An offset survives if one bucket allows all six bytes from there. A second
// filter, of pairs of bytes (pairs.go), leaves few survivors to be compared with
// words. Without vector instructions it is the only one.
//
// A bucket also allows any mixture of its words, so similar words are put
// together, and short words, which allow anything past their end, are kept
// from spoiling the buckets of long ones.
package trigger

import (
	"encoding/binary"
	"math/bits"
)

//go:generate go run -C ../../tools/kernelgen . trigger ../../find/trigger/kernels_amd64.s

// span is how many offsets are filtered before their survivors are compared.
const span = 4096

// Hit is one occurrence of a word.
type Hit struct {
	Offset int32
	Word   uint16 // its index in the list given to [New]
}

// Set is a list of words, ready to search for. It is safe for concurrent use.
type Set struct {
	filter *filter
	// words[byStart[k]:byStart[k+1]] are those whose startKey is k.
	byStart [1<<10 + 1]uint16
	words   []word
}

type word struct {
	text  string // in lower case
	index uint16
	// Eight bytes x of a text start like the word if (x|fold)&mask == head.
	head, fold, mask uint64
}

// New returns the set of the given words, each at least two bytes long. The
// search is fastest with up to about a hundred words whose first six bytes are
// rare in the text.
func New(words []string) *Set { return newSet(words, methods()[0]) }

func newSet(words []string, m method) *Set {
	s := new(Set)
	var lowered []string
	var byKey [len(s.byStart) - 1][]word
	for i, text := range words {
		if len(text) < 2 {
			panic("trigger: a word is shorter than two bytes")
		}
		w := newWord(text, uint16(i))
		lowered = append(lowered, w.text)
		byKey[startKey(w.head)] = append(byKey[startKey(w.head)], w)
	}
	for key, same := range &byKey {
		s.words = append(s.words, same...)
		s.byStart[key+1] = uint16(len(s.words))
	}
	s.filter = newFilter(lowered, m)
	return s
}

func newWord(text string, index uint16) word {
	w := word{index: index}
	lowered := []byte(text)
	for i := range lowered {
		c := lower(lowered[i])
		lowered[i] = c
		if i < 8 {
			w.head |= uint64(c) << (8 * i)
			w.fold |= uint64(c^upper(c)) << (8 * i)
			w.mask |= 0xff << (8 * i)
		}
	}
	w.text = string(lowered)
	return w
}

// startKey is the low five bits, which ignore letter case, of two bytes.
func startKey(head uint64) uint64 { return head&0x1f | head>>3&0x3e0 }

func lower(c byte) byte {
	if c-'A' < 26 {
		return c + 'a' - 'A'
	}
	return c
}

func upper(c byte) byte {
	if c-'a' < 26 {
		return c + 'A' - 'a'
	}
	return c
}

// Find appends to hits every occurrence of a word in text, in any ASCII letter
// case, ordered by offset and then by word. Occurrences may overlap. The text
// must be shorter than 2 GiB.
func (s *Set) Find(text []byte, hits []Hit) []Hit {
	var marks [span / 64]uint64
	var padded [2 * 64]byte
	var survivors [span + 2]uint16
	for at := 0; at < len(text); {
		// The filter takes 64 offsets at a time, and sift reads eight bytes from the last.
		part := text[at:]
		n := min(len(marks), (len(part)-7)/64)
		if n == 0 {
			clear(padded[copy(padded[:], part):])
			part, n = padded[:], 1
		}
		s.filter.mark(part, marks[:n])
		for _, offset := range s.sift(part, marks[:n], &survivors) {
			hits = s.compare(text, at+int(offset), hits)
		}
		at += 64 * n
	}
	return hits
}

// sift returns the marked offsets that the pair filter allows too. Which offsets
// are marked cannot be predicted, so few branches depend on that.
func (s *Set) sift(text []byte, marks []uint64, buffer *[span + 2]uint16) []uint16 {
	marked := 0
	for i, m := range marks {
		at, end := marked, marked+bits.OnesCount64(m)
		for ; at == marked || m != 0; at += 2 {
			buffer[at] = uint16(64*i + bits.TrailingZeros64(m))
			m &= m - 1
			buffer[at+1] = uint16(64*i + bits.TrailingZeros64(m))
			m &= m - 1
		}
		marked = end
	}
	kept, pairs := 0, s.filter.pairs
	for _, offset := range buffer[:marked] {
		buffer[kept] = offset
		kept += pairs.allows(binary.LittleEndian.Uint64(text[offset:]))
	}
	return buffer[:kept]
}

// compare appends the words that start at an offset, which may be past the end.
func (s *Set) compare(text []byte, at int, hits []Hit) []Hit {
	var head uint64
	if at+8 <= len(text) {
		head = binary.LittleEndian.Uint64(text[at:])
	} else {
		for i := len(text) - 1; i >= at; i-- {
			head = head<<8 | uint64(text[i])
		}
	}
	key := startKey(head)
	for i := s.byStart[key]; i < s.byStart[key+1]; i++ {
		w := &s.words[i]
		if (head|w.fold)&w.mask != w.head || at+len(w.text) > len(text) {
			continue
		}
		n := 8
		for n < len(w.text) && lower(text[at+n]) == w.text[n] {
			n++
		}
		if n >= len(w.text) {
			hits = append(hits, Hit{int32(at), w.index})
		}
	}
	return hits
}
