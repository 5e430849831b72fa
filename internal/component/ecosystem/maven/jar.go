// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"path"
	"slices"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// Jar is what is known of a Java archive before it is identified.
type Jar struct {
	// Name is its name in the tree that holds it, or the input's base name.
	Name     string
	Manifest Manifest
	// Embedded are the artifacts whose pom.properties it holds: its own, and
	// those that were shaded into it.
	Embedded []Coordinates
}

// Identity says which artifact a jar is.
type Identity struct {
	// Coordinates has no group unless something states one.
	Coordinates
	// Own is the index of its own artifact in [Jar.Embedded], or -1.
	Own int
	// IsInferred says that the group follows from hints, and not from a POM or a repository.
	IsInferred bool
	// Published is its POM in the tree around it, or nil.
	Published *Project
}

// Identify identifies the jar whose members are the catalog's tree. Its place in
// a repository counts most, then its pom.properties, its file's name and its manifest.
func (c *Catalog) Identify(jar Jar) Identity {
	stem, extension := splitExtension(jar.Name)
	var place Coordinates
	if c.outer != nil {
		// The scanned folder may be the top of the repository.
		place = fromPlace(c.outer.tree.Name + "/" + jar.Name)
	}
	named := cmp.Or(place, fromFileName(stem, jar.Manifest.Version()))
	id := Identity{Coordinates: named, Own: ownArtifact(jar, stem, named)}
	switch {
	case id.Own >= 0 && place == Coordinates{}:
		id.Coordinates = jar.Embedded[id.Own]
		id.Classifier, _ = classifierIn(stem, id.Coordinates)
		// One build may be published for several Javas, as 11.2.3.jre8 and 11.2.3.jre17.
		if named.Artifact == id.Artifact && strings.HasPrefix(named.Version, id.Version+".jre") {
			id.Version = named.Version
		}
	case id.Own >= 0 && jar.Embedded[id.Own].Artifact == place.Artifact:
		id.Group = cmp.Or(place.Group, jar.Embedded[id.Own].Group)
	case id.Artifact == "":
		id.Coordinates = fromManifest(jar.Manifest)
	default:
		id.Own = -1
	}
	if c.outer != nil {
		id.Published = c.outer.publishedFor(jar.Name, id.Coordinates)
		if id.Published != nil {
			id.Group = cmp.Or(id.Published.Coordinates().Group, id.Group)
		}
	}
	if id.Group == "" && id.Artifact != "" {
		id.Group = c.statedGroup(jar.Manifest, id.Coordinates)
		id.IsInferred = true
	}
	if IsArchive(jar.Name) {
		id.Type = fileType(extension)
	}
	return id
}

// ownArtifact returns the index of the embedded artifact that the archive is, or -1.
func ownArtifact(jar Jar, stem string, named Coordinates) int {
	own := -1
	for i, e := range jar.Embedded {
		_, hasName := classifierIn(stem, e)
		if (hasName || stem == e.Artifact) && (own < 0 || len(e.Artifact) > len(jar.Embedded[own].Artifact)) {
			own = i
		}
	}
	if own >= 0 || len(jar.Embedded) != 1 {
		return own
	}
	// A single one is the archive's under any file name, unless the manifest or
	// the name gives another version: then it was shaded into what Maven did not build.
	only := jar.Embedded[0]
	if version := cmp.Or(jar.Manifest.Version(), named.Version); version == "" || strings.HasPrefix(version, only.Version) || named.Artifact == only.Artifact {
		return 0
	}
	return -1
}

var (
	// titleCoordinates is a title that Gradle's plugins write: GROUP#ARTIFACT;VERSION or GROUP:ARTIFACT.
	titleCoordinates = value.Pattern(`^([A-Za-z][\w-]*(?:\.[\w-]+)+)[#:]([\w.-]+)(?:[;:]|$)`)
	// artifactName leaves out a title such as "Gradle", which names the product and not the jar.
	artifactName = value.Pattern(`^[a-z][\w.-]*$`)
)

// fromManifest names a jar whose file's name has no version. A title that is
// a phrase is no name.
func fromManifest(m Manifest) Coordinates {
	c := Coordinates{Version: m.Version()}
	if title := titleCoordinates().FindStringSubmatch(m.Text("implementation-title")); title != nil {
		c.Artifact = title[2]
	}
	for _, name := range []string{m.Value("implementation-title"), m.Value("bundle-symbolicname")} {
		if c.Artifact == "" && artifactName().MatchString(name) {
			c.Artifact = name
		}
	}
	return c
}

