// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package rewrite puts other ids in the place of a document's licenses, for a
// reader that does not take them as they are.
package rewrite

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// Leaf returns what stands for a single license, or that license itself.
type Leaf func(leaf *spdx.Expression) *spdx.Expression

// Licenses returns a copy of a document with the leaves of each expression
// replaced. Its ExtractedLicenses are left to the caller, and are still the original's.
func Licenses(doc *spdx.Document, replace Leaf) *spdx.Document {
	done := map[string]string{}
	rewrite := func(expression string) string {
		if _, known := done[expression]; !known {
			done[expression] = Expression(expression, replace)
		}
		return done[expression]
	}
	copied := *doc
	packages := copyAll(doc.Packages, &copied.Packages)
	files := copyAll(doc.Files, &copied.Files)
	for _, p := range copied.Packages {
		p.LicenseDeclared = rewrite(p.LicenseDeclared)
		p.LicenseConcluded = rewrite(p.LicenseConcluded)
		p.LicenseInfoFromFiles = mapped(p.LicenseInfoFromFiles, rewrite)
		p.Files = mapped(p.Files, func(file *spdx.File) *spdx.File { return files[file] })
	}
	for _, file := range copied.Files {
		file.LicenseConcluded = rewrite(file.LicenseConcluded)
		file.LicenseInfoInFile = mapped(file.LicenseInfoInFile, rewrite)
		file.Package = packages[file.Package]
	}
	copied.Snippets = mapped(doc.Snippets, func(s spdx.Snippet) spdx.Snippet {
		s.LicenseConcluded = rewrite(s.LicenseConcluded)
		s.LicenseInfoInSnippet = mapped(s.LicenseInfoInSnippet, rewrite)
		s.File = files[s.File]
		return s
	})
	return &copied
}

// copyAll sets copies to a copy of each element, and returns them by their originals.
func copyAll[T any](originals []*T, copies *[]*T) map[*T]*T {
	copyOf := make(map[*T]*T, len(originals))
	*copies = mapped(originals, func(original *T) *T {
		copyOf[original] = new(*original)
		return copyOf[original]
	})
	return copyOf
}

func mapped[T any](items []T, change func(T) T) []T {
	changed := slices.Clone(items)
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

// Expression returns what is no expression, or has no leaf replaced, as it is.
func Expression(expression string, replace Leaf) string {
	parsed, err := spdx.ParseExpressionDepth(expression, len(expression))
	if err != nil {
		return expression
	}
	changed := false
	var walk func(e *spdx.Expression) *spdx.Expression
	walk = func(e *spdx.Expression) *spdx.Expression {
		if e.Op == 0 {
			instead := replace(e)
			changed = changed || instead != e
			return instead
		}
		copied := &spdx.Expression{Op: e.Op}
		for _, operand := range e.Operands {
			copied.Operands = append(copied.Operands, walk(operand))
		}
		return copied
	}
	if replaced := walk(parsed); changed {
		return replaced.String()
	}
	return expression
}
