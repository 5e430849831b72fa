// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/scan"
)

// containers are the folders, in lower case, in which projects keep the code of others.
var containers = setOf(`3rd-party 3rd_party 3rdparty _deps _vendor _vendored bower_components bundled checkouts
	dependencies deps extern external external_libs externals jspm_packages node_modules pods submodules subprojects
	third-party third_party thirdparty vendor vendored vendors`)

// IsVendorFolder reports whether a folder's base name is one of those under
// which projects keep the code of others, such as third_party.
func IsVendorFolder(base string) bool { return containers()[strings.ToLower(base)] }

// sideFolders hold a license for the folder above them, and are no package.
var sideFolders = setOf(`copyright doc docs documentation legal licence licences license licenses meta-inf`)

// marksFolder reports whether a file makes a vendored folder a package.
func marksFolder(name string) bool {
	dir, base := split(name)
	return isManifest(base) || matchAny(unreadManifests, base) || IsLicenseFile(base) || strings.HasSuffix(dir, "/LICENSES/")
}

// readFolders finds the vendored folders that no layout claimed. Between a
// container and a file, only the outermost marked folder is a package: the
// rest are parts of it.
func (r *reader) readFolders() {
	marked := map[string][]string{} // folders, with their license files that lie deeper
	for _, f := range r.tree.Files {
		if !marksFolder(f.Name) || r.listed[f.Name] {
			continue
		}
		dir, _ := split(f.Name)
		parent, base := splitDir(dir)
		_, known := marked[dir]
		switch isSide := sideFolders()[strings.ToLower(base)]; {
		case isSide && (IsLicenseFile(f.Name) || base == "LICENSES"):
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
	if !r.options.RootOnly {
		r.readUnmarkedFolders()
	}
}

// addVendored adds the package in a folder under a container. deeper are its
// license files in folders such as docs/.
func (r *reader) addVendored(container, dir string, deeper []string) {
	e := merge(r.manifests(dir))
	above, base := splitDir(dir[len(container):])
	name, version := SplitVersion(base)
	if cleanValue(e.Name) == "" {
		e.Name, e.ecosystem = nameFromPath(above+name), ""
	}
	if fill(&e.Version, version); e.Version == "" && e.ecosystem == "" {
		e.Version = r.versionInHeaders(dir)
	}
	if !r.hasLicenseFile(dir) {
		e.LicenseFiles = append(e.LicenseFiles, deeper...)
	}
	r.addFolder(dir, e)
}

// containerOf returns the nearest container around dir, unless a package lies
// between them or dir is itself a container or a package. The scanned folder
// may be the container.
func (r *reader) containerOf(dir string) (string, bool) {
	for at := dir; at != ""; {
		parent, base := splitDir(at)
		if IsVendorFolder(base) {
			return at, at != dir
		}
		if r.byFolder[at] != nil || strings.HasPrefix(base, ".") {
			return "", false
		}
		at = parent
	}
	return "", dir != "" && r.tree.Kind == scan.Directory && IsVendorFolder(r.tree.Name)
}

// list returns the files that lie directly in dir, and its folders that hold any.
func (fs *files) list(dir string) (all []*scan.File, folders []string) {
	for rest := fs.under(dir); len(rest) > 0; {
		if sub, _, deeper := strings.Cut(rest[0].Name[len(dir):], "/"); deeper {
			folders = append(folders, dir+sub+"/")
			rest = rest[len(fs.under(dir+sub+"/")):]
		} else {
			all, rest = append(all, rest[0]), rest[1:]
		}
	}
	return all, folders
}

func (fs *files) filesIn(dir string) []*scan.File {
	all, _ := fs.list(dir)
	return all
}

func (fs *files) foldersIn(dir string) []string {
	_, folders := fs.list(dir)
	return folders
}

// licenseFilesIn returns the license files that lie directly in dir.
func (fs *files) licenseFilesIn(dir string) (names []string) {
	for _, f := range fs.filesIn(dir) {
		if IsLicenseFile(f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

func (fs *files) hasLicenseFile(dir string) bool { return len(fs.licenseFilesIn(dir)) > 0 }
