// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package apply

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/text/wildcard"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// AddPackages adds to the inventory of the input the packages that the config names.
// One whose path is a known package's corrects that.
func (a *Config) AddPackages(v *draft.Tree, inventory *component.Inventory) {
	for i := range a.config.Packages {
		given := &a.config.Packages[i]
		if given.Match != "" {
			continue
		}
		c := &component.Component{}
		if given.Path != "" {
			if c = a.packageAt(v, inventory, given); c == nil {
				continue
			}
		}
		if given.Patterns != nil {
			files := matching(given.Patterns, []*draft.Tree{v}, inventory.Root.Dir)
			if len(files) == 0 {
				a.stalef(given.Line, "files: no file matches; correct the patterns, or remove them")
			}
			for _, e := range files {
				c.Files = append(c.Files, e.Name)
			}
		}
		if !slices.Contains(inventory.Components, c) {
			insert(inventory, c)
		}
		a.tables[c] = append(a.tables[c], given)
	}
}

// packageAt returns the package for a path of the config: the one that is there,
// or a new one with what the folder's manifest says.
func (a *Config) packageAt(v *draft.Tree, inventory *component.Inventory, given *config.Package) *component.Component {
	for _, name := range []string{given.Path, inventory.Root.Dir + given.Path} {
		folder := name + "/"
		if at := slices.IndexFunc(inventory.Components, func(c *component.Component) bool {
			return draft.PlaceOf(c) == folder && (c.Dir != "" || c.Source != "")
		}); at >= 0 {
			return inventory.Components[at]
		}
		if v.Find(name) != nil {
			return &component.Component{Name: path.Base(name), Files: []string{name}}
		}
		if len(v.Under(folder)) == 0 || folder == inventory.Root.Dir {
			continue
		}
		tree := &scan.Tree{Kind: scan.Directory, Name: path.Base(name)}
		for _, e := range v.Under(folder) {
			inside := *e.File
			inside.Name = e.Name[len(folder):]
			tree.Files = append(tree.Files, &inside)
		}
		read := resolve.Read(tree, resolve.Options{Flat: true, Settings: component.Settings{ParseBytes: a.MaxParseBytes}})
		a.Refuse(v, folder, read.Err)
		for _, warning := range read.Warnings {
			a.Warnf("%s%s", folder, warning)
		}
		c := read.Root
		folderName, folderVersion := component.SplitVersion(tree.Name)
		c.Dir, c.Name, c.Version = folder, cmp.Or(c.Name, folderName), cmp.Or(c.Version, folderVersion)
		if c.Source != "" {
			c.Source = folder + c.Source
		}
		for i := range c.LicenseFiles {
			c.LicenseFiles[i] = folder + c.LicenseFiles[i]
		}
		return c
	}
	var folders prose.Set
	for _, e := range v.Entries {
		for folder := draft.FolderOf(e.Name); len(folder) > len(inventory.Root.Dir); folder = draft.ParentOf(folder) {
			folders.Add(folder[len(inventory.Root.Dir) : len(folder)-1])
		}
	}
	a.stalef(given.Line, "[[other-package]] is not applied, as there are no files at %q; %s",
		given.Path, config.Hint(given.Path, folders.List, "correct its path, or remove it"))
	return nil
}

// insert puts a new package between the one around it and those inside it.
func insert(inventory *component.Inventory, c *component.Component) {
	place, at := draft.PlaceOf(c), len(inventory.Components)
	if c.Dir != "" || len(c.Files) > 0 {
		c.Parent = inventory.Root
		for _, other := range inventory.Components {
			if other.Dir != "" && strings.HasPrefix(place, other.Dir) && len(other.Dir) > len(c.Parent.Dir) {
				c.Parent = other
			}
		}
	}
	for i, other := range inventory.Components {
		if c.Dir != "" && other.Parent == c.Parent && strings.HasPrefix(draft.PlaceOf(other), c.Dir) {
			other.Parent, at = c, min(at, i)
		}
	}
	inventory.Components = slices.Insert(inventory.Components, at, c)
}

// namesOf returns what the config may call a package.
func namesOf(u *draft.Package) []string {
	names := []string{u.Name}
	if u.Version != "" {
		names = append(names, u.Name+"@"+u.Version)
	}
	// A package that is named after its folder, zlib-1.3, also answers to the folder's whole name.
	if folder := path.Base(u.Folder); u.Component.PURL == "" {
		if name, version := component.SplitVersion(folder); name == u.Name && version != "" {
			names = append(names, folder)
		}
	}
	for _, ref := range u.ExternalRefs {
		if ref.Type == "purl" {
			names = append(names, ref.Locator)
		}
	}
	return names
}

