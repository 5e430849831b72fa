// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
)

// lacksAncestor reports whether a parent is named and not at hand. It may add dependencies.
func (p *Project) lacksAncestor() bool {
	lineage := p.withAncestors()
	return lineage[len(lineage)-1].pom.Parent.Artifact != ""
}

// inProfiles returns what the project ships if a build activates one of its profiles.
func (p *Project) inProfiles() (needs []component.Requirement) {
	for _, q := range p.withAncestors() {
		for i := range q.pom.Profiles {
			for _, d := range q.pom.Profiles[i].Dependencies {
				c := p.expandAll(d.Coordinates)
				if cmp.Or(p.expand(d.Scope), p.managedAs(c.key()).Scope) != "test" {
					needs = append(needs, component.Requirement{
						Type: packageurl.TypeMaven, Namespace: c.Group, Name: c.Artifact, Optional: true,
					})
				}
			}
		}
	}
	return needs
}
