// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/sbom"
	"github.com/spdxgen/spdxgen/spdx"
)

// readShippedSBOM adds the components that a wheel says it holds (PEP 770).
// They have no files, since they are compiled into the wheel's libraries.
func readShippedSBOM(r *reader, name string) {
	sboms, _ := split(name)
	dir, _ := splitDir(sboms)
	owner := r.byFolder[dir]
	text, ok := r.text(name)
	if owner == nil || !ok || r.options.DirectOnly {
		return
	}
	doc, err := sbom.Read(text)
	switch {
	case err != nil && (errors.Is(err, sbom.ErrFormat) || !strings.HasSuffix(name, ".json")):
		r.leaveUnread(name, sbom.ErrFormat.Error())
		return
	case err != nil:
		r.unread(name, err)
		return
	}
	byRef := map[string]*entry{}
	for _, c := range doc.Components {
		e := statedEntry(c)
		if e.isPartOf(owner) || cleanValue(e.Name) == "" {
			continue
		}
		e.Source, e.site = name, sboms
		e.Comment = "Stated by the package " + owner.Name + " in its SBOM."
		if c.Optional {
			e.Comment += " It is optional there, so this build may not hold it."
		}
		byRef[c.Ref] = r.addStated(dir, e)
	}
	delete(byRef, "")
	for _, ref := range slices.Sorted(maps.Keys(byRef)) {
		for _, needed := range doc.DependsOn[ref] {
			byRef[ref].link(byRef[needed], false)
		}
	}
}

// isPartOf reports a component that is the wheel itself or one of its modules.
// A library that the wheel wraps may have the same name, but not the same version.
func (e *entry) isPartOf(wheel *entry) bool {
	isPython := e.ecosystem == packageurl.TypePyPi || e.ecosystem == "" && e.Version == wheel.Version
	return isPython && pythonName(e.Name) == pythonName(wheel.Name)
}

// addStated adds a component, unless another SBOM of the same package has named it.
func (r *reader) addStated(dir string, e *entry) *entry {
	key := [2]string{dir, strings.Join([]string{e.ecosystem, e.namespace, e.Name, e.Version}, "\x00")}
	if r.stated == nil {
		r.stated = map[[2]string]*entry{}
	}
	if r.stated[key] == nil {
		r.stated[key] = e
		r.add(e)
	}
	return r.stated[key]
}

// identifyingQualifiers are those of a stated purl that are kept. Others may hold a local path or a credential.
var identifyingQualifiers = setOf(`arch classifier distro epoch type`)

func statedEntry(c sbom.Component) *entry {
	e := &entry{}
	e.Name, e.Version, e.Summary, e.HomePage, e.DownloadLocation = c.Name, c.Version, c.Summary, c.HomePage, c.DownloadLocation
	e.Supplier = parseAgent(c.Supplier)
	if p, err := packageurl.FromString(c.PURL); err == nil {
		e.ecosystem, e.namespace, e.Version = p.Type, p.Namespace, cmp.Or(p.Version, c.Version)
		if !strings.EqualFold(p.Name, e.Name) {
			e.Name = p.Name
		}
		if p.Namespace != "" && slices.Contains([]string{packageurl.TypeNPM, packageurl.TypeGolang, packageurl.TypeComposer}, p.Type) {
			e.Name, e.namespace = p.Namespace+"/"+p.Name, ""
		}
		e.qualifiers = p.Qualifiers.Map()
		e.local = strings.HasPrefix(e.qualifiers["download_url"], "file:")
		maps.DeleteFunc(e.qualifiers, func(key, _ string) bool { return !identifyingQualifiers()[key] })
	}
	var licenses []licensefield.Declared
	for _, l := range c.Licenses {
		licenses = append(licenses, licensefield.NameAndAddress(l.Name, licenseAddress(l.URL)))
	}
	e.setDeclared(licensefield.Join(spdx.And, licenses...))
	for _, name := range slices.Sorted(maps.Keys(c.Checksums)) {
		if algorithm, err := spdx.ParseAlgorithm(name); err == nil {
			if sums, err := e.Checksums.With(algorithm, c.Checksums[name]); err == nil {
				e.Checksums = sums
			}
		}
	}
	return e
}
