// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// addPackages makes the packages of a tree, and gives each its files.
func (b *builder) addPackages(v *draft.Tree, inventory *component.Inventory, archive *draft.File) {
	isInput := v.Prefix == ""
	if isInput {
		b.corrections.AddPackages(v, inventory)
	}
	first := len(b.draft.Packages)
	packages := map[*component.Component]*draft.Package{}
	for _, c := range append([]*component.Component{inventory.Root}, inventory.Components...) {
		if hasCopy(c) && c != inventory.Root {
			continue
		}
		u := b.newPackage(v, c)
		packages[c] = u
		if c.Parent != nil {
			containIn(u, packages[c.Parent])
		}
		if c != inventory.Root && c.Dir != "" {
			u.Package.Folder = v.DocumentName(c.Dir)
		}
	}
	v.Root = b.draft.Packages[first]
	b.assignFiles(v, b.draft.Packages[first:])
	if hasCopy(inventory.Root) {
		describeCopy(v)
	} else {
		nameAfter(v.Root.Package, v.Scanned, v.Root.Folder)
		v.Root.Checksums = v.Scanned.Checksums
		v.Root.Comment = joinLines(v.Root.Comment, omissionsComment(v.Scanned, isInput, v.DocumentName))
	}
	if v.Scanned.Checksums != (spdx.Checksums{}) && v.Scanned.Name != "" {
		v.Root.FileName = v.Scanned.Name
	}
	if archive != nil {
		v.Root.FileName = archive.Out.Name
		v.Root.Checksums = archive.Checksums
		containIn(v.Root, archive.Owner)
		b.link(&v.Root.ID, "EXPANDED_FROM_ARCHIVE", &archive.Out.ID)
	}

	for _, u := range b.draft.Packages[first:] {
		b.listUnusable(u)
		if !hasCopy(u.Component) {
			b.linkIntoExecutables(v, u)
		}
	}
}

// linkIntoExecutables relates a package to the files of a tree that it was built into.
func (b *builder) linkIntoExecutables(v *draft.Tree, u *draft.Package) {
	for _, name := range u.Component.LinkedInto {
		if executable := v.Find(name); executable != nil {
			b.link(&executable.Out.ID, "STATIC_LINK", &u.ID)
		}
	}
}

// newPackage adds a component's package to the document.
func (b *builder) newPackage(v *draft.Tree, c *component.Component) *draft.Package {
	u := &draft.Package{Component: c, Tree: v, Folder: c.Dir, Package: packageOf(c, v.DocumentName, b.draft.Cut)}
	b.draft.Packages = append(b.draft.Packages, u)
	b.draft.Out.Packages = append(b.draft.Out.Packages, u.Package)
	return u
}

func containIn(u, parent *draft.Package) {
	u.Parent = parent
	parent.Children = append(parent.Children, u)
}

// assignFiles gives each package of a tree its files and verification code, and
// each file its innermost package: the smallest that holds it. The root is first.
func (b *builder) assignFiles(v *draft.Tree, packages []*draft.Package) {
	members := make([][]*draft.File, len(packages))
	for i, u := range packages {
		if members[i] = membersOf(u, i == 0); len(members[i]) == 0 {
			continue
		}
		u.FilesAnalyzed = true
		u.Files = make([]*spdx.File, len(members[i]))
		for j, e := range members[i] {
			u.Files[j] = e.Out
			if e.Owner == nil || len(u.Files) <= len(e.Owner.Files) {
				e.Owner = u
			}
		}
		switch {
		case i == 0:
			u.VerificationCode, u.VerificationExcludes = v.VerificationCode, outputsUnder(v, "")
		case u.Folder == "":
			u.VerificationCode, u.Folder = verificationCodeOf(members[i]), draft.PlaceOf(u.Component)
		default:
			u.VerificationCode, u.VerificationExcludes = verificationCodeOf(members[i]), outputsUnder(v, u.Folder)
		}
	}
	v.Root.Own = make([]*draft.File, 0, len(v.Entries))
	for i := range v.Entries {
		e := &v.Entries[i]
		e.Out.Package = e.Owner.Package
		e.Owner.Own = append(e.Owner.Own, e)
	}
	if len(v.Entries) == 0 && v.Prefix == "" {
		b.draft.Warnf("there are no files to describe, so the package has FilesAnalyzed false")
	}
}

// membersOf returns the package's files in the order of their names.
func membersOf(u *draft.Package, isRoot bool) []*draft.File {
	var inFolder []draft.File
	if isRoot {
		inFolder = u.Tree.Entries
	} else if u.Folder != "" {
		inFolder = u.Tree.Under(u.Folder)
	}
	all := make([]*draft.File, len(inFolder), len(inFolder)+len(u.Component.Files))
	for i := range inFolder {
		all[i] = &inFolder[i]
	}
	for _, name := range u.Component.Files {
		if e := u.Tree.Find(name); e != nil {
			all = append(all, e)
		}
	}
	if len(all) > len(inFolder) {
		slices.SortFunc(all, func(a, b *draft.File) int { return strings.Compare(a.Name, b.Name) })
		all = slices.Compact(all)
	}
	return all
}

func verificationCodeOf(entries []*draft.File) string {
	files := make([]*scan.File, len(entries))
	for i, e := range entries {
		files[i] = e.File
	}
	return hash.VerificationCode(checksumsOf(files))
}

// outputsUnder returns the excludes of a verification code: the scan's own output
// files in a folder.
func outputsUnder(v *draft.Tree, folder string) []string {
	var names []string
	for _, o := range v.OmittedUnder(folder) {
		if o.Reason == scan.Output {
			names = append(names, v.DocumentName(o.Name))
		}
	}
	return names
}

// identifyPackages gives each package that the config did not identify an
// identifier from its name and place, and each its CPEs.
func (b *builder) identifyPackages() {
	for i, u := range b.draft.Packages {
		u.DownloadLocation = cmp.Or(u.DownloadLocation, spdx.NoAssertion)
		addCPEs(u)
		if u.ID != "" {
			continue
		}
		// A vendored package keeps its identifier when it is upgraded.
		key := ""
		if i > 0 {
			key = u.Tree.Prefix + u.Folder + "\x00" + u.Name
		}
		if !u.FilesAnalyzed && i > 0 {
			key += "\x00" + u.Version + "\x00" + u.Component.PURL
		}
		u.ID = b.draft.IDs.Derive("SPDXRef-Package-"+slug(u.Name)+"-", "\x00"+key+u.Name, 4)
	}
}

// rootFromOptions returns what the options say of the root package.
func (b *builder) rootFromOptions() *config.Package {
	given := config.Package{Package: spdx.Package{
		Name: strings.TrimSpace(b.Name), Version: strings.TrimSpace(b.Version), DownloadLocation: b.DownloadLocation,
	}}
	for text, field := range map[*string]**spdx.Agent{&b.Supplier: &given.Supplier, &b.Originator: &given.Originator} {
		if *text != "" {
			agent, _ := config.ParseSupplier(*text) // Validate has checked it
			*field = &agent
		}
	}
	return &given
}
