// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var punctuation = [utf8.RuneSelf]Marks{
	' ': Spaced, '\t': Spaced, ',': Comma, ':': Colon, '=': Colon, ';': Semicolon, '/': Slash, '|': Slash,
	'&': Ampersand, '"': Quote, '\'': Quote, '`': Quote, '(': Opening, '[': Opening, ')': Closing, ']': Closing,
	'{': Brace, '}': Brace, '<': Angle,
}

var widePunctuation = map[rune]Marks{'：': Colon, '，': Comma, '。': Stop, '（': Opening, '）': Closing}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isUpper(c byte) bool  { return c-'A' < 26 }
func isAlnum(c byte) bool  { return isLetter(c) || isDigit(c) }

// lowerASCII keeps every byte in its place, which strings.ToLower does not.
func lowerASCII(s string) string {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	var b strings.Builder
	b.Grow(len(s))
	var block [256]byte
	for len(s) > 0 {
		n := copy(block[:], s)
		for i := 0; i < n; i += 8 {
			eight := binary.LittleEndian.Uint64(block[i:])
			low := eight &^ tops
			// A byte's top bit is set if it is ASCII, from A up, and not beyond Z.
			capitals := (low + (0x80-'A')*ones) &^ (low + (0x7f-'Z')*ones) &^ eight & tops
			binary.LittleEndian.PutUint64(block[i:], eight|capitals>>2)
		}
		b.Write(block[:n])
		s = s[n:]
	}
	return b.String()
}

// Split makes x the words of source, as the book spells them.
func (x *Text) Split(book *Book, source string) {
	*x = Text{
		Source: source, Links: x.Links[:0], Observe: x.Observe, book: book, lower: lowerASCII(source),
		tokens: x.tokens[:0], sentences: x.sentences[:0], present: x.present[:0], spans: x.spans[:0],
		pending: edge, lineEmpty: true,
	}
	for i := 0; i < len(source); {
		switch c := source[i]; {
		case c == ' ':
			x.pending |= Spaced
			i++
		case isDigit(c):
			i = x.number(i)
		case isLetter(c) || c >= utf8.RuneSelf:
			i = x.word(i)
		default:
			i = x.gap(i)
		}
	}
	x.tokens = append(x.tokens, Token{Start: len(source), End: len(source), marks: x.pending | edge})
	x.findSentences()
	x.noteWords()
}

// gap reads what is no word.
func (x *Text) gap(i int) int {
	c := x.Source[i]
	switch c {
	case '\n':
		if x.lineEmpty {
			x.pending |= NewParagraph
		}
		x.pending |= NewLine | Spaced
		x.lineEmpty = true
	case '.', '?':
		if !x.lineEmpty && !x.continuesName(i+1) {
			x.pending |= Stop
		}
	case '!':
		if !x.lineEmpty && !x.Token(len(x.tokens)-1).In(x.book.lexis.exclaimed) {
			x.pending |= Stop
		}
	case '\\': // an escape in a string
		if next := x.At(i + 1); next == 'n' || next == 't' {
			x.pending |= Spaced
			return i + 2
		}
	case '&':
		if n := strings.IndexByte(x.Slice(i, i+8), ';'); n > 1 && !strings.ContainsAny(x.Slice(i, i+n), " \n") {
			return i + n + 1
		}
	case '<':
		if end := x.markup(i); end > i {
			return end
		}
	}
	if beginsComment := x.lineEmpty && strings.IndexByte("/;|=", c) >= 0; !beginsComment {
		x.pending |= punctuation[c]
	}
	return i + 1
}

// continuesName reports whether the dot before byte i is part of a name or a path.
func (x *Text) continuesName(i int) bool {
	return isAlnum(x.At(i)) || x.At(i) == '/' || x.Slice(i, i+2) == "./"
}

// markup skips a tag that only formats, and keeps its address.
func (x *Text) markup(i int) int {
	start := i + 1
	if x.At(start) == '/' {
		start++
	}
	end := start
	for isAlnum(x.At(end)) && end-start < 16 {
		end++
	}
	if end == start || strings.IndexByte(" \n/>", x.At(end)) < 0 {
		return i
	}
	var m Marks
	switch name, lexis := x.lower[start:end], &x.book.lexis; {
	case slices.Contains(lexis.inlineTags, name):
	case slices.Contains(lexis.lineTags, name):
		m = NewLine | Spaced
	case slices.Contains(lexis.blockTags, name):
		m = NewLine | NewParagraph | Spaced
	default:
		return i
	}
	tag, _, closed := strings.Cut(x.Slice(i, i+400), ">")
	if !closed {
		return i
	}
	if n := strings.Index(tag, "://"); n >= 0 {
		for n > 0 && isLetter(tag[n-1]) {
			n--
		}
		x.link(i + n)
	}
	x.pending |= m
	return i + len(tag) + 1
}

func (x *Text) number(start int) int {
	i := start
	for isDigit(x.At(i)) || x.At(i) == '.' && isDigit(x.At(i+1)) {
		i++
	}
	x.emit(x.lower[start:i], start, i, Number)
	return i
}

