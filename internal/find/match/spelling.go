// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"bytes"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// spelledAlike reports whether a gap's two sides differ only by spaces, hyphens
// or a slip of the pen, be it the file's or the list's.
func (m *Matcher) spelledAlike(t *index.Template, g gap) bool {
	const mostWords, rare = 4, 2
	if g.in == g.inEnd || g.at == g.atEnd || g.inEnd-g.in > mostWords || g.atEnd-g.at > mostWords {
		return false
	}
	have, want := m.letters[0][:0], m.letters[1][:0]
	misspelled := false
	for _, token := range m.tokens[g.in:g.inEnd] {
		have = append(have, m.spelling(token)...)
		misspelled = misspelled || m.index.Frequency(token.word) <= rare
	}
	for at := g.at; at < g.atEnd; at++ {
		want = append(want, m.index.Spelling(t.Word(at))...)
		misspelled = misspelled || m.index.Frequency(t.Word(at)) <= rare
	}
	m.letters = [2][]byte{have, want}
	if bytes.Equal(have, want) {
		return true
	}
	if !misspelled || isNumber(want) {
		return false
	}
	return slipApart(have, want) || m.wasRenamed(g, have, want) || m.hasGarbledQuotes(g, have, want)
}

// hasGarbledQuotes reports whether a gap's words stand in quotation marks that a
// wrong encoding has turned into accented letters.
func (m *Matcher) hasGarbledQuotes(g gap, have, want []byte) bool {
	first, last := m.text[m.tokens[g.in].start], m.text[m.tokens[g.inEnd-1].end-1]
	return min(first, last) >= utf8.RuneSelf && len(have) == len(want)+2 && bytes.Equal(have[1:len(have)-1], want)
}

// wasRenamed reports whether a gap is one word with an identifier in place of
// its start or end. A search and replace in code does that to the header too.
func (m *Matcher) wasRenamed(g gap, have, want []byte) bool {
	const keptLetters = 2
	written := m.text[m.tokens[g.in].start:m.tokens[g.inEnd-1].end]
	isIdentifier := bytes.IndexByte(written, '_') >= 0 && !bytes.ContainsAny(written, " \t\n")
	if !isIdentifier || g.atEnd-g.at != 1 || len(want) <= 2*keptLetters || m.tokenTerms(g.in, g.inEnd) != 0 {
		return false
	}
	return bytes.HasPrefix(have, want[:keptLetters]) || bytes.HasSuffix(have, want[len(want)-keptLetters:])
}

// stutters reports whether a gap's tokens only repeat those before or after
// them, as when a line was pasted twice. One "not" too many is no such slip.
func (m *Matcher) stutters(g gap) bool {
	n := g.inEnd - g.in
	var before, after int32
	for before < min(n, g.in) && m.tokens[g.in-1-before].word == m.tokens[g.inEnd-1-before].word {
		before++
	}
	for after < n && int(g.inEnd+after) < len(m.tokens) && m.tokens[g.in+after].word == m.tokens[g.inEnd+after].word {
		after++
	}
	return n >= index.GramWords && before+after >= n
}

func isNumber(word []byte) bool { return word[0] <= '9' }

// spelling returns a token's letters, which the next call may overwrite.
func (m *Matcher) spelling(t token) []byte {
	if t.word != index.Unknown {
		return m.index.Spelling(t.word)
	}
	m.scanner.Reset(m.text[:t.end], int(t.start))
	if !m.scanner.Next() {
		return m.text[t.start:t.end] // a number, which is a word only in its context
	}
	return m.scanner.Word()
}

// slipApart reports whether one letter was added, dropped, mistaken or swapped
// with the next, or up to three in the middle of a long word. At its ends they
// could be a prefix that negates it.
func slipApart(a, b []byte) bool {
	head, tail := 0, 0
	for ; len(a) > 0 && len(b) > 0 && a[0] == b[0]; head++ {
		a, b = a[1:], b[1:]
	}
	for ; len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1]; tail++ {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	differing := max(len(a), len(b))
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	inLongWord := min(head, tail) >= 3 && head+tail >= 8
	isFew := differing <= 3 && min(len(a), len(b)) >= differing-1
	return differing <= 1 || swapped || inLongWord && isFew
}
