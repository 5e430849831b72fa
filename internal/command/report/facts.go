// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// What both the page and the notices read from a document.

// stated returns "" for NONE and NOASSERTION.
func stated(value string) string {
	if value == spdx.None || value == spdx.NoAssertion {
		return ""
	}
	return value
}

func packageURL(p *spdx.Package) string {
	for _, r := range p.ExternalRefs {
		if r.Type == "purl" {
			return r.Locator
		}
	}
	return ""
}

// leafCache holds the single licenses of each expression, "X WITH y" as one.
type leafCache map[string][]string

func (c leafCache) of(expression string) []string {
	leaves, known := c[expression]
	if known || stated(expression) == "" {
		return leaves
	}
	if e, err := spdx.ParseExpressionDepth(expression, len(expression)); err != nil {
		leaves = []string{expression}
	} else {
		for _, leaf := range e.Leaves() {
			leaves = append(leaves, leaf.String())
		}
	}
	slices.Sort(leaves)
	c[expression] = slices.Compact(leaves)
	return c[expression]
}

// ofFile returns the licenses that a file is under: the concluded ones, or with
// no conclusion, those that it has and does not merely quote.
func (c leafCache) ofFile(f *spdx.File) []string {
	if f.LicenseConcluded != "" && f.LicenseConcluded != spdx.NoAssertion {
		return c.of(f.LicenseConcluded)
	}
	var leaves []string
	for _, finding := range f.Findings {
		if !finding.Quoted {
			leaves = append(leaves, c.of(finding.License)...)
		}
	}
	if len(f.Findings) == 0 {
		for _, expression := range f.LicenseInfoInFile {
			leaves = append(leaves, c.of(expression)...)
		}
	}
	slices.Sort(leaves)
	return slices.Compact(leaves)
}
