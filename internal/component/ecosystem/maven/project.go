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
func (p *Project) Dependencies() (all []Dependency) {
	seen := map[Coordinates]bool{}
	for _, q := range p.withAncestors() {
		for _, written := range q.pom.Dependencies {
			d := Dependency{p.expandAll(written.Coordinates), p.expand(written.Scope), p.expand(written.Optional)}
			if seen[d.key()] {
				continue
			}
			seen[d.key()] = true
			managed := p.managedAs(d.key())
			if strings.TrimSpace(written.Version) == "" {
				d.Version = managed.Version
			}
			if d.Type == "test-jar" {
				d.Classifier = cmp.Or(d.Classifier, "tests")
			}
			d.Version = exactVersion(d.Version)
			d.Scope = cmp.Or(d.Scope, managed.Scope)
			d.Type = fileType(d.Type)
			all = append(all, d)
		}
	}
	return all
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
				if c := context.expandAll(d.Coordinates); c.key() == key {
					return Dependency{Coordinates: c, Scope: context.expand(d.Scope)}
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

// withImports returns the project, and the bills of materials that it imports at any depth.
func (p *Project) withImports() []*Project {
	if p.imported != nil {
		return p.imported
	}
	p.imported = []*Project{p}
	for i := 0; i < len(p.imported) && len(p.imported) < maxImports; i++ {
		context := p.imported[i]
		for _, q := range context.withAncestors() {
			for _, d := range q.managedByArtifact()[importKey] {
				if bom := p.catalog.find(context.expandAll(d.Coordinates)); bom != nil && !slices.Contains(p.imported, bom) {
					p.imported = append(p.imported, bom)
				}
			}
		}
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
