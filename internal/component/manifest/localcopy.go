// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// joinCopies gives a local package the files of its installed copy, such as the
// one that Yarn puts into node_modules, so that it stays one package.
func (r *reader) joinCopies() {
	r.copies = map[string]*entry{}
	type key struct {
		lock *lockFile
		name string
	}
	sources, published := map[key]*project{}, map[key]bool{}
	for _, l := range r.locks {
		for _, p := range l.Packages {
			name := lock.Key(l.Ecosystem, p.Name)
			if dir, ok := l.folderOf(p); ok {
				sources[key{l, name}] = r.projectAt[dir]
			} else if !p.Local {
				published[key{l, name + " " + p.Version}] = true
			}
		}
	}
	r.entries = slices.DeleteFunc(r.entries, func(e *entry) bool {
		if e.tied || e.Dir == "" || len(sources) == 0 {
			return false
		}
		l, name := r.lockAround(e.Dir, e.ecosystem), lock.Key(e.ecosystem, e.Name)
		source := sources[key{l, name}]
		if source == nil || published[key{l, name + " " + e.Version}] || !source.mayHaveVersion(e.Version) {
			return false
		}
		if source.entry != r.rootEntry {
			source.Files = append(source.Files, e.Files...)
			for _, f := range r.under(e.Dir) {
				source.Files = append(source.Files, f.Name)
			}
		}
		r.copies[e.Dir] = source.entry
		delete(r.byFolder, e.Dir)
		delete(r.byPURL, e.PURL)
		return true
	})
	for _, e := range r.entries {
		if e.within != nil {
			e.within = cmp.Or(r.copies[e.within.Dir], e.within)
		}
	}
}
