// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// A stored waiver or baseline entry names a package as the release that wrote it did.
// It must go on excusing the same files when a later release renames that package,
// splits it or merges it into another. So each violation has several owners: its
// package, and those to which an earlier release would have counted its file.

// owner is a package as a waiver or a baseline entry can name it.
type owner struct {
	name, version, purl string
	// place is the package's folder or archive, or else its first file.
	place         string
	isOwn, isRoot bool
}

// owners remembers the owners of each package's violations.
type owners struct {
	doc       *spdx.Document
	parents   map[*spdx.Package]*spdx.Package
	ofPackage map[*spdx.Package][]owner
}

func newOwners(doc *spdx.Document) *owners {
	o := &owners{doc: doc, parents: map[*spdx.Package]*spdx.Package{}, ofPackage: map[*spdx.Package][]owner{}}
	byID := map[string]*spdx.Package{}
	for _, pkg := range doc.Packages {
		byID[pkg.ID] = pkg
	}
	for _, r := range doc.Relationships {
		// The scan's own relationships come before the config's.
		if inner := byID[r.To]; r.Type == "CONTAINS" && inner != nil && o.parents[inner] == nil {
			o.parents[inner] = byID[r.From]
		}
	}
	return o
}

// of returns the owners of a violation, its own package first.
func (o *owners) of(v Violation) []owner {
	chain := o.chain(v.Package)
	all, isKnown := o.ofPackage[v.Package]
	if !isKnown {
		for _, pkg := range chain {
			all = append(all, o.namesOf(pkg)...)
		}
		all = slices.Clip(all)
		o.ofPackage[v.Package] = all
	}
	name := v.Package.Folder
	if v.File != nil {
		name = v.File.Name
	}
	if folder := vendoredFolder(name, chain[len(chain)-1]); folder != "" {
		return append(all, namedAfter(folder))
	}
	return all
}

// chain returns a package, and if it is inferred, those around it up to the first that is not.
func (o *owners) chain(pkg *spdx.Package) []*spdx.Package {
	chain := []*spdx.Package{pkg}
	for pkg.Inferred && o.parents[pkg] != nil && !slices.Contains(chain, o.parents[pkg]) {
		pkg = o.parents[pkg]
		chain = append(chain, pkg)
	}
	return chain
}

// current returns a package under the name that it has today.
func (o *owners) current(pkg *spdx.Package) owner {
	return owner{
		name: pkg.Name, version: pkg.Version, purl: PURL(pkg), place: placeOf(pkg),
		isOwn: isOwn(o.doc, pkg), isRoot: pkg == o.doc.Packages[0],
	}
}

func (o *owners) namesOf(pkg *spdx.Package) []owner {
	now := o.current(pkg)
	all := []owner{now}
	for _, name := range pkg.FormerNames {
		former := now
		if strings.HasPrefix(name, "pkg:") {
			former.purl = name
		} else {
			former.name, former.version = cutVersion(name)
			former.purl = ""
		}
		all = append(all, former)
	}
	if pkg.Folder != "" && !now.isOwn && !hasManifest(pkg) {
		all = append(all, namedAfter(pkg.Folder))
	}
	if now.isOwn && pathrole.Within(pkg.Folder).Is(pathrole.Vendor) {
		now.isOwn = false // as any project in such a folder once was
		all = append(all, now)
	}
	return all
}

// hasManifest tells a package that a package manager's own file names.
func hasManifest(pkg *spdx.Package) bool {
	name, _ := splitPURL(PURL(pkg))
	isGeneral := name == "" || strings.HasPrefix(name, "pkg:generic/") || strings.HasPrefix(name, "pkg:github/")
	return !isGeneral && pathrole.File(pkg.Manifest).Is(pathrole.Manifest|pathrole.LockFile|pathrole.SystemDatabase)
}

// vendoredFolder returns the innermost folder on the way to a name that lies directly
// in a vendor folder, if that is inside holder. Each such folder was once a package.
func vendoredFolder(name string, holder *spdx.Package) string {
	top := "./"
	if place := cmp.Or(holder.Folder, holder.FileName+"/"); strings.HasPrefix(name, place) {
		top = place
	}
	for folder := path.Dir(strings.TrimPrefix(name, top)); strings.Contains(folder, "/") && folder != "/"; folder = path.Dir(folder) {
		if pathrole.IsVendorFolder(path.Dir(folder)) {
			return top + folder + "/"
		}
	}
	if folder, _, isInFolder := strings.Cut(strings.TrimPrefix(name, top), "/"); isInFolder && pathrole.IsVendorFolder(path.Dir(top)) {
		return top + folder + "/" // of a library that fills the vendor folder
	}
	return ""
}

// namedAfter returns the package that has no more than its folder's name.
func namedAfter(folder string) owner {
	name, version := component.SplitVersion(path.Base(folder))
	return owner{name: name, version: version, place: folder}
}

func placeOf(pkg *spdx.Package) string {
	switch {
	case pkg.Folder != "":
		return pkg.Folder
	case strings.HasPrefix(pkg.FileName, "./"):
		return pkg.FileName
	case len(pkg.Files) > 0:
		return pkg.Files[0].Name
	}
	return ""
}
