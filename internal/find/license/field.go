// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// readFields reads each field's value as a whole. An SPDX expression replaces
// what was made of its names, and a value that names nothing known is kept.
func (p *passage) readFields() {
	done := -1
	for key := range p.Spans(0, p.Len(), p.kind.key) {
		t, next := p.Token(key.End-1), p.Token(key.End)
		isMacro := t.Has(phrase.Identifier) && next.Has(phrase.Opening)
		if key.End != done && (next.Has(phrase.Colon) || isMacro) && !next.Has(phrase.NewLine) {
			p.readField(key)
			done = key.End
		}
	}
}

func (p *passage) readField(key *phrase.Span) {
	value, end, quoted := p.fieldValue(p.Token(key.End - 1).End)
	start := p.Token(key.End - 1).Start
	within := func(s statement) bool { return s.start < end && s.end > start }
	if strings.Contains(value, "_") && !strings.Contains(value, " ") {
		if resolved, ok := Resolve(value); ok {
			value = resolved
		}
	}
	var s statement
	if e, err := spdx.ParseExpression(value); err == nil && isAllListed(e) {
		if !strings.ContainsAny(value, " -") {
			return // a single word is for the rules to judge
		}
		p.statements = slices.DeleteFunc(p.statements, func(s statement) bool {
			return s.start >= start-20 && within(s) && (s.method == spdx.MethodField || s.topic == anAlternative)
		})
		s = statement{license: e, rule: key.Rule.ID, method: spdx.MethodField, confidence: 100}
	} else {
		rule := p.Match(p.unlistedField, key).Rule
		if rule == nil || !looksLikeName(value) || slices.ContainsFunc(p.statements, within) || p.isPointer(key.First) {
			return
		}
		s = namedOnly(value)
		s.rule = rule.ID
	}
	s.start, s.end, s.inCode, s.cited = start, end, quoted, p.inTicks(start)
	p.addAt(s)
}

// isInExpression reports whether token i is in a field whose value was read as an SPDX expression.
func (p *passage) isInExpression(i int) bool {
	at := p.Token(i).Start
	return slices.ContainsFunc(p.statements, func(s statement) bool {
		return s.method == spdx.MethodField && s.confidence == 100 && s.start <= at && at < s.end
	})
}

func (p *passage) isPointer(i int) bool {
	return p.sentenceAt(i).has(p.kind.pointer | p.kind.ownPackage)
}

func isAllListed(e *spdx.Expression) bool {
	return !slices.ContainsFunc(e.Leaves(), func(leaf *spdx.Expression) bool {
		_, listed := spdx.LookupLicense(leaf.License)
		return !listed
	})
}

// fieldValue returns what follows the key that ends at byte start on its line, and where that ends.
func (p *passage) fieldValue(start int) (value string, end int, quoted bool) {
	line, _, _ := strings.Cut(p.Slice(start, start+300), "\n")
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

// looksLikeName reports whether value looks like a license's name, and not like
// code, a placeholder or a checksum.
func looksLikeName(value string) bool {
	const longestWord = 30
	isChecksum := len(value) > longestWord && !strings.ContainsAny(value, " .") && strings.Count(value, "-") < 2
	if len(value) < 3 || !isLetter(value[0]) || isChecksum {
		return false
	}
	return strings.Count(value, " ") <= 5 && !strings.HasSuffix(value, "(") && !strings.ContainsAny(value, "{}$%<>@_;=:,[]*\"")
}

// macroLicense reads the license macro of a kernel module, which begins at start.
// A free license there is only a fallback, and the file's tag governs it.
func (f *Finder) macroLicense(text []byte, start int) (statement, bool) {
	call := text[start:min(start+120, len(text))]
	rest, ok := bytes.CutPrefix(bytes.TrimLeft(call[len(triggers.macro):], " \t("), []byte(`"`))
	value, rest, closed := bytes.Cut(rest, []byte(`"`))
	if !ok || !closed || !isLetter(byteAt(value, 0)) {
		return statement{}, false
	}
	s := namedOnly(string(value))
	if expression := triggers.macroValues[string(value)]; expression != "" {
		if len(f.readTags(text)) > 0 {
			return statement{}, false
		}
		s = statement{role: spdx.RoleFallback, comment: triggers.macro + " does not say whether later versions, or which variant, may be used."}
		s.license, _ = spdx.ParseExpression(expression)
	}
	s.start, s.end, s.method, s.confidence = start, start+len(triggers.macro), spdx.MethodField, 70
	s.quote(string(call[:len(call)-len(bytes.TrimPrefix(rest, []byte(")")))]), f.passage.maxField)
	return s, true
}
