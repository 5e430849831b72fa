// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package vcpkg

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// isProject tells a project's manifest from that of a port, which is a recipe for the code of others.
func isProject(t *component.Tree, name string) bool {
	dir, _ := path.Split(name)
	return t.File(dir+"portfile.cmake") == nil && component.Holds(`"dependencies"`)(t, name)
}

// parseManifest reads vcpkg.json. Its name need not be that of a port, so it gives no purl.
func parseManifest(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	manifest, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[[]any](manifest, "dependencies", "overrides"))
	if err != nil {
		return nil, err
	}
	pkg := &component.Package{Type: packageurl.TypeVcpkg, Local: true, StatesNeeds: true}
	pkg.Name = value.Str(manifest, "name")
	pkg.Version = versionOf(manifest)
	pkg.Summary = value.First(value.Strs(manifest, "description"))
	pkg.HomePage = value.Str(manifest, "homepage")
	pkg.Supplier = component.AgentOf(value.First(value.List(manifest, "maintainers")))
	pkg.Declare(spdx.And, value.Str(manifest, "license"))
	pkg.Requires, err = requirements(manifest)
	return pkg, err
}

// requirements returns the dependencies of a manifest and of all its features.
func requirements(manifest any) (needs []component.Requirement, err error) {
	overrides := map[string]string{}
	for _, override := range value.List(manifest, "overrides") {
		overrides[nameOf(override)] = versionOf(override)
	}
	// The feature "" is the manifest itself.
	dependencies := map[string][]any{"": value.List(manifest, "dependencies")}
	features := value.Keys(manifest, "features")
	for _, feature := range features {
		dependencies[feature] = value.List(manifest, "features", feature, "dependencies")
	}
	own := value.Str(manifest, "name")
	enabled := graph.Reach(append(namesOf(manifest, "default-features"), ""), func(feature string) (asked []string) {
		for _, dependency := range dependencies[feature] {
			if nameOf(dependency) == own {
				asked = append(asked, namesOf(dependency, "features")...)
			}
		}
		return asked
	})
	for _, feature := range append([]string{""}, features...) {
		for _, dependency := range dependencies[feature] {
			name := nameOf(dependency)
			if name == "" {
				return nil, errors.New("a dependency has no name")
			}
			// A dependency for the host is a tool of the build.
			need := component.Require(packageurl.TypeVcpkg, name, overrides[name], value.Get(dependency, "host") == true)
			need.Optional = !enabled[feature]
			need.Conditional = value.Str(dependency, "platform") != ""
			if least := value.Str(dependency, "version>="); least != "" {
				need.Range = ">=" + least
			}
			if name != own {
				needs = append(needs, need)
			}
		}
	}
	return needs, nil
}

// nameOf reads a name, or a table that has one.
func nameOf(v any) string { return cmp.Or(value.Str(v), value.Str(v, "name")) }

func namesOf(v any, key string) (names []string) {
	for _, item := range value.List(v, key) {
		names = append(names, nameOf(item))
	}
	return names
}

// versionOf returns the version in any of its schemes, without the port's own number.
func versionOf(v any) string {
	written := cmp.Or(value.Str(v, "version"), value.Str(v, "version-semver"), value.Str(v, "version-date"), value.Str(v, "version-string"))
	version, _, _ := strings.Cut(written, "#")
	return version
}
