// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxPause is the number of ordinary words that ends a run of legal wording.
const maxPause = 25

// A run is sentences of legal wording that name no license.
type run struct {
	first, end         int
	coreFirst, coreEnd int // from its first legal phrase to its last
	kinds              phrase.Kinds
	legal              phrase.Tally
	gravest            *phrase.Span // the phrase that says most about it
	ownTerms           bool         // a sentence permits or forbids on its own account
	borrowed           bool         // it says that some other work is in the public domain
	afterName          bool         // it follows a notice, of which it may be the rest
}

func (r *run) has(k phrase.Kinds) bool { return r.kinds&k != 0 }

// readWording records legal wording that names no license: each run of
// sentences that permit, restrict, dedicate or disclaim.
func (p *passage) readWording() {
	k := &p.kind
	legal := k.operative | k.dedication | k.disclaimer | k.legal | k.terms
	var r run
	for i := range p.sentences {
		s := &p.sentences[i]
		if s.named || r.end > 0 && s.first-r.end > maxPause {
			p.addRun(&r)
			r = run{afterName: s.named}
		}
		isBoilerplate := s.has(k.boilerplate) && !s.has(k.operative|k.disclaimer)
		if s.named {
			p.addBesideName(s)
		} else if s.has(legal) && !isBoilerplate {
			p.extend(&r, s, legal)
		}
	}
	p.addRun(&r)
}

// addBesideName records a dedication or a proviso in a sentence that also names
// a license, with whatever else that sentence forbids.
func (p *passage) addBesideName(s *sentence) {
	k := &p.kind
	for _, kind := range []phrase.Kinds{k.dedication, k.proviso} {
		if !s.has(kind) || kind == k.dedication && s.has(k.hedge|k.implied|k.borrowing) {
			continue
		}
		var r run
		p.extend(&r, s, kind|k.operative&^k.permission)
		r.kinds = r.kinds&^k.disclaimer | kind
		p.addRun(&r)
	}
}

// extend adds the phrases of s that have one of the given kinds to a run.
func (p *passage) extend(r *run, s *sentence, kinds phrase.Kinds) {
	k := &p.kind
	if r.end == 0 {
		r.first, r.coreFirst = s.first, s.end
	}
	r.end, r.kinds = s.end, r.kinds|s.kinds&(k.subject|k.self|k.unrelated)
	for c := range p.Spans(s.first, s.end, kinds) {
		r.coreFirst, r.coreEnd = min(r.coreFirst, c.First), max(r.coreEnd, c.End)
		switch {
		case c.Is(k.legal):
			r.legal.Add(c)
		case c.Is(k.dedication) && p.KindsIn(s.first, c.First)&k.borrowing != 0:
			r.borrowed = true
		case c.Is(k.terms), s.has(k.boilerplate) && c.Is(k.permission|k.restriction):
			r.kinds |= k.disclaimer // the rest of a notice, unless there is none
		default:
			r.kinds |= c.Kinds
			defers := s.has(k.pointer|k.deferral) && c.Rule.Value == ""
			isDoubt := c.Rule.Value == unread || c.Rule.Value == ownership
			r.ownTerms = r.ownTerms || (c.Is(k.operative|k.caveat) && !defers && !isDoubt)
		}
		if r.gravest == nil || p.gravity(c) > p.gravity(r.gravest) {
			r.gravest = c
		}
	}
}

// gravity orders the phrases of a run by what an auditor must know first.
func (p *passage) gravity(c *phrase.Span) int {
	k := &p.kind
	n := 2 * slices.IndexFunc([]phrase.Kinds{
		k.legal, k.terms, k.disclaimer, k.permission, k.dedication, k.restriction | k.proviso | k.caveat,
	}, c.Is)
	switch {
	case c.Rule.Value == "":
	case c.Rule.Value == unread || c.Rule.Value == ownership:
		n--
	case c.Rule.Value == proprietary:
		n += 2
	case c.Is(k.permission): // for some uses only, so more than a dedication
		n += 3
	default:
		n++
	}
	return n
}

// statesTerms reports whether a run permits or forbids something about a work.
func (p *passage) statesTerms(r *run) bool {
	k := &p.kind
	const short = 12
	restricts := r.has(k.restriction) && (r.has(k.subject) || r.end-r.first < short)
	permits := r.has(k.permission) && (r.has(k.subject|k.disclaimer) || len(r.legal) > 0)
	return restricts || permits || r.has(k.proviso)
}

