// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// isKey reports whether token i is the key of a license field: "License:",
// `license = `, <license>, @license, or a heading.
func (p *passage) isKey(i int) bool {
	t, next := p.token(i), p.token(i+1)
	if t.word == "rights" { // Dublin Core's element
		return p.at(int(t.end)) == '>' && (t.has(angle) || t.has(colon)) && !t.has(slash)
	}
	if t.word != "license" && t.word != "licenses" && t.word != "licensing" {
		return next.has(colon) && !next.has(newLine) && (t.word == "distribution" && t.has(newLine) || t.word == "policy" && i > 0 && p.token(i-1).word == "copying")
	}
	before := p.at(int(t.start) - 1)
	switch {
	case i > 0 && p.token(i-1).word == "module" && t.has(identifier):
		return false
	case isComparison(p.text[t.end:]), p.namesTable(i):
		return false
	case before == '@' || before == '<' || before == '\\' || before == ':' && next.has(quote):
		return true
	case t.has(identifier) && isUpper(p.text[t.end-1]) && next.has(quote|opening) && !next.has(newLine):
		return true // a macro: DRIVER_LICENSE "GPL", FILE_LICENCE ( MIT )
	case strings.HasPrefix(p.lower[t.end:], "(s):"):
		return true
	case t.word == "licenses" && !t.has(newLine|quote) && next.has(newLine):
		return false // a list, which needs a grant
	case next.has(colon) || t.has(newLine) && next.has(quote|brace):
		return true
	case next.has(newLine):
		return t.has(newLine) && !next.has(stop|comma) && (t.has(newParagraph|newSentence) || t.has(capital)) || i > 1 && p.token(i-1).word == "and" && p.token(i-2).has(newLine)
	}
	return t.has(newLine) && t.has(capital) && next.has(capital) && !next.has(stop)
}

// isComparison reports whether rest begins with "==" or "!=", perhaps after the
// end of a subscript.
func isComparison(rest string) bool {
	rest = strings.TrimLeft(rest[:min(len(rest), 8)], ` "')]`)
	return strings.HasPrefix(rest, "== ") || strings.HasPrefix(rest, "=== ") || strings.HasPrefix(rest, "!=")
}

// isTableKey reports whether m stands as in {"MIT": 1}.
func (p *passage) isTableKey(m *mention) bool {
	return p.at(int(p.token(m.first).start)-1) == '"' && strings.HasPrefix(p.text[p.token(m.end-1).end:], `":`)
}

// namesTable reports whether token i ends the name of data about other works,
// such as allowed_licenses or the constant LICENSES.
func (p *passage) namesTable(i int) bool {
	t := p.token(i)
	if t.word != "licenses" {
		return false
	}
	joined := p.at(int(t.start)-1) == '_' || p.at(int(t.start)-1) == '-'
	if joined && i > 0 && p.token(i-1).end == t.start-1 {
		switch p.token(i-1).word {
		case "allow", "allowed", "deny", "denied", "accepted", "approved", "permitted", "forbidden", "banned", "known", "valid", "supported", "compatible", "ignored", "all":
			return true
		}
	}
	return isUpper(p.text[t.end-1]) && p.token(i+1).has(quote) && p.token(i+1).has(opening|brace)
}

// isValueGlue reports whether word may stand between a key and its license.
func isValueGlue(word string) bool {
	switch word {
	case "type", "name", "id", "text", "expression", "spdx", "osi", "approved", "the", "dual", "either", "url", "value", "content", "string", "s":
		return true
	}
	return false
}

// isFieldValue reports whether m begins the value of a license field.
func (p *passage) isFieldValue(m *mention) bool {
	key := m.first - 1
	for key > 0 && m.first-key < 5 && isValueGlue(p.token(key).word) {
		key--
	}
	if key < 0 || !p.isKey(key) || p.isTableKey(m) {
		return false
	}
	next := p.token(m.end)
	if strings.HasPrefix(p.text[p.token(m.end-1).end:], "-*") {
		return false // a pattern
	}
	if m.plainWord() {
		return next.has(newLine|quote|angle) && p.token(key+1).has(colon) && p.token(m.first).has(capital)
	}
	if m.solid() || m.version != "" {
		return true
	}
	if t := p.token(m.first); !t.has(capital|quote|number) && !next.has(newLine) || p.isFileName(m) {
		return false
	}
	return m.styled || next.has(newLine|newSentence|quote|angle|comma|slash|opening|closing|semicolon|ampersand|brace) ||
		next.word == "or" || next.word == "and" || next.word == "with" || next.word == "see" || next.word == "file"
}

