// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// maxSourceBytes bounds the text that one statement is read from.
	maxSourceBytes = 16 << 10
	// maxWordBytes bounds a word or an address.
	maxWordBytes = 200
)

// lexer yields the tokens of a text from a given place on.
type lexer struct {
	*rules
	text      []byte
	offset    int    // of the next byte to read
	origin    int    // where the first token starts
	lineStart int    // of the line that holds text[offset]
	before    []byte // the first token's line, up to it
	quote     byte   // the quotation mark that an opening token waits for
	assigned  bool   // whether an assignment has been passed over
	lookedFar bool   // whether text outside the lines that were read has had a say
	tokens    []token
	outside   token  // the last that was asked for before the first
	buffer    []byte // the tokens' texts
}

func (l *lexer) start(text []byte, at int) {
	const maxBefore = 160
	from := max(0, at-maxBefore)
	from += bytes.LastIndexByte(text[from:at], '\n') + 1
	for from < at && !utf8.RuneStart(text[from]) {
		from++
	}
	end := min(len(text), at+maxSourceBytes)
	for end < len(text) && end > at+1 && !utf8.RuneStart(text[end]) {
		end--
	}
	*l = lexer{
		rules: l.rules, text: text[:end], offset: at, origin: at, lineStart: from, before: text[from:at],
		tokens: l.tokens[:0], buffer: l.buffer[:0],
	}
}

// relex drops the tokens from i on, and reads on from offset in the first line.
func (l *lexer) relex(i, offset int) {
	l.lookedFar = true
	l.tokens, l.offset = l.tokens[:min(i, len(l.tokens))], min(offset, len(l.text))
	l.lineStart, l.quote = l.origin-len(l.before), 0
}

func (l *lexer) rest() []byte { return l.text[l.offset:] }

func (l *lexer) lex() {
	t := token{traits: stop, start: int32(len(l.buffer))}
	if l.skipBlank(&t) {
		t.column = int32(l.offset - l.lineStart)
		if t.has(newLine) {
			t.column += int32(tabPadding(l.text[l.lineStart:l.offset]))
		}
		l.scan(&t)
	}
	t.end, t.sourceEnd = int32(len(l.buffer)), l.offset
	if text := l.textOf(&t); t.has(stop) && (len(text) == 0 || text[0] == '"' || text[0] == '\'') {
		t.traits |= cleanStop
	}
	l.tokens = append(l.tokens, t)
}

// take makes the next n bytes the token's text.
func (l *lexer) take(t *token, kind traits, n int) {
	t.setKind(kind)
	l.buffer = append(l.buffer, l.rest()[:n]...)
	l.offset += n
}

// decode appends the next n bytes to the buffer, with their escapes resolved.
func (l *lexer) decode(n int) {
	for end := l.offset + n; l.offset < end; {
		r, size := characterAt(l.rest())
		l.buffer = utf8.AppendRune(l.buffer, r)
		l.offset += size
	}
}

// scan reads the token at l.offset.
func (l *lexer) scan(t *token) {
	rest := l.rest()
	if m := l.markAt(rest); m != nil {
		l.scanMark(t, m)
		return
	}
	r, size := characterAt(rest)
	if isWordRune(r) {
		l.scanWord(t)
		return
	}
	if n := l.placeholderAt(rest, l.offset > 0 && isLetter(l.text[l.offset-1])); n > 0 {
		l.take(t, placeholder, n)
		return
	}
	if n := l.bracketedAddressAt(rest); n > 0 {
		t.setKind(address)
		l.decode(n)
		return
	}
	switch next, _ := characterAt(rest[size:]); {
	case r == '@' && isWordRune(next):
		l.scanWord(t)
		return
	case r == '"' || r == '\'' || r == '`':
		if next == r && r != '"' && (r == '`' || l.quote != 0) {
			size++ // TeX doubles its quotation marks
		}
		t.setKind(l.quoteKind(byte(r), l.text[min(len(l.text), l.offset+size):], t.has(spaced)))
	default:
		t.setKind(signTraits(r))
	}
	l.decode(size)
}

// signTraits returns the traits of a character that is no part of a word.
func signTraits(r rune) traits {
	switch r {
	case ',', ';', '，', '、':
		return comma
	case '.', '。':
		return period
	case '!':
		return period | symbol
	case '-', '–', '—', '‐', '‑', '−', '~':
		return dash
	case ':', '：':
		return colon
	case '&', '/', '@':
		return joiner
	case '+':
		return joiner | symbol
	case '(', '[', '<', '（', '“', '‘', '«':
		return opening
	case ')', ']', '>', '）', '”', '’', '»':
		return closing
	}
	if isSymbol(r) {
		return stop | symbol
	}
	return stop
}

// isSymbol says whether r is a sign that names have now and then.
func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune("$#%|?^", r)
	}
	return !strings.ContainsRune("©Ⓒⓒ", r) && (unicode.IsSymbol(r) || unicode.Is(unicode.Po, r))
}

// quoteKind tells the marks around a nickname from the end of a string.
func (l *lexer) quoteKind(quote byte, after []byte, isSpaced bool) traits {
	const longestNickname = 48
	if quote == '`' {
		quote = '\''
	}
	if quote == l.quote {
		l.quote = 0
		return closing
	}
	after, _, _ = bytes.Cut(after[:min(len(after), longestNickname)], []byte("\n"))
	if isSpaced && bytes.IndexByte(after, quote) > 0 && isWordByte(after[0]) {
		l.quote = quote
		return opening
	}
	return stop
}

