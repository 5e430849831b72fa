// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
)

// node is a package in the graph.
type node struct {
	*component.Package
	// namedByFolder marks a project whose manifest gave no name.
	namedByFolder bool
	// inArchive marks the root of an archive in the input, and isAbsent a
	// package that is nowhere in the input.
	inArchive, isAbsent bool
	// linked says that its edges do not come from Requires.
	linked bool
	edges  []edge
	// cached are the archives that a lock file's package was installed from.
	cached []*component.Component
}

// identity is what a requirement and a package must share.
type identity struct{ purlType, namespace, name, version string }

func identityOf(purlType, namespace, name string) identity {
	rules := ecosystem.Of(purlType)
	id := identity{purlType: purlType, name: rules.NameKey(name)}
	if rules.Grouped {
		id.namespace = namespace
	}
	return id
}

func (e *node) identity(version string) identity {
	id := identityOf(e.Type, e.Namespace, cmp.Or(e.Alias, e.Name))
	id.version = version
	return id
}

// requiredIdentity returns that of a requirement, without its version.
func requiredIdentity(need component.Requirement) identity {
	return identityOf(need.Type, need.Namespace, cmp.Or(need.Alias, need.Name))
}

func nameKey(purlType, name string) string { return ecosystem.Of(purlType).NameKey(name) }

func (e *node) updatePURL() { e.PURL = ecosystem.Of(e.Type).PURL.Of(e.Package) }

func (e *node) place() string { return cmp.Or(e.Folder, e.Source) }

// finish checks the values that an extractor copied, and gives the package its purl.
func (r *resolver) finish(e *node) {
	e.Clean()
	e.updatePURL()
	e.Files = r.Existing(e.Files)
	e.LicenseFiles = r.Existing(e.LicenseFiles)
}

// addAll records the packages that one extractor found, and the edges between them.
func (r *resolver) addAll(packages []*component.Package) {
	for _, p := range packages {
		r.add(&node{Package: p})
	}
	r.linkNeeds(packages)
}

func (r *resolver) linkNeeds(packages []*component.Package) {
	for _, p := range packages {
		if from := r.nodeOf[p]; from != nil {
			for _, needed := range p.Needs {
				from.link(r.nodeOf[needed], false)
			}
		}
	}
}

// add records a package that lies in the tree, unless its folder is taken or empty.
func (r *resolver) add(e *node) {
	e.Folder = cmp.Or(e.Dir, e.Folder)
	if e.Folder != "" && (r.byFolder[e.Folder] != nil || len(r.Under(e.Folder)) == 0) {
		return
	}
	if e.Dir != "" && component.CleanValue(e.Name) == "" {
		// With no name from the metadata there is no purl either.
		e.Name = component.NameFromPath(path.Base(e.Dir))
		e.Type = ""
	}
	r.finish(e)
	if e.Name == "" {
		r.Warnf(e.Source, "names a package without a usable name")
		return
	}
	for _, name := range e.Files {
		r.owners[name] = e
	}
	if e.Folder != "" {
		r.byFolder[e.Folder] = e
	}
	if r.byPURL[e.PURL] == nil {
		r.byPURL[e.PURL] = e
	}
	r.nodeOf[e.Package] = e
	r.nodes = append(r.nodes, e)
}

// addLinkedInto notes that a file holds a package. That becomes one without
// files, unless there is one with its purl.
func (r *resolver) addLinkedInto(p *component.Package, name string) {
	e := &node{Package: p}
	r.finish(e)
	if e.Name == "" {
		return
	}
	key := cmp.Or(e.PURL, e.Name+" "+e.Version)
	if r.byPURL[key] == nil {
		r.byPURL[key] = e
		r.nodes = append(r.nodes, e)
	}
	e = r.byPURL[key]
	r.nodeOf[p] = e
	if e.LinkedInto == nil || e.LinkedInto[len(e.LinkedInto)-1] != name {
		e.LinkedInto = append(e.LinkedInto, name)
	}
}

// nest gives each package its parent, and puts parents first.
func (r *resolver) nest() {
	slices.SortStableFunc(r.nodes, func(a, b *node) int {
		return cmp.Or(strings.Compare(a.place(), b.place()), strings.Compare(a.Name, b.Name))
	})
	for _, e := range r.nodes {
		e.Parent = r.around(e.place())
		if e.Within != nil {
			e.Parent = &e.Within.Component
		}
	}
	// A parent by within may sort after its child.
	waiting := make(map[*component.Component]*node, len(r.nodes))
	for _, e := range r.nodes {
		waiting[&e.Component] = e
	}
	ordered := make([]*node, 0, len(r.nodes))
	for _, e := range r.nodes {
		start := len(ordered)
		for next := waiting[&e.Component]; next != nil; next = waiting[next.Parent] {
			delete(waiting, &next.Component)
			ordered = append(ordered, next)
		}
		slices.Reverse(ordered[start:])
	}
	r.nodes = ordered
}

// around returns the innermost package whose folder holds a file or folder.
func (r *resolver) around(name string) *component.Component {
	for dir, _ := component.SplitDir(name); dir != ""; dir, _ = component.SplitDir(dir) {
		if e := r.byFolder[dir]; e != nil && e.Dir != "" {
			return &e.Component
		}
	}
	return &r.root.Component
}

// knownPackages shows package bundled what has been found so far.
type knownPackages struct{ r *resolver }

func (k knownPackages) At(dir string) *component.Package     { return k.r.byFolder[dir].orNil() }
func (k knownPackages) Owner(name string) *component.Package { return k.r.owners[name].orNil() }
func (k knownPackages) IsManifest(name string) bool          { return ecosystem.IsManifest(name) }
func (k knownPackages) Add(p *component.Package)             { k.r.add(&node{Package: p}) }

func (k knownPackages) Describe(dir string) *component.Package {
	return merge(k.r.manifests(dir, false))
}

func (e *node) orNil() *component.Package {
	if e == nil {
		return nil
	}
	return e.Package
}
