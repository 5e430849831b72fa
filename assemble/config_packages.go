// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// addConfigPackages adds to the inventory the packages that the config names, and
// returns the tables for each. One whose path is a known package's corrects that.
func (b *builder) addConfigPackages(v *volume, inventory *manifest.Inventory) map[*manifest.Component][]*config.Package {
	corrections := map[*manifest.Component][]*config.Package{}
	for i := range b.config.Packages {
		given := &b.config.Packages[i]
		if given.Match != "" {
			continue
		}
		c := &manifest.Component{}
		if given.Path != "" {
			if c = b.packageAt(v, inventory, given); c == nil {
				continue
			}
		}
		if given.Patterns != nil {
			files := matching(given.Patterns, []*volume{v}, inventory.Root.Dir)
			if len(files) == 0 {
				b.stalef(given.Line, "files: no file matches; correct the patterns, or remove them")
			}
			for _, e := range files {
				c.Files = append(c.Files, e.Name)
			}
		}
		if !slices.Contains(inventory.Components, c) {
			insert(inventory, c)
		}
		corrections[c] = append(corrections[c], given)
	}
	return corrections
}

// packageAt returns the package for a path of the config: the one that is there,
// or a new one with what the folder's manifest says.
func (b *builder) packageAt(v *volume, inventory *manifest.Inventory, given *config.Package) *manifest.Component {
	for _, name := range []string{given.Path, inventory.Root.Dir + given.Path} {
		folder := name + "/"
		if at := slices.IndexFunc(inventory.Components, func(c *manifest.Component) bool {
			return placeOf(c) == folder && (c.Dir != "" || c.Source != "")
		}); at >= 0 {
			return inventory.Components[at]
		}
		if v.find(name) != nil {
			return &manifest.Component{Name: path.Base(name), Files: []string{name}}
		}
		if len(v.under(folder)) == 0 || folder == inventory.Root.Dir {
			continue
		}
		tree := &scan.Tree{Kind: scan.Directory, Name: path.Base(name)}
		for _, e := range v.under(folder) {
			inside := *e.File
			inside.Name = e.Name[len(folder):]
			tree.Files = append(tree.Files, &inside)
		}
		read := manifest.Read(tree, manifest.Options{Flat: true, ParseBytes: b.MaxParseBytes})
		b.refuse(folder, read.Err)
		for _, warning := range read.Warnings {
			b.warnf("%s%s", folder, warning)
		}
		c := read.Root
		folderName, folderVersion := splitVersion(tree.Name)
		c.Dir, c.Name, c.Version = folder, cmp.Or(c.Name, folderName), cmp.Or(c.Version, folderVersion)
		if c.Source != "" {
			c.Source = folder + c.Source
		}
		for i := range c.LicenseFiles {
			c.LicenseFiles[i] = folder + c.LicenseFiles[i]
		}
		return c
	}
	var folders orderedSet
	for _, e := range v.entries {
		for folder := folderOf(e.Name); len(folder) > len(inventory.Root.Dir); folder = parentOf(folder) {
			folders.add(folder[len(inventory.Root.Dir) : len(folder)-1])
		}
	}
	b.stalef(given.Line, "[[other-package]] is not applied, as there are no files at %q; %s",
		given.Path, config.Hint(given.Path, folders.list, "correct its path, or remove it"))
	return nil
}

// insert puts a new package between the one around it and those inside it.
func insert(inventory *manifest.Inventory, c *manifest.Component) {
	place, at := placeOf(c), len(inventory.Components)
	if c.Dir != "" || len(c.Files) > 0 {
		c.Parent = inventory.Root
		for _, other := range inventory.Components {
			if other.Dir != "" && strings.HasPrefix(place, other.Dir) && len(other.Dir) > len(c.Parent.Dir) {
				c.Parent = other
			}
		}
	}
	for i, other := range inventory.Components {
		if c.Dir != "" && other.Parent == c.Parent && strings.HasPrefix(placeOf(other), c.Dir) {
			other.Parent, at = c, min(at, i)
		}
	}
	inventory.Components = slices.Insert(inventory.Components, at, c)
}

// names returns what the config may call a package.
func (u *unit) names() []string {
	names := []string{u.Name}
	if u.Version != "" {
		names = append(names, u.Name+"@"+u.Version)
	}
	for _, ref := range u.ExternalRefs {
		if ref.Type == "purl" {
			names = append(names, ref.Locator)
		}
	}
	return names
}

