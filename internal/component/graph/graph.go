// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package graph answers questions about a dependency graph, in time that is
// linear in its edges. The graph may have cycles.
package graph

// Reach returns the nodes to which a path leads from one of the starts, and the starts.
func Reach[N comparable](starts []N, next func(N) []N) map[N]bool {
	reached := map[N]bool{}
	Extend(reached, starts, next)
	return reached
}

// Extend adds what [Reach] would return to reached. It does not go on from a
// node that is there already.
func Extend[N comparable](reached map[N]bool, starts []N, next func(N) []N) {
	for stack := append([]N(nil), starts...); len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[node] {
			reached[node] = true
			stack = append(stack, next(node)...)
		}
	}
}

// DevelopmentOnly returns the nodes that only development needs. products are
// needed in any case, development are those that development asks for, and
// needs returns the edges that count at run time.
//
// Nothing is known of a node that development does not lead to, so it counts
// as needed, and so does all that it needs. An error here must keep a package
// in an audit, and never take one out.
func DevelopmentOnly[N comparable](nodes, products, development []N, needs func(N) []N) map[N]bool {
	only := Reach(development, needs)
	needed := Reach(products, needs)
	for _, node := range nodes {
		if !only[node] {
			Extend(needed, []N{node}, needs)
		}
	}
	for node := range needed {
		delete(only, node)
	}
	return only
}

// Tops returns nodes from which all that are not yet reached can be: first
// those that nothing needs, and then one of each cycle that is left. It adds
// all the nodes to reached.
func Tops[N comparable](nodes []N, reached map[N]bool, needs func(N) []N) (tops []N) {
	needed := map[N]bool{}
	for _, node := range nodes {
		for _, other := range needs(node) {
			needed[other] = true
		}
	}
	for _, inCycle := range []bool{false, true} {
		for _, node := range nodes {
			if !reached[node] && needed[node] == inCycle {
				tops = append(tops, node)
				Extend(reached, []N{node}, needs)
			}
		}
	}
	return tops
}
