// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package resolve makes one graph of all that the ecosystems find in a tree. It
// names none of them: what differs between them is a field of
// [component.Ecosystem]. It works in these steps:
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
//  7. If the caches may be read, each dependency without files that has a copy
//     there becomes the root of that copy, which is read as an archive is.
package resolve

import (
	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/bundled"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
)

// Options steer [Read].
type Options struct {
	component.Settings
	// Flat reads the root's own metadata, and no other package.
	Flat bool
	// DirectOnly leaves out the dependencies that are not in the tree and that
	// no project asks for itself.
	DirectOnly bool
}

// resolver is the state of one tree: the input, or an archive in it.
type resolver struct {
	// Reader collects the problems of all that is read in the tree.
	*component.Reader
	options       Options
	inventory     *component.Inventory
	root          *node
	rootManifests []*component.Package
	// nodes are all packages but the root.
	nodes    []*node
	nodeOf   map[*component.Package]*node
	byFolder map[string]*node
	// byPURL holds the packages that a dependency or an executable can share.
	byPURL map[string]*node
	// owners has the installed package that lists each file.
	owners map[string]*node
	// archives are those that were opened in this tree.
	archives []*resolver
	// asked are the extras that are wanted of installed packages.
	asked []askedExtra
	graphState
}

// Wants reports whether [Read] needs the content of the named file.
func Wants(name string) bool { return ecosystem.Wants(name) || bundled.Wants(name) }

// Read returns the packages of a tree. A malformed manifest is no error, but unread.
func Read(tree *scan.Tree, o Options) *component.Inventory {
	r := read(component.NewTree(tree, o.Settings), o)
	if o.Flat {
		return r.inventory
	}
	if r.projects != nil {
		r.linkProjects()
	}
	r.linkWithinTrees()
	r.markDevelopment()
	if o.DirectOnly && r.projects != nil {
		r.keepDirect()
	}
	r.readCaches(1)
	return r.inventory
}

// read finds the packages that lie in a tree and in its archives.
func read(tree *component.Tree, o Options) *resolver {
	r := &resolver{
		Reader: &component.Reader{Tree: tree}, options: o,
		nodeOf: map[*component.Package]*node{}, byFolder: map[string]*node{}, byPURL: map[string]*node{}, owners: map[string]*node{},
	}
	merged := r.readRoot()
	r.inventory = &component.Inventory{Root: &r.root.Component}
	if !o.Flat {
		r.addAll(merged)
		r.readInstalled()
		copies := bundled.Find(r.Reader, knownPackages{r})
		// What an image or an inner archive requires and does not hold is no part of the input.
		if tree.Outer == nil && !r.isImage() {
			r.findProjects()
			r.missUnreadable()
			r.joinCopies()
		}
		copies.Identify()
		r.nest()
	}
	for _, f := range tree.Files {
		if f.Nested != nil {
			r.archives = append(r.archives, read(tree.Inner(f), o))
		}
	}
	if o.Flat {
		r.publish()
	}
	return r
}

// take keeps the notes among some facts, and returns the packages.
func (r *resolver) take(facts component.Facts) []*component.Package {
	r.Problems = append(r.Problems, facts.Problems...)
	r.Generated = append(r.Generated, facts.Generated...)
	return facts.Packages
}

// readInstalled adds the packages that each layout finds.
func (r *resolver) readInstalled() {
	for _, eco := range ecosystem.All {
		for _, extractor := range eco.Installed {
			if !extractor.Indirect || !r.options.DirectOnly {
				r.addAll(r.take(extractor.Run(r.Tree)))
			}
		}
	}
}

// addLinked adds the packages that were built into the tree's files.
func (r *resolver) addLinked() {
	for _, eco := range ecosystem.All {
		if eco.Linked == nil {
			continue
		}
		for _, f := range r.Files {
			packages := eco.Linked(r.Reader, f, r.owners[f.Name].orNil())
			for _, p := range packages {
				value.Fill(&p.Source, f.Name)
				r.addLinkedInto(p, f.Name)
			}
			r.linkNeeds(packages)
		}
	}
}

// isImage reports whether the tree is an image, or the root file system of one.
func (r *resolver) isImage() bool {
	return r.Kind == scan.Image || (r.root.Source == "" && r.File(r.Resolve("", "etc/os-release")) != nil)
}

// publish fills the inventory.
func (r *resolver) publish() {
	r.root.publishEdges()
	for _, n := range r.nodes {
		n.publishEdges()
		r.inventory.Components = append(r.inventory.Components, &n.Component)
	}
	r.inventory.Nested = map[*scan.Tree]*component.Inventory{}
	for _, archive := range r.archives {
		r.inventory.Nested[archive.Tree.Tree] = archive.inventory
	}
	r.publishProblems()
}

// publishProblems reports each problem once.
func (r *resolver) publishProblems() {
	r.inventory.Unread = map[string]component.Unread{}
	warned := map[string]bool{}
	for _, problem := range r.Problems {
		value.Fill(&r.inventory.Err, problem.Err)
		if problem.Cause != "" {
			r.inventory.Unread[problem.File] = component.Unread{Cause: display.Printable(problem.Cause), Remedy: problem.Remedy}
		}
		warning := display.Printable(problem.File + ": " + problem.Warning)
		if problem.Warning != "" && !warned[warning] {
			warned[warning] = true
			r.inventory.Warnings = append(r.inventory.Warnings, warning)
		}
	}
}

// withArchives returns r, and then the readers of the archives in it at any depth.
func (r *resolver) withArchives() []*resolver {
	all := []*resolver{r}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].archives...)
	}
	return all
}
