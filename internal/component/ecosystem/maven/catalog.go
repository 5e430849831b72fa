// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/scan"
)

// Catalog finds the POMs of a tree. Each is read once, and only when it is needed.
type Catalog struct {
	tree *scan.Tree
	// outer is that of the tree around an archive, or nil.
	outer  *Catalog
	loaded map[*scan.File]loaded
	// repository is asked for what no tree has. It may be nil.
	repository *repository
	// byFileName has the files NAME-VERSION.pom of repositories, and byArtifact
	// each pom.xml.
	byFileName map[string][]*scan.File
	byArtifact map[string][]*Project
	// mentions has the dependencies of all POMs, by their artifact.
	mentions map[string][]Coordinates
}

type loaded struct {
	project *Project
	err     error
}

// NewCatalog returns the catalog of a tree. For an archive within the input,
// outer is that of the tree that holds it.
func NewCatalog(tree *scan.Tree, outer *Catalog) *Catalog {
	return &Catalog{tree: tree, outer: outer, loaded: map[*scan.File]loaded{}}
}

// Project reads a POM of the tree, whose content the scan has kept.
func (c *Catalog) Project(f *scan.File) (*Project, error) {
	l, ok := c.loaded[f]
	if !ok {
		var p *pom
		var on *host // without the caches, the result is the same on every system
		if c.repository != nil {
			on = thisHost
		}
		p, l.err = decodePOM(f.Content, on)
		if l.err == nil {
			l.project = newProject(p, f.Name, c)
		}
		c.loaded[f] = l
	}
	return l.project, l.err
}

// at returns the POM with a name, or nil if there is no sound one.
func (c *Catalog) at(name string) *Project {
	i, ok := slices.BinarySearchFunc(c.tree.Files, name, func(f *scan.File, name string) int { return strings.Compare(f.Name, name) })
	if !ok {
		return nil
	}
	p, _ := c.Project(c.tree.Files[i])
	return p
}

// maxNamesakes bounds the POMs of one artifact's name that are compared with a
// wanted one. Test data may have thousands.
const maxNamesakes = 64

// published returns the POMs that a repository has for an artifact's name and version.
func (c *Catalog) published(artifact, version string) (all []*Project) {
	if c.byFileName == nil {
		c.byFileName = map[string][]*scan.File{}
		for _, f := range c.tree.Files {
			if strings.HasSuffix(f.Name, ".pom") {
				c.byFileName[path.Base(f.Name)] = append(c.byFileName[path.Base(f.Name)], f)
			}
		}
	}
	files := c.byFileName[artifact+"-"+version+".pom"]
	for _, f := range files[:min(len(files), maxNamesakes)] {
		if p, err := c.Project(f); err == nil {
			all = append(all, p)
		}
	}
	return all
}

// sources returns the files pom.xml that describe an artifact of some name.
func (c *Catalog) sources(artifact string) []*Project {
	if c.byArtifact == nil {
		c.byArtifact = map[string][]*Project{}
		for _, f := range c.tree.Files {
			if path.Base(f.Name) != "pom.xml" {
				continue
			}
			if p, err := c.Project(f); err == nil && len(c.byArtifact[p.pom.Artifact]) < maxNamesakes {
				c.byArtifact[p.pom.Artifact] = append(c.byArtifact[p.pom.Artifact], p)
			}
		}
	}
	return c.byArtifact[artifact]
}

// find returns the POM of an artifact, from this tree, one around it, or the repository.
func (c *Catalog) find(wanted Coordinates) *Project {
	return cmp.Or(c.findInTrees(wanted), c.repository.find(wanted))
}

func (c *Catalog) findInTrees(wanted Coordinates) *Project {
	for ; c != nil; c = c.outer {
		for _, p := range c.published(wanted.Artifact, wanted.Version) {
			if p.pom.Group == wanted.Group {
				return p
			}
		}
		for _, p := range c.sources(wanted.Artifact) {
			if p.is(wanted) {
				return p
			}
		}
	}
	return nil
}

// mentioned returns the dependencies on artifacts of some name, in each pom.xml
// of the tree and of the jars that lie in it.
func (c *Catalog) mentioned(artifact string) []Coordinates {
	if c.mentions == nil {
		c.mentions = map[string][]Coordinates{}
		seen := map[Coordinates]bool{}
		c.addMentions(c, seen)
		for _, f := range c.tree.Files {
			if f.Nested != nil {
				c.addMentions(NewCatalog(f.Nested, c), seen)
			}
		}
	}
	return c.mentions[artifact]
}

func (c *Catalog) addMentions(from *Catalog, seen map[Coordinates]bool) {
	for _, f := range from.tree.Files {
		if path.Base(f.Name) != "pom.xml" {
			continue
		}
		p, err := from.Project(f)
		if err != nil {
			continue
		}
		for _, d := range p.Dependencies() {
			if d.Group != "" && !seen[d.Coordinates] && len(c.mentions[d.Artifact]) < maxNamesakes {
				seen[d.Coordinates] = true
				c.mentions[d.Artifact] = append(c.mentions[d.Artifact], d.Coordinates)
			}
		}
	}
}
