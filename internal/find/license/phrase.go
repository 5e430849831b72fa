// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"
)

//go:embed data/phrases.txt
var phraseData string

// A role is what a phrase does in a sentence. data/phrases.txt explains each.
type role uint32

const (
	grants role = 1 << iota
	mayGrant
	refers
	borrows
	hedges
	offersChoice
	offersAlternative
	permits
	restricts
	stamps
	narrows
	dedicates
	disclaims
	soundsLegal
	boilerplate
	namesWork
	unrelated
	termWord
	allows
	points
	pointsAway
	credits
	implies
	varies
	excepts
	exceptsUnlisted
)

var roles = map[string]role{
	"grant": grants, "weak-grant": mayGrant, "referral": refers, "borrowing": borrows, "hedge": hedges,
	"choice": offersChoice, "alternative": offersAlternative,
	"permission": permits, "restriction": restricts, "marking": stamps, "proviso": narrows,
	"dedication": dedicates, "disclaimer": disclaims,
	"legal": soundsLegal, "subject": namesWork, "unrelated": unrelated, "term": termWord, "modal": allows,
	"boilerplate": boilerplate, "pointer": points, "elsewhere": pointsAway, "credit": credits,
	"license": implies, "variant": varies, "exception": excepts, "unlisted-exception": exceptsUnlisted,
}

// A step of a phrase is one of some words, after at most skip others.
type step struct {
	words    wordSet
	skip     int
	optional bool
}

// A wordSet has a bit for each word of the vocabulary.
type wordSet [maxVocabulary / 64]uint64

const maxVocabulary = 1024

func (s *wordSet) has(id uint16) bool { return s[id/64%uint16(len(s))]>>(id%64)&1 != 0 }

type phrase struct {
	role   role
	value  string // the license or exception that the phrase stands for
	steps  []step // those after the first word
	number uint   // its place in the file
	opens  bool   // only at the start of a line or sentence
	closes bool   // only at the end of a sentence
}

// A cue is a phrase found in a text, at the tokens from first up to end.
type cue struct {
	*phrase
	first, end int
}

type phrasebook struct {
	vocabulary map[string]uint16
	byFirst    [][]*phrase
}

var phrases = sync.OnceValue(func() *phrasebook {
	book := &phrasebook{vocabulary: map[string]uint16{}, byFirst: make([][]*phrase, 1)}
	classes := map[string]string{}
	var section phrase
	for line := range dataLines(phraseData) {
		if name, words, ok := strings.Cut(line, " = "); ok {
			classes[name] = words
		} else if header, ok := strings.CutPrefix(line, "["); ok {
			name, value, _ := strings.Cut(strings.TrimSuffix(header, "]"), " ")
			section.role, section.value = roles[name], value
		} else {
			book.add(section, line, classes)
			section.number++
		}
	}
	return book
})

// dataLines yields the lines of a data file, less comments and empty ones.
func dataLines(data string) func(func(string) bool) {
	return func(yield func(string) bool) {
		for line := range strings.Lines(data) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(line) {
				return
			}
		}
	}
}

func (b *phrasebook) add(p phrase, pattern string, classes map[string]string) {
	pattern, p.opens = strings.CutPrefix(pattern, "^")
	pattern, p.closes = strings.CutSuffix(pattern, " .")
	var s step
	var first []uint16
	for field := range strings.FieldsSeq(pattern) {
		if n, ok := strings.CutPrefix(field, "~"); ok {
			s.skip, _ = strconv.Atoi(n)
			continue
		}
		field, s.optional = strings.CutSuffix(field, "?")
		ids := b.appendWords(nil, field, classes)
		if first == nil {
			first = ids
			continue
		}
		for _, id := range ids {
			s.words[id/64] |= 1 << (id % 64)
		}
		p.steps = append(p.steps, s)
		s = step{}
	}
	for _, id := range first {
		b.byFirst[id] = append(b.byFirst[id], &p)
	}
}

func (b *phrasebook) appendWords(ids []uint16, alternatives string, classes map[string]string) []uint16 {
	for word := range strings.SplitSeq(alternatives, "|") {
		if class, ok := classes[word]; ok {
			ids = b.appendWords(ids, class, classes)
			continue
		}
		if b.vocabulary[word] == 0 {
			b.vocabulary[word] = uint16(len(b.byFirst))
			b.byFirst = append(b.byFirst, nil)
		}
		ids = append(ids, b.vocabulary[word])
	}
	return ids
}

// find appends the cues in tokens, in the order of their first words.
func (b *phrasebook) find(tokens []token, cues []cue) []cue {
	for i := range tokens {
		if t := &tokens[i]; !t.has(identifier) {
			t.id = b.vocabulary[t.word]
		}
	}
	for i := range tokens {
		for _, p := range b.byFirst[tokens[i].id] {
			if p.opens && !tokens[i].has(newLine|newSentence|colon) {
				continue
			}
			if end := follow(p.steps, tokens, i+1); end > 0 && (!p.closes || tokens[end].has(newSentence)) {
				cues = append(cues, cue{p, i, end})
			}
		}
	}
	return cues
}

// follow returns where steps end if they begin at token i, and else 0.
func follow(steps []step, tokens []token, i int) int {
	if len(steps) == 0 {
		return i
	}
	s := &steps[0]
	for j := i; j <= i+s.skip && !tokens[j].has(newSentence); j++ {
		if s.words.has(tokens[j].id) {
			if end := follow(steps[1:], tokens, j+1); end > 0 {
				return end
			}
		}
	}
	if s.optional {
		return follow(steps[1:], tokens, i)
	}
	return 0
}
