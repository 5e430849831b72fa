// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package vulnscan has the conventions by which the vulnerability scanners Trivy
// and Grype find an operating system and its source packages in a document.
// Neither SPDX nor CycloneDX has a field for them that both read.
package vulnscan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// SystemIDPrefix starts the identifier of the operating system's package. In SPDX,
// Trivy knows the package by this alone.
const SystemIDPrefix = "SPDXRef-OperatingSystem-"

// IsSystem tells the package that only names the operating system. It has no
// files and no license: those belong to the system's packages.
func IsSystem(p *spdx.Package) bool {
	return strings.HasPrefix(p.ID, SystemIDPrefix) && !p.FilesAnalyzed
}

// Unidentified returns the packages of third parties that no scanner can look up. A
// generic purl does not count, since no database lists faults under one.
func Unidentified(doc *spdx.Document) []*spdx.Package {
	identifies := func(r spdx.ExternalRef) bool {
		return strings.HasPrefix(r.Type, "cpe2") || (r.Type == "purl" && !strings.HasPrefix(r.Locator, "pkg:generic/"))
	}
	var packages []*spdx.Package
	for i, p := range doc.Packages {
		if i > 0 && !p.FirstParty && !IsSystem(p) && !slices.ContainsFunc(p.ExternalRefs, identifies) {
			packages = append(packages, p)
		}
	}
	return packages
}

// trivyNames has the distributions that Trivy does not call by their ID in os-release.
var trivyNames = map[string]string{
	"almalinux": "alma",
	"amzn":      "amazon",
	"mariner":   "cbl-mariner",
	"ol":        "oracle",
	"rhel":      "redhat",
}

// SystemName returns the name of the package for the ID in an os-release file.
func SystemName(id string) string { return cmp.Or(trivyNames[id], id) }

// sourcePrefix starts the source information in which Trivy looks for a source package.
const sourcePrefix = "built package from: "

// SourceInfo returns the source information of a system package whose purl names
// a source package, and "" for any other. Distributions file their advisories under
// that name: a fault of libssl3 is one of openssl. Grype reads it from the purl.
func SourceInfo(purl string) string {
	if !strings.Contains(purl, "upstream=") {
		return ""
	}
	p, err := packageurl.FromString(purl)
	if err != nil {
		return ""
	}
	qualifiers := p.Qualifiers.Map()
	name, version, _ := strings.Cut(qualifiers["upstream"], "@")
	if p.Type == packageurl.TypeRPM {
		name, version = splitSourceRPM(name, qualifiers["epoch"])
	}
	version = cmp.Or(version, p.Version)
	if name == "" || version == "" || strings.Contains(name+version, " ") {
		return ""
	}
	return sourcePrefix + name + " " + version
}

// splitSourceRPM reads NAME-VERSION-RELEASE.src.rpm, which leaves the epoch out.
func splitSourceRPM(file, epoch string) (name, version string) {
	parts := strings.Split(strings.TrimSuffix(file, ".src.rpm"), "-")
	n := len(parts)
	if n < 3 {
		return "", ""
	}
	version = strings.Join(parts[n-2:], "-")
	if epoch != "" {
		version = epoch + ":" + version
	}
	return strings.Join(parts[:n-2], "-"), version
}

// Properties returns the names and values, in turn, that say the same in CycloneDX.
func Properties(p *spdx.Package) []string {
	if source, ok := strings.CutPrefix(display.Line(p.SourceInfo), sourcePrefix); ok {
		name, version, _ := strings.Cut(source, " ")
		return []string{"aquasecurity:trivy:SrcName", name, "aquasecurity:trivy:SrcVersion", version}
	}
	for id, name := range trivyNames {
		if p.Name == name && IsSystem(p) {
			return []string{"syft:distro:id", id} // for Grype
		}
	}
	return nil
}
