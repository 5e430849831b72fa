// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"iter"
	"math/bits"
	"unicode"
	"unicode/utf8"
)

// traits is what is known of a token: one kind, its shape, and the classes of
// its word. data/README.md explains each, under the name that rules use.
type traits uint64

// The kinds.
const (
	stop traits = 1 << iota // the end of the comment or string, or code
	markWord
	markSign
	year
	number
	name
	lower
	address
	placeholder
	comma
	period
	dash
	colon
	joiner
	opening
	closing

	spaced
	newLine
	newParagraph
	upper
	title
	single
	pair
	short
	clipped
	cleanStop
	symbol
	known
	common

	// The classes that the Go code asks for. data/words.txt may add others.
	link
	particle
	company
	institution
	group
	abbreviation
	prose
	grammar
	legal
	determiner
	date
	blank
	slot
	qualifier
	licenseName
	holderLabel
	verb
	reservation
	conjunction
	credit
	request
	firstFreeClass

	kinds     = spaced - 1
	kindCount = 16
)

var traitNames = [...]string{
	"STOP", "MARK", "SIGN", "YEAR", "NUMBER", "NAME", "LOWER", "ADDRESS", "PLACEHOLDER",
	"COMMA", "PERIOD", "DASH", "COLON", "JOINER", "OPENING", "CLOSING",
	"SPACED", "NEWLINE", "PARAGRAPH", "UPPER", "TITLE", "SINGLE", "PAIR", "SHORT", "CLIPPED", "CLEAN", "SYMBOL", "KNOWN", "COMMON",
	"LINK", "PARTICLE", "COMPANY", "INSTITUTION", "GROUP", "ABBREVIATION", "PROSE", "GRAMMAR", "LEGAL", "DETERMINER", "DATE",
	"BLANK", "SLOT", "QUALIFIER", "LICENSE", "HOLDER-LABEL", "VERB", "RESERVATION", "CONJUNCTION", "CREDIT", "REQUEST",
}

// has says whether t has any of the given traits.
func (t traits) has(some traits) bool { return t&some != 0 }

func (t traits) kindNumber() int { return bits.TrailingZeros64(uint64(t)) }

type token struct {
	traits
	word       wordID
	column     int32
	start, end int32 // in lexer.buffer
	sourceEnd  int
	run        facts // of the run from here on, once that is known
}

func (t *token) setKind(kind traits) { t.traits = t.traits&^kinds | kind }

// inLine says whether the token has any of the traits, and does not start a line.
func (t *token) inLine(some traits) bool { return t.has(some) && !t.has(newLine) }

// span is the tokens from first up to end. It can only grow, so it cannot invert.
type span struct{ first, end int }

func spanAt(i int) span { return span{i, i} }

// include lengthens the span so that it holds token i.
func (s *span) include(i int) { s.end = max(s.end, i+1) }

// wordsBefore is how many words before the mark a rule can see.
const wordsBefore = 3

// at returns token i, and is the only way to one. Any i is safe: after the last
// token comes its stop again, and before the first come the words before it in
// its line, and then stops. The pointer is good until the next call.
func (l *lexer) at(i int) *token {
	if uint(i) < uint(len(l.tokens)) {
		return &l.tokens[i]
	}
	return l.reach(i)
}

func (l *lexer) reach(i int) *token {
	if i < 0 {
		return l.wordBefore(-i)
	}
	for i >= len(l.tokens) {
		if n := len(l.tokens); n > 0 && l.tokens[n-1].traits&(stop|symbol) == stop {
			return &l.tokens[n-1]
		}
		l.lex()
	}
	return &l.tokens[i]
}

// wordBefore returns the n-th word before the first token, counted backwards.
func (l *lexer) wordBefore(n int) *token {
	l.outside = token{traits: stop}
	if n > wordsBefore {
		return &l.outside
	}
	var word []byte
	for rest := l.before; n > 0; n-- {
		if rest, word = cutLastWord(rest); len(word) == 0 {
			return &l.outside
		}
	}
	entry := l.lookUp(word)
	if dot := bytes.LastIndexByte(word, '.'); entry.traits == 0 && dot >= 0 {
		entry = l.lookUp(word[dot+1:])
	}
	l.outside = token{traits: lower | entry.traits, word: entry.id}
	return &l.outside
}

// cutLastWord splits off the word that text ends with, but for spaces and a period.
func cutLastWord(text []byte) (rest, word []byte) {
	text = bytes.TrimSuffix(bytes.TrimRight(text, " "), []byte("."))
	start := len(text)
	for start > 0 && (isLetter(text[start-1]) || text[start-1] == '.') {
		start--
	}
	return text[:start], text[start:]
}

// each yields the tokens of a span.
func (l *lexer) each(s span) iter.Seq[*token] {
	return func(yield func(*token) bool) {
		for i := s.first; i < s.end && yield(l.at(i)); {
			i++
		}
	}
}

func (l *lexer) textOf(t *token) []byte { return l.buffer[t.start:t.end] }

// shapeOf returns the traits that a token's letters give it.
func shapeOf(text []byte) (t traits) {
	first, size := utf8.DecodeRune(text)
	second, _ := utf8.DecodeRune(text[size:])
	switch {
	case len(text) == size:
		t |= single | pair | short
	case len(text) == 2:
		t |= pair | short
	case len(text) == 3:
		t |= short
	}
	if unicode.IsUpper(first) && (len(text) == size || unicode.IsLower(second)) {
		t |= title
	}
	if !unicode.IsLower(second) && !bytes.ContainsFunc(text, unicode.IsLower) {
		t |= upper
	}
	if isClipped(text) {
		t |= clipped
	}
	return t
}

// isClipped says whether a word looks shortened, as "J.R" and "Hans-Chr" do.
func isClipped(word []byte) bool {
	const maxDotted, maxLastPart = 5, 3
	if len(word) <= maxDotted && bytes.IndexByte(word, '.') > 0 {
		return true
	}
	last := word[bytes.LastIndexByte(word, '-')+1:]
	return len(last) < len(word) && len(last) <= maxLastPart && !bytes.ContainsAny(last, "aeiouy0123456789")
}
