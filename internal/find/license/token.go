// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// marks say what a word looks like and what stands between it and the word before.
type marks uint32

const (
	capital      marks = 1 << iota // the first letter is upper case
	number                         // digits, with dots between them
	identifier                     // joined to a neighbour by "_"
	spaced                         // after white space
	newLine                        // the first word of its line
	newParagraph                   // after a line without words
	newSentence
	stop // after a full stop
	comma
	colon // after ":" or "="
	semicolon
	slash // after "/" or "|"
	ampersand
	quote
	opening // after a bracket of any shape
	closing
	angle // after "<"
	brace
	foreign // the word for a license, in a language whose grammar is not known
)

// A token is a word or a number. Punctuation lives on in the marks.
type token struct {
	word       string // in lower case and American spelling
	start, end int32
	marks      marks
	id         uint16 // in the vocabulary of the phrases, or 0
}

func (t *token) has(m marks) bool { return t.marks&m != 0 }

// A link is an address in the text. Links are kept apart from the words, so
// that one in the middle of a phrase does not break it.
type link struct {
	start, end int32
	next       int // the token that follows
}

// maxSentence bounds the words of a sentence, and so the work for each word.
const maxSentence = 160

// A lexer splits a text into words. Its last token is an empty one.
type lexer struct {
	text   string
	lower  string // the same, with ASCII letters in lower case
	tokens []token
	links  []link

	pending   marks
	lineEmpty bool
}

var punctuation = [128]marks{
	' ': spaced, '\t': spaced, ',': comma, ':': colon, '=': colon, ';': semicolon, '/': slash, '|': slash,
	'&': ampersand, '"': quote, '\'': quote, '`': quote, '(': opening, '[': opening, ')': closing, ']': closing,
	'{': brace, '}': brace, '<': angle,
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isUpper(c byte) bool  { return c-'A' < 26 }

// lowerASCII keeps every byte in its place, which strings.ToLower does not.
func lowerASCII(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	for i := range len(s) {
		c := s[i]
		if isUpper(c) {
			c |= 0x20
		}
		b.WriteByte(c)
	}
	return b.String()
}

func (l *lexer) split(text string) {
	*l = lexer{
		text: text, lower: lowerASCII(text), tokens: l.tokens[:0], links: l.links[:0],
		pending: newLine | newParagraph | newSentence | spaced, lineEmpty: true,
	}
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case isDigit(c):
			i = l.number(i)
		case isLetter(c) || c >= utf8.RuneSelf:
			i = l.word(i)
		default:
			i = l.gap(i)
		}
	}
	l.pending |= newLine | newParagraph | newSentence | spaced
	l.emit("", len(text), len(text), 0)
	l.findSentences()
}

// at returns the byte at i in lower case, and a line end outside the text.
func (l *lexer) at(i int) byte {
	if i < 0 || i >= len(l.lower) {
		return '\n'
	}
	return l.lower[i]
}

// gap reads what is no word.
func (l *lexer) gap(i int) int {
	c := l.text[i]
	switch c {
	case '\n':
		if l.lineEmpty {
			l.pending |= newParagraph
		}
		l.pending |= newLine | spaced
		l.lineEmpty = true
	case '.', '?':
		if next := l.at(i + 1); !l.lineEmpty && !isLetter(next) && !isDigit(next) && next != '/' && (next != '.' || l.at(i+2) != '/') {
			l.pending |= stop
		}
	case '!':
		if !l.lineEmpty && !strings.HasSuffix(l.lower[:i], "yahoo") {
			l.pending |= stop
		}
	case '\\': // an escape in a string
		if next := l.at(i + 1); next == 'n' || next == 't' {
			l.pending |= spaced
			return i + 2
		}
	case '&':
		if n := strings.IndexByte(l.lower[i:min(i+8, len(l.lower))], ';'); n > 1 && !strings.ContainsAny(l.lower[i:i+n], " \n") {
			return i + n + 1
		}
	case '<':
		if end := l.markup(i); end > i {
			return end
		}
	}
	if !l.lineEmpty || c != '/' && c != ';' && c != '|' && c != '=' { // these begin comments
		l.pending |= punctuation[c]
	}
	return i + 1
}

// markup skips an HTML or DocBook tag that only formats, and keeps its address.
func (l *lexer) markup(i int) int {
	tag := l.lower[i:min(i+400, len(l.lower))]
	name := strings.TrimPrefix(tag[1:], "/")
	n := 0
	for n < len(name) && (isLetter(name[n]) || isDigit(name[n])) {
		n++
	}
	if n == 0 || n == len(name) || !strings.ContainsRune(" \n/>", rune(name[n])) {
		return i
	}
	var m marks
	switch name[:n] {
	case "a", "b", "i", "s", "u", "em", "strong", "span", "font", "code", "tt", "small", "img", "ulink", "link", "emphasis", "citetitle":
	case "br", "li", "td", "dd", "dt", "tr":
		m = newLine | spaced
	case "p", "div", "pre", "para", "ul", "ol", "h1", "h2", "h3", "h4", "h5", "title", "blockquote":
		m = newLine | newParagraph | spaced
	default:
		return i
	}
	end := strings.IndexByte(tag, '>')
	if end < 0 {
		return i
	}
	if n := strings.Index(tag[:end], "http"); n >= 0 {
		l.link(i + n)
	}
	l.pending |= m
	return i + end + 1
}

func (l *lexer) number(start int) int {
	i := start
	for isDigit(l.at(i)) || l.at(i) == '.' && isDigit(l.at(i+1)) {
		i++
	}
	l.emit(l.lower[start:i], start, i, number)
	return i
}

