// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/expression"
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
	exact := newTextSet(nil)
	for _, s := range statements {
		if s.isExact() {
			exact.add(s.license.Leaves()...)
		}
	}
	var claims []claim
	byLicense := map[string]*term{}
	for _, s := range statements {
		license, isText := s.license, s.finding.Method == spdx.MethodText
		if !s.isExact() && license.Op == 0 && exact.listed.hasFamily(familyOf(license)) {
			continue
		}
		claims = append(claims, claim{license, s.finding.Method, 0})
		for _, part := range expression.Terms(license) {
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
	for _, part := range expression.Terms(all) {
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
		// Notices name a changed text by the license that it was.
		known := cmp.Or(d.Parse(t.statements[0].finding.Nearest), t.license)
		n := s.count(func(e *spdx.Expression) bool { return texts(e.Leaves()).has(t.license) || texts(e.Leaves()).has(known) })
		// Terms that nobody has recognised are not dropped for want of notices that name them.
		if !s.isFew(n) || n == 0 && isRef(known) {
			return false
		}
		d.setAside(t.statements, "It applies to "+s.describe(n)+".")
		d.notef("The text of %s is not declared, as it applies to %s.", textOf(t.license.License), s.describe(n))
		return true
	})
}
