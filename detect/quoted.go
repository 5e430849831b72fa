// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"path"
	"slices"
	"strings"
	"unicode"
)

// A file that makes, tests or explains tags shows tags that are not its own.
// Parsing every language would tell for sure, at a great price. The text just
// before a tag nearly always tells too: a tag of the file's own follows nothing
// but comment marks, and no line just above it opens a string or an example.

// lookBehind bounds the text before a tag that is read.
const lookBehind = 1024

// quoting is what earlier tags have shown.
type quoting struct {
	offset  int64 // of the last tag
	inBlock bool  // whether it was in a string of several lines
	fenced  bool  // whether it was in a Markdown code block
}

// isQuoted says whether the file only shows the tag.
func (f *file) isQuoted(w window, t tag) bool {
	last := f.quoting
	f.quoting.offset = w.base + int64(t.start)
	since := int(max(0, last.offset-w.base))
	from := max(since, t.start-lookBehind)
	lineStart := from + bytes.LastIndexByte(w.text[from:t.start], '\n') + 1
	before, after := w.text[lineStart:t.start], w.text[t.value:t.end]
	if t.isKey {
		before = before[:max(0, len(before)-1)]
	}
	above := w.text[from:lineStart]
	switch strings.ToLower(path.Ext(f.name)) {
	case ".md", ".markdown", ".mdx":
		if string(before) == "`" && bytes.HasSuffix(bytes.TrimSpace(after), before) {
			before = nil // a line to itself, in a fixed-width font
		}
		passed := w.text[since:t.start]
		fences := bytes.Count(passed, []byte("```")) + bytes.Count(passed, []byte("\n~~~"))
		f.quoting.fenced = last.fenced != (fences%2 == 1)
		return f.quoting.fenced || isIndentedCode(before) || quotedInLine(before, after)
	case ".rst":
		f.quoting.inBlock = inLiteralBlock(above, before, last.inBlock)
		return f.quoting.inBlock || isIndentedCode(before) || quotedInLine(before, after)
	}
	f.quoting.inBlock = inLongString(above, last.inBlock && from == since)
	return f.quoting.inBlock || quotedInLine(before, after)
}

// quotedInLine judges a tag by the text before and after it in its line.
func quotedInLine(before, after []byte) bool {
	if bytes.HasSuffix(bytes.TrimRight(after, " \t"), []byte(`\n\`)) {
		return true
	}
	if len(bytes.TrimLeft(before, commentMarks)) == 0 {
		return false
	}
	before = bytes.ToLower(bytes.TrimSpace(before))
	if quote, at := openQuote(before); quote != 0 {
		lead := bytes.TrimSpace(before[:at])
		switch {
		case len(lead) == 0 && bytes.HasPrefix(before, []byte{quote, quote, quote}):
			return false // a docstring
		case isCommentKey(lead):
			return false
		case bytes.IndexByte(after, quote) >= 0:
			return true
		case !bytes.ContainsFunc(lead, isLetter) && quote != '`':
			// The quotation mark starts a comment, as in Vim script, Basic and roff.
		case bytes.HasSuffix(lead, []byte("=")) || bytes.HasSuffix(lead, []byte("(")) || quote != '\'':
			return true
		}
	}
	return isProse(before)
}

// openQuote returns the quotation mark that is still open at the end of text.
func openQuote(text []byte) (quote byte, at int) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case !isQuote(c):
		case c == quote:
			if i != at+1 || c != '`' { // reStructuredText doubles the mark
				quote = 0
			}
		case quote == 0 && !isApostrophe(text, i):
			if quote = c; i < 2 || text[i-1] != c || text[i-2] != c {
				at = i
			}
		}
	}
	return quote, at
}

func isApostrophe(text []byte, i int) bool {
	return text[i] == '\'' && i >= 2 && isAlphanumeric(text[i-1]) && isAlphanumeric(text[i-2])
}

// commentKeys hold a file's own tag in formats that have no comments.
var commentKeys = []string{"comment", "//", "#", "license", "copyright", "spdx"}

// isCommentKey says whether text ends like `"$comment":`.
func isCommentKey(text []byte) bool {
	key, ok := bytes.CutSuffix(text, []byte(`":`))
	key = bytes.Trim(key[bytes.LastIndexByte(key, '"')+1:], "$_@")
	return ok && slices.Contains(commentKeys, string(key))
}

