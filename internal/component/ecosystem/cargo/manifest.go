// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cargo

import (
	"cmp"
	"path"
	"strings"
	"sync"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

func parseManifest(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	manifest, err := value.ParseTOML(text)
	if err != nil {
		return nil, err
	}
	if value.Keys(manifest) == nil {
		return nil, component.ErrEmpty
	}
	workspace := sync.OnceValues(func() (any, string) { return cargoWorkspace(r, dir, manifest) })
	// field follows "workspace = true". A workspace with no package of its own
	// is described by what its members share.
	field := func(key string) any {
		if value.Get(manifest, "package") == nil || value.Get(manifest, "package", key, "workspace") == true {
			shared, _ := workspace()
			return value.Get(shared, "package", key)
		}
		return value.Get(manifest, "package", key)
	}
	pkg := &component.Package{Type: packageurl.TypeCargo}
	pkg.Name = value.Str(manifest, "package", "name")
	pkg.Version = value.Str(field("version"))
	pkg.Summary = value.Str(field("description"))
	pkg.HomePage = cmp.Or(value.Str(field("homepage")), component.RepositoryPage(value.Str(field("repository"))))
	pkg.Supplier = component.AgentOf(value.First(value.List(field("authors"))))
	pkg.LicenseFiles = []string{component.Inside(dir, cmp.Or(value.Str(manifest, "package", "license-file"), value.Str(manifest, "package", "license_file")))}
	if shared := value.Str(field("license-file")); shared != "" && pkg.LicenseFiles[0] == "" {
		_, workspaceDir := workspace()
		pkg.LicenseFiles[0] = component.Inside(workspaceDir, shared)
	}
	if license := value.Str(field("license")); strings.Contains(license, "://") {
		pkg.Declare(spdx.Or, license)
	} else {
		pkg.Declare(spdx.Or, strings.Split(license, "/")...) // the old way to write OR
	}

	published := r.Decode(dir+publishedNote, value.ParseJSON)
	pkg.DownloadLocation = component.GitLocation(value.Str(field("repository")), value.Str(published, "git", "sha1"), value.Str(published, "path_in_vcs"))
	pkg.StatesNeeds = true
	pkg.Requires = cargoRequirements(dir, manifest, workspace)
	pkg.Members = append(value.Strs(manifest, "workspace", "members"), component.Negated(value.Strs(manifest, "workspace", "exclude"))...)
	return pkg, nil
}

// readVendoredCrate reads a folder that cargo vendor wrote, whatever is around it.
func readVendoredCrate(r *component.Reader, name string) ([]*component.Package, error) {
	dir, _ := path.Split(name)
	if dir == "" {
		return nil, nil
	}
	pkg := cmp.Or(r.Parse(dir+"Cargo.toml", parseManifest), component.Described(name))
	pkg.Installation, _ = component.SplitDir(dir)
	pkg.Dir = dir
	return component.One(pkg), nil
}

// cargoWorkspace returns the nearest [workspace] table from dir upwards, and its folder.
func cargoWorkspace(r *component.Reader, dir string, manifest any) (any, string) {
	for value.Get(manifest, "workspace") == nil && dir != "" {
		dir, _ = component.SplitDir(dir)
		manifest = manifestIn(r, dir)
	}
	return value.Get(manifest, "workspace"), dir
}

// cargoSections are the tables of dependencies. Editions before 2024 allow underscores.
var cargoSections = []string{"dependencies", "build-dependencies", "build_dependencies", "dev-dependencies", "dev_dependencies"}

func cargoRequirements(dir string, manifest any, workspace func() (any, string)) (needs []component.Requirement) {
	scopes := []any{manifest}
	for _, target := range value.Keys(manifest, "target") {
		scopes = append(scopes, value.Get(manifest, "target", target))
	}
	// Where the members are not listed, what they share stands for their dependencies.
	if value.Get(manifest, "package") == nil && value.Get(manifest, "workspace", "members") == nil {
		scopes = append(scopes, value.Get(manifest, "workspace"))
	}
	for i, scope := range scopes {
		for _, section := range cargoSections {
			for _, key := range value.Keys(scope, section) {
				dependency := value.Get(scope, section, key)
				from := dir
				if value.Get(dependency, "workspace") == true {
					dependency, from = workspace()
					dependency = value.Get(dependency, "dependencies", key)
				}
				need := cargoRequirement(from, key, dependency, strings.HasPrefix(section, "dev"))
				need.Conditional = i > 0 || value.Get(scope, section, key, "optional") == true
				needs = append(needs, need)
			}
		}
	}
	// A patch adds no dependency, but makes the crate in its folder a local one.
	for _, registry := range value.Keys(manifest, "patch") {
		for _, key := range value.Keys(manifest, "patch", registry) {
			patch := cargoRequirement(dir, key, value.Get(manifest, "patch", registry, key), false)
			patch.Constraint = true
			needs = append(needs, patch)
		}
	}
	return needs
}

func cargoRequirement(dir, key string, dependency any, dev bool) component.Requirement {
	need := component.Require(packageurl.TypeCargo, cmp.Or(value.Str(dependency, "package"), key), "", dev)
	need.Range = cmp.Or(value.Str(dependency), value.Str(dependency, "version"))
	if exact, ok := strings.CutPrefix(need.Range, "="); ok {
		need.Version = component.Pinned(exact)
	}
	if folder := value.Str(dependency, "path"); folder != "" {
		need.FromPath(dir, folder)
	}
	return need
}

// manifestIn returns the decoded Cargo.toml of a folder, or nil. Each crate below it asks.
func manifestIn(r *component.Reader, dir string) any {
	type key string
	type decoded struct {
		manifest any
		problems []component.Problem
	}
	found := component.Once(r.Tree, key(dir), func() decoded {
		own := &component.Reader{Tree: r.Tree}
		manifest := own.Decode(dir+"Cargo.toml", value.ParseTOML)
		return decoded{manifest, own.Problems}
	})
	r.Problems = append(r.Problems, found.problems...)
	return found.manifest
}
