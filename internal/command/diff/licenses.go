// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/spdx"
)

// licenses remembers the meaning of each expression that it has met.
type licenses map[string]meaning

// meaning is an expression without what formats and tools spell differently:
// order, parentheses, deprecated ids. It is zero for NOASSERTION.
type meaning struct {
	canonical string
	leaves    []string
}

func (l licenses) of(text string) meaning {
	m, known := l[text]
	if known || text == "" || text == spdx.NoAssertion {
		return m
	}
	if e, err := spdx.ParseExpression(text); err == nil {
		m.canonical = canonical(e).String()
		for _, leaf := range e.Leaves() {
			m.leaves = append(m.leaves, leaf.String())
		}
	} else if m.canonical = text; text != spdx.None {
		m.leaves = []string{text}
	}
	l[text] = m
	return m
}

func canonical(e *spdx.Expression) *spdx.Expression {
	if e.Op == 0 {
		return e
	}
	var operands []*spdx.Expression
	for _, operand := range e.Operands {
		operands = append(operands, canonical(operand))
	}
	joined := spdx.Join(e.Op, operands...)
	slices.SortFunc(joined.Operands, func(a, b *spdx.Expression) int { return cmp.Compare(a.String(), b.String()) })
	return joined
}

// inFile returns the distinct licenses that stand in a file.
func (l licenses) inFile(file *spdx.File) []string {
	var leaves []string
	for _, text := range file.LicenseInfoInFile {
		leaves = append(leaves, l.of(text).leaves...)
	}
	slices.Sort(leaves)
	return slices.Compact(leaves)
}

// searched says whether a side's maker looked for licenses in files at all.
// spdxgen did, even if all that it met were binaries.
func searched(doc *spdx.Document, files []compare.Entry) bool {
	isOurs := func(creator spdx.Agent) bool {
		return creator.Kind == spdx.Tool && strings.HasPrefix(creator.Name, "spdxgen")
	}
	return slices.ContainsFunc(doc.Creators, isOurs) || slices.ContainsFunc(files, func(e compare.Entry) bool {
		return slices.ContainsFunc(e.File.LicenseInfoInFile, func(text string) bool { return text != spdx.NoAssertion })
	})
}

func (l licenses) uses(packages []*spdx.Package, files []compare.Entry) usage {
	u := usage{}
	for _, e := range files {
		leaves := append(l.inFile(e.File), l.of(e.File.LicenseConcluded).leaves...)
		slices.Sort(leaves)
		for _, leaf := range slices.Compact(leaves) {
			u.add(leaf, leaf, e.Name)
		}
	}
	for _, pkg := range packages {
		for _, leaf := range l.of(pkg.LicenseDeclared).leaves {
			if _, known := u[leaf]; !known {
				u.add(leaf, leaf, "package "+pkg.Name)
			}
		}
	}
	return u
}

func (l licenses) ofPackages(pairs []compare.PackagePair) []Change {
	var changes []Change
	for _, p := range pairs {
		if p.Old == nil || p.New == nil {
			continue
		}
		if old, current := l.of(p.Old.LicenseDeclared).canonical, l.of(p.New.LicenseDeclared).canonical; old != current {
			changes = append(changes, Change{
				Kind: "changed", Of: "package", Name: p.New.Name, Old: cmp.Or(old, spdx.NoAssertion), New: cmp.Or(current, spdx.NoAssertion),
			})
		}
	}
	return ordered(changes)
}

// ofFiles compares what was concluded where both sides conclude and differ,
// and else what stands in the file.
func (l licenses) ofFiles(pairs []compare.Pair) []Change {
	var changes []Change
	for _, p := range pairs {
		old, current := l.of(p.Old.File.LicenseConcluded).canonical, l.of(p.New.File.LicenseConcluded).canonical
		if old == current || old == "" || current == "" {
			old = cmp.Or(strings.Join(l.inFile(p.Old.File), ", "), spdx.None)
			current = cmp.Or(strings.Join(l.inFile(p.New.File), ", "), spdx.None)
		}
		if old != current {
			changes = append(changes, Change{Kind: "changed", Of: "file", Name: compare.Shown(p.New.Name), Old: old, New: current})
		}
	}
	return ordered(changes)
}
