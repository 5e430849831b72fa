// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package script tells the strings of a Python, Ruby, PHP or shell script from
// its comments. What a string says is data that the script works on, and no
// statement about the script.
//
// This is no parser, and a regular expression with a quotation mark in it can
// mislead it. Taking a comment for a string would hide a license, so doubt goes
// the other way: a string must be closed to count, and a plain one that runs
// over a comment's line is taken for a misreading.
package script

import (
	"bytes"
	"path"
	"slices"
	"strings"
)

// Language is a kind of script.
type Language uint8

// The languages.
const (
	None Language = iota
	Python
	Ruby
	PHP
	Shell
)

var (
	byExtension = map[string]Language{
		".py": Python, ".pyi": Python, ".pyw": Python, ".pyx": Python, ".rb": Ruby, ".rake": Ruby,
		".php": PHP, ".phpt": PHP, ".sh": Shell, ".bash": Shell, ".ksh": Shell, ".zsh": Shell, ".bats": Shell,
	}
	byInterpreter = map[string]Language{
		"python": Python, "ruby": Ruby, "php": PHP, "sh": Shell, "bash": Shell, "dash": Shell, "ksh": Shell, "zsh": Shell,
	}
)

// LanguageOf returns the language of a file, by its name or else its first line.
func LanguageOf(name string, text []byte) Language {
	if language := byExtension[path.Ext(strings.TrimSuffix(name, ".in"))]; language != None || !bytes.HasPrefix(text, []byte("#!")) {
		return language
	}
	line, _, _ := bytes.Cut(text[2:min(len(text), 128)], []byte("\n"))
	for word := range strings.FieldsSeq(string(line)) {
		if language := byInterpreter[strings.TrimRight(path.Base(word), "0123456789.")]; language != None {
			return language
		}
	}
	return None
}

// Part is a set of the things that a byte of a script can belong to.
type Part uint8

// The parts.
const (
	Code Part = 1 << iota
	// Comment includes docstrings, and text that is no script.
	Comment
	String
)

type stretch struct {
	start, end int
	part       Part
}

// A Reader reads one script, only as far as it is asked about.
type Reader struct {
	language  Language
	text      []byte
	at        int
	depth     int       // of brackets, in Python
	stretches []stretch // all but code
	// credit is how many more bytes may be searched for the ends of strings. It
	// keeps time linear when many ends never come.
	credit int
}

// Reset prepares r for another script.
func (r *Reader) Reset(language Language) {
	*r = Reader{language: language, stretches: r.stretches[:0]}
}

// PartAt returns what text[at] belongs to. All calls after a Reset must pass the same text.
func (r *Reader) PartAt(text []byte, at int) Part {
	if r.language == None {
		return Comment
	}
	if r.text = text; r.at == 0 {
		r.credit = 4 * len(text)
		if r.language == PHP {
			r.mark(r.endOf(0, "<?"), Comment)
		}
	}
	for r.at <= at && r.at < len(text) {
		r.step()
	}
	r.text = nil
	i, _ := slices.BinarySearchFunc(r.stretches, at+1, func(s stretch, end int) int { return s.end - end })
	if i < len(r.stretches) && r.stretches[i].start <= at {
		return r.stretches[i].part
	}
	return Code
}

// mark gives the text up to end to a part, and goes on from there.
func (r *Reader) mark(end int, part Part) {
	r.stretches, r.at = append(r.stretches, stretch{r.at, end, part}), end
}

// endOf returns the offset after the first mark from an offset on, or the end of the text.
func (r *Reader) endOf(from int, mark string) int {
	if n := bytes.Index(r.text[from:], []byte(mark)); n >= 0 {
		return from + n + len(mark)
	}
	return len(r.text)
}

func (r *Reader) has(prefix string) bool { return bytes.HasPrefix(r.text[r.at:], []byte(prefix)) }

// previous returns the byte before the current one.
func (r *Reader) previous() byte {
	if r.at == 0 {
		return '\n'
	}
	return r.text[r.at-1]
}

// maxLineBytes bounds what is read before a string.
const maxLineBytes = 200

// lineBefore returns the end of the current line up to the current byte, without its indent.
func (r *Reader) lineBefore() []byte {
	before := r.text[max(0, r.at-maxLineBytes):r.at]
	return bytes.TrimLeft(before[bytes.LastIndexByte(before, '\n')+1:], " \t")
}

// step reads a comment, a string or a little code.
func (r *Reader) step() {
	if end := r.commentEnd(); end > 0 {
		r.mark(end, Comment)
		return
	}
	switch r.text[r.at] {
	case '"', '\'':
		if r.readQuoted() {
			return
		}
	case '<':
		if r.language != Python && r.readHereDocument() {
			return
		}
	case '%':
		if r.language == Ruby && r.readPercentLiteral() {
			return
		}
	case '\\':
		r.at++
	case '(', '[', '{':
		r.depth++
	case ')', ']', '}':
		r.depth = max(0, r.depth-1)
	}
	r.at++
}

// commentEnd returns the end of the comment that starts at the current byte, or 0.
func (r *Reader) commentEnd() int {
	switch c := r.text[r.at]; {
	case c == '#':
		if r.language != Shell || strings.IndexByte(" \t\n;", r.previous()) >= 0 {
			return r.endOf(r.at, "\n")
		}
	case r.language == PHP && c == '/':
		if r.has("//") {
			return r.endOf(r.at, "\n")
		} else if r.has("/*") {
			return r.endOf(r.at+2, "*/")
		}
	case r.language == PHP && r.has("?>"):
		return r.endOf(r.at, "<?")
	case r.language == Ruby && r.previous() == '\n':
		if r.has("=begin") {
			return r.endOf(r.at, "\n=end")
		} else if r.has("__END__") {
			return len(r.text)
		}
	}
	return 0
}
