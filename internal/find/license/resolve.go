// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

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
	return resolve(nameOrURL, (*statement).isCertain)
}

// Guess is like [Resolve], but also takes a name such as "BSD License" for the
// most common license of its family. [IsVague] tells such names from exact ones.
func Guess(nameOrURL string) (expression string, ok bool) {
	return resolve(nameOrURL, func(s *statement) bool { return s.license != nil })
}

func resolve(nameOrURL string, accept func(*statement) bool) (expression string, ok bool) {
	s := strings.TrimSpace(nameOrURL)
	if e, err := spdx.ParseExpression(s); err == nil {
		return e.String(), true
	}
	if len(s) > maxName {
		return "", false
	}
	if n := strings.LastIndex(s, " :: "); n >= 0 {
		s = s[n+len(" :: "):]
	}
	for entry := range spdx.Licenses() {
		if !entry.Deprecated && strings.EqualFold(entry.Name, s) {
			return entry.ID, true
		}
	}
	if !strings.ContainsAny(s, " /") && strings.Contains(s, "_") { // CPAN writes apache_2_0
		s = spaceOut(s)
	}
	var p passage
	p.parse(s)
	if len(p.mentions) == 0 && len(p.links) == 1 {
		st, ok := p.lookupAddress(s[p.links[0].start:p.links[0].end])
		if !ok || !accept(&st) {
			return "", false
		}
		return st.license.String(), true
	}
	e := p.resolveNames(accept)
	return e.String(), e != nil
}

func (s *statement) isCertain() bool { return s.license != nil && s.confidence > 60 }

// resolveNames rewrites the passage as an SPDX expression, and parses that.
func (p *passage) resolveNames(accept func(*statement) bool) *spdx.Expression {
	var out []string
	mentions, cues := p.mentions, p.cues
	grouped := p.hasWord(0, len(p.tokens), "and") && p.hasWord(0, len(p.tokens), "or")
	operand := false // the last word of out is one
	for i := 0; i < len(p.tokens); {
		t := p.token(i)
		if grouped {
			out = p.appendBrackets(out, i)
		}
		for len(cues) > 0 && (cues[0].first < i || cues[0].role != excepts && cues[0].role != implies) {
			cues = cues[1:]
		}
		for len(mentions) > 0 && mentions[0].first < i {
			mentions = mentions[1:]
		}
		switch {
		case len(cues) > 0 && cues[0].first == i:
			if cues[0].role == excepts {
				out = append(out, "WITH")
			}
			out, operand, i = append(out, cues[0].value), true, cues[0].end
			continue
		case len(mentions) > 0 && mentions[0].first == i:
			s := mentions[0].statement()
			if !accept(&s) {
				return nil
			}
			license := s.license.String()
			if s.license.Op != 0 {
				license = "(" + license + ")"
			}
			switch {
			case !operand:
			case license == out[len(out)-1]:
				out = out[:len(out)-1]
			case t.has(slash):
				out = append(out, "OR")
			case t.has(comma | ampersand):
				out = append(out, "AND")
			}
			out, operand, i = append(out, license), true, mentions[0].end
			continue
		case t.word == "and" && t.has(comma) && grouped: // Debian's "A or B, and C"
			out, operand = append(append([]string{"("}, out...), ")", "AND"), false
		case t.word == "and" || t.word == "or":
			out, operand = append(out, t.word), false
		case t.word != "" && !isFiller(t.word) && !isNameTrim(t.word):
			return nil
		}
		i++
	}
	e, _ := spdx.ParseExpression(strings.Join(out, " "))
	return e
}

// appendBrackets appends the round brackets before token i.
func (p *passage) appendBrackets(out []string, i int) []string {
	from := 0
	if i > 0 {
		from = int(p.token(i-1).end)
	}
	for _, c := range p.text[from:p.token(i).start] {
		if c == '(' || c == ')' {
			out = append(out, string(c))
		}
	}
	return out
}

// isNameTrim reports whether a word beside a name leaves its meaning as it is.
func isNameTrim(word string) bool {
	switch word {
	case "with", "w", "only", "dual", "licensed", "licenses", "under", "either", "software", "see", "file", "txt", "md":
		return true
	}
	return false
}

// IsVague reports whether a name that [Guess] understands leaves the version
// open, as "GPL" and "Apache License" do. A more exact statement then replaces it.
func IsVague(nameOrURL string) bool {
	s := strings.TrimSpace(nameOrURL)
	if _, err := spdx.ParseExpression(s); err == nil || len(s) > maxName {
		return false
	}
	var p passage
	p.parse(s)
	if len(p.mentions) == 0 && len(p.links) == 1 {
		st, _ := p.lookupAddress(s[p.links[0].start:p.links[0].end])
		return st.vague
	}
	return slices.ContainsFunc(p.mentions, func(m mention) bool { return m.statement().vague })
}
