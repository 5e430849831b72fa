// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package licensefield reads what a package's metadata says of its license:
// fields, trove classifiers, addresses and Debian's copyright files.
//
// It keeps apart what is certain, and what is only a hint that the package's
// license files may improve on. Weighing the two is left to package conclude.
package licensefield

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxLicenses bounds the licenses that are read from one package's metadata.
	maxLicenses = 1000
	// maxNameBytes is the length beyond which words are a license's text, not its name.
	maxNameBytes = 200
	// maxExpressionBytes bounds an expression. That of Fedora's kernel has 2,500.
	maxExpressionBytes = 16 << 10
)

// Declared is what one or more fields say.
type Declared struct {
	// License is what they say for certain, or nil. Refs define its LicenseRefs.
	License *spdx.Expression
	Refs    []spdx.ExtractedLicense
	// Guess has the likeliest license for each name that gives only a family, as
	// "BSD" and "GPL" do. License has none of those families.
	Guess *spdx.Expression
	// Text is the words that are not certain: a license's whole text, a family,
	// a pointer such as "see LICENSE", or a name that is on no list.
	Text string
	// Addresses are where the fields say that the licenses stand.
	Addresses []string

	// unlisted says that Text is a name that is on no list.
	unlisted bool
}

// Read reads the values of one field, between which op holds.
func Read(op spdx.Operator, values ...string) Declared {
	if len(values) > maxLicenses {
		return Declared{Text: cutText(strings.Join(values, "\n"))}
	}
	items := make([]Declared, len(values))
	for i, written := range values {
		items[i] = readValue(written)
	}
	return Join(op, items...)
}

// Join combines the items of a list of licenses.
func Join(op spdx.Operator, items ...Declared) Declared {
	items = slices.DeleteFunc(slices.Clone(items), func(d Declared) bool { return d.License == nil && d.Text == "" })
	if len(items) == 1 {
		return items[0]
	}
	var joined Declared
	var licenses, guesses []*spdx.Expression
	var texts []string
	for _, d := range items {
		if d.License == nil && d.Guess == nil {
			// Beside others, it could not be told that a license file stands for this one.
			d = definition(d.Text)
		}
		if op == spdx.Or {
			d.License = spdx.Join(spdx.And, d.License, d.Guess)
			d.Guess = nil // a branch cannot be left open
		}
		licenses = append(licenses, d.License)
		guesses = append(guesses, d.Guess)
		joined.Refs = append(joined.Refs, d.Refs...)
		if d.Text != "" {
			texts = append(texts, d.Text)
		}
	}
	joined.License = spdx.Join(op, licenses...)
	joined.Text = strings.Join(texts, "; ")
	joined.Guess = uncovered(spdx.Join(spdx.And, guesses...), joined.License)
	return joined
}

// includedException matches other ways to say WITH, as in "GPL 2, including the Classpath Exception".
var includedException = value.Pattern(`(?i),?\s(?:including|incl\.|plus|\+)\s((?:the )?(?:[\w.-]+ ){1,4}exception\b)`)

// readValue reads an expression, a name, a classifier, an address or a text.
func readValue(value string) Declared {
	value = strings.TrimSpace(value)
	line := strings.Join(strings.Fields(value), " ")
	switch {
	case slices.Contains([]string{"", "UNKNOWN", spdx.NoAssertion, spdx.None}, line):
		return Declared{}
	case len(line) > maxExpressionBytes:
		return Declared{Text: cutText(value)}
	}
	line = includedException().ReplaceAllString(line, " with $1")
	if e := guess(line); e != nil && e.Op == 0 {
		return Declared{Guess: e, Text: strings.Clone(line)}
	}
	if e := Resolve(line); e != nil {
		return Declared{License: e}
	}
	if isProse := len(line) > maxNameBytes && !isExpression(line); isProse {
		return Declared{Text: cutText(value)}
	}
	d := readExpression(line)
	kind := kindOf(line)
	switch {
	case kind == spdx.RefPointer:
		// The MIT in "see LICENSE-MIT" counts if there is no such file.
		return Declared{Guess: spdx.Join(spdx.And, listedIn(d.License), d.Guess), Text: cutText(line)}
	case d.License != nil || d.Guess != nil:
		return d
	case restricts(kind):
		return definition(line)
	}
	return Declared{Text: cutText(line), unlisted: kind != noTerms}
}

