// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package phrase is the engine that runs rules over a text. It knows no
// license and no language: words and rules come from a [Book].
//
//  1. [Text.Split] cuts a text into words. Punctuation, case and layout live
//     on as marks, so a pattern ignores them unless it asks.
//  2. [Text.Find] runs the rules that stand by themselves, and records each
//     match as a [Span] of the rule's kind. Other rules can use it as a slot.
//  3. [Text.Match] runs a group of rules that have an anchor, outwards from a
//     given span, and returns the first that fits.
//
// Every gap in a pattern is bounded, so time is linear in the text. Words are
// read only through [Text.Token] and [Text.Slice], which stay in bounds.
package phrase

import (
	"iter"
	"slices"
)

// Marks say what a word looks like and what stands between it and the word before.
type Marks uint32

// The marks. A pattern names them as markNames does.
const (
	Capital      Marks = 1 << iota // the first letter is upper case
	Upper                          // the first and the last are
	Number                         // digits, with dots between them
	Single                         // one letter or digit
	Identifier                     // joined to a neighbour by "_"
	Spaced                         // after white space
	NewLine                        // the first word of its line
	NewParagraph                   // after a line without words
	NewSentence
	NewTopic // a new sentence that does not carry on the one before
	Stop     // after a full stop
	Comma
	Colon // after ":" or "="
	Semicolon
	Slash // after "/" or "|"
	Ampersand
	Dash // after "- "
	Quote
	Opening // after a bracket of any shape
	Closing
	Angle // after "<"
	Brace
	Foreign      // the word for a license, in a language whose grammar is not known
	ForeignGrant // a word such as "under" in such a language
	NameStart    // set by the caller: a name begins here
	InName       // set by the caller: part of a name
)

var markNames = []string{
	"capital", "upper", "number", "single", "identifier", "spaced", "line", "paragraph", "sentence", "topic", "stop",
	"comma", "colon", "semicolon", "slash", "ampersand", "dash", "quote", "opening", "closing", "angle", "brace",
	"foreign", "foreign-grant", "name", "in-name",
}

// edge is the marks of the empty token at either end of a text.
const edge = NewLine | NewParagraph | NewSentence | NewTopic | Spaced

// A Token is a word or a number.
type Token struct {
	Word       string // in lower case and the book's spelling
	Start, End int
	marks      Marks
	id         uint16 // in the book's vocabulary, or 0
	kinds      Kinds  // of the spans that begin here, and perhaps more
	// The first of the spans that begin here, and of those that end before here, plus one.
	starting, ending int32
}

// Has reports whether t has any of the marks m.
func (t *Token) Has(m Marks) bool { return t.marks&m != 0 }

// In reports whether t is one of the words of c.
func (t *Token) In(c *Class) bool { return c.hasWord(t) || t.Has(c.marks) }

// Known reports whether any rule or class has t's word.
func (t *Token) Known() bool { return t.id != 0 }

// Kinds is a set of the kinds of span that a book knows.
type Kinds uint64

// A Span is the tokens from First up to End, and what they are.
type Span struct {
	First, End int
	Kinds      Kinds
	// Labels are further words by which a slot can ask for the span.
	Labels [2]string
	// Rule is the rule that found the span, if one did.
	Rule    *Rule
	pattern int

	nextStarting, nextEnding int32
}

// Is reports whether s has any of the kinds k.
func (s *Span) Is(k Kinds) bool { return s.Kinds&k != 0 }

// A Link is an address in the text. Links are kept apart from the words, so
// that one in the middle of a phrase does not break it.
type Link struct {
	Start, End int
	Next       int // the token that follows
}

// A Text is a text in words. Its buffers serve the next one too.
type Text struct {
	Source string
	Links  []Link
	// Observe, if set, is told of each pattern that matches, by its place in its
	// rule, even where an earlier one decides. It lets a test try every pattern.
	Observe func(r *Rule, pattern int)

	book      *Book
	lower     string // Source, with ASCII letters in lower case
	tokens    []Token
	outside   Token
	sentences []int     // the first token of each, and then Len
	present   []wordSet // the words of each sentence
	words     wordSet   // those of all sentences
	spans     []Span
	captured  int

	pending   Marks
	lineEmpty bool
}

// Len returns the number of words.
func (x *Text) Len() int { return max(len(x.tokens)-1, 0) }

