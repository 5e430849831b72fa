// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

// readJar names a Java archive from its pom.properties, or else from its
// manifest. The other artifacts that were shaded into it become packages.
func readJar(r *reader) *entry {
	var artifacts []*entry
	for _, f := range r.under("META-INF/maven/") {
		if matchTail("META-INF/maven/*/*/pom.properties", f.Name) {
			if e := r.jarArtifact(f.Name); e.Name != "" {
				artifacts = append(artifacts, e)
			}
		}
	}
	root := r.jarManifest()
	if artifacts == nil && (root == nil || r.file("pom.xml") != nil) {
		return nil // no jar, or the source of one
	}
	root = cmp.Or(root, &entry{})
	if own := ownArtifact(artifacts, r.tree.Name, root); own != nil {
		r.byFolder[own.folder] = own
		// The manifest has what the build inherited from a parent POM.
		root.ecosystem = own.ecosystem
		if root.Supplier.Name != "" {
			own.Supplier = root.Supplier
		}
		root = merge([]*entry{own, root})
	}
	root.LicenseFiles = r.licenseFilesIn("META-INF/")
	r.shaded = artifacts
	return root
}

func (r *reader) jarArtifact(name string) *entry {
	dir, _ := split(name)
	text, _ := r.text(name)
	p := properties(text)
	e := cmp.Or(r.parse(dir+"pom.xml", parsePOM), &entry{ecosystem: packageurl.TypeMaven})
	e.namespace, e.Name, e.Version = cmp.Or(p["groupId"], e.namespace), cmp.Or(p["artifactId"], e.Name), cmp.Or(p["version"], e.Version)
	e.Source, e.folder = name, dir
	return e
}

// ownArtifact returns the artifact that the archive is, or nil.
func ownArtifact(artifacts []*entry, archive string, manifest *entry) (own *entry) {
	archive = strings.TrimSuffix(path.Base(archive), path.Ext(archive))
	for _, e := range artifacts {
		rest, named := strings.CutPrefix(archive, e.Name)
		if named && (rest == "" || strings.HasPrefix(rest, "-"+e.Version)) && (own == nil || len(e.Name) > len(own.Name)) {
			own = e
		}
	}
	// A single one is the archive's under any file name, unless the manifest
	// gives another version: then it was shaded into what Maven did not build.
	if own == nil && len(artifacts) == 1 && (manifest.Version == "" || strings.HasPrefix(manifest.Version, artifacts[0].Version)) {
		return artifacts[0]
	}
	return own
}

// jarManifest reads META-INF/MANIFEST.MF, which gives no purl.
func (r *reader) jarManifest() *entry {
	const name = "META-INF/MANIFEST.MF"
	text, ok := r.text(name)
	if !ok {
		return nil
	}
	f := firstParagraph(strings.ReplaceAll(string(text), "\n ", ""))
	value := func(keys ...string) string {
		for _, key := range keys {
			// Attributes follow a semicolon, and %key stands for a translation.
			if v, _, _ := strings.Cut(f.get(key), ";"); v != "" && v[0] != '%' {
				return strings.Trim(v, `" `)
			}
		}
		return ""
	}
	e := &entry{Component: Component{Source: name}}
	e.Name, e.Version = value("implementation-title", "bundle-symbolicname"), value("implementation-version", "bundle-version")
	e.Supplier = spdx.Agent{Kind: spdx.Organization, Name: value("implementation-vendor", "bundle-vendor")}
	e.HomePage = value("implementation-url", "bundle-docurl")

	// Only a list of which every item is known: a name may hold commas too.
	licenses := licenseAttribute().ReplaceAllString(f.get("bundle-license"), "")
	if e.setLicense(resolve(strings.Trim(licenses, `"`))); e.License == "" {
		var all []*spdx.Expression
		for item := range strings.SplitSeq(licenses, ",") {
			expression := resolve(strings.Trim(item, `" `))
			if expression == nil || len(all) == maxLicenses {
				return e
			}
			all = append(all, expression)
		}
		e.setLicense(spdx.Join(spdx.Or, all...))
	}
	return e
}

var licenseAttribute = pattern(`;\s*\w+=("[^"]*"|[^,;]*)`)
