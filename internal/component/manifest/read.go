// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Read works in four steps. The layouts claim what a package manager says it
// installed. Then any other folder under third_party and the like becomes a
// package if it has a license file or a manifest. Then each package gets the
// nearest one around it as its parent, and last the root's dependencies are
// tied to what was found. Exact knowledge comes first so that the LICENSE in a
// subfolder of a vendored module never splits that module in two.
//
// Each parser copies values as it finds them. They are checked in one place,
// entry.finish, so that no new kind can let a bad one through.

package manifest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options steer [Read].
type Options struct {
	// Flat reads the root's own metadata, and no other package.
	Flat bool
	// Inner says that the tree is an archive within the input. What it
	// requires and does not hold is no part of that input, and is not listed.
	Inner bool
	// ParseBytes is the limit that the scan applied to kept files.
	ParseBytes int64
	// Identify returns the licenses in a text if all are listed, or nil. whole
	// says that the text holds their own wording, and not just a notice.
	Identify func(text string) (license *spdx.Expression, whole bool)
}

// entry is a package while it is being read.
type entry struct {
	Component
	// ecosystem is its purl type, or "" if it has no purl.
	ecosystem string
	// namespace is for a purl whose namespace is no part of the name.
	namespace  string
	qualifiers map[string]string
	// alias is the name that others require it by, if that is not Name.
	alias string
	// folder is where it lies, whether or not it owns all that is there.
	folder string
	// private marks a manifest that describes nothing to publish.
	private bool
	// requires returns its direct dependencies. Those of an installed package
	// are looked for among the packages of its site, and add no package.
	requires func() []requirement
	// site is the folder of the installation that it is a part of, such as
	// site-packages/ or the root of a file system.
	site string
	// provides are further names by which others may require it.
	provides []string
	// local marks one that came from a folder, and so from no registry.
	local bool
	// members returns patterns for the folders of its workspace's members,
	// relative to its own. A leading "!" takes folders out again.
	members func() []string
}

// reader is the state of one [Read].
type reader struct {
	*files
	rootDir  string
	entries  []*entry
	byFolder map[string]*entry
	// byPURL holds the packages that a dependency or a Go executable can share.
	byPURL map[string]*entry
	// listed holds the manifests and license files that a package owns by name.
	listed  map[string]bool
	python  *pythonFiles // the root's
	options Options
	// outer reads the tree that holds this archive, under the name path. It is nil for the input.
	outer *reader
	path  string
	metadataState
}

// Read returns the packages of a tree. A malformed manifest is a warning.
func Read(tree *scan.Tree, o Options) *Inventory { return read(tree, o, nil, "") }

func read(tree *scan.Tree, o Options, outer *reader, path string) *Inventory {
	r := &reader{
		outer:    outer,
		path:     path,
		files:    newFiles(tree, cmp.Or(o.ParseBytes, limit.ParseBytes)),
		byFolder: map[string]*entry{},
		byPURL:   map[string]*entry{},
		listed:   map[string]bool{},
		options:  o,
	}
	root, manifests := r.root()
	r.rootDir = root.Dir
	inventory := &Inventory{Root: &root.Component}
	if !o.Flat {
		for _, e := range r.shaded {
			r.addFolder(e.folder, e)
		}
		r.readLayouts()
		r.readFolders()
		r.nest(root)
		if !o.Inner {
			r.tie(root, manifests)
		}
		r.readGoExecutables()
	}
	o.Inner, inventory.Nested = true, map[*scan.Tree]*Inventory{}
	for _, f := range tree.Files {
		if f.Nested != nil {
			inventory.Nested[f.Nested] = read(f.Nested, o, r, f.Name)
		}
	}
	for _, e := range r.entries {
		inventory.Components = append(inventory.Components, &e.Component)
	}
	inventory.Warnings, inventory.Unread, inventory.Err = r.warnings, r.unreadFiles, r.err
	return inventory
}

