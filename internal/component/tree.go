// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// These bound the depth of symbolic links and the length of a path, as Linux does.
const (
	maxLinks     = 40
	maxPathBytes = 4096
)

// Settings hold for all the trees of one input.
type Settings struct {
	// ParseBytes is the limit that the scan applied to kept files.
	ParseBytes int64
	// Identify returns the licenses in a text if all are listed, or nil. whole
	// says that the text holds their own wording, and not just a notice.
	Identify func(text string) (license *spdx.Expression, whole bool)
	// Caches is nil unless they may be read.
	Caches *Caches
}

// KnownPackages looks up packages, which the caller must not change.
type KnownPackages interface {
	// At returns the package that lies in a folder, or nil.
	At(dir string) *Package
	// Owner returns the installed package that lists a file, or nil.
	Owner(name string) *Package
}

type noPackages struct{}

func (noPackages) At(string) *Package    { return nil }
func (noPackages) Owner(string) *Package { return nil }

// Tree looks up the files of a scan. It is safe for concurrent use.
type Tree struct {
	*scan.Tree
	Settings
	// Outer holds this archive, under the name Path. It is nil for the input.
	Outer *Tree
	Path  string
	// CopyOf is set for a dependency's copy in a cache, which only the manifests of
	// that ecosystem describe. Outer is then the tree that asks for it.
	CopyOf *Ecosystem
	// Root is the tree's own package. It is known before installed packages and
	// inner archives are read, and is not to be changed by their readers.
	Root *Package
	// Known are the packages that the ecosystems before this one in the table have found.
	Known KnownPackages

	links map[string]string
	// followed holds where each link ends within a root.
	followed  map[[2]string]linkEnd
	following sync.Mutex
	computed  sync.Map
}

// NewTree returns the lookups for a scanned tree.
func NewTree(scanned *scan.Tree, settings Settings) *Tree {
	t := &Tree{Tree: scanned, Settings: settings, links: map[string]string{}, followed: map[[2]string]linkEnd{}}
	t.Root = &Package{}
	t.Known = noPackages{}
	value.Fill(&t.ParseBytes, limit.ParseBytes)
	for _, o := range scanned.Omitted {
		if o.Reason == scan.Symlink {
			t.links[strings.TrimSuffix(o.Name, "/")] = o.Detail
		}
	}
	return t
}

// Inner returns the lookups for an archive that was opened in the tree.
func (t *Tree) Inner(archive *scan.File) *Tree {
	inner := NewTree(archive.Nested, t.Settings)
	inner.Outer = t
	inner.Path = archive.Name
	return inner
}

// Once returns what compute does, which runs once for each tree and key. It is
// for work that many calls of an extractor share. The key is of a private type.
func Once[T any](t *Tree, key any, compute func() T) T {
	once, known := t.computed.Load(key)
	if !known {
		once, _ = t.computed.LoadOrStore(key, sync.OnceValue(compute))
	}
	return once.(func() T)()
}

// Kept returns the names of the files whose content may have been asked for.
func (t *Tree) Kept() []string {
	type key struct{}
	return Once(t, key{}, func() (names []string) {
		for _, f := range t.Files {
			if f.Content != nil || f.Size == 0 || f.Size > t.ParseBytes {
				names = append(names, f.Name)
			}
		}
		return names
	})
}

