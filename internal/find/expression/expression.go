// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package expression reads a license expression as people write it in a tag or
// in a manifest's field, where it is often not valid.
//
// Keeping an invalid expression whole, as one LicenseRef, would hide the GPL in
// "GPL-2.0-only WITH Acme-exception" from a policy. So [Read] keeps every listed
// license, and makes LicenseRefs of the rest:
//
//  1. A valid expression is parsed, and a plain name such as "Apache 2.0" is resolved.
//  2. If the operators and parentheses are in order, they are kept, and each
//     operand is read alone. "MIT OR custom" is MIT OR a LicenseRef.
//  3. An operand that is not understood, or else the whole text, becomes the
//     listed licenses that it names AND a LicenseRef for its words. AND is the
//     strictest reading, so a doubt never turns into a choice.
package expression

import (
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options adjust [Read]. The zero value suits a manifest's field.
type Options struct {
	// Label goes before the text of a LicenseRef that stands for the whole text.
	Label string
	// MaxDepth bounds nested parentheses. Zero selects the default.
	MaxDepth int
	// Cut says that the text is only the start of what was written.
	Cut bool
	// Resolve, if set, is asked first about each name that is no valid
	// expression, for a source that has names of its own. It returns nil for a
	// name that it does not know.
	Resolve func(name string) *spdx.Expression
}

// Reading is what a text was taken to mean.
type Reading struct {
	// Expression is never nil, and is valid.
	Expression *spdx.Expression
	// Unknown defines each LicenseRef that Read made for Expression. It is empty
	// if every word was understood.
	Unknown []spdx.ExtractedLicense
	// Fault says why the text is no valid expression as written, or is nil.
	Fault error
}

// Listed returns how many listed licenses the expression has.
func (r Reading) Listed() int {
	n := 0
	for _, leaf := range r.Expression.Leaves() {
		if isListed(leaf) {
			n++
		}
	}
	return n
}

func isListed(leaf *spdx.Expression) bool { return !strings.Contains(leaf.License, "LicenseRef-") }

// Read returns the expression that text stands for. The caller deals with an
// empty text, NONE and NOASSERTION first.
func Read(text string, o Options) Reading {
	if o.MaxDepth <= 0 {
		o.MaxDepth = limit.ExpressionDepth
	}
	text = strings.TrimSpace(text)
	e, fault := spdx.ParseExpressionDepth(text, o.MaxDepth)
	if o.Cut {
		fault = errors.New("it is too long")
	}
	if fault == nil {
		return Reading{Expression: e}
	}

	r := reader{options: o, words: splitWords(text), seen: map[string]bool{}}
	r.Fault = fault
	var tooDeep *limit.Error
	if !o.Cut && !errors.As(fault, &tooDeep) {
		if r.Expression = r.byOperand(text); r.Expression != nil {
			return r.Reading
		}
	}
	r.Unknown, r.seen = nil, map[string]bool{}
	r.Expression = r.unknown(text, o.Label+text)
	return r.Reading
}

type reader struct {
	Reading
	options Options
	words   []string
	seen    map[string]bool // the ids in Unknown
}

// splitWords returns the words of text, with each parenthesis as a word.
func splitWords(text string) []string {
	return strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(text))
}

// IsOperator says whether a word is AND, OR or WITH, in any letter case.
func IsOperator(word string) bool { return isJoiner(word) || strings.EqualFold(word, "WITH") }

func isJoiner(word string) bool {
	return strings.EqualFold(word, "AND") || strings.EqualFold(word, "OR")
}

// IsUnfinished says whether text stops after an operator or within parentheses.
func IsUnfinished(text string) bool {
	words := splitWords(text)
	return len(words) == 0 || IsOperator(words[len(words)-1]) || strings.Count(text, "(") > strings.Count(text, ")")
}

