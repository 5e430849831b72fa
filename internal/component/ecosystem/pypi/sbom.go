// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/sbom"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// readShippedSBOMs returns the components that wheels say they hold (PEP 770).
// They have no files, since they are compiled into the wheel's libraries.
func readShippedSBOMs(r *component.Reader, names []string) (all []*component.Package) {
	// Several SBOMs of one wheel may name the same component.
	known := map[[5]string]*component.Package{}
	wheels := map[string]*component.Package{}
	for _, name := range names {
		sboms, _ := path.Split(name)
		dir, _ := component.SplitDir(sboms)
		if r.File(dir+"METADATA") == nil {
			continue
		}
		doc := readSBOM(r, name)
		if doc == nil {
			continue
		}
		if wheels[dir] == nil {
			wheels[dir] = distInfo(r, dir)
			wheels[dir].Clean()
			value.Fill(&wheels[dir].Name, component.NameFromPath(path.Base(dir)))
		}
		byRef := map[string]*component.Package{}
		for _, c := range doc.Components {
			pkg := statedPackage(c)
			// What pip installs beside the wheel is known from the wheel's own metadata.
			isBeside := c.Dependency && pkg.Type == packageurl.TypePyPi
			if isBeside || isPartOf(pkg, wheels[dir]) || component.CleanValue(pkg.Name) == "" {
				continue
			}
			pkg.Source = name
			pkg.Installation = sboms
			pkg.Comment = "Stated by the package " + wheels[dir].Name + " in its SBOM."
			if c.Optional {
				pkg.Comment += " It is optional there, so this build may not hold it."
			}
			key := [5]string{dir, pkg.Type, pkg.Namespace, pkg.Name, pkg.Version}
			if known[key] == nil {
				known[key] = pkg
				all = append(all, pkg)
			}
			byRef[c.Ref] = known[key]
		}
		delete(byRef, "")
		for _, ref := range slices.Sorted(maps.Keys(byRef)) {
			for _, needed := range doc.DependsOn[ref] {
				byRef[ref].Needs = append(byRef[ref].Needs, byRef[needed])
			}
		}
	}
	return all
}

// readSBOM returns nil for a file that cannot be read.
func readSBOM(r *component.Reader, name string) *sbom.Document {
	text, ok := r.Text(name)
	if !ok {
		return nil
	}
	doc, err := sbom.Read(text)
	switch {
	case err == nil:
		return doc
	case errors.Is(err, sbom.ErrFormat) || !strings.HasSuffix(name, ".json"):
		r.LeaveUnread(name, sbom.ErrFormat.Error())
	default:
		r.Unread(name, err)
	}
	return nil
}

// isPartOf reports a component that is the wheel itself or one of its modules.
// A library that the wheel wraps may have the same name, but not the same version.
func isPartOf(pkg, wheel *component.Package) bool {
	isPython := pkg.Type == packageurl.TypePyPi || (pkg.Type == "" && pkg.Version == wheel.Version)
	return isPython && Key(pkg.Name) == Key(wheel.Name)
}

// identifyingQualifiers are those of a stated purl that are kept. Others may hold a local path or a credential.
var identifyingQualifiers = value.Set(`arch classifier distro epoch type`)

func statedPackage(c sbom.Component) *component.Package {
	pkg := &component.Package{}
	pkg.Name = c.Name
	pkg.Version = c.Version
	pkg.Summary = c.Summary
	pkg.HomePage = c.HomePage
	pkg.DownloadLocation = c.DownloadLocation
	pkg.Supplier = component.ParseAgent(c.Supplier)
	if p, err := packageurl.FromString(c.PURL); err == nil {
		pkg.Type = p.Type
		pkg.Namespace = p.Namespace
		pkg.Version = cmp.Or(p.Version, c.Version)
		if !strings.EqualFold(p.Name, pkg.Name) {
			pkg.Name = p.Name
		}
		if p.Namespace != "" && slices.Contains([]string{packageurl.TypeNPM, packageurl.TypeGolang, packageurl.TypeComposer}, p.Type) {
			pkg.Name = p.Namespace + "/" + p.Name
			pkg.Namespace = ""
		}
		pkg.Qualifiers = p.Qualifiers.Map()
		pkg.Local = strings.HasPrefix(pkg.Qualifiers["download_url"], "file:")
		maps.DeleteFunc(pkg.Qualifiers, func(key, _ string) bool { return !identifyingQualifiers()[key] })
	}
	var licenses []licensefield.Declared
	for _, l := range c.Licenses {
		licenses = append(licenses, licensefield.NameAndAddress(l.Name, component.LicenseAddress(l.URL)))
	}
	pkg.SetDeclared(licensefield.Join(spdx.And, licenses...))
	for _, name := range slices.Sorted(maps.Keys(c.Checksums)) {
		if algorithm, err := spdx.ParseAlgorithm(name); err == nil {
			if sums, err := pkg.Checksums.With(algorithm, c.Checksums[name]); err == nil {
				pkg.Checksums = sums
			}
		}
	}
	return pkg
}
