// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package system is what the readers of dpkg, apk and RPM share: a root file
// system with its distribution, and the packages that are installed in one.
package system

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/osrelease"
)

// Root is a root file system, which may lie anywhere in the tree.
type Root struct {
	*component.Reader
	// Dir is its folder: "" or a name that ends in a slash.
	Dir string
	// ID is the distribution, and Release the same with its version.
	ID, Release string
	// folders holds the name in the tree of each installed folder.
	folders map[string]string
	// seen holds the packages and lists of files that were read, so that none counts twice.
	seen map[string]bool
}

// ReleaseFile matches the file that names a distribution.
const ReleaseFile = "os-release"

// NewRoot returns the file system at dir, with what its os-release says.
func NewRoot(r *component.Reader, dir string) *Root {
	s := &Root{Reader: r, Dir: dir, folders: map[string]string{}, seen: map[string]bool{}}
	if text, ok := r.Text(cmp.Or(s.FileAt("etc/os-release"), s.FileAt("usr/lib/os-release"))); ok {
		release := osrelease.Read(text)
		s.ID = release.ID
		s.Release = s.ID
		if s.ID != "" && release.Version != "" {
			s.Release += "-" + release.Version
		}
	}
	return s
}

// IsNew reports whether the key comes for the first time.
func (s *Root) IsNew(key ...string) bool {
	joined := strings.Join(key, "\x00")
	seen := s.seen[joined]
	s.seen[joined] = true
	return !seen
}

// FileAt returns the regular file at which a path ends, or "".
func (s *Root) FileAt(path string) string {
	name, _ := s.Follow(s.Dir, path)
	name = strings.TrimSuffix(name, "/")
	if s.File(name) != nil {
		return name
	}
	return ""
}

// MaxPathBytes is the length of a path that Linux allows.
const MaxPathBytes = 4096

// Locate returns the regular file that was installed as base in dir, or "". It
// follows links among the folders, as where /bin is /usr/bin. A path that is
// itself a link gives "": its package does not own the target.
func (s *Root) Locate(dir, base string) string {
	if len(dir) > MaxPathBytes {
		return ""
	}
	folder, known := s.folders[dir]
	if !known {
		var ok bool
		folder, ok = s.Follow(s.Dir, dir)
		if !ok {
			folder = "/" // a loop, and no name in a tree starts so
		}
		s.folders[dir] = folder
	}
	if name := folder + base; s.File(name) != nil {
		return name
	}
	return ""
}

// LocateAll returns the regular files among some installed paths.
func (s *Root) LocateAll(paths []string) []string {
	var names []string
	for _, p := range paths {
		if name := s.Locate(path.Split(p)); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// isPackageName tells a requirement that can be the name of a package from one
// for a file, a library or a command, such as /bin/sh or so:libc.so.6.
func isPackageName(requirement string) bool {
	return !strings.ContainsAny(requirement, "/:() ") && !slices.Contains(strings.Split(requirement, ".")[1:], "so")
}

// Before returns s up to the first of some characters.
func Before(s, chars string) string {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return s[:i]
	}
	return s
}
