// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// A mention is a license's name in a text, with its version. Whether the text
// grants the license is decided later.
type mention struct {
	phrase.Span
	family  *family // nil if the license is not listed
	number  int     // of its span in the text
	version string
	another string // the 3 of "version 2 or 3"
	edition string // a further part of its id
	later   bool
	// versionFirst says that the version stands before the name, or before its repetition.
	versionFirst bool

	verdict     verdict
	rule        *phrase.Rule // that gave the verdict
	alternative bool         // it is offered in place of the license before
}

// findMentions sets p.mentions, and adds their spans to the text.
func (p *passage) findMentions() {
	p.mentions = p.mentions[:0]
	index := names()
	for i := 0; i < p.Len(); i++ {
		m, ok := p.mentionAt(index, i)
		if !ok {
			continue
		}
		if last := len(p.mentions) - 1; last < 0 || !p.absorb(&p.mentions[last], &m) {
			p.mentions = append(p.mentions, m)
		}
		i = m.End - 1
	}
	// From the last, because a version before a name is not the previous name's.
	for i := len(p.mentions) - 1; i >= 0; i-- {
		p.complete(i)
	}
	for i := range p.mentions {
		m := &p.mentions[i]
		m.number = p.Add(m.Span)
		p.Mark(m.First, m.End, phrase.InName)
	}
}

// touches reports whether token i is written in one word with the one before.
func (p *passage) touches(i int) bool {
	return i > 0 && p.Token(i).Start == p.Token(i-1).End && !p.Token(i).Has(phrase.Spaced)
}

// mentionAt returns the name that begins at token i.
func (p *passage) mentionAt(index *nameIndex, i int) (m mention, ok bool) {
	t, k := p.Token(i), &p.kind
	n, end, version := index.longest(p, i)
	if n == nil || t.Has(phrase.Identifier) || t.In(p.word.article) && t.Has(phrase.Single) || p.touches(i) {
		return m, false
	}
	if p.Token(end-1).Has(phrase.Identifier) || end == i+1 && n.family.distinct {
		return m, false
	}
	m = mention{Span: phrase.Span{First: i, End: end, Kinds: k.name}, version: n.version}
	m.setFamily(n.family)
	m.set(k.distinct, n.distinct)
	if version != "" && m.version == "" {
		m.version = n.family.spelled(version)
	}
	p.readSuffix(&m)
	m.set(k.plain, n.exact && n.family.exact)
	m.set(k.acronym, end == i+1 && m.family.versions[m.version] != "" && !m.family.exact && p.isAcronym(i))
	return m, !p.touches(m.End) && !p.fits(p.notAName, &m.Span)
}

// isAcronym reports whether token i is written like the short name of a
// license. Two letters may be any product's, unless a version is joined to them.
func (p *passage) isAcronym(i int) bool {
	t := p.Token(i)
	return p.Slice(t.End-1, t.End) == "L" && (len(t.Word) > 2 || !p.Token(i+1).Has(phrase.Spaced))
}

func (m *mention) setFamily(f *family) { m.family, m.Labels = f, [2]string{f.stem, kin(f.stem)} }

func (m *mention) set(k phrase.Kinds, on bool) {
	if m.Kinds &^= k; on {
		m.Kinds |= k
	}
}

// derive sets the kinds of m that follow from the others.
func (p *passage) derive(m *mention) {
	k := &p.kind
	m.set(k.gnu, m.family.gnu)
	m.set(k.versioned, m.version != "")
	m.set(k.plain, m.Is(k.plain) && m.version == "")
	m.set(k.solid, m.Is(k.distinct|k.id|k.acronym) || m.Is(k.titled) && !m.Is(k.plain))
}

// addKinds gives m the kind that each fitting rule has as its value.
func (p *passage) addKinds(m *mention, rules []*phrase.Rule) {
	for i, r := range rules {
		if p.fits(rules[i:i+1], &m.Span) {
			for name := range strings.FieldsSeq(r.Value) {
				m.Kinds |= p.book.Kind(name)
			}
		}
	}
}

// complete reads the form and the version of mention i. Those after it are complete.
func (p *passage) complete(i int) {
	m, k := &p.mentions[i], &p.kind
	p.addKinds(m, p.forms)
	var next *mention
	if i+1 < len(p.mentions) && p.coordinated(m, &p.mentions[i+1]) {
		next = &p.mentions[i+1]
	}
	if next != nil && next.Is(k.solid) && p.Token(m.First).Has(phrase.Capital) && !m.Is(k.distinct) {
		m.Kinds |= k.titled // the first of two names that share the word "licenses"
	}
	p.derive(m)
	floor := 0
	if i > 0 {
		floor = p.mentions[i-1].End
	}
	if m.Is(k.solid | k.versioned) {
		p.readVersion(m, floor)
	}
	if next != nil && p.sharesVersion(m, next) {
		m.version, m.later = next.version, next.later
	} else if i+1 < len(p.mentions) && p.isRestated(m, &p.mentions[i+1]) {
		next = &p.mentions[i+1]
		m.version, m.later, m.another, m.versionFirst = next.version, next.later, next.another, true
	}
	p.derive(m)
}

