// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/package-url/packageurl-go"
)

// purl returns the package URL, or "" if the names do not make one.
func (e *entry) purl() string {
	namespace, name := e.namespace, e.Name
	if e.ecosystem == "" || e.local {
		return ""
	}
	switch e.ecosystem {
	case packageurl.TypeNPM, packageurl.TypeGolang, packageurl.TypeComposer:
		namespace, name = split(name)
	}
	if namespace == "" && (e.ecosystem == packageurl.TypeMaven || e.ecosystem == packageurl.TypeComposer) {
		return "" // their types require one
	}
	if strings.ContainsAny(namespace+name, " \\") || strings.Contains(namespace, "//") {
		return ""
	}
	qualifiers := map[string]string{}
	for key, value := range e.qualifiers {
		if value = cleanValue(value); value != "" {
			qualifiers[key] = value
		}
	}
	version := e.Version
	if e.ecosystem == packageurl.TypeGolang && e.Name == goStandardLibrary {
		version = strings.TrimPrefix(version, "go")
	}
	p := packageurl.NewPackageURL(e.ecosystem, strings.Trim(namespace, "/"), name, version, packageurl.QualifiersFromMap(qualifiers), "")
	normal := *p
	if normal.Normalize() != nil {
		return ""
	}
	if e.ecosystem == packageurl.TypeGolang || e.ecosystem == packageurl.TypeNPM {
		// Letter case tells Go modules apart, and old npm packages too.
		normal = *p
	}
	purl := normal.ToString()
	if _, err := packageurl.FromString(purl); err != nil {
		return ""
	}
	return purl
}
