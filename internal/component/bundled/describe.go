// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cpe"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// identify makes a package the copy of a known library. The purl of
// its manifest or of its submodule stays.
func (r *Finder) identify(pkg *component.Package, c *candidate) {
	r.copies[pkg] = c.Library
	best := c.sightings[0]
	value.Fill(&pkg.Source, best.file.Name)
	note(pkg, "It is a copy of %s, by the mark in %s.", c.Name, best.evidence())
	version := r.markedVersion(pkg, c)
	// A folder's name may say more than a macro does.
	if version == "" || strings.HasPrefix(pkg.Version, version+".") || (pkg.PURL != "" && pkg.Version != "") {
		version = pkg.Version
	}
	name := c.Name
	// The manifest in a C library is that of its bindings or its tools.
	if pkg.Type == packageurl.TypeNPM && c.Extent == library.Web {
		name = pkg.Name
	}
	rename(pkg, name, version)
}

// markedVersion returns the version that the best rule gives, unless it gives several.
func (r *Finder) markedVersion(pkg *component.Package, c *candidate) string {
	sightings := slices.Clone(c.sightings)
	for _, f := range r.filesOf(pkg) {
		for _, m := range probe.All[library.Mark](f.Marks) {
			if m.Library == c.Library && m.OnlyVersion {
				sightings = append(sightings, sighting{m, f})
			}
		}
	}
	slices.SortStableFunc(sightings, compareSightings)
	best := sightings[0]
	for _, s := range sightings[1:] {
		if s.Rank == best.Rank && s.Version != "" && s.Version != best.Version {
			note(pkg, "Its version is in doubt: %s, gives %s, and %s, gives %s.", best.evidence(), best.Version, s.evidence(), s.Version)
			r.inDoubt[pkg] = true
			return ""
		}
	}
	if best.Version != "" && best != c.sightings[0] {
		note(pkg, "Its version is in %s.", best.evidence())
	}
	return best.Version
}

// describe completes a copy, once it is known which files are its own.
func (r *Finder) describe(pkg *component.Package) {
	l := r.copies[pkg]
	if above, base := path.Split(pkg.Name); above != "" && pkg.PURL == "" && isVersionFolder(base) {
		rename(pkg, path.Dir(pkg.Name), cmp.Or(pkg.Version, base))
	}
	if pkg.Dir != "" && pkg.Version == "" && !r.inDoubt[pkg] && (l != nil || pkg.Type == "" || pkg.Type == packageurl.TypeGithub) {
		r.findVersion(pkg, l)
	}
	if l == nil {
		return
	}
	fillFromRow(pkg, l)
	usual := l.UsualLicense(pkg.Version)
	statesAnother := func(f *scan.File) bool {
		return slices.ContainsFunc(licensesOf(f), func(license string) bool { return !slices.Contains(leavesOf(usual), license) })
	}
	if !slices.ContainsFunc(r.filesOf(pkg), statesAnother) {
		pkg.UsualLicense = usual
	}
}

// fillFromRow gives a package what the table knows of its library.
func fillFromRow(pkg *component.Package, l *library.Library) {
	if l.NPM != "" {
		value.Fill(&pkg.PURL, npmPURL(l.NPM, pkg.Version))
	}
	value.Fill(&pkg.PURL, packageurl.NewPackageURL(packageurl.TypeGeneric, "", l.Name, pkg.Version, nil, "").ToString())
	release, update, _ := strings.Cut(pkg.Version, "-")
	if !component.IsVersion(release) {
		release = pkg.Version
		update = ""
	}
	if name := cpe.WithUpdate(l.CPE, release, update); name != "" {
		pkg.CPEs = append(pkg.CPEs, name)
	}
	FillOrigin(pkg, l)
}

// FillOrigin gives a package its library's home page and supplier.
func FillOrigin(pkg *component.Package, l *library.Library) {
	value.Fill(&pkg.HomePage, l.Home)
	kind, name, _ := strings.Cut(l.Supplier, ": ")
	supplier := spdx.Agent{Kind: spdx.Organization, Name: name}
	if kind == "Person" {
		supplier.Kind = spdx.Person
	}
	value.Fill(&pkg.Supplier, supplier)
}

func npmPURL(name, version string) string {
	scope, base := path.Split(name)
	return packageurl.NewPackageURL(packageurl.TypeNPM, strings.TrimSuffix(scope, "/"), base, version, nil, "").ToString()
}

// findVersion gives a folder the version that it states in the most reliable of
// the usual forms. If that form gives several, it gets none.
func (r *Finder) findVersion(pkg *component.Package, l *library.Library) {
	name := path.Base(pkg.Name)
	isItsName := func(other string) bool {
		return library.Abbreviates(other, name) || library.Key(other) == library.Key(name) || (l != nil && l.IsCalled(other))
	}
	claims := slices.DeleteFunc(r.claimsIn(pkg.Dir, library.Project, library.VersionFile, library.History), func(c claim) bool {
		return c.Form == library.Project && !isItsName(c.Name) && !library.Mentions(name, c.Name) && !library.Mentions(c.Name, name)
	})
	if l == nil { // a row has said which of its macros count
		named := claimsOf(r.filesOf(pkg), library.Macros, library.Banner)
		claims = append(claims, slices.DeleteFunc(named, func(c claim) bool { return !isItsName(c.Name) })...)
	}
	claims = slices.DeleteFunc(claims, func(c claim) bool { return c.Version == "" })
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.Form, b.Form) })
	if version := versionOfFolder(pkg.Dir); version != "" && (len(claims) == 0 || claims[0].Form == library.History) {
		note(pkg, "Its version is in the name of its folder.")
		rename(pkg, pkg.Name, version)
		return
	}
	if len(claims) == 0 {
		return
	}
	best := claims[0]
	for _, c := range claims[1:] {
		if c.Form == best.Form && c.Version != best.Version {
			note(pkg, "Its version is in doubt: %s, gives %s, and %s, gives %s.", best.evidence(), best.Version, c.evidence(), c.Version)
			return
		}
	}
	note(pkg, "Its version is in %s.", best.evidence())
	rename(pkg, pkg.Name, best.Version)
}

func versionOfFolder(dir string) string {
	_, version := component.SplitVersion("folder-" + path.Base(dir))
	return strings.TrimPrefix(version, "v")
}
