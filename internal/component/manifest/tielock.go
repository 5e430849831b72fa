// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"fmt"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// tieLocked adds the edges between a lock file's packages. Those of the
// projects are added with what their manifests say.
func (r *reader) tieLocked(l *lockFile) {
	if l.Flat {
		return
	}
	for _, p := range l.Packages {
		for _, e := range l.entries[p] {
			if l.ofProject[e] != nil {
				continue
			}
			e.tied = true
			fill(&e.Completeness, spdx.Complete)
			for _, need := range p.Needs {
				r.tieNeed(l, e, p, need)
			}
		}
	}
}

// tieNeed adds one edge of a lock file. p is the entry of from.
func (r *reader) tieNeed(l *lockFile, from *entry, p *lock.Package, need lock.Need) {
	if need.Package != nil {
		// An optional peer or an extra that only development installs.
		from.link(r.chooseCopy(from, need.Name, l.entries[need.Package]), need.Dev || need.Package.Dev && !p.Dev)
		return
	}
	// Yarn 1 has no entries for the members of a workspace.
	if member := r.member(l.owner, require(l.Ecosystem, need.Name, "", false)); member != nil {
		from.link(member, need.Dev)
		return
	}
	if from.Completeness = spdx.Incomplete; l.Closed && r.unreadFiles[l.name] == "" {
		cause := display.Printable(fmt.Sprintf("it lacks %.80s, which %.80s needs", need.Name, cmp.Or(p.Name, "the project")))
		r.warnf(l.name, "malformed, so it is read only in part: %s", cause)
		r.unreadFiles[l.name] = cause
	}
}

// chooseCopy returns, of a package's installed copies, the one that from uses.
func (r *reader) chooseCopy(from *entry, name string, copies []*entry) *entry {
	if len(copies) > 1 && from.ecosystem == packageurl.TypeNPM {
		if e := r.byFolder[r.nodeModule(from.Dir, name)]; e != nil && e.PURL == copies[0].PURL {
			return e
		}
	}
	return first(copies)
}

// tieRest ties to the project what no edge of its lock file leads to.
func (r *reader) tieRest(l *lockFile) {
	needs := func(p *lock.Package) (all []*lock.Package) {
		for _, need := range p.Needs {
			if need.Package != nil {
				all = append(all, need.Package)
			}
		}
		return all
	}
	for _, p := range l.Packages {
		if l.ofProject[first(l.entries[p])] != nil {
			l.direct = append(l.direct, p)
		}
	}
	reached := graph.Reach(l.direct, needs)
	listed := map[*entry]bool{}
	for p := range reached {
		listed[first(l.entries[p])] = !l.Flat
	}
	for _, top := range graph.Tops(l.Packages, reached, needs) {
		if e := first(l.entries[top]); !listed[e] {
			l.owner.addEdge(edge{to: e, dev: top.Dev, indirect: true})
		}
	}
}
