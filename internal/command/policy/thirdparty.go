// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/spdx"
)

// declarer returns the package whose declared license stays unjudged in pkg, or nil.
// A member of a workspace speaks for itself only if the root declares nothing.
func (c *checker) declarer(pkg *spdx.Package) *spdx.Package {
	if !c.LeavesOwnLicense || !isOwn(c.doc, pkg) {
		return nil
	}
	for _, own := range []*spdx.Package{c.doc.Packages[0], pkg} {
		if Stated(own.LicenseDeclared) != "" {
			return own
		}
	}
	return nil
}

// judged returns what there is to judge of a license in a package, or nil. file may be nil.
func (c *checker) judged(e *spdx.Expression, pkg *spdx.Package, file *spdx.File) *spdx.Expression {
	declarer := c.declarer(pkg)
	if declarer == nil || e == nil {
		return e
	}
	terms := expression.Terms(c.Parse(declarer.LicenseDeclared))
	rest := without(e, func(part *spdx.Expression) bool {
		return slices.ContainsFunc(terms, func(term *spdx.Expression) bool { return c.offers(part, term) || isTextOf(file, part, term) })
	})
	return c.Parse(rest.String()) // which is the same for all files, so that its faults are found once
}

// offers tells whether a license or a choice lets one do all that a declared one does. So
// in a project that declares "A OR B", a file under A alone is judged.
func (c *checker) offers(part, declared *spdx.Expression) bool {
	switch {
	case part.String() == declared.String():
		return true
	case declared.Op == spdx.Or:
		return !slices.ContainsFunc(declared.Operands, func(branch *spdx.Expression) bool { return !c.offers(part, branch) })
	case part.Op == spdx.Or:
		return slices.ContainsFunc(part.Operands, func(branch *spdx.Expression) bool { return c.offers(branch, declared) })
	}
	return part.Op == 0 && declared.Op == 0 && c.Declares(&spdx.Package{LicenseDeclared: declared.String()}, part)
}

// isTextOf says that leaf stands in a file only as the bare text of a declared license,
// which cannot say "only" or "or later".
func isTextOf(file *spdx.File, leaf, declared *spdx.Expression) bool {
	isSame := func(own *spdx.Expression) bool { return textOf(own.License) == textOf(leaf.License) }
	if file == nil || leaf.Op != 0 || !slices.ContainsFunc(declared.Leaves(), isSame) {
		return false
	}
	isText := func(f spdx.Finding) bool { return f.Method == spdx.MethodText && f.License == leaf.String() }
	isStatement := func(f spdx.Finding) bool { return f.Method != spdx.MethodText && !f.Quoted }
	return slices.ContainsFunc(file.Findings, isText) && !slices.ContainsFunc(file.Findings, isStatement)
}

// without returns what e asks beyond some licenses, or nil if they are enough.
func without(e *spdx.Expression, isTaken func(part *spdx.Expression) bool) *spdx.Expression {
	if isTaken(e) {
		return nil
	}
	if e.Op == 0 {
		return e
	}
	rest := make([]*spdx.Expression, len(e.Operands))
	for i, operand := range e.Operands {
		rest[i] = without(operand, isTaken)
	}
	if e.Op == spdx.Or && slices.Contains(rest, nil) {
		return nil
	}
	return spdx.Join(e.Op, rest...)
}

func (c *checker) ownLicenseWarnings() []string {
	hasDeclarer := func(pkg *spdx.Package) bool { return c.declarer(pkg) != nil }
	if !c.LeavesOwnLicense || slices.ContainsFunc(c.doc.Packages, hasDeclarer) {
		return nil
	}
	return []string{"--third-party has no effect, as the project declares no license; the config's [package] can give license-declared"}
}