// readSuffix takes in the words that directly follow a name: "-style license, v2+".
func (p *passage) readSuffix(m *mention) {
	k, w := &p.kind, &p.word
	m.set(k.titled, p.Holds(m.First, m.End, w.titleWord))
	announced := false
	for i := m.End; i < m.End+4 && !p.Token(i).Has(phrase.NewSentence); i++ {
		switch t := p.Token(i); {
		case t.In(w.title) || t.In(w.agreement):
			if p.standsApart(m, i) {
				return
			}
			m.Kinds, m.End = m.Kinds|k.titled, i+1
		case t.In(w.style):
			m.Kinds |= k.styled
		case t.In(w.edition):
			m.End = i + 1
		case t.In(w.descriptive):
		case t.In(w.announce):
			if p.At(t.Start-1) == '@' {
				return
			}
			announced = true
		default:
			if m.version != "" || !p.readNumber(m, i, announced) {
				return
			}
			hyphenated := p.Before(i) == "-" && strings.Contains(t.Word, ".")
			m.set(k.id, !announced && hyphenated && p.Token(m.First).Has(phrase.Capital))
			i = m.End - 1
		}
	}
}

// standsApart reports whether the word such as "license" at token i is not part of m.
func (p *passage) standsApart(m *mention, i int) bool {
	switch t, titled := p.Token(i), m.Is(p.kind.titled); {
	case t.Has(phrase.Comma | phrase.Colon | phrase.Angle | phrase.Opening | phrase.Slash):
		return true
	case t.Has(phrase.NewLine) && p.Token(i+1).Has(phrase.Colon):
		return true
	case t.In(p.word.agreement):
		return !titled && !t.Has(phrase.Capital)
	default:
		return titled && t.In(p.word.titleWord) && t.Has(phrase.Closing|phrase.NewLine)
	}
}

// absorb merges m into the mention before it if it only says the same again,
// as a short name in brackets does.
func (p *passage) absorb(into, m *mention) bool {
	gap, t := m.First-into.End, p.Token(m.First)
	if gap < 0 || gap > 2 || t.Has(phrase.NewSentence) {
		return false
	}
	for i := into.End; i < m.First; i++ {
		if !p.Token(i).In(p.word.again) {
			return false
		}
	}
	if into.family != m.family {
		related := gap == 0 && into.Labels[1] == m.Labels[1] && !t.Has(phrase.Comma|phrase.Slash|phrase.Ampersand)
		if !related || !into.family.guess && !m.family.guess {
			return false
		}
		if into.family.guess { // the second says which of the family is meant
			into.setFamily(m.family)
			into.version = m.version
		}
	}
	if into.version != "" && m.version != "" && into.version != m.version {
		return false
	}
	if into.family == m.family {
		into.Kinds |= m.Kinds & p.kind.distinct
	}
	into.End, into.Kinds, into.later = m.End, into.Kinds|m.Kinds&p.kind.titled, into.later || m.later
	if into.version == "" {
		into.version = m.version
	}
	return true
}

// coordinated reports whether only "and", "or" or a sign like them parts a and b.
func (p *passage) coordinated(a, b *mention) bool {
	joined := p.Token(b.First).Has(phrase.Comma | phrase.Slash | phrase.Ampersand)
	for i := a.End; i <= b.First; i++ {
		switch t := p.Token(i); {
		case t.Has(phrase.NewSentence):
			return false
		case i == b.First:
		case t.In(p.word.and) || t.In(p.word.or):
			joined = true
		case !t.In(p.word.article):
			return false
		}
	}
	return joined
}

// statementOf returns what m says if it is granted. Its place is not set.
func (p *passage) statementOf(m *mention) statement {
	if m.family == nil {
		return p.unlistedStatement(m)
	}
	s := m.family.statement(m)
	s.styled = m.Is(p.kind.styled)
	switch {
	case s.license == nil:
		s.refKind, s.name = spdx.RefUnlisted, oneLine(p.Words(m.First, m.End))
	case m.Is(p.kind.altered):
		s.nearest, s.license, s.vague, s.confidence = s.listedID(), nil, false, 70
		s.describe(spdx.RefModified, "Modified "+s.nearest, "The text speaks of a changed form of "+s.nearest+".")
	case s.styled && !m.family.guess:
		s.open, s.vague, s.comment = true, true, "The text speaks of a license in the style of this one."
		s.refer(60)
		return s
	}
	if s.vague {
		s.role, s.family = spdx.RoleGuess, familyOf(s.listedID(), true)
	} else if s.license != nil && m.family.gnu {
		s.family = s.license.License // a tag may add an exception or an edition
	}
	return s
}
