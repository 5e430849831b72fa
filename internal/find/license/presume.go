// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// binding is the group of the listed licenses that are not permissive.
const binding = "binding"

// The values of rules that say more than a name.
const (
	proprietary = "Proprietary"        // the work is claimed as someone's secret or property
	everywhere  = "everywhere"         // a dismissal holds for the name's other mentions too
	elsewhere   = "elsewhere"          // a denial holds only outside the places where a file states its terms
	ownership   = "Claim of ownership" // which a license beside it explains
	unread      = "Unread"             // the words speak of terms, and do not say which
)

// presumedConfidence is that of a name or a caveat which counts only because of where it stands.
const presumedConfidence = 40

// IsPresumed reports whether a finding is a name that counts only because of where it stands.
func IsPresumed(f spdx.Finding) bool { return strings.HasPrefix(f.Rule, verdictNames[presumed]+".") }

// Binds reports whether the listed license with that id asks for more than credit and notices.
func Binds(id string) bool {
	return slices.ContainsFunc(relations().binding, func(start string) bool {
		rest, ok := strings.CutPrefix(id, start)
		return ok && (rest == "" || rest[0] == '-')
	})
}

func (f *family) binds() bool { return Binds(cmp.Or(f.newest, f.fallback, f.stem)) }

// presumeNames gives a verdict to the names that no rule has granted, in a place
// where a file states its terms. One that is not permissive counts, unless a rule
// dismisses it.
func (p *passage) presumeNames() {
	var open []int
	dismissed := map[*family]*phrase.Rule{}
	for i := range p.mentions {
		m := &p.mentions[i]
		if m.verdict >= guessed || !p.mayBePresumed(m) || p.isReadAlready(m) {
			continue
		}
		if m.verdict != denied || m.rule.Value == elsewhere {
			m.rule = p.Match(p.presumptions, &m.Span).Rule
		}
		if m.rule == nil {
			continue
		}
		open = append(open, i)
		if m.rule.Value == everywhere {
			dismissed[m.family] = m.rule
		}
	}
	for _, i := range open {
		m := &p.mentions[i]
		if m.family != nil && m.rule.Kind == verdictNames[presumed] {
			m.rule = cmp.Or(dismissed[m.family], m.rule)
		}
		switch {
		case m.rule.Kind == verdictNames[presumed]:
			p.presume(i)
		case m.family != nil:
			p.add(statement{topic: aDismissal, license: p.statementOf(m).license, rule: m.rule.ID}, m.First, m.End)
		}
	}
}

// mayBePresumed reports whether m names a license that binds or is not listed,
// and of which the passage says nothing firmer.
func (p *passage) mayBePresumed(m *mention) bool {
	if m.family == nil {
		return !p.namesListed()
	}
	// The name of a file may be that of a text which another license needs.
	isStated := func(other mention) bool {
		return other.verdict > presumed && (other.Labels[1] == m.Labels[1] || (m.Is(p.kind.filename) && other.Is(p.kind.gnu)))
	}
	return m.Is(p.kind.solid) && m.family.binds() && !slices.ContainsFunc(p.mentions, isStated)
}

// namesListed reports whether the passage has the name of a listed license, or
// what may be that of a permissive one. Words that no rule can read are then about that.
func (p *passage) namesListed() bool {
	return slices.ContainsFunc(p.mentions, func(m mention) bool {
		if m.family == nil || m.Is(p.kind.plain) {
			return false
		}
		return m.Is(p.kind.solid) || (p.Token(m.First).Has(phrase.Capital) && !m.family.binds())
	})
}

// isReadAlready reports whether m is part of a field's expression, or of unlisted terms that m names.
func (p *passage) isReadAlready(m *mention) bool {
	return p.isInExpression(m.First) || (m.family == nil && p.termsAround(p.Token(m.First).Start) != nil)
}

// presume makes mention i count, with the names that stand in one list with it.
func (p *passage) presume(i int) {
	rule := p.mentions[i].rule
	isBeside := func(j int) bool {
		m := &p.mentions[j]
		return m.family != nil && m.verdict == unjudged && !m.Is(p.kind.plain) && p.Token(m.First).Has(phrase.Capital)
	}
	first, last := i, i
	for first > 0 && isBeside(first-1) && p.coordinated(&p.mentions[first-1], &p.mentions[first]) {
		first--
	}
	for last+1 < len(p.mentions) && isBeside(last+1) && p.coordinated(&p.mentions[last], &p.mentions[last+1]) {
		last++
	}
	for j := first; j <= last; j++ {
		m := &p.mentions[j]
		m.verdict = presumed
		m.rule = rule
		if j > first {
			before := &p.mentions[j-1]
			p.SetKinds(before.number, before.Kinds|p.kind.previous)
			m.alternative = p.fits(p.choice, &m.Span)
			p.SetKinds(before.number, before.Kinds)
		}
	}
}

