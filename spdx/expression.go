// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import "strings"

// Operator joins the operands of a compound license expression.
type Operator uint8

// The operators. A leaf has the zero Operator.
const (
	And Operator = iota + 1 // all operands apply
	Or                      // the recipient chooses one operand
)

// String returns "AND" or "OR", and "" for a leaf's zero value.
func (op Operator) String() string {
	switch op {
	case And:
		return "AND"
	case Or:
		return "OR"
	}
	return ""
}

// Expression is a license expression (SPDX 2.3, annex D): a leaf, which is one
// license with at most one exception, or operands joined by one operator.
// Expressions share their parts, so treat them as read-only.
type Expression struct {
	Op       Operator
	Operands []*Expression
	// License is a leaf's listed id, LicenseRef-x or DocumentRef-d:LicenseRef-x.
	License string
	// Exception is the id that follows WITH.
	Exception string
	// OrLater is the "+" operator. The GNU licenses have ids for it instead.
	OrLater bool
}

// String returns the normal form: operators in upper case, single spaces, and
// parentheses around each compound operand and nowhere else. A nil Expression
// gives "".
func (e *Expression) String() string {
	if e == nil {
		return ""
	}
	if e.Op == 0 && !e.OrLater && e.Exception == "" {
		return e.License
	}
	var b strings.Builder
	e.write(&b)
	return b.String()
}

func (e *Expression) write(b *strings.Builder) {
	if e.Op == 0 {
		b.WriteString(e.License)
		if e.OrLater {
			b.WriteByte('+')
		}
		if e.Exception != "" {
			b.WriteString(" WITH ")
			b.WriteString(e.Exception)
		}
		return
	}
	for i, operand := range e.Operands {
		if i > 0 {
			b.WriteByte(' ')
			b.WriteString(e.Op.String())
			b.WriteByte(' ')
		}
		if operand.Op == 0 {
			operand.write(b)
			continue
		}
		b.WriteByte('(')
		operand.write(b)
		b.WriteByte(')')
	}
}

// Leaves returns the leaves from left to right. One that occurs twice is there twice.
func (e *Expression) Leaves() []*Expression { return e.appendLeaves(nil) }

func (e *Expression) appendLeaves(leaves []*Expression) []*Expression {
	if e == nil {
		return leaves
	}
	if e.Op == 0 {
		return append(leaves, e)
	}
	for _, operand := range e.Operands {
		leaves = operand.appendLeaves(leaves)
	}
	return leaves
}

// Join joins expressions with op, in their order. It flattens operands that have
// the same operator, and drops nils and repeats. One remaining operand is
// returned as it is, and none as nil.
func Join(op Operator, exprs ...*Expression) *Expression {
	var operands []*Expression
	seen := map[string]bool{}
	var add func([]*Expression)
	add = func(exprs []*Expression) {
		for _, e := range exprs {
			if e == nil {
				continue
			}
			if e.Op != 0 && e.Op == op {
				add(e.Operands)
			} else if key := e.String(); !seen[key] {
				seen[key] = true
				operands = append(operands, e)
			}
		}
	}
	add(exprs)
	switch len(operands) {
	case 0:
		return nil
	case 1:
		return operands[0]
	}
	return &Expression{Op: op, Operands: operands}
}
