// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"html"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// skipBlank passes over space, line ends, comment marks and markup. It says
// whether a token follows in the same comment.
func (l *lexer) skipBlank(t *token) bool {
	closed := false // whether a comment has ended in this line
	for l.at < len(l.text) {
		rest := l.text[l.at:]
		c, n := rest[0], 1
		if isLetter(c) || isDigit(c) {
			break
		}
		isBreak := false
		switch {
		case c == ' ' || c == '\t':
		case c == '\n':
			isBreak = true
		case bytes.HasPrefix(rest, []byte(`\n`)):
			isBreak, n = true, len(rest)-len(bytes.TrimPrefix(bytes.TrimLeft(rest[2:], "\"\\ \t"), []byte("\n")))
		case bytes.HasPrefix(rest, []byte("*/")) || bytes.HasPrefix(rest, []byte("*)")):
			closed, n = true, 2
		case bytes.HasPrefix(rest, []byte("-->")):
			closed, n = true, 3
		case c == '*' || c == '_' && (len(rest) == 1 || !isLetter(rest[1])):
		case (c == '#' || c == '|' || c == '/' && t.spaced || c == '\\') && isFrame(rest):
		case c == '\\' && escapeAt(rest) > 0:
			if n = escapeAt(rest); rest[1] == 'f' || rest[1] == '&' {
				l.at += n
				continue
			}
		case c == '<':
			var inline bool
			if n, inline = tagAt(rest); inline {
				l.at += n
				continue
			}
			if n == 0 {
				return !closed
			}
			if isBreak = hasPrefixFold(rest, "<br"); !isBreak {
				return false
			}
			n = len(rest) - len(bytes.TrimPrefix(rest[n:], []byte("\n")))
		case c == ']' && bytes.HasPrefix(rest, []byte("](")) && l.quote == ']':
			n, l.quote = max(1, bytes.IndexByte(rest, ')')+1), 0
			l.at += n
			continue
		case c == '[' && isLinkAt(rest):
			l.at, l.quote = l.at+1, ']'
			continue
		default:
			var r rune
			if r, n = characterAt(rest); !unicode.IsSpace(r) && r != '\ufeff' && r != 0 {
				return !closed
			}
		}
		l.at += n
		t.spaced = true
		if isBreak {
			const maxBreaks = 2
			if t.breaks++; t.breaks > maxBreaks || !l.skipLeader(closed) {
				return false
			}
			closed = false
		}
	}
	return l.at < len(l.text) && !closed
}

// isFrame says whether the rest of a line is the right side of a box.
func isFrame(text []byte) bool {
	rest := bytes.TrimLeft(text[:min(len(text), 16)], "#|/\\* \t")
	return len(rest) == 0 || rest[0] == '\n'
}

// leaderBytes start a line of a comment, or frame it.
const leaderBytes = " \t*#/;!%|-+>'\"=~:\\.•"

// leaderWords start a comment in m4, batch files, Texinfo and Fortran.
var leaderWords = []string{"dnl", "rem", "@rem", "@c", "c", "x"}

