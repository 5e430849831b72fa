// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

const installedLock = "node_modules/.package-lock.json"

// readInstalled reads the packages in each node_modules, and then where npm got them from.
func readInstalled(r *component.Reader, names []string) (all []*component.Package) {
	var manifests, locks []string
	for _, name := range names {
		if component.MatchTail(installedLock, name) {
			locks = append(locks, name)
		} else {
			manifests = append(manifests, name)
		}
	}
	byFolder := map[string]*component.Package{}
	for _, pkg := range r.Each(manifests, func(r *component.Reader, name string) []*component.Package {
		return component.One(readNodeModule(r, name))
	}) {
		if byFolder[pkg.Dir] == nil {
			byFolder[pkg.Dir] = pkg
			all = append(all, pkg)
		}
	}
	for _, name := range locks {
		readInstalledLock(r, name, byFolder)
	}
	return all
}

// readNodeModule reads a package that lies directly in node_modules or in a scope there.
func readNodeModule(r *component.Reader, name string) *component.Package {
	dir, _ := path.Split(name)
	installedAs := dir[strings.LastIndex(dir[:len(dir)-2], "node_modules/")+len("node_modules/") : len(dir)-1]
	if strings.HasPrefix(installedAs, ".") {
		return nil // a tool's cache
	}
	pkg := cmp.Or(r.Parse(name, parseManifest), component.Described(name))
	pkg.Clean() // a value that is not valid is a gap, which the lock file may fill
	if pkg.Name == "" {
		pkg.Name = component.NameFromPath(installedAs)
		pkg.Type = ""
	}
	pkg.Dir = dir
	pkg.LicenseFiles = r.Existing(pkg.LicenseFiles)
	return pkg
}

func readInstalledLock(r *component.Reader, name string, byFolder map[string]*component.Package) {
	text, _ := r.Text(name)
	format := lock.Format{Parse: parsePackageLock}
	installed, err := format.Read(text, nil, func(name string) string { return name })
	if err != nil {
		r.Ignore(name, err)
		return
	}
	project := strings.TrimSuffix(name, installedLock)
	for _, locked := range installed.Packages {
		if pkg := byFolder[project+locked.Installed+"/"]; pkg != nil && pkg.Version == locked.Version {
			pkg.TakeDescription(locked)
			pkg.TakeOrigin(locked)
		}
	}
}

// locate returns the folder of the package that Node.js loads for a name from
// dir, or "". pnpm and workspaces install links.
func locate(t *component.Tree, dir, name string) string {
	for at := dir; ; at, _ = component.SplitDir(at) {
		folder := at + "node_modules/" + name + "/"
		if at == "" && t.Name == "node_modules" {
			folder = name + "/"
		}
		if t.HasLinks() && t.File(folder+"package.json") == nil {
			folder = t.Resolve("", folder) + "/"
		}
		if t.File(folder+"package.json") != nil || t.HasLicenseFile(folder) {
			return folder
		}
		if at == "" {
			return ""
		}
	}
}

var cachedModule = value.Pattern(`^node_modules/(@[^/]+/)?[^/]+/`)

// cachedFolder returns the folder in which a zip of Yarn's cache has its package.
func cachedFolder(name string) *component.Package {
	dir := cachedModule().FindString(name)
	if dir == "" {
		return nil
	}
	return &component.Package{Component: component.Component{Dir: dir}}
}
