// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package component is the model of the packages in a tree, and the interface
// between those who find them and the one who joins them:
//
//   - ecosystem/NAME reads the files of one package manager, and returns facts;
//   - ecosystem is the one table of those;
//   - bundled finds code that was copied in by hand;
//   - resolve makes one [Inventory] of all the facts, and names no ecosystem.
package component

import (
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Inventory is the packages of one tree.
type Inventory struct {
	// Root is what the tree's own manifests say. Its Dir is the single top
	// folder of an archive, or "".
	Root *Component
	// Components are all other packages, each after its parent.
	Components []*Component
	// Nested has the packages of each archive that was opened in the tree. A
	// dependency may lead to one of those.
	Nested   map[*scan.Tree]*Inventory
	Warnings []string
	// Doubts are the warnings that apply if development is left out.
	Doubts []string
	// Unread has, by name, the files and folders whose packages are missing.
	Unread map[string]Unread
	// Err names the first file that was needed and passes the limit on parsed
	// bytes. The inventory is then not complete.
	Err error
}

// Component is one package. Nothing is guessed: what is unknown is empty.
type Component struct {
	Name, Version, PURL string
	// CPEs come from package cpe, for a row of a table that the package's own marks select.
	// An empty one is left out.
	CPEs []string
	// Inferred marks a copy that the content of its files shows, as in [spdx.Package].
	Inferred bool
	// FormerNames are what earlier releases called it, as in [spdx.Package].
	FormerNames []string
	// License is the manifest's license as an expression in normal form.
	License string
	// LicenseSource is the file that License was read from, if not Source. It
	// may be among LicenseFiles, and then has nothing to add to License.
	LicenseSource string
	// LicenseAddresses are where the manifest says that its licenses stand.
	LicenseAddresses []string
	// LicenseRepeatedIn is a file that points to no other addresses than those.
	LicenseRepeatedIn string
	// LicenseText is the manifest's license field where it is no expression.
	LicenseText string
	// LicenseGuess is the likeliest license where a field names only a family,
	// such as "GPL". Any more exact evidence replaces it.
	LicenseGuess string
	// UsualLicense is the one that this version of a known library has. It counts
	// only if the copy states none.
	UsualLicense string
	// ExtractedLicenses define the LicenseRefs in License that stand for a
	// part of the field that is on no list.
	ExtractedLicenses []spdx.ExtractedLicense
	// LicenseFiles are files that the metadata names as the package's license,
	// beyond those found by name in Dir.
	LicenseFiles         []string
	Supplier, Originator spdx.Agent
	HomePage             string
	DownloadLocation     string
	Summary              string
	// Checksums are those of the package's archive, as its source states them.
	Checksums spdx.Checksums
	// OtherChecksums says that they are of a copy or a part, and not of the file that is distributed.
	OtherChecksums bool
	// Ranges are the versions that others require of a package that is neither in the tree nor locked.
	Ranges []string
	// Comment is a sentence for the document, on how the package is known.
	Comment string
	// Source is the file that all this was read from.
	Source string
	// Development marks a package that only development and tests need.
	Development bool
	// FirstParty marks a part of the scanned project, such as a member of its workspace.
	FirstParty bool
	// Submodule marks a submodule of git.
	Submodule bool

	// Dir is the folder that the package owns, with a final "/".
	Dir string
	// Files are the names that it owns besides, as an installed package does.
	// With neither Dir nor Files, the package is not analysed.
	Files []string
	// Parent contains it. It is nil for the root and for a bare dependency.
	Parent *Component
	// DependsOn are its direct dependencies.
	DependsOn []*Component
	// DevDependsOn are those that only its development and tests need.
	DevDependsOn []*Component
	// Indirect marks those of both lists that it needs through another package,
	// where the source does not say through which.
	Indirect map[*Component]bool
	// Completeness says whether its direct dependencies are all there.
	Completeness spdx.Completeness
	// LinkedInto names the executables that hold it.
	LinkedInto []string
	// Cached is set for a dependency that has a copy in a cache. Its Source, Dir and
	// LicenseFiles are then names in that copy, if it could be read.
	Cached *Cached
	// SearchedInHost is as in [spdx.Package].
	SearchedInHost bool
	// Remedy says what would make the license of an absent dependency known.
	Remedy string
}

// All returns the root and then the other packages.
func (inventory *Inventory) All() []*Component {
	return append([]*Component{inventory.Root}, inventory.Components...)
}

// WithNested returns all packages, those in archives too.
func (inventory *Inventory) WithNested() []*Component {
	all := inventory.All()
	for _, nested := range inventory.Nested {
		all = append(all, nested.WithNested()...)
	}
	return all
}
