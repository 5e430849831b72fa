// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/display"
)

// anyType stands for all purl types, where not even a package's ecosystem is known.
const anyType = "*"

// doubtful returns those of the packages that seem to be for development which a
// shipped package may need all the same, since its needs are not all known.
func (r *resolver) doubtful(s *shipping, only map[*component.Component]bool) (kept []*component.Component) {
	if len(only) == 0 {
		return nil
	}
	unknown := r.unknownNeeds(s, only)
	named := map[*component.Component]bool{}
	for _, p := range r.projects {
		for _, c := range p.DevDependsOn {
			named[c] = named[c] || (p.product && !p.Indirect[c])
		}
	}
	// counts has, for each shipped package that causes doubt, the packages that stay because of it.
	counts := map[*node]int{}
	for _, n := range s.nodes {
		c := &n.Component
		cause := cmp.Or(unknown[n.Type], unknown[anyType])
		// What lies in a package, or is built into one, is its own.
		isPart := only[n.Parent] || (n.LinkedInto != nil && n.Parent == nil)
		if cause == nil || !only[c] || s.lockedAsDev[c] || isPart {
			continue
		}
		if !named[c] {
			kept = append(kept, c)
			counts[cause]++
		}
		// Without a lock file, every dependency that is not installed causes doubt. That alone is no news.
		if _, counted := counts[cause]; !counted && !cause.isAbsent {
			counts[cause] = 0
		}
	}
	r.warnOfDoubt(s, counts)
	return kept
}

func (r *resolver) warnOfDoubt(s *shipping, counts map[*node]int) {
	for _, cause := range s.nodes {
		if count, doubted := counts[cause]; doubted {
			warning := fmt.Sprintf("--production: not all that %s needs is known, so only what the project itself names for development is left out",
				cmp.Or(cause.Name, "the project"))
			if count > 0 {
				warning += "; kept in doubt: " + display.Count(count, "package")
			}
			r.inventory.Doubts = append(r.inventory.Doubts, display.Printable(warning))
		}
	}
}

// unknownNeeds returns, by purl type, a shipped package whose needs are not all known.
func (r *resolver) unknownNeeds(s *shipping, only map[*component.Component]bool) map[string]*node {
	unknown := map[string]*node{}
	note := func(purlType string, n *node) {
		if known := unknown[purlType]; known == nil || (known.isAbsent && !n.isAbsent) {
			unknown[purlType] = n
		}
	}
	for _, p := range r.projects {
		if !only[&p.Component] {
			for _, purlType := range r.unknownTypesOf(p) {
				note(purlType, p.node)
			}
		}
	}
	inLock := map[*node]bool{}
	for _, l := range r.locks {
		lacksEdges := l.Flat && !l.marksDev()
		if l.damaged || lacksEdges {
			note(l.purlType, l.owner.node)
		}
		for _, p := range l.Packages {
			for _, n := range l.nodes[p] {
				inLock[n] = true
				if p.NeedsUnknown && !only[&n.Component] {
					note(l.purlType, n)
				}
			}
		}
	}
	for _, n := range s.nodes {
		switch {
		case only[&n.Component] || n.linked || inLock[n]:
		case n.Type == "" && r.inventory.Unread[n.Source].Cause != "":
			note(anyType, n)
		case n.Type != "" && n.hasUnknownNeeds():
			note(n.Type, n)
		}
	}
	return unknown
}

// hasUnknownNeeds is for a package that is no project and in no lock file. One
// that was copied or built into another has brought along what it needs.
func (n *node) hasUnknownNeeds() bool {
	if n.isAbsent {
		return true
	}
	isPartOfAnother := n.isCopy || n.LinkedInto != nil || (!n.inArchive && n.Dir == "" && n.Files == nil)
	return !isPartOfAnother && (!n.StatesNeeds || n.MayNeedMore)
}

// unknownTypesOf returns the purl types in which a project may need more than is known.
func (r *resolver) unknownTypesOf(p *project) (types []string) {
	for _, eco := range ecosystem.All {
		if eco.Type == "" {
			continue
		}
		if r.hasUnreadFile(p, eco) || (p.lockOf(eco.Type) == nil && !r.knowsNeeds(p, eco)) {
			types = append(types, eco.Type)
		}
	}
	return types
}

// hasUnreadFile reports whether a manifest or lock file of a project is unread.
func (r *resolver) hasUnreadFile(p *project, eco *component.Ecosystem) bool {
	isUnread := func(name string) bool { return r.inventory.Unread[p.dir+name].Cause != "" }
	return slices.ContainsFunc(slices.Concat(eco.Manifests, eco.ProjectFiles), func(m component.Manifest) bool { return isUnread(m.Name) }) ||
		slices.ContainsFunc(eco.Locks, func(format lock.Format) bool { return isUnread(format.Name) })
}

// knowsNeeds reports whether the files of a project without a lock file tell all
// that it needs of an ecosystem. With no such file, it needs nothing.
func (r *resolver) knowsNeeds(p *project, eco *component.Ecosystem) bool {
	ofEcosystem := func(m *component.Package) bool { return m.Type == eco.Type }
	states := func(m *component.Package) bool { return ofEcosystem(m) && m.StatesNeeds }
	isPartial := func(m *component.Package) bool { return ofEcosystem(m) && m.MayNeedMore }
	// A manifest without a parser is most often a program, such as setup.py.
	hasProgram := slices.ContainsFunc(eco.Manifests, func(m component.Manifest) bool {
		return m.Parse == nil && r.named(p.dir, m.Name) != nil
	})
	switch {
	case slices.ContainsFunc(p.lists, isPartial):
		return false
	case slices.ContainsFunc(p.manifests, states):
		return true
	case hasProgram:
		return false
	}
	return slices.ContainsFunc(p.lists, states) || !slices.ContainsFunc(p.lists, ofEcosystem)
}
