// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/maven"
	"github.com/spdxgen/spdxgen/spdx"
)

// poms returns the catalog of the tree's POMs.
func (r *reader) poms() *maven.Catalog {
	if r == nil {
		return nil
	}
	if r.catalog == nil {
		r.catalog = maven.NewCatalog(r.tree, r.outer.poms())
	}
	return r.catalog
}

// parsePOM reads pom.xml, with what it inherits from the parents that are in the tree.
func parsePOM(r *reader, dir string, _ []byte) (*entry, error) {
	project, err := r.poms().Project(r.file(dir + "pom.xml"))
	if err != nil {
		return nil, err
	}
	return r.mavenEntry(project), nil
}

// checkPOM warns of a malformed POM that a search has passed over.
func (r *reader) checkPOM(name string) {
	if f := r.file(name); f != nil {
		if _, err := r.poms().Project(f); err != nil {
			r.malformed(name, err)
		}
	}
}

func (r *reader) mavenEntry(p *maven.Project) *entry {
	c := p.Coordinates()
	e := &entry{ecosystem: packageurl.TypeMaven, namespace: c.Group, members: p.Modules}
	e.Name, e.Version, e.Summary, e.HomePage = c.Artifact, c.Version, p.Description(), p.URL()
	if address := p.Repository(); address != "" {
		e.DownloadLocation = gitLocation("git+"+address, "", "")
	}
	organization, developer := p.Supplier()
	if e.Supplier = namedAgent(developer.Name, developer.Email); organization != "" {
		e.Supplier = spdx.Agent{Kind: spdx.Organization, Name: organization}
	}
	licenses, from := p.Licenses()
	e.setDeclared(mavenLicenses(licenses))
	switch {
	case from == nil:
	case !from.In(r.poms()):
		e.Comment = "Its license is stated in the POM " + nameFromPath(from.File) + ", outside the archive."
	case from != p:
		e.LicenseSource = from.File
	}
	e.requires = func() (needs []requirement) {
		for _, d := range p.Dependencies() {
			if r.outer == nil || d.IsTransitive() {
				need := require(packageurl.TypeMaven, d.Artifact, d.Version, d.Scope == "test")
				need.namespace, need.qualifiers = d.Group, mavenQualifiers(d.Coordinates)
				needs = append(needs, need)
			}
		}
		return needs
	}
	return e
}

func mavenQualifiers(c maven.Coordinates) map[string]string {
	return map[string]string{"classifier": c.Classifier, "type": c.Type}
}

// mavenLicenses joins licenses by OR: Maven's model says that the user may choose.
func mavenLicenses(licenses []maven.License) licensefield.Declared {
	const maxLicenses = 100
	var items []licensefield.Declared
	for _, l := range licenses[:min(len(licenses), maxLicenses)] {
		items = append(items, licensefield.NameAndAddress(l.Name, licenseAddress(l.URL)))
	}
	return licensefield.Join(spdx.Or, items...)
}
