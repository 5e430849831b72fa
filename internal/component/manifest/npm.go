// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/lock"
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
}

func parseNPM(r *reader, dir string, text []byte) (*entry, error) {
	var p packageJSON
	if err := unmarshalJSON(text, &p); err != nil {
		return nil, err
	}
	e := &entry{ecosystem: packageurl.TypeNPM, private: p.Private}
	e.Name, e.Version, e.Summary, e.HomePage = p.Name, p.Version, p.Description, p.Homepage
	if e.Supplier = agentOf(p.Author); e.Supplier.Name == "" {
		e.Supplier = agentOf(first(list(p.Maintainers)))
	}
	repository := npmRepository(cmp.Or(str(p.Repository), str(p.Repository, "url")), str(p.Repository, "type"))
	e.DownloadLocation = cmp.Or(cleanDownloadLocation(p.Resolved), gitLocation(repository, "", str(p.Repository, "directory")))
	fill(&e.HomePage, repositoryPage(repository))

	licenses := list(p.License)
	if len(licenses) == 0 {
		licenses = list(p.Licenses)
	}
	var declared []licensefield.Declared
	for _, l := range licenses {
		name := cmp.Or(str(l), str(l, "type"))
		if m := seeLicense().FindStringSubmatch(name); m != nil && r.file(inside(dir, m[1])) != nil {
			e.LicenseFiles = append(e.LicenseFiles, inside(dir, m[1]))
		} else {
			declared = append(declared, licensefield.NameAndAddress(name, licenseAddress(str(l, "url"))))
		}
	}
	e.setDeclared(licensefield.Join(spdx.Or, declared...))
	e.requires = func() []requirement { return npmRequirements(r, dir, &p) }
	e.members = func() []string { return append(strs(p.Workspaces), strs(p.Workspaces, "packages")...) }
	return e, nil
}

var (
	seeLicense = pattern(`(?i)^\s*SEE LICEN[CS]E IN ['"<]?(.+?)['">]?\s*$`)
	// npmShorthand is "owner/repository", on GitHub unless a host's name leads.
	npmShorthand = pattern(`^(?:(github|gitlab|bitbucket):)?([\w-]+/[\w.-]+)$`)
	npmHosts     = map[string]string{"": "github.com", "github": "github.com", "gitlab": "gitlab.com", "bitbucket": "bitbucket.org"}
	exactVersion = pattern(`^[=v]?(\d+\.\d+\.\d+(?:[-+][\w.+-]+)?)$`)
)

func npmRepository(address, system string) string {
	if m := npmShorthand().FindStringSubmatch(address); m != nil && (system == "" || system == "git") {
		return "https://" + npmHosts[m[1]] + "/" + m[2]
	}
	return address
}

// repositoryPage returns the web page of a repository, or "". npm shows that for
// a package without a home page.
func repositoryPage(address string) string {
	u := parseURL(strings.TrimPrefix(gitLocation(address, "", ""), "git+"))
	if u == nil {
		return ""
	}
	if slices.Contains(slices.Collect(maps.Values(npmHosts)), u.Host) {
		u.Scheme, u.Path = "https", strings.TrimSuffix(u.Path, ".git")
	}
	return cleanHomePage(u.String())
}

// pinned returns the version that a range allows, if it allows only one.
func pinned(versions string) string {
	if m := exactVersion().FindStringSubmatch(strings.TrimSpace(versions)); m != nil {
		return m[1]
	}
	return ""
}

// readNodeModule reads a package that lies directly in node_modules or in a scope there.
func readNodeModule(r *reader, name string) {
	dir, _ := split(name)
	installedAs := dir[strings.LastIndex(dir[:len(dir)-2], "node_modules/")+len("node_modules/") : len(dir)-1]
	if strings.HasPrefix(installedAs, ".") {
		return // a tool's cache
	}
	e := r.parse(name, parseNPM)
	if e == nil {
		e = &entry{Component: Component{Source: name}}
	}
	if cleanValue(e.Name) == "" {
		e.Name, e.ecosystem = nameFromPath(installedAs), ""
	}
	r.addFolder(dir, e)
}

// readInstalledLock reads where npm got each package in a node_modules from.
func readInstalledLock(r *reader, name string) {
	text, _ := r.text(name)
	installed, err := lock.FormatOf("package-lock.json").Parse(text, nil)
	if err != nil {
		r.malformed(name, err)
		return
	}
	project := strings.TrimSuffix(name, "node_modules/.package-lock.json")
	for _, p := range installed.Packages {
		if e := r.byFolder[project+p.Installed+"/"]; e != nil && e.Version == p.Version {
			e.describe(p)
		}
	}
}

func npmRequirements(r *reader, dir string, p *packageJSON) (needs []requirement) {
	seen := map[string]bool{}
	const optional, peer, dev = 0, 2, 3
	for section, table := range []any{p.OptionalDependencies, p.Dependencies, p.PeerDependencies, p.DevDependencies} {
		for _, key := range keysOf(table) {
			if seen[key] {
				continue
			}
			seen[key] = true
			// A peer is often a development dependency too, with the range that was locked.
			written := cmp.Or(str(p.OptionalDependencies, key), str(p.Dependencies, key), str(p.DevDependencies, key), str(table, key))
			name, versions := key, written
			if target, ok := strings.CutPrefix(written, "npm:"); ok && !rangeStart().MatchString(target) {
				name, versions = lock.CutVersion(target)
			}
			need := require(packageurl.TypeNPM, name, pinned(strings.TrimPrefix(versions, "npm:")), section == dev)
			need.key, need.versions, need.folder = key, written, r.nodeModule(dir, key)
			need.peer, need.conditional = section == peer, section == optional
			if need.peer && get(p.PeerDependenciesMeta, key, "optional") == true {
				// The package runs without it.
				need.dev = get(p.DevDependencies, key) != nil
				need.optional = !need.dev
			}
			if protocol, path, _ := strings.Cut(written, ":"); lock.IsLocalProtocol(protocol) {
				need.fromPath(dir, path)
			} else if strings.HasPrefix(written, "./") || strings.HasPrefix(written, "../") {
				need.fromPath(dir, written)
			}
			needs = append(needs, need)
		}
	}
	return needs
}

// rangeStart tells Yarn's "npm:^1.0.0" from an alias, "npm:name@^1.0.0".
var rangeStart = pattern(`^([~^<>=*]|\d+\.)`)

// nodeModule returns the folder of the package that Node.js loads for a name
// from dir, or "". pnpm and workspaces install links.
func (r *reader) nodeModule(dir, name string) string {
	for at := dir; ; at, _ = splitDir(at) {
		folder := at + "node_modules/" + name + "/"
		if at == "" && r.tree.Name == "node_modules" {
			folder = name + "/"
		}
		if r.byFolder[folder] == nil && len(r.links) > 0 {
			folder = r.resolve("", folder) + "/"
		}
		if r.byFolder[folder] != nil || r.file(folder+"package.json") != nil {
			return folder
		}
		if at == "" {
			return ""
		}
	}
}
