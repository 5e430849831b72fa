// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package script

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// ownVariables hold what a script says of itself, like its header.
var ownVariables = []string{"__license__", "__licence__", "__copyright__", "__doc__"}

// readQuoted reads the string that the current quotation mark opens, if it is closed.
func (r *Reader) readQuoted() bool {
	quote := r.text[r.at : r.at+1]
	isLong := r.language == Python && (r.has(`"""`) || r.has("'''"))
	if isLong {
		quote = r.text[r.at : r.at+3]
	}
	hasEscapes := r.language != Shell || quote[0] == '"'
	for i := r.at + len(quote); i < len(r.text) && r.credit > 0; i, r.credit = i+1, r.credit-1 {
		switch c := r.text[i]; {
		case c == '\\' && hasEscapes:
			i++
		case c == quote[0] && bytes.HasPrefix(r.text[i:], quote):
			r.mark(i+len(quote), r.roleOfString())
			return true
		case c == '\n' && !isLong && (r.language == Python || startsComment(r.text[i+1:])):
			return false
		}
	}
	return false
}

func startsComment(line []byte) bool {
	line = bytes.TrimLeft(line, " \t")
	return slices.ContainsFunc([]string{"#", "//", "/*", "=begin"}, func(mark string) bool { return bytes.HasPrefix(line, []byte(mark)) })
}

// roleOfString tells a string that serves as a comment from one that is data.
func (r *Reader) roleOfString() Part {
	before := r.lineBefore()
	switch r.language {
	case Python:
		isContinued := bytes.HasSuffix(bytes.TrimRight(r.text[max(0, r.at-maxLineBytes):r.at], " \t\nrRuU"), []byte(`\`))
		if len(bytes.Trim(before, "rRuU")) == 0 && r.depth == 0 && !isContinued {
			return Comment
		}
		name, _, _ := bytes.Cut(before, []byte("="))
		if slices.Contains(ownVariables, string(bytes.TrimSpace(name))) {
			return Comment
		}
	case Shell:
		if string(bytes.TrimSpace(before)) == ":" {
			return Comment // the command that does nothing
		}
	}
	return String
}

// readHereDocument reads from "<<WORD" to the line that has only that word.
func (r *Reader) readHereDocument() bool {
	if !r.has("<<") {
		return false
	}
	signs := "<-~\\"
	if r.language != Ruby {
		signs += " \t"
	}
	rest := bytes.TrimLeft(bytes.TrimLeft(r.text[r.at:min(len(r.text), r.at+80)], signs), `'"`)
	word := rest[:len(rest)-len(bytes.TrimLeftFunc(rest, isWordRune))]
	if len(word) == 0 || word[0] <= '9' || r.credit <= 0 {
		return false
	}
	body := r.endOf(r.at, "\n")
	r.credit -= body - r.at
	for at := body; at < len(r.text) && r.credit > 0; {
		end := r.endOf(at, "\n")
		after, closes := bytes.CutPrefix(bytes.TrimLeft(r.text[at:end], " \t"), word)
		if closes && len(bytes.Trim(after, " \t\n;,)]")) == 0 {
			part := r.roleOfString()
			if r.language == Shell && len(r.lineBefore()) == 0 {
				part = Comment // no command reads it
			}
			r.mark(end, part)
			return true
		}
		at, r.credit = end, r.credit-(end-at)
	}
	return false
}

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// readPercentLiteral reads Ruby's %q(...) and its kin.
func (r *Reader) readPercentLiteral() bool {
	rest := bytes.TrimLeft(r.text[r.at+1:min(len(r.text), r.at+3)], "qQ")
	if len(rest) == 0 || strings.IndexByte(" =(,", r.previous()) < 0 {
		return false
	}
	kind := strings.IndexByte("([{<", rest[0])
	if kind < 0 {
		return false
	}
	for i, depth := r.at, 0; i < len(r.text) && r.credit > 0; i, r.credit = i+1, r.credit-1 {
		switch r.text[i] {
		case '\\':
			i++
		case rest[0]:
			depth++
		case ")]}>"[kind]:
			if depth--; depth == 0 {
				r.mark(i+1, String)
				return true
			}
		}
	}
	return false
}
