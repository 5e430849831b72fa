// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

func parseCargo(r *reader, dir string, text []byte) (*entry, error) {
	manifest, err := parseTOML(text)
	if err != nil {
		return nil, err
	}
	// field follows "workspace = true". A workspace with no package of its own
	// is described by what its members share.
	field := func(key string) any {
		if get(manifest, "package") == nil || get(manifest, "package", key, "workspace") == true {
			return get(manifest, "workspace", "package", key)
		}
		return get(manifest, "package", key)
	}
	e := &entry{ecosystem: packageurl.TypeCargo}
	e.Name, e.Version = str(manifest, "package", "name"), str(field("version"))
	e.Summary, e.HomePage = str(field("description")), str(field("homepage"))
	e.Supplier = agentOf(first(list(field("authors"))))
	e.LicenseFiles = []string{inside(dir, str(field("license-file")))}
	if license := str(field("license")); strings.Contains(license, "://") {
		e.declare(spdx.Or, license)
	} else {
		e.declare(spdx.Or, strings.Split(license, "/")...) // the old way to write OR
	}

	published := r.decode(dir+".cargo_vcs_info.json", parseJSON) // cargo publish notes the commit
	e.DownloadLocation = gitLocation(str(field("repository")), str(published, "git", "sha1"), str(published, "path_in_vcs"))
	e.requires = func() []requirement { return cargoRequirements(r, dir, manifest) }
	return e, nil
}

// readVendoredCrate reads a folder that cargo vendor wrote, whatever is around it.
func readVendoredCrate(r *reader, name string) {
	dir, _ := split(name)
	if dir == "" {
		return
	}
	r.addFolder(dir, cmp.Or(r.parse(dir+"Cargo.toml", parseCargo), &entry{Component: Component{Source: name}}))
}

func cargoRequirements(r *reader, dir string, manifest any) (needs []requirement) {
	locked := readCargoLock(r, dir, str(manifest, "package", "name"))
	scopes := []any{manifest}
	for _, target := range keysOf(manifest, "target") {
		scopes = append(scopes, get(manifest, "target", target))
	}
	if get(manifest, "package") == nil {
		scopes = append(scopes, get(manifest, "workspace"))
	}
	for _, scope := range scopes {
		for _, section := range []string{"dependencies", "build-dependencies", "dev-dependencies"} {
			for _, key := range keysOf(scope, section) {
				dependency := get(scope, section, key)
				if get(dependency, "workspace") == true {
					dependency = get(manifest, "workspace", "dependencies", key)
				}
				name := cmp.Or(str(dependency, "package"), key)
				versions := cmp.Or(str(dependency), str(dependency, "version"))
				need := require(packageurl.TypeCargo, name, cargoVersion(versions, locked[name]), section == "dev-dependencies")
				if path := str(dependency, "path"); path != "" && inside(dir, path) != "" {
					need.local, need.folder = true, inside(dir, path)+"/"
				}
				needs = append(needs, need)
			}
		}
	}
	return needs
}

// readCargoLock returns the versions of each crate that the root may be using.
func readCargoLock(r *reader, dir, root string) map[string][]string {
	versions, direct := map[string][]string{}, map[string][]string{}
	for _, p := range list(r.decode(dir+"Cargo.lock", parseTOML), "package") {
		name := str(p, "name")
		versions[name] = append(versions[name], str(p, "version"))
		if name != root || str(p, "source") != "" {
			continue
		}
		for _, dependency := range strs(p, "dependencies") {
			// The version is there only for a crate that is locked more than once.
			if words := strings.Fields(dependency); len(words) > 1 {
				direct[words[0]] = append(direct[words[0]], words[1])
			}
		}
	}
	for name, own := range direct {
		versions[name] = own
	}
	return versions
}

// maxLockedVersions bounds the versions of one crate among which one is chosen.
const maxLockedVersions = 100

// cargoVersion returns the one locked version that a requirement means, or "".
func cargoVersion(requirement string, locked []string) string {
	if len(locked) == 1 {
		return locked[0]
	}
	if exact, ok := strings.CutPrefix(requirement, "="); ok {
		return pinned(exact)
	}
	var found string
	for _, version := range locked[:min(len(locked), maxLockedVersions)] {
		if compatibleSeries(version) == compatibleSeries(strings.TrimLeft(requirement, "^~ ")) {
			if found != "" {
				return ""
			}
			found = version
		}
	}
	return found
}

// compatibleSeries returns a version up to its first number that is not zero.
func compatibleSeries(version string) string {
	zeros := 0
	for strings.HasPrefix(version[zeros:], "0.") {
		zeros += 2
	}
	number, _, _ := strings.Cut(version[zeros:], ".")
	return version[:zeros+len(number)]
}
