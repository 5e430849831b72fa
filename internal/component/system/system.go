// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package system reads what dpkg, apk and RPM record about packages: the
// database of a root file system, and the metadata in a package file.
//
// It copies values as it finds them. Package manifest checks them, resolves the
// license fields and matches requirements with packages.
package system

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// Package is an installed package, or a package file.
type Package struct {
	// Type, Namespace and Qualifiers are those of its purl.
	Type, Namespace string
	Qualifiers      map[string]string

	Name, Version     string
	Summary, HomePage string
	// Maintainer and OriginalMaintainer are "Name <email>". Vendor is an organization.
	Maintainer, OriginalMaintainer, Vendor string
	// Licenses are the license fields. All of them apply.
	Licenses []string
	// CopyrightFile is Debian's file that stands in place of a license field.
	CopyrightFile string
	// Files and LicenseFiles are names in the tree.
	Files, LicenseFiles []string
	// Requires has, for each requirement, the names that meet it, the preferred one first.
	Requires [][]string
	// Provides are the names, beside its own, by which others may require it.
	Provides []string

	// Source is the file that describes it, if one does.
	Source string
	// Root is the folder of its file system: "" or a name that ends in a slash.
	Root string
}

// Tree is the files of a scan.
type Tree interface {
	// Has reports whether a regular file has the name.
	Has(name string) bool
	// Content returns a file's bytes, and Text the same as UTF-8 with \n line ends.
	Content(name string) ([]byte, bool)
	Text(name string) ([]byte, bool)
	// Follow resolves the symbolic links in a path of the file system at root.
	// The result is a name in the tree with a final slash. It fails on a loop.
	Follow(root, path string) (string, bool)
}

// Database is a kind of package database.
type Database struct {
	// Marker matches the end of its file's name. One "*" may stand for any text in an element.
	Marker string
	// Also matches the other files that Read needs.
	Also []string
	// Read returns an error for a malformed database, with the packages that it could read.
	Read func(r *Reader, name string) ([]*Package, error)
	// Large marks a kind that may be too large to read. That does not stop a scan.
	Large bool
}

// Databases are in the order in which they are to be read.
var Databases = []Database{
	{Marker: dpkgStatus, Read: readDpkgStatus, Also: []string{"dpkg/info/*.list", "dpkg/diversions", "share/doc/*/copyright", "os-release"}},
	{Marker: dpkgStatusFolder + "*", Read: readDpkgStatusPart, Also: []string{"dpkg/info/*.md5sums"}},
	{Marker: apkDatabase, Read: readAPKDatabase},
	{Marker: "rpmdb.sqlite", Read: readRPMDatabase, Large: true, Also: []string{"rpmdb.sqlite-wal"}},
	{Marker: "rpm/Packages.db", Read: readRPMDatabase, Large: true},
	{Marker: ".rpmdb/Packages.db", Read: readRPMDatabase, Large: true},
	{Marker: "var/lib/rpm/Packages", Read: readRPMDatabase, Large: true},
	{Marker: "sysimage/rpm/Packages", Read: readRPMDatabase, Large: true},
	{Marker: "share/rpm/Packages", Read: readRPMDatabase, Large: true},
}

// Reader reads the packages of one tree.
type Reader struct {
	Tree
	roots map[string]*root
}

// NewReader returns a reader of a tree.
func NewReader(tree Tree) *Reader { return &Reader{Tree: tree, roots: map[string]*root{}} }

// root is a root file system, which may lie anywhere in the tree.
type root struct {
	Tree
	dir string
	// id is the distribution, and release the same with its version.
	id, release string
	// folders holds the name in the tree of each installed folder.
	folders map[string]string
	// seen holds the packages and lists of files that were read, so that none counts twice.
	seen map[string]bool
}

// root returns the file system at dir, with what its os-release says.
func (r *Reader) root(dir string) *root {
	if s := r.roots[dir]; s != nil {
		return s
	}
	s := &root{Tree: r.Tree, dir: dir, folders: map[string]string{}, seen: map[string]bool{}}
	r.roots[dir] = s
	if text, ok := r.Text(cmp.Or(s.resolve("etc/os-release"), s.resolve("usr/lib/os-release"))); ok {
		values := map[string]string{}
		for line := range strings.Lines(string(text)) {
			key, value, _ := strings.Cut(line, "=")
			values[strings.TrimSpace(key)] = strings.Trim(value, "\"' \t\n")
		}
		s.id = strings.ToLower(values["ID"])
		s.release = s.id
		if version := cmp.Or(values["VERSION_ID"], values["VERSION_CODENAME"]); s.id != "" && version != "" {
			s.release += "-" + version
		}
	}
	return s
}

// isNew reports whether the key comes for the first time.
func (s *root) isNew(key ...string) bool {
	joined := strings.Join(key, "\x00")
	seen := s.seen[joined]
	s.seen[joined] = true
	return !seen
}

// resolve returns the regular file at which a path ends, or "".
func (s *root) resolve(path string) string {
	name, _ := s.Follow(s.dir, path)
	if name = strings.TrimSuffix(name, "/"); s.Has(name) {
		return name
	}
	return ""
}

// maxPathBytes is the length of a path that Linux allows.
const maxPathBytes = 4096

// locate returns the regular file that was installed as base in dir, or "". It
// follows links among the folders, as where /bin is /usr/bin. A path that is
// itself a link gives "": its package does not own the target.
func (s *root) locate(dir, base string) string {
	if len(dir) > maxPathBytes {
		return ""
	}
	folder, known := s.folders[dir]
	if !known {
		var ok bool
		if folder, ok = s.Follow(s.dir, dir); !ok {
			folder = "/" // a loop, and no name in a tree starts so
		}
		s.folders[dir] = folder
	}
	if name := folder + base; s.Has(name) {
		return name
	}
	return ""
}

// locateAll returns the regular files among some installed paths.
func (s *root) locateAll(paths []string) []string {
	var names []string
	for _, p := range paths {
		if name := s.locate(path.Split(p)); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// IsPackageName tells a requirement that can be the name of a package from one
// for a file, a library or a command, such as /bin/sh or so:libc.so.6.
func IsPackageName(requirement string) bool {
	return !strings.ContainsAny(requirement, "/:() ") && !slices.Contains(strings.Split(requirement, ".")[1:], "so")
}
