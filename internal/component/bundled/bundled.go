// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package bundled finds the code of others that no package manager installed.
//
//  1. [Find] takes what a place says: submodules, listed copies, and the folders
//     under third_party and the like.
//  2. [Finder.Identify] places the marks of known libraries (known.go). It tells a
//     copy from the library's own release, and finds how far the copy reaches.
//  3. It adds the folders with their own license and another holder (foreign.go),
//     and the files that name themselves or lie in a vendor folder (single.go).
//  4. Each copy gets its version, and a known one its identifiers (describe.go).
//  5. What banners and source maps show inside other files comes last (bundle.go).
//
// The package around a copy is its host. Only a row of package library, chosen by
// a mark, or the copy's own manifest gives it a purl or a CPE.
package bundled

import (
	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/scan"
)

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
	// Add adds a package, unless its folder is taken or empty, and reports whether it did.
	Add(p *component.Package) bool
}

// Finder is the state of the search for copies in one tree.
type Finder struct {
	*component.Reader
	known Packages
	// copies has each package that was found, with its library if the table has that.
	copies    map[*component.Package]*library.Library
	copyOrder []*component.Package
	// inDoubt has those whose marks give several versions.
	inDoubt map[*component.Package]bool
	// containers are the vendor folders that no package manager fills.
	containers []string
	// taken has the files of the copies that have no folder, and scripts has those of them that are built scripts.
	taken   map[string]*component.Package
	scripts map[part]*component.Package
	// marked are the files on which a probe left something.
	marked []*scan.File
	// libraryOf has the files that bear the mark of a known library.
	libraryOf map[*scan.File]*library.Library

	// These remember what was worked out before.
	listed   map[string]*folder
	names    map[host][]string
	onShelf  map[string]int
	holders  map[string]holder
	profiles map[host]*profile
}

var vendorLists = []string{"vendor.txt", "vendored.txt"}

const submodules = ".gitmodules"

// Wants reports whether [Find] needs the content of the named file.
func Wants(name string) bool {
	return component.MatchTail(submodules, name) || component.MatchAny(vendorLists, name) || isListOfAuthors(name)
}

// Find adds the copies in a tree to the packages that are known. The surest signs
// come first, since the first package in a folder gets it.
func Find(reader *component.Reader, known Packages) *Finder {
	r := &Finder{
		Reader: reader, known: known, copies: map[*component.Package]*library.Library{}, inDoubt: map[*component.Package]bool{},
		libraryOf: map[*scan.File]*library.Library{}, taken: map[string]*component.Package{}, scripts: map[part]*component.Package{},
		listed: map[string]*folder{}, names: map[host][]string{},
		onShelf: map[string]int{}, holders: map[string]holder{}, profiles: map[host]*profile{},
	}
	r.readEach(submodules, r.readSubmodules)
	for _, list := range vendorLists {
		r.readEach(list, r.readVendorList)
	}
	r.readFolders()
	r.readUnmarkedFolders()
	return r
}

func (r *Finder) readEach(pattern string, read func(name string)) {
	for _, name := range r.Kept() {
		if component.MatchTail(pattern, name) {
			read(name)
		}
	}
}

// addFolder adds a package that owns dir.
func (r *Finder) addFolder(dir string, pkg *component.Package) {
	pkg.Dir = dir
	if r.known.Add(pkg) {
		r.remember(pkg)
	}
}

func (r *Finder) remember(pkg *component.Package) {
	r.copies[pkg] = nil
	r.copyOrder = append(r.copyOrder, pkg)
}
