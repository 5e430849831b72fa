// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// packageJSON is npm's manifest. Old packages have objects and lists where
// today's have strings.
type packageJSON struct {
	Name, Version, Description, Homepage string
	Private                              bool
	License, Licenses                    any
	Author, Maintainers, Repository      any
	// Resolved is written by npm 6 and older when they install.
	Resolved string `json:"_resolved"`

	Dependencies, OptionalDependencies, PeerDependencies, DevDependencies any
	PeerDependenciesMeta, Workspaces                                      any
	// These are one field under two names: a list of names, or true for all.
	BundleDependencies, BundledDependencies any
}

func parseManifest(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	var p packageJSON
	if err := value.UnmarshalJSON(text, &p); err != nil {
		return nil, err
	}
	pkg := &component.Package{Type: packageurl.TypeNPM, Private: p.Private}
	pkg.Name = p.Name
	pkg.Version = p.Version
	pkg.Summary = p.Description
	pkg.HomePage = p.Homepage
	pkg.Supplier = component.AgentOf(p.Author)
	if pkg.Supplier.Name == "" {
		pkg.Supplier = component.AgentOf(value.First(value.List(p.Maintainers)))
	}
	repository := npmRepository(cmp.Or(value.Str(p.Repository), value.Str(p.Repository, "url")), value.Str(p.Repository, "type"))
	pkg.DownloadLocation = cmp.Or(component.CleanDownloadLocation(p.Resolved), component.GitLocation(repository, "", value.Str(p.Repository, "directory")))
	value.Fill(&pkg.HomePage, component.RepositoryPage(repository))

	licenses := value.List(p.License)
	if len(licenses) == 0 {
		licenses = value.List(p.Licenses)
	}
	var declared []licensefield.Declared
	for _, l := range licenses {
		name := cmp.Or(value.Str(l), value.Str(l, "type"))
		if m := seeLicense().FindStringSubmatch(name); m != nil && r.File(component.Inside(dir, m[1])) != nil {
			pkg.LicenseFiles = append(pkg.LicenseFiles, component.Inside(dir, m[1]))
		} else {
			declared = append(declared, licensefield.NameAndAddress(name, component.LicenseAddress(value.Str(l, "url"))))
		}
	}
	pkg.SetDeclared(licensefield.Join(spdx.Or, declared...))
	pkg.StatesNeeds = true
	pkg.Requires = requirements(r, dir, &p)
	pkg.Members = append(value.Strs(p.Workspaces), value.Strs(p.Workspaces, "packages")...)
	if isCLibrary(r.Tree, dir, text) {
		describeCLibrary(pkg)
	}
	return pkg, nil
}

var (
	seeLicense = value.Pattern(`(?i)^\s*SEE LICEN[CS]E IN ['"<]?(.+?)['">]?\s*$`)
	// npmShorthand is "owner/repository", on GitHub unless a host's name leads.
	npmShorthand = value.Pattern(`^(?:(github|gitlab|bitbucket):)?([\w-]+/[\w.-]+)$`)
	npmHosts     = map[string]string{"": "github.com", "github": "github.com", "gitlab": "gitlab.com", "bitbucket": "bitbucket.org"}
)

func npmRepository(address, system string) string {
	if m := npmShorthand().FindStringSubmatch(address); m != nil && (system == "" || system == "git") {
		return "https://" + npmHosts[m[1]] + "/" + m[2]
	}
	return address
}

func requirements(r *component.Reader, dir string, p *packageJSON) (needs []component.Requirement) {
	// A bundled dependency is packed into the release, whatever its section.
	bundled := map[string]bool{}
	for _, name := range slices.Concat(value.Strs(p.BundleDependencies), value.Strs(p.BundledDependencies)) {
		bundled[name] = true
	}
	seen := map[string]bool{}
	const optional, peer, dev = 0, 2, 3
	for section, table := range []any{p.OptionalDependencies, p.Dependencies, p.PeerDependencies, p.DevDependencies} {
		for _, key := range value.Keys(table) {
			if seen[key] {
				continue
			}
			seen[key] = true
			// A peer is often a development dependency too, with the range that was locked.
			written := cmp.Or(value.Str(p.OptionalDependencies, key), value.Str(p.Dependencies, key), value.Str(p.DevDependencies, key), value.Str(table, key))
			name := key
			versions := written
			if target, ok := strings.CutPrefix(written, "npm:"); ok && isAlias(target) {
				name, versions = cutVersion(target)
			}
			need := component.Require(packageurl.TypeNPM, name, component.Pinned(strings.TrimPrefix(versions, "npm:")), section == dev && !bundled[key])
			need.Key = key
			need.Range = written
			need.Folder = locate(r.Tree, dir, key)
			need.Peer = section == peer
			need.Conditional = section == optional
			if need.Peer && value.Get(p.PeerDependenciesMeta, key, "optional") == true {
				// The package runs without it.
				need.Dev = value.Get(p.DevDependencies, key) != nil
				need.Optional = !need.Dev
			}
			if protocol, path, _ := strings.Cut(written, ":"); isLocalProtocol(protocol) {
				need.FromPath(dir, path)
			} else if strings.HasPrefix(written, "./") || strings.HasPrefix(written, "../") {
				need.FromPath(dir, written)
			}
			needs = append(needs, need)
		}
	}
	return needs
}

// plainRange starts with an operator, or with a whole version such as 2, 2.x or 2.0.1-beta.
var plainRange = value.Pattern(`^(?:[~^<>=*]|\d+(?:\.[\dxX*]+)*(?:$|[\s|])|\d+\.\d+\.\d+[-+][^@]*$)`)

// isAlias tells what follows "npm:" in "npm:name@^1.0.0" from that in Yarn's "npm:^1.0.0".
func isAlias(target string) bool { return !plainRange().MatchString(target) }

// isProject reports a package.json that has members or installed dependencies.
func isProject(t *component.Tree, name string) bool {
	dir, _ := path.Split(name)
	return len(t.Under(dir+"node_modules/")) > 0 || component.Holds(`"workspaces"`)(t, name)
}