// isExpression tells a long list of licenses from a text: no operand is long.
func isExpression(line string) bool {
	const maxOperandWords = 8
	run := 0
	for word := range strings.FieldsSeq(line) {
		if run++; expression.IsOperator(word) {
			run = 0
		} else if run > maxOperandWords {
			return false
		}
	}
	return true
}

// readExpression reads a value that is understood only in part. The result is
// empty if it names no listed license.
func readExpression(line string) (d Declared) {
	guessed := map[string]bool{}
	exact := map[string]bool{}
	reading := expression.Read(line, expression.Options{Resolve: func(name string) *spdx.Expression {
		e := guess(name)
		if e == nil || (e.Op != 0 && slices.ContainsFunc(strings.Fields(name), expression.IsOperator)) {
			return nil // each operand is asked for alone
		}
		guessed[e.String()] = true
		return e
	}})
	if reading.Listed() == 0 {
		return d
	}
	for word := range strings.FieldsSeq(line) {
		exact[strings.Trim(word, "()")] = true
	}
	for _, ref := range reading.Unknown {
		ref.Kind, ref.Name = Describe(ref.Text)
		d.Refs = append(d.Refs, ref)
	}
	var certain, guesses []*spdx.Expression
	for _, term := range expression.Terms(d.defineForeign(reading.Expression)) {
		if guessed[term.String()] && !exact[term.String()] {
			guesses = append(guesses, term)
		} else {
			certain = append(certain, term)
		}
	}
	d.License = spdx.Join(spdx.And, certain...)
	d.Guess = spdx.Join(spdx.And, guesses...)
	if len(guessed) > 0 {
		d.Text = cutText(line)
	}
	return d
}

// Resolve returns the expression for a license's id, name or address, or nil.
func Resolve(name string) *spdx.Expression {
	if len(name) > maxExpressionBytes {
		return nil
	}
	resolved, _ := license.Resolve(name)
	e, err := spdx.ParseExpression(resolved)
	if err != nil || slices.ContainsFunc(e.Leaves(), isForeign) {
		return nil
	}
	return e
}

// guess returns the likeliest licenses for words that name only a family, or nil.
func guess(name string) *spdx.Expression {
	if !license.IsVague(name) {
		return nil
	}
	guessed, _ := license.Guess(name)
	e, _ := spdx.ParseExpression(guessed)
	return e
}

// isForeign reports another document's license, which nothing in ours would define.
func isForeign(leaf *spdx.Expression) bool { return strings.HasPrefix(leaf.License, "DocumentRef-") }

// defineForeign replaces each license of another document by a LicenseRef for its name.
func (d *Declared) defineForeign(e *spdx.Expression) *spdx.Expression {
	for _, leaf := range e.Leaves() {
		if isForeign(leaf) {
			ref := definition(leaf.License)
			leaf.License = ref.License.License
			d.Refs = append(d.Refs, ref.Refs...)
		}
	}
	return e
}

// definition returns a LicenseRef for words that name no listed license.
func definition(text string) Declared {
	ref := spdx.ExtractedLicense{Text: cutText(text)}
	ref.ID = license.RefID(ref.Text)
	ref.Kind, ref.Name = Describe(ref.Text)
	return Declared{License: &spdx.Expression{License: ref.ID}, Refs: []spdx.ExtractedLicense{ref}}
}

// listedIn returns the listed licenses of an expression, joined by AND.
func listedIn(e *spdx.Expression) *spdx.Expression {
	return spdx.Join(spdx.And, slices.DeleteFunc(e.Leaves(), func(leaf *spdx.Expression) bool {
		return strings.HasPrefix(leaf.License, "LicenseRef-")
	})...)
}

func cutText(text string) string {
	if len(text) > limit.FieldBytes {
		text = text[:limit.FieldBytes] + "\n[The rest is cut.]"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}
