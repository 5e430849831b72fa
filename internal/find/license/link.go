// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// readLinks records the addresses of licenses.
func (p *passage) readLinks() {
	var scratch passage
	var found []statement
	for _, l := range p.Links {
		s, ok := p.readLink(l, &scratch)
		if !ok {
			continue
		}
		s.start, s.end, s.cited = l.Start, l.End, p.inTicks(l.Start) && p.At(l.End) != '>'
		if found = append(found, s); len(found) > maxListed {
			return
		}
	}
	for _, s := range found {
		p.addAt(s)
	}
}

func (p *passage) readLink(l phrase.Link, scratch *passage) (statement, bool) {
	address := p.Slice(l.Start, l.End)
	if s, known := scratch.lookupAddress(address); known {
		s.method = spdx.MethodURL
		s.refer(85)
		if s.license == nil {
			s.name = oneLine(address)
		}
		return s, !p.isPlaceOfGrant(l, &s)
	}
	s := statement{role: spdx.RolePointer, link: true, confidence: 40}
	s.describe(spdx.RefPointer, oneLine("Terms at "+address), "The terms are at an address that is not known, and were not read.")
	s.open = !slices.ContainsFunc(p.statements, isLicense) && p.Len() > 0
	if rule := p.ruleForLink(l); rule != nil {
		s.rule = rule.ID
		return s, true
	}
	const fewWords = 7
	s.alone = true
	isLegal := isLegalAddress(plainAddress(address)) || p.Holds(l.Next, l.Next+2, p.word.titleWord)
	return s, p.Len() < fewWords && strings.Contains(address, "://") && isLegal
}

func anchorOf(l phrase.Link) *phrase.Span { return &phrase.Span{First: l.Next, End: l.Next} }

// isPlaceOfGrant reports whether l, which is known as the license s, is a
// project's page that is given as the place of another license.
func (p *passage) isPlaceOfGrant(l phrase.Link, s *statement) bool {
	agrees := func(t statement) bool { return t.topic == aLicense && kin(t.listedID()) == kin(s.listedID()) }
	return p.isProjectPage(l) && !slices.ContainsFunc(p.statements, agrees) && p.fits(p.ownAddress, anchorOf(l))
}

func (p *passage) isProjectPage(l phrase.Link) bool {
	return slices.Contains(p.list.projectPages, path.Base(plainAddress(p.Slice(l.Start, l.End))))
}

// ruleForLink returns the rule by which l is given as the place of the text's license, or nil.
func (p *passage) ruleForLink(l phrase.Link) *phrase.Rule {
	if p.At(l.Start-2) == ']' { // a link of Markdown, whose words say what it is
		return nil
	}
	rule := p.Match(p.address, anchorOf(l)).Rule
	if rule == nil && isLegalAddress(plainAddress(p.Slice(l.Start, l.End))) {
		rule = p.Match(p.legalAddress, anchorOf(l)).Rule
	}
	if rule == nil && p.isProjectPage(l) {
		rule = p.Match(p.projectAddress, anchorOf(l)).Rule
	}
	return rule
}

// hasLegalLink reports whether s gives an address as the place of the license.
func (p *passage) hasLegalLink(s *sentence) bool {
	n, _ := slices.BinarySearchFunc(p.Links, s.first+1, func(l phrase.Link, next int) int { return l.Next - next })
	for ; n < len(p.Links) && p.Links[n].Next <= s.end; n++ {
		if p.ruleForLink(p.Links[n]) != nil {
			return true
		}
	}
	return false
}
