// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"strings"
)

// authorLabel is a way to introduce authors.
type authorLabel struct {
	text    string
	offset  int  // of its trigger
	isField bool // whether a colon or the like must follow
}

// indexAuthorLabels fills r.authorLabels from the lists.
func (r *rules) indexAuthorLabels() {
	for _, trigger := range r.authorTriggers {
		row := &r.authorLabels[trigger[0]|0x20]
		for kind, labels := range [][]string{r.authorFields, r.authorPhrases} {
			for _, label := range labels {
				if offset := strings.Index(label, trigger); offset >= 0 {
					*row = append(*row, authorLabel{label, offset, kind == 0})
				}
			}
		}
	}
}

// readAuthors appends the authors that the label at the trigger text[at] introduces.
func (f *Finder) readAuthors(list []Statement, text []byte, at int) []Statement {
	for _, label := range f.authorLabels[text[at]|0x20] {
		start := at - label.offset
		if start < 0 || !hasPrefixFold(text[start:], label.text) {
			continue
		}
		from := start + len(label.text)
		if label.isField {
			from = fieldValue(text, start, from)
		} else if from < len(text) && text[from] == ':' {
			from++
		}
		if from < 0 {
			continue
		}
		f.start(text, start)
		f.relex(0, from)
		var known facts
		known.set(inField, label.isField)
		known.set(lenient, label.isField && isCommentLabel(f.before, text[start]))
		return f.authors(list, start, known)
	}
	return list
}

// isCommentLabel says whether a label with the given first letter heads a line
// of a comment, and is no key in code.
func isCommentLabel(before []byte, first byte) bool {
	isIndentedCode := len(before) > 0 && len(bytes.TrimSpace(before)) == 0
	return isLeader(before) && !isIndentedCode && (first < 'a' || bytes.HasSuffix(before, []byte("@")))
}

// fieldValue returns where the value of the label text[start:end] starts, or -1
// if the word is no label.
func fieldValue(text []byte, start, end int) int {
	rest := text[end:min(len(text), end+32)]
	value := bytes.TrimLeft(rest, "_\"':=([ \t*")
	between := rest[:len(rest)-len(value)]
	var previous byte
	if start > 0 {
		previous = text[start-1]
	}
	isQuoted := bytes.ContainsAny(bytes.TrimLeft(between, `"'`), `"'`)
	switch {
	case isQuoted && bytes.ContainsAny(between, ":=("): // MODULE_AUTHOR("…"), "author": "…"
	case bytes.IndexByte(between, ':') >= 0 && (!isLetter(previous) || bytes.Contains(between, []byte("::"))):
	case (previous == '@' || previous == '\\') && len(between) > 0:
	default:
		return -1
	}
	return end + len(between)
}

// authors appends each name of the list that the tokens start with.
func (f *Finder) authors(list []Statement, offset int, label facts) []Statement {
	const maxAuthors = 200
	for i, n, more := 0, 0, true; more && n < maxAuthors; n++ {
		start := *f.at(i)
		if start.has(newParagraph) && n > 0 {
			break
		}
		author := f.author(i)
		known := label | author.facts
		known.set(firstAuthor, n == 0)
		known.set(startsLine, start.has(newLine))
		known.set(aligned, int(start.column) > len(f.before)+1)
		known.set(endsItem, f.confirms(askItemEnd, author.end, 0))
		if !author.has(named) || f.isBlank(author.span) || !f.confirms(askAuthor, author.end, known) {
			break
		}
		f.out = f.render(f.out[:0], author.span)
		list = append(list, Statement{Text: f.intern(f.out), Offset: offset, Author: true})
		i, more = f.nextAuthor(author.end)
	}
	return list
}

// nextAuthor passes over what parts two names, or else over the rest of the line.
func (l *lexer) nextAuthor(end int) (next int, ok bool) {
	const maxSkipped = 16
	next = end
	for l.at(next).inLine(comma|joiner) || l.at(next).has(conjunction) {
		next++
	}
	if next > end && !l.at(next).inLine(year) {
		return next, true
	}
	for from := next; !l.at(next).has(newLine | stop | markWord); next++ {
		if next == from+maxSkipped || l.at(next).has(credit) {
			return next, false
		}
	}
	return next, true
}

// author reads one name, with its address, from token first on.
func (l *lexer) author(first int) names {
	const maxTokens = 16
	author := names{span: spanAt(first)}
	for i, more := first, true; more && i < first+maxTokens; {
		if i > first && l.at(i).has(newLine) {
			break
		}
		v, next := l.ask(askAuthorWord, i, author.facts)
		i, more = l.apply(&author, v, span{i, next})
	}
	return author
}
