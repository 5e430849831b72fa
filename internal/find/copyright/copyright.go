// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package copyright reads copyright statements and author lines.
//
// The obvious way is to keep each line that has the word "copyright". That
// loses the holder of a statement that wraps, keeps whatever follows it in the
// line, and takes in license prose, templates and calls such as isdigit(c).
//
// So a statement is parsed. From a trigger on, a lexer yields tokens on demand,
// and hides comment marks and markup. The grammar is
//
//	statement = mark {mark} {year} holder
//
// where the holder runs until a sentence starts. The weaker the marks, the more
// the rest has to look like a name: a year is enough, while a bare "(c)" needs
// a company or an address. A statement goes on in the next line if it is
// plainly unfinished, or if that line holds nothing but names. Most triggers are
// rejected within two tokens, and no token is read more than a few times.
//
// The Go code only walks the tokens. At each step it asks a question, such as
// "does the holder go on after this period?", and the first rule that applies
// answers it. The rules and all words are in the folder data, each with a sample
// and a near miss; data/README.md describes them.
package copyright

import (
	"bytes"
	"slices"
	"strings"
)

// Triggers returns the words, in lower case, at which [Finder.Read] is called.
func Triggers() []string { return builtIn().allTriggers() }

func (r *rules) allTriggers() []string { return slices.Concat(r.triggers, r.authorTriggers) }

// Statement is a copyright statement or an author.
type Statement struct {
	// Text is as written, in one line, without comment marks and markup.
	Text string
	// Offset is where the statement starts in the text.
	Offset int
	Author bool
}

// A Finder reads statements. Its zero value is ready. It is not safe for
// concurrent use.
type Finder struct {
	lexer
	memo  memo
	out   []byte
	known map[string]string // lets equal statements share a string
}

// Read appends to list the statement, or the authors, at the trigger that
// starts at text[at]. The text is UTF-8 with \n line ends, and what lies before
// floor belongs to an earlier statement. end is the floor for the next call.
func (f *Finder) Read(list []Statement, text []byte, floor, at int) (_ []Statement, end int) {
	if f.rules == nil {
		f.rules = builtIn()
	}
	if len(f.authorLabels[text[at]|0x20]) > 0 {
		return f.readAuthors(list, text, at), floor
	}
	if at > 0 && isLetter(text[at]) && isLetter(text[at-1]) && f.markAt(text[at-1:]) != nil {
		at-- // the trigger lacks the mark's first letter
	}
	if at < floor || !mayStartStatement(text, at) {
		return list, floor
	}
	statement, end := f.readStatement(text, floor, at)
	if statement != "" {
		list = append(list, Statement{Text: statement, Offset: at})
	}
	return list, max(floor, end)
}

// mayStartStatement rejects, without lexing, the "(c)" of a call or a condition.
func mayStartStatement(text []byte, at int) bool {
	if text[at] != '(' {
		return true
	}
	rest := bytes.TrimLeft(text[at+len("(c)"):min(len(text), at+64)], " \t")
	if len(rest) == 0 || strings.IndexByte(";){}=*+|?/>!^%", rest[0]) >= 0 {
		return false
	}
	return at == 0 || !isWordByte(text[at-1]) || isDigit(rest[0])
}

// Tagged returns the statement that is the value of a copyright tag.
func Tagged(value string) string { return strings.Join(strings.Fields(value), " ") }

// render appends the tokens of s but for placeholders, spaced as they were written.
func (l *lexer) render(out []byte, s span) []byte {
	gap := false
	for t := range l.each(s) {
		if t.has(placeholder) {
			out, gap = bytes.TrimRight(out, "-"), true
			continue
		}
		isApart := t.has(spaced) || gap && !t.has(comma|period)
		if isApart && len(out) > 0 && out[len(out)-1] != ' ' {
			out = append(out, ' ')
		}
		out, gap = append(out, l.textOf(t)...), false
	}
	return out
}

func (f *Finder) intern(text []byte) string {
	const maxKnown = 8192
	if s, ok := f.known[string(text)]; ok {
		return s
	}
	s := string(text)
	if f.known == nil || len(f.known) == maxKnown {
		f.known = make(map[string]string)
	}
	if len(s) <= 256 {
		f.known[s] = s
	}
	return s
}
