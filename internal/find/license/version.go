// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "strings"

// readNumber takes token i as the version of m if it can be one. A number that
// is no version of the family is taken only if the text calls it a version.
func (p *passage) readNumber(m *mention, i int, announced bool) bool {
	t := p.token(i)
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
	if next := p.token(end); next.start == t.end && len(next.word) == 1 {
		version, end = version+next.word, end+1
	}
	if m.family.versions[version] == "" && !announced && (!m.distinct && !m.titled || !strings.Contains(word, ".") || t.has(newLine|comma|opening)) {
		return false
	}
	atLeast := strings.Contains(p.text[p.token(max(i-2, 0)).start:t.start], ">=")
	if !announced && !atLeast && !strings.Contains(word, ".") && (t.has(closing|opening|quote|comma|colon|semicolon) || t.has(newLine) && p.token(end).has(stop|closing)) {
		return false // such as the number of a list's item
	}
	m.version, m.end = version, max(m.end, end)
	m.later = m.later || p.at(int(p.token(end-1).end)) == '+' || atLeast
	return true
}

// readVersionBefore reads "version 2 or later of the" between token floor and a name.
func (p *passage) readVersionBefore(m *mention, floor int) {
	of := m.first - 1
	for of > 0 && m.first-of < 5 && p.token(of).word != "of" && !p.token(of+1).has(newSentence) {
		of--
	}
	if of < 2 || p.token(of).word != "of" || p.token(of+1).has(newSentence) {
		return
	}
	for i := max(of-12, floor+1); i < of; i++ {
		if !announcesVersion(p.token(i-1).word) || !p.versionTalk(i+1, of) {
			continue
		}
		if (m.version == "" || m.version == plainVersion(p.token(i).word)) && p.readNumber(m, i, true) {
			m.first = i - 1
			p.readLater(m, i+1, of)
			return
		}
	}
}

// versionTalk reports whether tokens from up to end could all be part of
// "or (at your option) any later version".
func (p *passage) versionTalk(from, end int) bool {
	for _, t := range p.between(from, end) {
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
		"soit", "la", "à", "votre", "gré", "toute", "oder", "jeder", "ihrer", "wahl", "nach", "der",
		"o", "ou", "de", "da", "della", "su", "sua", "elección", "scelta", "critério", "cualquier", "qualsiasi", "qualquer":
		return true
	}
	return meansLater(word)
}

func announcesVersion(word string) bool {
	return word == "version" || word == "v" || word == "ver" || word == "versions" || word == "revision"
}

func offersMore(word string) bool {
	switch word {
	case "or", "and", "any", "soon", "toute", "oder", "o", "ou":
		return true
	}
	return false
}

func meansLater(word string) bool {
	switch word {
	case "later", "newer", "higher", "above", "greater", "subsequent", "future", "latter", "successor", "successors", "better", "up", "ultérieure", "späteren", "neueren", "posterior", "successiva":
		return true
	}
	return false
}

// readVersionAfter reads "as published by the Free Software Foundation; either
// version 2 of the License, or any later version", up to token limit.
func (p *passage) readVersionAfter(m *mention, limit int) {
	end, strangers := m.end, 0
	for ; end < limit && end < m.end+36; end++ {
		t := p.token(end)
		if t.has(newSentence) && t.word != "either" && t.word != "or" && (t.word != "version" || p.token(end+1).has(colon)) {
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
		if word := p.token(i-1).word; (announcesVersion(word) || word == "either" && p.token(i).has(number)) && !p.token(i).has(colon) {
			if p.belongsToNext(i, limit) {
				return
			}
			if m.family.gnu || p.token(i-2).word == "either" || p.versionTalk(from, i) || i-from < 4 {
				p.readNumber(m, i, true)
			}
		}
	}
	p.readLater(m, m.end, end)
}

// readInvariants reads the rest of an id or name such as GFDL-1.3-no-invariants-or-later.
func (p *passage) readInvariants(m *mention) {
	if m.family.stem != "GFDL" {
		return
	}
	i, invariants := m.end, "-invariants"
	if p.token(i).word == "only" {
		i++
	}
	if p.token(i).word == "no" {
		i, invariants = i+1, "-no-invariants"
	}
	if p.token(i).word == "invariants" && !p.token(i).has(newSentence) {
		m.invariants, m.end = invariants, i+1
		p.readLater(m, m.end, min(m.end+2, len(p.tokens)))
	}
}

// belongsToNext reports whether the number at i begins "2 of the" and the name at next.
func (p *passage) belongsToNext(i, next int) bool {
	return next < len(p.tokens)-1 && next > i && next-i < 8 && p.versionTalk(i+1, next) &&
		(p.token(next-1).word == "of" || p.token(next-2).word == "of" || announcesVersion(p.token(next).word))
}

// readLater looks for a later-version clause, or a second version, in the
// tokens from up to end.
func (p *passage) readLater(m *mention, from, end int) {
	offered := false
	for i := from; i < end; i++ {
		switch t := p.token(i); {
		case t.word == "not" || t.word == "no":
			return
		case offersMore(t.word):
			offered = true
		case offered && meansLater(t.word) && (p.token(i-1).word != "the" || t.word != "above"):
			if m.another != "" && p.hasWord(i, min(i+4, end), "by") && !p.hasWord(i, min(i+4, end), "published") {
				return // later versions need someone's approval
			}
			if p.versionTalk(max(from, i-2), i) {
				m.later, m.another, m.end = true, "", max(m.end, i+1)
				return
			}
		case offered && t.has(number) && m.version != "" && p.hasWord(from, i, "or") && p.versionTalk(from, i) && !p.token(i+1).has(closing):
			if v := plainVersion(t.word); v != m.version && m.family.versions[v] != "" && !p.belongsToNext(i, end) {
				m.another, m.end = v, max(m.end, i+1)
			}
		}
	}
}
