// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// addSharedTerms adds the licenses that were set aside, if the package's own sources
// turn out to be under them. For a license file of its own, many must be. For a
// third party's terms within a file, or a license that a file holds in changed
// words, most must be.
func (d *declaration) addSharedTerms(all []term, ownFiles, parts []statement) []term {
	if len(all) > mostWeighed {
		return all
	}
	for _, t := range all {
		parts = append(parts, t.statements...)
	}
	declared := textsOf(joinTerms(all))
	candidates := slices.Concat(ownFiles, parts)
	for i, s := range candidates[:min(len(candidates), mostWeighed)] {
		if s.finding.Method == spdx.MethodModified && s.finding.Nearest != "" {
			s.license, s.finding.Method = d.Parse(s.finding.Nearest), spdx.MethodText
		}
		isDeclared := declared.has(s.license) || d.isDedication(s.license) && slices.ContainsFunc(declared, d.isDedication)
		if s.license.Op != 0 || !s.isExact() || isDeclared {
			continue
		}
		sources := d.sources()
		if n := sources.under(s.license); n > 1 && sources.isMost(n) || i < len(ownFiles) && sources.isMany(n) {
			all, declared = append(all, termsOf([]statement{s})...), append(declared, s.license)
			d.decide(s, true, "It applies to "+sources.describe(n)+".")
			d.notef("%s is declared, as it applies to %s.", s.license, sources.describe(n))
		}
	}
	return all
}

// withoutFalseChoices tests each choice in a license file against a package's many
// sources, where few of them offer it. If they are divided between its branches, each
// branch is some part's, and all apply. If most are under another of the package's
// licenses, the choice is only that of a few files.
func (d *declaration) withoutFalseChoices(all []term) []term {
	if len(all) > mostWeighed {
		return all
	}
	var kept []term
	for _, t := range all {
		if t.license.Op != spdx.Or || !d.sources().seldomOffer(t.license) {
			kept = append(kept, t)
			continue
		}
		isOthers := func(other term) bool {
			return other.license.Op == 0 && !texts(t.license.Leaves()).has(other.license) && d.sources().isMost(d.sources().under(other.license))
		}
		switch branches := d.branchesInUse(t); {
		case len(branches) > 1:
			kept = append(kept, branches...)
			d.notef("%s is not a choice for the whole package, as its sources are divided between those licenses.", t.license)
		case len(branches) == 0 && slices.ContainsFunc(all, isOthers):
			d.setAside(t.statements, "Few source files offer this choice, and most are under another license.")
		default:
			kept = append(kept, t)
		}
	}
	return kept
}

// seldomOffer tells whether many files state a license, and few of them a choice with a branch of this one.
func (s *sources) seldomOffer(choice *spdx.Expression) bool {
	branches := texts(choice.Leaves())
	return s.stating >= 2*manyFiles && s.isFew(s.count(func(e *spdx.Expression) bool {
		return e.Op == spdx.Or && slices.ContainsFunc(e.Leaves(), branches.has)
	}))
}

// branchesInUse returns the branches of a choice that more than a few sources are
// under, without a word of the other branches.
func (d *declaration) branchesInUse(choice term) []term {
	var branches []term
	s, leaves := d.sources(), texts(choice.license.Leaves())
	for _, branch := range choice.license.Operands {
		if branch.Op != 0 {
			continue
		}
		t, isBranch := term{license: branch, statements: choice.statements}, texts{branch}.has
		// Prose often names a license without its version.
		if s.under(branch) == 0 {
			t.family = familyOf(branch)
			isBranch = func(leaf *spdx.Expression) bool { return texts{leaf}.hasFamily(t.family) }
		}
		isOther := func(leaf *spdx.Expression) bool { return leaves.has(leaf) && !isBranch(leaf) }
		n := 0
		for _, v := range s.whole {
			if own := v.license.Leaves(); slices.ContainsFunc(own, isBranch) && !slices.ContainsFunc(own, isOther) {
				n += v.files
			}
		}
		if !s.isFew(n) {
			branches = append(branches, t)
		}
	}
	return branches
}
