// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// maxPathBytes bounds the folder of an installed package, as Linux does.
const maxPathBytes = 4096

var errLongPath = errors.New("a package's folder is longer than any path can be")

// npmTree has the packages of package-lock.json by the folders that they are installed in.
type npmTree map[string]*lock.Package

// parsePackageLock reads package-lock.json. Formats 2 and 3 have a table of folders,
// and format 1 nests its entries as the folders are nested.
func parsePackageLock(f *lock.File, text []byte, _ lock.Beside) error {
	document, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[map[string]any](document, "packages", "dependencies"))
	if err != nil {
		return err
	}
	tree := npmTree{}
	f.Lookup = func(folder, name, _ string) *lock.Package { return tree.find(folder, name) }
	if folders := value.Get(document, "packages"); folders != nil {
		return tree.readFolders(f, folders)
	}
	if value.Get(document, "dependencies") == nil && value.Get(document, "lockfileVersion") == nil {
		return lock.ErrNotThisFormat
	}
	var links []func()
	if err := tree.readNested(f, document, ".", &links); err != nil {
		return err
	}
	for _, link := range links {
		link()
	}
	return nil
}

// find looks for a package as Node.js does: in each node_modules from folder upwards.
func (tree npmTree) find(folder, name string) *lock.Package {
	for ; ; folder = path.Dir(folder) {
		if p := tree[path.Join(folder, "node_modules", name)]; p != nil || folder == path.Dir(folder) {
			return p
		}
	}
}

func (tree npmTree) readFolders(f *lock.File, folders any) error {
	keys := value.Keys(folders)
	for _, folder := range keys {
		entry := value.Get(folders, folder)
		if len(folder) > maxPathBytes {
			return errLongPath
		}
		at := strings.LastIndex("/"+folder, "/node_modules/")
		// A link is no package, and an extraneous project is one that was removed.
		if value.Get(entry, "link") == true || (at < 0 && value.Get(entry, "extraneous") == true) {
			continue
		}
		p := npmPackage(value.Str(entry, "name"), value.Str(entry, "version"), entry)
		if at < 0 {
			p.FromPath(folder)
		} else {
			p.Name = cmp.Or(p.Name, folder[at+len("node_modules/"):])
			p.Installed = folder
		}
		tree[path.Clean(folder)] = f.Add(p)
	}
	for _, folder := range keys {
		if entry := value.Get(folders, folder); value.Get(entry, "link") == true {
			target := path.Clean(value.Str(entry, "resolved"))
			if tree[target] == nil {
				tree[target] = f.AddProject(target)
			}
			tree[folder] = tree[target]
			if _, name, ok := strings.Cut(folder, "node_modules/"); ok && !strings.Contains(name, "node_modules/") {
				tree[target].Name = cmp.Or(tree[target].Name, name)
			}
		}
	}
	for _, folder := range keys {
		entry := value.Get(folders, folder)
		if p := tree[path.Clean(folder)]; p != nil && value.Get(entry, "link") != true {
			tree.link(p, folder, entry)
		}
	}
	return nil
}

func (tree npmTree) link(p *lock.Package, folder string, entry any) {
	for _, section := range []string{"dependencies", "optionalDependencies", "peerDependencies", "devDependencies"} {
		dev := section == "devDependencies"
		if dev && !p.Local {
			continue
		}
		for _, name := range value.Keys(entry, section) {
			// An optional dependency or a peer need not be installed.
			if target := tree.find(folder, name); target != nil || section == "dependencies" {
				p.Need(name, target, dev)
			}
		}
	}
}

// readNested reads the entries below one of format 1. links receives the work
// that has to wait until all are read.
func (tree npmTree) readNested(f *lock.File, parent any, around string, links *[]func()) error {
	for _, name := range value.Keys(parent, "dependencies") {
		entry := value.Get(parent, "dependencies", name)
		folder := path.Join(around, "node_modules", name)
		if len(folder) > maxPathBytes {
			return errLongPath
		}
		// The version also says where a package is from, if not from a registry.
		version := value.Str(entry, "version")
		p := npmPackage(name, version, entry)
		if aliased, ok := strings.CutPrefix(version, "npm:"); ok {
			p.Name, p.Version = cutVersion(aliased)
		} else if strings.Contains(version, ":") {
			p.Version = ""
			fromAddress(p, version)
		}
		tree[folder] = f.Add(p)
		if p.Local {
			folder = p.Folder
		} else {
			p.Installed = folder
		}
		*links = append(*links, func() {
			for _, required := range value.Keys(entry, "requires") {
				p.Need(required, tree.find(folder, required), false)
			}
		})
		if err := tree.readNested(f, entry, folder, links); err != nil {
			return err
		}
	}
	return nil
}

func npmPackage(name, version string, entry any) *lock.Package {
	p := &lock.Package{Name: name, Version: version, Dev: value.Get(entry, "dev") == true}
	fromAddress(p, value.Str(entry, "resolved"))
	p.AddIntegrity(value.Str(entry, "integrity"))
	for _, license := range value.List(entry, "license") {
		p.Licenses = append(p.Licenses, cmp.Or(value.Str(license), value.Str(license, "type")))
	}
	return p
}

// fromAddress reads where npm, Yarn or pnpm got a package.
func fromAddress(p *lock.Package, address string) {
	protocol, rest, _ := strings.Cut(address, ":")
	location, _, _ := strings.Cut(address, "#")
	switch {
	case isLocalProtocol(protocol):
		folder, _, _ := strings.Cut(rest, "#")
		p.FromPath(folder)
	case protocol == "github":
		p.FromGit("https://github.com/" + rest)
	case strings.HasPrefix(protocol, "git") || strings.HasSuffix(location, ".git"):
		p.FromGit(address)
	default:
		p.Download = location
	}
}

// isLocalProtocol reports whether a word before the colon of an npm range says
// that the package comes from a path.
func isLocalProtocol(protocol string) bool {
	return protocol == "file" || protocol == "link" || protocol == "portal" || protocol == "workspace"
}

// cutVersion cuts "@scope/name@version" into name and version.
func cutVersion(s string) (name, version string) {
	if s == "" {
		return "", ""
	}
	name, version, _ = strings.Cut(s[1:], "@")
	return s[:1] + name, version
}
