// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"path"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/spdx"
)

// installedName is a name by which the packages of one installation require each other.
type installedName struct {
	installation string
	identity
}

// installations has installed packages by their names, and by what else they provide.
type installations struct {
	named, provided map[installedName][]*node
}

// askedExtra is an optional feature of a package, or "" for the package itself.
type askedExtra struct {
	*node
	extra string
}

// ask notes the extras that a requirement wants of an installed package.
func (r *resolver) ask(n *node, extras []string) {
	for _, extra := range extras {
		r.asked = append(r.asked, askedExtra{n, extra})
	}
}

// linkInstalled adds the edges between the installed packages of which no lock
// file has told. The archives of one folder are an installation too.
func (r *resolver) linkInstalled() {
	all := make([]*node, len(r.nodes), len(r.nodes)+len(r.archives))
	copy(all, r.nodes)
	for _, archive := range r.archives {
		folder, _ := path.Split(archive.Path)
		archive.root.Installation = "archives in " + folder
		all = append(all, archive.root)
	}
	s := installations{map[installedName][]*node{}, map[installedName][]*node{}}
	needs := map[askedExtra][]component.Requirement{}
	for _, n := range all {
		if n.isAbsent {
			continue
		}
		s.add(n)
		if n.linked || !n.StatesNeeds {
			continue
		}
		// An archive's neighbors are there by chance, and say nothing of what is missing.
		n.Completeness = spdx.Complete
		if n.inArchive {
			n.Completeness = ""
		}
		r.ask(n, []string{""})
		for _, need := range n.Requires {
			if need.InExtras == nil {
				need.InExtras = []string{""}
			}
			for _, extra := range need.InExtras {
				needs[askedExtra{n, extra}] = append(needs[askedExtra{n, extra}], need)
			}
		}
	}
	for i := 0; i < len(r.asked); i++ {
		from := r.asked[i]
		for _, need := range needs[from] {
			r.linkInstalledNeed(s, from.node, need)
		}
		delete(needs, from)
	}
}

func (r *resolver) linkInstalledNeed(s installations, from *node, need component.Requirement) {
	if need.Dev || need.Indirect || need.Constraint {
		return
	}
	var target *node
	if from.Folder != "" {
		target = cmp.Or(r.byFolder[need.Folder], r.copies[need.Folder])
	}
	if target == nil && ecosystem.Of(need.Type).Locate == nil {
		target = s.find(from, need)
	}
	switch {
	case target != nil:
		from.link(target, false)
		r.ask(target, need.Extras)
	case !need.Optional && !need.Conditional:
		from.Completeness = spdx.Incomplete
	}
}

func (s installations) add(n *node) {
	key := installedName{n.Installation, n.identity("")}
	s.named[key] = append(s.named[key], n)
	for _, name := range n.Provides {
		key.name = nameKey(n.Type, name)
		s.provided[key] = append(s.provided[key], n)
	}
}

// find returns the package of from's installation that meets a requirement, or nil.
func (s installations) find(from *node, need component.Requirement) *node {
	key := installedName{from.Installation, requiredIdentity(need)}
	for _, name := range append([]string{key.name}, need.Alternatives...) {
		key.name = nameKey(need.Type, name)
		withoutGroup := key
		withoutGroup.namespace = ""
		for _, candidates := range [][]*node{s.named[key], s.provided[key], s.named[withoutGroup]} {
			if n := bestFit(from, need, candidates); n != nil {
				n.takeGroup(need.Package())
				return n
			}
		}
	}
	return nil
}

// bestFit chooses among packages of one name: by version, then by classifier
// and architecture.
func bestFit(from *node, need component.Requirement, candidates []*node) (best *node) {
	allows := ecosystem.Of(need.Type).Allows
	bestScore := -1
	for _, n := range candidates[:min(len(candidates), maxCandidates)] {
		if allows != nil && !allows(need.Range, n.Version) {
			continue
		}
		score := 0
		for _, fits := range []bool{n == from, n.Version == need.Version, n.Qualifiers["classifier"] == need.Qualifiers["classifier"], n.Qualifiers["arch"] == from.Qualifiers["arch"]} {
			score *= 2
			if fits {
				score++
			}
		}
		if score > bestScore {
			best = n
			bestScore = score
		}
	}
	return best
}
