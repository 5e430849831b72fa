// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxLinks bounds a chain of symbolic links, as the kernel does.
const maxLinks = 40

// omissions are a tree's, by name. A folder's name ends in "/".
type omissions map[string]scan.Omission

// checkAbsent decides about listed names that are no regular file of the tree.
// Other tools list folders and links; but a file that has become one is changed.
func (r *run) checkAbsent(entries []compare.Entry) {
	if len(entries) == 0 {
		return
	}
	omitted := omissions{}
	for _, o := range r.tree.Omitted {
		omitted[o.Name] = o
	}
	for _, entry := range entries {
		name := r.treeTop + entry.Name
		o := omitted.covering(name)
		hasContent := entry.Checksums != spdx.Checksums{} && !compare.IsEmpty(entry.Checksums)
		isForeign := !r.isOurs() // we list regular files only
		switch {
		case o.Reason == scan.Output || o.Reason == scan.Excluded && !r.isExcludedByDocument(entry.Name):
			r.unchecked(r.shown(entry.Name), "it was left out of this check")
		case entry.Checksums == spdx.Checksums{} && isForeign:
			r.unchecked(r.shown(entry.Name), "it has no checksum, and is no regular file here")
		case !hasContent && isForeign && (r.isFolder(name) || o.Reason == scan.Symlink || o.Reason == scan.Special):
			r.unchecked(r.shown(entry.Name), "it is no regular file")
		case o.Reason == scan.Symlink && isForeign && r.matchesThroughLinks(entry, omitted.follow(name)):
			r.Files++
		case o.Name == name && o.Reason == scan.Symlink:
			r.absent[entry.File] = true
			r.problem("changed", entry.Name, "it is a symbolic link to "+o.Detail)
		case o.Reason == scan.Special:
			r.absent[entry.File] = true
			r.problem("changed", entry.Name, "it is a pipe, socket or device")
		case o.Reason == scan.GitIgnored:
			r.absent[entry.File] = true
			r.problem("missing", entry.Name, "a .gitignore file now leaves it out")
		default:
			r.absent[entry.File] = true
			r.problem("missing", entry.Name, "")
		}
	}
}

func (r *run) isOurs() bool {
	return slices.ContainsFunc(r.doc.Creators, func(a spdx.Agent) bool {
		return a.Kind == spdx.Tool && strings.HasPrefix(a.Name, "spdxgen")
	})
}

func (r *run) isExcludedByDocument(name string) bool {
	_, covered := r.patterns.Covers(r.treeTop + name)
	return covered
}

// find returns the place of a name among the tree's files.
func (r *run) find(name string) (int, bool) {
	return slices.BinarySearchFunc(r.tree.Files, name, func(f *scan.File, name string) int { return strings.Compare(f.Name, name) })
}

func (r *run) isFolder(name string) bool {
	i, _ := r.find(name + "/")
	return i < len(r.tree.Files) && strings.HasPrefix(r.tree.Files[i].Name, name+"/")
}

func (r *run) matchesThroughLinks(entry compare.Entry, target string) bool {
	i, found := r.find(target)
	if !found {
		return false
	}
	sums := r.tree.Files[i].Checksums
	a := compare.Strongest(entry.Checksums, sums)
	return a != 0 && entry.Checksums.Raw(a) == sums.Raw(a)
}

// covering returns the omission of name, or of a folder or link on the way to it.
func (m omissions) covering(name string) scan.Omission {
	for end := range len(name) + 1 {
		if end < len(name) && name[end] != '/' {
			continue
		}
		for _, candidate := range []string{name[:end], name[:end] + "/"} {
			if o, ok := m[candidate]; ok {
				return o
			}
		}
	}
	return scan.Omission{}
}

// follow resolves the links in name among the tree's names, with its root as "/".
func (m omissions) follow(name string) string {
	for range maxLinks {
		link := m.covering(name)
		if link.Reason != scan.Symlink {
			break
		}
		target := link.Detail
		if !path.IsAbs(target) {
			target = path.Join(path.Dir(link.Name), target)
		}
		name = compare.Clean(target + name[len(link.Name):])
	}
	return name
}

// noteOmitted says what the scan left out.
func (r *run) noteOmitted() {
	irregular := 0
	ofDocument := map[string]bool{}
	for _, pattern := range r.scope.Patterns {
		ofDocument[pattern] = true
	}
	for _, o := range r.tree.Omitted {
		name := compare.Shown(o.Name)
		switch o.Reason {
		case scan.Symlink, scan.Special:
			irregular++
		case scan.Excluded:
			if ofDocument[o.Detail] {
				r.ignored(name, "the document excludes "+o.Detail)
			} else {
				r.ignored(name, "--exclude "+o.Detail)
			}
		case scan.GitIgnored:
			r.ignored(name, "a .gitignore file names it")
		case scan.VersionControl:
			r.ignored(name, "version control data")
		case scan.System:
			r.ignored(name, "the running system's")
		case scan.Output:
			r.ignored(name, "the document itself, or this report")
		case scan.Unreadable:
			r.Problems = append(r.Problems, Item{"missing", name, o.Detail})
		}
	}
	if irregular > 0 {
		r.ignored(display.Count(irregular, "entry"), "symbolic links, pipes and devices are no files in SPDX")
	}
}
