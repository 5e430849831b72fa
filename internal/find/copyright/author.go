// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
)

// authorLabels introduce authors, in lower case. The trigger starts at offset.
var authorLabels = []struct {
	label   string
	offset  int
	isField bool // whether a colon or the like must follow
}{
	{"author(s)", 1, true},
	{"authors", 1, true},
	{"author", 1, true},
	{"contributor(s)", 5, true},
	{"contributors", 5, true},
	{"contributor", 5, true},
	{"written by", 3, false},
	{"contributed by", 5, false},
	{"authored by", 1, false},
}

// readAuthors appends the authors that the label at the trigger text[at] introduces.
func (f *Finder) readAuthors(list []Statement, text []byte, at int) []Statement {
	for _, row := range authorLabels {
		start := at - row.offset
		if start < 0 || !hasPrefixFold(text[start:], row.label) {
			continue
		}
		from, isField := start+len(row.label), row.isField
		if isField {
			from = fieldValue(text, start, from)
		} else if from < len(text) && text[from] == ':' {
			from++
		}
		if from < 0 {
			continue
		}
		f.start(text, start)
		f.at = from
		// A lone word is a name only where a comment's label promises one.
		isIndentedCode := len(f.before) > 0 && len(bytes.TrimSpace(f.before)) == 0
		lenient := isField && startsLine(f.before) && !isIndentedCode && (text[start] == 'A' || start > 0 && text[start-1] == '@')
		return f.authors(list, start, lenient, isField)
	}
	return list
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
func (f *Finder) authors(list []Statement, offset int, lenient, isField bool) []Statement {
	const maxAuthors = 200
	for i, count := 0, 0; count < maxAuthors; count++ {
		startsLine := f.token(i).breaks > 0
		if f.token(i).breaks > 1 && count > 0 {
			break
		}
		h := f.author(i)
		next := *f.token(h.end)
		endsItem := next.breaks > 0 || next.kind != lower && next.kind != colon && next.kind != stop || f.is(h.end, "and") ||
			next.kind == stop && f.endsCleanly(h.end)
		isFullName := h.capitals > 1 && (h.person || h.company)
		switch {
		case h.names == 0 || f.isBlank(i, h.end):
			return list
		case h.mail && (h.names > 1 || count == 0 && isField):
		case startsLine && count > 0 && (!isFullName || next.breaks == 0 && next.kind != comma || f.token(i).column <= len(f.before)+1):
			return list
		case isFullName && (endsItem || count == 0):
		case count == 0 && endsItem && (lenient && !startsLine && h.names <= 4 && !h.address || isField && h.capitals > 1):
		default:
			return list
		}
		f.out = f.render(f.out[:0], i, h.end)
		list = append(list, Statement{Text: f.intern(f.out), Offset: offset, Author: true})

		// Pass over what parts two names, or else over the rest of the line.
		i = h.end
		for f.inLine(i) == comma || f.inLine(i) == joiner || f.is(i, "and") {
			i++
		}
		if i == h.end || f.inLine(i) == year {
			for skipped := 0; f.inLine(i) != stop && f.inLine(i) != markWord; i++ {
				if skipped++; skipped > 16 || f.is(i, "author", "authors", "contributor", "contributors", "by") {
					return list
				}
			}
		}
	}
	return list
}

// author reads one name, with its address, from token first on.
func (l *lexer) author(first int) (h holder) {
	const maxTokens = 16
	h.end = first
	for i := first; i < first+maxTokens && (i == first || l.token(i).breaks == 0); i++ {
		t, next := *l.token(i), *l.token(i + 1)
		switch {
		case t.kind == address:
			h.count(l, i)
			return h
		case t.kind == name && (t.class&prose == 0 || t.end-t.start == 1 || i > first && next.kind == address):
			h.count(l, i)
		case t.kind == lower && t.class&particle != 0 && i > first:
		case t.kind == lower && t.class&(prose|link|legal) == 0 && (i == first || next.kind == address && next.breaks == 0):
			h.count(l, i)
			if l.inLine(i+1) == name {
				return holder{end: first}
			}
		case t.kind == period && i > first && (l.tokens[i-1].class&abbreviation != 0 || l.tokens[i-1].end-l.tokens[i-1].start <= 3 && l.inLine(i+1) == name && isUpper(l.textOf(l.tokens[i-1]))):
			h.end = i + 1
		case (t.kind == comma || t.kind == dash) && i > first && next.breaks == 0 && (next.kind == address || next.class&company != 0):
		case t.kind == opening && i > first && l.inLine(i+1) == name && l.inLine(i+2) == closing:
			i += 2 // a nickname
		default:
			return h
		}
	}
	return h
}
