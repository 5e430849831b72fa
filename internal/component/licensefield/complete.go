// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package licensefield

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// Python reads the three places for a license in Python's core metadata. An
// expression says all but for a restriction, since PEP 639 retires the other two.
func Python(expression, field string, classifiers []string) Declared {
	written := readValue(field)
	var items []Declared
	for _, classifier := range classifiers {
		if name, ok := strings.CutPrefix(classifier, "License ::"); ok && len(items) < maxLicenses {
			d := readValue(name[strings.LastIndexByte(name, ':')+1:])
			// "OSI Approved" names no license, and "Public Domain" adds nothing to a named one.
			if d.License != nil || d.Guess != nil || (d.unlisted && written.License == nil) {
				items = append(items, d)
			}
		}
	}
	// Classifiers do not say how they combine, and AND promises the least.
	d := complete(field, written, Join(spdx.And, items...))
	if stated := readValue(expression); stated.License != nil || stated.Text != "" {
		return complete(expression, stated, d.restrictions())
	}
	return d
}

// restrictions returns the LicenseRefs that limit use.
func (d Declared) restrictions() (only Declared) {
	for _, ref := range d.Refs {
		if restricts(ref.Kind) {
			only.License = spdx.Join(spdx.And, only.License, &spdx.Expression{License: ref.ID})
			only.Refs = append(only.Refs, ref)
		}
	}
	return only
}

// NameAndAddress reads a license that is given by its name and the address of
// its text, as in a POM. Either may be empty.
func NameAndAddress(name, address string) Declared {
	named := readValue(name)
	linked := Declared{License: Resolve(address)}
	if e := guess(address); e != nil {
		linked = Declared{Guess: e, Text: cutText(address)}
	}
	switch {
	case linked.License == nil && linked.Guess == nil:
		if named.License == nil && named.Text == "" {
			return Declared{Text: cutText(address), unlisted: address != ""}
		}
		return named
	case named.License == nil && named.Guess == nil:
		return linked // the name is the project's own for that text
	}
	return complete(name, named, linked)
}

// complete adds to a field, which was written as words, what another source says of the same license.
func complete(words string, field, other Declared) Declared {
	if other.License == nil && other.Guess == nil {
		if field.License == nil && field.Text == "" {
			return other
		}
		return field
	}
	if field.unlisted {
		field = definition(field.Text)
	}
	d := Declared{Refs: slices.Concat(field.Refs, other.Refs)}
	refined := refine(field.License, other.License, strings.Contains(strings.ToLower(words), "only"))
	d.License = spdx.Join(spdx.And, refined, uncovered(other.License, refined))
	d.Guess = spdx.Join(spdx.And, uncovered(field.Guess, d.License), uncovered(uncovered(other.Guess, d.License), field.Guess))
	switch {
	case field.Guess == nil && field.Text != "":
		d.Text = field.Text // a whole text or a pointer
	case d.Guess != nil:
		d.Text = cmp.Or(field.Text, other.Text)
	}
	return d
}

// refine returns a single license in the more exact form that another source
// has: with an exception, or with "or later" where it did not say "only".
func refine(e, other *spdx.Expression, saysOnly bool) *spdx.Expression {
	if e == nil || e.Op != 0 {
		return e
	}
	refined := *e
	for _, leaf := range other.Leaves() {
		if stem, ok := strings.CutSuffix(e.License, "-only"); ok && !saysOnly && leaf.License == stem+"-or-later" {
			refined.License = leaf.License
		}
		if leaf.License == refined.License && refined.Exception == "" {
			refined.Exception = leaf.Exception
		}
	}
	return &refined
}

// uncovered returns the terms of e that name a family of which stated has no license.
func uncovered(e, stated *spdx.Expression) *spdx.Expression {
	leaves := stated.Leaves()
	isNew := func(leaf *spdx.Expression) bool {
		family := familyOf(leaf.License)
		return !slices.ContainsFunc(leaves, func(l *spdx.Expression) bool { return license.InFamily(l.License, family) })
	}
	var rest []*spdx.Expression
	for _, term := range expression.Terms(e) {
		if slices.ContainsFunc(term.Leaves(), isNew) {
			rest = append(rest, term)
		}
	}
	return spdx.Join(spdx.And, rest...)
}

// familyOf returns a license's id up to its version: BSD for BSD-3-Clause.
func familyOf(id string) string {
	if strings.HasPrefix(id, "LicenseRef-") {
		return id
	}
	for i := 1; i < len(id); i++ {
		if id[i-1] == '-' && id[i] >= '0' && id[i] <= '9' {
			return id[:i-1]
		}
	}
	return id
}

// Words reads apk's field, which is an expression or, in older packages, names
// with spaces between them.
func Words(field string) Declared {
	words := strings.Fields(field)
	isExpression := strings.Contains(field, "(") || slices.ContainsFunc(words, func(word string) bool {
		return strings.EqualFold(word, "OR") || strings.EqualFold(word, "WITH")
	})
	if len(words) > maxLicenses || isExpression {
		return readValue(field)
	}
	words = slices.DeleteFunc(words, func(word string) bool { return strings.EqualFold(word, "AND") })
	if !slices.ContainsFunc(words, func(word string) bool { return Resolve(word) != nil }) {
		return readValue(field) // such as "Public Domain"
	}
	return Read(spdx.And, words...)
}
