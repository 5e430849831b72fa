// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// A verdict is what the words around a mention make of it, from the weakest.
type verdict uint8

const (
	unjudged verdict = iota
	denied
	talkedOf
	guessed
	presumed // no rule speaks for it, and it stands where a file states its terms
	titled   // a name that stands alone
	referredTo
	credited // the license of a work that this one draws on
	granted
	fielded // the value of a license field
)

// verdictNames are the kinds of rule that give each verdict.
var verdictNames = []string{"", "denial", "talk", "guess", "presumed", "title", "mention", "credit", "grant", "field"}

// maxTitles is the number of names standing alone above which they are a list.
const maxTitles = 3

func (m *mention) counts() bool { return m.verdict > presumed }

// judgeNames gives each mention its verdict, and marks the spans of those that count.
func (p *passage) judgeNames() {
	k := &p.kind
	var last *mention // that counts
	var seen []*family
	broken, titles := false, 0 // another name has been passed over since last
	for i := range p.mentions {
		m := &p.mentions[i]
		if last != nil && m.family == nil && m.First < last.End {
			continue // the same words are a listed name
		}
		m.set(k.repeated, slices.Contains(seen, m.family))
		p.addKinds(m, p.settings)
		p.judge(m, last, broken)
		if m.counts() {
			if last != nil {
				p.SetKinds(last.number, last.Kinds)
			}
			if m.verdict == titled {
				titles++
			}
			if m.family != nil && !m.Is(k.repeated) {
				seen = append(seen, m.family)
			}
			m.Kinds |= k.counted
			p.SetKinds(m.number, m.Kinds|k.previous)
			last, broken = m, false
		} else if m.Is(k.solid) && !m.Is(k.gnu) && (last == nil || m.family != last.family) {
			broken = true
		}
	}
	for i := len(p.mentions) - 1; i >= 0; i-- {
		switch m := &p.mentions[i]; {
		case i+1 < len(p.mentions) && p.sharesGrant(m, &p.mentions[i+1]):
			next := &p.mentions[i+1]
			m.verdict, m.rule, m.Kinds = granted, next.rule, m.Kinds|k.counted
			p.SetKinds(m.number, m.Kinds|k.previous)
			next.alternative = p.fits(p.choice, &next.Span)
			p.SetKinds(m.number, m.Kinds)
		case m.verdict == titled && titles > maxTitles:
			m.verdict = talkedOf
			p.SetKinds(m.number, m.Kinds&^k.counted)
		}
	}
}

// judge decides on m, which may carry on a series that has last in it.
func (p *passage) judge(m, last *mention, broken bool) {
	if m.rule = p.Match(p.verdicts, &m.Span).Rule; m.rule != nil {
		m.verdict = verdict(slices.Index(verdictNames, m.rule.Kind))
	}
	if last != nil && !broken && m.verdict != denied && m.verdict < last.verdict {
		if rule := p.Match(p.series, &m.Span).Rule; rule != nil {
			m.verdict, m.rule = last.verdict, rule
		}
	}
	if !m.counts() {
		return
	}
	alike := last != nil && last.verdict == m.verdict && (m.verdict != referredTo || p.coordinated(last, m))
	m.alternative = alike && p.fits(p.choice, &m.Span) || m.verdict == granted && p.fits(p.instead, &m.Span)
}

// sharesGrant reports whether m is the first of two names before one granting word.
func (p *passage) sharesGrant(m, next *mention) bool {
	isOpen := m.verdict != denied && m.verdict < granted
	return isOpen && next.verdict == granted && m.Is(p.kind.solid) && p.coordinated(m, next)
}

