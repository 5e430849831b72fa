// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxTitleWords bounds the name of an unlisted license.
const maxTitleWords = 7

// publicDomain is the group of listed licenses that a dedication can mean.
const publicDomain = "public-domain"

// findUnlisted adds the names of licenses that are not on the list to
// p.mentions, so that the same rules grant them and offer them.
func (p *passage) findUnlisted() {
	listed := len(p.mentions)
	add := func(first, end int, rule *phrase.Rule) {
		m := mention{Span: phrase.Span{First: first, End: end, Kinds: p.kind.unlisted, Rule: rule}}
		p.Mark(first, end, phrase.InName)
		p.mentions = append(p.mentions, m)
	}
	for i := range listed {
		if found := p.Match(p.unknownTerm, &p.mentions[i].Span); found.Rule != nil {
			add(p.mentions[i].End+1, found.End, nil)
		}
	}
	for i := range p.Len() {
		t := p.Token(i)
		endsName := t.In(p.word.titleWord) || t.In(p.word.unlistedEnd) && t.Has(phrase.Capital)
		if endsName && !t.Has(phrase.Identifier) {
			if first := p.titleBefore(i); first < i {
				add(first, i+1, nil)
			}
		}
	}
	p.Find(p.kind.option)
	for c := range p.Spans(0, p.Len(), p.kind.option) {
		if !p.Token(c.First).Has(phrase.InName) {
			add(c.First, c.End, c.Rule)
		}
	}
	for i := listed; i < len(p.mentions); i++ {
		p.mentions[i].number = p.Add(p.mentions[i].Span)
	}
	if len(p.mentions) > listed {
		slices.SortStableFunc(p.mentions, func(a, b mention) int { return a.First - b.First })
	}
}

// titleBefore returns the first token of the name that ends with the word
// "license" at token last. It returns last if there is no name, or a listed one.
func (p *passage) titleBefore(last int) int {
	const apart = phrase.NewSentence | phrase.Comma | phrase.Colon | phrase.Semicolon | phrase.Slash | phrase.Angle | phrase.Dash
	first, proper := last, false
	for !p.Token(first).Has(apart) && !p.followsCode(first) && !p.Token(first-1).In(p.word.unlistedBound) {
		first--
		t := p.Token(first)
		if last-first >= maxTitleWords || t.Has(phrase.Identifier) || p.isSolidName(first) {
			return last
		}
		proper = proper || t.Has(phrase.Capital) && !t.In(p.word.generic)
	}
	if !proper || p.isSolidName(last) {
		return last
	}
	return first
}

// followsCode reports whether several signs and no space stand before token i,
// as between the words of a program or of markup.
func (p *passage) followsCode(i int) bool {
	return !p.Token(i).Has(phrase.Spaced) && utf8.RuneCountInString(p.Before(i)) > 1
}

// isSolidName reports whether token i is part of a listed name that can mean nothing else.
func (p *passage) isSolidName(i int) bool {
	if p.Token(i).Has(phrase.InName) {
		for s := range p.Spans(i-phrase.MaxSentence/2, i+1, p.kind.solid|p.kind.unlisted) {
			if i < s.End {
				return true
			}
		}
	}
	return false
}

func (p *passage) unlistedStatement(m *mention) statement {
	s := namedOnly(p.Words(m.First, m.End))
	if m.Rule == nil {
		return s
	}
	s.name = m.Rule.Value
	if m.Rule.ID == "option."+publicDomain {
		s.dedicate()
	} else {
		s.refKind = spdx.RefProprietary
	}
	return s
}

// namedOnly returns the statement for the name of a license that is not listed.
func namedOnly(name string) statement {
	s := statement{nameOnly: true, confidence: 60}
	s.describe(spdx.RefUnlisted, cmp.Or(oneLine(name), "Unlisted license"), "The license that is named is not on the SPDX list.")
	return s
}

func (s *statement) dedicate() {
	s.describe(spdx.RefPublicDomain, "Public domain", "A dedication to the public domain, for which the SPDX list has no id.")
	s.family, s.nameOnly = publicDomain, false
}
