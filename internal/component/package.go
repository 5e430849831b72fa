// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

// Package is what an extractor found out about one package. Of [Component], the
// resolver fills in PURL and all that concerns other packages.
type Package struct {
	Component
	// Type is its purl type, or "" if it has no purl.
	Type string
	// Namespace is for a purl whose namespace is no part of the name.
	Namespace  string
	Qualifiers map[string]string
	// Alias is the name that others require it by, if that is not Name.
	Alias string
	// Provides are further names by which others may require it.
	Provides []string
	// Local marks one that came from a folder, and so from no registry.
	Local bool
	// Private marks a manifest that describes nothing to publish.
	Private bool

	// Folder is where it lies, if it does not own all that is there. The first
	// package that names a folder, here or in Dir, gets it, and a later one is dropped.
	Folder string
	// Installation is the folder of the installation that it is a part of, such
	// as site-packages/ or the root of a file system.
	Installation string
	// Within is its parent, where that is not the package around its folder.
	Within *Package

	// Requires are its direct dependencies by name. Those of an installed package
	// are looked for in its installation, and add no package.
	Requires []Requirement
	// StatesNeeds says that Requires is all that it needs. Without it, that is not known.
	StatesNeeds bool
	// MayNeedMore says that the reader knows Requires to lack some, as where a
	// program computes them or a POM's parent is not at hand.
	MayNeedMore bool
	// Needs are its direct dependencies among the packages of the same [Facts].
	Needs []*Package
	// Members are patterns for the folders of its workspace's members, relative
	// to its own. A leading "!" takes folders out again.
	Members []string
}

// Described returns a package of which only the describing file is known.
func Described(source string) *Package { return &Package{Component: Component{Source: source}} }

// MayHaveVersion reports whether the package has that version, or none.
func (p *Package) MayHaveVersion(version string) bool { return p.Version == "" || p.Version == version }

// Requirement is a direct dependency as a manifest gives it.
type Requirement struct {
	// These describe it for the case that it is neither in the tree nor in a lock
	// file, as the same fields of [Package] do. Version is set only if it is exact.
	Type, Namespace, Name, Version, Alias string
	Qualifiers                            map[string]string
	Local                                 bool
	Source                                string

	// Key is the name that the manifest has for it, if that is not Name, and
	// Range is the range of versions as it is written.
	Key, Range string
	// Alternatives are names that serve as well, in the order of preference.
	Alternatives []string
	// Folder is where it would be installed, if its ecosystem says.
	Folder string
	// Path is the folder that a local one comes from, if PathInTree is set.
	Path       string
	PathInTree bool
	// Dev marks one that only development and tests need.
	Dev bool
	// Peer marks what the package's user has to supply.
	Peer bool
	// Optional marks one that counts only if it is locked or installed.
	Optional bool
	// Conditional marks one that only some platforms need.
	Conditional bool
	// Indirect marks one that another dependency needs.
	Indirect bool
	// Constraint marks one that only gives a version to the others of its name.
	Constraint bool
	// Extras are the optional features that it asks for, and InExtras those of
	// which it is a part.
	Extras, InExtras []string
}

// Require returns a requirement. version is "" unless it is exact.
func Require(purlType, name, version string, dev bool) Requirement {
	return Requirement{Type: purlType, Name: name, Version: version, Dev: dev}
}

// FromPath marks a requirement as local. relative starts at dir.
func (need *Requirement) FromPath(dir, relative string) {
	need.Local = true
	need.Path, need.PathInTree = FolderAt(dir, relative)
}

// Package returns the package that a requirement describes.
func (need *Requirement) Package() *Package {
	return &Package{
		Component: Component{Name: need.Name, Version: need.Version, Source: need.Source},
		Type:      need.Type, Namespace: need.Namespace, Qualifiers: need.Qualifiers, Alias: need.Alias, Local: need.Local,
	}
}
