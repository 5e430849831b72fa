// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// A folder under third_party is a package even with no license file or
// manifest. But projects also give names such as "external" and "vendor" to
// folders of their own code, and a package that is none fails the gate for
// having no license. So the less a container's name and place say, the more the
// folder's files must say.

package manifest

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/scan"
)

var (
	// plainContainers can only mean the code of others.
	plainContainers = setOf(`3rd-party 3rd_party 3rdparty _deps _vendor _vendored bower_components external_libs
		third-party third_party thirdparty vendored`)
	// managedContainers are filled by a tool that gives each package a manifest.
	managedContainers = setOf(`jspm_packages node_modules pods`)
	// partFolders are, directly in a container, a part of the container and no package.
	partFolders = setOf(`__pycache__ bin build cmake composer config dist etc examples include inc lib lib64 libs m4 obj
		patches scripts share src test testdata tests tools`)
	// codeHosts stand before an owner and a repository, as in Go's import paths.
	codeHosts = setOf(`bitbucket.org codeberg.org github.com gitlab.com golang.org`)
)

// buildFiles only describe or build a library that is fetched from elsewhere.
var buildFiles = []string{
	".*", "BUILD", "BUILD.*", "*.BUILD", "WORKSPACE*", "*.bzl", "*.bazel", "*.gn", "*.gni", "*.gyp", "*.gypi", "CMakeLists.txt", "*.cmake",
	"Makefile*", "*.mk", "meson.build", "meson_options.txt", "*.wrap", "*.patch", "*.diff", "README*", "*.md", "OWNERS", "DEPS", "__init__.py",
}

// readUnmarkedFolders adds the folders in containers that nothing has claimed.
func (r *reader) readUnmarkedFolders() {
	if r.tree.Kind == scan.Directory && IsVendorFolder(r.tree.Name) {
		r.readContainer("", strings.ToLower(r.tree.Name))
	}
	previous := ""
	for _, f := range r.tree.Files {
		dir, _ := split(f.Name)
		// Files are sorted, so a folder that does not hold the file before is new.
		for at := strings.LastIndexByte(dir[:sharedLength(dir, previous)], '/') + 1; at < len(dir); {
			base, _, _ := strings.Cut(dir[at:], "/")
			if at += len(base) + 1; IsVendorFolder(base) {
				r.readContainer(dir[:at], strings.ToLower(base))
			}
		}
		previous = dir
	}
}

func sharedLength(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

func (r *reader) readContainer(container, base string) {
	if managedContainers()[base] || isJavaPackage(container) {
		return
	}
	counts := r.testForOthersCode(container, plainContainers()[base])
	for _, dir := range r.candidatesIn(container) {
		if r.byFolder[dir] == nil && r.holdsUnclaimedCode(dir, counts) {
			r.addVendored(container, dir, nil)
		}
	}
}

// testForOthersCode returns what a file in a container must pass to count as the code of others.
func (r *reader) testForOthersCode(container string, isPlain bool) func(*scan.File) bool {
	folder, around := r.packageAround(container)
	parent, _ := splitDir(container)
	// The license of a package from a registry covers all in it that says nothing else.
	isPublished := around != r.rootEntry && around.PURL != ""
	switch {
	case !isPublished && (isPlain || parent == folder):
		return func(*scan.File) bool { return true }
	case isPlain:
		return func(f *scan.File) bool { return len(f.Detected.Licenses) > 0 }
	}
	own := map[string]bool{"": true}
	for _, f := range slices.Concat(r.filesIn(parent), r.filesIn(container)) {
		own[headerOf(f)] = true
	}
	return func(f *scan.File) bool { return !own[headerOf(f)] && f.Detected.Licenses[0].License != around.License }
}

// headerOf returns a file's first license and holder, or "" if it states no license.
func headerOf(f *scan.File) string {
	if len(f.Detected.Licenses) == 0 {
		return ""
	}
	// Without the digits, the years make no difference.
	holder := strings.FieldsFunc(first(f.Detected.Copyrights).Text, func(r rune) bool { return !unicode.IsLetter(r) })
	return f.Detected.Licenses[0].License + "\n" + strings.Join(holder, " ")
}

// isJavaPackage reports a folder such as src/main/java/com/example/vendor/.
func isJavaPackage(dir string) bool {
	return slices.ContainsFunc([]string{"/main/java/", "/test/java/", "/main/kotlin/", "/main/scala/"}, func(sources string) bool {
		return strings.Contains("/"+dir, sources)
	})
}

// packageAround returns the nearest package that holds dir, and its folder.
func (r *reader) packageAround(dir string) (string, *entry) {
	for ; dir != "" && dir != r.rootDir; dir, _ = splitDir(dir) {
		if e := r.byFolder[dir]; e != nil {
			return dir, e
		}
	}
	return dir, r.rootEntry
}

// candidatesIn returns the folders in a container that may each be one package.
func (r *reader) candidatesIn(container string) (dirs []string) {
	for _, dir := range r.foldersIn(container) {
		_, base := splitDir(strings.ToLower(dir))
		switch {
		case base[0] == '.' || partFolders()[base] || sideFolders()[base] || IsVendorFolder(base):
		case codeHosts()[base]:
			for _, owner := range r.foldersIn(dir) {
				dirs = append(dirs, r.foldersIn(owner)...)
			}
		default:
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// holdsUnclaimedCode reports whether a folder has a file that belongs to no
// package yet, is more than a build file, and counts. A folder that only leads
// to packages, as vendor/acme does to vendor/acme/a and vendor/acme/b, holds none.
func (r *reader) holdsUnclaimedCode(dir string, counts func(*scan.File) bool) bool {
	var atTop, below, leadsToPackage bool
	for rest := r.under(dir); len(rest) > 0; {
		f := rest[0]
		if inner, isPackage := r.claimedFolder(dir, f.Name); inner != "" {
			leadsToPackage = leadsToPackage || isPackage
			rest = rest[len(r.under(inner)):]
			continue
		}
		rest = rest[1:]
		if f.Nested != nil || !counts(f) {
			continue
		}
		if !matchAny(buildFiles, f.Name) && r.ownerOf(f.Name) == nil {
			isDeeper := strings.Contains(f.Name[len(dir):], "/")
			atTop, below = atTop || !isDeeper, below || isDeeper
		}
	}
	return atTop || below && !leadsToPackage
}

// claimedFolder returns the outermost package or container between dir and a file, or "".
func (r *reader) claimedFolder(dir, name string) (folder string, isPackage bool) {
	for at := len(dir); ; {
		base, _, ok := strings.Cut(name[at:], "/")
		if !ok {
			return "", false
		}
		at += len(base) + 1
		if isPackage := r.byFolder[name[:at]] != nil; isPackage || IsVendorFolder(base) {
			return name[:at], isPackage
		}
	}
}

// ownerOf returns the installed package that lists a file, or nil. It knows the
// packages that were read before its first call.
func (r *reader) ownerOf(name string) *entry {
	if r.owners == nil {
		r.owners = map[string]*entry{}
		for _, e := range r.entries {
			for _, file := range e.Files {
				r.owners[file] = e
			}
		}
	}
	return r.owners[name]
}
