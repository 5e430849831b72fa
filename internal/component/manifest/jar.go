// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/maven"
	"github.com/spdxgen/spdxgen/spdx"
)

const pomProperties = "META-INF/maven/*/*/pom.properties"

// readJar describes a Java archive by its POM and its manifest. The other
// artifacts that were shaded into it become packages.
func readJar(r *reader) *entry {
	jar := maven.Jar{Name: cmp.Or(r.path, r.tree.Name)}
	var embedded []*entry
	for _, f := range r.under("META-INF/maven/") {
		if !matchTail(pomProperties, f.Name) {
			continue
		}
		if e := r.embeddedArtifact(f.Name); e.Name != "" {
			embedded = append(embedded, e)
			jar.Embedded = append(jar.Embedded, maven.Coordinates{Group: e.namespace, Artifact: e.Name, Version: e.Version})
		}
	}
	raw, hasManifest := r.content(maven.ManifestFile)
	isBuilt := maven.IsArchive(jar.Name) || embedded != nil
	if !isBuilt && (!hasManifest || r.file("pom.xml") != nil) {
		return nil // no jar, or the source of one
	}
	jar.Manifest = maven.ReadManifest(raw)
	id := r.poms().Identify(jar)
	if r.outer != nil {
		r.outer.checkPOM(strings.TrimSuffix(r.path, path.Ext(r.path)) + ".pom")
	}

	root := &entry{ecosystem: packageurl.TypeMaven}
	if id.Own >= 0 {
		own := embedded[id.Own]
		r.byFolder[own.folder] = own
		*root = *own
	}
	// The POM in a repository has the version and licenses that the build filled in.
	if id.Published != nil && !root.statesLicense() {
		source := root.Source
		root = r.mavenEntry(id.Published)
		root.Source = source
	}
	root.namespace, root.Name, root.Version, root.qualifiers = id.Group, id.Artifact, id.Version, mavenQualifiers(id.Coordinates)
	if hasManifest {
		root.completeFromManifest(jar.Manifest)
	}
	root.LicenseFiles, root.members = r.licenseFilesIn("META-INF/"), nil
	r.shaded = embedded
	return root
}

func (r *reader) embeddedArtifact(name string) *entry {
	dir, _ := split(name)
	text, _ := r.text(name)
	p := properties(text)
	e := cmp.Or(r.parse(dir+"pom.xml", parsePOM), &entry{ecosystem: packageurl.TypeMaven})
	e.namespace, e.Name, e.Version = cmp.Or(p["groupId"], e.namespace), cmp.Or(p["artifactId"], e.Name), cmp.Or(p["version"], e.Version)
	e.Source, e.folder, e.members = cmp.Or(e.Source, name), dir, nil
	return e
}

// completeFromManifest adds what the build inherited from a parent POM that is not at hand.
func (e *entry) completeFromManifest(m maven.Manifest) {
	fill(&e.Source, maven.ManifestFile)
	fill(&e.HomePage, m.Value("implementation-url", "bundle-docurl"))
	if title := m.Text("bundle-description", "implementation-title"); strings.Contains(title, " ") {
		fill(&e.Summary, title)
	}
	if vendor := m.Value("implementation-vendor", "bundle-vendor"); vendor != "" {
		e.Supplier = spdx.Agent{Kind: spdx.Organization, Name: vendor}
	}
	stated := &entry{Component: Component{Source: maven.ManifestFile}}
	stated.setDeclared(mavenLicenses(m.Licenses(func(name string) bool { return licensefield.Resolve(name) != nil })))
	if !e.statesLicense() || e.License == "" && stated.License != "" {
		e.takeLicense(stated)
	}
}
