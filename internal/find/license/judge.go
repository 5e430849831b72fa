// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"math/bits"
	"strings"
)

// judge decides from the words next to m whether the text grants it.
func (p *passage) judge(m *mention) verdict {
	if p.isFieldValue(m) {
		return fielded
	}
	if strings.HasSuffix(p.lower[:p.token(m.first).start], "common-licenses/") {
		m.titled = true // Debian's folder of license texts
	}
	if m.plainWord() || p.isFileName(m) && !p.follows(m, "licenses") || p.isTopic(m) {
		return ignored
	}
	s := &p.sentences[p.sentenceAt(m.first)]
	if p.isForeign(m) {
		return p.judgeForeign(m)
	}
	v := ignored
	for i := range s.cues {
		c := &s.cues[i]
		if c.first >= m.first {
			break
		}
		if w := p.governs(c, m); w != ignored {
			if w == granted && p.denied(c.first, m.first) {
				return ignored
			}
			v = max(v, w)
		}
	}
	switch next := p.token(m.end); {
	case v == ignored && p.isCredited(s, m):
		v = credited
	case !m.solid():
	case p.token(m.end-1).word == "licensed" && (next.has(newSentence|newLine|comma|closing) || v != ignored || p.follows(m, "is") || p.follows(m, "are")):
		v = granted
	case strings.HasSuffix(p.token(m.end-1).word, "gpled") && (next.word == "by" || next.has(newSentence|newLine)):
		v = max(v, hinted)
	case next.word == "with" && next.has(spaced) && s.roles&excepts != 0, next.word == "applies" || next.word == "is" && p.token(m.end+1).word == "what" || next.word == "governs" || next.word == "covers" || next.word == "specifies":
		v = max(v, hinted)
	case (next.word == "can" || next.word == "may" || next.word == "also") && p.hasWord(m.end, min(m.end+5, s.end), "found"):
		v = max(v, hinted)
	case v == ignored && p.isListItem(m):
		return granted
	case v == ignored && p.standsAlone(m):
		return listed
	case v == ignored && p.isInTerms(s):
		v = hinted
	}
	if v == ignored && s.roles&points != 0 && p.token(m.first).has(opening) && p.token(m.first).has(capital) && p.token(m.end).has(closing) {
		v = hinted // see the LICENSE file (MIT)
	}
	if v == ignored && p.at(int(p.token(m.first).start)-1) == '[' && p.token(m.end).word == "license" && p.at(int(p.token(m.end-1).end)) == ']' {
		v = hinted // [MIT](LICENSE)
	}
	if v != ignored && p.denied(m.first, m.first) {
		return ignored
	}
	if v != ignored && p.hasBefore(s, hedges, m.first) {
		if v == granted && s.roles&boilerplate == 0 && p.token(s.first).word == "if" && p.hasWord(s.first, m.first, "not") {
			return hinted
		}
		if v != granted || p.hedgedClosely(s, m) {
			return ignored
		}
	}
	return v
}

// isCredited reports whether m is the license of a borrowed work, as in "taken
// from libwidget (LGPL)" or "based on GPL code", but not "based on the GPL".
func (p *passage) isCredited(s *sentence, m *mention) bool {
	t, next := p.token(m.first), p.token(m.end)
	if !p.hasBefore(s, borrows, m.first) || !m.solid() && m.version == "" && (m.family.stem != "MIT" || !t.has(opening) || !next.has(closing)) {
		return false
	}
	if t.has(opening|comma) || p.dashBefore(t) {
		return !t.has(quote) && next.has(closing|newSentence) && (m.solid() || m.family.versions[m.version] != "" && m.family.stem == "Apache" || m.version == "")
	}
	return m.solid() && (p.token(m.end-1).word == "licensed" || m.family.gnu && next.word == "code")
}

// isInTerms reports whether s says what may be done with this work, though not
// in words that are known to grant.
func (p *passage) isInTerms(s *sentence) bool {
	kinds := bits.OnesCount64(termsOf(s))
	return s.roles&(hedges|boilerplate) == 0 && (s.roles&permits != 0 || kinds >= 2 && s.roles&namesWork != 0 && p.hasWord(s.first, s.end, "this"))
}

