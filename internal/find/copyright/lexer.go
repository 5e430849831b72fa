// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	stop        kind = iota // the end of the comment or string, or code
	markWord                // "Copyright" and its kin
	markSign                // "(c)" or "©"
	year                    // four digits
	number                  // any other digits
	name                    // a word with a capital, or in a script without capitals
	lower                   // any other word
	address                 // of mail or a web site, with any brackets around it
	placeholder             // what a template leaves to fill in
	comma
	period
	dash
	colon
	joiner // "&", "/" or "+"
	opening
	closing
)

type token struct {
	kind       kind
	spaced     bool  // whether space comes before it
	hidden     bool  // whether it is left out of the statement
	breaks     uint8 // the line ends before it
	class      class
	column     int
	start, end int // in lexer.buffer
	sourceEnd  int
}

const (
	// maxSourceBytes bounds the text that one statement is read from.
	maxSourceBytes = 16 << 10
	// maxWordBytes bounds a word or an address.
	maxWordBytes = 200
)

// lexer yields the tokens of a text from a given place on.
type lexer struct {
	text      []byte
	at        int
	origin    int    // where the first token starts
	lineStart int    // of the line that holds text[at]
	before    []byte // the first token's line, up to it
	quote     byte   // the quotation mark that an opening token waits for
	assigned  bool   // whether an assignment has been passed over
	tokens    []token
	buffer    []byte // the tokens' texts
	words     map[string]class
}

func (l *lexer) start(text []byte, at int) {
	const maxBefore = 160
	from := max(0, at-maxBefore)
	from += bytes.LastIndexByte(text[from:at], '\n') + 1
	*l = lexer{
		text: text[:min(len(text), at+maxSourceBytes)], at: at, origin: at, lineStart: from, before: text[from:at],
		tokens: l.tokens[:0], buffer: l.buffer[:0], words: vocabulary(),
	}
}

// token returns the i-th token. After a stop there is only that stop.
func (l *lexer) token(i int) *token {
	for i >= len(l.tokens) {
		if n := len(l.tokens); n > 0 && l.tokens[n-1].kind == stop {
			return &l.tokens[n-1]
		}
		l.lex()
	}
	return &l.tokens[i]
}

// inLine returns the kind of the i-th token, or stop if it starts a line.
func (l *lexer) inLine(i int) kind {
	if t := l.token(i); t.breaks == 0 {
		return t.kind
	}
	return stop
}

func (l *lexer) textOf(t token) []byte { return l.buffer[t.start:t.end] }

func (l *lexer) lex() {
	t := token{start: len(l.buffer)}
	if l.skipBlank(&t) {
		t.column = l.at - l.lineStart
		if t.breaks > 0 {
			t.column += 7 * bytes.Count(l.text[l.lineStart:l.at], []byte("\t"))
		}
		l.scan(&t)
	}
	t.end, t.sourceEnd = len(l.buffer), l.at
	l.tokens = append(l.tokens, t)
}

// take makes the next n bytes the token's text.
func (l *lexer) take(t *token, k kind, n int) {
	t.kind = k
	l.buffer = append(l.buffer, l.text[l.at:l.at+n]...)
	l.at += n
}

// scan reads the token at l.at.
func (l *lexer) scan(t *token) {
	rest := l.text[l.at:]
	if k, text, n := markAt(rest); n > 0 {
		t.kind, l.buffer = k, append(l.buffer, text...)
		l.at += n
		return
	}
	r, size := characterAt(rest)
	if isWordRune(r) {
		l.scanWord(t)
		return
	}
	if n := placeholderAt(rest, l.words); n > 0 {
		l.take(t, placeholder, n)
		return
	}
	if n := bracketedAddressAt(rest); n > 0 {
		t.kind = address
		l.decode(l.at + n)
		return
	}
	switch r {
	case ',', ';', '，', '、':
		t.kind = comma
	case '.', '!', '。':
		t.kind = period
	case '-', '–', '—', '‐', '‑', '−', '~':
		t.kind = dash
	case ':', '：':
		t.kind = colon
	case '&', '/', '+':
		t.kind = joiner
	case '(', '[', '<', '（', '“', '‘', '«':
		t.kind = opening
	case ')', ']', '>', '）', '”', '’', '»':
		t.kind = closing
	case '"', '\'':
		t.kind = l.quoteKind(byte(r), rest[size:], t.spaced)
	case '`':
		t.kind = l.quoteKind('\'', rest[size:], t.spaced)
	case '@':
		if next, _ := characterAt(rest[1:]); isWordRune(next) {
			l.scanWord(t)
			return
		}
		t.kind = joiner
	}
	l.decode(l.at + size)
}

// quoteKind tells the marks around a nickname from the end of a string.
func (l *lexer) quoteKind(quote byte, after []byte, spaced bool) kind {
	const longestNickname = 48
	if quote == l.quote {
		l.quote = 0
		return closing
	}
	after, _, _ = bytes.Cut(after[:min(len(after), longestNickname)], []byte("\n"))
	if spaced && len(after) > 0 && isWordByte(after[0]) && bytes.IndexByte(after, quote) > 0 {
		l.quote = quote
		return opening
	}
	return stop
}

// decode appends the text up to end to the buffer, with its escapes resolved.
func (l *lexer) decode(end int) {
	for l.at < end {
		r, size := characterAt(l.text[l.at:])
		l.buffer = utf8.AppendRune(l.buffer, r)
		l.at += size
	}
}

