// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "github.com/spdxgen/spdxgen/spdx"

// A verdict is what the words around a mention make of it.
type verdict uint8

const (
	ignored verdict = iota
	guessed         // in a language in which a grant cannot be told from talk
	listed          // a name that stands alone, like a title
	hinted
	credited // the license of a work that this one draws on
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
		if v == ignored {
			p.readReceipt(&p.mentions[i])
		}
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
		st.inCode = inString(p.text, int(p.token(m.first).start))
		st.cited = first < m.first && inQuotes(p.text, int(p.token(m.first-1).start)) && inQuotes(p.text, int(p.token(m.first).start))
		switch v {
		case fielded:
			st.method = spdx.MethodField
			first, end = p.lineOf(m.first, m.end)
			st.inCode, st.cited = p.token(m.first).has(quote), inTicks(p.text, int(p.token(m.first).start)) && first < m.first && inTicks(p.text, int(p.token(m.first-1).start))
		case granted:
			st.brief = m.family.gnu && m.end-m.first < 5 && !p.hasWord(m.first, min(m.end+1, s.end), "only") && !p.hasWord(m.first, m.end, "general")
		case guessed:
			st.rank, st.confidence = lastResort, min(st.confidence, 60)
		case credited:
			st.confidence = min(st.confidence, 70)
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

// readReceipt records "you should have received a copy of" m, as a last resort:
// beside a grant, that sentence often names the wrong GNU license.
func (p *passage) readReceipt(m *mention) {
	if s := &p.sentences[p.sentenceAt(m.first)]; m.solid() && s.roles&boilerplate != 0 && p.hasWord(max(s.first, m.first-7), m.first, "received") {
		st := m.statement()
		st.rank, st.confidence = lastResort, min(st.confidence, 60)
		p.add(st, s.first, max(s.end, m.end))
	}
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
		case p.hasWord(s.first, s.end, "both") && p.hasWord(s.first, s.end, "apply"):
		case s.roles&offersChoice != 0 && s.roles&(hedges|excepts|exceptsUnlisted|restricts) == 0 && (s.named || s.roles&permits == 0) && (!s.named || p.hasWord(s.first, s.end, "below") || p.hasWord(s.first, s.end, "following")):
			from, to := p.span(s.first, s.end)
			p.addAt(statement{kind: aChoice, start: from, end: to})
		case !s.named && s.roles&offersAlternative != 0 && (s.end-s.first < 5 || p.hasWord(s.first, s.end, "following") && p.token(s.first).word != "or" || s.roles&(grants|permits) != 0 && p.token(s.first).word != "or"):
			p.add(statement{kind: anAlternative}, s.first, s.end)
		}
		if !s.named && s.roles&grants != 0 && s.roles&(hedges|implies) == 0 && p.grantsUnlisted(s) {
			s.named = s.roles&(permits|restricts) == 0
			if s.named {
				p.add(statement{rank: supporting, confidence: 60, comment: "The license that is named is not on the SPDX list."}, s.first, s.end)
			}
		}
	}
}

// lineOf widens the tokens from first up to end to their line, if that is short.
func (p *passage) lineOf(first, end int) (int, int) {
	for n := 0; n < 8 && !p.token(first).has(newLine); n++ {
		first--
	}
	for n := 0; n < 8 && !p.token(end).has(newLine); n++ {
		end++
	}
	return first, end
}

// grantsUnlisted reports whether s says "under the Example License".
func (p *passage) grantsUnlisted(s *sentence) bool {
	for _, c := range s.cues {
		last := p.token(c.end-1).word
		if c.role != grants || s.roles&boilerplate != 0 && p.token(c.first).word != "licensed" || last != "under" && last != "of" && last != "by" && last != "to" {
			continue
		}
		proper := false
	words:
		for i := c.end; i < min(c.end+8, s.end); i++ {
			switch t := p.token(i); t.word {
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
		if proper && last == "under" && (p.token(c.first).word == "licensed" || p.token(c.first).word == "released" && !p.hasWord(c.end, s.end, "license") && p.token(c.end+1).has(capital)) && !p.denied(c.first, c.end) && s.roles&points == 0 {
			return true
		}
	}
	return false
}
