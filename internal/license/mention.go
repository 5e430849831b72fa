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
	later      bool
	titled     bool // the word "license" goes with it
	styled     bool // as in "BSD-style"
	asID       bool // written as an SPDX id with a version
}

// solid reports whether the words mean a license in any sentence.
func (m *mention) solid() bool { return m.distinct || m.asID || m.titled && !m.plainWord() }

func (m *mention) plainWord() bool { return m.exact && m.family.exact && m.version == "" }

// findMentions sets p.mentions.
func (p *passage) findMentions() {
	index := names()
	p.mentions = p.mentions[:0]
	for i := 0; i < len(p.tokens)-1; i++ {
		if t := &p.tokens[i]; t.has(identifier) || t.word == "a" || i > 0 && t.start == p.tokens[i-1].end {
			continue
		}
		n, end, version := index.longest(p.tokens, i)
		if n == nil || p.tokens[end-1].has(identifier) || end == i+1 && strings.HasPrefix(n.family.stem, "CC-") {
			continue
		}
		m := mention{name: n, first: i, end: end, version: n.version}
		if version != "" && m.version == "" {
			m.version = n.family.spelled(version)
		}
		p.readSuffix(&m)
		m.titled = m.titled || p.isBanner(&m)
		if t := &p.tokens[m.end]; t.start == p.tokens[m.end-1].end && t.word != "" {
			continue // part of a longer word
		}
		if last := len(p.mentions) - 1; last < 0 || !p.absorb(&p.mentions[last], &m) {
			p.mentions = append(p.mentions, m)
		}
		i = m.end - 1
	}
	limit := len(p.tokens) - 1
	for i := len(p.mentions) - 1; i >= 0; i-- {
		m := &p.mentions[i]
		if i+1 < len(p.mentions) && p.coordinated(m, &p.mentions[i+1]) && p.mentions[i+1].solid() && p.tokens[m.first].has(capital) && !m.distinct {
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

// isBanner reports whether m is the MIT of "widget 1.0 | MIT" or "MIT © Example".
func (p *passage) isBanner(m *mention) bool {
	t := &p.tokens[m.first]
	return m.family.stem == "MIT" && t.has(capital) &&
		(strings.HasPrefix(p.text[t.end:], " ©") || strings.HasSuffix(p.text[:t.start], " | ") && p.at(int(t.end)+1) != '|')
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
		m.titled = m.titled || p.tokens[i].word == "license"
	}
	announced := false
	for i := m.end; i < m.end+4 && !p.tokens[i].has(newSentence); i++ {
		t := &p.tokens[i]
		switch t.word {
		case "license", "licenses", "licensed", "agreement":
			if t.has(comma|colon|angle|opening) || m.titled && t.word == "license" && t.has(closing|newLine) || t.has(newLine) && p.tokens[i+1].has(colon) || t.word == "agreement" && !m.titled && !t.has(capital) {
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
			m.asID = !announced && i == m.end-1 && p.text[t.start-1] == '-' && !t.has(spaced) && strings.Contains(t.word, ".") && p.tokens[m.first].has(capital)
			i = m.end - 1
		}
	}
}

// readNumber takes token i as the version of m if it can be one. A number that
// is no version of the family is taken only if the text calls it a version.
func (p *passage) readNumber(m *mention, i int, announced bool) bool {
	t := &p.tokens[i]
	word := t.word
	if announced {
		if n := strings.Index(" one two three", " "+word); n >= 0 && len(word) > 2 {
			word = string(rune('1' + n/4))
		}
	}
	if word == "" || !isDigit(word[0]) || m.family.versions == nil || len(word) > 3 && !strings.Contains(word, ".") {
		return false
	}
	version, end := m.family.spelled(word), i+1
	if next := &p.tokens[end]; next.start == t.end && len(next.word) == 1 {
		version, end = version+next.word, end+1
	}
	if m.family.versions[version] == "" && !announced && (!m.distinct || !strings.Contains(word, ".") || t.has(newLine|comma|opening)) {
		return false
	}
	atLeast := strings.Contains(p.text[p.tokens[max(i-2, 0)].start:t.start], ">=")
	if !announced && !atLeast && !strings.Contains(word, ".") && (t.has(closing|opening|quote|comma|colon|semicolon) || t.has(newLine) && p.tokens[end].has(stop|closing)) {
		return false // such as the number of a list's item
	}
	m.version, m.end = version, max(m.end, end)
	m.later = m.later || p.at(int(p.tokens[end-1].end)) == '+' || atLeast
	return true
}

// absorb merges m into the mention before it if it only says the same again,
// as in `General Public License ("GPL")`.
func (p *passage) absorb(into, m *mention) bool {
	gap := m.first - into.end
	if gap < 0 || gap > 2 || p.tokens[m.first].has(newSentence) {
		return false
	}
	for _, t := range p.tokens[into.end:m.first] {
		if t.word != "the" && t.word != "aka" && t.word != "gnu" && t.word != "hereafter" {
			return false
		}
	}
	if into.family != m.family {
		if gap > 0 || p.tokens[m.first].has(comma|slash|ampersand) || kin(into.family.stem) != kin(m.family.stem) {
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
	joined := p.tokens[b.first].has(comma | slash | ampersand)
	for i := a.end; i <= b.first; i++ {
		t := &p.tokens[i]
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

// readVersionBefore reads "version 2 or later of the" between token floor and a name.
func (p *passage) readVersionBefore(m *mention, floor int) {
	of := m.first - 1
	for of > 0 && m.first-of < 5 && p.tokens[of].word != "of" && !p.tokens[of+1].has(newSentence) {
		of--
	}
	if of < 2 || p.tokens[of].word != "of" || p.tokens[of+1].has(newSentence) {
		return
	}
	for i := max(of-12, floor+1); i < of; i++ {
		if !announcesVersion(p.tokens[i-1].word) || !p.versionTalk(i+1, of) {
			continue
		}
		if (m.version == "" || m.version == plainVersion(p.tokens[i].word)) && p.readNumber(m, i, true) {
			m.first = i - 1
			p.readLater(m, i+1, of)
			return
		}
	}
}

// versionTalk reports whether tokens from up to end could all be part of
// "or (at your option) any later version".
func (p *passage) versionTalk(from, end int) bool {
	for _, t := range p.tokens[from:end] {
		if t.has(newSentence) || !t.has(number) && !isVersionTalk(t.word) {
			return false
		}
	}
	return true
}

func isVersionTalk(word string) bool {
	switch word {
	case "or", "and", "at", "your", "option", "any", "version", "versions", "v", "only", "either", "of", "the", "a", "in", "its",
		"license", "as", "published", "by", "free", "software", "soft", "ware", "foundation", "inc", "fsf", "gnu", "dated", "june", "february",
		"if", "you", "prefer", "wish", "choice", "discretion", "opinion", "this", "that", "said", "from", "issued", "released", "under", "terms",
		"which", "is", "european", "commission", "soon", "they", "will", "be", "approved", "apache", "currently", "specifically", "using",
		"mass", "ave", "cambridge", "temple", "place", "suite", "franklin", "street", "st", "fifth", "floor", "boston", "ma", "usa",
		"soit", "la", "à", "votre", "gré", "toute", "oder", "jeder", "ihrer", "wahl", "nach", "der":
		return true
	}
	return meansLater(word)
}

func announcesVersion(word string) bool {
	return word == "version" || word == "v" || word == "ver" || word == "versions" || word == "revision"
}

func meansLater(word string) bool {
	switch word {
	case "later", "newer", "higher", "above", "greater", "subsequent", "future", "latter", "successor", "successors", "better", "up", "ultérieure", "späteren", "neueren":
		return true
	}
	return false
}

// readVersionAfter reads "as published by the Free Software Foundation; either
// version 2 of the License, or any later version", up to token limit.
func (p *passage) readVersionAfter(m *mention, limit int) {
	end, strangers := m.end, 0
	for ; end < limit && end < m.end+36; end++ {
		t := &p.tokens[end]
		if t.has(newSentence) && t.word != "either" && t.word != "or" && (t.word != "version" || p.tokens[end+1].has(colon)) {
			break
		}
		if !t.has(number) && !isVersionTalk(t.word) {
			if strangers++; strangers > 4 && !p.hasWord(end, min(end+12, limit), "either") {
				break
			}
		}
	}
	from := m.end
	for i := from; i < end && m.version == ""; i++ {
		if word := p.tokens[i-1].word; (announcesVersion(word) || word == "either" && p.tokens[i].has(number)) && !p.tokens[i].has(colon) {
			if p.belongsToNext(i, limit) {
				return
			}
			if m.family.gnu || p.tokens[i-2].word == "either" || p.versionTalk(from, i) || i-from < 4 {
				p.readNumber(m, i, true)
			}
		}
	}
	p.readLater(m, m.end, end)
}

// belongsToNext reports whether the number at i begins "2 of the" and the name at next.
func (p *passage) belongsToNext(i, next int) bool {
	return next < len(p.tokens)-1 && next > i && next-i < 8 && p.versionTalk(i+1, next) &&
		(p.tokens[next-1].word == "of" || p.tokens[next-2].word == "of" || announcesVersion(p.tokens[next].word))
}

// readLater looks for a later-version clause, or a second version, in the
// tokens from up to end.
func (p *passage) readLater(m *mention, from, end int) {
	offered := false
	for i := from; i < end; i++ {
		switch t := &p.tokens[i]; {
		case t.word == "not" || t.word == "no":
			return
		case t.word == "or" || t.word == "and" || t.word == "any" || t.word == "soon" || t.word == "toute" || t.word == "oder":
			offered = true
		case offered && meansLater(t.word) && (p.tokens[i-1].word != "the" || t.word != "above"):
			if m.another != "" && p.hasWord(i, min(i+4, end), "by") && !p.hasWord(i, min(i+4, end), "published") {
				return // later versions need someone's approval
			}
			if p.versionTalk(max(from, i-2), i) {
				m.later, m.another, m.end = true, "", max(m.end, i+1)
				return
			}
		case offered && t.has(number) && m.version != "" && p.hasWord(from, i, "or") && p.versionTalk(from, i) && !p.tokens[i+1].has(closing):
			if v := plainVersion(t.word); v != m.version && m.family.versions[v] != "" && !p.belongsToNext(i, end) {
				m.another, m.end = v, max(m.end, i+1)
			}
		}
	}
}

// statement returns what m says if it is granted. Its place and rank are not set.
func (m *mention) statement() statement {
	f := m.family
	s := statement{method: spdx.MethodNotice, confidence: 95}
	id := f.versions[m.version]
	if id == "" && f.stem == "GPL" && m.version == "2.1" {
		// Only the Lesser GPL has that version, so the word "Lesser" was dropped.
		s.license = names().families["lgpl"].leaf("LGPL-2.1", m.later)
		s.confidence, s.comment = 60, "The text names version 2.1 of the GPL, which only the LGPL has."
		return s
	}
	switch {
	case id != "":
		s.license = f.leaf(id, m.later)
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
	case len(f.versions) == 1:
		s.license = &spdx.Expression{License: f.newest}
	default:
		s.nearest, s.vague, s.confidence = f.newest, true, 60
		s.comment = "No version of " + f.stem + " is named."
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
