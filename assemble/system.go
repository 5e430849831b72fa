// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/osrelease"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// addSystem adds a package for the operating system, if the input is an image or
// a root file system.
//
// It gets no CPE. A scanner would match that with the faults of all that the
// distribution offers, whether it is installed or not.
func (b *builder) addSystem() {
	v := b.draft.Trees[0]
	file := osReleaseOf(v)
	if file == nil || b.Flat {
		return
	}
	if v.Scanned.Kind != scan.Image && !slices.ContainsFunc(b.draft.Packages, isInstalled) {
		return
	}
	release := osrelease.Read(textenc.Decode(file.Content))
	if release.ID == "" || release.Version == "" {
		return
	}
	for _, p := range b.draft.Packages {
		if source := vulnscan.SourceInfo(p.Component.PURL); source != "" {
			p.Comment = joinLines(p.Comment, p.SourceInfo)
			p.SourceInfo = source
		}
	}
	// These ask each package for a license and a file, and a system as a whole has neither.
	if slices.Contains(b.Require, spdx.CISA) || slices.Contains(b.Require, spdx.BSI) {
		return
	}
	system := b.newPackage(v, &component.Component{
		Name:     vulnscan.SystemName(release.ID),
		Version:  release.Version,
		Supplier: spdx.Agent{Kind: spdx.Organization, Name: cmp.Or(release.Vendor, release.ID)},
		Summary:  release.PrettyName,
		HomePage: release.HomePage,
		Source:   file.Name,
	})
	system.ID = b.draft.IDs.Derive(vulnscan.SystemIDPrefix+slug(system.Name)+"-", "\x00\x00system", 4)
	system.PrimaryPurpose = "OPERATING-SYSTEM"
	b.link(&v.Root.ID, "CONTAINS", &system.ID)
}

func osReleaseOf(v *draft.Tree) *draft.File {
	for _, name := range osrelease.Files {
		name = v.Root.Folder + name
		if file := cmp.Or(v.Find(name), v.LinkTarget(name)); file != nil {
			return file
		}
	}
	return nil
}

// isInstalled tells a package that the system's package manager has installed.
func isInstalled(p *draft.Package) bool {
	return p != p.Tree.Root && p.FilesAnalyzed && isSystemPURL(p.Component.PURL)
}

func isSystemPURL(purl string) bool {
	kind, _, _ := strings.Cut(purl, "/")
	return slices.Contains([]string{"pkg:deb", "pkg:apk", "pkg:rpm"}, kind)
}
