// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

// continues reports whether m carries on the list of licenses that has a in it.
func (p *passage) continues(a, m *mention) bool {
	if m.plainWord() || p.isTopic(m) || m.first-a.end > 30 || m.first < a.end || p.denied(m.first, m.first) {
		return false
	}
	if p.coordinated(a, m) {
		return m.solid() || p.token(m.first).has(capital)
	}
	if !m.solid() || p.isFileName(m) {
		return false
	}
	if m.first == a.end && p.token(m.first).has(opening) {
		return true // GPLv2+ (GPLv3+ preferred)
	}
	lead := m.first
	for lead > a.end && m.first-lead < 8 && isListGlue(p.token(lead-1)) {
		lead--
	}
	if p.sentenceAt(lead) != p.sentenceAt(a.end-1) {
		return p.token(lead).has(newLine) && (p.hasWord(lead, m.first, "or") || p.isListItem(a))
	}
	return p.hasWord(lead, m.first, "or") || p.hasWord(lead, m.first, "and") || p.token(lead).has(newLine) && p.isListItem(a)
}

func isListGlue(t *token) bool {
	switch t.word {
	case "the", "or", "and", "at", "your", "option", "choice", "under", "terms", "of", "alternatively", "either", "gnu":
		return true
	}
	return len(t.word) == 1
}

// isListItem reports whether m begins a line shortly after words such as
// "under one of these licenses:".
func (p *passage) isListItem(m *mention) bool {
	first := m.first
	for !p.token(first).has(newLine|colon) && m.first-first < 5 && isListGlue(p.token(first-1)) {
		first--
	}
	if first == 0 || !p.token(first).has(newLine|colon) {
		return false
	}
	for i := p.sentenceAt(first - 1); i >= 0 && first-p.sentences[i].end < 40; i-- {
		s := &p.sentences[i]
		if s.roles&offersChoice != 0 && s.roles&boilerplate == 0 {
			return true
		}
		for _, c := range s.cues {
			if c.role == grants && c.end <= first && s.roles&hedges == 0 && p.opensList(c.end, first) {
				return true
			}
		}
	}
	return false
}

// opensList reports whether a list begins within three words of token i, and no later than limit.
func (p *passage) opensList(i, limit int) bool {
	for j := i; j <= min(i+3, limit); j++ {
		t := p.token(j)
		if t.has(newLine) && (t.has(colon) || j == i && len(t.word) == 1) {
			return true
		}
	}
	return false
}

// offeredInstead reports whether the recipient may take m in place of a.
func (p *passage) offeredInstead(a, m *mention) bool {
	if m.first < a.end || m.first-a.end > 30 {
		return false
	}
	i := p.sentenceAt(m.first)
	same := i == p.sentenceAt(a.end-1)
	if same && m.first == a.end && p.token(m.first).has(slash|opening) {
		return true
	}
	for j := m.first - 1; j >= a.end && isListGlue(p.token(j)); j-- {
		if p.token(j).word == "or" {
			return true
		}
	}
	if same && m.first-a.end < 3 && p.token(a.end).has(comma) { // A, B or C
		for j := m.end; j < min(m.end+12, p.sentences[i].end); j++ {
			if p.token(j).word == "or" && !meansLater(p.token(j+1).word) {
				return true
			}
		}
	}
	if !same && !p.isListItem(m) && !p.isListItem(a) {
		return false
	}
	for ; i >= 0 && m.first-p.sentences[i].end < 120; i-- {
		if p.sentences[i].roles&offersChoice != 0 {
			return true
		}
	}
	return false
}
