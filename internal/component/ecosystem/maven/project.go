// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

const (
	// maxAncestors bounds a chain of parents, and maxImports the POMs whose
	// managed dependencies one project takes. Spring Boot has about sixty.
	maxAncestors = 16
	maxImports   = 256
	// maxExpansions bounds the properties that are put into one value, and
	// maxValueBytes the result.
	maxExpansions = 32
	maxValueBytes = 2048
)

// Project is a POM with what it inherits. Its methods replace each ${property},
// and give "" for a value with a property that is not defined.
type Project struct {
	// File is its name in the tree of its catalog.
	File string

	pom        *pom
	catalog    *Catalog
	properties map[string]string
	// lineage is the project and its ancestors, once they were looked for.
	lineage []*Project
	// managed has its own managed dependencies by their artifact, and imported
	// the POMs whose ones it takes.
	managed  map[string][]Dependency
	imported []*Project
}

func newProject(p *pom, file string, c *Catalog) *Project {
	properties := map[string]string{}
	for _, prefix := range []string{"project.", "pom.", ""} {
		properties[prefix+"groupId"] = p.Group
		properties[prefix+"artifactId"] = p.Artifact
		properties[prefix+"version"] = p.Version
		properties[prefix+"parent.groupId"] = p.Parent.Group
		properties[prefix+"parent.version"] = p.Parent.Version
	}
	for _, property := range p.Properties.All {
		properties[property.XMLName.Local] = strings.TrimSpace(property.Value)
	}
	return &Project{File: file, pom: p, catalog: c, properties: properties}
}

// is reports whether the project is the parent that a child names. Both may
// write the version as the same property, such as ${revision}.
func (p *Project) is(c Coordinates) bool {
	sameVersion := p.pom.Version == c.Version || (c.Version != "" && expand(p.pom.Version, []*Project{p}) == c.Version)
	return p.pom.Group == c.Group && p.pom.Artifact == c.Artifact && sameVersion
}

