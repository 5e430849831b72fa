// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

// Most patterns begin with a common word and then look across a gap for a rare
// one. So each sentence keeps the set of its words, and a pattern is tried only
// where all the words that it needs are present.

// A wordSet has a bit for each word of the vocabulary.
type wordSet [maxVocabulary / 64]uint64

func (s *wordSet) add(id uint16) { s[id/64%uint16(len(s))] |= 1 << (id % 64) }

// A need is some words of which one must be present: the parts of a wordSet that are not empty.
type need []setPart

type setPart struct {
	place uint8
	words uint64
}

// needsOf returns what the sentence must hold in which steps begin, the last step's first.
func needsOf(steps []step) (needs []need) {
	for i := range steps {
		s := &steps[i]
		if s.op == opSlot || s.crosses {
			break // What follows may be in another sentence.
		}
		if s.op != opWord || s.optional || s.words.marks != 0 {
			continue
		}
		var n need
		for place, words := range s.words.words {
			if words != 0 {
				n = append(n, setPart{uint8(place), words})
			}
		}
		needs = append([]need{n}, needs...)
	}
	return needs
}

func (s *wordSet) meets(needs []need) bool {
next:
	for _, n := range needs {
		for _, part := range n {
			if s.has(part) {
				continue next
			}
		}
		return false
	}
	return true
}

// An entry is a pattern in a stage's index, with the two tests that turn most sentences away.
type entry struct {
	pattern *pattern
	kind    Kinds
	needed  setPart // has no words if no need is in one part
}

func entryOf(p *pattern) entry {
	e := entry{pattern: p, kind: p.rule.kind}
	for _, n := range p.needs {
		// The vocabulary is numbered in the order of the rules, so common words come first.
		if len(n) == 1 && (e.needed.words == 0 || n[0].place > e.needed.place) {
			e.needed = n[0]
		}
	}
	return e
}

func (s *wordSet) has(part setPart) bool { return s[part.place%uint8(len(s))]&part.words != 0 }

// noteWords sets x.present.
func (x *Text) noteWords() {
	for first, end := range x.Sentences() {
		x.present = append(x.present, wordSet{})
		set := &x.present[len(x.present)-1]
		for i := first; i < end; i++ {
			set.add(x.tokens[i].id)
		}
	}
}
