// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// A mention is a license's name in a text, with its version. Whether the text
// grants the license is decided later.
type mention struct {
	*name
	first, end int
	version    string
	another    string // the 3 of "version 2 or 3"
	invariants string // what a GFDL id says of invariant sections: "-no-invariants"
	later      bool
	titled     bool // the word "license" goes with it
	styled     bool // as in "BSD-style"
	altered    bool // as in "a modified MIT license"
	acronym    bool // written in capitals, with a version
	asID       bool // written as an SPDX id with a version
}

// solid reports whether the words mean a license in any sentence.
func (m *mention) solid() bool {
	return m.distinct || m.asID || m.acronym || m.titled && !m.plainWord()
}

func (m *mention) plainWord() bool { return m.exact && m.family.exact && m.version == "" }

// findMentions sets p.mentions.
func (p *passage) findMentions() {
	index := names()
	p.mentions = p.mentions[:0]
	for i := 0; i < len(p.tokens)-1; i++ {
		if t := p.token(i); t.has(identifier) || t.word == "a" || i > 0 && t.start == p.token(i-1).end && !t.has(spaced) {
			continue
		}
		n, end, version := index.longest(p.tokens, i)
		if n == nil || p.token(end-1).has(identifier) || end == i+1 && strings.HasPrefix(n.family.stem, "CC-") {
			continue
		}
		m := mention{name: n, first: i, end: end, version: n.version}
		if version != "" && m.version == "" {
			m.version = n.family.spelled(version)
		}
		p.readSuffix(&m)
		m.titled = m.titled || p.isBanner(&m) || m.styled && (p.token(m.end+1).word == "copyright" || p.token(m.end+1).word == "terms")
		m.altered = p.isAltered(&m)
		t := p.token(i)
		m.acronym = m.family.versions[m.version] != "" && !m.family.exact && end == i+1 && strings.HasSuffix(t.word, "l") && isUpper(p.text[t.end-1]) &&
			(len(t.word) > 2 || !p.token(end).has(spaced)) // two letters may be any product's
		if t := p.token(m.end); t.start == p.token(m.end-1).end && !t.has(spaced) {
			continue // part of a longer word
		}
		if n.family.stem == "Fair" && p.token(end).word == "source" {
			continue // part of another license's name
		}
		if last := len(p.mentions) - 1; last < 0 || !p.absorb(&p.mentions[last], &m) {
			p.mentions = append(p.mentions, m)
		}
		i = m.end - 1
	}
	limit := len(p.tokens) - 1
	for i := len(p.mentions) - 1; i >= 0; i-- {
		m := &p.mentions[i]
		if i+1 < len(p.mentions) && p.coordinated(m, &p.mentions[i+1]) && p.mentions[i+1].solid() && p.token(m.first).has(capital) && !m.distinct {
			m.titled = true // the MIT of "MIT and GPL licenses"
		}
		ends := m.solid() && !p.isFileName(m) // what the name before it may take in
		if m.solid() || m.version != "" {
			floor := 0
			if i > 0 {
				floor = p.mentions[i-1].end
			}
			p.readVersionBefore(m, floor)
			p.readVersionAfter(m, limit)
			p.readInvariants(m)
		}
		if i+1 < len(p.mentions) && m.version == "" && m.family.gnu && m.end == m.first+1 {
			if next := &p.mentions[i+1]; p.coordinated(m, next) && next.family.gnu && m.family.versions[next.version] != "" && p.hasWord(next.first, next.end, "version") {
				m.version, m.later = next.version, next.later // GPL or LGPL version 2
			}
		}
		if ends {
			limit = m.first
		}
	}
}

// isAltered reports whether m follows "a modified" or "a modified version of the",
// and stands for the license, not for code under it. "Modified BSD" is the name
// of a listed license.
func (p *passage) isAltered(m *mention) bool {
	for i := m.first - 1; i > 0 && m.first-i < 6 && !p.token(i+1).has(newSentence|comma|colon); i-- {
		switch p.token(i).word {
		case "the", "of", "version", "form", "gnu":
		case "modified", "amended", "altered", "customized":
			before := p.token(i-1).word
			isLicense := p.hasWord(m.first, m.end, "license") || p.hasWord(max(i-3, 0), i, "under")
			return (before == "a" || before == "an" || before == "slightly") && isLicense && kin(m.family.stem) != "BSD"
		default:
			return false
		}
	}
	return false
}

// isBanner reports whether m is the MIT of "widget 1.0 | MIT" or "MIT © Example".
func (p *passage) isBanner(m *mention) bool {
	t := p.token(m.first)
	return (m.family.stem == "MIT" || m.family.stem == "ISC") && t.has(capital) &&
		(strings.HasPrefix(p.text[t.end:], " ©") || t.has(newLine) && strings.HasPrefix(p.lower[t.end:], " (c) ") || strings.HasSuffix(p.text[:t.start], " | ") && p.at(int(t.end)+1) != '|')
}

// spelled returns the plain form of a version as the family knows it: 20 may be 2.0.
func (f *family) spelled(version string) string {
	if len(version) == 2 && isDigit(version[1]) {
		if dotted := plainVersion(version[:1] + "." + version[1:]); f.versions[dotted] != "" {
			return dotted
		}
	}
	return plainVersion(version)
}

