// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import "slices"

// joinCopies gives a local package the files of its installed copy, such as the
// one that Yarn puts into node_modules, so that it stays one package.
func (r *resolver) joinCopies() {
	r.copies = map[string]*node{}
	type key struct {
		lock *lockFile
		name string
	}
	sources := map[key]*project{}
	published := map[key]bool{}
	for _, l := range r.locks {
		for _, p := range l.Packages {
			name := l.Key(p.Name)
			if dir, ok := l.folderOf(p); ok {
				sources[key{l, name}] = r.projectAt[dir]
			} else if !p.Local {
				published[key{l, name + " " + p.Version}] = true
			}
		}
	}
	r.nodes = slices.DeleteFunc(r.nodes, func(e *node) bool {
		if e.linked || e.Dir == "" || len(sources) == 0 {
			return false
		}
		l := r.lockAround(e.Dir, e.Type)
		name := nameKey(e.Type, e.Name)
		source := sources[key{l, name}]
		if source == nil || published[key{l, name + " " + e.Version}] || !source.MayHaveVersion(e.Version) {
			return false
		}
		if source.node != r.root {
			source.Files = append(source.Files, e.Files...)
			for _, f := range r.Under(e.Dir) {
				source.Files = append(source.Files, f.Name)
			}
		}
		r.copies[e.Dir] = source.node
		delete(r.byFolder, e.Dir)
		delete(r.byPURL, e.PURL)
		return true
	})
	for _, e := range r.nodes {
		if e.Within != nil && r.copies[e.Within.Dir] != nil {
			e.Within = r.copies[e.Within.Dir].Package
		}
	}
}
