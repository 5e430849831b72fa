// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"
)

// escapeAt returns what the backslash that text starts with stands for in roff
// or C, if that is no character.
func escapeAt(text []byte) (kind gap, n int) {
	switch {
	case hasPrefix(text, `\n`):
		return lineBreak, len(text) - len(bytes.TrimPrefix(bytes.TrimLeft(text[2:], "\"\\ \t"), []byte("\n")))
	case isFrame(text):
		return space, 1
	case hasPrefix(text, `\f`) && len(text) > 2 && strings.IndexByte("BIRP", text[2]) >= 0:
		return invisible, 3
	case hasPrefix(text, `\&`):
		return invisible, 2
	case hasPrefix(text, `\ `) || hasPrefix(text, `\r`) || hasPrefix(text, `\t`) && !hasPrefixFold(text, `\text`):
		return space, 2
	}
	return noGap, 0
}

// characterAt returns the first character of text, which may be an HTML entity
// or an escape, and its length there.
func characterAt(text []byte) (r rune, size int) {
	if len(text) == 0 {
		return 0, 0
	}
	switch c := text[0]; {
	case c == '&':
		const longestEntity = 10
		if n := bytes.IndexByte(text[:min(len(text), longestEntity)], ';') + 1; n > 3 {
			if s := html.UnescapeString(string(text[:n])); utf8.RuneCountInString(s) == 1 && s[0] >= ' ' {
				r, _ = utf8.DecodeRuneInString(s)
				return r, n
			}
		}
	case c == '\\' && len(text) >= 6 && text[1] == 'u':
		if code, err := strconv.ParseUint(string(text[2:6]), 16, 16); err == nil && code >= ' ' {
			return rune(code), 6
		}
	case c == '\\' && len(text) >= 2 && strings.IndexByte(`-@"'<>`, text[1]) >= 0:
		return rune(text[1]), 2
	case c >= utf8.RuneSelf:
		return utf8.DecodeRune(text)
	}
	return rune(text[0]), 1
}

// longestTag bounds an HTML or XML tag.
const longestTag = 400

// tagGap is gapAt for text that starts with "<".
func (l *lexer) tagGap(text []byte) (kind gap, n int) {
	n, inline := l.tagAt(text)
	switch {
	case inline:
		return invisible, n
	case n == 0:
		return noGap, 0
	case prefixLength(text[1:], l.breakElements) > 0:
		return lineBreak, len(text) - len(bytes.TrimPrefix(text[n:], []byte("\n")))
	}
	if n = l.labelOffset(text); n > 0 {
		return lineBreak, n
	}
	return blockEnd, 0
}

// labelOffset returns where a label such as "Company:" starts, if only tags and
// comment marks come before it. Else it returns 0.
func (l *lexer) labelOffset(text []byte) int {
	const maxTags = 2
	rest := text
	for range maxTags {
		n, _ := l.tagAt(rest)
		rest = bytes.TrimLeft(rest[n:], " \t\n*")
	}
	label, _, ok := bytes.Cut(rest[:min(len(rest), 16)], []byte(":"))
	if !ok || !l.lookUp(label).traits.has(holderLabel) {
		return 0
	}
	return len(text) - len(rest)
}

// tagAt returns the length of the HTML or XML tag that text starts with, and
// whether a statement goes on across it.
func (l *lexer) tagAt(text []byte) (n int, inline bool) {
	if len(text) < 3 || text[0] != '<' {
		return 0, false
	}
	text = text[:min(len(text), longestTag)]
	inner, isClosing := bytes.CutPrefix(text[1:], []byte("/"))
	after := bytes.TrimLeftFunc(inner, func(c rune) bool { return c < utf8.RuneSelf && (isLetter(byte(c)) || isDigit(byte(c))) })
	element := inner[:len(inner)-len(after)]
	if len(element) == 0 || len(after) == 0 || !isClosing && strings.IndexByte("> /\n", after[0]) < 0 {
		return 0, false
	}
	l.lookedFar = true
	attributes, rest, closed := bytes.Cut(after, []byte(">"))
	if !closed || !isClosing && !l.opensElement(element, attributes, rest) {
		return 0, false
	}
	n = len(text) - len(rest)
	if isOneOf(element, l.inlineElements) || isOneOf(element, l.pairedElements) {
		return n, true
	}
	if isClosing || bytes.IndexByte(attributes, '=') >= 0 || isOneOf(element, l.blockElements) {
		return n, false
	}
	return 0, false
}

// opensElement tells an opening tag from a placeholder such as <name of author>.
func (r *rules) opensElement(element, attributes, rest []byte) bool {
	if isOneOf(element, r.pairedElements) && !bytes.Contains(rest, append([]byte("</"), element...)) {
		return false
	}
	return bytes.IndexByte(attributes, '=') >= 0 || len(bytes.Trim(attributes, " /")) == 0
}

// linkGap is gapAt for the brackets of a Markdown link, whose text alone is kept.
func (l *lexer) linkGap(text []byte) (kind gap, n int) {
	l.lookedFar = true
	switch {
	case hasPrefix(text, "](") && l.quote == ']':
		l.quote = 0
		return invisible, max(1, bytes.IndexByte(text, ')')+1)
	case text[0] == '[' && isLinkAt(text):
		l.quote = ']'
		return invisible, 1
	}
	return noGap, 0
}

// isLinkAt says whether text starts with a Markdown link.
func isLinkAt(text []byte) bool {
	text = text[:min(len(text), maxWordBytes)]
	n := bytes.IndexAny(text, "]\n")
	return n > 0 && bytes.HasPrefix(text[n:], []byte("](")) && bytes.IndexByte(text[n:], ')') > 0
}
