// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/scan"
)

const (
	mavenCache  = "maven"
	gradleCache = "gradle"

	resolveCommand = "mvn dependency:resolve"
)

var repositories = &component.Cache{
	Places: []component.CachePlace{
		{Name: mavenCache, Locate: locateRepository},
		{Name: gradleCache, Locate: func(u cache.User) string { return cmp.Or(u.Getenv("GRADLE_USER_HOME"), u.Home(".gradle")) }},
	},
	Command: func(source string) string {
		if path.Base(source) == "pom.xml" {
			return resolveCommand
		}
		return "gradle build"
	},
	Find:  findArtifact,
	Graph: graphOf,
}

// locateRepository returns Maven's local repository: that of its options, of the
// user's settings, of the installation's settings, or the default.
func locateRepository(u cache.User) string {
	for _, variable := range []string{"MAVEN_ARGS", "MAVEN_OPTS"} {
		for _, option := range slices.Backward(strings.Fields(u.Getenv(variable))) {
			if dir, ok := strings.CutPrefix(option, "-Dmaven.repo.local="); ok {
				return strings.Trim(dir, `"'`)
			}
		}
	}
	property := func(name string) string {
		if name == "user.home" {
			return u.Home()
		}
		return u.Getenv(strings.TrimPrefix(name, "env."))
	}
	for _, name := range []string{u.Home(".m2", "settings.xml"), u.In("MAVEN_HOME", "conf", "settings.xml"), u.In("M2_HOME", "conf", "settings.xml")} {
		var settings struct {
			Repository string `xml:"localRepository"`
		}
		_ = newDecoder(cache.Settings(name)).Decode(&settings) // a malformed one names no folder
		if dir := strings.TrimSpace(settings.Repository); dir != "" {
			return cache.Expand(dir, property)
		}
	}
	return u.Home(".m2", "repository")
}

// fileName returns that of an artifact in a repository.
func (c Coordinates) fileName(extension string) string {
	return strings.TrimSuffix(c.Artifact+"-"+c.Version+"-"+c.Classifier, "-") + "." + extension
}

// findFile returns an artifact's file in Maven's repository or Gradle's cache, or nil.
func findFile(caches *component.Caches, c Coordinates, extension string) *cache.Entry {
	var folders []*cache.Entry
	for _, repository := range caches.Folders[mavenCache] {
		folders = append(folders, repository.Find(strings.Split(c.Group, ".")...).Find(c.Artifact, c.Version))
	}
	for _, home := range caches.Folders[gradleCache] {
		// Each file has a folder of its own, named after its checksum.
		folders = append(folders, home.Find("caches", "modules-2", "files-2.1", c.Group, c.Artifact, c.Version).Folders()...)
	}
	for _, folder := range folders {
		if file := folder.Find(c.fileName(extension)); file != nil && !file.IsDir {
			return file
		}
	}
	return nil
}

// findArtifact takes an artifact's archive, with what its POM and that POM's parents say.
func findArtifact(t *component.Tree, p *component.Package) (*component.Copy, error) {
	c := Coordinates{Group: p.Namespace, Artifact: p.Name, Version: p.Version, Classifier: p.Qualifiers["classifier"]}
	extensions := []string{"jar", "aar"} // Gradle's lock file does not say which
	if fileType := p.Qualifiers["type"]; fileType != "" {
		extensions = []string{fileType}
	}
	found := &component.Copy{}
	for _, extension := range extensions {
		if found.Entry == nil && extension != "pom" {
			found.Entry = findFile(t.Caches, c, extension)
			found.FileName = c.fileName(extension)
		}
	}
	defer lockCatalogs(t)()
	project := repositoryOf(t).find(c)
	if project == nil && found.Entry == nil {
		return nil, nil
	}
	if project != nil {
		found.Described = descriptionOf(project)
		if _, from := project.Licenses(); from != nil {
			found.Described.LicenseSource = from.File
		}
	}
	return found, nil
}

// repository has the POMs in the caches.
type repository struct {
	caches *component.Caches
	// catalog is that of its projects, whose parents are in the repository alone.
	catalog  *Catalog
	projects map[Coordinates]*Project
}

// repositoryOf returns nil unless the caches may be read. Only the holder of [lockCatalogs] may use it.
func repositoryOf(t *component.Tree) *repository {
	if t.Caches == nil {
		return nil
	}
	type key struct{}
	return component.Once(t.Input(), key{}, func() *repository {
		r := &repository{caches: t.Caches, catalog: NewCatalog(&scan.Tree{}, nil), projects: map[Coordinates]*Project{}}
		r.catalog.repository = r
		return r
	})
}

// find returns an artifact's POM, or nil if there is no sound one. r may be nil.
func (r *repository) find(c Coordinates) *Project {
	if r == nil {
		return nil
	}
	c = Coordinates{Group: c.Group, Artifact: c.Artifact, Version: c.Version}
	project, known := r.projects[c]
	if !known {
		text, _ := findFile(r.caches, c, "pom").Read()
		if p, err := decodePOM(text, thisHost); err == nil {
			project = newProject(p, c.fileName("pom"), r.catalog)
		}
		r.projects[c] = project
	}
	return project
}

// highest returns the highest version in some ranges of which Maven has the POM, or "".
func (r *repository) highest(c Coordinates, ranges []string) (best string) {
	for _, folder := range r.caches.Folders[mavenCache] {
		for _, release := range folder.Find(strings.Split(c.Group, ".")...).Find(c.Artifact).Folders() {
			c.Version = release.Base()
			isHigher := best == "" || compareVersions(c.Version, best) > 0
			if isHigher && inAll(ranges, c.Version) && release.Find(c.fileName("pom")) != nil {
				best = c.Version
			}
		}
	}
	return best
}
