// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import (
	"slices"
	"strings"
)

// maxFree bounds the words of a gap that do not count towards its length.
const maxFree = 32

// A Match is the tokens from First up to End, as a rule found them.
type Match struct {
	Rule       *Rule
	First, End int
	// Captured is the token in a slot that names a class, such as <version>.
	Captured int
}

// Find records a span for each match of the rules of the kinds k. Rules with
// slots run after the rules that fill them.
func (x *Text) Find(k Kinds) {
	for i := range x.book.stages {
		stage := &x.book.stages[i]
		wanted := stage.kinds & k
		if wanted == 0 {
			continue
		}
		for n := range x.present {
			for at := x.sentences[n]; at < x.sentences[n+1]; at++ {
				t := &x.tokens[at]
				if x.book.startedBy[t.id%maxVocabulary]&wanted != 0 {
					x.findAt(stage.byWord[t.id], at, wanted, &x.present[n])
				}
				if t.kinds&stage.slotKinds != 0 {
					x.findAt(stage.bySlot, at, wanted, &x.present[n])
				}
			}
		}
	}
}

func (x *Text) findAt(entries []entry, at int, k Kinds, present *wordSet) {
	t := &x.tokens[at]
	second := wordBit(x.tokens[at+1].id)
	for i := range entries {
		e := &entries[i]
		if e.seconds&second == 0 || e.kind&k == 0 || (e.slot != 0 && e.slot&t.kinds == 0) {
			continue
		}
		if p := e.pattern; present.meets(p.sentenceNeeds) && x.words.meets(p.textNeeds) {
			x.try(p, at)
		}
	}
}

// try records a span if p matches from token at on.
func (x *Text) try(p *pattern, at int) {
	if end := x.forward(p.after, at, true); end > at {
		s := Span{First: at, End: end, Kinds: p.rule.kind, Rule: p.rule, pattern: p.number}
		if x.allows(p.rule, &s) {
			x.Add(s)
			x.observe(p)
		}
	}
}

// Match returns the match of the first of rules that fits around anchor. Its
// Rule is nil if none does.
func (x *Text) Match(rules []*Rule, anchor *Span) (first Match) {
	for _, r := range rules {
		for _, p := range r.patterns {
			m, ok := x.around(p, anchor)
			if !ok || !x.allows(r, anchor) {
				continue
			}
			if x.Observe == nil {
				return m
			}
			if x.observe(p); first.Rule == nil {
				first = m
			}
		}
	}
	return first
}

func (x *Text) observe(p *pattern) {
	if x.Observe != nil {
		x.Observe(p.rule, slices.Index(p.rule.patterns, p))
	}
}

func (x *Text) around(p *pattern, anchor *Span) (Match, bool) {
	if !x.words.meets(p.textNeeds) || !x.fits(p.anchor, anchor) {
		return Match{}, false
	}
	end := x.forward(p.after, anchor.End, false)
	if end < 0 {
		return Match{}, false
	}
	first := x.backward(p.before, anchor.First, false)
	return Match{p.rule, first, end, x.captured}, first >= 0
}

// allows reports whether the conditions of r hold for a match at s.
func (x *Text) allows(r *Rule, s *Span) bool {
	for _, c := range r.conditions {
		if slices.ContainsFunc(c.any, func(p *pattern) bool { return x.occurs(p, s) }) != c.wanted {
			return false
		}
	}
	return true
}

// occurs reports whether p fits around s, or if it has no anchor, in s's sentence.
func (x *Text) occurs(p *pattern, s *Span) bool {
	if p.anchored {
		_, ok := x.around(p, s)
		return ok
	}
	first, end := x.Sentence(min(s.First, s.End-1))
	if p.least > 0 {
		var tally Tally
		for found := range x.Spans(first, end, p.after[0].slot.kinds()) {
			tally.Add(found)
		}
		return len(tally) >= p.least
	}
	if first == end || !x.words.meets(p.textNeeds) || !x.present[x.sentenceNumber(first)].meets(p.sentenceNeeds) {
		return false
	}
	for i := first; i < end; i++ {
		if x.forward(p.after, i, true) >= 0 {
			return true
		}
	}
	return false
}

