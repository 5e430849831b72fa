// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

// The graph of a project, as Maven 3 works it out:
//
//  1. The POMs are read breadth first, in the order of their dependencies. So of the
//     versions of one artifact the nearest comes first, and wins.
//  2. A dependency passes on those of its own that are not for tests, provided or
//     optional, less what was excluded on the way to it.
//  3. The project's dependencyManagement sets the versions and scopes of what is passed on.
//  4. A range binds. If a winner is outside one that is met later, all is done again
//     with that range known from the start.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/graph"
)

const (
	// maxRounds bounds step 4, and maxRelocations a chain of artifacts that have moved.
	maxRounds      = 8
	maxRelocations = 8
)

// selfContained are the types of artifact that hold what they need.
var selfContained = []string{"war", "ear", "rar", "par"}

// mediation is one round of working out a graph.
type mediation struct {
	root       *Project
	repository *repository
	// ranges has those that were met for each artifact, in any round.
	ranges map[Coordinates][]string

	graph   *component.Graph
	winners map[Coordinates]*component.Chosen
	queue   []reached
	// lacking names the POMs without which the graph is wrong.
	lacking []string
	// mustRepeat says that a winner is outside a range.
	mustRepeat bool
}

// reached is an artifact whose own dependencies are still to be read.
type reached struct {
	*component.Chosen
	project  *Project
	excluded []exclusion
}

// graphOf returns the graph of the project that a pom.xml of the input describes.
func graphOf(r *component.Reader, manifest *component.Package) *component.Graph {
	defer lockCatalogs(r.Tree)()
	// This catalog is apart from the tree's own: a parent in the repository gives
	// the project its dependencies, and not its license or supplier.
	type key struct{}
	catalog := component.Once(r.Tree, key{}, func() *Catalog {
		c := NewCatalog(r.Tree.Tree, nil)
		c.repository = repositoryOf(r.Tree)
		return c
	})
	root, err := catalog.Project(r.File(manifest.Source))
	if err != nil {
		return &component.Graph{IsPartial: true}
	}
	ranges := map[Coordinates][]string{}
	var m *mediation
	for round := 0; m == nil || (m.mustRepeat && round < maxRounds); round++ {
		m = &mediation{root: root, repository: catalog.repository, ranges: ranges, graph: &component.Graph{}, winners: map[Coordinates]*component.Chosen{}}
		m.run()
	}
	for _, chosen := range m.graph.All {
		chosen.Source = manifest.Source
	}
	if len(m.lacking) > 0 {
		m.graph.IsPartial = true
		cause := fmt.Sprintf("its dependencies are not all known, as no cache has a sound POM for %.200s", m.lacking[0])
		r.Problems = append(r.Problems, component.Problem{File: manifest.Source, Unread: component.Unread{Cause: cause, Remedy: "run " + resolveCommand}})
	}
	return m.graph
}

func (m *mediation) run() {
	m.noteLacking(m.root)
	for _, d := range m.root.declared() {
		m.graph.Direct = append(m.graph.Direct, component.Edge{To: m.choose(d, nil), Dev: d.Scope == "test"})
	}
	for i := 0; i < len(m.queue); i++ {
		from := m.queue[i]
		for _, d := range from.project.declared() {
			if !d.IsTransitive() || isExcluded(from.excluded, d.Coordinates) {
				continue
			}
			managed := m.root.managedAs(d.key())
			d.Version = cmp.Or(managed.Version, d.Version)
			d.Scope = cmp.Or(managed.Scope, d.Scope)
			d.Exclusions = slices.Concat(d.Exclusions, managed.Exclusions)
			if to := m.choose(d, from.excluded); to != nil {
				from.Edges = append(from.Edges, component.Edge{To: to, Dev: d.Scope == "test"})
			}
		}
	}
	shipped := graph.Reach(shippedAmong(m.graph.Direct), func(c *component.Chosen) []*component.Chosen { return shippedAmong(c.Edges) })
	for _, chosen := range m.graph.All {
		chosen.Dev = !shipped[chosen]
	}
}