// parent looks where Maven does: at the relative path, and then in repositories.
func (p *Project) parent() *Project {
	named := p.pom.Parent
	if named.Artifact == "" {
		return nil
	}
	relative := ".."
	if named.RelativePath != nil {
		relative = strings.TrimSpace(*named.RelativePath)
	}
	name := path.Join(path.Dir(p.File), strings.ReplaceAll(relative, `\`, "/"))
	if parent := cmp.Or(p.catalog.at(name), p.catalog.at(path.Join(name, "pom.xml"))); parent != nil && parent.is(named.Coordinates) {
		return parent
	}
	return p.catalog.find(named.Coordinates)
}

// withAncestors returns the project, its parent and so on, as far as the tree has them.
func (p *Project) withAncestors() []*Project {
	if p.lineage == nil {
		for q := p; q != nil && len(p.lineage) < maxAncestors && !slices.Contains(p.lineage, q); q = q.parent() {
			p.lineage = append(p.lineage, q)
		}
	}
	return p.lineage
}

func (p *Project) expand(s string) string {
	if !strings.Contains(s, "${") {
		return strings.TrimSpace(s)
	}
	return expand(s, p.withAncestors())
}

func expand(s string, lineage []*Project) string {
	for range maxExpansions {
		before, rest, found := strings.Cut(s, "${")
		if !found {
			return strings.TrimSpace(s)
		}
		key, after, _ := strings.Cut(rest, "}")
		i := slices.IndexFunc(lineage, func(p *Project) bool { _, ok := p.properties[key]; return ok })
		if i < 0 || len(s)+len(lineage[i].properties[key]) > maxValueBytes {
			break
		}
		s = before + lineage[i].properties[key] + after
	}
	return ""
}

func (p *Project) expandAll(c Coordinates) Coordinates {
	return Coordinates{p.expand(c.Group), p.expand(c.Artifact), p.expand(c.Version), p.expand(c.Classifier), p.expand(c.Type)}
}

// Coordinates returns the project's group, artifact and version.
func (p *Project) Coordinates() Coordinates { return p.expandAll(p.pom.Coordinates) }

// Description returns the project's own description.
func (p *Project) Description() string { return p.expand(p.pom.Description) }

// URL returns the project's own home page.
func (p *Project) URL() string { return p.expand(p.pom.URL) }

// Repository returns the address of the project's git repository.
func (p *Project) Repository() string {
	if address, ok := strings.CutPrefix(p.expand(p.pom.Connection), "scm:git:"); ok {
		return address
	}
	return ""
}

// Modules returns the folders of the project's modules.
func (p *Project) Modules() (folders []string) {
	for _, module := range p.pom.Modules {
		folders = append(folders, strings.TrimSuffix(p.expand(module), "/pom.xml"))
	}
	return folders
}

// Supplier returns the project's organization, or else its only developer.
func (p *Project) Supplier() (organization string, developer Developer) {
	for _, q := range p.withAncestors() {
		organization = p.expand(q.pom.Organization)
		if organization != "" {
			return organization, Developer{}
		}
		if all := q.pom.Developers; len(all) == 1 {
			return "", Developer{p.expand(all[0].Name), p.expand(all[0].Email)}
		}
	}
	return "", Developer{}
}

// Licenses returns the licenses of the nearest POM that names any, and that POM.
func (p *Project) Licenses() (licenses []License, from *Project) {
	for _, q := range p.withAncestors() {
		for _, l := range q.pom.Licenses {
			licenses = append(licenses, License{p.expand(l.Name), p.expand(l.URL)})
		}
		if licenses != nil {
			return licenses, q
		}
	}
	return nil, nil
}

// In reports whether the project's file is in a catalog's own tree.
func (p *Project) In(c *Catalog) bool { return p.catalog == c }

// Dependencies returns the project's own and inherited dependencies, with the
// versions and scopes that dependencyManagement gives them. A range is no version.
func (p *Project) Dependencies() []Dependency {
	all := p.declared()
	for i := range all {
		all[i].Coordinates = all[i].inRepository()
	}
	return all
}

// declared is like Dependencies, but leaves ranges and types as they are written.
// Of two entries for one dependency, the nearer POM's counts, and in one POM the later.
func (p *Project) declared() (all []Dependency) {
	places := map[Coordinates]int{}
	for _, q := range p.withAncestors() {
		own := len(all)
		for _, written := range q.pom.Dependencies {
			d := p.expandDependency(written)
			managed := p.managedAs(d.key())
			if strings.TrimSpace(written.Version) == "" {
				d.Version = managed.Version
			}
			d.Scope = cmp.Or(d.Scope, managed.Scope)
			if d.Exclusions == nil {
				d.Exclusions = managed.Exclusions
			}
			if at, seen := places[d.key()]; !seen {
				places[d.key()] = len(all)
				all = append(all, d)
			} else if at >= own {
				all[at] = d
			}
		}
	}
	return all
}

func (p *Project) expandDependency(written Dependency) Dependency {
	d := Dependency{Coordinates: p.expandAll(written.Coordinates), Scope: p.expand(written.Scope), Optional: p.expand(written.Optional)}
	for _, e := range written.Exclusions {
		d.Exclusions = append(d.Exclusions, exclusion{p.expand(e.Group), p.expand(e.Artifact)})
	}
	return d
}

// inRepository returns the coordinates of a dependency's file.
func (c Coordinates) inRepository() Coordinates {
	if c.Type == "test-jar" {
		c.Classifier = cmp.Or(c.Classifier, "tests")
	}
	c.Version = exactVersion(c.Version)
	c.Type = fileType(c.Type)
	return c
}

// key is what tells one dependency from another.
func (c Coordinates) key() Coordinates {
	c.Version = ""
	c.Type = cmp.Or(c.Type, "jar")
	return c
}

// managedAs returns the entry of dependencyManagement for a dependency. The
// project's and its ancestors' own entries come before those that they import.
func (p *Project) managedAs(key Coordinates) Dependency {
	for _, context := range p.withImports() {
		for _, q := range context.withAncestors() {
			for _, d := range q.managedByArtifact()[key.Artifact] {
				if context.expandAll(d.Coordinates).key() == key {
					return context.expandDependency(d)
				}
			}
		}
	}
	return Dependency{}
}

func (p *Project) managedByArtifact() map[string][]Dependency {
	if p.managed == nil {
		p.managed = map[string][]Dependency{}
		for _, d := range p.pom.Managed {
			artifact := p.expand(d.Artifact)
			if strings.TrimSpace(d.Scope) == "import" {
				artifact = importKey
			}
			if len(p.managed[artifact]) < maxImports {
				p.managed[artifact] = append(p.managed[artifact], d)
			}
		}
	}
	return p.managed
}

// importKey holds the imports among the managed dependencies. It is no artifact's name.
const importKey = "<import>"

// imports returns the bills of materials that the project and its ancestors name.
func (p *Project) imports() (all []Coordinates) {
	seen := map[Coordinates]bool{}
	for _, q := range p.withAncestors() {
		for _, d := range q.managedByArtifact()[importKey] {
			if c := p.expandAll(d.Coordinates); !seen[c.key()] {
				seen[c.key()] = true
				all = append(all, c)
			}
		}
	}
	return all
}

// withImports returns the project, and the bills of materials that it imports at any
// depth. Each comes with all of its own before the next.
func (p *Project) withImports() []*Project {
	var add func(q *Project)
	add = func(q *Project) {
		if q == nil || len(p.imported) == maxImports || slices.Contains(p.imported, q) {
			return
		}
		p.imported = append(p.imported, q)
		for _, bom := range q.imports() {
			add(p.catalog.find(bom))
		}
	}
	if p.imported == nil {
		add(p)
	}
	return p.imported
}

// exactVersion returns "" for a range.
func exactVersion(version string) string {
	if strings.Contains(version, ",") || version == "LATEST" || version == "RELEASE" {
		return ""
	}
	return strings.Trim(version, "[]")
}

// fileType returns "" for each type whose file is a jar.
func fileType(t string) string {
	if slices.Contains([]string{"jar", "test-jar", "bundle", "maven-plugin", "ejb"}, t) {
		return ""
	}
	return t
}