// forward returns where steps end if they begin before token i, and else -1.
// With cross, the next word may be in another sentence.
func (x *Text) forward(steps []step, i int, cross bool) int {
	for ; len(steps) > 0; steps = steps[1:] {
		s, t := &steps[0], x.Token(i)
		canTake := i < x.Len() && (cross || !t.Has(NewSentence))
		switch s.op {
		case opTest:
			if !x.passes(s, i) {
				return -1
			}
		case opGap:
			return x.skip(steps, i, cross, 1)
		case opSlot:
			for n := t.starting; canTake && n != 0; n = x.spans[n-1].nextStarting {
				if span := &x.spans[n-1]; x.fits(s.slot, span) {
					if end := x.forward(steps[1:], span.End, false); end >= 0 {
						return end
					}
				}
			}
			return -1
		case opWord:
			switch takes := canTake && x.takes(s, i); {
			case takes && !s.optional:
				i, cross = i+1, false
			case !s.optional:
				return -1
			case takes:
				if end := x.forward(steps[1:], i+1, false); end >= 0 {
					return end
				}
			}
		}
	}
	return i
}

// backward is forward's mirror. Its steps are in the order in which it meets them.
func (x *Text) backward(steps []step, i int, cross bool) int {
	for ; len(steps) > 0; steps = steps[1:] {
		s, t := &steps[0], x.Token(i)
		canTake := i > 0 && (cross || !t.Has(NewSentence))
		switch s.op {
		case opTest:
			if !x.passes(s, i) {
				return -1
			}
		case opGap:
			return x.skip(steps, i, cross, -1)
		case opSlot:
			for n := t.ending; canTake && n != 0; n = x.spans[n-1].nextEnding {
				if span := &x.spans[n-1]; x.fits(s.slot, span) {
					if first := x.backward(steps[1:], span.First, false); first >= 0 {
						return first
					}
				}
			}
			return -1
		case opWord:
			switch takes := canTake && x.takes(s, i-1); {
			case takes && !s.optional:
				i, cross = i-1, false
			case !s.optional:
				return -1
			case takes:
				if first := x.backward(steps[1:], i-1, false); first >= 0 {
					return first
				}
			}
		}
	}
	return i
}

// skip tries the steps after a gap, from the shortest gap to the longest.
func (x *Text) skip(steps []step, i int, cross bool, direction int) int {
	gap := &steps[0]
	for counted, free := 0, 0; !x.Token(i).Has(gap.barred.marks); i += direction {
		cross = cross || gap.crosses
		var end int
		next := i
		if direction > 0 {
			end = x.forward(steps[1:], i, cross)
		} else {
			next, end = i-1, x.backward(steps[1:], i, cross)
		}
		if end >= 0 {
			return end
		}
		if next < 0 || next >= x.Len() || !cross && x.Token(i).Has(NewSentence) {
			break
		}
		t := x.Token(next)
		switch in := t.In(gap.words); {
		case gap.only && !in:
			return -1
		case in && !gap.only:
			free++
		default:
			counted++
		}
		if counted > gap.most || free > maxFree || gap.barred.hasWord(t) {
			break
		}
		cross = false
	}
	return -1
}

func (x *Text) takes(s *step, i int) bool {
	t := x.Token(i)
	if !t.In(s.words) || t.Has(Identifier) && !s.inIdentifier {
		return false
	}
	if s.captures {
		x.captured = i
	}
	return true
}

// passes applies a test to the place before token i.
func (x *Text) passes(s *step, i int) bool {
	t := x.Token(i)
	found := t.In(s.words) || slices.ContainsFunc(s.signs, func(sign sign) bool { return sign.in(x.Before(i)) })
	for n := t.starting; s.slot != nil && n != 0 && !found; n = x.spans[n-1].nextStarting {
		found = x.fits(s.slot, &x.spans[n-1])
	}
	return found != s.negated
}

func (s sign) in(between string) bool {
	switch {
	case s.atStart && s.atEnd:
		return between == s.text
	case s.atStart:
		return strings.HasPrefix(between, s.text)
	case s.atEnd:
		return strings.HasSuffix(between, s.text)
	}
	return strings.Contains(between, s.text)
}

// fits reports whether a span passes all of a slot's tests.
func (x *Text) fits(slot slot, s *Span) bool {
	for i := range slot {
		var ok bool
		switch test := &slot[i]; test.on {
		case onKind:
			ok = s.Is(test.kinds) || s.Kinds != 0 && slices.ContainsFunc(test.labels, s.hasLabel)
		case onAnyWord:
			ok = x.Holds(s.First, s.End, test.words)
		case onFirstWord:
			ok = x.Token(s.First).In(test.words)
		case onLastWord:
			ok = x.Token(s.End - 1).In(test.words)
		}
		if ok == slot[i].negated {
			return false
		}
	}
	return true
}

func (s *Span) hasLabel(label string) bool { return s.Labels[0] == label || s.Labels[1] == label }
