// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// noLicense stands beside the classes for a file or package that has no license.
const noLicense = "unlicensed"

// licenseReader says what files and packages are under. It remembers its answers.
type licenseReader struct {
	conclude.Review
	leaves  map[*spdx.Expression][]string
	classes map[*spdx.Expression]class.Class
}

func newLicenseReader() *licenseReader {
	return &licenseReader{leaves: map[*spdx.Expression][]string{}, classes: map[*spdx.Expression]class.Class{}}
}

// ofFile returns the single licenses that a file is under, "X WITH y" as one.
func (r *licenseReader) ofFile(f *spdx.File) []string {
	e := r.License(f)
	leaves, known := r.leaves[e]
	if !known {
		for _, leaf := range e.Leaves() {
			leaves = append(leaves, leaf.String())
		}
		slices.Sort(leaves)
		leaves = slices.Compact(leaves)
		r.leaves[e] = leaves
	}
	return leaves
}

// gravest returns the name of the gravest class among an earlier one and that of e.
func (r *licenseReader) gravest(result *policy.Result, earlier string, e *spdx.Expression) string {
	if e == nil {
		return earlier
	}
	c, known := r.classes[e]
	if !known {
		c = result.ClassOf(e)
		r.classes[e] = c
	}
	if other, ok := class.Parse(earlier); ok && class.Compare(other, c) < 0 {
		return earlier
	}
	return c.String()
}

// classOfFile is that of what the gate judges the file by.
func (r *licenseReader) classOfFile(result *policy.Result, f *spdx.File) string {
	name := r.gravest(result, noLicense, r.ToJudge(f))
	if f.StatesPackageLicense && f.Package != nil {
		return r.gravest(result, name, r.Parse(f.Package.LicenseDeclared))
	}
	return name
}

// CountLicenses returns the number of files under each license, as the report shows it.
func CountLicenses(doc *spdx.Document) map[string]int {
	r, counts := newLicenseReader(), map[string]int{}
	for _, f := range doc.Files {
		for _, license := range r.ofFile(f) {
			counts[license]++
		}
	}
	return counts
}