// scanWord reads a word, a number or a bare address.
func (l *lexer) scanWord(t *token) {
	rest := l.text[l.at:min(len(l.text), l.at+maxWordBytes)]
	if n := bareAddressAt(rest); n > 0 {
		l.take(t, address, n)
		return
	}
	digits := 0
	for digits < len(rest) && isDigit(rest[digits]) {
		digits++
	}
	isYear := digits == 4 && (rest[0] == '1' && rest[1] == '9' || rest[0] == '2' && rest[1] == '0')
	if next, _ := characterAt(rest[digits:]); digits > 0 && (!isWordRune(next) || isYear && next >= 0x2e80) {
		if l.take(t, number, digits); isYear {
			t.kind = year
		}
		return
	}

	t.kind = lower
	isAddress := false
	for end := l.at + len(rest); l.at < end; {
		c := l.text[l.at]
		if 'a' <= c && c <= 'z' || isDigit(c) {
			l.buffer = append(l.buffer, c)
			l.at++
			continue
		}
		if n, inline := tagAt(l.text[l.at:]); inline {
			l.at += n
			continue
		}
		r, size := characterAt(l.text[l.at:])
		if !isWordRune(r) {
			if !l.joinsWord(r, l.text[l.at+size:], l.buffer[t.start:]) {
				break
			}
			isAddress = isAddress || r == '@'
		} else if unicode.IsLetter(r) && !unicode.IsLower(r) {
			t.kind = name
		}
		l.buffer = utf8.AppendRune(l.buffer, r)
		l.at += size
	}
	word := l.buffer[t.start:]
	t.class = classOf(l.words, word)
	switch {
	case isAddress:
		t.kind = address
	case t.class&blank != 0:
		t.kind = placeholder
	case t.class == 0 && t.kind == lower && isDomain(word):
		t.kind = address
	case t.kind == lower && t.class&group == 0 && isCallAt(l.text[l.at:]):
		t.kind = stop
	}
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
		return l.quote == 0 && bytes.IndexByte(l.before, '\'') < 0 // Universita'
	case r == '-' && isYearAt(after):
		return false
	}
	return isWordRune(next) && strings.ContainsRune(".-'’`´&@_/+", r)
}

// isCallAt says whether text starts with the arguments of a call.
func isCallAt(text []byte) bool {
	return len(text) > 1 && text[0] == '(' && !isDigit(text[1]) && bracketedAddressAt(text) == 0 &&
		!hasPrefixFold(text, "(c)") && !hasPrefixFold(text, "(s)") && !hasPrefixFold(text, "(at)") && !hasPrefixFold(text, "(tm)") && !hasPrefixFold(text, "(r)")
}

// marks are the spellings of a copyright mark, in lower case, each before any
// that it starts with. text replaces a spelling that is an escape.
var marks = []struct {
	spelling string
	kind     kind
	text     string
}{
	{"copyrighted", markWord, ""},
	{"copyrights", markWord, ""},
	{"copyright", markWord, ""},
	{"copr.", markWord, ""},
	{"opyrighted", markWord, ""},
	{"opyright", markWord, ""},
	{"(c)", markSign, ""},
	{"(©)", markSign, ""},
	{"[c]", markSign, ""},
	{"©", markSign, ""},
	{"Ⓒ", markSign, ""},
	{"ⓒ", markSign, ""},
	{"\ufffd ", markSign, "© "},
	{"&copy;", markSign, "©"},
	{"&copy ", markSign, "© "},
	{"&#169;", markSign, "©"},
	{"&#xa9;", markSign, "©"},
	{"Â©", markSign, "©"},
	{`\(co`, markSign, "©"},
	{`\[co]`, markSign, "©"},
	{`\u00a9`, markSign, "©"},
	{`\xa9`, markSign, "©"},
	{`\251`, markSign, "©"},
	{`\copyright`, markSign, "©"},
	{`\textcopyright`, markSign, "©"},
	{"@copyright{}", markSign, "©"},
	{"|copy|", markSign, "©"},
	{"<a9>", markSign, "©"},
}

// markAt returns the mark that text starts with, and its length there.
func markAt(text []byte) (k kind, written []byte, n int) {
	if c := text[0] | 0x20; isWordByte(text[0]) && text[0] < utf8.RuneSelf && c != 'c' && c != 'o' {
		return stop, nil, 0
	}
	for i := range marks {
		m := &marks[i]
		n = len(m.spelling)
		if m.spelling[0]|0x20 != text[0]|0x20 || !hasPrefixFold(text, m.spelling) {
			continue
		}
		if m.kind == markWord && n < len(text) && isLetter(text[n]) && text[n-1] != '.' {
			continue
		}
		if m.text != "" {
			return m.kind, copyrightSign, n - (len(m.text) - len(copyrightSign))
		}
		return m.kind, text[:n], n
	}
	return stop, nil, 0
}

var copyrightSign = []byte("©")

// hasPrefixFold compares ASCII letters in any case with prefix, in lower case.
func hasPrefixFold(text []byte, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := range len(prefix) {
		if c := text[i]; c != prefix[i] && (!isLetter(c) || c|0x20 != prefix[i]) {
			return false
		}
	}
	return true
}

func isYearAt(text []byte) bool {
	return len(text) >= 4 && (string(text[:2]) == "19" || string(text[:2]) == "20") && isDigit(text[2]) && isDigit(text[3])
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isWordByte(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' || c >= utf8.RuneSelf }

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(byte(r)) || isDigit(byte(r))
	}
	return r != 'Ⓒ' && (unicode.IsLetter(r) || unicode.IsMark(r) || r == '®' || r == '™' || r == utf8.RuneError)
}
