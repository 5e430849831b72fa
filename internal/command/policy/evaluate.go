// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// offenders returns the leaves that keep e from being acceptable, or nil if it
// is: AND needs all of its operands, and OR any one.
func offenders(e *spdx.Expression, acceptable func(leaf *spdx.Expression) bool) []*spdx.Expression {
	if e.Op == 0 {
		if acceptable(e) {
			return nil
		}
		return []*spdx.Expression{e}
	}
	var all []*spdx.Expression
	for _, operand := range e.Operands {
		found := offenders(operand, acceptable)
		if found == nil && e.Op == spdx.Or {
			return nil
		}
		all = append(all, found...)
	}
	return all
}

// judge returns what is wrong with one license, or "". The rule that names it
// most closely decides, and a denial wins a tie. An exception has to be allowed
// by name, but does not lift a denial.
func (p *Policy) judge(leaf *spdx.Expression) Kind {
	allowed, denied := strength(p.allowed, leaf, false), strength(p.denied, leaf, true)
	isUnknown := strings.Contains(leaf.License, "LicenseRef-")
	switch {
	case denied > 0 && denied >= allowed:
		return Denied
	case allowed > 1 || allowed > 0 && !isUnknown:
		return ""
	case isUnknown && slices.Contains(p.failOn, Unknown):
		return Unknown
	case allowed > 0:
		return ""
	}
	later := choices(leaf)
	verdict := func(kind Kind) func(*spdx.Expression) bool {
		return func(choice *spdx.Expression) bool { return p.judge(choice) == kind }
	}
	switch {
	case slices.ContainsFunc(later, verdict("")):
		return ""
	case len(later) > 0 && !slices.ContainsFunc(later, verdict(NotAllowed)):
		return Denied // so is every version that could be chosen
	case len(p.allowed) > 0:
		return NotAllowed
	}
	return ""
}

// declares says whether a package with the declared leaves lets a file be under
// leaf. An exception only adds permissions, and a file may offer later versions
// than its package does. isText is for the text of a license, which cannot say
// "or later".
func declares(declared []*spdx.Expression, leaf *spdx.Expression, isText bool) bool {
	same := func(a *spdx.Expression) func(*spdx.Expression) bool {
		return func(b *spdx.Expression) bool { return a.License == b.License }
	}
	later := choices(leaf)
	return slices.ContainsFunc(declared, func(d *spdx.Expression) bool {
		versions := choices(d)
		if len(versions) == 0 {
			versions = []*spdx.Expression{d}
		}
		return d.License == leaf.License ||
			isText && slices.ContainsFunc(versions, same(leaf)) ||
			!slices.ContainsFunc(versions, func(v *spdx.Expression) bool { return !slices.ContainsFunc(later, same(v)) })
	})
}
