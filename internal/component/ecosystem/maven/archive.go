// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

const pomProperties = "META-INF/maven/*/*/pom.properties"

// readJar describes a Java archive by its POM and its manifest. The other
// artifacts that were shaded into it become packages.
func readJar(r *component.Reader) []*component.Package {
	defer lockCatalogs(r.Tree)()
	jar := Jar{Name: cmp.Or(r.Path, r.Name)}
	var embedded []*component.Package
	for _, f := range r.Under("META-INF/maven/") {
		if !component.MatchTail(pomProperties, f.Name) {
			continue
		}
		if pkg := embeddedArtifact(r, f.Name); pkg.Name != "" {
			embedded = append(embedded, pkg)
			jar.Embedded = append(jar.Embedded, Coordinates{Group: pkg.Namespace, Artifact: pkg.Name, Version: pkg.Version})
		}
	}
	raw, hasManifest := r.Content(ManifestFile)
	isBuilt := IsArchive(jar.Name) || embedded != nil
	if !isBuilt && (!hasManifest || r.File("pom.xml") != nil) {
		return nil // no jar, or the source of one
	}
	jar.Manifest = ReadManifest(raw)
	id := catalogOf(r.Tree).Identify(jar)

	root := &component.Package{Type: packageurl.TypeMaven}
	if id.Own >= 0 {
		root = embedded[id.Own]
		embedded = slices.Delete(embedded, id.Own, id.Own+1)
	}
	// The POM in a repository has the version and licenses that the build filled in.
	if id.Published != nil && !root.StatesLicense() {
		own := root
		root = packageOf(r, id.Published)
		root.Source = own.Source
		root.Folder = own.Folder
	}
	root.Namespace = id.Group
	root.Name = id.Artifact
	root.Version = id.Version
	root.Qualifiers = mavenQualifiers(id.Coordinates)
	if hasManifest {
		completeFromManifest(root, jar.Manifest)
	}
	completeFromPublishers(r, root, jar.Manifest, id.IsInferred)
	root.LicenseFiles = r.LicenseFilesIn("META-INF/")
	root.Members = nil
	for _, shaded := range embedded {
		shaded.Dir = shaded.Folder
	}
	return append(component.One(root), embedded...)
}

func embeddedArtifact(r *component.Reader, name string) *component.Package {
	dir, _ := path.Split(name)
	text, _ := r.Text(name)
	p := control.Properties(text)
	pkg := cmp.Or(r.Parse(dir+"pom.xml", parsePOM), &component.Package{Type: packageurl.TypeMaven})
	pkg.Namespace = cmp.Or(p["groupId"], pkg.Namespace)
	pkg.Name = cmp.Or(p["artifactId"], pkg.Name)
	pkg.Version = cmp.Or(p["version"], pkg.Version)
	pkg.Source = cmp.Or(pkg.Source, name)
	pkg.Folder = dir
	pkg.Members = nil
	return pkg
}

// completeFromManifest adds what the build inherited from a parent POM that is not at hand.
func completeFromManifest(pkg *component.Package, m Manifest) {
	value.Fill(&pkg.Source, ManifestFile)
	value.Fill(&pkg.HomePage, m.Value("implementation-url", "bundle-docurl"))
	if title := m.Text("bundle-description", "implementation-title"); strings.Contains(title, " ") {
		value.Fill(&pkg.Summary, title)
	}
	if vendor := m.Value("implementation-vendor", "bundle-vendor"); vendor != "" {
		pkg.Supplier = spdx.Agent{Kind: spdx.Organization, Name: vendor}
	}
	stated := component.Described(ManifestFile)
	stated.SetDeclared(mavenLicenses(m.Licenses(func(name string) bool { return licensefield.Resolve(name) != nil })))
	if !pkg.StatesLicense() || (pkg.License == "" && stated.License != "") {
		pkg.TakeLicense(stated)
	}
	isOther := func(address string) bool { return !slices.Contains(pkg.LicenseAddresses, address) }
	if len(stated.LicenseAddresses) > 0 && !slices.ContainsFunc(stated.LicenseAddresses, isOther) {
		pkg.LicenseRepeatedIn = ManifestFile
	}
}
