// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// shipping is the graph from which follows what a product ships.
type shipping struct {
	nodes []*node
	// products ship in any case, and development is what the tests of any package ask for.
	products, development []*component.Component
	isProject             map[*component.Component]bool
	// contents has what goes wherever a package goes: what it holds, and its peers.
	contents map[*component.Component][]*component.Component
	// lockedAsDev has the packages that a lock file marks as for development.
	lockedAsDev map[*component.Component]bool
}

// markDevelopment marks the packages, in archives too, that are known not to ship:
//
//  1. Where a lock file says which packages are for development, the others ship.
//  2. What a shipped package needs or holds ships.
//  3. If the needs of a shipped package are not all known, any package of its
//     ecosystem may be among them. Then only those go that the project itself, or
//     a lock file, names for development.
func (r *resolver) markDevelopment() {
	s := &shipping{
		isProject: map[*component.Component]bool{}, lockedAsDev: map[*component.Component]bool{},
		contents: map[*component.Component][]*component.Component{},
	}
	for _, p := range r.projects {
		if p.product {
			s.products = append(s.products, &p.Component)
			s.isProject[&p.Component] = true
		}
	}
	for _, tree := range r.withArchives() {
		s.addTree(tree)
	}
	for _, l := range r.locks {
		s.addLock(l)
	}
	only := s.developmentOnly()
	if doubtful := r.doubtful(s, only); doubtful != nil {
		s.products = append(s.products, doubtful...)
		only = s.developmentOnly()
	}
	for c := range only {
		c.Development = true
	}
}

func (s *shipping) hold(holder *component.Component, held ...*component.Component) {
	s.contents[holder] = append(s.contents[holder], held...)
}

func (s *shipping) addTree(tree *resolver) {
	s.nodes = append(s.nodes, tree.root)
	s.nodes = append(s.nodes, tree.nodes...)
	s.hold(&tree.root.Component, tree.root.cached...)
	for _, n := range tree.nodes {
		s.hold(n.Parent, &n.Component)
		s.hold(&n.Component, n.cached...)
		s.development = append(s.development, n.DevDependsOn...)
		// Not every lock file has the peers.
		for _, need := range n.Requires {
			if peer := tree.byFolder[need.Folder]; peer != nil && need.Peer && !need.Optional && !need.Dev {
				s.hold(&n.Component, &peer.Component)
			}
		}
		for _, name := range n.LinkedInto {
			s.addLinked(n, tree.holderOf(name))
		}
	}
	if tree.Outer == nil {
		s.development = append(s.development, tree.root.DevDependsOn...)
	}
	for archive, owner := range tree.archiveOwners() {
		s.hold(owner, archive)
	}
}

// addLinked notes a package that was built into a file of holder's.
func (s *shipping) addLinked(n *node, holder *component.Component) {
	if s.isProject[holder] {
		s.products = append(s.products, &n.Component)
		return
	}
	s.hold(holder, &n.Component)
	if n.Parent == nil { // it is nowhere else, so it goes if every file that holds it does
		s.development = append(s.development, &n.Component)
	}
}

// marksDev reports whether the file itself says which packages are for development.
func (l *lockFile) marksDev() bool {
	return slices.ContainsFunc(l.Packages, func(p *lock.Package) bool { return p.Dev })
}

func (s *shipping) addLock(l *lockFile) {
	marksDev := l.marksDev()
	for _, p := range l.Packages {
		for _, n := range l.nodes[p] {
			switch {
			case p.Dev:
				s.lockedAsDev[&n.Component] = true
			case marksDev && l.ofProject[n] == nil:
				s.products = append(s.products, &n.Component)
			}
			for _, name := range p.Peers {
				for _, peer := range l.Allowed(l.Named(name), "") {
					if found := value.First(l.nodes[peer]); found != nil {
						s.hold(&n.Component, &found.Component)
					}
				}
			}
		}
	}
}

func (s *shipping) developmentOnly() map[*component.Component]bool {
	all := make([]*component.Component, len(s.nodes))
	for i, n := range s.nodes {
		all[i] = &n.Component
	}
	return graph.DevelopmentOnly(all, s.products, s.development, func(c *component.Component) []*component.Component {
		if s.isProject[c] {
			return c.DependsOn
		}
		return slices.Concat(c.DependsOn, s.contents[c])
	})
}

// holderOf returns the innermost package that has a file.
func (r *resolver) holderOf(name string) *component.Component {
	if owner := r.owners[name]; owner != nil {
		return &owner.Component
	}
	return r.around(name)
}

// archiveOwners returns the package that holds each archive of the tree.
func (r *resolver) archiveOwners() map[*component.Component]*component.Component {
	if len(r.archives) == 0 {
		return nil
	}
	owners := map[*component.Component]*component.Component{}
	byName := map[string]*component.Component{}
	for _, archive := range r.archives {
		root := &archive.root.Component
		owners[root] = r.around(archive.Path)
		byName[archive.Path] = root
	}
	for _, n := range r.nodes {
		for _, name := range n.Files {
			if root := byName[name]; root != nil {
				owners[root] = &n.Component
			}
		}
	}
	return owners
}

// keepDirect drops the packages that are not in the tree and that no project
// asks for.
func (r *resolver) keepDirect() {
	direct := map[*component.Component]bool{}
	for _, p := range r.projects {
		for _, c := range slices.Concat(p.DependsOn, p.DevDependsOn) {
			direct[c] = direct[c] || !p.Indirect[c]
		}
	}
	dropped := map[*component.Component]bool{}
	for _, n := range r.nodes {
		dropped[&n.Component] = n.isAbsent && !direct[&n.Component] && n.LinkedInto == nil
	}
	r.inventory.Drop(dropped, true)
}
