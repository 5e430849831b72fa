// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// maxPathSteps bounds a path, so that a long chain of packages costs linear time.
const maxPathSteps = 12

// Origins has, for each package, the one that brought it in on its best path from
// the root. A path of run-time dependencies is the best. Next is one that passes a
// development dependency, and last one by which a package merely holds another.
type Origins map[*spdx.Package]*spdx.Package

type edgeKind uint8

const (
	needs edgeKind = iota
	needsForDevelopment
	holdsUnneeded // holds a package that no other needs, so that its dependencies follow from it
	holds
)

type edge struct {
	to   *spdx.Package
	kind edgeKind
}

// OriginsOf searches the document's graph breadth first, once for each kind of edge.
func OriginsOf(doc *spdx.Document) Origins {
	origins := Origins{}
	if len(doc.Packages) == 0 {
		return origins
	}
	edges, reached := edgesOf(doc), []*spdx.Package{doc.Packages[0]}
	for worst := needs; worst <= holds; worst++ {
		for i := 0; i < len(reached); i++ {
			for _, e := range edges[reached[i]] {
				if isNew := origins[e.to] == nil && e.to != doc.Packages[0]; isNew && e.kind <= worst {
					origins[e.to], reached = reached[i], append(reached, e.to)
				}
			}
		}
	}
	return origins
}

func edgesOf(doc *spdx.Document) map[*spdx.Package][]edge {
	packages := map[string]*spdx.Package{}
	for _, pkg := range doc.Packages {
		packages[pkg.ID] = pkg
	}
	if slices.ContainsFunc(doc.Relationships, func(r spdx.Relationship) bool { return r.Type == "STATIC_LINK" }) {
		for _, file := range doc.Files {
			packages[file.ID] = file.Package // which needs what is linked into the file
		}
	}
	edges, needed := map[*spdx.Package][]edge{}, map[*spdx.Package]bool{}
	for _, r := range doc.Relationships {
		from, to := packages[r.From], packages[r.To]
		kind := needs
		switch {
		case from == nil || to == nil:
			continue
		case r.Type == "DEPENDS_ON" || strings.HasSuffix(r.Type, "_LINK"):
		case r.Type == "DEV_DEPENDENCY_OF" || r.Type == "TEST_DEPENDENCY_OF":
			from, to, kind = to, from, needsForDevelopment
		case strings.HasSuffix(r.Type, "DEPENDENCY_OF"):
			from, to = to, from
		case r.Type == "CONTAINS":
			kind = holds
		default:
			continue
		}
		edges[from], needed[to] = append(edges[from], edge{to, kind}), needed[to] || kind != holds
	}
	for _, list := range edges {
		for i, e := range list {
			if e.kind == holds && !needed[e.to] {
				list[i].kind = holdsUnneeded
			}
		}
	}
	return edges
}

// Path returns the names of the packages from the root to pkg, or nil if there
// is no such path. A very long one starts with "...".
func (o Origins) Path(pkg *spdx.Package) []string {
	if o[pkg] == nil {
		return nil
	}
	var names []string
	for ; pkg != nil && len(names) < maxPathSteps; pkg = o[pkg] {
		names = append(names, pkg.Name)
	}
	if pkg != nil {
		names = append(names, "...")
	}
	slices.Reverse(names)
	return names
}
