// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// packageOf copies what a package's metadata says, as far as SPDX can hold it.
// documentName gives a file's name in the document, and cut bounds a text.
func packageOf(c *component.Component, documentName, cut func(string) string) *spdx.Package {
	p := &spdx.Package{Name: c.Name, Version: c.Version, Supplier: c.Supplier, Originator: c.Originator, Summary: cut(c.Summary)}
	p.Checksums, p.Comment, p.Development = c.Checksums, cut(c.Comment), c.Development
	p.FirstParty, p.Completeness = c.FirstParty, c.Completeness
	p.Inferred = c.Inferred
	p.SearchedInHost = c.SearchedInHost
	p.FormerNames = slices.Clip(c.FormerNames)
	if c.HomePage != "" && config.CheckURL(c.HomePage) == nil {
		p.HomePage = c.HomePage
	}
	if c.DownloadLocation != "" && config.CheckDownloadLocation(c.DownloadLocation) == nil {
		p.DownloadLocation = c.DownloadLocation
	}
	if c.PURL != "" {
		p.ExternalRefs = []spdx.ExternalRef{config.PURLRef(c.PURL)}
	}
	if c.Source != "" {
		p.Manifest = documentName(c.Source)
		p.SourceInfo = "Described by " + p.Manifest + "."
	}
	return p
}