// isTopic reports whether what follows m shows that the text talks about it.
func (p *passage) isTopic(m *mention) bool {
	if p.isTableKey(m) {
		return true
	}
	next := p.token(m.end)
	if next.has(newSentence | newLine | comma | opening | closing | semicolon) {
		return false
	}
	switch next.word {
	case "friendly", "compatible", "incompatible", "compatibility", "compliant", "compliance", "violation", "violations", "must", "cannot", "requires":
		return true
	case "future": // one that applies only years later
		return p.token(m.end+1).word == "license"
	}
	return false
}

// hedgedClosely reports whether a hedge stands in the clause that ends with m.
func (p *passage) hedgedClosely(s *sentence, m *mention) bool {
	for _, c := range s.cues {
		if c.role == hedges && c.first < m.first && (m.first-c.end < 10 && !p.hasWord(c.first, m.first, "now") || s.roles&boilerplate != 0) {
			return true
		}
	}
	return false
}

func (p *passage) hasBefore(s *sentence, r role, token int) bool {
	if s.roles&r != 0 {
		for _, c := range s.cues {
			if c.role == r && c.first < token {
				return true
			}
		}
	}
	return false
}

func (p *passage) follows(m *mention, word string) bool {
	return m.first > 0 && p.token(m.first-1).word == word
}

// isFileName reports whether m is part of a name such as COPYING.GPL or doc/gpl.txt.
func (p *passage) isFileName(m *mention) bool {
	start, end := int(p.token(m.first).start), int(p.token(m.end-1).end)
	if p.at(end) == '.' && isLetter(p.at(end+1)) && !isUpper(p.text[end+1]) {
		return true
	}
	before := p.at(start - 1)
	return (before == '.' || before == '-') && isLetter(p.at(start-2)) && !p.follows(m, "dual") && !p.follows(m, "gnu")
}

// governs says what the cue c, which begins before m, makes of it.
func (p *passage) governs(c *cue, m *mention) verdict {
	if c.role != grants && c.role != mayGrant && c.role != refers || p.namesTable(c.first) {
		return ignored
	}
	if c.end > m.first && p.token(c.end-1).word == "to" && p.hasWord(c.first, m.first, "from") {
		return ignored // what a work was relicensed from
	}
	strangers := 0
	for i := c.end; i < m.first; i++ {
		switch p.token(i).word {
		case "the", "a", "an", "either", "both", "terms", "of", "gnu", "dual", "standard", "license", "der", "la", "de":
		case "that", "which", "because", "but", "for", "from", "with", "than", "to", "in", "by":
			strangers += 3
		case "based", "similar", "like", "unlike":
			strangers += 5
		default:
			strangers++
		}
	}
	under := p.token(c.end-1).word == "under"
	if last := p.token(c.end-1).word; last == "is" || last == "are" {
		if c.end > m.first {
			return ignored
		}
		strangers *= 3
	}
	switch {
	case c.role == grants && m.solid() && strangers <= 4:
		return granted
	case c.role == grants && strangers == 0 && p.isPlainGrant(c, m):
		return granted
	case c.role == refers && m.solid() && strangers <= 4:
		return hinted
	case c.role == mayGrant && m.solid() && (strangers == 0 || under && strangers <= 2):
		if under || p.token(m.end).has(newSentence|newLine|closing|opening) || m.version != "" || isWorkWord(p.token(m.end).word) {
			return hinted
		}
	}
	return ignored
}

// isWorkWord reports whether a word can end "this is GPL ...".
func isWorkWord(word string) bool {
	return word == "d" || word == "ed" || word == "code" || word == "software" || word == "stuff"
}

