// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package system

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Package is an installed package, or a package file.
type Package struct {
	// Type, Namespace and Qualifiers are those of its purl.
	Type, Namespace string
	Qualifiers      map[string]string

	Name, Version     string
	Summary, HomePage string
	// Maintainer and OriginalMaintainer are "Name <email>". Vendor is an organization.
	Maintainer, OriginalMaintainer, Vendor string
	// License is what its metadata declares, and LicenseSource the file that says
	// so, if that is not Source.
	License       licensefield.Declared
	LicenseSource string
	// Files and LicenseFiles are names in the tree.
	Files, LicenseFiles []string
	// Requires has, for each requirement, the names that meet it, the preferred one first.
	Requires [][]string
	// NeedsAreUnknown says that its source does not tell what it requires.
	NeedsAreUnknown bool
	// Provides are the names, beside its own, by which others may require it.
	Provides []string

	// Source is the file that describes it, if one does.
	Source string
	// Root is the folder of its file system: "" or a name that ends in a slash.
	Root string
}

// Declared joins license fields, all of which apply. read reads one.
func Declared(fields []string, read func(field string) licensefield.Declared) licensefield.Declared {
	var all []licensefield.Declared
	for _, field := range fields {
		all = append(all, read(field))
	}
	return licensefield.Join(spdx.And, all...)
}

// Expression reads a field that holds one license expression.
func Expression(field string) licensefield.Declared { return licensefield.Read(spdx.And, field) }

// Database reads one file of a package database.
type Database struct {
	// RootOf returns the folder of the file system to which a file belongs.
	RootOf func(name string) string
	// Read returns an error for a malformed file, with the packages that it could read.
	Read func(s *Root, name string) ([]*Package, error)
}

// ExtractAll reads the files of databases. Those of one file system share a [Root].
func (db Database) ExtractAll(r *component.Reader, names []string) (all []*component.Package) {
	roots := map[string]*Root{}
	for _, name := range names {
		dir := db.RootOf(name)
		if roots[dir] == nil {
			roots[dir] = NewRoot(r, dir)
		}
		packages, err := db.Read(roots[dir], name)
		if err == nil && r.File(name).Size == 0 && !hasDatabase(r.Tree, dir) {
			err = component.ErrEmpty
		}
		if err != nil {
			r.Unread(name, err)
		}
		for _, p := range packages {
			all = append(all, p.facts())
		}
	}
	return all
}

// hasDatabase reports whether a file system has a package database that is not
// empty. An empty one beside it is that of a package manager which is not in use.
func hasDatabase(t *component.Tree, root string) bool {
	type key string
	return component.Once(t, key(root), func() bool {
		return slices.ContainsFunc(t.Under(root), func(f *scan.File) bool {
			isKept := f.Content != nil || f.Size > t.ParseBytes
			return isKept && f.Size > 0 && pathrole.File(f.Name).Is(pathrole.SystemDatabase)
		})
	})
}

// AsArchive returns the package as the root of the archive that r reads.
func (p *Package) AsArchive(r *component.Reader) []*component.Package {
	if r.Outer == nil {
		// What the input requires is listed as packages, and /bin/sh is none.
		for i, names := range p.Requires {
			p.Requires[i] = slices.DeleteFunc(names, func(name string) bool { return !isPackageName(name) })
		}
		p.Requires = slices.DeleteFunc(p.Requires, func(names []string) bool { return len(names) == 0 })
	}
	p.Files = nil // the root owns all
	return component.One(p.facts())
}

func (p *Package) facts() *component.Package {
	pkg := &component.Package{
		Component: component.Component{
			Name: p.Name, Version: p.Version, Summary: p.Summary, HomePage: p.HomePage, Source: p.Source,
			Files: p.Files, LicenseFiles: p.LicenseFiles,
			Supplier: component.ParseAgent(p.Maintainer), Originator: component.ParseAgent(p.OriginalMaintainer),
		},
		Type: p.Type, Namespace: p.Namespace, Qualifiers: p.Qualifiers, Installation: p.Root, Provides: p.Provides, StatesNeeds: !p.NeedsAreUnknown,
	}
	if vendor := component.ParseAgent(p.Vendor); vendor.Name != "" {
		pkg.Supplier = spdx.Agent{Kind: spdx.Organization, Name: vendor.Name, Email: vendor.Email}
	}
	pkg.SetDeclared(p.License)
	if pkg.StatesLicense() {
		pkg.LicenseSource = p.LicenseSource
	}
	for _, names := range p.Requires {
		need := component.Require(p.Type, names[0], "", false)
		need.Namespace = p.Namespace
		need.Alternatives = names[1:]
		pkg.Requires = append(pkg.Requires, need)
	}
	return pkg
}
