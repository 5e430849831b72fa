// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rewrite

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// BSI wants the id of an unlisted license to name who inventoried it, as in
// LicenseRef-scancode-NAME (6.1). Only the written document has such ids, so that
// one waiver serves the gate, the report and every standard.

const (
	refPrefix    = "LicenseRef-"
	ownRefPrefix = refPrefix + "spdxgen-"
)

// LacksEntity tells a LicenseRef whose name has one part only.
func LacksEntity(id string) bool {
	name, isRef := strings.CutPrefix(id, refPrefix)
	return isRef && !strings.Contains(name, "-")
}

// WithEntities returns a copy of a document in which each LicenseRef names an entity.
func WithEntities(doc *spdx.Document) *spdx.Document {
	named := func(id string) string { return ownRefPrefix + strings.TrimPrefix(id, refPrefix) }
	copied := Licenses(doc, func(leaf *spdx.Expression) *spdx.Expression {
		if !LacksEntity(leaf.License) {
			return leaf
		}
		return &spdx.Expression{License: named(leaf.License), Exception: leaf.Exception}
	})
	copied.ExtractedLicenses = slices.Clone(doc.ExtractedLicenses)
	for i, l := range copied.ExtractedLicenses {
		if LacksEntity(l.ID) {
			copied.ExtractedLicenses[i].ID = named(l.ID)
			copied.ExtractedLicenses[i].Comment = strings.TrimSpace(l.Comment + "\nComments, and spdxgen's other outputs, call it " + l.ID + ".")
		}
	}
	return copied
}

// WithoutEntity returns an expression as it was before [WithEntities].
func WithoutEntity(expression string) string {
	return strings.ReplaceAll(expression, ownRefPrefix, refPrefix)
}
