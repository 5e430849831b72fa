// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package oldlist

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

// Fit returns a copy of a document that has no id newer than a release of the list.
func Fit(doc *spdx.Document, v Version) *spdx.Document {
	if own, _ := ParseVersion(spdx.ListVersion); v >= own {
		return doc
	}
	f := &fitter{version: v, ExtractedLicenses: slices.Clone(doc.ExtractedLicenses)}
	fitted := rewrite.Licenses(doc, f.fitLeaf)
	fitted.LicenseListVersion = v.String()
	fitted.ExtractedLicenses = f.ExtractedLicenses
	return fitted
}

// fitter gathers the definitions of the copy.
type fitter struct {
	version           Version
	ExtractedLicenses []spdx.ExtractedLicense
}

func (f *fitter) fitLeaf(leaf *spdx.Expression) *spdx.Expression {
	if !f.version.lacks(leaf) {
		return leaf
	}
	id := refPrefix + toRef.Replace(leaf.String())
	if f.definition(id) == nil {
		f.define(id, leaf)
	}
	return &spdx.Expression{License: id}
}

func (f *fitter) definition(id string) *spdx.ExtractedLicense {
	at := slices.IndexFunc(f.ExtractedLicenses, func(l spdx.ExtractedLicense) bool { return l.ID == id })
	if at < 0 {
		return nil
	}
	return &f.ExtractedLicenses[at]
}

// define adds the LicenseRef for a leaf, with the texts of its license and its exception.
func (f *fitter) define(id string, leaf *spdx.Expression) {
	ref := spdx.ExtractedLicense{
		ID:      id,
		Name:    leaf.String(),
		Comment: "This is " + leaf.String() + ", which version " + f.version.String() + " of the SPDX License List does not have yet.",
	}
	var texts []string
	for _, part := range []string{leaf.License, leaf.Exception} {
		if text, isListed := match.Text(part); isListed {
			texts = append(texts, strings.TrimSpace(text))
			ref.CrossReferences = append(ref.CrossReferences, "https://spdx.org/licenses/"+part+".html")
		} else if own := f.definition(part); own != nil {
			texts = append(texts, own.Text)
		}
	}
	ref.Text = strings.Join(texts, "\n\n")
	f.ExtractedLicenses = append(f.ExtractedLicenses, ref)
}
