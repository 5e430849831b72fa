// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// linkProjects adds the edges of the projects and of their lock files, and a
// package without files for each dependency that is not in the tree.
func (r *resolver) linkProjects() {
	r.buildIndex()
	for _, l := range r.locks {
		r.listLocked(l)
	}
	for _, l := range r.locks {
		r.linkLocked(l)
	}
	r.linkFromCaches()
	for _, p := range r.projects {
		r.linkProject(p)
	}
	for _, l := range r.locks {
		r.linkRest(l)
	}
}

// linkProject adds a project's own edges. Its manifests say which are for
// development, since several lock formats do not.
func (r *resolver) linkProject(p *project) {
	pins := pinnedVersions(p.needs)
	named := map[*lock.Package]bool{}
	for _, need := range p.needs {
		if need.Constraint {
			continue
		}
		installed := cmp.Or(r.byFolder[need.Folder], r.copies[need.Folder])
		if !r.linkToLocked(p, need, installed, named) {
			value.Fill(&need.Version, pins[requiredIdentity(need)])
			target := installed
			if target == nil {
				target = r.unlocked(p, need)
			}
			r.checkLocked(p, need, target)
			p.addEdge(edge{target, need.Dev, need.Indirect})
			r.ask(target, need.Extras)
		}
	}
	for _, l := range p.locks {
		for _, own := range l.ofProject[p.node] {
			for _, need := range own.Needs {
				if !named[need.Package] {
					r.linkNeed(l, p.node, own, need)
				}
			}
		}
		if !l.Flat && strings.HasPrefix(p.dir, l.owner.dir) {
			value.Fill(&p.Completeness, spdx.Complete)
		}
	}
}

// checkLocked reports a lock file that lacks a dependency of its own project, as
// one does that is cut short. target is what stands for that dependency.
func (r *resolver) checkLocked(p *project, need component.Requirement, target *node) {
	l := p.lockOf(need.Type)
	if l == nil || l.owner != p || l.ofProject[p.node] != nil {
		return // the project's own entry shows what is missing
	}
	if target == nil || target.FirstParty || l.Named(need.Name) != nil {
		return
	}
	mayBeLeftOut := need.Peer || need.Optional || need.Conditional || need.Local || (need.Dev && l.MayLackDev)
	isFromManifest := slices.ContainsFunc(p.manifests, func(m *component.Package) bool { return m.Source == need.Source })
	if isFromManifest && !mayBeLeftOut {
		r.noteLack(l, need.Name, "")
	}
}

// linkToLocked links a project to what its lock file has for a requirement, and
// adds that to named. It reports whether the lock file has settled it. installed is what lies
// where the requirement is installed, which may be out of date.
func (r *resolver) linkToLocked(p *project, need component.Requirement, installed *node, named map[*lock.Package]bool) bool {
	l := p.lockOf(need.Type)
	if l == nil || need.Name == "" {
		return false
	}
	own := value.First(l.ofProject[p.node])
	name := cmp.Or(need.Key, need.Name)
	all := l.Stated(own, name, need.Range)
	// The lock file leaves out what a mere dependency has for its tests and unused features.
	mere := !p.product && own != nil
	dispensable := need.Dev || need.Conditional || need.Optional
	if mere && dispensable && all == nil {
		return true
	}
	if folder, below := strings.CutPrefix(p.dir, l.owner.dir); below && all == nil {
		all = l.Find(path.Clean(folder), name, need.Range)
	}
	for _, locked := range all {
		target := value.First(l.nodes[locked])
		if target == nil {
			continue
		}
		if installed != nil && installed.Name == target.Name && installed.Version == target.Version {
			target = installed
		}
		named[locked] = true
		l.direct = append(l.direct, locked)
		dev := need.Dev || (need.Peer && locked.Dev)
		p.link(target, dev)
		p.link(installed, dev)
		r.ask(target, need.Extras)
		// A lock file may have names in normal form, and a config has the manifest's.
		if target.isAbsent && target.identity("") == requiredIdentity(need) {
			target.Name = component.CleanValue(need.Name)
			target.updatePURL()
		}
	}
	return all != nil
}

// unlocked returns the package for a requirement that no lock file has, or nil.
// It becomes a package without files if it is not in the tree.
func (r *resolver) unlocked(p *project, need component.Requirement) *node {
	if local := r.projectAt[need.Path]; local != nil && need.PathInTree {
		return local.node
	}
	if member := r.member(p, need); member != nil {
		return member
	}
	wanted := &node{Package: need.Package()}
	if !need.Local {
		if n := r.inTree(wanted); n != nil {
			return n
		}
	}
	forOtherPlatform := need.Conditional && ecosystem.Of(need.Type).LocksOwnPlatforms && p.lockOf(need.Type) != nil
	// Nothing installs what a mere dependency needs for its own development.
	if need.Optional || forOtherPlatform || (need.Dev && !p.product) {
		return nil
	}
	absent := r.absent(wanted)
	if absent != nil && need.Range != "" {
		absent.Ranges = append(absent.Ranges, need.Range)
	}
	return absent
}

// pinnedVersions returns the exact versions among requirements. A name that has
// several has none.
func pinnedVersions(needs []component.Requirement) map[identity]string {
	pins := map[identity]string{}
	for _, need := range needs {
		if need.Version == "" || !ecosystem.Of(need.Type).OneVersion {
			continue
		}
		if version, seen := pins[requiredIdentity(need)]; seen && version != need.Version {
			pins[requiredIdentity(need)] = ""
		} else {
			pins[requiredIdentity(need)] = need.Version
		}
	}
	return pins
}
