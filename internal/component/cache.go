// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"errors"

	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/scan"
)

// Cache says where an ecosystem's package managers keep what they download.
type Cache struct {
	Places []CachePlace
	// Needs matches the files of a project that Find reads.
	Needs []string
	// Command returns the one that downloads what a file of the input asks for.
	Command func(source string) string
	// Find returns the copy of a package that has a version, or nil. Its error says
	// why a copy that is there cannot be used. p.Source is the file that asks for it.
	Find func(t *Tree, p *Package) (*Copy, error)
	// Graph, if set, works out all that a project without a lock file needs.
	Graph func(r *Reader, manifest *Package) *Graph
}

// CachePlace is the cache of one package manager.
type CachePlace struct {
	// Name is what the user calls it.
	Name string
	// Locate returns its folder as the package manager finds it, or "".
	Locate func(u cache.User) string
}

// Caches are those that a run may read.
type Caches struct {
	// Folders has those that exist, by the name of their place.
	Folders map[string][]*cache.Folder
	// Scan scans a copy, less what some patterns match. Jobs calls may run at once.
	Scan func(path string, exclude []string) (*scan.Tree, error)
	Jobs int
	// SkipsDevelopment says that what only development needs will be left out anyway.
	SkipsDevelopment bool
}

// Copy is a package in a cache. It has been held to the checksum that the input has for it.
type Copy struct {
	// Entry is its archive or folder. It is nil if only its metadata is there.
	Entry *cache.Entry
	// Around, if set, is the folder within which its links to files are followed.
	Around *cache.Entry
	// FileName is the name of its archive, or "" for a folder.
	FileName string
	// Exclude has patterns for what vendoring would leave out, and Excluded says what that is.
	Exclude  []string
	Excluded string
	// Described, if set, is metadata that lies outside Entry, and comes before that inside.
	Described *Package
}

// ErrChecksum is for a copy that is not what the input asks for.
var ErrChecksum = errors.New("the copy in the cache does not match the checksum that the project has for it")

// Graph is a project's dependencies, as its package manager would choose them.
type Graph struct {
	// Direct are the edges from the project.
	Direct []Edge
	// All has each dependency once.
	All []*Chosen
	// IsPartial says that metadata was missing, so that there may be more.
	IsPartial bool
}

// Chosen is a dependency in a [Graph]. Its Dev says that it is not shipped.
type Chosen struct {
	Requirement
	Edges []Edge
	// StatesNeeds says that Edges is all that it needs.
	StatesNeeds bool
}

// Edge leads to a dependency in a [Graph].
type Edge struct {
	To  *Chosen
	Dev bool
}

// Cached is what came of a dependency's copy in a cache.
type Cached struct {
	// Place stands for the copy in names, which never tell where the cache lies.
	Place string
	// For is the file of the input that asks for the dependency.
	For string
	// Tree has its files, and Inventory its packages with the dependency as their
	// root. Both are nil if Unread says why.
	Tree      *scan.Tree
	Inventory *Inventory
	Unread    Unread
}

// Input returns the outermost tree.
func (t *Tree) Input() *Tree {
	for t.Outer != nil {
		t = t.Outer
	}
	return t
}