// correctPackages applies the config's tables and the options to the packages.
func (b *builder) correctPackages() {
	for _, u := range b.units {
		u.correct(u.corrections...)
	}
	for i := range b.config.Packages {
		given := &b.config.Packages[i]
		if given.Match == "" {
			continue
		}
		var known []string
		var matches []*unit
		for _, u := range b.units[1:] {
			known = append(known, u.names()...)
			if slices.ContainsFunc(u.names(), func(name string) bool { return matchesStars(given.Match, name) }) {
				matches = append(matches, u)
			}
		}
		switch {
		case len(matches) == 0 && given.Match != "*":
			b.stalef(given.Line, "match: the scan found no package %q; %s", given.Match, config.Hint(given.Match, known, "correct it, or remove the table"))
		case len(matches) > 1 && given.ID != "":
			b.mistakef(given.Line, "id: %d packages match, and an identifier is for one; name it by name@version, or by path", len(matches))
			continue
		}
		for _, u := range matches {
			u.corrections = append(u.corrections, given)
			u.correct(given)
		}
	}
}

// matchesStars tells whether name is pattern with any text in place of each "*".
func matchesStars(pattern, name string) bool {
	start, pattern, starred := strings.Cut(pattern, "*")
	name, ok := strings.CutPrefix(name, start)
	if !starred || !ok {
		return ok && name == ""
	}
	parts := strings.Split(pattern, "*")
	for _, part := range parts[:len(parts)-1] {
		if _, name, ok = strings.Cut(name, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(name, parts[len(parts)-1])
}

// fillsOnly tells whether a table leaves what is known as it is. One with a
// wildcard does: its author has not looked at each package.
func fillsOnly(given *config.Package) bool { return strings.Contains(given.Match, "*") }

// given returns the config's value for a field that is worked out late, or "".
func (u *unit) given(found string, field func(*config.Package) string) string {
	value := ""
	for _, given := range u.corrections {
		if field(given) != "" && (!fillsOnly(given) || found == "" && value == "") {
			value = field(given)
		}
	}
	return value
}

// correct applies some tables, but for the fields of [unit.given].
func (u *unit) correct(tables ...*config.Package) {
	name, version := u.Name, u.Version
	for _, given := range tables {
		fill := fillsOnly(given)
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
		u.Comment = joinLines(given.Comment, u.Comment)
		u.LicenseComments = joinLines(u.LicenseComments, given.LicenseComments)
		u.AttributionTexts = distinct(u.AttributionTexts, given.AttributionTexts)
		if !fill && slices.ContainsFunc(given.ExternalRefs, func(r spdx.ExternalRef) bool { return r.Type == "purl" }) {
			u.ExternalRefs = slices.DeleteFunc(u.ExternalRefs, func(r spdx.ExternalRef) bool { return r == config.PURLRef(u.component.PURL) })
			name, version = u.Name, u.Version
		}
		u.ExternalRefs = append(u.ExternalRefs, given.ExternalRefs...)
	}
	u.keepPURLTrue(name, version)
}

// set gives a field a value that is not zero, unless it has one and fillOnly is set.
func set[T comparable](field *T, value T, fillOnly bool) {
	var zero T
	if value != zero && (!fillOnly || *field == zero) {
		*field = value
	}
}

// describeRoot applies the config's [package], and then the options.
func (b *builder) describeRoot() {
	given := config.Package{Package: spdx.Package{
		Name: strings.TrimSpace(b.Name), Version: strings.TrimSpace(b.Version), DownloadLocation: b.DownloadLocation,
	}}
	for text, field := range map[*string]**spdx.Agent{&b.Supplier: &given.Supplier, &b.Originator: &given.Originator} {
		if *text != "" {
			agent, _ := config.ParseSupplier(*text) // Validate has checked it
			*field = &agent
		}
	}
	b.units[0].corrections = []*config.Package{&b.config.Root, &given}
}

// keepPURLTrue follows a correction in the package URL that the manifest gave. It
// takes a new version, and cannot stand for another name.
func (u *unit) keepPURLTrue(name, version string) {
	at := slices.Index(u.ExternalRefs, config.PURLRef(u.component.PURL))
	if at < 0 || u.Name == name && u.Version == version {
		return
	}
	purl, err := packageurl.FromString(u.component.PURL)
	if err != nil || u.Name != name {
		u.ExternalRefs = slices.Delete(u.ExternalRefs, at, at+1)
		return
	}
	// The parser changes the letter case of some names, so only the version is its.
	base, tail := u.component.PURL, ""
	if end := strings.IndexAny(base, "?#"); end >= 0 {
		base, tail = base[:end], base[end:]
	}
	if purl.Version != "" {
		base = base[:strings.LastIndexByte(base, '@')]
	}
	_, escaped, _ := strings.Cut(packageurl.NewPackageURL("generic", "", "x", u.Version, nil, "").ToString(), "@")
	u.ExternalRefs[at].Locator = base + "@" + escaped + tail
}
