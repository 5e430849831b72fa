// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// stringOrLastComma finds the commas before a closing bracket, which Bun writes
// and JSON forbids. It matches strings only to pass over them.
var stringOrLastComma = value.Pattern(`("(?:[^"\\]|\\.)*")|,(\s*[}\]])`)

// bunFile has the entries of bun.lock by their places. The place of the copy of
// b that lies in a is "a/b", and a member of the workspace has its name.
type bunFile map[string]*lock.Package

// parseBun reads bun.lock.
func parseBun(f *lock.File, text []byte, _ lock.Beside) error {
	document, err := value.ParseJSON(stringOrLastComma().ReplaceAll(text, []byte("$1$2")))
	err = cmp.Or(err, lock.Shaped[map[string]any](document, "packages", "workspaces"))
	if err != nil {
		return err
	}
	if value.Get(document, "lockfileVersion") == nil {
		return lock.ErrNotThisFormat
	}
	f.Closed = true
	file := bunFile{}
	places := value.Keys(document, "packages")
	for _, place := range places {
		p := bunPackage(value.List(document, "packages", place))
		if p == nil {
			return fmt.Errorf("%.80s has no name and version", place)
		}
		file[place] = f.Add(p)
	}
	for _, place := range places {
		for _, field := range value.List(document, "packages", place) {
			file.link(file[place], place, field)
		}
	}
	for _, folder := range value.Keys(document, "workspaces") {
		manifest := value.Get(document, "workspaces", folder)
		place := value.Str(manifest, "name")
		project := file[place]
		if folder == "" || project == nil || !project.Local {
			project = f.AddProject(folder)
			place = ""
		}
		file.link(project, place, manifest)
	}
	f.Lookup = func(_, name, _ string) *lock.Package { return file[name] }
	return nil
}

// bunPackage reads ["name@version", address, manifest, integrity]. An entry that
// is not from a registry has its source in place of the version, and fewer fields.
func bunPackage(fields []any) *lock.Package {
	name, source := cutVersion(value.Str(value.First(fields)))
	if name == "" || source == "" {
		return nil
	}
	p := &lock.Package{Name: name}
	switch protocol, rest, hasProtocol := strings.Cut(source, ":"); {
	case protocol == "root" || isLocalProtocol(protocol):
		p.FromPath(rest)
	case protocol == "github":
		p.FromGit("https://github.com/" + rest)
	case hasProtocol:
		fromAddress(p, source)
	case lock.Release(source) == nil:
		p.FromPath(source) // an archive
	default:
		p.Version = source
		p.Download = value.Str(value.First(fields[1:]))
	}
	p.AddIntegrity(value.Str(fields[len(fields)-1]))
	return p
}

// link adds the edges that a manifest gives to the package in a place.
func (file bunFile) link(p *lock.Package, place string, manifest any) {
	optionalPeers := map[string]bool{}
	for _, name := range value.Strs(manifest, "optionalPeers") {
		optionalPeers[name] = true
	}
	for _, section := range []string{"dependencies", "devDependencies", "optionalDependencies", "peerDependencies"} {
		isPeer := section == "peerDependencies"
		for _, name := range value.Keys(manifest, section) {
			target := file.find(place, name)
			mayLack := isPeer || section == "optionalDependencies"
			if (target == nil && mayLack) || (isPeer && optionalPeers[name]) {
				continue
			}
			p.Need(name, target, section == "devDependencies")
		}
	}
}

// find looks for a name in a place and in those around it, as Node does.
func (file bunFile) find(place, name string) *lock.Package {
	for place != "" {
		// "@scope" alone is no place, and "@scope/name" is not what "name" means.
		if p := file[place+"/"+name]; p != nil && file[place] != nil {
			return p
		}
		place = place[:max(0, strings.LastIndexByte(place, '/'))]
	}
	return file[name]
}