// CorrectPackages applies the config's tables to the packages. flags is what the
// command line says of the root, and wins over the config.
func (a *Config) CorrectPackages(flags *config.Package) {
	a.tables[a.Root().Component] = []*config.Package{&a.config.Root, flags}
	for _, u := range a.Packages {
		correctPackage(u, a.tables[u.Component]...)
	}
	a.correctMatches()
}

// fillsOnly tells whether a table leaves what is known as it is. One with a
// wildcard does: its author has not looked at each package.
func fillsOnly(given *config.Package) bool { return wildcard.In(given.Match) }

// correctPackage applies some tables to a package.
func correctPackage(u *draft.Package, tables ...*config.Package) {
	name, version := u.Name, u.Version
	for _, given := range tables {
		fill := fillsOnly(given)
		override(&u.Given.LicenseDeclared, given.LicenseDeclared, fill)
		override(&u.Given.LicenseConcluded, given.LicenseConcluded, fill)
		override(&u.Given.CopyrightText, given.CopyrightText, fill)
		for field, value := range map[*string]string{
			&u.Name: given.Name, &u.ID: given.ID, &u.Version: given.Version, &u.FileName: given.FileName,
			&u.DownloadLocation: given.DownloadLocation, &u.HomePage: given.HomePage, &u.SourceInfo: given.SourceInfo,
			&u.Summary: given.Summary, &u.Description: given.Description, &u.PrimaryPurpose: given.PrimaryPurpose,
		} {
			set(field, value, fill)
		}
		for field, value := range map[*time.Time]time.Time{
			&u.ReleaseDate: given.ReleaseDate, &u.BuiltDate: given.BuiltDate, &u.ValidUntilDate: given.ValidUntilDate,
		} {
			set(field, value, fill)
		}
		for field, value := range map[*spdx.Agent]*spdx.Agent{&u.Supplier: given.Supplier, &u.Originator: given.Originator} {
			if value != nil && (!fill || field.Name == "") {
				*field = *value
			}
		}
		for algorithm := range given.Checksums.All() {
			if u.Checksums.Raw(algorithm) == "" || !fill {
				u.Checksums, _ = u.Checksums.With(algorithm, given.Checksums.Hex(algorithm)) // from a checked set
			}
		}
		u.Comment = prose.JoinLines(given.Comment, u.Comment)
		u.LicenseComments = prose.JoinLines(u.LicenseComments, given.LicenseComments)
		u.AttributionTexts = prose.Distinct(u.AttributionTexts, given.AttributionTexts)
		if !fill && slices.ContainsFunc(given.ExternalRefs, func(r spdx.ExternalRef) bool { return r.Type == "purl" }) {
			u.ExternalRefs = slices.DeleteFunc(u.ExternalRefs, func(r spdx.ExternalRef) bool { return r == config.PURLRef(u.Component.PURL) })
			name, version = u.Name, u.Version
		}
		u.ExternalRefs = append(u.ExternalRefs, given.ExternalRefs...)
	}
	keepPURLTrue(u, name, version)
}

// override keeps a value for a field that is worked out later.
func override(field *draft.Override, value string, fillOnly bool) {
	if fillOnly {
		set(&field.Default, value, true)
	} else {
		set(&field.Value, value, false)
	}
}

// set gives a field a value that is not zero, unless it has one and fillOnly is set.
func set[T comparable](field *T, value T, fillOnly bool) {
	var zero T
	if value != zero && (!fillOnly || *field == zero) {
		*field = value
	}
}

// keepPURLTrue follows a correction in the package URL that the manifest gave. It
// takes a new version, and cannot stand for another name.
func keepPURLTrue(u *draft.Package, name, version string) {
	at := slices.Index(u.ExternalRefs, config.PURLRef(u.Component.PURL))
	if at < 0 || u.Name == name && u.Version == version {
		return
	}
	purl, err := packageurl.FromString(u.Component.PURL)
	if err != nil || u.Name != name {
		u.ExternalRefs = slices.Delete(u.ExternalRefs, at, at+1)
		return
	}
	// The parser changes the letter case of some names, so only the version is its.
	base, tail := u.Component.PURL, ""
	if end := strings.IndexAny(base, "?#"); end >= 0 {
		base, tail = base[:end], base[end:]
	}
	if purl.Version != "" {
		base = base[:strings.LastIndexByte(base, '@')]
	}
	if u.Version == spdx.NoAssertion {
		u.ExternalRefs[at].Locator = base + tail
		return
	}
	_, escaped, _ := strings.Cut(packageurl.NewPackageURL("generic", "", "x", u.Version, nil, "").ToString(), "@")
	u.ExternalRefs[at].Locator = base + "@" + escaped + tail
}

// Tables returns the tables that were applied to a package, in their order.
func (a *Config) Tables(p *draft.Package) []*config.Package { return a.tables[p.Component] }
