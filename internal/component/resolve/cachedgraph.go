// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// linkFromCaches links the projects that have no lock file to all that the
// metadata in a cache leads to. That takes the place of their manifests' own lists.
func (r *resolver) linkFromCaches() {
	if r.Caches == nil {
		return
	}
	var throughProjects []func()
	for _, p := range r.projects {
		for _, m := range p.manifests {
			rules := ecosystem.Of(m.Type).Cache
			if rules == nil || rules.Graph == nil || !p.own || p.lockOf(m.Type) != nil {
				continue
			}
			g := rules.Graph(r.Reader, m)
			p.needs = slices.DeleteFunc(p.needs, func(need component.Requirement) bool { return need.Source == m.Source && !need.Optional })
			m.MayNeedMore = g.IsPartial
			if !g.IsPartial {
				value.Fill(&p.Completeness, spdx.Complete)
			}
			nodes := r.linkGraph(p, g)
			throughProjects = append(throughProjects, func() { r.linkThroughProjects(p, g, nodes) })
		}
	}
	for _, link := range throughProjects {
		link()
	}
}

// linkGraph adds a project's graph, but for the edges from other projects.
func (r *resolver) linkGraph(p *project, g *component.Graph) map[*component.Chosen]*node {
	nodes := make(map[*component.Chosen]*node, len(g.All))
	for _, chosen := range g.All {
		nodes[chosen] = r.unlocked(p, chosen.Requirement)
	}
	for _, e := range g.Direct {
		p.link(nodes[e.To], e.Dev)
	}
	for _, chosen := range g.All {
		n := nodes[chosen]
		if n == nil || r.isProject(n) {
			continue
		}
		for _, e := range chosen.Edges {
			n.link(nodes[e.To], e.Dev)
		}
		if chosen.StatesNeeds {
			n.linked = true
			value.Fill(&n.Completeness, spdx.Complete)
		}
	}
	return nodes
}

// linkThroughProjects links a project to what it gets through another one, where it
// has chosen a version that the other has not.
func (r *resolver) linkThroughProjects(p *project, g *component.Graph, nodes map[*component.Chosen]*node) {
	for _, chosen := range g.All {
		other := nodes[chosen]
		if other == nil || !r.isProject(other) {
			continue
		}
		for _, e := range chosen.Edges {
			if !slices.ContainsFunc(other.edges, func(own edge) bool { return own.to == nodes[e.To] }) {
				p.addEdge(edge{to: nodes[e.To], dev: e.To.Dev, indirect: true})
			}
		}
	}
}

func (r *resolver) isProject(n *node) bool {
	p := r.projectAt[n.Dir]
	return p != nil && p.node == n
}
