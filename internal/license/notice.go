// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "github.com/spdxgen/spdxgen/spdx"

// A verdict is what the words around a mention make of it.
type verdict uint8

const (
	ignored verdict = iota
	listed          // a name that stands alone, like a title
	hinted
	granted
	fielded // the value of a license field
)

// maxTitles is the number of names standing alone above which they are a list.
const maxTitles = 3

// readNotices records the licenses that the passage grants by name.
func (p *passage) readNotices() {
	verdicts := make([]verdict, len(p.mentions))
	var count [fielded + 1]int
	last := -1      // the last mention that counts
	broken := false // another has been passed over since
	for i := range p.mentions {
		m := &p.mentions[i]
		v := p.judge(m)
		if last >= 0 && v < verdicts[last] && !broken && p.continues(&p.mentions[last], m) {
			v = verdicts[last]
		}
		if verdicts[i] = v; v != ignored {
			last, broken = i, false
			count[v]++
		} else if m.solid() && !m.family.gnu && (last < 0 || m.family != p.mentions[last].family) {
			broken = true
		}
	}
	for i := len(verdicts) - 2; i >= 0; i-- { // the MIT of "MIT/GPL licensed"
		if m := &p.mentions[i]; verdicts[i+1] == granted && verdicts[i] < granted && m.solid() && p.coordinated(m, &p.mentions[i+1]) && !p.denied(m.first, m.first) {
			verdicts[i] = granted
		}
	}
	last = -1
	for i, v := range verdicts {
		if v == ignored || v == listed && count[listed] > maxTitles {
			continue
		}
		m := &p.mentions[i]
		s := &p.sentences[p.sentenceAt(m.first)]
		s.named = true
		if p.repeats(i, verdicts, s) {
			continue
		}
		st, first, end := m.statement(), s.first, max(s.end, m.end)
		st.inCode = inString(p.text, int(p.tokens[m.first].start))
		switch v {
		case fielded:
			st.method = spdx.MethodField
			first, end = p.lineOf(m.first, m.end)
			st.inCode = p.tokens[m.first].has(quote)
		case granted:
			st.brief = m.family.gnu && m.end-m.first < 5 && !p.hasWord(m.first, min(m.end+1, s.end), "only") && !p.hasWord(m.first, m.end, "general")
		case hinted:
			st.rank, st.confidence = supporting, min(st.confidence, 70)
		case listed:
			st.rank, st.confidence = supporting, min(st.confidence, 70)
			first, end = p.lineOf(m.first, m.end)
		}
		if last >= 0 && verdicts[last] == v && (v != hinted || p.coordinated(&p.mentions[last], m)) && p.offeredInstead(&p.mentions[last], m) {
			p.add(statement{kind: anAlternative}, first, end)
		} else if v == granted && p.hasBefore(s, offersAlternative, m.first) && (last < 0 || p.mentions[last].first < s.first) {
			p.add(statement{kind: anAlternative}, first, end)
		}
		p.add(st, first, end)
		last = i
	}
	p.readOffers()
}

// repeats reports whether sentence s has already said what mention i says.
func (p *passage) repeats(i int, verdicts []verdict, s *sentence) bool {
	m := &p.mentions[i]
	for j := i - 1; j >= 0 && p.mentions[j].first >= s.first; j-- {
		if a := &p.mentions[j]; verdicts[j] == verdicts[i] && a.family == m.family && a.version == m.version && a.later == m.later {
			return true
		}
	}
	return false
}

