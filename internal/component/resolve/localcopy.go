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
	r.nodes = slices.DeleteFunc(r.nodes, func(n *node) bool {
		if n.linked || n.Dir == "" || len(sources) == 0 {
			return false
		}
		l := r.lockAround(n.Dir, n.Type)
		name := nameKey(n.Type, n.Name)
		source := sources[key{l, name}]
		if source == nil || published[key{l, name + " " + n.Version}] || !source.MayHaveVersion(n.Version) {
			return false
		}
		if source.node != r.root {
			source.Files = append(source.Files, n.Files...)
			for _, f := range r.Under(n.Dir) {
				source.Files = append(source.Files, f.Name)
			}
		}
		r.copies[n.Dir] = source.node
		delete(r.byFolder, n.Dir)
		delete(r.byPURL, n.sharedAs())
		return true
	})
	for _, n := range r.nodes {
		if n.Within != nil && r.copies[n.Within.Dir] != nil {
			n.Within = r.copies[n.Within.Dir].Package
		}
	}
}