// markAt returns the mark that text starts with, or nil.
func (r *rules) markAt(text []byte) *mark {
	row := r.marks[text[0]|0x20]
	for i := range row {
		m, n := &row[i], len(row[i].spelling)
		if !hasPrefixFold(text, m.spelling) {
			continue
		}
		if goesOn := n < len(text) && isLetter(text[n]) && isLetter(text[n-1]); !goesOn || m.kind != markWord {
			return m
		}
	}
	return nil
}

func (l *lexer) scanMark(t *token, m *mark) {
	n := len(strings.TrimSuffix(m.spelling, " "))
	if m.isEscape {
		t.setKind(m.kind)
		l.buffer = append(l.buffer, "©"...)
		l.offset += n
	} else {
		l.take(t, m.kind, n)
	}
	text := l.buffer[t.start:]
	t.traits |= shapeOf(text) & (upper | title)
	t.word = l.lookUp(text).id
}

// scanWord reads a word, a number or a bare address.
func (l *lexer) scanWord(t *token) {
	rest := l.rest()[:min(len(l.rest()), maxWordBytes)]
	if n := l.bareAddressAt(rest); n > 0 {
		l.take(t, address, n)
		return
	}
	if kind, n := numberAt(rest); n > 0 {
		l.take(t, kind, n)
		t.traits |= shapeOf(rest[:n]) & (single | pair | short)
		return
	}
	kind := l.scanLetters(int(t.start), l.offset+len(rest))
	word := l.buffer[t.start:]
	entry := l.lookUp(word)
	t.word = entry.id
	if t.traits |= shapeOf(word) | entry.traits; entry.traits != 0 {
		t.traits |= known
	}
	switch {
	case kind == address:
	case t.has(blank):
		kind = placeholder
	case kind == name:
	case entry.traits == 0 && l.isDomain(word):
		kind = address
	case !t.has(group) && l.isCallAt(l.rest()):
		kind = stop
	case !t.has(link | company | group | prose):
		t.traits |= common
	}
	t.setKind(kind)
}

// numberAt returns the kind and the length of the number that text starts with.
func numberAt(text []byte) (kind traits, n int) {
	const firstIdeograph = 0x2e80
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	next, _ := characterAt(text[n:])
	if n == 4 && isYearAt(text) && (!isWordRune(next) || next >= firstIdeograph) {
		return year, n
	}
	if isWordRune(next) {
		return 0, 0
	}
	return number, n
}

// scanLetters appends the word that ends by limit to the buffer, where it has
// the offset start, and returns its kind.
func (l *lexer) scanLetters(start, limit int) traits {
	kind := lower
	for l.offset < limit {
		if c := l.text[l.offset]; 'a' <= c && c <= 'z' || isDigit(c) {
			l.buffer = append(l.buffer, c)
			l.offset++
			continue
		}
		if n, inline := l.tagAt(l.rest()); inline {
			l.offset += n
			continue
		}
		r, size := characterAt(l.rest())
		switch {
		case isWordRune(r):
			if kind == lower && unicode.IsLetter(r) && !unicode.IsLower(r) {
				kind = name
			}
		case len(l.buffer) > start && !l.joinsWord(r, l.rest()[size:], l.buffer[start:]):
			return kind
		case r == '@':
			kind = address
		}
		l.buffer = utf8.AppendRune(l.buffer, r)
		l.offset += size
	}
	return kind
}

// joinsWord says whether r, which is no letter, belongs to the word before it.
func (l *lexer) joinsWord(r rune, after, word []byte) bool {
	if r == ' ' || r == '\n' || r == ',' {
		return false
	}
	next, _ := characterAt(after)
	last, _ := utf8.DecodeLastRune(word)
	switch {
	case 0xa0 <= r && r <= 0xbf && 'Â' <= last && last <= 'Å':
		return true // UTF-8 that was encoded twice
	case r == '\'' && next == ' ':
		return l.quote == 0 && bytes.IndexByte(l.before, '\'') < 0 // an accent, as in Universita'
	case r == '-' && isYearAt(after):
		return false
	case r == ':':
		return last == ':' || next == ':' && len(after) > 1 && isLetter(after[1])
	}
	return isWordRune(next) && strings.ContainsRune(".-'’`´&@_/+$*!|·•", r)
}

// isCallAt says whether text starts with the arguments of a call.
func (l *lexer) isCallAt(text []byte) bool {
	if len(text) < 2 || text[0] != '(' || isDigit(text[1]) {
		return false
	}
	return l.bracketedAddressAt(text) == 0 && prefixLength(text, l.suffixes) == 0
}

func isYearAt(text []byte) bool {
	if len(text) < 4 || string(text[:2]) != "19" && string(text[:2]) != "20" {
		return false
	}
	return isDigit(text[2]) && isDigit(text[3])
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isWordByte(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' || c >= utf8.RuneSelf }

func isWordRune(r rune) bool {
	switch r {
	case 'Ⓒ':
		return false
	case '®', '™', utf8.RuneError:
		return true
	}
	if r < utf8.RuneSelf {
		return isLetter(byte(r)) || isDigit(byte(r))
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}
