// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// linkLocked adds the edges between a lock file's packages. Those of the
// projects are added with what their manifests say.
func (r *resolver) linkLocked(l *lockFile) {
	if l.Flat {
		return
	}
	for _, p := range l.Packages {
		for _, n := range l.nodes[p] {
			if l.ofProject[n] != nil {
				continue
			}
			n.linked = true
			if !p.NeedsUnknown {
				value.Fill(&n.Completeness, spdx.Complete)
			}
			for _, need := range p.Needs {
				r.linkNeed(l, n, p, need)
			}
		}
	}
}

// linkNeed adds one edge of a lock file. p is the entry of from.
func (r *resolver) linkNeed(l *lockFile, from *node, p *lock.Package, need lock.Need) {
	if need.Package != nil {
		// An optional peer or an extra that only development installs.
		from.link(r.chooseCopy(from, need.Name, l.nodes[need.Package]), need.Dev || (need.Package.Dev && !p.Dev))
		return
	}
	// Yarn 1 has no entries for the members of a workspace.
	if member := r.member(l.owner, component.Require(l.purlType, need.Name, "", false)); member != nil {
		from.link(member, need.Dev)
		return
	}
	from.Completeness = spdx.Incomplete
	r.noteLack(l, need.Name, p.Name)
}

// noteLack reports a lock file as unread, if its format would have a package that it lacks.
func (r *resolver) noteLack(l *lockFile, name, neededBy string) {
	if !l.Closed || l.damaged {
		return
	}
	l.damaged = true
	cause := fmt.Sprintf("it lacks %.80s, which %.80s needs", name, cmp.Or(neededBy, "the project"))
	r.Problems = append(r.Problems, component.Problem{
		File: l.name, Warning: "malformed, so it is read only in part: " + cause,
		Unread: component.Unread{Cause: cause, Remedy: component.MendIt},
	})
}

// chooseCopy returns, of a package's installed copies, the one that from uses.
func (r *resolver) chooseCopy(from *node, name string, copies []*node) *node {
	if locate := ecosystem.Of(from.Type).Locate; locate != nil && len(copies) > 1 {
		if n := r.byFolder[locate(r.Tree, from.Dir, name)]; n != nil && n.PURL == copies[0].PURL {
			return n
		}
	}
	return value.First(copies)
}

// linkRest links to the project what no edge of its lock file leads to.
func (r *resolver) linkRest(l *lockFile) {
	needs := func(p *lock.Package) (all []*lock.Package) {
		for _, need := range p.Needs {
			if need.Package != nil {
				all = append(all, need.Package)
			}
		}
		return all
	}
	for _, p := range l.Packages {
		if l.ofProject[value.First(l.nodes[p])] != nil {
			l.direct = append(l.direct, p)
		}
	}
	reached := graph.Reach(l.direct, needs)
	listed := map[*node]bool{}
	for p := range reached {
		listed[value.First(l.nodes[p])] = !l.Flat
	}
	for _, top := range graph.Tops(l.Packages, reached, needs) {
		if n := value.First(l.nodes[top]); !listed[n] {
			l.owner.addEdge(edge{to: n, dev: top.Dev, indirect: true})
		}
	}
}