// skipLeader passes over the comment marks that start a line. It says whether
// the line can belong to the first line's comment.
func (l *lexer) skipLeader(closed bool) bool {
	l.lineStart = l.at
	line := bytes.TrimLeft(l.text[l.at:], " \t")
	first := bytes.TrimLeft(l.before, " \t")
	for _, opener := range []string{"/*", "(*", "<!--"} {
		if bytes.HasPrefix(line, []byte(opener)) {
			if !bytes.HasPrefix(first, []byte(opener)) {
				return false
			}
			line, closed = line[len(opener):], false
		}
	}
	if closed {
		return false
	}
	for _, mark := range []string{"#", "//", "--", ";"} {
		if bytes.HasPrefix(first, []byte(mark)) && !bytes.HasPrefix(line, []byte(mark)) {
			return false
		}
	}
	if len(line) > 1 && line[0] == '#' && isLetter(line[1]) && !bytes.HasPrefix(first, []byte("#")) {
		return false // a directive
	}
	for _, word := range leaderWords {
		if startsWithWord(first, word) && startsWithWord(line, word) {
			line = line[len(word):]
		}
	}
	rest := bytes.TrimLeft(line, leaderBytes)
	leader := line[:len(line)-len(rest)]
	if bytes.Contains(leader, []byte("*/")) && !bytes.HasPrefix(first, []byte("/*")) || bytes.HasPrefix(leader, []byte("*/")) {
		return false
	}
	if bytes.HasSuffix(leader, []byte(".")) && len(rest) > 0 && isLetter(rest[0]) {
		return false // a roff request
	}
	if bytes.HasSuffix(leader, []byte(`\`)) && len(rest) > 0 && rest[0] != '\n' {
		rest = line[len(leader)-1:]
	}
	l.at = len(l.text) - len(rest)
	return true
}

func startsWithWord(text []byte, word string) bool {
	return hasPrefixFold(text, word) && (len(text) == len(word) || text[len(word)] <= ' ')
}

// escapeAt returns the length of a roff or C escape that stands for space or a
// change of font.
func escapeAt(text []byte) int {
	switch {
	case len(text) < 2:
		return 0
	case text[1] == 'f' && len(text) > 2 && strings.IndexByte("BIRP", text[2]) >= 0:
		return 3
	case strings.IndexByte(" &r", text[1]) >= 0 || text[1] == 't' && !hasPrefixFold(text, `\text`):
		return 2
	}
	return 0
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

// inlineTags are the HTML and DocBook elements that do not end a statement.
const inlineTags = " a b i s u em strong span font small big sup tt code abbr ulink link year holder emphasis "

// blockTags are the elements that do, and cannot be told by an attribute.
const blockTags = " p br div li ul ol td tr hr pre h1 h2 h3 h4 dd dt para text "

// tagAt returns the length of the HTML or XML tag that text starts with.
func tagAt(text []byte) (n int, inline bool) {
	const longestTag = 400
	if len(text) < 3 || text[0] != '<' {
		return 0, false
	}
	from := 1
	if text[1] == '/' {
		from++
	}
	to := from
	for to < len(text) && to < from+24 && (isLetter(text[to]) || isDigit(text[to])) {
		to++
	}
	if to == from || to == len(text) || from == 1 && strings.IndexByte("> /\n", text[to]) < 0 {
		return 0, false
	}
	if n = bytes.IndexByte(text[:min(len(text), longestTag)], '>') + 1; n == 0 {
		return 0, false
	}
	element := " " + strings.ToLower(string(text[from:to])) + " "
	hasAttribute := bytes.IndexByte(text[:n], '=') >= 0
	isBare := len(bytes.Trim(text[to:n], " />")) == 0
	if from == 1 && (element == " year " || element == " holder ") {
		// These are placeholders unless they are closed.
		closed := bytes.Contains(text[:min(len(text), longestTag)], []byte("</"+element[1:len(element)-1]))
		if !closed {
			return 0, false
		}
	}
	switch {
	case !hasAttribute && !isBare && from == 1:
		return 0, false
	case strings.Contains(inlineTags, element):
		return n, true
	case from == 2 || hasAttribute || strings.Contains(blockTags, element):
		return n, false
	}
	return 0, false
}

// isLinkAt says whether text starts with a Markdown link.
func isLinkAt(text []byte) bool {
	text = text[:min(len(text), maxWordBytes)]
	n := bytes.IndexAny(text, "]\n")
	return n > 0 && bytes.HasPrefix(text[n:], []byte("](")) && bytes.IndexByte(text[n:], ')') > 0
}

// bracketed returns what stands in the brackets that text starts with, and the
// length of it all.
func bracketed(text []byte) (inner []byte, n int) {
	const longest = 120
	opener, size := characterAt(text)
	i := strings.IndexRune("<([{", opener)
	if i < 0 {
		return nil, 0
	}
	for n = size; n < min(len(text), longest) && text[n] != '\n'; {
		if c := text[n]; isLetter(c) {
			n++
			continue
		}
		r, width := characterAt(text[n:])
		if r == rune(">)]}"[i]) {
			return text[size:n], n + width
		}
		if r == opener && r != '{' {
			break
		}
		n += width
	}
	return nil, 0
}

// bracketedAddressAt returns the length of an address in brackets, such as
// "<a@example.com>" or "(a at example dot com)".
func bracketedAddressAt(text []byte) int {
	inner, n := bracketed(text)
	inner = bytes.TrimSpace(inner)
	if len(inner) == 0 || bytes.ContainsAny(inner, "<") && text[0] != '(' {
		return 0
	}
	spaces := bytes.Count(inner, []byte(" "))
	if spaces <= 2 && bytes.IndexByte(inner, '@') >= 0 || spaces == 0 && (bareAddressAt(inner) > 0 || isDomain(inner)) {
		return n
	}
	if text[0] == '<' && spaces <= 2 && isDomain(inner) {
		return n
	}
	for _, at := range []string{" at ", " AT ", "[at]", "(at)", "_at_", "-at-"} {
		if bytes.Contains(inner, []byte(at)) && (text[0] != '(' || bytes.Contains(inner, []byte(".")) && spaces == 2 || bytes.Contains(inner, []byte(" dot "))) {
			return n
		}
	}
	return 0
}

// bareAddressAt returns the length of the web address that text starts with.
func bareAddressAt(text []byte) int {
	if !hasPrefixFold(text, "http://") && !hasPrefixFold(text, "https://") && !hasPrefixFold(text, "www.") && !hasPrefixFold(text, "ftp://") {
		return 0
	}
	n := bytes.IndexFunc(text, func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf || strings.ContainsRune("<>\"'()[]\\*", r) })
	if n < 0 {
		n = len(text)
	}
	return len(bytes.TrimRight(text[:n], ".,;"))
}

func isDomain(word []byte) bool {
	dot := bytes.LastIndexByte(word, '.')
	if dot < 2 {
		return false
	}
	switch string(bytes.TrimSuffix(word[dot+1:], []byte("/"))) {
	case "com", "org", "net", "edu", "gov", "io", "info", "dev", "de", "fr", "uk", "jp", "ru", "nl", "ch", "cn", "eu":
		return true
	}
	return false
}

// placeholderAt returns the length of the placeholder that text starts with,
// such as "<name of author>", "${year}", "@YEAR@" or "%s".
func placeholderAt(text []byte, words map[string]class) int {
	switch text[0] {
	case '?':
		return len(text) - len(bytes.TrimLeft(text, "?"))
	case '$', '%', '@':
		if _, n := bracketed(text[1:]); n > 0 && text[0] != '@' {
			return 1 + n
		}
		if hasPrefixFold(text, "@var{") {
			_, n := bracketed(text[len("@var"):])
			return len("@var") + n
		}
		n := 1
		for n < min(len(text), maxWordBytes) && (isLetter(text[n]) || text[n] == '_') {
			n++
		}
		if n > 1 && n < len(text) && text[n] == text[0] {
			return n + 1
		}
		if n > 1 && text[0] != '@' {
			return n
		}
	case '{', '[', '<', '(', '&':
		inner, n := bracketed(text)
		if n == 0 || bytes.IndexByte(inner, '@') >= 0 {
			return 0
		}
		if text[0] == '{' || len(inner) > 0 && (inner[0] == '%' || inner[0] == '?') || bytes.HasPrefix(inner, []byte("Copyright")) && !bytes.ContainsAny(inner, " 0") {
			return len(text) - len(bytes.TrimLeft(text[n:], "}"))
		}
		if bytes.ContainsAny(inner, "./") && !bytes.Contains(inner, []byte(" ")) {
			return 0
		}
		for word := range bytes.FieldsFuncSeq(inner, func(r rune) bool { return !isWordRune(r) }) {
			if c := classOf(words, word); c&blank != 0 || c&slot != 0 && text[0] != '(' || bytes.EqualFold(word, []byte("insert")) {
				return n
			}
		}
	}
	return 0
}
