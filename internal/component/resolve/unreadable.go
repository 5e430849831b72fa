// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"bytes"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// missUnreadable reports the lists of a project's dependencies that have no reader.
func (r *resolver) missUnreadable() {
	type list struct{ dir, purlType string }
	reported := map[list]bool{}
	// A manifest adds nothing to the lock file beside it, so those come first.
	for _, locks := range []bool{true, false} {
		for _, sign := range projectSigns() {
			if !sign.unreadable || sign.Locks != locks {
				continue
			}
			for _, name := range r.Kept() {
				if !component.MatchTail(sign.Name, name) {
					continue
				}
				dir, _ := path.Split(name)
				if (locks || !reported[list{dir, sign.purlType}]) && r.hidesDependencies(name, sign) {
					reported[list{dir, sign.purlType}] = true
					r.missList(name)
				}
			}
		}
	}
}

// missList reports a list without a reader. The user can do little about that, so
// one that serves only samples, tests or tools does not fail the gate.
func (r *resolver) missList(name string) {
	if pathrole.Within(strings.TrimPrefix(name, r.root.Dir)).Is(sideFolders) {
		r.Warnf(name, "its packages are not listed: %s", component.NoReader)
		return
	}
	r.LeaveUnread(name, component.NoReader)
}

// hidesDependencies reports whether a file lists dependencies of the user's own
// project, and no other file has told them.
func (r *resolver) hidesDependencies(name string, sign projectSign) bool {
	dir, _ := path.Split(name)
	if r.owners[name] != nil || r.lockAround(dir, sign.purlType).tellsOf(r.projectAt[dir]) {
		return false
	}
	if f := r.File(name); sign.Locks && f.Size <= r.ParseBytes && !bytes.ContainsAny(f.Content, "0123456789") {
		return false // it has no version, as rebar's "[]." for no dependencies
	}
	if p := r.projectAt[dir]; p == nil || !p.own {
		return r.standsAlone(name, sign)
	}
	return sign.Locks || sign.SuggestsProject(r.Tree, name)
}

// tellsOf reports whether a lock file has the dependencies of a project. Both may be nil.
func (l *lockFile) tellsOf(p *project) bool { return l != nil && l.covers[p] }
