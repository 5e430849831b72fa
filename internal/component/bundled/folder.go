// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// marksFolder reports whether a file makes a vendored folder a package.
func (r *Finder) marksFolder(name string) bool {
	dir, base := path.Split(name)
	return r.known.IsManifest(base) || pathrole.IsLicenseFile(base) || strings.HasSuffix(dir, "/LICENSES/")
}

// readFolders finds the vendored folders that no layout claimed. Between a
// container and a file, only the outermost marked folder is a package: the
// rest are parts of it.
func (r *Finder) readFolders() {
	marked := map[string][]string{} // folders, with their license files that lie deeper
	for _, f := range r.Files {
		if !r.marksFolder(f.Name) || r.known.Owner(f.Name) != nil || slices.Contains(r.Generated, f.Name) {
			continue
		}
		dir, _ := path.Split(f.Name)
		parent, base := component.SplitDir(dir)
		_, known := marked[dir]
		switch isSide := pathrole.Folder(base).Is(pathrole.LicenseFolder); {
		case isSide && (pathrole.IsLicenseFile(f.Name) || base == "LICENSES"):
			marked[parent] = append(marked[parent], f.Name)
		case !isSide && !known:
			marked[dir] = nil
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(marked)) {
		if container, ok := r.containerOf(dir); ok {
			r.addVendored(container, dir, marked[dir])
		}
	}
}

// addVendored adds the package in a folder under a container. deeper are its
// license files in folders such as docs/.
func (r *Finder) addVendored(container, dir string, deeper []string) {
	pkg := r.known.Describe(dir)
	above, base := component.SplitDir(dir[len(container):])
	name, version := component.SplitVersion(base)
	if component.CleanValue(pkg.Name) == "" {
		pkg.Name = component.NameFromPath(above + name)
		pkg.Type = ""
	}
	value.Fill(&pkg.Version, version)
	if !r.HasLicenseFile(dir) {
		pkg.LicenseFiles = append(pkg.LicenseFiles, deeper...)
	}
	r.addFolder(dir, pkg)
}

// containerOf returns the nearest container around dir, unless a package lies
// between them or dir is itself a container or a package. The scanned folder
// may be the container.
func (r *Finder) containerOf(dir string) (string, bool) {
	for at := dir; at != ""; {
		parent, base := component.SplitDir(at)
		if pathrole.IsVendorFolder(base) {
			return at, at != dir
		}
		if r.known.At(at) != nil || strings.HasPrefix(base, ".") {
			return "", false
		}
		at = parent
	}
	return "", dir != "" && r.Kind == scan.Directory && pathrole.IsVendorFolder(r.Name)
}
