// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/spdx"
)

// tieProjects adds the edges of the projects and of their lock files, and a
// package without files for each dependency that is not in the tree.
func (r *reader) tieProjects() {
	r.buildIndex()
	for _, l := range r.locks {
		r.listLocked(l)
	}
	for _, l := range r.locks {
		r.tieLocked(l)
	}
	for _, p := range r.projects {
		r.tieProject(p)
	}
	for _, l := range r.locks {
		r.tieRest(l)
	}
}

// tieProject adds a project's own edges. Its manifests say which are for
// development, since several lock formats do not.
func (r *reader) tieProject(p *project) {
	pins := pinnedVersions(p.needs)
	named := map[*lock.Package]bool{}
	for _, need := range p.needs {
		if need.constraint {
			continue
		}
		installed := cmp.Or(r.byFolder[need.folder], r.copies[need.folder])
		if !r.tieToLocked(p, need, installed, named) {
			fill(&need.Version, pins[need.identity("")])
			target := installed
			if target == nil {
				target = r.unlocked(p, need)
			}
			p.addEdge(edge{target, need.dev, need.indirect})
			r.ask(target, need.extras)
		}
	}
	for _, l := range p.locks {
		for _, own := range l.ofProject[p.entry] {
			for _, need := range own.Needs {
				if !named[need.Package] {
					r.tieNeed(l, p.entry, own, need)
				}
			}
		}
		if !l.Flat && strings.HasPrefix(p.dir, l.owner.dir) {
			fill(&p.Completeness, spdx.Complete)
		}
	}
}

// tieToLocked links a project to what its lock file has for a requirement, and
// adds that to named. It reports whether the lock file has settled it. installed is what lies
// where the requirement is installed, which may be out of date.
func (r *reader) tieToLocked(p *project, need requirement, installed *entry, named map[*lock.Package]bool) bool {
	l := p.lockOf(need.ecosystem)
	if l == nil || need.Name == "" {
		return false
	}
	own, name := first(l.ofProject[p.entry]), cmp.Or(need.key, need.Name)
	all := l.Stated(own, name, need.versions)
	// The lock file leaves out what a mere dependency has for its tests and unused features.
	mere, dispensable := !p.product && own != nil, need.dev || need.conditional || need.optional
	if mere && dispensable && all == nil {
		return true
	}
	if folder, below := strings.CutPrefix(p.dir, l.owner.dir); below && all == nil {
		all = l.Find(path.Clean(folder), name, need.versions)
	}
	for _, locked := range all {
		target := first(l.entries[locked])
		if target == nil {
			continue
		}
		if installed != nil && installed.Name == target.Name && installed.Version == target.Version {
			target = installed
		}
		named[locked], l.direct = true, append(l.direct, locked)
		dev := need.dev || need.peer && locked.Dev
		p.link(target, dev)
		p.link(installed, dev)
		r.ask(target, need.extras)
		// Python's lock files have names in normal form, and a config has the manifest's.
		if target.isAbsent && target.identity("") == need.identity("") {
			target.Name = cleanValue(need.Name)
			target.PURL = target.purl()
		}
	}
	return all != nil
}

// unlocked returns the package for a requirement that no lock file has, or nil.
// It becomes a package without files if it is not in the tree.
func (r *reader) unlocked(p *project, need requirement) *entry {
	if local := r.projectAt[need.path]; local != nil && need.pathInTree {
		return local.entry
	}
	if member := r.member(p, need); member != nil {
		return member
	}
	if !need.local {
		if e := r.inTree(need.entry); e != nil {
			return e
		}
	}
	// Python's tools lock only for the platforms that the project supports.
	forOtherPlatform := need.conditional && need.ecosystem == packageurl.TypePyPi && p.lockOf(need.ecosystem) != nil
	// Nothing installs what a mere dependency needs for its own development.
	if need.optional || forOtherPlatform || need.dev && !p.product {
		return nil
	}
	return r.absent(need.entry)
}

// pinnedVersions returns the exact versions among requirements. A name that has
// several has none.
func pinnedVersions(needs []requirement) map[identity]string {
	pins := map[identity]string{}
	for _, need := range needs {
		// In other ecosystems, two requirements of one name mean two packages.
		if need.Version == "" || need.ecosystem != packageurl.TypePyPi {
			continue
		}
		if version, seen := pins[need.identity("")]; seen && version != need.Version {
			pins[need.identity("")] = ""
		} else {
			pins[need.identity("")] = need.Version
		}
	}
	return pins
}
