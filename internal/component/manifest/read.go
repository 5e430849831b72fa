// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Read works in these steps:
//
//  1. The layouts claim what a package manager says it installed. Then the other
//     folders under third_party and the like become packages. Exact knowledge
//     comes first so that the LICENSE in a subfolder of a vendored module never
//     splits that module in two.
//  2. The projects are found: the root, the members of its workspace, and other
//     folders with a lock file that are not vendored.
//  3. Each package gets the nearest one around it as its parent.
//  4. The archives that were opened in the tree are read in the same way, but
//     without projects.
//  5. Each locked or required package is joined with the one in the tree or in
//     an archive that it is, or else added without files. Lock files give the
//     edges, and installed packages' own metadata gives those that are left.
//  6. What only development needs follows from the whole graph. Only then is the
//     list cut down to direct dependencies, if that is asked for.
//
// Each parser copies values as it finds them. They are checked in one place,
// entry.finish, so that no new kind can let a bad one through.

package manifest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options steer [Read].
type Options struct {
	// Flat reads the root's own metadata, and no other package.
	Flat bool
	// DirectOnly leaves out the dependencies that are not in the tree and that
	// no project asks for itself.
	DirectOnly bool
	// RootOnly goes with DirectOnly, and lists no project but the root.
	RootOnly bool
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

	// within is its parent, where that is not the package around its folder.
	within *entry

	// namedByFolder marks a project whose manifest gave no name.
	namedByFolder bool
	// inArchive marks the root of an archive in the input, and isAbsent a
	// package that is nowhere in the input.
	inArchive, isAbsent bool
	// tied says that its edges do not come from requires.
	tied  bool
	edges []edge
	// cached are the archives that a lock file's package was installed from.
	cached []*Component
}

// reader is the state of one [Read].
type reader struct {
	*files
	inventory     *Inventory
	rootEntry     *entry
	rootManifests []*entry
	rootDir       string
	entries       []*entry
	byFolder      map[string]*entry
	// byPURL holds the packages that a dependency or a Go executable can share.
	byPURL map[string]*entry
	// listed holds the manifests and license files that a package owns by name.
	listed map[string]bool
	// cargoManifests holds those in which a workspace was looked for, by folder.
	cargoManifests map[string]any
	options        Options
	// outer reads the tree that holds this archive, under the name path. It is nil for the input.
	outer *reader
	path  string
	// archives read the archives that were opened in this tree.
	archives []*reader
	// asked are the extras that are wanted of installed packages.
	asked []askedExtra
	metadataState
	graphState
}

// Read returns the packages of a tree. A malformed manifest is a warning.
func Read(tree *scan.Tree, o Options) *Inventory {
	r := read(tree, o, nil, "")
	if o.Flat {
		return r.inventory
	}
	if r.projects != nil {
		r.tieProjects()
	}
	all := r.withArchives()
	for _, tree := range all {
		tree.tieInstalled()
		tree.readGoExecutables()
	}
	for _, tree := range all {
		tree.publish()
	}
	r.markDevelopment()
	if o.DirectOnly && r.projects != nil {
		r.keepDirect()
	}
	return r.inventory
}

// read finds the packages that lie in a tree and in its archives.
func read(tree *scan.Tree, o Options, outer *reader, path string) *reader {
	r := &reader{
		outer: outer, path: path, options: o,
		files:    newFiles(tree, cmp.Or(o.ParseBytes, limit.ParseBytes)),
		byFolder: map[string]*entry{}, byPURL: map[string]*entry{}, listed: map[string]bool{}, cargoManifests: map[string]any{},
	}
	r.rootEntry, r.rootManifests = r.root()
	r.rootDir, r.rootEntry.inArchive = r.rootEntry.Dir, outer != nil
	r.inventory = &Inventory{Root: &r.rootEntry.Component}
	if !o.Flat {
		for _, e := range r.shaded {
			r.addFolder(e.folder, e)
		}
		r.readLayouts()
		r.readFolders()
		// What an image or an inner archive requires and does not hold is no part of the input.
		if outer == nil && !r.isImage() {
			r.findProjects()
			r.joinCopies()
		}
		r.nest()
	}
	for _, f := range tree.Files {
		if f.Nested != nil {
			r.archives = append(r.archives, read(f.Nested, o, r, f.Name))
		}
	}
	if o.Flat {
		r.publish()
	}
	return r
}

// isImage reports whether the tree is an image, or the root file system of one.
func (r *reader) isImage() bool {
	return r.tree.Kind == scan.Image || r.rootEntry.Source == "" && r.file(r.resolve("", "etc/os-release")) != nil
}

// withArchives returns r, and then the readers of the archives in it at any depth.
func (r *reader) withArchives() []*reader {
	all := []*reader{r}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].archives...)
	}
	return all
}

// publish fills the inventory.
func (r *reader) publish() {
	r.rootEntry.publishEdges()
	for _, e := range r.entries {
		e.publishEdges()
		r.inventory.Components = append(r.inventory.Components, &e.Component)
	}
	r.inventory.Nested = map[*scan.Tree]*Inventory{}
	for _, archive := range r.archives {
		r.inventory.Nested[archive.tree] = archive.inventory
	}
	r.inventory.Warnings, r.inventory.Unread, r.inventory.Err = r.warnings, r.unreadFiles, r.err
}

// readLayouts runs each layout on the files that announce it.
func (r *reader) readLayouts() {
	if r.tree.Kind == scan.Directory && r.tree.Name == "vendor" {
		readGoVendor(r, "modules.txt")
	}
	for _, l := range layouts {
		for _, name := range r.kept() {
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
func (r *reader) nest() {
	slices.SortStableFunc(r.entries, func(a, b *entry) int {
		return cmp.Or(strings.Compare(a.place(), b.place()), strings.Compare(a.Name, b.Name))
	})
	for _, e := range r.entries {
		if e.Parent = r.around(e.place()); e.within != nil {
			e.Parent = &e.within.Component
		}
	}
	// A parent by within may sort after its child.
	waiting := make(map[*Component]*entry, len(r.entries))
	for _, e := range r.entries {
		waiting[&e.Component] = e
	}
	ordered := make([]*entry, 0, len(r.entries))
	for _, e := range r.entries {
		start := len(ordered)
		for next := waiting[&e.Component]; next != nil; next = waiting[next.Parent] {
			delete(waiting, &next.Component)
			ordered = append(ordered, next)
		}
		slices.Reverse(ordered[start:])
	}
	r.entries = ordered
}

func (e *entry) place() string { return cmp.Or(e.folder, e.Source) }

// around returns the innermost package whose folder holds a file or folder.
func (r *reader) around(name string) *Component {
	for dir, _ := splitDir(name); dir != ""; dir, _ = splitDir(dir) {
		if e := r.byFolder[dir]; e != nil && e.Dir != "" {
			return &e.Component
		}
	}
	return &r.rootEntry.Component
}
