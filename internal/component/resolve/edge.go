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

func (n *node) link(to *node, dev bool) { n.addEdge(edge{to: to, dev: dev}) }

func (n *node) addEdge(added edge) {
	if added.to != nil && added.to != n {
		n.edges = append(n.edges, added)
	}
}

// publishEdges writes each dependency into the component once. Of several edges
// to one package, that which claims the most counts.
func (n *node) publishEdges() {
	merged := make(map[*node]edge, len(n.edges))
	for _, next := range n.edges {
		if known, ok := merged[next.to]; ok {
			next.dev = next.dev && known.dev
			next.indirect = next.indirect && known.indirect
		}
		merged[next.to] = next
	}
	for _, next := range n.edges {
		final, ok := merged[next.to]
		if !ok {
			continue
		}
		delete(merged, next.to)
		if final.dev {
			n.DevDependsOn = append(n.DevDependsOn, &final.to.Component)
		} else {
			n.DependsOn = append(n.DependsOn, &final.to.Component)
		}
		if final.indirect {
			if n.Indirect == nil {
				n.Indirect = map[*component.Component]bool{}
			}
			n.Indirect[&final.to.Component] = true
		}
	}
	n.edges = nil
}
