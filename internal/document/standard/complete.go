// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/spdx"
)

// The steps that add what follows from a document's facts. Running one twice
// changes nothing more.

// concludeAbsent gives a package without files the license that it declares.
func (j *job) concludeAbsent() {
	for _, p := range j.doc.Packages {
		isOpen := !p.FilesAnalyzed && !j.isGiven(p, license)
		if isOpen && isAsserted(p.LicenseDeclared) && p.LicenseConcluded != p.LicenseDeclared {
			p.LicenseConcluded = p.LicenseDeclared
			p.LicenseComments = prose.JoinLines(strings.TrimSpace(strings.TrimSuffix(p.LicenseComments, conclude.ByPerson)),
				"Concluded from the declared license alone, as no files were analyzed.")
		}
	}
}

// stateNoCopyright gives NONE to a package in whose every file the search found no
// notice. The root is left open, since its notice is the user's to give.
func (j *job) stateNoCopyright() {
	mayHaveOne := func(f *spdx.File) bool { return f.CopyrightText != spdx.None }
	for _, p := range j.doc.Packages[1:] {
		if !j.isGiven(p, copyright) && len(p.Files) > 0 && !slices.ContainsFunc(p.Files, mayHaveOne) {
			p.CopyrightText = spdx.None
		}
	}
}

// findProducers takes the author or maintainer that a package's own metadata names
// for its producer. A supplier that the user gave may be a mere distributor, and
// does not count.
func (j *job) findProducers() {
	for _, p := range j.doc.Packages {
		if found := j.origins[p].Producer; isNamed(found) && !j.isGiven(p, producer) {
			p.Originator = found
		}
	}
}

// findContacts gives a creator without an email address the project's web page,
// as BSI asks. Where nobody is named, the page is the name too.
func (j *job) findContacts() {
	for _, p := range j.doc.Packages {
		page := p.HomePage
		if !isWebAddress(page) && fields.IsRepository(p.DownloadLocation) {
			page = repositoryPage(p.DownloadLocation)
		}
		switch {
		case !isWebAddress(page):
		case !j.isGiven(p, creator) && !isNamed(j.origins[p].Producer):
			p.Originator = spdx.Agent{Kind: spdx.Organization, Name: page, URL: page}
		case isNamed(p.Originator) && p.Originator.Email == "":
			p.Originator.URL = page
		}
	}
}

// addIdentifiers gives a package that no registry knows a generic package URL,
// made of its name and version.
func (j *job) addIdentifiers() {
	for _, p := range j.doc.Packages {
		if slices.ContainsFunc(p.ExternalRefs, isIdentifier) {
			continue
		}
		purl := packageurl.PackageURL{Type: packageurl.TypeGeneric, Name: p.Name}
		if isAsserted(p.Version) {
			purl.Version = p.Version
		}
		p.ExternalRefs = append(slices.Clip(p.ExternalRefs), config.PURLRef(purl.ToString()))
	}
}

// adviseLicenseDB says that BSI wants ScanCode's id for an unlisted license that has one (6.1).
func (j *job) adviseLicenseDB() {
	var review conclude.Review
	for _, p := range j.doc.Packages {
		for _, leaf := range review.Parse(p.LicenseConcluded).Leaves() {
			if rewrite.LacksEntity(leaf.License) {
				j.warnings = append(j.warnings, "--require bsi: unlisted licenses such as "+leaf.License+" get ids that start with LicenseRef-spdxgen-; "+
					"BSI asks for the ids of ScanCode's LicenseDB first, so give that as --license-dir unless you have")
				return
			}
		}
	}
}

func isIdentifier(r spdx.ExternalRef) bool {
	return slices.Contains([]string{"purl", "cpe22Type", "cpe23Type", "swid", "swh", "gitoid"}, r.Type)
}

// stateUnknowns says of each missing element that it is unknown, and not withheld.
func (j *job) stateUnknowns() {
	for _, p := range j.doc.Packages {
		for _, e := range []struct {
			name  string
			known bool
		}{
			{Producer, producer.has(p)},
			{Version, version.has(p)},
			{License, license.has(p) || isAsserted(p.LicenseDeclared)},
			{Hash, p.Checksums != spdx.Checksums{}},
		} {
			if !e.known {
				p.Unknown = append(p.Unknown, e.name)
			}
		}
		if !version.has(p) {
			p.Version = fields.Unknown
		}
	}
}