// wordEnd returns the end of the Latin letters at i.
func (x *Text) wordEnd(i int) int {
	for i < len(x.Source) {
		c := x.Source[i]
		if isLetter(c) {
			i++
			continue
		}
		if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(x.Source[i:])
		if isOtherScript(r) || !unicode.IsLetter(r) && !unicode.IsMark(r) {
			break
		}
		i += size
	}
	return i
}

func (x *Text) word(start int) int {
	end := x.wordEnd(start)
	if end == start {
		return x.otherRune(start)
	}
	word, next, lexis := x.lower[start:end], x.At(end), &x.book.lexis
	mayGoOn := next == ':' || next == '.' || next == '-'
	switch {
	case mayGoOn && (hasAnyPrefix(x.lower[end:], lexis.addressMiddles) || hasAnyPrefix(x.lower[start:], lexis.addressStarts)):
		return x.link(start)
	case mayGoOn && hasAnyPrefix(x.lower[start:], lexis.skippedLines):
		return x.skipLine(end)
	case x.lineEmpty && (slices.Contains(lexis.commentWords, word) || x.isCommentLetter(start, end)):
		return end
	case isDigit(next) && len(word) > 2 && word[len(word)-1] == 'v': // a name and its version in one word
		x.emit(word[:len(word)-1], start, end-1, 0)
		word, start = word[len(word)-1:], end-1
	}
	x.emit(word, start, end, 0)
	return end
}

// isCommentLetter reports whether a word is the C that begins a comment in Fortran or Texinfo.
func (x *Text) isCommentLetter(start, end int) bool {
	if end != start+1 || x.At(start) != 'c' {
		return false
	}
	isFortran := x.Source[start] == 'C' && x.At(start-1) == '\n'
	return x.At(end) == '_' || x.At(end) <= ' ' && (isFortran || x.At(start-1) == '@')
}

func hasAnyPrefix(s string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

func containsAny(s string, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(s, part) })
}

// isOtherScript reports whether r is a Cyrillic or East Asian letter.
func isOtherScript(r rune) bool {
	return (r >= 0x3040 || 0x400 <= r && r < 0x500) && unicode.IsLetter(r)
}

// otherRune reads a sign beyond ASCII, or a run of letters of another script.
// Such a run stands apart from the Latin words that it touches, since some of
// these languages are written without spaces.
func (x *Text) otherRune(start int) int {
	r, size := utf8.DecodeRuneInString(x.Source[start:])
	if !isOtherScript(r) {
		if unicode.Is(unicode.Quotation_Mark, r) {
			x.pending |= Quote
		}
		x.pending |= Spaced | widePunctuation[r]
		return start + size
	}
	end := len(x.Source) - len(strings.TrimLeftFunc(x.Source[start:], isOtherScript))
	word, m, lexis := x.Source[start:end], Spaced, &x.book.lexis
	if containsAny(x.Slice(start, end+1), lexis.foreignGrant) {
		m |= ForeignGrant
	}
	// A run may be a whole clause, of which only the ends touch a name.
	const head, tail = 21, 9
	if containsAny(word[:min(len(word), head)], lexis.foreign) || containsAny(word[max(len(word)-tail, 0):], lexis.foreign) {
		word, m = lexis.foreignAs, m|Foreign
	}
	x.emit(word, start, end, m)
	x.pending = Spaced
	return end
}

// skipLine passes over the rest of a line that is not the caller's to read.
func (x *Text) skipLine(i int) int {
	x.pending |= NewSentence
	rest, _, _ := strings.Cut(x.Slice(i, i+200), "\n")
	return i + len(rest)
}

func (x *Text) link(start int) int {
	end := start
	for c := x.At(end); c > ' ' && c < utf8.RuneSelf && strings.IndexByte("\"'<>()[]{}`\\|", c) < 0; c = x.At(end) {
		end++
	}
	end = start + max(1, len(strings.TrimRight(x.Slice(start, end), ".,;:*!")))
	x.Links = append(x.Links, Link{start, end, len(x.tokens)})
	x.lineEmpty = false
	return end
}

func (x *Text) emit(word string, start, end int, m Marks) {
	if isUpper(x.Source[start]) {
		if m |= Capital; isUpper(x.Source[end-1]) {
			m |= Upper
		}
	}
	if end == start+1 {
		m |= Single
	}
	if x.At(start-1) == '_' && isAlnum(x.At(start-2)) || x.At(end) == '_' && isAlnum(x.At(end+1)) {
		m |= Identifier
	}
	if x.At(start-1) == ' ' && x.At(start-2) == '-' {
		m |= Dash
	}
	id := x.book.vocabulary[word]
	if id != 0 {
		word = x.book.spellings[id]
	}
	x.tokens = append(x.tokens, Token{Word: word, Start: start, End: end, marks: x.pending | m, id: id})
	x.pending, x.lineEmpty = 0, false
}
