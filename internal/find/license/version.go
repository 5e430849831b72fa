// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
)

// readVersion reads the version that goes with m and stands after token floor,
// and what the text says of other versions.
func (p *passage) readVersion(m *mention, floor int) {
	bounds := m.Is(p.kind.solid) && !m.Is(p.kind.filename) // what the name before it may take in
	if bounds {
		p.Mark(m.First, m.First+1, phrase.NameStart)
	}
	if found := p.Match(p.versionBefore, &m.Span); found.Rule != nil && found.First >= floor {
		agrees := m.version == "" || m.version == plainVersion(p.Token(found.Captured).Word)
		if agrees && p.readNumber(m, found.Captured, true) {
			m.First, m.versionFirst = found.First, true
			p.readOtherVersions(m, found.Captured+1)
		}
	}
	if m.version == "" {
		if found := p.Match(p.version, &m.Span); found.Rule != nil {
			p.readNumber(m, found.Captured, true)
		}
	}
	p.readOtherVersions(m, m.End)
	if found := p.Match(p.edition, &m.Span); found.Rule != nil {
		m.edition, m.End = found.Rule.Value, found.End
		p.readOtherVersions(m, m.End)
	}
	if bounds {
		p.Mark(m.First, m.First+1, phrase.NameStart)
	}
}

// readOtherVersions looks for a later-version clause, or a second version, from token i.
func (p *passage) readOtherVersions(m *mention, i int) {
	anchor := &phrase.Span{First: m.First, End: i}
	if found := p.Match(p.later, anchor); found.Rule != nil {
		m.later, m.another, m.End = true, "", max(m.End, found.End)
		return
	}
	if found := p.Match(p.secondVersion, anchor); found.Rule != nil && m.version != "" {
		if v := plainVersion(p.Token(found.Captured).Word); v != m.version && m.family.versions[v] != "" {
			m.another, m.End = v, max(m.End, found.End)
		}
	}
}

// sharesVersion reports whether m is the first of two short names before one version.
func (p *passage) sharesVersion(m, next *mention) bool {
	isBare := m.version == "" && m.End == m.First+1
	related := m.family.gnu && next.family.gnu && m.family.versions[next.version] != ""
	return isBare && related && slices.ContainsFunc([]int{1, 2, 3}, func(n int) bool {
		t := p.Token(next.First + n)
		return next.First+n < next.End && t.In(p.word.announce) && !t.Has(phrase.Single)
	})
}

// isRestated reports whether next repeats m to give its version: "; version 2 of the same name".
func (p *passage) isRestated(m, next *mention) bool {
	_, end := p.Sentence(m.First)
	return m.version == "" && next.family == m.family && next.versionFirst && next.First < min(end, m.End+16)
}

// readNumber takes token i as the version of m if it can be one. A number that
// is no version of the family is taken only if the text calls it a version.
func (p *passage) readNumber(m *mention, i int, announced bool) bool {
	t := p.Token(i)
	word := t.Word
	if n := slices.Index(p.list.numerals, word); n >= 0 && announced {
		word = strconv.Itoa(n + 1)
	}
	dotted := strings.Contains(word, ".")
	isYear := len(word) > 3 && !dotted
	if word == "" || !isDigit(word[0]) || m.family.versions == nil || isYear {
		return false
	}
	version, end := m.family.spelled(word), i+1
	if next := p.Token(end); p.touches(end) && next.Has(phrase.Single) {
		version, end = version+next.Word, end+1
	}
	atLeast := strings.Contains(p.Slice(p.Token(i-2).Start, t.Start), ">=")
	if !announced {
		belongs := m.Is(p.kind.distinct|p.kind.titled) && dotted && !t.Has(phrase.NewLine|phrase.Comma|phrase.Opening)
		if m.family.versions[version] == "" && !belongs || !atLeast && !dotted && p.isItemNumber(i, end) {
			return false
		}
	}
	m.version, m.End = version, max(m.End, end)
	m.later = m.later || atLeast || p.isPlus(end)
	return true
}

// isPlus reports whether a "+" before token i means later versions, and joins no exception to the name.
func (p *passage) isPlus(i int) bool {
	between := p.Before(i)
	return strings.HasPrefix(between, "+") && (between != "+" || !p.Token(i).Has(phrase.Upper))
}

// isItemNumber reports whether the tokens from i up to end stand like the number of a list's item.
func (p *passage) isItemNumber(i, end int) bool {
	const apart = phrase.Closing | phrase.Opening | phrase.Quote | phrase.Comma | phrase.Colon | phrase.Semicolon
	t := p.Token(i)
	return t.Has(apart) || t.Has(phrase.NewLine) && p.Token(end).Has(phrase.Stop|phrase.Closing)
}

// plainVersion makes 2, 2.0 and 2.0.0 equal.
func plainVersion(v string) string {
	v = strings.TrimSuffix(v, ".00")
	for strings.HasSuffix(v, ".0") {
		v = v[:len(v)-2]
	}
	return v
}
