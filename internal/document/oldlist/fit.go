// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package oldlist

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

// Fit returns a copy of a document that has no id newer than a release of the list.
func Fit(doc *spdx.Document, v Version) *spdx.Document {
	if own, _ := ParseVersion(spdx.ListVersion); v >= own {
		return doc
	}
	f := &fitter{Document: *doc, version: v, done: map[string]string{}}
	f.LicenseListVersion = v.String()
	f.ExtractedLicenses = slices.Clone(doc.ExtractedLicenses)

	packages := copyAll(doc.Packages, &f.Packages)
	files := copyAll(doc.Files, &f.Files)
	for _, p := range f.Packages {
		p.LicenseDeclared = f.fit(p.LicenseDeclared)
		p.LicenseConcluded = f.fit(p.LicenseConcluded)
		p.LicenseInfoFromFiles = mapped(p.LicenseInfoFromFiles, f.fit)
		p.Files = mapped(p.Files, func(file *spdx.File) *spdx.File { return files[file] })
	}
	for _, file := range f.Files {
		file.LicenseConcluded = f.fit(file.LicenseConcluded)
		file.LicenseInfoInFile = mapped(file.LicenseInfoInFile, f.fit)
		file.Package = packages[file.Package]
	}
	f.Snippets = mapped(doc.Snippets, func(s spdx.Snippet) spdx.Snippet {
		s.LicenseConcluded = f.fit(s.LicenseConcluded)
		s.LicenseInfoInSnippet = mapped(s.LicenseInfoInSnippet, f.fit)
		s.File = files[s.File]
		return s
	})
	return &f.Document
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

// fitter is the copy in the making.
type fitter struct {
	spdx.Document
	version Version
	done    map[string]string // by expression
}

func (f *fitter) fit(expression string) string {
	if _, known := f.done[expression]; !known {
		f.done[expression] = replaceLeaves(expression, f.fitLeaf)
	}
	return f.done[expression]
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
