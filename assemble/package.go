// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// unit is a package on its way into the document.
type unit struct {
	*spdx.Package
	component *manifest.Component
	volume    *volume
	// folder is where it lies: its component's, or the one that its files share.
	folder string
	// parent contains it, and is nil for the root and for a bare dependency.
	parent   *unit
	children []*unit
	// own are the files of which it is the innermost package.
	own []*entry
	// choices are its files that state a choice of licenses, once looked for.
	choices []*entry
	// corrections are the config's tables for it, in their order.
	corrections []*config.Package
}

// addPackages makes the packages of a volume, and gives each its files.
func (b *builder) addPackages(v *volume, inventory *manifest.Inventory, archive *entry) {
	corrections := map[*manifest.Component][]*config.Package{}
	if archive == nil {
		corrections = b.addConfigPackages(v, inventory)
	}
	first := len(b.units)
	units := map[*manifest.Component]*unit{}
	for _, c := range append([]*manifest.Component{inventory.Root}, inventory.Components...) {
		u := b.newUnit(v, c)
		u.corrections, units[c] = corrections[c], u
		if c.Parent != nil {
			u.containIn(units[c.Parent])
		}
	}
	v.root = b.units[first]
	b.assignFiles(v, b.units[first:])
	nameAfter(v.root.Package, v.tree, v.root.folder)
	v.root.Checksums, v.root.Comment = v.tree.Checksums, omissionsComment(v.tree, archive == nil, v.documentName, b.cut)
	if v.tree.Checksums != (spdx.Checksums{}) && v.tree.Name != "" {
		v.root.FileName = v.tree.Name
	}
	if archive != nil {
		v.root.FileName = archive.out.Name
		v.root.Checksums = archive.Checksums
		v.root.containIn(archive.owner)
		b.link(&v.root.ID, "EXPANDED_FROM_ARCHIVE", &archive.out.ID)
	}

	for _, u := range b.units[first:] {
		for _, dependency := range u.component.DependsOn {
			b.link(&u.ID, "DEPENDS_ON", &units[dependency].ID)
		}
		for _, dependency := range u.component.DevDependsOn {
			b.link(&units[dependency].ID, "DEV_DEPENDENCY_OF", &u.ID)
		}
		for _, name := range u.component.LinkedInto {
			if executable := v.find(name); executable != nil {
				b.link(&executable.out.ID, "STATIC_LINK", &u.ID)
			}
		}
	}
}

// newUnit adds a component's package to the document.
func (b *builder) newUnit(v *volume, c *manifest.Component) *unit {
	u := &unit{component: c, volume: v, folder: c.Dir, Package: packageOf(c, v.documentName, b.cut)}
	b.units = append(b.units, u)
	b.doc.Packages = append(b.doc.Packages, u.Package)
	return u
}

func (u *unit) containIn(parent *unit) {
	u.parent = parent
	parent.children = append(parent.children, u)
}

// assignFiles gives each package of a volume its files and verification code, and
// each file its innermost package: the smallest that holds it. The root is first.
func (b *builder) assignFiles(v *volume, units []*unit) {
	members := make([][]*entry, len(units))
	for i, u := range units {
		if members[i] = u.members(i == 0); len(members[i]) == 0 {
			continue
		}
		u.FilesAnalyzed = true
		u.Files = make([]*spdx.File, len(members[i]))
		for j, e := range members[i] {
			u.Files[j] = e.out
			if e.owner == nil || len(u.Files) <= len(e.owner.Files) {
				e.owner = u
			}
		}
		switch {
		case i == 0:
			u.VerificationCode, u.VerificationExcludes = v.code, v.outputsUnder("")
		case u.folder == "":
			u.VerificationCode, u.folder = codeOf(members[i]), placeOf(u.component)
		default:
			u.VerificationCode, u.VerificationExcludes = codeOf(members[i]), v.outputsUnder(u.folder)
		}
	}
	v.root.own = make([]*entry, 0, len(v.entries))
	for i := range v.entries {
		e := &v.entries[i]
		e.out.Package = e.owner.Package
		e.owner.own = append(e.owner.own, e)
	}
	if len(v.entries) == 0 && v.prefix == "" {
		b.warnf("there are no files to describe, so the package has FilesAnalyzed false")
	}
}

// members returns the package's files in the order of their names.
func (u *unit) members(isRoot bool) []*entry {
	var inFolder []entry
	if isRoot {
		inFolder = u.volume.entries
	} else if u.folder != "" {
		inFolder = u.volume.under(u.folder)
	}
	all := make([]*entry, len(inFolder), len(inFolder)+len(u.component.Files))
	for i := range inFolder {
		all[i] = &inFolder[i]
	}
	for _, name := range u.component.Files {
		if e := u.volume.find(name); e != nil {
			all = append(all, e)
		}
	}
	if len(all) > len(inFolder) {
		slices.SortFunc(all, func(a, b *entry) int { return strings.Compare(a.Name, b.Name) })
		all = slices.Compact(all)
	}
	return all
}

func codeOf(entries []*entry) string {
	files := make([]*scan.File, len(entries))
	for i, e := range entries {
		files[i] = e.File
	}
	return hash.VerificationCode(checksumsOf(files))
}

// placeOf returns a package's folder, or else the deepest that holds all its files.
func placeOf(c *manifest.Component) string {
	if c.Dir != "" || len(c.Files) == 0 {
		return c.Dir
	}
	a, b, n := slices.Min(c.Files), slices.Max(c.Files), 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return folderOf(a[:n])
}

// outputsUnder returns the excludes of a verification code: the scan's own output
// files in a folder.
func (v *volume) outputsUnder(folder string) []string {
	var names []string
	for _, o := range v.omittedUnder(folder) {
		if o.Reason == scan.Output {
			names = append(names, v.documentName(o.Name))
		}
	}
	return names
}

// identifyPackages gives each package that the config did not identify an
// identifier from its name and place.
func (b *builder) identifyPackages() {
	for i, u := range b.units {
		u.DownloadLocation = cmp.Or(u.DownloadLocation, spdx.NoAssertion)
		if u.ID != "" {
			continue
		}
		// A vendored package keeps its identifier when it is upgraded.
		key := ""
		if i > 0 {
			key = u.volume.prefix + u.folder + "\x00" + u.Name
		}
		if !u.FilesAnalyzed && i > 0 {
			key += "\x00" + u.Version + "\x00" + u.component.PURL
		}
		u.ID = b.ids.derive("SPDXRef-Package-"+slug(u.Name)+"-", "\x00"+key+u.Name, 4)
	}
}
