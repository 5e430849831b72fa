// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/graph"
)

// markDevelopment marks the packages, in archives too, that only development
// needs. What a package holds is needed whenever that package is.
func (r *resolver) markDevelopment() {
	var all, development []*component.Component
	products := []*component.Component{}
	isProduct := map[*component.Component]bool{}
	for _, p := range r.projects {
		if p.product {
			products = append(products, &p.Component)
			isProduct[&p.Component] = true
		}
	}
	contents := map[*component.Component][]*component.Component{}
	for _, tree := range r.withArchives() {
		root := &tree.root.Component
		all = append(all, root)
		contents[root] = append(contents[root], tree.root.cached...)
		for _, n := range tree.nodes {
			all = append(all, &n.Component)
			contents[n.Parent] = append(contents[n.Parent], &n.Component)
			contents[&n.Component] = append(contents[&n.Component], n.cached...)
			development = append(development, n.DevDependsOn...)
			if n.LinkedInto != nil {
				products = append(products, &n.Component)
			}
		}
		for archive, owner := range tree.archiveOwners() {
			contents[owner] = append(contents[owner], archive)
		}
	}
	development = append(development, r.root.DevDependsOn...)
	for c := range graph.DevelopmentOnly(all, products, development, func(c *component.Component) []*component.Component {
		if isProduct[c] {
			return c.DependsOn
		}
		return slices.Concat(c.DependsOn, contents[c])
	}) {
		c.Development = true
	}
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