// isPlainGrant reports whether c leaves no doubt that the short name after it
// is a license: "licensed under MIT", but not "available under Python".
func (p *passage) isPlainGrant(c *cue, m *mention) bool {
	next := p.token(m.end)
	if p.token(c.first).word == "same" {
		return true
	}
	if p.token(c.end-1).word == "to" && (p.token(c.first).word == "relicensed" || p.token(c.first).word == "license") {
		return m.family.stem == "MIT" || m.version != ""
	}
	if !next.has(newSentence|newLine|comma|closing|opening|slash|semicolon|quote) && m.version == "" && !m.styled {
		switch next.word {
		case "or", "and", "see", "terms", "as", "with", "itself":
		default:
			return false
		}
	}
	for _, t := range p.between(c.first, c.end) {
		switch t.word {
		case "licensed", "relicensed", "sourced", "terms", "released", "distributed", "redistributed", "published":
			if last := p.token(c.end-1).word; last == "under" || last == "of" && p.hasWord(c.first, c.end, "under") || t.word == "licensed" && last != "by" {
				return true
			}
		case "license":
			last := p.token(c.end-1).word // "the license is MIT", "sous licence MIT"
			return p.token(m.first).has(capital) && (last == "is" || last == "license" && c.end-c.first > 1 && c.end == m.first)
		}
	}
	return p.token(c.end-1).word == "under" && (m.family.stem == "MIT" || next.word == "terms")
}

func (p *passage) hasWord(first, end int, word string) bool {
	for _, t := range p.between(first, end) {
		if t.word == word {
			return true
		}
	}
	return false
}

// denied reports whether the words from token first up to end are negated.
func (p *passage) denied(first, end int) bool {
	negated := false
	from := first
	for from > 0 && first-from < 3 && !p.token(from).has(newSentence|comma|semicolon|closing) {
		from--
	}
	for i := from; i < end; i++ {
		switch t := p.token(i); t.word {
		case "not", "never", "longer", "nor", "neither", "non", "cannot":
			negated = !p.hasWord(i, min(i+3, len(p.tokens)), "otherwise") && (i == 0 || p.token(i-1).word != "if") && p.token(i+1).word != "only"
		case "t":
			negated = negated || t.has(quote) && !t.has(spaced)
		case "except", "but", "unless", "than":
			negated = false
		default:
			negated = negated && !t.has(comma|semicolon)
		}
	}
	return negated
}

// standsAlone reports whether punctuation or line ends set m apart, as in
// "(c) Example | MIT License".
func (p *passage) standsAlone(m *mention) bool {
	first := m.first
	if !p.token(first).has(newLine) && (p.follows(m, "the") || p.follows(m, "gnu")) {
		first--
	}
	t, next := p.token(first), p.token(m.end)
	if next.word == "version" && p.token(m.end+1).has(newLine|comma|closing) || next.word == "family" || next.word == "only" && m.version != "" {
		next = p.token(m.end+1)
	}
	if t.has(quote) && next.has(quote) {
		return false
	}
	before := t.has(newSentence|slash|opening|comma|semicolon|colon) || t.has(newLine) && t.has(capital|number) || p.dashBefore(t) || t.has(spaced) && strings.HasSuffix(p.text[:t.start], "• ")
	after := p.isBanner(m) || next.has(newSentence|slash|opening|closing|comma|semicolon|colon|angle) || next.has(newLine) && next.has(capital|number) || p.dashBefore(next)
	if !before || !after {
		return false
	}
	line, _ := p.lineOf(first, first)
	signed := p.hasWord(line, first, "copyright") || p.token(line).word == "copyleft" || p.hasWord(line, first, "c") ||
		strings.HasSuffix(p.text[:p.token(line).start], "/*! ") // the comment that minifiers keep for its license
	// A credit for borrowed work often ends its line with the license.
	credit := t.has(colon) || (t.has(comma) || p.dashBefore(t)) && (p.follows(m, "license") || kin(m.family.stem) == "CC")
	return m.titled || t.has(newLine) && next.has(newLine) && (p.token(m.first).has(capital|number) || m.version != "") ||
		m.version != "" && (signed || t.has(opening) && next.has(closing) || credit && next.has(newLine)) || signed && p.token(m.first).has(capital)
}

func (p *passage) dashBefore(t *token) bool {
	return p.at(int(t.start)-1) == ' ' && p.at(int(t.start)-2) == '-'
}
