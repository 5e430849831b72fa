// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/spdx"
)

// Review answers what the gate and the report ask of a finished document. It
// remembers its answers, as a tree has few distinct licenses. The zero value is
// usable, by one goroutine at a time.
type Review struct {
	expressions map[string]*spdx.Expression
	texts       map[string]*textSet
	declared    map[[2]string]bool
}

// Parse returns nil for NONE, NOASSERTION and what is not given. What cannot be
// understood must not pass, so it becomes a LicenseRef.
func (r *Review) Parse(text string) *spdx.Expression {
	if text == "" || text == spdx.None || text == spdx.NoAssertion {
		return nil
	}
	e := r.expressions[text]
	if e == nil {
		var err error
		if e, err = spdx.ParseExpressionDepth(text, deepestExpression); err != nil {
			e = &spdx.Expression{License: refPrefix + text}
		}
		if r.expressions == nil {
			r.expressions = map[string]*spdx.Expression{}
		}
		r.expressions[text] = e
	}
	return e
}

// License returns what a file is under: its concluded license, or else all that it
// states of itself. It is nil for a file without a license.
func (r *Review) License(file *spdx.File) *spdx.Expression {
	if e := r.Parse(file.LicenseConcluded); e != nil || len(file.Findings) == 0 {
		return e
	}
	var claims []claim
	for _, finding := range file.Findings {
		if e := r.Parse(finding.License); e != nil && !finding.Quoted {
			claims = append(claims, claim{e, finding.Method, finding.Work})
		}
	}
	all, _ := combine(claims)
	return all
}

// ToJudge returns the part of a file's license that its package's declaration does
// not answer for. That is all of it, except in a file that states the package's
// license. There it is what the file holds besides, such as the text of a bundled
// library, and nil if there is nothing.
func (r *Review) ToJudge(file *spdx.File) *spdx.Expression {
	license := r.License(file)
	if !file.StatesPackageLicense || file.Package == nil {
		return license
	}
	declared := file.Package.LicenseDeclared
	if r.texts[declared] == nil {
		if r.texts == nil {
			r.texts = map[string]*textSet{}
		}
		r.texts[declared] = newTextSet(r.Parse(declared))
	}
	return beyondDeclared(license, r.texts[declared])
}

// beyondDeclared returns the terms of a license text that are no part of a declared license.
func beyondDeclared(text *spdx.Expression, declared *textSet) *spdx.Expression {
	isFurther := func(leaf *spdx.Expression) bool { return !declared.has(leaf) }
	var further []*spdx.Expression
	for _, term := range expression.Terms(text) {
		if slices.ContainsFunc(term.Leaves(), isFurther) {
			further = append(further, term)
		}
	}
	return spdx.Join(spdx.And, further...)
}

// Declares tells whether a package's declared license lets a file be under leaf.
// An exception only adds permissions, and a file may offer later versions than
// its package does.
func (r *Review) Declares(p *spdx.Package, leaf *spdx.Expression) bool {
	key := [2]string{p.LicenseDeclared, leaf.String()}
	answer, known := r.declared[key]
	if known {
		return answer
	}
	offered := map[string]bool{}
	for _, version := range LaterVersions(leaf) {
		offered[version.License] = true
	}
	answer = slices.ContainsFunc(r.Parse(p.LicenseDeclared).Leaves(), func(declared *spdx.Expression) bool {
		versions := LaterVersions(declared)
		if len(versions) == 0 {
			versions = []*spdx.Expression{declared}
		}
		return declared.License == leaf.License || !slices.ContainsFunc(versions, func(v *spdx.Expression) bool { return !offered[v.License] })
	})
	if r.declared == nil {
		r.declared = map[[2]string]bool{}
	}
	r.declared[key] = answer
	return answer
}

// LaterVersions returns the single versions that an "or later" leaf lets one
// choose, its own among them. It is nil for any other leaf.
func LaterVersions(leaf *spdx.Expression) []*spdx.Expression {
	base, isGNU := strings.CutSuffix(leaf.License, "-or-later")
	if !isGNU && !leaf.OrLater {
		return nil
	}
	family, version := splitVersion(base)
	prefix, _, _ := strings.Cut(family, "-")
	var leaves []*spdx.Expression
	for entry := range spdx.Licenses() {
		if entry.Deprecated || version == "" || !strings.HasPrefix(entry.ID, prefix) {
			continue
		}
		if otherFamily, other := splitVersion(strings.TrimSuffix(entry.ID, "-only")); otherFamily == family && other >= version {
			leaves = append(leaves, &spdx.Expression{License: entry.ID, Exception: leaf.Exception})
		}
	}
	return leaves
}

// splitVersion parts "GFDL-1.2-invariants" into "GFDL--invariants" and "1.2".
// The list's versions have one digit a part, so they compare as text.
func splitVersion(id string) (family, version string) {
	parts := strings.Split(id, "-")
	i := slices.IndexFunc(parts, func(part string) bool {
		return strings.Contains(part, ".") && part[0] >= '0' && part[0] <= '9'
	})
	if i < 0 {
		return id, ""
	}
	version, parts[i] = parts[i], ""
	return strings.Join(parts, "-"), version
}
