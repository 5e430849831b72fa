// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode"
)

// gap is what the lexer makes of some bytes between two tokens.
type gap uint8

const (
	noGap     gap = iota // a token starts here
	invisible            // markup that does not even part two words
	space
	lineBreak
	commentEnd
	blockEnd // markup that no statement goes across
)

// skipBlank passes over space, line ends, comment marks and markup. It says
// whether a token follows in the same comment.
func (l *lexer) skipBlank(t *token) bool {
	closed := false // whether a comment has ended in this line
	for l.offset < len(l.text) {
		kind, n := l.gapAt(l.rest(), t.has(spaced))
		l.offset += n
		switch kind {
		case noGap:
			return !closed
		case blockEnd:
			return false
		case space:
			t.traits |= spaced
		case commentEnd:
			t.traits, closed = t.traits|spaced, true
		case lineBreak:
			isThird := t.has(newParagraph)
			if t.traits |= spaced | newLine | t.traits&newLine<<1; isThird || !l.skipLeader(closed) {
				return false
			}
			closed = false
		}
	}
	return false
}

// gapAt returns what text starts with, and its length.
func (l *lexer) gapAt(text []byte, isSpaced bool) (kind gap, n int) {
	switch c := text[0]; {
	case c == ' ' || c == '\t':
		return space, 1
	case isLetter(c) || isDigit(c):
		return noGap, 0
	case c == '\n':
		return lineBreak, 1
	case hasPrefix(text, "*/") || hasPrefix(text, "*)"):
		return commentEnd, 2
	case hasPrefix(text, "-->"):
		return commentEnd, 3
	case c == '*' || c == '_' && (len(text) == 1 || !isLetter(text[1])):
		return space, 1
	case c == '#' || c == '|' || c == '/' && isSpaced:
		if isFrame(text) {
			return space, 1
		}
	case c == '\\':
		if kind, n = escapeAt(text); n > 0 {
			return kind, n
		}
	case c == '<':
		return l.tagGap(text)
	case c == '[' || c == ']':
		return l.linkGap(text)
	}
	if r, n := characterAt(text); unicode.IsSpace(r) || r == '\ufeff' || r == 0 {
		return space, n
	}
	return noGap, 0
}

func hasPrefix(text []byte, prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }

// isFrame says whether the rest of a line is the right side of a box.
func isFrame(text []byte) bool {
	rest := bytes.TrimLeft(text[:min(len(text), 16)], "#|/\\* \t")
	return len(rest) == 0 || rest[0] == '\n'
}

// leaderBytes start a line of a comment, or frame it.
const leaderBytes = " \t*#/;!%|-+>'\"=~:\\.•"

// skipLeader passes over the comment marks that start a line. It says whether
// the line can belong to the first line's comment.
func (l *lexer) skipLeader(closed bool) bool {
	l.lineStart = l.offset
	line, first := bytes.TrimLeft(l.rest(), " \t"), bytes.TrimLeft(l.before, " \t")
	for _, opener := range []string{"/*", "(*", "<!--"} {
		if hasPrefix(line, opener) {
			if !hasPrefix(first, opener) {
				return false
			}
			line, closed = line[len(opener):], false
		}
	}
	if closed || leavesLineComment(first, line) {
		return false
	}
	for _, word := range l.commentWords {
		if startsWithWord(first, word) && startsWithWord(line, word) {
			line = line[len(word):]
		}
	}
	rest := bytes.TrimLeft(line, leaderBytes)
	leader := line[:len(line)-len(rest)]
	if hasPrefix(leader, "*/") || bytes.Contains(leader, []byte("*/")) && !hasPrefix(first, "/*") {
		return false
	}
	if len(leader) > 0 && len(rest) > 0 {
		switch last := leader[len(leader)-1]; {
		case last == '.' && isLetter(rest[0]):
			return false // a roff request
		case last == '\\' && rest[0] != '\n':
			rest = line[len(leader)-1:]
		}
	}
	l.offset = len(l.text) - len(rest)
	return true
}

// leavesLineComment says whether line lacks the comment mark that first has, or
// is a directive.
func leavesLineComment(first, line []byte) bool {
	for _, mark := range []string{"#", "//", "--", ";"} {
		if hasPrefix(first, mark) && !hasPrefix(line, mark) {
			return true
		}
	}
	return len(line) > 1 && line[0] == '#' && isLetter(line[1]) && !hasPrefix(first, "#")
}

func startsWithWord(text []byte, word string) bool {
	return hasPrefixFold(text, word) && (len(text) == len(word) || text[len(word)] <= ' ')
}