// readOffers records the sentences that offer a choice and name no license,
// and those that grant a license that is not on the list.
func (p *passage) readOffers() {
	for i := range p.sentences {
		s := &p.sentences[i]
		switch {
		case s.roles&offersChoice != 0 && s.roles&(hedges|excepts|exceptsUnlisted|restricts) == 0 && (s.named || s.roles&permits == 0) && (!s.named || p.hasWord(s.first, s.end, "below") || p.hasWord(s.first, s.end, "following")):
			from, to := p.span(s.first, s.end)
			p.addAt(statement{kind: aChoice, start: from, end: to})
		case !s.named && s.roles&offersAlternative != 0 && (s.end-s.first < 5 || p.hasWord(s.first, s.end, "following") && p.tokens[s.first].word != "or" || s.roles&(grants|permits) != 0 && p.tokens[s.first].word != "or"):
			p.add(statement{kind: anAlternative}, s.first, s.end)
		}
		if !s.named && s.roles&grants != 0 && s.roles&(hedges|implies|boilerplate) == 0 && p.grantsUnlisted(s) {
			s.named = s.roles&(permits|restricts) == 0
			if s.named {
				p.add(statement{rank: supporting, confidence: 60, comment: "The license that is named is not on the SPDX list."}, s.first, s.end)
			}
		}
	}
}

// lineOf widens the tokens from first up to end to their line, if that is short.
func (p *passage) lineOf(first, end int) (int, int) {
	for n := 0; n < 8 && !p.tokens[first].has(newLine); n++ {
		first--
	}
	for n := 0; n < 8 && !p.tokens[end].has(newLine); n++ {
		end++
	}
	return first, end
}

// judge decides from the words next to m whether the text grants it.
func (p *passage) judge(m *mention) verdict {
	if p.isFieldValue(m) {
		return fielded
	}
	if m.plainWord() || p.isFileName(m) && !p.follows(m, "licenses") || p.isTopic(m) {
		return ignored
	}
	s := &p.sentences[p.sentenceAt(m.first)]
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
	switch next := &p.tokens[m.end]; {
	case !m.solid():
	case p.tokens[m.end-1].word == "licensed" && (next.has(newSentence|newLine|comma|closing) || v != ignored || p.follows(m, "is") || p.follows(m, "are")):
		v = granted
	case next.word == "with" && s.roles&excepts != 0, next.word == "applies" || next.word == "is" && p.tokens[m.end+1].word == "what" || next.word == "governs" || next.word == "covers" || next.word == "specifies":
		v = max(v, hinted)
	case v == ignored && p.isListItem(m):
		return granted
	case v == ignored && p.standsAlone(m):
		return listed
	}
	if v != ignored && p.denied(m.first, m.first) {
		return ignored
	}
	if v != ignored && p.hasBefore(s, hedges, m.first) {
		if v == granted && s.roles&boilerplate == 0 && p.tokens[s.first].word == "if" && p.hasWord(s.first, m.first, "not") {
			return hinted
		}
		if v != granted || p.hedgedClosely(s, m) {
			return ignored
		}
	}
	return v
}

// isTopic reports whether the word after m shows that the text talks about it.
func (p *passage) isTopic(m *mention) bool {
	switch next := &p.tokens[m.end]; next.word {
	case "compatible", "incompatible", "compatibility", "compliant", "compliance", "violation", "violations", "must", "cannot", "requires":
		return !next.has(newSentence | newLine | comma | opening | closing | semicolon)
	}
	return false
}

