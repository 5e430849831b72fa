// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "bytes"

// Comments are told by their marks alone, whatever the language: data/triggers.txt
// has them. A misreading only moves the border of a header.

// A blockComment is the marks that open and close a comment.
type blockComment struct {
	opener, closer string
	inProse        bool // a document can have it too
}

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

// lineMark returns the mark that makes a line a comment, or "".
func lineMark(line []byte) string {
	line = bytes.TrimLeft(line, " \t")
	for _, mark := range triggers.lineMarks[byteAt(line, 0)] {
		if hasPrefix(line, mark) && (line[0] != '#' || !isCode(line)) {
			return mark
		}
	}
	return ""
}

// blockAt returns the kind of comment that opens at the start of text, or nil.
func blockAt(text []byte, isProse bool) *blockComment {
	for i := range triggers.blocks {
		if b := &triggers.blocks[i]; hasPrefix(text, b.opener) && (b.inProse || !isProse) {
			return b
		}
	}
	return nil
}

// commentFrom returns the comment that opens at byte start, if one does.
func commentFrom(text []byte, start int, isProse bool) (place, bool) {
	limit := min(start+maxPlace, len(text))
	if b := blockAt(text[start:], isProse); b != nil {
		body := start + len(b.opener)
		if n := bytes.Index(text[body:limit], []byte(b.closer)); n >= 0 {
			limit = body + n + len(b.closer)
		}
		return place{start: start, end: limit, isComment: true}, true
	}
	end := lineEnd(text, start)
	mark := lineMark(text[start:end])
	if mark == "" || isProse {
		return place{}, false
	}
	for end < limit {
		next := lineEnd(text, end)
		if lineMark(text[end:next]) != mark {
			break
		}
		end = next
	}
	return place{start: start, end: end, isComment: true}, true
}

// commentAround returns the comment, not before floor, that holds byte at, if one does.
func commentAround(text []byte, at, floor int, isProse bool) (place, bool) {
	floor = max(floor, at-maxPlace)
	for start := at - 1; start >= floor; start-- {
		if !triggers.opensBlock[text[start]] || isLetter(byteAt(text, start-1)) || blockAt(text[start:], isProse) == nil {
			continue
		}
		if comment, _ := commentFrom(text, start, isProse); comment.end > at {
			return comment, !isRemark(text, comment)
		}
		break
	}
	start, end := lineAround(text, at)
	mark := lineMark(text[start:end])
	if mark == "" || start < floor {
		return place{}, false
	}
	for start > floor {
		above, _ := lineAround(text, start-1)
		if above < floor || lineMark(text[above:start]) != mark {
			break
		}
		start = above
	}
	return commentFrom(text, start, isProse)
}

// isRemark reports whether a block comment is a remark after a line's code, or
// stands in a string. The banners of minified code have "!" or "@" after their mark.
func isRemark(text []byte, comment place) bool {
	lineStart, _ := lineAround(text, comment.start)
	if isBlank(text[lineStart:comment.start]) {
		return false
	}
	body := text[comment.start:comment.end]
	isBanner := bytes.ContainsAny(body[:min(len(body), 5)], "!@")
	return bytes.IndexByte(body, '\n') < 0 && (!isBanner || bytes.Contains(body, []byte(`\n`)))
}
