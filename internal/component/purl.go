// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"maps"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"
)

// PURLRules say how an ecosystem's package URLs differ from the plain form.
type PURLRules struct {
	// NamespaceInName says that what a name has before its last slash is the namespace.
	NamespaceInName bool
	// NeedsNamespace says that there is no purl without one.
	NeedsNamespace bool
	// KeepsCase says that letter case tells packages apart.
	KeepsCase bool
	// Version, if set, returns the version as the purl has it. It may add qualifiers.
	Version func(p *Package, qualifiers map[string]string) string
}

// Of returns a package's URL, or "" if its names do not make one.
func (rules PURLRules) Of(p *Package) string {
	if p.Type == "" || p.Local {
		return ""
	}
	namespace := p.Namespace
	name := p.Name
	if rules.NamespaceInName {
		namespace, name = path.Split(name)
	}
	if namespace == "" && rules.NeedsNamespace {
		return ""
	}
	if strings.ContainsAny(namespace+name, " \\") || strings.Contains(namespace, "//") {
		return ""
	}
	qualifiers := map[string]string{}
	version := p.Version
	if rules.Version != nil {
		version = rules.Version(p, qualifiers)
	}
	for key, written := range p.Qualifiers {
		qualifiers[key] = CleanValue(written)
	}
	maps.DeleteFunc(qualifiers, func(_, value string) bool { return value == "" })
	written := packageurl.NewPackageURL(p.Type, strings.Trim(namespace, "/"), name, version, packageurl.QualifiersFromMap(qualifiers), "")
	normal := *written
	if normal.Normalize() != nil {
		return ""
	}
	if rules.KeepsCase {
		normal = *written
	}
	purl := normal.ToString()
	if _, err := packageurl.FromString(purl); err != nil {
		return ""
	}
	return purl
}