// readFields reads each field's value as a whole. An SPDX expression replaces
// what was made of its names, and a value that names nothing known is kept.
func (p *passage) readFields() {
	for i := range len(p.tokens) - 1 {
		isMacro := p.token(i).has(identifier) && p.token(i+1).has(opening) && !p.token(i+1).has(colon)
		if !p.isKey(i) || !p.token(i+1).has(colon) && !isMacro || p.token(i+1).has(newLine) {
			continue
		}
		value, end, quoted := p.fieldValue(i)
		start := int(p.token(i).start)
		within := func(s statement) bool { return s.start < end && s.end > start }
		s := statement{method: spdx.MethodField, confidence: 100, start: start, end: end, inCode: quoted, cited: inTicks(p.text, start)}
		if strings.Contains(value, "_") && !strings.Contains(value, " ") {
			if resolved, ok := Resolve(value); ok {
				value = resolved
			}
		}
		if e, err := spdx.ParseExpression(value); err == nil && !strings.Contains(value, "Ref-") {
			if e.Op == 0 && e.Exception == "" && !strings.Contains(value, "-") {
				continue
			}
			p.statements = slices.DeleteFunc(p.statements, func(s statement) bool {
				return s.start >= start-20 && within(s) && (s.method == spdx.MethodField || s.kind == anAlternative)
			})
			s.license = e
			p.addAt(s)
		} else if !slices.ContainsFunc(p.statements, within) && p.isUnlistedValue(i, value, quoted) {
			s.rank, s.confidence, s.comment = supporting, 60, "The license that is named is not on the SPDX list."
			p.addAt(s)
		}
	}
}

// fieldValue returns what follows the key at token i on its line, and where that ends.
func (p *passage) fieldValue(i int) (value string, end int, quoted bool) {
	start := int(p.token(i).end)
	line, _, _ := strings.Cut(p.text[start:min(start+300, len(p.text))], "\n")
	if argument, isCall := strings.CutPrefix(strings.TrimLeft(line, " "), "("); isCall {
		value, _, _ = strings.Cut(argument, ")")
		return strings.Trim(value, ` "`), start + len(line), true
	}
	n := strings.IndexAny(line, ":=")
	value = strings.TrimLeft(line[n+1:], " \t>")
	end = start + len(line)
	if value != "" && (value[0] == '"' || value[0] == '\'') {
		if n := strings.IndexByte(value[1:], value[0]); n >= 0 {
			return value[1 : n+1], end - len(value) + n + 2, true
		}
	}
	return strings.TrimRight(value, " \t*/"), end, false
}

// isUnlistedValue reports whether value looks like a license's name, and not
// like code, a placeholder or a pointer.
func (p *passage) isUnlistedValue(key int, value string, quoted bool) bool {
	t := p.token(key)
	if t.word != "license" || t.has(identifier) || int(t.end-t.start) > len("license") || !t.has(newLine) && !t.has(quote) || !quoted && (!t.has(capital) || p.at(int(t.end)) != ':') {
		return false
	}
	if len(value) < 3 || strings.Count(value, " ") > 5 || strings.ContainsAny(value, "{}$%<>@_;=:,[]*\"") || !isLetter(value[0]) {
		return false
	}
	switch p.token(key+1).word {
	case "see", "none", "unknown", "noassertion", "license", "licenses", "copying", "this", "the", "same", "string", "todo", "tbd", "n", "copyright", "file", "public":
		return false
	}
	return true
}

const moduleMacro = "MODULE_LICENSE"

// moduleLicense reads the MODULE_LICENSE of a Linux module, which begins at start.
//
// The kernel documents the macro as telling free modules from proprietary ones
// and no more, with "GPL" meaning version 2. So it is a last resort.
func (f *Finder) moduleLicense(text []byte, start int) (statement, bool) {
	rest := text[start+len(moduleMacro) : min(start+120, len(text))]
	rest, ok := bytes.CutPrefix(bytes.TrimLeft(rest, " \t("), []byte(`"`))
	value, _, closed := bytes.Cut(rest, []byte(`"`))
	if !ok || !closed || len(value) == 0 || !isLetter(value[0]) {
		return statement{}, false
	}
	s := statement{start: start, end: start + len(moduleMacro), rank: lastResort, method: spdx.MethodField, confidence: 70}
	if expression := moduleLicenses[string(value)]; expression != "" {
		if len(f.readTags(text)) > 0 {
			return statement{}, false
		}
		s.license, _ = spdx.ParseExpression(expression)
		s.comment = moduleMacro + " does not say whether later versions, or which variant, may be used."
	} else {
		s.rank = firm
	}
	s.quote(moduleMacro+`("`+string(value)+`")`, f.passage.maxField)
	return s, true
}

var moduleLicenses = map[string]string{
	"GPL":                       "GPL-2.0-only",
	"GPL v2":                    "GPL-2.0-only",
	"GPL and additional rights": "GPL-2.0-only",
	"Dual BSD/GPL":              "BSD-3-Clause OR GPL-2.0-only",
	"Dual MIT/GPL":              "MIT OR GPL-2.0-only",
	"Dual MPL/GPL":              "MPL-1.1 OR GPL-2.0-only",
}