// presume makes s a name that counts because of where it stands.
// If it has no version, it yields within family, or else within its own.
func (s *statement) presume(family string) {
	s.presumed = true
	s.confidence = presumedConfidence
	s.comment = strings.TrimSpace("The name stands where the file states its terms, and nothing there sets it aside. " + s.comment)
	switch {
	case s.nameOnly:
		s.role = spdx.RoleFallback
	case s.vague:
		s.role = spdx.RoleGuess
		if InFamily(s.listedID(), family) {
			s.family = family
		}
	default:
		s.refer(presumedConfidence)
	}
}

// readCaveats records the sentences that forbid, limit or charge in words that
// no restriction has, and those that speak of terms which no rule knows. It runs
// last and adds to no run, so that the terms which rules know keep their ids.
func (p *passage) readCaveats() {
	k := &p.kind
	var r run
	for i := range p.sentences {
		s := &p.sentences[i]
		if s.named || !s.has(k.caveat) || s.has(k.unrelated|k.boilerplate) || p.isQuotedInTerms(s) {
			p.addCaveats(&r)
			r = run{}
			continue
		}
		p.extend(&r, s, k.caveat)
	}
	p.addCaveats(&r)
}

// isQuotedInTerms reports whether a LicenseRef that counts has the caveat of s in its text already.
func (p *passage) isQuotedInTerms(s *sentence) bool {
	t := p.termsAround(p.Token(p.firstSpan(s, p.kind.caveat).First).Start)
	return t != nil && t.role < spdx.RoleFallback
}

// termsAround returns the unlisted terms that hold byte at, or nil. A dedication is none.
func (p *passage) termsAround(at int) *statement {
	for i := range p.statements {
		t := &p.statements[i]
		if t.topic == aLicense && t.isUnlisted() && t.refKind != spdx.RefPublicDomain && t.start <= at && at < t.end {
			return t
		}
	}
	return nil
}

func (p *passage) addCaveats(r *run) {
	if r.gravest == nil {
		return
	}
	first, end := p.trim(r.first, r.end, r.coreFirst, r.coreEnd)
	at := p.Token(r.gravest.End - 1).Start
	s := statement{presumed: true, confidence: presumedConfidence, rule: r.gravest.Rule.ID, inCode: p.inString(at)}
	// Agreements put the words that they define in quotation marks.
	s.cited = p.inQuotes(at) && r.coreEnd-r.coreFirst > 2
	const comment = "These words stand where the file states its terms, and match no listed license."
	switch name := r.gravest.Rule.Value; {
	case (name == unread || name == ownership) && p.namesListed():
		return
	case name == unread:
		s.role = spdx.RoleFallback
		s.describe(spdx.RefUnlisted, p.titleOf(first, end), comment)
	case name == ownership:
		s.role = spdx.RoleFallback
		s.describe(spdx.RefProprietary, name, comment)
	case !r.ownTerms && p.hasTermsBeside():
		return // it only says that the license beside it holds
	case !r.ownTerms:
		s.role = spdx.RolePointer
		s.describe(spdx.RefPointer, termsElsewhere, comment)
	case name == proprietary:
		s.describe(spdx.RefProprietary, name, comment)
	default:
		s.describe(spdx.RefRestriction, cmp.Or(name, "Restriction: "+oneLine(p.Words(first, end))), comment)
	}
	// Words that would count only alone now count anyway, under the id that they have.
	if t := p.termsAround(at); t != nil {
		if s.role == spdx.RoleGrant {
			t.role = s.role
			t.rule = s.rule
			t.describe(s.refKind, s.name, s.comment)
		}
		return
	}
	p.add(s, first, end)
}

// withoutSpareCaveats drops each caveat that stands near terms which forbid, or
// near a changed text. Those send a reader to the passage already.
func withoutSpareCaveats(all []statement) []statement {
	isCaveat := func(s *statement) bool { return s.presumed && s.forbids() }
	isAlarm := func(s *statement) bool {
		return s.role == spdx.RoleGrant && (s.forbids() || s.refKind == spdx.RefModified)
	}
	kept := all[:0]
	alarmEnd := -longReach
	for i := range all {
		s := &all[i]
		if isCaveat(s) {
			beforeAlarm := i+1 < len(all) && isAlarm(&all[i+1]) && !isCaveat(&all[i+1]) && all[i+1].start-s.end < longReach
			if beforeAlarm || s.start-alarmEnd < longReach {
				continue
			}
		}
		if isAlarm(s) {
			alarmEnd = s.end
		}
		kept = append(kept, *s)
	}
	return kept
}

// withoutSpareDoubts keeps, of the defaults that count only if a work says nothing
// else, the first of each work that indeed has no other license or pointer.
func withoutSpareDoubts(all []statement) []statement {
	isDoubt := func(s *statement) bool { return s.presumed && s.role >= spdx.RoleFallback }
	if !slices.ContainsFunc(all, func(s statement) bool { return isDoubt(&s) }) {
		return all
	}
	speaks := map[int32]bool{}
	for i := range all {
		if s := &all[i]; !isDoubt(s) && !s.cited && !s.inCode && (s.topic == aLicense || s.topic == aPointer) {
			speaks[s.work] = true
		}
	}
	return slices.DeleteFunc(all, func(s statement) bool {
		if !isDoubt(&s) {
			return false
		}
		isSpare := speaks[s.work] || speaks[0]
		speaks[s.work] = true
		return isSpare
	})
}
