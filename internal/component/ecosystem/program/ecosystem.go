// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package program finds the programs, libraries and runtimes that no package
// manager installed: by the marks that a scan left on executables, and by the
// files that describe an unpacked runtime.
//
// A file that a system package owns adds no package. Its distribution mends
// faults without changing the version, so only that package can be matched with
// advisories.
package program

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/bundled"
	"github.com/spdxgen/spdxgen/internal/component/cpe"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	marks "github.com/spdxgen/spdxgen/internal/find/probe/program"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Ecosystem is the row for the table of ecosystems. It must follow the package
// managers, since it asks what they own.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeGeneric,
	Installed: append(runtimeExtractors(), component.Extractor{ExtractAll: readExecutables}),
	Linked:    linkedReleases,
}

// linkedReleases returns the libraries that were built into a file of another name.
func linkedReleases(r *component.Reader, f *scan.File, _ *component.Package) (linked []*component.Package) {
	for _, release := range probe.All[marks.Release](f.Marks) {
		if !release.IsOwnFile && !system.Owns(r.Tree, f.Name) {
			linked = append(linked, releasePackage(release, f.Name))
		}
	}
	return linked
}

func releasePackage(release marks.Release, source string) *component.Package {
	p := generic(release.Name, release.Version, source)
	p.CPEs = cpesOf(release.Products, release.Version)
	p.Comment = "It is known by the text “" + strings.TrimSpace(release.Text) + "” in that file."
	if release.License != "" {
		p.Declare(spdx.And, release.License)
	}
	if l := library.Named(release.Name); l != nil {
		bundled.FillOrigin(p, l)
	}
	return p
}

func generic(name, version, source string) *component.Package {
	p := component.Described(source)
	p.Type = packageurl.TypeGeneric
	p.Name = name
	p.Version = version
	p.Inferred = true
	return p
}

// releaseNumber matches a version that a vulnerability database can compare, and
// the update that follows it in OpenSSH's 9.6p1 and Java's 1.8.0_422.
var releaseNumber = value.Pattern(`^(\d+\.[\w.-]*?|\d+)(?:(p\d+)|_(\d+))?$`)

func cpesOf(products []string, version string) (names []string) {
	parts := releaseNumber().FindStringSubmatch(version)
	if parts == nil {
		return nil
	}
	number := parts[1]
	update := parts[2]
	if parts[3] != "" {
		update = "update" + parts[3]
	}
	for _, product := range products {
		names = append(names, cpe.WithUpdate(product, number, update))
	}
	return names
}

// CPEsOf returns the CPEs that a package's own files select for its version. It
// is for a package manager that has no advisories of its own.
func CPEsOf(r *component.Reader, p *component.Package) []string {
	for _, name := range r.Existing(p.Files) {
		for _, release := range probe.All[marks.Release](r.File(name).Marks) {
			if release.IsOwnFile && release.Version == p.Version {
				return cpesOf(release.Products, release.Version)
			}
		}
		if runtime := runtimeAt(r, name); runtime != nil && runtime.Version == p.Version {
			return runtime.CPEs
		}
	}
	return nil
}
