// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package golang reads what the go command writes.
package golang

import (
	"strings"

	"github.com/package-url/packageurl-go"
	"golang.org/x/mod/module"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:         packageurl.TypeGolang,
	Manifests:    []component.Manifest{{Name: "go.mod", Parse: parseGoMod, OfMember: true, Locks: true}},
	ProjectFiles: []component.Manifest{{Name: "go.work", Parse: parseGoWork, Locks: true}},
	// The scanned folder may be vendor/ itself.
	Installed: []component.Extractor{{Match: []string{"/modules.txt", "vendor/modules.txt"}, Extract: readGoVendor}},
	Linked:    linkedModules,
	PURL:      component.PURLRules{NamespaceInName: true, KeepsCase: true, Version: purlVersion},
	TopFolder: moduleFolder,
	IsRelease: func(_ *component.Tree, dir string) bool { return cachedModule().MatchString(dir) },
	Cache:     moduleCache,
}

var cachedModule = value.Pattern(`@v\d+\.\d+\.\d+[^/]*/$`)

func purlVersion(p *component.Package, _ map[string]string) string {
	if p.Name == standardLibrary {
		return strings.TrimPrefix(p.Version, "go")
	}
	return p.Version
}

// moduleFolder reads the name of a file in a module's zip: PATH@VERSION/FILE.
func moduleFolder(name string) *component.Package {
	modulePath, rest, _ := strings.Cut(name, "@")
	version, _, inFolder := strings.Cut(rest, "/")
	if !inFolder || module.Check(modulePath, version) != nil {
		return nil
	}
	found := component.Component{Name: modulePath, Version: version, Dir: modulePath + "@" + version + "/"}
	return &component.Package{Component: found, Type: packageurl.TypeGolang}
}