// readSuffix takes in the words that directly follow a name: "-style license, v2+".
func (p *passage) readSuffix(m *mention) {
	for i := m.first; i < m.end; i++ {
		m.titled = m.titled || p.token(i).word == "license"
	}
	announced := false
	for i := m.end; i < m.end+4 && !p.token(i).has(newSentence); i++ {
		t := p.token(i)
		switch t.word {
		case "license", "licenses", "licensed", "agreement":
			if t.has(comma|colon|angle|opening) || m.titled && t.word == "license" && t.has(closing|newLine) || t.has(newLine) && p.token(i+1).has(colon) || t.word == "agreement" && !m.titled && !t.has(capital) {
				return
			}
			m.titled, m.end = true, i+1
		case "style", "like", "ish", "type", "styled", "based", "derived":
			m.styled = true
		case "generic", "unported", "international", "universal":
			m.end = i + 1
		case "software", "source", "open", "public", "free", "code":
		case "version", "v", "ver", "vers", "revision", "rev":
			announced = true
		default:
			if m.version != "" || !p.readNumber(m, i, announced) {
				return
			}
			m.asID = !announced && i == m.end-1 && p.text[t.start-1] == '-' && !t.has(spaced) && strings.Contains(t.word, ".") && p.token(m.first).has(capital)
			i = m.end - 1
		}
	}
}

// absorb merges m into the mention before it if it only says the same again,
// as in `General Public License ("GPL")`.
func (p *passage) absorb(into, m *mention) bool {
	gap := m.first - into.end
	if gap < 0 || gap > 2 || p.token(m.first).has(newSentence) {
		return false
	}
	for _, t := range p.between(into.end, m.first) {
		if t.word != "the" && t.word != "aka" && t.word != "gnu" && t.word != "hereafter" {
			return false
		}
	}
	if into.family != m.family {
		if gap > 0 || p.token(m.first).has(comma|slash|ampersand) || kin(into.family.stem) != kin(m.family.stem) {
			return false
		}
		if into.family.guess { // BSD license (3-clause BSD)
			into.name, into.version = m.name, m.version
		} else if !m.family.guess {
			return false
		}
	}
	if into.version != "" && m.version != "" && into.version != m.version {
		return false
	}
	if m.distinct && into.family == m.family {
		into.name = m.name
	}
	into.end, into.titled, into.later = m.end, into.titled || m.titled, into.later || m.later
	if into.version == "" {
		into.version = m.version
	}
	return true
}

// coordinated reports whether only "and", "or" or a sign like them parts a and b.
func (p *passage) coordinated(a, b *mention) bool {
	joined := p.token(b.first).has(comma | slash | ampersand)
	for i := a.end; i <= b.first; i++ {
		t := p.token(i)
		switch {
		case t.has(newSentence):
			return false
		case i == b.first:
		case t.word == "and" || t.word == "or":
			joined = true
		case t.word != "the" && t.word != "a":
			return false
		}
	}
	return joined
}

// statement returns what m says if it is granted. Its place and rank are not set.
func (m *mention) statement() statement {
	f := m.family
	s := statement{method: spdx.MethodNotice, confidence: 95, styled: m.styled}
	id := f.versions[m.version]
	if id == "" && f.stem == "GPL" && m.version == "2.1" {
		// Only the Lesser GPL has that version, so the word "Lesser" was dropped.
		s.license = names().families["lgpl"].leaf("LGPL-2.1", m.later)
		s.confidence, s.comment = 60, "The text names version 2.1 of the GPL, which only the LGPL has."
		return s
	}
	switch {
	case id != "":
		s.license = f.leaf(id+m.invariants, m.later)
		if m.later && !f.gnu {
			// The "+" operator would say this, but the official validators refuse it.
			s.comment = "The text allows later versions too."
		}
		if m.another != "" {
			s.license = spdx.Join(spdx.Or, s.license, f.leaf(f.versions[m.another], false))
		}
	case m.version != "" && (f.fallback == "" || f.fallback != f.stem) && f.versions != nil:
		s.nearest, s.confidence = f.newest, 60
		s.comment = "The SPDX list has no version " + m.version + " of " + f.stem + "."
	case f.fallback != "":
		s.license, _ = spdx.ParseExpression(f.fallback)
		s.vague = f.fallback != f.stem
		switch {
		case f.gnu:
			s.confidence, s.comment = 85, "No version is named, so any may be chosen."
		case f.guess:
			s.confidence, s.comment = 50, "The text does not say which "+f.stem+" license; this is the most common one."
		case s.vague:
			s.confidence, s.comment = 75, "No version is named; this is the one in common use."
		}
	case len(f.versions) == 1 && !f.open:
		s.license = &spdx.Expression{License: f.newest}
	default:
		s.nearest, s.vague, s.confidence = f.newest, true, 60
		s.comment = "No version of " + f.stem + " is named."
	}
	if m.altered && s.license != nil {
		s.nearest, s.license, s.vague = s.license.Leaves()[0].License, nil, false
		s.confidence, s.comment = 70, "The text speaks of a changed form of "+s.nearest+"."
	}
	if m.styled && s.license != nil && !f.guess {
		s.open = true
		s.rank, s.vague, s.confidence, s.comment = supporting, true, 60, "The text speaks of a license in the style of this one."
	}
	return s
}

func (f *family) leaf(id string, later bool) *spdx.Expression {
	switch {
	case f.gnu && later:
		return &spdx.Expression{License: id + "-or-later"}
	case f.gnu:
		return &spdx.Expression{License: id + "-only"}
	}
	return &spdx.Expression{License: id}
}
