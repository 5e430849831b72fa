// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package trigger finds many words in a text in one pass.
package trigger

// Hit is one occurrence of a word.
type Hit struct {
	Offset int32
	Word   uint16 // its index in the list given to [New]
}

// Set is a list of words, ready to search for. It is safe for concurrent use.
type Set struct {
	words   []string
	byFirst [256][]uint16
}

// New returns the set of the given words, none of which may be empty.
func New(words []string) *Set {
	s := &Set{words: words}
	for i, w := range words {
		s.byFirst[lower(w[0])] = append(s.byFirst[lower(w[0])], uint16(i))
	}
	return s
}

func lower(c byte) byte {
	if c-'A' < 26 {
		return c + 'a' - 'A'
	}
	return c
}

// Find appends to hits every occurrence of a word in text, in any ASCII letter
// case, ordered by offset and then by word. Occurrences may overlap.
func (s *Set) Find(text []byte, hits []Hit) []Hit {
	for at, c := range text {
		for _, i := range s.byFirst[lower(c)] {
			w, n := s.words[i], 1
			for n < len(w) && at+n < len(text) && lower(text[at+n]) == lower(w[n]) {
				n++
			}
			if n == len(w) {
				hits = append(hits, Hit{int32(at), i})
			}
		}
	}
	return hits
}