func (p *passage) addRun(r *run) {
	k, legal := &p.kind, len(r.legal)
	if r.gravest == nil || r.has(k.unrelated) && legal < 6 {
		return
	}
	first, end := p.trim(r.first, r.end, r.coreFirst, r.coreEnd)
	at := p.Token(r.gravest.End - 1).Start
	s := statement{confidence: 70, rule: r.gravest.Rule.ID, cited: p.inQuotes(at), inCode: p.inString(at)}
	switch terms := p.statesTerms(r); {
	case r.gravest.Is(k.dedication) && r.has(k.dedication):
		s.dedicate()
	case r.has(k.dedication): // a dedication with a condition is none
		p.describeTerms(&s, r, first, end)
	case terms && !r.ownTerms && p.hasTermsBeside():
		s.role, s.confidence = spdx.RolePointer, 50
		s.describe(spdx.RefPointer, termsElsewhere, "These words allow only what a license says that stands elsewhere.")
	case terms && p.explainsLicense(r):
		return
	case terms:
		p.describeTerms(&s, r, first, end)
	case r.borrowed:
		s.dedicate()
		s.role, s.confidence, s.comment = spdx.RoleHint, 50, "A work that this one draws on is said to be in the public domain."
	case legal >= 3:
		s.confidence = 50
		s.describe(spdx.RefUnlisted, p.titleOf(first, end), "This reads like license terms, and matches no listed license.")
		if r.afterName || legal < 6 || r.has(k.disclaimer) && legal < 10 {
			s.role = spdx.RoleFallback
		}
	case r.has(k.disclaimer):
		s.role, s.confidence = spdx.RoleFallback, 40
		s.describe(spdx.RefDisclaimer, "Disclaimer", "Legal wording, with no license beside it.")
		if r.gravest.Is(k.terms) {
			s.refKind, s.name = spdx.RefUnlisted, p.titleOf(first, end)
		} else if r.gravest.Is(k.operative) {
			s.refKind, s.name = spdx.RefPointer, termsElsewhere
		}
	default:
		return
	}
	if s.role >= spdx.RoleFallback && r.afterName {
		return // the rest of that notice
	}
	s.slight = !p.stating && p.isSlight(r, &s)
	s.open = s.role == spdx.RoleGrant || !r.afterName && len(p.statements) == 0
	p.add(s, first, end)
}

// isSlight reports whether the run that gives s is too little to count outside
// the places where a file states its terms.
func (p *passage) isSlight(r *run, s *statement) bool {
	const ofWholeTerms = 3
	switch {
	case s.refKind == spdx.RefPublicDomain:
		return false
	case s.role >= spdx.RoleFallback:
		return true
	case s.forbids() && r.gravest.Rule.Value != "":
		return s.cited
	}
	return !r.has(p.kind.self|p.kind.proviso) && len(r.legal) < ofWholeTerms
}

// explainsLicense reports whether a run only says in plain words what the
// permissive license that was just granted allows.
func (p *passage) explainsLicense(r *run) bool {
	k := &p.kind
	if !r.afterName || r.has(k.restriction|k.proviso) || r.gravest.Rule.Value != "" || p.Holds(r.first, r.end, p.word.condition) {
		return false
	}
	const longest = 40
	start := p.Token(r.first).Start
	isBinding := func(s statement) bool {
		return s.topic == aLicense && s.start < start && start-s.end < shortReach && (s.isUnlisted() || Binds(s.listedID()))
	}
	return r.end-r.first < longest && !slices.ContainsFunc(p.statements, isOffer) && !slices.ContainsFunc(p.statements, isBinding)
}

// hasTermsBeside reports whether the passage names a license or points to one.
func (p *passage) hasTermsBeside() bool {
	return slices.ContainsFunc(p.statements, func(s statement) bool {
		return s.topic == aPointer || s.topic == aLicense && (!s.isUnlisted() || s.nameOnly)
	})
}

func (p *passage) describeTerms(s *statement, r *run, first, end int) {
	const comment = "These terms match no listed license."
	switch k, c := &p.kind, r.gravest; {
	case c.Rule.Value == proprietary:
		s.describe(spdx.RefProprietary, c.Rule.Value, comment)
	case c.Is(k.restriction|k.proviso) && (c.Rule.Value != "" || !r.has(k.permission)):
		s.describe(spdx.RefRestriction, cmp.Or(c.Rule.Value, "Restriction: "+oneLine(p.Words(c.First, end))), comment)
	default:
		s.describe(spdx.RefUnlisted, p.titleOf(first, end), comment)
	}
}

// titleOf returns the name that the terms from first up to end give
// themselves near their start, or else their first words.
func (p *passage) titleOf(first, end int) string {
	const before, within = 12, 24
	for c := range p.Spans(first-before, min(first+within, end), p.kind.unlisted) {
		if c.Rule == nil && p.Token(c.First).Has(phrase.Capital) && p.Token(c.End-1).Has(phrase.Capital) {
			return oneLine(p.Words(c.First, c.End))
		}
	}
	return oneLine("Unlisted terms: " + p.Words(first, min(end, first+within)))
}
