// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import "github.com/spdxgen/spdxgen/internal/component"

// edge leads from a package to one that it needs.
type edge struct {
	to *node
	// indirect says that it is needed through another, and the source does not say which.
	dev, indirect bool
}

func (e *node) link(to *node, dev bool) { e.addEdge(edge{to: to, dev: dev}) }

func (e *node) addEdge(added edge) {
	if added.to != nil && added.to != e {
		e.edges = append(e.edges, added)
	}
}

// publishEdges writes each dependency into the component once. Of several edges
// to one package, that which claims the most counts.
func (e *node) publishEdges() {
	merged := make(map[*node]edge, len(e.edges))
	for _, next := range e.edges {
		if known, ok := merged[next.to]; ok {
			next.dev = next.dev && known.dev
			next.indirect = next.indirect && known.indirect
		}
		merged[next.to] = next
	}
	for _, next := range e.edges {
		final, ok := merged[next.to]
		if !ok {
			continue
		}
		delete(merged, next.to)
		if final.dev {
			e.DevDependsOn = append(e.DevDependsOn, &final.to.Component)
		} else {
			e.DependsOn = append(e.DependsOn, &final.to.Component)
		}
		if final.indirect {
			if e.Indirect == nil {
				e.Indirect = map[*component.Component]bool{}
			}
			e.Indirect[&final.to.Component] = true
		}
	}
	e.edges = nil
}
