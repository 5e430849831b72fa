// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// resolve puts the license that a file points to in the place of what only stood for
// it. A guess at another family stays, so that "GPL, see COPYING" never becomes MIT.
func (l *Licenses) resolve(e *draft.File, license *spdx.Expression, reason string) {
	findings := slices.DeleteFunc(l.withExactGuesses(e.Out.Findings, license), func(f spdx.Finding) bool {
		isStyle := f.Role >= spdx.RoleGuess && slices.Contains(anyPermissive, f.Family)
		isOfThePointer := len(pointersOf(e)) == 0 || slices.ContainsFunc(pointersOf(e), func(p detect.Pointer) bool { return isOfOneWork(p, f) })
		return !f.Quoted && isOfThePointer && (f.Role >= spdx.RoleFallback || isStyle)
	})
	if len(e.Out.Findings) > 0 {
		l.restate(e, findings)
	}
	if l.None {
		return
	}
	if own := l.Parse(e.Stated.Concluded); own != nil {
		// What is left of the file's own words may be the branches of the choice that it points to.
		claims := []claim{{license, spdx.MethodTag, 0}}
		for _, part := range expression.Terms(own) {
			claims = append(claims, claim{part, spdx.MethodNotice, 0})
		}
		license, _ = combine(claims)
	}
	concludeAs(e, license.String(), reason)
}

// anyPermissive are the families by which people name any permissive license, as in "BSD-style".
var anyPermissive = []string{"BSD", "permissive"}

// withExactGuesses returns findings in which each guess at a family has become the
// license of that family in exact, if there is one.
func (l *Licenses) withExactGuesses(findings []spdx.Finding, exact *spdx.Expression) []spdx.Finding {
	findings = slices.Clone(findings)
	for i, f := range findings {
		if f.Quoted || f.Role != spdx.RoleGuess && f.Role != spdx.RoleHint {
			continue
		}
		if license := exactly(l.Parse(f.License), exact); license != nil {
			findings[i].License, findings[i].Role, findings[i].Family, findings[i].Comment = license.String(), spdx.RoleMention, "", ""
		}
	}
	return findings
}

// exactly returns a guess with each license replaced by the one of its family in
// exact, or nil if there is none for one of them.
func exactly(guess, exact *spdx.Expression) *spdx.Expression {
	if guess.Op == 0 {
		for _, leaf := range exact.Leaves() {
			if license.InFamily(leaf.License, familyOf(guess)) {
				return leaf
			}
		}
		return nil
	}
	operands := make([]*spdx.Expression, len(guess.Operands))
	for i, operand := range guess.Operands {
		if operands[i] = exactly(operand, exact); operands[i] == nil {
			return nil
		}
	}
	return spdx.Join(guess.Op, operands...)
}

// noteMissingTerms records that a file is under terms that are not in its package.
// NONE would tell an auditor that there is nothing to look for.
func (l *Licenses) noteMissingTerms(e *draft.File, p detect.Pointer) {
	if len(e.Out.Findings) > 0 {
		if !l.None {
			e.Out.LicenseComments = prose.JoinLines(e.Out.LicenseComments, PointsNowhere)
		}
		return
	}
	if !slices.Equal(e.Out.LicenseInfoInFile, nothingFound.Info) {
		return // the config has said otherwise
	}
	text := cmp.Or(p.Text, "See "+cmp.Or(p.Target, "the license file")+".")
	def := spdx.ExtractedLicense{
		Text: text, Kind: spdx.RefPointer, Name: "Dangling pointer to " + cmp.Or(p.Target, "the package's license"),
		Comment: "This is a reference to a license that is not in the package.",
	}
	id := l.extract(def).License
	e.Out.LicenseInfoInFile, e.Out.LicenseComments = []string{id}, prose.JoinLines(e.Out.LicenseComments, PointsNowhere)
	e.Out.Findings = []spdx.Finding{{
		License: id, Text: text, Comment: PointsNowhere, Kind: def.Kind, Name: def.Name,
		StartLine: p.Line, EndLine: p.Line, Method: spdx.MethodUnknown, Role: spdx.RolePointer, Confidence: 50,
	}}
}