func shippedAmong(edges []component.Edge) (shipped []*component.Chosen) {
	for _, e := range edges {
		if !e.Dev {
			shipped = append(shipped, e.To)
		}
	}
	return shipped
}

// choose returns the winner for a dependency, which is that dependency if it is the
// first of its name. It returns nil if the artifact has moved to a name that is excluded.
func (m *mediation) choose(d Dependency, excluded []exclusion) *component.Chosen {
	var project *Project
	for range maxRelocations {
		m.noteRange(d.Coordinates)
		d.Version = m.versionOf(d.Coordinates)
		project = m.root.catalog.find(d.Coordinates)
		moved := project.relocated(d.Coordinates)
		if moved == d.Coordinates {
			break
		}
		d.Coordinates = moved
	}
	if isExcluded(excluded, d.Coordinates) {
		return nil
	}
	key := d.inRepository().key()
	if winner := m.winners[key]; winner != nil {
		return winner
	}
	chosen := &component.Chosen{Requirement: requirementOf(d.inRepository(), false)}
	m.winners[key] = chosen
	m.graph.All = append(m.graph.All, chosen)
	switch {
	case d.Scope == "system" || slices.Contains(selfContained, d.Type):
	case project == nil || d.Version == "":
		m.graph.IsPartial = true
	default:
		chosen.StatesNeeds = m.noteLacking(project)
		m.queue = append(m.queue, reached{chosen, project, slices.Concat(excluded, d.Exclusions)})
	}
	return chosen
}

func (m *mediation) noteRange(c Coordinates) {
	key := c.inRepository().key()
	if !isRange(c.Version) || slices.Contains(m.ranges[key], c.Version) {
		return
	}
	m.ranges[key] = append(m.ranges[key], c.Version)
	if winner := m.winners[key]; winner != nil && !inRange(c.Version, winner.Version) {
		m.mustRepeat = true
	}
}

// versionOf returns the version that a dependency prefers, if the known ranges allow
// it, and else the highest that they do. It returns "" if there is none.
func (m *mediation) versionOf(c Coordinates) string {
	ranges := m.ranges[c.inRepository().key()]
	if !isRange(c.Version) && inAll(ranges, c.Version) {
		return exactVersion(c.Version)
	}
	return cmp.Or(m.repository.highest(c, ranges), exactVersion(c.Version))
}

// noteLacking notes the parents and bills of materials that a project names and that
// are not at hand. It reports whether there is none.
func (m *mediation) noteLacking(p *Project) (isWhole bool) {
	before := len(m.lacking)
	name := func(c Coordinates) string { return strings.Join([]string{c.Group, c.Artifact, c.Version}, ":") }
	for _, context := range p.withImports() {
		if lineage := context.withAncestors(); context.lacksAncestor() {
			m.lacking = append(m.lacking, name(lineage[len(lineage)-1].pom.Parent.Coordinates))
		}
		for _, bom := range context.imports() {
			if p.catalog.find(bom) == nil {
				m.lacking = append(m.lacking, name(bom))
			}
		}
	}
	return len(m.lacking) == before
}

// relocated returns where an artifact has moved, or else c. p is its POM, and may be nil.
func (p *Project) relocated(c Coordinates) Coordinates {
	if p != nil {
		moved := p.expandAll(p.pom.Relocation)
		c.Group = cmp.Or(moved.Group, c.Group)
		c.Artifact = cmp.Or(moved.Artifact, c.Artifact)
		c.Version = cmp.Or(moved.Version, c.Version)
	}
	return c
}

func isExcluded(excluded []exclusion, c Coordinates) bool {
	return slices.ContainsFunc(excluded, func(e exclusion) bool {
		return (e.Group == "*" || e.Group == c.Group) && (e.Artifact == "*" || e.Artifact == c.Artifact)
	})
}