// Token returns token i. Any i is allowed: beyond either end stands an empty
// token that begins a line and a sentence.
func (x *Text) Token(i int) *Token {
	if i < 0 || len(x.tokens) == 0 {
		x.outside = Token{marks: edge}
		return &x.outside
	}
	return &x.tokens[min(i, len(x.tokens)-1)]
}

// Slice returns the bytes from start up to end that exist. It is empty if end
// is not after start.
func (x *Text) Slice(start, end int) string {
	start = min(max(start, 0), len(x.Source))
	return x.Source[start:min(max(end, start), len(x.Source))]
}

// At returns the byte at i in lower case, and a line end outside the text.
func (x *Text) At(i int) byte {
	if i < 0 || i >= len(x.lower) {
		return '\n'
	}
	return x.lower[i]
}

// Before returns what stands between token i and the one before it.
func (x *Text) Before(i int) string { return x.Slice(x.Token(i-1).End, x.Token(i).Start) }

// Words returns the source of the tokens from first up to end.
func (x *Text) Words(first, end int) string { return x.Slice(x.Token(first).Start, x.Token(end-1).End) }

// Holds reports whether a token from first up to end is in c.
func (x *Text) Holds(first, end int, c *Class) bool {
	for i := max(first, 0); i < min(end, x.Len()); i++ {
		if x.tokens[i].In(c) {
			return true
		}
	}
	return false
}

// Mark gives the tokens from first up to end the marks m.
func (x *Text) Mark(first, end int, m Marks) {
	for i := max(first, 0); i < min(end, x.Len()); i++ {
		x.tokens[i].marks |= m
	}
}

// Sentence returns the bounds of the sentence that holds token i, or of the nearest.
func (x *Text) Sentence(i int) (first, end int) {
	if len(x.sentences) < 2 {
		return 0, 0
	}
	n := x.sentenceNumber(i)
	return x.sentences[n], x.sentences[n+1]
}

func (x *Text) sentenceNumber(i int) int {
	n, _ := slices.BinarySearch(x.sentences, i+1)
	return min(max(n, 1), len(x.sentences)-1) - 1
}

// Sentences yields the first token and the end of each sentence.
func (x *Text) Sentences() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := 1; i < len(x.sentences); i++ {
			if !yield(x.sentences[i-1], x.sentences[i]) {
				return
			}
		}
	}
}

// Add records a span, cut to the text, and returns its number.
func (x *Text) Add(s Span) int {
	s.First = min(max(s.First, 0), x.Len())
	s.End = min(max(s.End, s.First), x.Len())
	first, end := x.Token(s.First), x.Token(s.End)
	n := int32(len(x.spans) + 1)
	s.nextStarting, s.nextEnding, end.ending = 0, end.ending, n
	x.spans = append(x.spans, s)
	last := &first.starting
	for *last != 0 {
		last = &x.spans[*last-1].nextStarting
	}
	*last = n
	first.kinds |= s.Kinds
	return int(n - 1)
}

// SetKinds replaces the kinds of the span with number n.
func (x *Text) SetKinds(n int, k Kinds) {
	x.spans[n].Kinds = k
	x.Token(x.spans[n].First).kinds |= k
}

// Mute takes the tokens from first up to end out of all spans and later matches.
func (x *Text) Mute(first, end int) {
	for i := max(first, 0); i < min(end, x.Len()); i++ {
		t := &x.tokens[i]
		for n := t.starting; n != 0; n = x.spans[n-1].nextStarting {
			x.spans[n-1].Kinds = 0
		}
		t.id, t.kinds = 0, 0
	}
}

// Spans yields the spans of any of the kinds k that begin from first up to end, in order.
func (x *Text) Spans(first, end int, k Kinds) iter.Seq[*Span] {
	return func(yield func(*Span) bool) {
		for i := max(first, 0); i < min(end, x.Len()); i++ {
			if x.tokens[i].kinds&k == 0 {
				continue
			}
			for n := x.tokens[i].starting; n != 0; n = x.spans[n-1].nextStarting {
				if s := &x.spans[n-1]; s.Is(k) && !yield(s) {
					return
				}
			}
		}
	}
}

// KindsIn returns the kinds of the spans that begin from first up to end.
func (x *Text) KindsIn(first, end int) (k Kinds) {
	for s := range x.Spans(first, end, ^Kinds(0)) {
		k |= s.Kinds
	}
	return k
}

// A Tally counts the different patterns that found some spans.
type Tally []int

// Add counts the pattern that found s.
func (t *Tally) Add(s *Span) {
	if !slices.Contains(*t, s.pattern) {
		*t = append(*t, s.pattern)
	}
}
