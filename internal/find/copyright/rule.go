// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import "slices"

// question is a decision that the parser leaves to the rules.
type question uint8

const (
	askHead question = iota
	askMark
	askStart
	askLabel
	askLine
	askSentence
	askHolder
	askPeriod
	askReservation
	askStatement
	askAuthorWord
	askItemEnd
	askAuthor
	questions
)

var questionNames = [questions]string{
	"head", "mark", "start", "label", "line", "sentence", "holder", "period", "reservation", "statement",
	"author-word", "item-end", "author",
}

// answer is what a rule says. The zero value also stands when no rule applies.
type answer uint8

const (
	no answer = iota
	yes
	skip
	take
	count
	countLast
	takeLast
	attribute
	template
	restart
	joinGroup
	discard
)

var answerNames = [...]string{
	"no", "yes", "skip", "take", "count", "count-last", "take-last", "attribute", "template", "restart", "group", "discard",
}

// clause is one line of a rule: an answer, and when it holds.
type clause struct {
	answer answer
	facts  test
	// behind are the tokens before the cursor, the nearest first. The answer is
	// about the first taken of those ahead.
	behind, ahead []element
	taken         int
}

// element stands for one token of a pattern, or for up to repeats of them.
type element struct {
	test
	repeats int
	anyLine bool // whether it may start a line
}

// test is a condition on the bits of a token's traits, or of the facts.
type test struct {
	all, none uint64
	choices   []choice
}

// choice holds if one of its alternatives does.
type choice struct {
	set, clear uint64
	words      []wordID
	others     []probe
}

// probe is an alternative that takes more than a look at the bits.
type probe struct {
	holds   func(l *lexer, i int) bool
	negated bool
}

// ask returns the answer of the first clause that holds at token i, and the
// token after those that the answer is about.
func (l *lexer) ask(q question, i int, known facts) (v answer, next int) {
	at := uint64(l.at(i).traits)
	for _, c := range l.clauses[q][traits(at).kindNumber()] {
		if !c.facts.allows(uint64(known)) || !c.ahead[0].mayStart(at) || !l.choicesHold(c.facts.choices, uint64(known), 0, i) {
			continue
		}
		if next, ok := l.matchAhead(c, 0, i, i); ok && l.matchBehind(c, i) {
			return c.answer, next
		}
	}
	return no, i
}

// confirms says whether the answer to a question is yes.
func (l *lexer) confirms(q question, i int, known facts) bool {
	v, _ := l.ask(q, i, known)
	return v == yes
}

func (t *test) allows(bits uint64) bool { return bits&t.all == t.all && bits&t.none == 0 }

func (e *element) mayStart(bits uint64) bool { return e.repeats > 0 || e.allows(bits) }

func (l *lexer) matchBehind(c *clause, cursor int) bool {
	for n := range c.behind {
		if !l.fits(&c.behind[n], cursor-1-n, cursor) {
			return false
		}
	}
	return true
}

// matchAhead matches c.ahead[n:] from token i on. An element that may repeat
// takes as few tokens as it can, unless it is the last.
func (l *lexer) matchAhead(c *clause, n, i, cursor int) (next int, ok bool) {
	if n == len(c.ahead) {
		return i, true
	}
	e, end := &c.ahead[n], i
	switch {
	case e.repeats == 0:
		if end++; l.fits(e, i, cursor) {
			next, ok = l.matchAhead(c, n+1, end, cursor)
		}
	case n == len(c.ahead)-1:
		for end < i+e.repeats && l.fits(e, end, cursor) {
			end++
		}
		next, ok = end, true
	default:
		for next, ok = l.matchAhead(c, n+1, end, cursor); !ok && end < i+e.repeats && l.fits(e, end, cursor); {
			end++
			next, ok = l.matchAhead(c, n+1, end, cursor)
		}
	}
	if n == c.taken-1 {
		next = end
	}
	return next, ok
}

func (l *lexer) fits(e *element, i, cursor int) bool {
	t := l.at(i)
	if !e.allows(uint64(t.traits)) || i > cursor && !e.anyLine && t.has(newLine) {
		return false
	}
	return l.choicesHold(e.choices, uint64(t.traits), t.word, i)
}

func (l *lexer) choicesHold(choices []choice, bits uint64, word wordID, i int) bool {
	for k := range choices {
		c := &choices[k]
		if bits&c.set == 0 && ^bits&c.clear == 0 && !slices.Contains(c.words, word) && !l.anyHolds(c.others, i) {
			return false
		}
	}
	return true
}

func (l *lexer) anyHolds(probes []probe, i int) bool {
	for _, p := range probes {
		if p.holds(l, i) != p.negated {
			return true
		}
	}
	return false
}
