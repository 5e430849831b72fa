// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/spdx"
)

// markDevelopment marks the packages, in archives too, that only development
// needs. What a package holds is needed whenever that package is.
func (r *reader) markDevelopment() {
	var all, development []*Component
	products, isProduct := []*Component{}, map[*Component]bool{}
	for _, p := range r.projects {
		if p.product {
			products, isProduct[&p.Component] = append(products, &p.Component), true
		}
	}
	contents := map[*Component][]*Component{}
	for _, tree := range r.withArchives() {
		root := &tree.rootEntry.Component
		all, contents[root] = append(all, root), append(contents[root], tree.rootEntry.cached...)
		for _, e := range tree.entries {
			all, contents[e.Parent] = append(all, &e.Component), append(contents[e.Parent], &e.Component)
			contents[&e.Component] = append(contents[&e.Component], e.cached...)
			development = append(development, e.DevDependsOn...)
			if e.LinkedInto != nil {
				products = append(products, &e.Component)
			}
		}
		for archive, owner := range tree.archiveOwners() {
			contents[owner] = append(contents[owner], archive)
		}
	}
	development = append(development, r.rootEntry.DevDependsOn...)
	for c := range graph.DevelopmentOnly(all, products, development, func(c *Component) []*Component {
		if isProduct[c] {
			return c.DependsOn
		}
		return slices.Concat(c.DependsOn, contents[c])
	}) {
		c.Development = true
	}
}

// archiveOwners returns the package that holds each archive of the tree.
func (r *reader) archiveOwners() map[*Component]*Component {
	if len(r.archives) == 0 {
		return nil
	}
	owners, byName := map[*Component]*Component{}, map[string]*Component{}
	for _, archive := range r.archives {
		root := &archive.rootEntry.Component
		owners[root], byName[archive.path] = r.around(archive.path), root
	}
	for _, e := range r.entries {
		for _, name := range e.Files {
			if root := byName[name]; root != nil {
				owners[root] = &e.Component
			}
		}
	}
	return owners
}

// keepDirect drops the packages that are not in the tree and that no project
// asks for. With [Options.RootOnly], the root is the only project.
func (r *reader) keepDirect() {
	projects := r.projects
	if r.options.RootOnly {
		projects = projects[:1]
	}
	direct := map[*Component]bool{}
	for _, p := range projects {
		for _, c := range slices.Concat(p.DependsOn, p.DevDependsOn) {
			direct[c] = direct[c] || !p.Indirect[c]
		}
	}
	dropped := map[*Component]bool{}
	for _, e := range r.entries {
		indirect := e.isAbsent && !direct[&e.Component] && e.LinkedInto == nil
		ownPart := e.FirstParty || e.isAbsent && e.local
		dropped[&e.Component] = indirect || r.options.RootOnly && ownPart
	}
	r.inventory.drop(dropped, true)
}

// drop takes packages out, with the edges to them. With noted, a package that
// loses an edge is marked as incomplete.
func (inventory *Inventory) drop(dropped map[*Component]bool, noted bool) {
	isDropped := func(c *Component) bool { return dropped[c] }
	inventory.Components = slices.DeleteFunc(inventory.Components, isDropped)
	for _, c := range inventory.all() {
		for dropped[c.Parent] {
			c.Parent = c.Parent.Parent
		}
		if noted && slices.ContainsFunc(c.DependsOn, func(d *Component) bool { return dropped[d] && !c.Indirect[d] }) {
			c.Completeness = spdx.Incomplete
		}
		c.DependsOn, c.DevDependsOn = slices.DeleteFunc(c.DependsOn, isDropped), slices.DeleteFunc(c.DevDependsOn, isDropped)
	}
	for _, nested := range inventory.Nested {
		nested.drop(dropped, noted)
	}
}

// all returns the root and then the other packages.
func (inventory *Inventory) all() []*Component {
	return append([]*Component{inventory.Root}, inventory.Components...)
}