// hedgedClosely reports whether a hedge stands in the clause that ends with m.
func (p *passage) hedgedClosely(s *sentence, m *mention) bool {
	for _, c := range s.cues {
		if c.role == hedges && c.first < m.first && (m.first-c.end < 10 || s.roles&boilerplate != 0) {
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
	return m.first > 0 && p.tokens[m.first-1].word == word
}

// isFileName reports whether m is part of a name such as COPYING.GPL or doc/gpl.txt.
func (p *passage) isFileName(m *mention) bool {
	start, end := int(p.tokens[m.first].start), int(p.tokens[m.end-1].end)
	if p.at(end) == '.' && isLetter(p.at(end+1)) && !isUpper(p.text[end+1]) {
		return true
	}
	before := p.at(start - 1)
	return (before == '.' || before == '-') && isLetter(p.at(start-2)) && !p.follows(m, "dual") && !p.follows(m, "gnu")
}

// governs says what the cue c, which begins before m, makes of it.
func (p *passage) governs(c *cue, m *mention) verdict {
	if c.role != grants && c.role != mayGrant && c.role != refers {
		return ignored
	}
	strangers := 0
	for i := c.end; i < m.first; i++ {
		switch p.tokens[i].word {
		case "the", "a", "an", "either", "both", "terms", "of", "gnu", "dual", "standard", "license", "der", "la", "de":
		case "that", "which", "because", "but", "for", "from", "with", "than", "to", "in", "by":
			strangers += 3
		case "based", "similar", "like", "unlike":
			strangers += 5
		default:
			strangers++
		}
	}
	under := p.tokens[c.end-1].word == "under"
	if last := p.tokens[c.end-1].word; last == "is" || last == "are" {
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
		if under || p.tokens[m.end].has(newSentence|newLine|closing|opening) || m.version != "" || p.tokens[m.end].word == "d" || p.tokens[m.end].word == "ed" {
			return hinted
		}
	}
	return ignored
}

// isPlainGrant reports whether c leaves no doubt that the short name after it
// is a license: "licensed under MIT", but not "available under Python".
func (p *passage) isPlainGrant(c *cue, m *mention) bool {
	next := &p.tokens[m.end]
	if p.tokens[c.first].word == "same" {
		return true
	}
	if !next.has(newSentence|newLine|comma|closing|opening|slash|semicolon|quote) && m.version == "" && !m.styled {
		switch next.word {
		case "or", "and", "see", "terms", "as", "with", "itself":
		default:
			return false
		}
	}
	for _, t := range p.tokens[c.first:c.end] {
		switch t.word {
		case "licensed", "relicensed", "sourced", "terms", "released", "distributed", "redistributed", "published":
			if last := p.tokens[c.end-1].word; last == "under" || last == "of" && p.hasWord(c.first, c.end, "under") || t.word == "licensed" && last != "by" {
				return true
			}
		case "license":
			return p.tokens[m.first].has(capital) && p.tokens[c.end-1].word == "is"
		}
	}
	return p.tokens[c.end-1].word == "under" && (m.family.stem == "MIT" || next.word == "terms")
}

func (p *passage) hasWord(first, end int, word string) bool {
	for _, t := range p.tokens[first:end] {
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
	for from > 0 && first-from < 3 && !p.tokens[from].has(newSentence|comma|semicolon|closing) {
		from--
	}
	for i := from; i < end; i++ {
		switch t := &p.tokens[i]; t.word {
		case "not", "never", "longer", "nor", "neither", "non", "cannot":
			negated = !p.hasWord(i, min(i+3, len(p.tokens)), "otherwise") && (i == 0 || p.tokens[i-1].word != "if") && p.tokens[i+1].word != "only"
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

// continues reports whether m carries on the list of licenses that has a in it.
func (p *passage) continues(a, m *mention) bool {
	if m.plainWord() || p.isTopic(m) || m.first-a.end > 30 || m.first < a.end || p.denied(m.first, m.first) {
		return false
	}
	if p.coordinated(a, m) {
		return m.solid() || p.tokens[m.first].has(capital)
	}
	if !m.solid() || p.isFileName(m) {
		return false
	}
	if m.first == a.end && p.tokens[m.first].has(opening) {
		return true // GPLv2+ (GPLv3+ preferred)
	}
	lead := m.first
	for lead > a.end && m.first-lead < 8 && isListGlue(&p.tokens[lead-1]) {
		lead--
	}
	if p.sentenceAt(lead) != p.sentenceAt(a.end-1) {
		return p.tokens[lead].has(newLine) && (p.hasWord(lead, m.first, "or") || p.isListItem(a))
	}
	return p.hasWord(lead, m.first, "or") || p.hasWord(lead, m.first, "and") || p.tokens[lead].has(newLine) && p.isListItem(a)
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
	for !p.tokens[first].has(newLine|colon) && m.first-first < 5 && isListGlue(&p.tokens[first-1]) {
		first--
	}
	if first == 0 || !p.tokens[first].has(newLine|colon) {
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
		t := &p.tokens[j]
		if t.has(newLine) && (t.has(colon) || j == i && len(t.word) == 1) {
			return true
		}
	}
	return false
}

// standsAlone reports whether punctuation or line ends set m apart, as in
// "(c) Example | MIT License".
func (p *passage) standsAlone(m *mention) bool {
	first := m.first
	if !p.tokens[first].has(newLine) && (p.follows(m, "the") || p.follows(m, "gnu")) {
		first--
	}
	t, next := &p.tokens[first], &p.tokens[m.end]
	if next.word == "version" && p.tokens[m.end+1].has(newLine|comma|closing) || next.word == "family" {
		next = &p.tokens[m.end+1]
	}
	if t.has(quote) && next.has(quote) {
		return false
	}
	before := t.has(newSentence|slash|opening|comma|semicolon|colon) || t.has(newLine) && t.has(capital) || p.dashBefore(t)
	after := p.isBanner(m) || next.has(newSentence|slash|opening|closing|comma|semicolon|colon|angle) || next.has(newLine) && next.has(capital|number) || p.dashBefore(next)
	if !before || !after {
		return false
	}
	line, _ := p.lineOf(first, first)
	signed := p.hasWord(line, first, "copyright") || p.hasWord(line, first, "c")
	return m.titled || t.has(newLine) && next.has(newLine) && p.tokens[m.first].has(capital) || m.version != "" && (signed || t.has(opening) && next.has(closing)) || signed && p.tokens[m.first].has(capital)
}

func (p *passage) dashBefore(t *token) bool {
	return p.at(int(t.start)-1) == ' ' && p.at(int(t.start)-2) == '-'
}

// offeredInstead reports whether the recipient may take m in place of a.
func (p *passage) offeredInstead(a, m *mention) bool {
	if m.first < a.end || m.first-a.end > 30 {
		return false
	}
	i := p.sentenceAt(m.first)
	same := i == p.sentenceAt(a.end-1)
	if same && m.first == a.end && p.tokens[m.first].has(slash|opening) {
		return true
	}
	for j := m.first - 1; j >= a.end && isListGlue(&p.tokens[j]); j-- {
		if p.tokens[j].word == "or" {
			return true
		}
	}
	if same && m.first-a.end < 3 && p.tokens[m.first].has(comma) { // A, B or C
		for j := m.end; j < min(m.end+12, p.sentences[i].end); j++ {
			if p.tokens[j].word == "or" && !meansLater(p.tokens[j+1].word) {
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

// grantsUnlisted reports whether s says "under the Example License".
func (p *passage) grantsUnlisted(s *sentence) bool {
	for _, c := range s.cues {
		last := p.tokens[c.end-1].word
		if c.role != grants || last != "under" && last != "of" && last != "by" && last != "to" {
			continue
		}
		proper := false
	words:
		for i := c.end; i < min(c.end+8, s.end); i++ {
			switch t := &p.tokens[i]; t.word {
			case "license", "eula":
				if proper && !p.denied(c.first, i) {
					return true
				}
				break words
			case "this", "that", "these", "same", "following", "above", "any", "such", "its", "in", "for", "is", "see":
				break words
			case "the", "a", "an", "open", "source", "free", "software", "public":
			default:
				if p.isInName(i) && p.isTopic(&p.mentions[p.mentionAt(i)]) {
					return false
				}
				proper = proper || t.has(capital) || t.word == "commercial" || t.word == "proprietary"
			}
		}
		if proper && last == "under" && (p.tokens[c.first].word == "licensed" || p.tokens[c.first].word == "released" && !p.hasWord(c.end, s.end, "license") && p.tokens[c.end+1].has(capital)) && !p.denied(c.first, c.end) && s.roles&points == 0 {
			return true
		}
	}
	return false
}
