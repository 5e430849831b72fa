// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxName bounds what Resolve reads.
const maxName = 1000

// Resolve returns the expression for what a manifest gives as a license: an
// SPDX expression, a name such as "Apache License, Version 2.0" or "GPLv2+",
// Debian's "GPL-2+ or Expat", a trove classifier, or an address. It fails
// unless it understands every word, and for a name such as "BSD" that leaves
// the license open.
func Resolve(nameOrURL string) (expression string, ok bool) {
	if r := resolve(nameOrURL); r.license != nil && !r.guessed {
		return r.license.String(), true
	}
	return "", false
}

// Guess is like [Resolve], but also takes a name such as "BSD License" for the
// most common license of its family. [IsVague] tells such names from exact ones.
func Guess(nameOrURL string) (expression string, ok bool) {
	r := resolve(nameOrURL)
	return r.license.String(), r.license != nil
}

// IsVague reports whether a name that [Guess] understands leaves the version
// open, as "GPL" and "Apache License" do. A more exact statement then replaces it.
func IsVague(nameOrURL string) bool { return resolve(nameOrURL).vague }

type resolution struct {
	license        *spdx.Expression
	guessed, vague bool
}

func (r *resolution) note(s *statement) {
	const certain = 61
	r.guessed, r.vague = r.guessed || s.confidence < certain, r.vague || s.vague
}

func resolve(nameOrURL string) (r resolution) {
	s := strings.TrimSpace(nameOrURL)
	if s == "" {
		return r
	}
	if e, err := spdx.ParseExpression(s); err == nil {
		return resolution{license: e}
	}
	if len(s) > maxName {
		return r
	}
	if n := strings.LastIndex(s, " :: "); n >= 0 {
		s = s[n+len(" :: "):]
	}
	for entry := range spdx.Licenses() {
		if !entry.Deprecated && strings.EqualFold(entry.Name, s) {
			return resolution{license: &spdx.Expression{License: entry.ID}}
		}
	}
	if !strings.ContainsAny(s, " /") && strings.Contains(s, "_") { // CPAN writes its ids so
		s = spaceOut(s)
	}
	if known := relations().fields[string(plainWords(s))]; known != "" {
		r.license, _ = spdx.ParseExpression(known)
		return r
	}
	var p passage
	p.parse(s)
	if len(p.mentions) > 0 || len(p.Links) != 1 {
		return p.resolveNames()
	}
	if st, ok := p.lookupAddress(p.Slice(p.Links[0].Start, p.Links[0].End)); ok {
		r.license = st.license
		r.note(&st)
	}
	return r
}

// resolveNames rewrites the passage as an SPDX expression, and parses that.
func (p *passage) resolveNames() (r resolution) {
	p.Find(p.kind.exception | p.kind.implied)
	var out []string
	w := &p.word
	grouped := p.Holds(0, p.Len(), w.and) && p.Holds(0, p.Len(), w.or)
	operand := false // the last word of out is one
	for i := 0; i <= p.Len(); i++ {
		t := p.Token(i)
		if grouped {
			out = appendBrackets(out, p.Before(i))
		}
		n := slices.IndexFunc(p.mentions, func(m mention) bool { return m.First == i })
		switch c := p.valueAt(i); {
		case c != nil:
			if c.Is(p.kind.exception) {
				if last := len(out) - 1; last >= 0 && strings.EqualFold(out[last], spdx.And.String()) {
					out = out[:last] // "and the exception"
				}
				out = append(out, "WITH")
			}
			out, operand, i = append(out, c.Rule.Value), true, p.afterVersion(c.End)-1
		case n >= 0 && p.valueAt(p.mentions[n].End) != nil && p.Token(i).In(w.nameTrim):
			i = p.mentions[n].End - 1 // a word that leads the name of an exception
		case n >= 0:
			s := p.statementOf(&p.mentions[n])
			if r.note(&s); s.license == nil {
				return r
			}
			out, operand, i = appendOperand(out, s.license, t, operand), true, p.mentions[n].End-1
		case t.In(w.and) && t.Has(phrase.Comma) && grouped: // Debian's "A or B, and C"
			out, operand = append(append([]string{"("}, out...), ")", spdx.And.String()), false
		case t.In(w.and) || t.In(w.or):
			out, operand = append(out, t.Word), false
		case i < p.Len() && !t.In(w.nameFiller) && !t.In(w.edition) && !t.In(w.nameTrim):
			return r
		}
	}
	r.license, _ = spdx.ParseExpression(strings.Join(out, " "))
	return r
}

// valueAt returns the listed exception or the implied license that begins at token i, or nil.
func (p *passage) valueAt(i int) *phrase.Span {
	for c := range p.Spans(i, i+1, p.kind.exception|p.kind.implied) {
		if c.Rule.Value != "" {
			return c
		}
	}
	return nil
}

// afterVersion returns the token after any version at token i.
func (p *passage) afterVersion(i int) int {
	if p.Token(i).In(p.word.announce) && p.Token(i+1).Has(phrase.Number) {
		return i + 2
	}
	if p.Token(i).Has(phrase.Number) {
		return i + 1
	}
	return i
}

// appendOperand appends a license whose name begins with t, and the operator
// that a sign before it stands for.
func appendOperand(out []string, license *spdx.Expression, t *phrase.Token, afterOperand bool) []string {
	operand := license.String()
	if license.Op != 0 {
		operand = "(" + operand + ")"
	}
	switch {
	case !afterOperand:
	case operand == out[len(out)-1]:
		return out
	case t.Has(phrase.Slash):
		out = append(out, spdx.Or.String())
	case t.Has(phrase.Comma | phrase.Ampersand):
		out = append(out, spdx.And.String())
	}
	return append(out, operand)
}

func appendBrackets(out []string, between string) []string {
	for _, c := range between {
		if c == '(' || c == ')' {
			out = append(out, string(c))
		}
	}
	return out
}
