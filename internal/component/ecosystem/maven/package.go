// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"strings"
	"sync"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

// catalogOf returns the catalog of a tree's POMs. Only the holder of [lockCatalogs] may use it.
func catalogOf(t *component.Tree) *Catalog {
	if t == nil {
		return nil
	}
	type key struct{}
	return component.Once(t, key{}, func() *Catalog {
		c := NewCatalog(t.Tree, catalogOf(t.Outer))
		if t.Outer != nil {
			c.repository = repositoryOf(t) // for the parents of a jar's POM
		}
		return c
	})
}

// lockCatalogs locks the catalogs of an input and of its archives, which fill
// each other as they are asked. It returns the function that unlocks them.
func lockCatalogs(t *component.Tree) (unlock func()) {
	type key struct{}
	mutex := component.Once(t.Input(), key{}, func() *sync.Mutex { return new(sync.Mutex) })
	mutex.Lock()
	return mutex.Unlock
}

// parseManifest reads pom.xml, with what it inherits from the parents that are in the tree.
func parseManifest(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	defer lockCatalogs(r.Tree)()
	return parsePOM(r, dir, text)
}

func parsePOM(r *component.Reader, dir string, _ []byte) (*component.Package, error) {
	project, err := catalogOf(r.Tree).Project(r.File(dir + "pom.xml"))
	if err != nil {
		return nil, err
	}
	return packageOf(r, project), nil
}

// checkPublishedPOM warns of a malformed POM beside a jar, which the search for
// that jar's POM passes over.
func checkPublishedPOM(r *component.Reader, name string) ([]*component.Package, error) {
	defer lockCatalogs(r.Tree)()
	for _, extension := range archiveTypes {
		jar := r.File(strings.TrimSuffix(name, "pom") + extension)
		if jar == nil || jar.Nested == nil {
			continue
		}
		if _, err := catalogOf(r.Tree).Project(r.File(name)); err != nil {
			r.Malformed(name, err)
		}
	}
	return nil, nil
}

// descriptionOf returns what a POM says of its own artifact.
func descriptionOf(p *Project) *component.Package {
	c := p.Coordinates()
	pkg := &component.Package{Type: packageurl.TypeMaven, Namespace: c.Group, Members: p.Modules()}
	pkg.Name = c.Artifact
	pkg.Version = c.Version
	pkg.Summary = p.Description()
	pkg.HomePage = p.URL()
	if address := p.Repository(); address != "" {
		pkg.DownloadLocation = component.GitLocation("git+"+address, "", "")
	}
	organization, developer := p.Supplier()
	pkg.Supplier = component.NamedAgent(developer.Name, developer.Email)
	if organization != "" {
		pkg.Supplier = spdx.Agent{Kind: spdx.Organization, Name: organization}
	}
	licenses, _ := p.Licenses()
	pkg.SetDeclared(mavenLicenses(licenses))
	return pkg
}

func packageOf(r *component.Reader, p *Project) *component.Package {
	pkg := descriptionOf(p)
	switch _, from := p.Licenses(); {
	case from == nil:
	case !from.In(catalogOf(r.Tree)):
		pkg.Comment = "Its license is stated in the POM " + component.NameFromPath(from.File) + ", outside the archive."
	case from != p:
		pkg.LicenseSource = from.File
	}
	pkg.StatesNeeds = true
	pkg.MayNeedMore = p.lacksAncestor()
	for _, d := range p.Dependencies() {
		if r.Outer == nil || d.IsTransitive() {
			pkg.Requires = append(pkg.Requires, requirementOf(d.Coordinates, d.Scope == "test"))
			pkg.MayNeedMore = pkg.MayNeedMore || d.Artifact == "" // its name has an unknown property
		}
	}
	pkg.Requires = append(pkg.Requires, p.inProfiles()...)
	return pkg
}

func requirementOf(c Coordinates, dev bool) component.Requirement {
	need := component.Require(packageurl.TypeMaven, c.Artifact, c.Version, dev)
	need.Namespace = c.Group
	need.Qualifiers = mavenQualifiers(c)
	return need
}

func mavenQualifiers(c Coordinates) map[string]string {
	return map[string]string{"classifier": c.Classifier, "type": c.Type}
}

// mavenLicenses joins licenses by OR: Maven's model says that the user may choose.
func mavenLicenses(licenses []License) licensefield.Declared {
	const maxLicenses = 100
	var items []licensefield.Declared
	var addresses []string
	for _, l := range licenses[:min(len(licenses), maxLicenses)] {
		address := component.LicenseAddress(l.URL)
		items = append(items, licensefield.NameAndAddress(l.Name, address))
		if address != "" {
			addresses = append(addresses, address)
		}
	}
	declared := licensefield.Join(spdx.Or, items...)
	declared.Addresses = addresses
	return declared
}
