// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"
	"sync"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

func parseCargo(r *reader, dir string, text []byte) (*entry, error) {
	manifest, err := parseTOML(text)
	if err != nil {
		return nil, err
	}
	workspace := sync.OnceValues(func() (any, string) { return r.cargoWorkspace(dir, manifest) })
	// field follows "workspace = true". A workspace with no package of its own
	// is described by what its members share.
	field := func(key string) any {
		if get(manifest, "package") == nil || get(manifest, "package", key, "workspace") == true {
			shared, _ := workspace()
			return get(shared, "package", key)
		}
		return get(manifest, "package", key)
	}
	e := &entry{ecosystem: packageurl.TypeCargo}
	e.Name, e.Version = str(manifest, "package", "name"), str(field("version"))
	e.Summary, e.HomePage = str(field("description")), cmp.Or(str(field("homepage")), repositoryPage(str(field("repository"))))
	e.Supplier = agentOf(first(list(field("authors"))))
	e.LicenseFiles = []string{inside(dir, cmp.Or(str(manifest, "package", "license-file"), str(manifest, "package", "license_file")))}
	if shared := str(field("license-file")); shared != "" && e.LicenseFiles[0] == "" {
		_, workspaceDir := workspace()
		e.LicenseFiles[0] = inside(workspaceDir, shared)
	}
	if license := str(field("license")); strings.Contains(license, "://") {
		e.declare(spdx.Or, license)
	} else {
		e.declare(spdx.Or, strings.Split(license, "/")...) // the old way to write OR
	}

	published := r.decode(dir+".cargo_vcs_info.json", parseJSON) // cargo publish notes the commit
	e.DownloadLocation = gitLocation(str(field("repository")), str(published, "git", "sha1"), str(published, "path_in_vcs"))
	e.requires = func() []requirement { return r.cargoRequirements(dir, manifest, workspace) }
	e.members = func() []string {
		return append(strs(manifest, "workspace", "members"), negated(strs(manifest, "workspace", "exclude"))...)
	}
	return e, nil
}

// readVendoredCrate reads a folder that cargo vendor wrote, whatever is around it.
func readVendoredCrate(r *reader, name string) {
	dir, _ := split(name)
	if dir == "" {
		return
	}
	e := cmp.Or(r.parse(dir+"Cargo.toml", parseCargo), &entry{Component: Component{Source: name}})
	e.site, _ = splitDir(dir)
	r.addFolder(dir, e)
}

// cargoWorkspace returns the nearest [workspace] table from dir upwards, and its folder.
func (r *reader) cargoWorkspace(dir string, manifest any) (any, string) {
	for get(manifest, "workspace") == nil && dir != "" {
		dir, _ = splitDir(dir)
		if _, known := r.cargoManifests[dir]; !known {
			r.cargoManifests[dir] = r.decode(dir+"Cargo.toml", parseTOML)
		}
		manifest = r.cargoManifests[dir]
	}
	return get(manifest, "workspace"), dir
}

// cargoSections are the tables of dependencies. Editions before 2024 allow underscores.
var cargoSections = []string{"dependencies", "build-dependencies", "build_dependencies", "dev-dependencies", "dev_dependencies"}

func (r *reader) cargoRequirements(dir string, manifest any, workspace func() (any, string)) (needs []requirement) {
	scopes := []any{manifest}
	for _, target := range keysOf(manifest, "target") {
		scopes = append(scopes, get(manifest, "target", target))
	}
	// Where the members are not listed, what they share stands for their dependencies.
	if get(manifest, "package") == nil && (r.options.RootOnly || get(manifest, "workspace", "members") == nil) {
		scopes = append(scopes, get(manifest, "workspace"))
	}
	for i, scope := range scopes {
		for _, section := range cargoSections {
			for _, key := range keysOf(scope, section) {
				dependency, from := get(scope, section, key), dir
				if get(dependency, "workspace") == true {
					dependency, from = workspace()
					dependency = get(dependency, "dependencies", key)
				}
				need := cargoRequirement(from, key, dependency, strings.HasPrefix(section, "dev"))
				need.conditional = i > 0 || get(scope, section, key, "optional") == true
				needs = append(needs, need)
			}
		}
	}
	// A patch adds no dependency, but makes the crate in its folder a local one.
	for _, registry := range keysOf(manifest, "patch") {
		for _, key := range keysOf(manifest, "patch", registry) {
			patch := cargoRequirement(dir, key, get(manifest, "patch", registry, key), false)
			patch.constraint = true
			needs = append(needs, patch)
		}
	}
	return needs
}

func cargoRequirement(dir, key string, dependency any, dev bool) requirement {
	need := require(packageurl.TypeCargo, cmp.Or(str(dependency, "package"), key), "", dev)
	need.versions = cmp.Or(str(dependency), str(dependency, "version"))
	if exact, ok := strings.CutPrefix(need.versions, "="); ok {
		need.Version = pinned(exact)
	}
	if path := str(dependency, "path"); path != "" {
		need.fromPath(dir, path)
	}
	return need
}
