// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// term is one license or choice that a package's license files give for its own work.
type term struct {
	license *spdx.Expression
	// family is set if the license is only a guess at one of that family.
	family string
	// isText says that only the license's text gives it.
	isText bool
	// isOptional says that its file is not the package's one plain license file, so
	// that it may be there for a few files only.
	isOptional bool
	statements []statement
	// note says how the license was made exact, if it had to be.
	note string
}

// termsOf returns what some statements of one text come to.
func termsOf(statements []statement) []term {
	var exact texts
	for _, s := range statements {
		if s.isExact() {
			exact = append(exact, s.license.Leaves()...)
		}
	}
	var claims []claim
	byLicense := map[string]*term{}
	for _, s := range statements {
		license, isText := s.license, s.finding.Method == spdx.MethodText
		if !s.isExact() && license.Op == 0 && exact.hasFamily(familyOf(license)) {
			continue
		}
		claims = append(claims, claim{license, s.finding.Method})
		for _, part := range terms(license) {
			t := byLicense[orderless(part)]
			if t == nil {
				t = &term{license: part, isText: true}
				if byLicense[orderless(part)] = t; !s.isExact() && part.Op == 0 {
					t.family = familyOf(part)
				}
			}
			t.isText, t.statements = t.isText && isText, append(t.statements, s)
		}
	}
	all, _ := combine(claims)
	var found []term
	for _, part := range terms(all) {
		found = append(found, *byLicense[orderless(part)])
	}
	return found
}

// join joins terms with AND, and notes how each was made exact.
func (d *declaration) join(all []term) *spdx.Expression {
	for _, t := range all {
		d.notes = append(d.notes, t.note)
	}
	return joinTerms(all)
}

func joinTerms(all []term) *spdx.Expression {
	licenses := make([]*spdx.Expression, len(all))
	for i, t := range all {
		licenses[i] = t.license
	}
	return spdx.Join(spdx.And, licenses...)
}

// isBareGNU tells whether the term is a GNU text, which cannot say "only" or "or later".
func (t term) isBareGNU() bool { return t.isText && strings.HasSuffix(t.license.License, "-only") }

// withoutCoveredTexts drops the texts that are there for another term's sake: its own
// text, a later version that it allows, or the GPL 3 of which the LGPL 3 is made. The
// last two stay if the package's own files are under them.
func (d *declaration) withoutCoveredTexts(all []term) []term {
	for i := 0; i < len(all); i++ {
		t := all[i]
		at := slices.IndexFunc(all, func(other term) bool {
			return orderless(other.license) != orderless(t.license) && d.isThereFor(t, other)
		})
		if at < 0 {
			continue
		}
		for _, s := range t.statements {
			d.decide(s, true, "It is a text that "+all[at].license.String()+" needs.")
		}
		all[at].statements = append(slices.Clip(all[at].statements), t.statements...)
		all[at].isOptional = all[at].isOptional && t.isOptional
		all, i = slices.Delete(all, i, i+1), i-1
	}
	return all
}

func (d *declaration) isThereFor(t, other term) bool {
	if t.license.Op != 0 || !t.isText {
		return false
	}
	if texts(other.license.Leaves()).has(t.license) {
		return t.license.Exception == "" || other.license.Op != 0
	}
	if !textsOf(other.license).has(t.license) {
		return false
	}
	n := d.sources().under(t.license)
	return d.sources().isFew(n) && (t.isOptional || n < manyFiles)
}

// withoutMinorTerms drops the license files that are there for a few files only, in a
// package whose sources are mostly under another of its licenses.
func (d *declaration) withoutMinorTerms(all []term) []term {
	if len(all) < 2 {
		return all
	}
	s := d.sources()
	main := slices.IndexFunc(all, func(t term) bool { return s.stating >= 2*manyFiles && 2*s.under(t.license) > s.stating })
	if main < 0 {
		return all
	}
	needed := textsOf(all[main].license)
	return slices.DeleteFunc(all, func(t term) bool {
		if !t.isOptional || t.license.Op != 0 || needed.has(t.license) {
			return false
		}
		// Terms that nobody has recognised are not dropped for want of notices that name them.
		n := s.count(func(e *spdx.Expression) bool { return texts(e.Leaves()).has(t.license) })
		if !s.isFew(n) || n == 0 && isRef(t.license) {
			return false
		}
		d.setAside(t.statements, "It applies to "+s.describe(n)+".")
		d.notef("The text of %s is not declared, as it applies to %s.", textOf(t.license.License), s.describe(n))
		return true
	})
}


// texts are single licenses, compared by their texts: GPL-2.0-only is GPL-2.0-or-later.
type texts []*spdx.Expression

// textsOf returns the texts that may come with a license: those of its leaves, of the
// later versions that they allow, and the GPL 3, to which the LGPL 3 is an addition.
func textsOf(license *spdx.Expression) texts {
	var all texts
	for _, leaf := range license.Leaves() {
		all = append(append(all, leaf), LaterVersions(leaf)...)
		if textOf(leaf.License) == "LGPL-3.0" {
			all = append(all, &spdx.Expression{License: "GPL-3.0-only"})
		}
	}
	return all
}

func (t texts) has(leaf *spdx.Expression) bool {
	text := textOf(leaf.License)
	return leaf.Op == 0 && slices.ContainsFunc(t, func(other *spdx.Expression) bool { return textOf(other.License) == text })
}

func (t texts) hasFamily(family string) bool {
	return slices.ContainsFunc(t, func(leaf *spdx.Expression) bool { return license.InFamily(leaf.License, family) })
}

// holdsPartOf tells whether a statement names one of the texts, or their family if it names no more.
func (t texts) holdsPartOf(s statement) bool {
	return slices.ContainsFunc(s.license.Leaves(), func(leaf *spdx.Expression) bool {
		return t.has(leaf) || !s.isExact() && t.hasFamily(familyOf(leaf))
	})
}

// familyOf returns "BSD" for BSD-3-Clause. A LicenseRef is alone in its family.
func familyOf(e *spdx.Expression) string {
	leaf := e.Leaves()[0]
	if isRef(leaf) {
		return leaf.License
	}
	family, _, _ := strings.Cut(leaf.License, "-")
	return family
}