// readNotices records the licenses that the passage names and that count: those
// that rules speak for, or those that are presumed.
func (p *passage) readNotices(arePresumed bool) {
	for i := range p.mentions {
		m := &p.mentions[i]
		if m.verdict < guessed || (m.verdict == presumed) != arePresumed || p.repeats(i) {
			continue
		}
		s := p.sentenceAt(m.First)
		s.named = s.named || (m.Is(p.kind.name) && m.verdict != presumed && !s.has(p.kind.boilerplate))
		st := p.statementOf(m)
		st.rule = m.rule.ID
		first, end := p.placeNotice(&st, m, s)
		switch m.verdict {
		case granted:
			if p.isBrief(m) {
				st.family = strings.TrimSuffix(st.family, onlySuffix)
			}
		case guessed:
			st.role, st.confidence = spdx.RoleFallback, min(st.confidence, 60)
		case presumed:
			st.presume(m.rule.Value)
		case credited:
			st.confidence = min(st.confidence, 70)
		case referredTo, titled:
			st.refer(70)
			if p.stating && st.role == spdx.RoleHint && Binds(st.listedID()) {
				// "See the GPL" may be the rest of an LGPL notice, but not of a permissive one.
				st.role = spdx.RoleGuess
				st.family = binding
			}
		}
		if st.nameOnly && s.has(p.kind.pointer) && !p.hasListedName(s) {
			st.role = spdx.RolePointer // the file says what that license is
		}
		st.backward = st.nameOnly && p.fits(p.backward, &m.Span)
		if m.alternative {
			p.add(statement{topic: anAlternative}, first, end)
		}
		if m.family == nil && p.hasListedName(s) {
			// Its text is only the name, so that no listed license hides in the LicenseRef.
			st.quote(p.Words(m.First, m.End), p.maxField)
			st.start, st.end = p.bytesOf(first, end)
			p.statements = append(p.statements, st)
			continue
		}
		p.add(st, first, end)
		if st.license == nil && m.Is(p.kind.gnu) && m.verdict >= granted {
			// A policy that denies the family must see it, whatever was changed.
			family := p.statementOf(&mention{family: m.family})
			family.rule, family.cited, family.inCode = st.rule, st.cited, st.inCode
			family.family = ""
			p.add(family, first, end)
		}
	}
}

// placeNotice returns the tokens that state m, and notes in st whether they are quoted.
func (p *passage) placeNotice(st *statement, m *mention, s *sentence) (first, end int) {
	at, before := p.Token(m.First).Start, p.Token(m.First-1).Start
	first, end = s.first, max(s.end, m.End)
	if m.verdict == fielded || m.verdict == titled || m.verdict == presumed {
		first, end = p.lineOf(m.First, m.End)
	}
	if m.verdict == fielded {
		st.method, st.inCode = spdx.MethodField, p.Token(m.First).Has(phrase.Quote)
		st.cited = first < m.First && p.inTicks(before) && p.inTicks(at)
	} else {
		st.inCode = p.inString(at)
		st.cited = s.first < m.First && p.inQuotes(before) && p.inQuotes(at)
	}
	if st.license != nil || m.family == nil && p.hasListedName(s) {
		return first, end
	}
	return p.trim(first, end, m.First, m.End)
}

func (p *passage) hasListedName(s *sentence) bool {
	for c := range p.Spans(s.first, s.end, p.kind.counted) {
		if c.Is(p.kind.name) {
			return true
		}
	}
	return false
}

// isBrief reports whether m may be the short form of a fuller notice. It is not
// where the passage writes another grant of the family as briefly.
func (p *passage) isBrief(m *mention) bool {
	isShort := func(m *mention) bool { return m.verdict == granted && m.End-m.First < 6 && p.fits(p.brief, &m.Span) }
	if m.later || !isShort(m) {
		return false
	}
	for i := range p.mentions {
		if other := &p.mentions[i]; other.family == m.family && other.later && isShort(other) {
			return false
		}
	}
	return true
}

// repeats reports whether its sentence has already said what mention i says.
func (p *passage) repeats(i int) bool {
	m := &p.mentions[i]
	first, _ := p.Sentence(m.First)
	for j := i - 1; j >= 0 && p.mentions[j].First >= first && m.family != nil; j-- {
		if a := &p.mentions[j]; a.verdict == m.verdict && a.family == m.family && a.version == m.version && a.later == m.later {
			return true
		}
	}
	return false
}

// readOffer records a sentence that offers a choice, or grants a license that has no known name.
func (p *passage) readOffer(s *sentence) {
	switch c := p.firstSpan(s, p.kind.handover); {
	case c != nil && s.named:
		p.add(statement{topic: anAlternative}, c.First, c.End)
	case s.has(p.kind.offer):
		p.add(statement{topic: aChoice}, s.first, s.end)
	case c != nil:
		p.add(statement{topic: anAlternative}, s.first, s.end)
	}
	if c := p.firstSpan(s, p.kind.unnamedGrant); c != nil && !s.named {
		first, end := p.trim(s.first, s.end, c.First, c.End)
		st := namedOnly(p.Words(c.End, min(end, c.End+maxTitleWords)))
		st.rule, st.cited, s.named = c.Rule.ID, p.inQuotes(p.Token(c.First).Start), true
		p.add(st, first, end)
	}
}
