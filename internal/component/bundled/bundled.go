// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package bundled finds the code of others that no package manager installed:
// submodules, listed copies, and the folders under third_party and the like.
package bundled

import "github.com/spdxgen/spdxgen/internal/component"

// Descriptions is the row, in the table of ecosystems, for the files with which
// projects describe what they copied.
var Descriptions = &component.Ecosystem{Manifests: []component.Manifest{{Name: "README.chromium", Parse: parseChromium}}}

// Packages are those that are known in a tree so far.
type Packages interface {
	// At returns the package that lies in a folder, or nil.
	At(dir string) *component.Package
	// Owner returns the installed package that lists a file, or nil.
	Owner(name string) *component.Package
	// IsManifest reports whether a file shows that its folder is a package.
	IsManifest(name string) bool
	// Describe returns what the manifests in a folder say. It is never nil.
	Describe(dir string) *component.Package
	// Add adds a package, unless its folder is taken or empty.
	Add(p *component.Package)
}

// finder is the state of one [Find].
type finder struct {
	*component.Reader
	known Packages
}

var vendorLists = []string{"vendor.txt", "vendored.txt"}

const submodules = ".gitmodules"

// Wants reports whether [Find] needs the content of the named file.
func Wants(name string) bool {
	return component.MatchTail(submodules, name) || component.MatchAny(vendorLists, name) || mayDefineVersion(name)
}

// Find adds the copies in a tree to the packages that are known. The surest signs
// come first, since the first package in a folder gets it.
func Find(reader *component.Reader, known Packages) {
	r := &finder{Reader: reader, known: known}
	r.readEach(submodules, r.readSubmodules)
	for _, list := range vendorLists {
		r.readEach(list, r.readVendorList)
	}
	r.readFolders()
	r.readUnmarkedFolders()
}

func (r *finder) readEach(pattern string, read func(name string)) {
	for _, name := range r.Kept() {
		if component.MatchTail(pattern, name) {
			read(name)
		}
	}
}

// addFolder adds a package that owns dir.
func (r *finder) addFolder(dir string, pkg *component.Package) {
	pkg.Dir = dir
	r.known.Add(pkg)
}