// readLayouts runs each layout on the files that announce it.
func (r *reader) readLayouts() {
	if r.tree.Kind == scan.Directory && r.tree.Name == "vendor" {
		readGoVendor(r, "modules.txt")
	}
	var wanted []string // each marker is among them
	for _, f := range r.tree.Files {
		if f.Content != nil || f.Size == 0 || f.Size > r.parseBytes {
			wanted = append(wanted, f.Name)
		}
	}
	for _, l := range layouts {
		for _, name := range wanted {
			if matchTail(l.marker, name) {
				l.read(r, name)
			}
		}
	}
}

// add records a package that lies in the tree.
func (r *reader) add(e *entry) {
	e.finish(r.files)
	if e.Name == "" {
		r.warnf(e.Source, "names a package without a usable name")
		return
	}
	for _, name := range e.Files {
		if marksFolder(name) {
			r.listed[name] = true
		}
	}
	if e.folder != "" {
		r.byFolder[e.folder] = e
	}
	if r.byPURL[e.PURL] == nil {
		r.byPURL[e.PURL] = e
	}
	r.entries = append(r.entries, e)
}

// addFolder records a package that owns dir, unless dir is empty or taken.
func (r *reader) addFolder(dir string, e *entry) {
	if r.byFolder[dir] != nil || len(r.under(dir)) == 0 {
		return
	}
	e.Dir, e.folder = dir, dir
	if cleanValue(e.Name) == "" {
		// With no name from the metadata there is no purl either.
		e.Name, e.ecosystem = folderName(dir), ""
	}
	r.add(e)
}

// shared returns the package with e's purl, and records e, as one without
// files, if there is none. It returns nil for a package without a name.
func (r *reader) shared(e *entry) *entry {
	e.finish(r.files)
	if e.Name == "" {
		return nil
	}
	key := cmp.Or(e.PURL, e.Name+" "+e.Version)
	if r.byPURL[key] == nil {
		r.byPURL[key] = e
		r.entries = append(r.entries, e)
	}
	return r.byPURL[key]
}

// nest gives each package its parent, and puts parents first.
func (r *reader) nest(root *entry) {
	place := func(e *entry) string { return cmp.Or(e.folder, e.Source) }
	slices.SortStableFunc(r.entries, func(a, b *entry) int {
		return cmp.Or(strings.Compare(place(a), place(b)), strings.Compare(a.Name, b.Name))
	})
	for _, e := range r.entries {
		e.Parent = &root.Component
		for dir, _ := splitDir(place(e)); dir != ""; dir, _ = splitDir(dir) {
			if around := r.byFolder[dir]; around != nil && around.Dir != "" {
				e.Parent = &around.Component
				break
			}
		}
	}
}

// purl returns the package URL, or "" if the names do not make one.
func (e *entry) purl() string {
	namespace, name := e.namespace, e.Name
	if e.ecosystem == "" || e.local {
		return ""
	}
	switch e.ecosystem {
	case packageurl.TypeMaven:
		if namespace == "" {
			return ""
		}
	case packageurl.TypeNPM, packageurl.TypeGolang, packageurl.TypeComposer:
		namespace, name = split(name)
	}
	if strings.ContainsAny(namespace+name, " \\") || strings.Contains(namespace, "//") {
		return ""
	}
	qualifiers := map[string]string{}
	for key, value := range e.qualifiers {
		if value = cleanValue(value); value != "" {
			qualifiers[key] = value
		}
	}
	version := e.Version
	if e.ecosystem == packageurl.TypeGolang && e.Name == goStandardLibrary {
		version = strings.TrimPrefix(version, "go")
	}
	p := packageurl.NewPackageURL(e.ecosystem, strings.Trim(namespace, "/"), name, version, packageurl.QualifiersFromMap(qualifiers), "")
	normal := *p
	if normal.Normalize() != nil {
		return ""
	}
	if e.ecosystem == packageurl.TypeGolang || e.ecosystem == packageurl.TypeNPM {
		// Letter case tells Go modules apart, and old npm packages too.
		normal = *p
	}
	purl := normal.ToString()
	if _, err := packageurl.FromString(purl); err != nil {
		return ""
	}
	return purl
}
