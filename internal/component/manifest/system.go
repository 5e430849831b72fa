// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"
)

// system is a root file system, which may lie anywhere in the tree.
type system struct {
	*files
	root string
	// id is the distribution, and release the same with its version.
	id, release string
	folders     map[string]string
	// diverted holds the files that dpkg installed under other names.
	diverted map[string]diversion
	// taken holds the file lists that a package has used.
	taken map[string]bool
}

// system returns the file system at root, with what its os-release says.
func (r *reader) system(root string) *system {
	if s := r.systems[root]; s != nil {
		return s
	}
	s := &system{files: r.files, root: root, folders: map[string]string{}, taken: map[string]bool{}}
	if r.systems == nil {
		r.systems = map[string]*system{}
	}
	r.systems[root] = s
	for _, name := range []string{"etc/os-release", "usr/lib/os-release"} {
		if text, ok := r.text(r.resolve(root, name)); ok {
			p := properties(text)
			s.id, s.release = strings.ToLower(p["ID"]), strings.ToLower(p["ID"])
			if version := cmp.Or(p["VERSION_ID"], p["VERSION_CODENAME"]); s.id != "" && version != "" {
				s.release += "-" + version
			}
			break
		}
	}
	return s
}

// locate returns the name in the tree of an installed path. It follows links
// among the folders, as where /bin is /usr/bin. A path that is itself a link
// stays one: its package does not own the target.
func (s *system) locate(path string) string {
	dir, base := split(path)
	folder, known := s.folders[dir]
	if !known {
		var ok bool
		if folder, ok = s.follow(s.root, s.root, dir, 0); !ok {
			folder = "/" // a loop, and no name in a tree starts so
		}
		s.folders[dir] = folder
	}
	return folder + base
}

// systemLayouts are the databases of system package managers.
var systemLayouts = []layout{
	{dpkgStatus, readDpkgStatus, []string{"dpkg/info/*.list", "dpkg/diversions", "share/doc/*/copyright", "os-release"}},
	{dpkgStatusFolder + "*", readDpkgStatusPart, nil},
	{apkDatabase, readAPK, nil},
}