// Existing returns, sorted and without repeats, the names that are files.
func (t *Tree) Existing(names []string) []string {
	var found []string
	for _, name := range names {
		if f := t.File(name); f != nil {
			found = append(found, f.Name)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// IsExcluded reports whether the user left a file or folder out of the scan.
func (t *Tree) IsExcluded(name string) bool {
	type key struct{}
	excluded := Once(t, key{}, func() map[string]bool {
		names := map[string]bool{}
		for _, o := range t.Omitted {
			if o.Reason == scan.Excluded || o.Reason == scan.GitIgnored {
				names[strings.TrimSuffix(o.Name, "/")] = true
			}
		}
		return names
	})
	for ; name != ""; name, _ = SplitDir(name) {
		if excluded[strings.TrimSuffix(name, "/")] {
			return true
		}
	}
	return false
}

// IsTestData reports whether a file lies among tests, or is in an archive that does.
func (t *Tree) IsTestData(name string) bool {
	if pathrole.Within(name).Is(pathrole.Test | pathrole.Fixture) {
		return true
	}
	return t.Outer != nil && t.Outer.IsTestData(t.Path)
}

// HasLinks reports whether the tree holds a symbolic link.
func (t *Tree) HasLinks() bool { return len(t.links) > 0 }

// Search returns where a file is or would be among the tree's, and whether it is there.
func (t *Tree) Search(name string) (int, bool) {
	return slices.BinarySearchFunc(t.Files, name, func(f *scan.File, name string) int {
		return strings.Compare(f.Name, name)
	})
}

// File returns the named regular file, or nil.
func (t *Tree) File(name string) *scan.File {
	if i, ok := t.Search(name); ok {
		return t.Files[i]
	}
	return nil
}

// Nearest returns the file with a relative name in dir, or else in the closest
// folder around it. It returns "" if there is none.
func (t *Tree) Nearest(dir, name string) string {
	for t.File(dir+name) == nil {
		if dir == "" {
			return ""
		}
		dir, _ = SplitDir(dir)
	}
	return dir + name
}

// Under returns the files whose names start with prefix.
func (t *Tree) Under(prefix string) []*scan.File {
	start, _ := t.Search(prefix)
	rest := t.Files[start:]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, prefix) })]
}

// Resolve follows the symbolic links in name, which is relative to the root of
// a file system at root, and returns a name in the tree. No link leads out of
// that root. The result is "" if the links form a loop.
func (t *Tree) Resolve(root, name string) string {
	resolved, _ := t.Follow(root, name)
	return strings.TrimSuffix(resolved, "/")
}

// Follow is like Resolve, but its result has a final slash, and it reports a loop.
func (t *Tree) Follow(root, name string) (string, bool) {
	t.following.Lock()
	defer t.following.Unlock()
	end := t.follow(root, root, name)
	return end.folder, end.found
}

// linkEnd is where a path leads, and how deep the links on its way are nested.
type linkEnd struct {
	folder string // with a final slash
	depth  int
	found  bool
}

// follow walks name from the folder at. Each link is followed once, however many
// paths lead through it, and where it ends does not depend on which came first.
func (t *Tree) follow(root, at, name string) linkEnd {
	if strings.HasPrefix(name, "/") {
		at = root
	}
	depth := 0
	for element := range strings.SplitSeq(name, "/") {
		if element == ".." && at != root {
			at, _ = SplitDir(at)
		}
		if element == "" || element == "." || element == ".." {
			continue
		}
		inner := at + element + "/"
		link := [2]string{root, inner[:len(inner)-1]}
		target, isLink := t.links[link[1]]
		if !isLink {
			at = inner
			if len(at) > maxPathBytes {
				return linkEnd{}
			}
			continue
		}
		end, known := t.followed[link]
		if !known {
			t.followed[link] = linkEnd{} // a loop finds this
			end = t.follow(root, at, target)
			t.followed[link] = end
		}
		if !end.found || end.depth == maxLinks {
			return linkEnd{}
		}
		at = end.folder
		depth = max(depth, end.depth+1)
	}
	return linkEnd{folder: at, depth: depth, found: true}
}

// list returns the files that lie directly in dir, and its folders that hold any.
func (t *Tree) list(dir string) (all []*scan.File, folders []string) {
	for rest := t.Under(dir); len(rest) > 0; {
		if sub, _, deeper := strings.Cut(rest[0].Name[len(dir):], "/"); deeper {
			folders = append(folders, dir+sub+"/")
			rest = rest[len(t.Under(dir+sub+"/")):]
		} else {
			all = append(all, rest[0])
			rest = rest[1:]
		}
	}
	return all, folders
}

// FilesIn returns the files that lie directly in dir.
func (t *Tree) FilesIn(dir string) []*scan.File {
	all, _ := t.list(dir)
	return all
}

// FoldersIn returns the folders in dir that hold any file.
func (t *Tree) FoldersIn(dir string) []string {
	_, folders := t.list(dir)
	return folders
}

// LicenseFilesIn returns the license files that lie directly in dir.
func (t *Tree) LicenseFilesIn(dir string) (names []string) {
	for _, f := range t.FilesIn(dir) {
		if pathrole.IsLicenseFile(f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

// HasLicenseFile reports whether a license file lies directly in dir.
func (t *Tree) HasLicenseFile(dir string) bool { return len(t.LicenseFilesIn(dir)) > 0 }