func (l *lexer) word(start int) int {
	i := start
	for i < len(l.text) {
		if c := l.text[i]; isLetter(c) {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(l.text[i:])
		if isOtherScript(r) {
			if i > start {
				break
			}
			return l.foreignWord(start)
		}
		if !unicode.IsLetter(r) && !unicode.IsMark(r) {
			if i > start {
				break
			}
			if unicode.Is(unicode.Quotation_Mark, r) {
				l.pending |= quote
			}
			l.pending |= spaced | widePunctuation[r]
			return i + size
		}
		i += size
	}
	word := l.lower[start:i]
	switch next := l.at(i); {
	case next == ':' && strings.HasPrefix(l.lower[i:], "://"), next == '.' && (word == "www" || isHostEnd(l.lower[i:])),
		word == "magnet" && strings.HasPrefix(l.lower[i:], ":?"), word == "mit" && strings.HasPrefix(l.lower[i:], "-license.org"):
		return l.link(start)
	case word == "spdx" && strings.HasPrefix(l.lower[i:], "-licen"):
		return l.skipTag(i)
	case l.lineEmpty && (word == "dnl" || word == "rem" || word == "comment" || word == "c" && (next == '_' || next <= ' ' && isUpper(l.text[start]) && l.at(start-1) == '\n')):
		return i
	case isDigit(next) && len(word) > 2 && word[len(word)-1] == 'v': // GPLv2
		l.emit(word[:len(word)-1], start, i-1, 0)
		word, start = "v", i-1
	}
	l.emit(american(word), start, i, 0)
	return i
}

func isHostEnd(s string) bool {
	return strings.HasPrefix(s, ".org/") || strings.HasPrefix(s, ".com/") || strings.HasPrefix(s, ".net/")
}

// skipTag passes over the rest of an SPDX tag, which is not this package's to report.
func (l *lexer) skipTag(i int) int {
	l.pending |= newSentence
	if n := strings.IndexByte(l.text[i:min(i+200, len(l.text))], '\n'); n >= 0 {
		return i + n
	}
	return min(i+200, len(l.text))
}

func (l *lexer) link(start int) int {
	end := start
	for end < len(l.text) && l.text[end] > ' ' && l.text[end] < utf8.RuneSelf && !strings.ContainsRune("\"'<>()[]{}`\\|", rune(l.text[end])) {
		end++
	}
	end = start + max(1, len(strings.TrimRight(l.text[start:end], ".,;:*!")))
	l.links = append(l.links, link{int32(start), int32(end), len(l.tokens)})
	l.lineEmpty = false
	return end
}

func american(word string) string {
	switch word {
	case "licence", "lisence", "lisense", "liscense", "licens", "lizenz", "licencia", "licenza", "licença", "licentie":
		return "license"
	case "licensename", "licensetype", "licenseurl", "licenseuri", "licenseexpression", "packagelicenseexpression", "packagelicenseurl":
		return "license" // keys in camel case
	case "versión", "versione", "versão":
		return "version"
	case "licences":
		return "licenses"
	case "licenced", "lisenced", "lisensed", "liscensed":
		return "licensed"
	case "licencing":
		return "licensing"
	case "acknowledgement":
		return "acknowledgment"
	case "unauthorised":
		return "unauthorized"
	}
	return word
}

func (l *lexer) emit(word string, start, end int, m marks) {
	if start < end && isUpper(l.text[start]) {
		m |= capital
	}
	if l.at(start-1) == '_' && (isLetter(l.at(start-2)) || isDigit(l.at(start-2))) || l.at(end) == '_' && (isLetter(l.at(end+1)) || isDigit(l.at(end+1))) {
		m |= identifier
	}
	l.tokens = append(l.tokens, token{word: word, start: int32(start), end: int32(end), marks: l.pending | m})
	l.pending, l.lineEmpty = 0, false
}

// findSentences marks the first word of each sentence.
func (l *lexer) findSentences() {
	first, lineFirst := 0, 0
	for i := 1; i < len(l.tokens)-1; i++ {
		t := &l.tokens[i]
		if t.has(newSentence) || i-first >= maxSentence || t.has(stop|newLine) && l.beginsSentence(i, lineFirst) {
			t.marks |= newSentence
			first = i
		}
		if t.has(newLine) {
			lineFirst = i
		}
	}
}

func (l *lexer) beginsSentence(i, lineFirst int) bool {
	t, before, after := &l.tokens[i], &l.tokens[i-1], &l.tokens[i+1]
	if t.has(stop) {
		switch before.word {
		case "v", "ver", "vers", "rev", "no", "g", "e", "st", "dr", "mr":
			return t.has(newParagraph)
		case "inc", "ltd", "co", "corp", "etc", "al", "llc":
			return t.has(capital)
		}
		if len(before.word) == 1 && before.has(capital) && before.has(spaced) && !t.has(newLine) {
			return false // an initial
		}
		return !before.has(number) || !before.has(newLine) || before.has(newSentence) && t.has(newParagraph) // not a list's "1."
	}
	switch before.word {
	case "the", "of", "under", "and", "or", "a", "either", "by", "to", "gnu", "general", "public", "lesser":
		return false
	}
	switch {
	case t.has(newParagraph):
		return t.has(capital|number|colon|quote) || t.word == "permission"
	case after.has(colon) && !after.has(newLine) && t.word != "license" || after.has(colon) && !before.has(capital):
		return true // a field
	case t.has(capital):
		switch l.tokens[lineFirst].word {
		case "copyright", "author", "authors", "c", "written":
			return true
		}
		switch t.word {
		case "this", "these", "copyright", "permission", "redistribution", "licensed", "see", "released", "distributed":
			return !isUpper(l.text[min(int(t.start)+1, len(l.text)-1)]) && !t.has(comma)
		}
	}
	return false
}