// byOperand reads the text with its operators kept. It returns nil if they are
// out of order, or are only words in the name of an unknown license.
func (r *reader) byOperand(text string) *spdx.Expression {
	if IsUnfinished(text) {
		return nil
	}
	parts := splitOperands(r.words)
	isOneName := len(parts) == 1 || !slices.ContainsFunc(r.words, isCapitalJoiner)
	if isOneName && isBalanced(parts) {
		if e := r.resolve(text); e != nil {
			return e
		}
	}
	if len(parts) == 1 {
		return nil
	}
	for i, part := range parts {
		if !isSyntax(part) {
			parts[i] = "(" + r.operand(part).String() + ")"
		}
	}
	// Each operand has gained parentheses, and may have some of its own.
	e, err := spdx.ParseExpressionDepth(strings.Join(parts, " "), r.options.MaxDepth+3)
	if err != nil {
		return nil
	}
	isPhrase := isOneName && len(r.words) > len(parts)
	if isPhrase && len(r.Unknown) == len(e.Leaves()) {
		return nil // "Acme Terms and Conditions"
	}
	return e
}

func isCapitalJoiner(word string) bool { return word == "AND" || word == "OR" }

func isSyntax(part string) bool { return part == "(" || part == ")" || isJoiner(part) }

// isBalanced says whether the parentheses and operators among parts are in order.
func isBalanced(parts []string) bool {
	shape := slices.Clone(parts)
	for i, part := range shape {
		if !isSyntax(part) {
			shape[i] = "LicenseRef-x"
		}
	}
	_, err := spdx.ParseExpression(strings.Join(shape, " "))
	return err == nil
}

// splitOperands returns the parentheses, the operators AND and OR, and the
// operands between them. A parenthesis that opens after a word is part of that
// operand, as in "Mozilla Public License (MPL) 2.0".
func splitOperands(words []string) (parts []string) {
	start, depth := 0, 0 // of the current operand
	endOperand := func(end int) {
		if start < end {
			parts = append(parts, strings.NewReplacer("( ", "(", " )", ")").Replace(strings.Join(words[start:end], " ")))
		}
		start = end + 1
	}
	for i, word := range words {
		switch {
		case word == "(" && start < i:
			depth++
		case word == ")" && depth > 0:
			depth--
		case depth == 0 && isSyntax(word) && !startsLaterClause(words[i:]):
			endOperand(i)
			parts = append(parts, word)
		}
	}
	endOperand(len(words))
	return parts
}

// operand returns the expression for the text between two operators.
func (r *reader) operand(text string) *spdx.Expression {
	if e, err := spdx.ParseExpression(text); err == nil {
		return e
	}
	if e := r.resolve(text); e != nil {
		return e
	}
	return r.unknown(text, text)
}

// unknown returns the licenses that text names AND a LicenseRef for definition.
func (r *reader) unknown(text, definition string) *spdx.Expression {
	named, isOwnException := namedIn(text)
	if isOwnException && !r.options.Cut {
		return spdx.Join(spdx.And, named...)
	}
	id := license.RefID(definition)
	if !r.seen[id] {
		r.seen[id] = true
		r.Unknown = append(r.Unknown, spdx.ExtractedLicense{ID: id, Name: shortName(text), Text: definition, Kind: spdx.RefUnlisted})
	}
	return spdx.Join(spdx.And, append(named, &spdx.Expression{License: id})...)
}

// shortName returns the start of text, in one line.
func shortName(text string) string {
	const most = 80
	if text = strings.Join(strings.Fields(text), " "); len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "..."
	}
	return text
}

// resolve returns the expression for a name all of whose words are understood, or nil.
func (r *reader) resolve(name string) *spdx.Expression {
	if r.options.Resolve != nil {
		if e := r.options.Resolve(name); e != nil {
			return e
		}
	}
	return resolveName(name)
}

func resolveName(name string) *spdx.Expression {
	resolved, ok := license.Resolve(name)
	if !ok {
		return nil
	}
	e, _ := spdx.ParseExpression(resolved)
	return e
}

// Terms returns the operands of an AND, or else the expression alone.
func Terms(e *spdx.Expression) []*spdx.Expression {
	switch {
	case e == nil:
		return nil
	case e.Op == spdx.And:
		return e.Operands
	}
	return []*spdx.Expression{e}
}
