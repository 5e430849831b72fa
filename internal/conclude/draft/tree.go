// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package draft

import (
	"iter"
	"path"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Tree is the scanned tree, or an archive that was opened inside it. Each has
// its own names, root package and verification code.
type Tree struct {
	Scanned *scan.Tree
	// Prefix comes before the names of its files in the document: "" or the
	// archive's name and a slash.
	Prefix string
	// Entries are its files, in the order of their names.
	Entries []File
	Root    *Package
	// VerificationCode covers all its files.
	VerificationCode string
	// LicenseFiles has the files that are licenses by their name, by folder.
	LicenseFiles map[string][]*File
	// Unread are its own entries of [spdx.Document.Unread].
	Unread []spdx.Unread
}

// search returns the place of the first file whose name is not less than name.
func (t *Tree) search(name string) int {
	return sort.Search(len(t.Entries), func(i int) bool { return t.Entries[i].Name >= name })
}

// Find returns the file with a name, or nil.
func (t *Tree) Find(name string) *File {
	if i := t.search(name); i < len(t.Entries) && t.Entries[i].Name == name {
		return &t.Entries[i]
	}
	return nil
}

// Under returns the files at any depth in a folder, which is "" or ends in "/".
func (t *Tree) Under(folder string) []File {
	rest := t.Entries[t.search(folder):]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, folder) })]
}

// In yields the files that lie directly in a folder.
func (t *Tree) In(folder string) iter.Seq[*File] {
	return func(yield func(*File) bool) {
		for rest := t.Under(folder); len(rest) > 0; {
			if sub, _, deeper := strings.Cut(rest[0].Name[len(folder):], "/"); deeper {
				rest = rest[len(t.Under(folder+sub+"/")):]
				continue
			}
			if !yield(&rest[0]) {
				return
			}
			rest = rest[1:]
		}
	}
}

// OmittedUnder returns what was left out at any depth in a folder.
func (t *Tree) OmittedUnder(folder string) []scan.Omission {
	all := t.Scanned.Omitted
	rest := all[sort.Search(len(all), func(i int) bool { return all[i].Name >= folder }):]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, folder) })]
}

// DocumentName returns a name in the tree as the document writes it.
func (t *Tree) DocumentName(name string) string {
	encoded, _ := filename.Encode(t.Prefix + name)
	return encoded
}

// FolderOf returns the folder of a name: "" or a path that ends in "/".
func FolderOf(name string) string {
	folder, _ := path.Split(name)
	return folder
}

// ParentOf returns the folder around a folder.
func ParentOf(folder string) string { return FolderOf(strings.TrimSuffix(folder, "/")) }

// LinkTarget returns the file that a symbolic link in the tree leads to, or nil.
func (t *Tree) LinkTarget(name string) *File {
	at := t.OmittedUnder(name)
	if len(at) == 0 || at[0].Name != name || at[0].Reason != scan.Symlink || path.IsAbs(at[0].Detail) {
		return nil
	}
	return t.Find(path.Join(FolderOf(name), at[0].Detail))
}

// Folders yields the base names, each with its final "/", of the folders that lie directly in a folder.
func (t *Tree) Folders(folder string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := t.Under(folder); len(rest) > 0; {
			sub, _, deeper := strings.Cut(rest[0].Name[len(folder):], "/")
			if !deeper {
				rest = rest[1:]
				continue
			}
			if !yield(sub + "/") {
				return
			}
			rest = rest[len(t.Under(folder+sub+"/")):]
		}
	}
}
