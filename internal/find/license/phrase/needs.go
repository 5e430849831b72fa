// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import "slices"

// Most patterns begin with a common word and then look across a gap for a rare
// one. So each sentence keeps the set of its words, and so does the whole text,
// and a pattern is tried only where all the words that it needs are present.

// A wordSet has a bit for each word of the vocabulary.
type wordSet [maxVocabulary / 64]uint64

func (s *wordSet) add(id uint16) { s[id/64%uint16(len(s))] |= 1 << (id % 64) }

// A setPart is a part of a wordSet that is not empty.
type setPart struct {
	words uint64
	place uint8
	// rest is the number of parts of the same need that follow.
	rest uint8
}

// needs are the parts of some sets, one set after another. A word of each set must be present.
type needs []setPart

// needsOf returns the words that steps take in any match, the last step's first.
func needsOf(steps []step) (all needs) {
	for _, s := range slices.Backward(steps) {
		if !s.needsWord() {
			continue
		}
		first := len(all)
		for place, words := range s.words.words {
			if words != 0 {
				all = append(all, setPart{words: words, place: uint8(place)})
			}
		}
		for i := first; i < len(all); i++ {
			all[i].rest = uint8(len(all) - 1 - i)
		}
	}
	return all
}

func (s *step) needsWord() bool { return s.op == opWord && !s.optional && s.words.marks == 0 }

// findNeeds sets what the sentence must hold in which p begins, and what the text must.
func (p *pattern) findNeeds() {
	if p.anchored {
		p.textNeeds = append(needsOf(p.before), needsOf(p.after)...)
		return
	}
	// What follows a slot may be in another sentence.
	n := slices.IndexFunc(p.after, func(s step) bool { return s.op == opSlot || s.crosses })
	if n < 0 {
		n = len(p.after)
	}
	p.sentenceNeeds = needsOf(p.after[:n])
	p.textNeeds = needsOf(p.after[n:])
}

func (s *wordSet) meets(all needs) bool {
	for i := 0; i < len(all); i++ {
		if s.has(all[i]) {
			i += int(all[i].rest)
		} else if all[i].rest == 0 {
			return false
		}
	}
	return true
}

// An entry is a pattern in a stage's index, with the tests that turn most places away.
type entry struct {
	pattern *pattern
	kind    Kinds
	// seconds has the wordBit of each word that may follow the first.
	seconds uint64
	// slot has a kind of the span that the pattern begins with. It is 0 if any may do.
	slot Kinds
}

func wordBit(id uint16) uint64 { return 1 << (id % 64) }

// entryOf returns the entry of a pattern that has these steps after its opening tests.
func entryOf(p *pattern, steps []step) entry {
	e := entry{pattern: p, kind: p.rule.kind, seconds: ^uint64(0)}
	for _, test := range steps[0].slot {
		if test.on == onKind && !test.negated && test.labels == nil {
			e.slot = test.kinds
		}
	}
	if steps[0].op == opWord && len(steps) > 1 && steps[1].needsWord() {
		e.seconds = 0
		for _, words := range steps[1].words.words {
			e.seconds |= words
		}
	}
	return e
}

func (s *wordSet) has(part setPart) bool { return s[part.place%uint8(len(s))]&part.words != 0 }

// noteWords sets x.present and x.words.
func (x *Text) noteWords() {
	for first, end := range x.Sentences() {
		x.present = append(x.present, wordSet{})
		set := &x.present[len(x.present)-1]
		for i := first; i < end; i++ {
			set.add(x.tokens[i].id)
			x.words.add(x.tokens[i].id)
		}
	}
}