// commentWords start a comment in some language, or label a header's line.
var commentWords = []string{"rem", "dnl", "c", "comment", "php", "license", "licence", "note", "nb", "btw", "echo off"}

// exampleSigns, earlier in its line, show that a tag is an example. headerSigns
// show that the line is the file's header.
var exampleSigns, headerSigns = []string{"e.g.", "example:"}, []string{"copyright", "©"}

// tagLeads may stand between other text and a tag of the file's own.
var tagLeads = []string{"//", "/*", "*", "#", "--", ";", "|", ".", " -", "%", "!", ">"}

// isProse says whether the lower-case text before a tag makes it part of a sentence.
func isProse(before []byte) bool {
	words := bytes.TrimFunc(before, func(r rune) bool { return !isLetter(r) })
	if len(words) == 0 || slices.Contains(commentWords, string(words)) {
		return false
	}
	holds := func(part string) bool { return bytes.Contains(before, []byte(part)) }
	if slices.ContainsFunc(exampleSigns, holds) || bytes.HasSuffix(before, []byte("<code>")) {
		return true
	}
	if slices.ContainsFunc(headerSigns, holds) || bytes.HasPrefix(words, []byte(tagTrigger)) {
		return false
	}
	return !slices.ContainsFunc(tagLeads, func(lead string) bool { return bytes.HasSuffix(before, []byte(lead)) })
}

func isLetter(r rune) bool {
	return unicode.IsLetter(r)
}

// isIndentedCode says whether, in a document, a tag has the indent and the
// comment mark of an example.
func isIndentedCode(before []byte) bool {
	code := bytes.TrimLeft(before, " \t")
	return len(code) < len(before) && (bytes.Contains(code, []byte("/")) || bytes.Contains(code, []byte("#")))
}

// inLiteralBlock says whether reStructuredText introduces an indented tag as an example.
func inLiteralBlock(above, before []byte, otherwise bool) bool {
	indent := indentOf(before)
	for indent > 0 && len(above) > 0 {
		var line []byte
		above, line = cutLastLine(above)
		if text := bytes.TrimSpace(line); len(text) > 0 && indentOf(line) < indent && len(above) > 0 {
			return bytes.Contains(text, []byte("::")) || bytes.HasSuffix(text, []byte(":"))
		}
	}
	return indent > 0 && otherwise
}

func indentOf(line []byte) int {
	indent := line[:len(line)-len(bytes.TrimLeft(line, " \t"))]
	return len(indent) + 7*bytes.Count(indent, []byte("\t"))
}

// cutLastLine splits text, which ends in a line end, before its last line.
func cutLastLine(text []byte) (rest, line []byte) {
	text = bytes.TrimSuffix(text, newline)
	start := bytes.LastIndexByte(text, '\n') + 1
	return text[:start], text[start:]
}

// inLongString says whether the last line of code above a tag opens a string of
// several lines. With only comments above, the answer is otherwise.
func inLongString(above []byte, otherwise bool) bool {
	for len(above) > 0 {
		var line []byte
		above, line = cutLastLine(above)
		line = bytes.TrimSpace(line)
		if len(line) == 0 || strings.IndexByte(commentMarks+"-", line[0]) >= 0 || len(above) == 0 && otherwise {
			continue
		}
		return opensLongString(line)
	}
	return otherwise
}

// longQuotes open a string of several lines where an expression may start.
var longQuotes = []string{`"""`, "'''", "`", `r#"`, `R"(`, `@"`}

func opensLongString(line []byte) bool {
	for _, quote := range longQuotes {
		code, _, found := bytes.Cut(line, []byte(quote))
		code = bytes.TrimRight(code, " \tfrb")
		if found && bytes.Count(line, []byte(quote))%2 == 1 && len(code) > 0 && strings.IndexByte("=(,:+[{", code[len(code)-1]) >= 0 {
			return true
		}
	}
	// A here-document: <<EOF, <<-'END', <<~TEXT.
	_, word, found := bytes.Cut(line, []byte("<<"))
	word = bytes.TrimLeft(word, "<-~ '\"\\")
	rest := bytes.TrimLeft(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_")
	isShift := bytes.ContainsAny(rest, ";,)") && !bytes.ContainsAny(rest, `'"`)
	return found && len(word)-len(rest) >= 3 && !isShift && !bytes.HasPrefix(line, []byte(":"))
}
