// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import (
	"slices"
	"strconv"
	"strings"
)

const maxVocabulary = 2048

// A Class is a set of words. It also holds every word that has one of its marks.
type Class struct {
	words wordSet
	marks Marks
}

func (c *Class) hasWord(t *Token) bool { return c.words[t.id/64]>>(t.id%64)&1 != 0 }

// A pattern is a row of steps, perhaps around an anchor.
type pattern struct {
	rule     *Rule
	number   int
	before   []step // from the anchor leftwards
	anchor   slot
	after    []step
	anchored bool
	least    int // if not 0, the number of different patterns that must fill its one slot

	sentenceNeeds, textNeeds needs
}

type op uint8

const (
	opWord op = iota
	opGap
	opTest // of the place between two words; it takes none
	opSlot
)

type step struct {
	op     op
	words  *Class // those that a word or a test accepts; those that a gap does not count, or only allows
	barred *Class // those that a gap cannot hold
	signs  []sign
	slot   slot
	most   int

	optional, inIdentifier, captures, crosses, only, negated bool
}

// A sign is punctuation between two words.
type sign struct {
	text           string
	atStart, atEnd bool
}

// A slot is the tests that a span must pass.
type slot []slotTest

type slotTest struct {
	on      subject
	kinds   Kinds
	labels  []string
	words   *Class
	negated bool
}

type subject uint8

const (
	onKind subject = iota
	onAnyWord
	onFirstWord
	onLastWord
)

var subjects = map[string]subject{"has": onAnyWord, "first": onFirstWord, "last": onLastWord}

func (s slot) kinds() (k Kinds) {
	for _, test := range s {
		k |= test.kinds
	}
	return k
}

// split cuts s at each separator that is not within brackets or a sign's quotes.
func split(s string, separator byte) []string {
	var parts []string
	depth, start, quoted := 0, 0, false
	for i := range len(s) {
		switch c := s[i]; {
		case c == '\'':
			quoted = !quoted
		case quoted:
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == separator && depth == 0:
			parts, start = append(parts, s[start:i]), i+1
		}
	}
	return slices.DeleteFunc(append(parts, s[start:]), func(part string) bool { return part == "" })
}

func within(s, opening, closing string) (string, bool) {
	inner, ok := strings.CutPrefix(s, opening)
	if !ok {
		return s, false
	}
	return strings.CutSuffix(inner, closing)
}

func (b *Book) compile(r *Rule, source string) *pattern {
	b.patterns++
	p := &pattern{rule: r, number: b.patterns}
	for i, field := range split(source, ' ') {
		if n, ok := strings.CutSuffix(field, "*"); ok && i == 0 {
			p.least, _ = strconv.Atoi(n)
		} else if tests, ok := within(field, "{", "}"); ok {
			slices.Reverse(p.after)
			p.before, p.after, p.anchor, p.anchored = p.after, nil, b.slot(tests), true
		} else {
			p.after = append(p.after, b.step(field))
		}
	}
	if len(p.after) == 0 && (!p.anchored || p.least > 0) {
		b.fail("%s has an empty pattern", r.ID)
	}
	p.findNeeds()
	return p
}

func (b *Book) step(field string) step {
	s := step{op: opTest, words: &noWords}
	field, s.negated = strings.CutPrefix(field, "!")
	if tests, ok := within(field, "<", ">"); ok {
		switch _, isClass := b.classes[tests]; {
		case isClass && b.kinds[tests] == 0:
			return step{words: b.Class(tests), captures: true}
		case !s.negated:
			s.op = opSlot
		}
		s.slot = b.slot(tests)
		return s
	}
	if items, ok := within(field, "[", "]"); ok {
		s.words = new(Class)
		items, s.negated = strings.CutPrefix(items, "!")
		b.addMarks(&s, items)
		return s
	}
	if rest, ok := strings.CutPrefix(field, "~"); ok {
		return b.gap(rest)
	}
	if !s.negated {
		s.op = opWord
		field, s.optional = strings.CutSuffix(field, "?")
		field, s.inIdentifier = strings.CutPrefix(field, "_")
	}
	s.words = b.set(field)
	return s
}

var noWords Class

// gap reads what follows "~" in ~4/free!barred or ~4=only!barred.
func (b *Book) gap(field string) step {
	s := step{op: opGap}
	field, s.crosses = strings.CutPrefix(field, "~")
	field, barred, _ := strings.Cut(field, "!")
	s.only = strings.Contains(field, "=")
	most, free, _ := strings.Cut(strings.Replace(field, "=", "/", 1), "/")
	var err error
	if s.most, err = strconv.Atoi(most); err != nil || s.most > MaxSentence {
		b.fail("the gap ~%s has no bound up to %d", field, MaxSentence)
	}
	s.words, s.barred = b.set(free), b.set(barred)
	return s
}

// addMarks adds the marks and signs of "line|comma|'-*'" to a test.
func (b *Book) addMarks(s *step, items string) {
	for _, item := range split(items, '|') {
		if item == "$" {
			b.fail("a class of marks holds itself")
		} else if name, ok := strings.CutPrefix(item, "$"); ok {
			source := b.classSource(name)
			b.classes[name] = "|$" // so that it cannot hold itself
			b.addMarks(s, source)
			b.classes[name] = source
		} else if text, ok := within(item, "'", "'"); ok {
			var sign sign
			text, sign.atStart = strings.CutPrefix(text, "^")
			sign.text, sign.atEnd = strings.CutSuffix(text, "$")
			s.signs = append(s.signs, sign)
		} else if n := slices.Index(markNames, item); n >= 0 {
			s.words.marks |= 1 << n
		} else {
			b.fail("there is no mark %q", item)
		}
	}
}

// set returns the class for "a|b|$class|[mark]".
func (b *Book) set(alternatives string) *Class {
	if c := b.sets[alternatives]; c != nil {
		return c
	}
	c := new(Class)
	b.sets[alternatives] = c
	for _, item := range split(alternatives, '|') {
		if name, ok := strings.CutPrefix(item, "$"); ok {
			inner := b.Class(name)
			for i, bits := range inner.words {
				c.words[i] |= bits
			}
			c.marks |= inner.marks
		} else if marks, ok := within(item, "[", "]"); ok {
			b.addMarks(&step{words: c}, marks)
		} else {
			id := b.wordID(item)
			c.words[id/64] |= 1 << (id % 64)
		}
	}
	return c
}

func (b *Book) slot(tests string) slot {
	var s slot
	for _, source := range split(tests, ',') {
		var test slotTest
		source, test.negated = strings.CutPrefix(source, "!")
		if on, words, ok := strings.Cut(source, ":"); ok {
			if test.on, test.words = subjects[on], b.set(words); test.on == onKind {
				b.fail("there is no test %q", on)
			}
		} else {
			for _, name := range split(source, '|') {
				if isUpper(name[0]) {
					test.labels = append(test.labels, name)
				} else {
					test.kinds |= b.Kind(name)
				}
			}
		}
		s = append(s, test)
	}
	return s
}
