// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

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

	licenses := list(p.License)
	if len(licenses) == 0 {
		licenses = list(p.Licenses)
	}
	var names []string
	for _, l := range licenses {
		name := cmp.Or(str(l), nameOrAddress(str(l, "type"), str(l, "url")))
		if m := seeLicense().FindStringSubmatch(name); m != nil && r.file(inside(dir, m[1])) != nil {
			e.LicenseFiles = append(e.LicenseFiles, inside(dir, m[1]))
		} else {
			names = append(names, name)
		}
	}
	e.declare(spdx.Or, names...)
	e.requires = func() []requirement { return npmRequirements(r, dir, &p) }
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

func npmRequirements(r *reader, dir string, p *packageJSON) (needs []requirement) {
	locked := npmLock(r, dir)
	seen := map[string]bool{}
	for i, table := range []any{p.OptionalDependencies, p.Dependencies, p.PeerDependencies, p.DevDependencies} {
		for _, key := range keysOf(table) {
			// A peer is often a development dependency too, with the range that was locked.
			written := cmp.Or(str(p.OptionalDependencies, key), str(p.Dependencies, key), str(p.DevDependencies, key), str(table, key))
			if seen[key] {
				continue
			}
			seen[key] = true
			name, versions := key, written
			if target, ok := strings.CutPrefix(written, "npm:"); ok {
				name, versions = cutVersion(target)
			}
			need := require(packageurl.TypeNPM, name, cmp.Or(locked(key, written), pinned(versions)), i == 3)
			// pnpm installs a link to the package.
			need.folder = r.resolve("", dir+"node_modules/"+key) + "/"
			protocol, _, _ := strings.Cut(written, ":")
			need.local = protocol == "file" || protocol == "link" || protocol == "portal" || protocol == "workspace"
			needs = append(needs, need)
		}
	}
	return needs
}

// cutVersion cuts "@scope/name@version" into name and version.
func cutVersion(s string) (name, version string) {
	if s == "" {
		return "", ""
	}
	name, version, _ = strings.Cut(s[1:], "@")
	return s[:1] + name, version
}
