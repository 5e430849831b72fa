// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/spdx"
)

// chooser takes a branch of each choice of licenses in one package.
type chooser struct {
	// concluded are the licenses that a person has concluded for the package.
	concluded []string
	// preferred are those that are taken in any package, the best first.
	preferred []string
}

func newChooser(p *spdx.Package, preferred []string) chooser {
	c := chooser{preferred: preferred}
	if strings.Contains(p.LicenseComments, conclude.ByPerson) {
		for _, leaf := range parse(p.LicenseConcluded).Leaves() {
			c.concluded = append(c.concluded, leaf.License)
		}
	}
	return c
}

// choose returns an expression without the branches that are not taken. A choice
// that nothing decides stays whole.
func (c chooser) choose(e *spdx.Expression) *spdx.Expression {
	if e == nil || e.Op == 0 {
		return e
	}
	var operands []*spdx.Expression
	for _, operand := range e.Operands {
		operands = append(operands, c.choose(operand))
	}
	if e.Op == spdx.Or {
		operands = c.mostPreferred(c.onlyConcluded(operands))
	}
	return spdx.Join(e.Op, operands...)
}

func (c chooser) onlyConcluded(branches []*spdx.Expression) []*spdx.Expression {
	isLeftOut := func(branch *spdx.Expression) bool { return rank(branch, c.concluded) == len(c.concluded) }
	if taken := slices.DeleteFunc(slices.Clone(branches), isLeftOut); len(taken) > 0 {
		return taken
	}
	return branches
}

func (c chooser) mostPreferred(branches []*spdx.Expression) []*spdx.Expression {
	best := slices.MinFunc(branches, func(a, b *spdx.Expression) int { return rank(a, c.preferred) - rank(b, c.preferred) })
	if rank(best, c.preferred) == len(c.preferred) {
		return branches
	}
	return []*spdx.Expression{best}
}

// rank returns the last place in a list of any of a branch's licenses, or the
// list's length if one is not in it.
func rank(branch *spdx.Expression, list []string) int {
	last := 0
	for _, leaf := range branch.Leaves() {
		at := slices.IndexFunc(list, func(id string) bool { return strings.EqualFold(sameText(id), sameText(leaf.License)) })
		if at < 0 {
			return len(list)
		}
		last = max(last, at)
	}
	return last
}

// textsNotTaken returns, by [sameText], the texts that only those branches of a
// package's choices need which are not taken.
func (c chooser) textsNotTaken(parts []part) map[string]bool {
	notTaken := map[string]bool{}
	seen := map[string]bool{}
	var needed []string
	for _, part := range parts {
		if seen[part.license] {
			continue
		}
		seen[part.license] = true
		for _, id := range textIDs(part.license) {
			notTaken[sameText(id)] = true
		}
		needed = append(needed, textIDs(c.choose(parse(part.license)).String())...)
	}
	for _, id := range needed {
		delete(notTaken, sameText(id))
		if sameText(id) == "LGPL-3.0" { // which only adds to the GPL's text
			delete(notTaken, "GPL-3.0")
		}
	}
	return notTaken
}
