// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package swift reads what Swift's package manager writes.
package swift

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:         packageurl.TypeSwift,
	Manifests:    []component.Manifest{{Name: "Package.swift"}},
	ProjectFiles: []component.Manifest{{Name: "Package.swift", SuggestsProject: component.Holds(".package(")}},
	Locks:        []lock.Format{{Name: "Package.resolved", Parse: parseResolved, Beside: []string{"Package.swift"}}},
	Key:          strings.ToLower,
	PURL:         component.PURLRules{NeedsNamespace: true, KeepsCase: true},
}

// dependency is the address or the identifier in a call of .package.
var dependency = value.Pattern(`\.package\s*\(\s*(?:name:\s*"[^"]*"\s*,\s*)?(?:url|id):\s*"([^"]+)"`)

// parseResolved reads Package.resolved, formats 1 to 3. It has no edges and no scopes.
func parseResolved(f *lock.File, text []byte, beside lock.Beside) error {
	document, err := value.ParseJSON(text)
	if first := value.Get(document, "object"); first != nil {
		document = first
	}
	err = cmp.Or(err, lock.Shaped[[]any](document, "pins"))
	if err != nil {
		return err
	}
	if value.Get(document, "pins") == nil {
		return lock.ErrNotThisFormat
	}
	f.Flat = true
	project := f.AddProject(".")
	direct := map[string]bool{}
	for _, m := range dependency().FindAllSubmatch(beside("Package.swift"), -1) {
		direct[f.Key(repositoryName(string(m[1])))] = true
	}
	for i, pin := range value.List(document, "pins") {
		p := pinned(pin)
		if p.Name == "" {
			return fmt.Errorf("pin number %d has no name", i+1)
		}
		f.Add(p)
		if direct[f.Key(p.Name)] {
			project.Need(p.Name, p, false)
		}
	}
	return nil
}

// pinned names a package after its repository, whose host and owner are the namespace.
func pinned(pin any) *lock.Package {
	revision := value.Str(pin, "state", "revision")
	p := &lock.Package{
		Name:    cmp.Or(value.Str(pin, "identity"), value.Str(pin, "package")),
		Version: cmp.Or(value.Str(pin, "state", "version"), revision),
	}
	location := cmp.Or(value.Str(pin, "location"), value.Str(pin, "repositoryURL"))
	address, err := url.Parse(component.GitLocation("git+"+location, "", ""))
	if err != nil || address.Hostname() == "" {
		p.Local = location != ""
		return p
	}
	p.Namespace = path.Dir(address.Hostname() + address.Path)
	p.Name = repositoryName(address.Path)
	p.Download = component.GitLocation("git+"+location, revision, "")
	p.Installed = ".build/checkouts/" + p.Name
	return p
}

func repositoryName(address string) string { return strings.TrimSuffix(path.Base(address), ".git") }
