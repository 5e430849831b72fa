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
	// isCopy marks one that package bundled found.
	isCopy bool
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

func (n *node) identity(version string) identity {
	id := identityOf(n.Type, n.Namespace, cmp.Or(n.Alias, n.Name))
	id.version = version
	return id
}

// requiredIdentity returns that of a requirement, without its version.
func requiredIdentity(need component.Requirement) identity {
	return identityOf(need.Type, need.Namespace, cmp.Or(need.Alias, need.Name))
}

func nameKey(purlType, name string) string { return ecosystem.Of(purlType).NameKey(name) }

func (n *node) updatePURL() { n.PURL = ecosystem.Of(n.Type).PURL.Of(n.Package) }

func (n *node) place() string { return cmp.Or(n.Folder, n.Source) }

// finish checks the values that an extractor copied, and gives the package its purl.
func (r *resolver) finish(n *node) {
	n.Clean()
	n.updatePURL()
	n.Files = r.Existing(n.Files)
	n.LicenseFiles = r.Existing(n.LicenseFiles)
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
func (r *resolver) add(n *node) {
	n.Folder = cmp.Or(n.Dir, n.Folder)
	if n.Folder != "" && (r.byFolder[n.Folder] != nil || len(r.Under(n.Folder)) == 0) {
		return
	}
	if n.Dir != "" && component.CleanValue(n.Name) == "" {
		// With no name from the metadata there is no purl either.
		n.Name = component.NameFromPath(path.Base(n.Dir))
		n.Type = ""
	}
	r.finish(n)
	if n.Name == "" {
		r.Warnf(n.Source, "names a package without a usable name")
		return
	}
	for _, name := range n.Files {
		r.owners[name] = n
	}
	if n.Folder != "" {
		r.byFolder[n.Folder] = n
	}
	if r.byPURL[n.sharedAs()] == nil {
		r.byPURL[n.sharedAs()] = n
	}
	r.nodeOf[n.Package] = n
	r.nodes = append(r.nodes, n)
}

// sharedAs returns the key by which an executable finds a package that is known already.
func (n *node) sharedAs() string { return cmp.Or(n.PURL, n.Type+" "+n.Name+" "+n.Version) }

// addLinkedInto notes that a file holds a package. That becomes one without
// files, unless there is one with its purl.
func (r *resolver) addLinkedInto(p *component.Package, name string) {
	n := &node{Package: p}
	r.finish(n)
	if n.Name == "" {
		return
	}
	key := n.sharedAs()
	if r.byPURL[key] == nil {
		r.byPURL[key] = n
		r.nodes = append(r.nodes, n)
	}
	n = r.byPURL[key]
	r.nodeOf[p] = n
	if n.LinkedInto == nil || n.LinkedInto[len(n.LinkedInto)-1] != name {
		n.LinkedInto = append(n.LinkedInto, name)
	}
}

// nest gives each package its parent, and puts parents first.
func (r *resolver) nest() {
	slices.SortStableFunc(r.nodes, func(a, b *node) int {
		return cmp.Or(strings.Compare(a.place(), b.place()), strings.Compare(a.Name, b.Name))
	})
	for _, n := range r.nodes {
		n.Parent = r.around(n.place())
		if n.Within != nil {
			n.Parent = &n.Within.Component
		}
	}
	// A parent by within may sort after its child.
	waiting := make(map[*component.Component]*node, len(r.nodes))
	for _, n := range r.nodes {
		waiting[&n.Component] = n
	}
	ordered := make([]*node, 0, len(r.nodes))
	for _, n := range r.nodes {
		start := len(ordered)
		for next := waiting[&n.Component]; next != nil; next = waiting[next.Parent] {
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
		if n := r.byFolder[dir]; n != nil && n.Dir != "" {
			return &n.Component
		}
	}
	return &r.root.Component
}

// knownPackages shows package bundled what has been found so far.
type knownPackages struct{ r *resolver }

func (k knownPackages) At(dir string) *component.Package     { return k.r.byFolder[dir].orNil() }
func (k knownPackages) Owner(name string) *component.Package { return k.r.owners[name].orNil() }
func (k knownPackages) IsManifest(name string) bool          { return ecosystem.IsManifest(name) }

func (k knownPackages) Add(p *component.Package) bool {
	k.r.add(&node{Package: p, isCopy: true})
	return k.r.nodeOf[p] != nil
}

func (k knownPackages) Describe(dir string) *component.Package {
	return merge(k.r.manifests(dir, false))
}

func (n *node) orNil() *component.Package {
	if n == nil {
		return nil
	}
	return n.Package
}
