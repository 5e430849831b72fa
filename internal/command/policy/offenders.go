// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// offender is a license that keeps an expression from being acceptable.
type offender struct {
	leaf *spdx.Expression
	kind Kind
	// choice is the outermost OR around it, if there is one.
	choice *spdx.Expression
}

// offenders returns nil if e is acceptable: AND needs all of its operands, and OR
// any one. excuses says whether an acceptable branch makes up for the others' offenders.
func offenders(e *spdx.Expression, fault func(leaf *spdx.Expression) Kind, excuses func(branch *spdx.Expression, others []offender) bool) []offender {
	if e.Op == 0 {
		if kind := fault(e); kind != "" {
			return []offender{{leaf: e, kind: kind}}
		}
		return nil
	}
	var all []offender
	var acceptable []*spdx.Expression
	for _, operand := range e.Operands {
		found := offenders(operand, fault, excuses)
		if all = append(all, found...); found == nil {
			acceptable = append(acceptable, operand)
		}
	}
	if e.Op == spdx.And {
		return all
	}
	if slices.ContainsFunc(acceptable, func(branch *spdx.Expression) bool { return excuses(branch, all) }) {
		return nil
	}
	for i := range all {
		all[i].choice = e
	}
	return all
}

// excuses is false for a branch with unlisted terms, such as a commercial option,
// beside a denied one. Nobody can take that branch until the policy has accepted it.
// Terms that only add to a license are no branch to take either.
func (j *judge) excuses(branch *spdx.Expression, others []offender) bool {
	if branch.Op == 0 && j.isExtra(branch) && len(others) > 0 {
		return false
	}
	return j.isVetted(branch) || !slices.ContainsFunc(others, func(o offender) bool { return o.kind == Denied })
}

// isVetted says that e can be met without a LicenseRef that merely is not denied.
func (j *judge) isVetted(e *spdx.Expression) bool {
	switch e.Op {
	case spdx.Or:
		return slices.ContainsFunc(e.Operands, j.isVetted)
	case spdx.And:
		return !slices.ContainsFunc(e.Operands, func(operand *spdx.Expression) bool { return !j.isVetted(operand) })
	}
	return j.fault(e) == "" && (!isRef(e) || j.isChosen(e))
}

// subjectOf describes what a person has to decide on to settle an offender.
func (j *judge) subjectOf(o offender) subject {
	if o.choice == nil {
		return subject{o.leaf.String(), j.classOf(o.leaf), j.fearedClass(o.leaf), j.label(o.leaf) + " " + complaints[o.kind]}
	}
	c := j.gravity(o.choice)
	// Each branch's violation carries the expression, so a very long one is cut.
	const longest = 1000
	expression := o.choice.String()
	if len(expression) > longest {
		expression = fmt.Sprintf("%s %x", shorten(expression, longest), sha256.Sum256([]byte(expression)))
	}
	return subject{expression, c, c, fmt.Sprintf("no branch of %s is allowed", shorten(j.labels(o.choice), maxExpressionRunes))}
}

var complaints = map[Kind]string{
	Denied:     "is denied",
	NotAllowed: "is not allowed",
	Modified:   "has changed terms",
	Unknown:    "is not on the SPDX list",
}

// gravity is the class that one who takes the mildest branches must accept. A
// branch with no class is not taken for a mild one.
func (j *judge) gravity(e *spdx.Expression) class.Class {
	if e.Op == 0 {
		return j.classOf(e)
	}
	var classes []class.Class
	for _, operand := range e.Operands {
		if c := j.gravity(operand); c != class.None || e.Op == spdx.And {
			classes = append(classes, c)
		}
	}
	switch {
	case len(classes) == 0:
		return class.None
	case e.Op == spdx.And:
		return slices.MinFunc(classes, class.Compare)
	}
	return slices.MaxFunc(classes, class.Compare)
}

// labels writes an expression with the label of each license.
func (j *judge) labels(e *spdx.Expression) string {
	if e.Op == 0 {
		return j.label(e)
	}
	parts := make([]string, len(e.Operands))
	for i, operand := range e.Operands {
		if parts[i] = j.labels(operand); operand.Op != 0 {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, " "+e.Op.String()+" ")
}