// publishedFor returns the POM that a repository, or a copy of its files, has for a jar.
func (c *Catalog) publishedFor(jar string, id Coordinates) *Project {
	for _, p := range c.published(id.Artifact, id.Version) {
		// Gradle keeps each file of a version in a folder of its own.
		jarFolder := path.Dir(jar)
		pomFolder := path.Dir(p.File)
		isBeside := jarFolder == pomFolder || (gradleHash().MatchString(path.Base(jarFolder)) && path.Dir(jarFolder) == path.Dir(pomFolder))
		if group := p.Coordinates().Group; group == id.Group || (isBeside && id.Group == "") {
			return p
		}
	}
	return nil
}

// statedGroup returns the group of a jar without a POM, if the jar or a POM in
// the tree states one.
func (c *Catalog) statedGroup(m Manifest, id Coordinates) string {
	if title := titleCoordinates().FindStringSubmatch(m.Text("implementation-title")); title != nil && title[2] == id.Artifact {
		return title[1]
	}
	for _, find := range []func() string{
		func() string { return c.nativeImageGroup(id.Artifact) },
		func() string { return c.mentionedGroup(id) },
		func() string { return bundleGroup(m, id.Artifact) },
	} {
		if group := find(); strings.Contains(group, ".") && groupName().MatchString(group) {
			return group
		}
	}
	return ""
}

// nativeImageGroup reads the folder META-INF/native-image/GROUP/ARTIFACT, which GraalVM asks for.
func (c *Catalog) nativeImageGroup(artifact string) string {
	const folder = "META-INF/native-image/"
	for _, f := range c.tree.Files[c.search(folder):] {
		rest, ok := strings.CutPrefix(f.Name, folder)
		if !ok {
			break
		}
		if group, below, _ := strings.Cut(rest, "/"); strings.HasPrefix(below, artifact+"/") {
			return group
		}
	}
	return ""
}

func (c *Catalog) search(name string) int {
	return sort.Search(len(c.tree.Files), func(i int) bool { return c.tree.Files[i].Name >= name })
}

// mentionedGroup returns the group under which the POMs around a jar depend on
// an artifact of its name, if they agree and the jar bears them out.
func (c *Catalog) mentionedGroup(id Coordinates) (group string) {
	if c.outer == nil {
		return ""
	}
	major := func(version string) string { before, _, _ := strings.Cut(version, "."); return before }
	for _, d := range c.outer.mentioned(id.Artifact) {
		// A project may move to another group with a major version.
		if d.Version != "" && major(d.Version) != major(id.Version) {
			continue
		}
		if d.Version != id.Version && !c.bearsOut(d) {
			continue
		}
		if group != "" && group != d.Group {
			return ""
		}
		group = d.Group
	}
	return group
}

// bearsOut reports whether a jar can be that of a group, and not just a
// namesake: it has classes of the group's domain, or its name has the group's last word.
func (c *Catalog) bearsOut(d Coordinates) bool {
	words := strings.Split(d.Group, ".")
	domain := strings.Join(words[:min(len(words), 2)], "/") + "/"
	if i := c.search(domain); i < len(c.tree.Files) && strings.HasPrefix(c.tree.Files[i].Name, domain) {
		return true
	}
	return slices.Contains(strings.Split(d.Artifact, "-"), words[len(words)-1])
}

// umbrellas are domains under which many groups lie, and which are none themselves.
var umbrellas = strings.Fields("org.apache org.eclipse org.codehaus org.jboss com.google com.github io.github com.sun com.springsource net.sf")

// bundleGroup reads an OSGi bundle's name. Many are a Java package, which says
// nothing of the group: org.objectweb.asm is org.ow2.asm:asm. No package holds a
// hyphen, so a name that ends in such an artifact is GROUP.ARTIFACT. Any other
// counts only if Implementation-Vendor-Id, to which Maven writes the group, agrees.
func bundleGroup(m Manifest, artifact string) string {
	bundle := m.Value("bundle-symbolicname")
	group, ok := strings.CutSuffix(bundle, "."+artifact)
	if !ok || !strings.Contains(artifact, "-") {
		group = m.Value("implementation-vendor-id")
		if group+path.Ext(bundle) != bundle {
			return ""
		}
	}
	if slices.Contains(umbrellas, group) {
		return ""
	}
	return group
}
