// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"bytes"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
)

// Ecosystem is all that is known of one package manager. Every field may be left out.
//
// A scan sees each file once, so each reader says beforehand which files it needs.
// A reader changes nothing but the [Reader] that it is given, and may run at
// the same time as any other.
type Ecosystem struct {
	// Type is the purl type of its packages.
	Type string

	// Manifests describe the folder that they are in. They are in the order of precedence.
	Manifests []Manifest
	// ProjectFiles describe no package. They add to the Requires and Members of
	// the user's own project in their folder. One without Parse is reported as
	// unread if it SuggestsProject, unless a lock file beside it tells the same.
	ProjectFiles []Manifest
	// Locks are in the order of precedence: in a folder, the first counts.
	Locks []lock.Format
	// Installed find the packages that were installed in a tree.
	Installed []Extractor
	// Archives tell which package an archive is.
	Archives []Archive
	// Linked returns the packages that were built into a file, from what the scan
	// noted on it. It is called for every file. owner is the installed package that
	// lists the file, or nil.
	Linked func(r *Reader, f *scan.File, owner *Package) []*Package
	// Cache is where its package managers keep what they download.
	Cache *Cache

	// Key returns the form of a name in which names are compared.
	Key func(name string) string
	// PURL says how its package URLs are written.
	PURL PURLRules
	// Grouped says that the namespace tells packages of one name apart, and that
	// an installed package may fail to state it.
	Grouped bool
	// Allows reports whether a version is in a range. It is for an installation
	// that holds several versions of a package side by side.
	Allows func(versions, version string) bool
	// Locate returns the folder from which the package in dir loads another, or "".
	// Where it is set, an installed package is found by its place or not at all.
	Locate func(t *Tree, dir, name string) string
	// OneVersion says that a project has one version of each name, so that one
	// requirement's exact version holds for the others.
	OneVersion bool
	// LocksOwnPlatforms says that a lock file leaves out what only the platforms
	// need that the project does not support.
	LocksOwnPlatforms bool
	// IsMember reports whether a requirement means the member of its workspace
	// that has its name. Without it, the name is enough.
	IsMember func(need *Requirement, member *Package) bool
	// OneWorkspace says that all projects in a tree find each other by name.
	OneWorkspace bool

	// TopFolder returns the folder in which one of its archives keeps all files,
	// if that is deeper than usual, and what the folder's name says. It is given
	// the name of the first file, and returns nil for another archive.
	TopFolder func(name string) *Package
	// IsRelease reports whether a folder is an unpacked release, and so not the user's own.
	IsRelease func(t *Tree, dir string) bool
}

// Parser reads the text of a manifest that lies in dir.
type Parser func(r *Reader, dir string, text []byte) (*Package, error)

// Manifest is a kind of file that speaks of the folder that it is in.
type Manifest struct {
	// Name is its base name, in which one "*" may stand for any text. It may
	// start with a folder, and then speaks of the folder around that.
	Name string
	// Also matches the other files that Parse needs, outside installed packages.
	Also []string
	// Parse is nil for one that only shows that a folder is a package. Most such are programs.
	Parse Parser
	// OnlyForRoot marks a file that many folders have, such as a build file. It is
	// read only at the top of a tree, and makes no folder a package.
	OnlyForRoot bool
	// OfMember marks the file that a workspace looks for in its members.
	OfMember bool
	// Locks marks one that makes its folder a project as a lock file does:
	// anywhere but in vendored code and the data of tests.
	Locks bool
	// SuggestsProject reports whether the file makes its folder a project, in a
	// place that is not for samples, tools or build output.
	SuggestsProject func(t *Tree, name string) bool
}

// FolderOf returns the folder of which a file of this kind speaks.
func (m *Manifest) FolderOf(name string) string {
	dir, _ := path.Split(name)
	own, _ := path.Split(m.Name)
	return strings.TrimSuffix(dir, own)
}

// Always is the SuggestsProject of a file whose content does not matter.
func Always(*Tree, string) bool { return true }

// Holds returns the SuggestsProject of a file that must hold some text.
func Holds(text string) func(*Tree, string) bool {
	return func(t *Tree, name string) bool {
		return bytes.Contains(textenc.Decode(t.File(name).Content), []byte(text))
	}
}

// Extractor finds installed packages. A package says in Dir or in Files what it owns.
type Extractor struct {
	// Match are the files that announce it, and Also the others that it needs,
	// both as patterns of [MatchTail].
	Match, Also []string
	// With neither Extract nor ExtractAll, the files are known and reported as unread.
	//
	// Extract reads what one file announces. An error makes that file unread, and
	// the packages that come with the error still count.
	Extract func(r *Reader, name string) ([]*Package, error)
	// ExtractAll takes the place of Extract where the files depend on each other.
	// It gets them in the order of Match.
	ExtractAll func(r *Reader, names []string) []*Package
	// Indirect says that its packages are neither in the tree nor direct dependencies.
	Indirect bool
}

// Archive is a kind of archive that keeps its metadata in a place of its own.
type Archive struct {
	// Needs matches the files that Read needs.
	Needs []string
	// Read returns the package that the tree is, and then any that were merged
	// into it. It returns nil for an archive of another kind.
	Read func(r *Reader) []*Package
}

// NameKey returns the form of a name in which the ecosystem compares names.
func (e *Ecosystem) NameKey(name string) string {
	if e.Key == nil {
		return name
	}
	return e.Key(name)
}
