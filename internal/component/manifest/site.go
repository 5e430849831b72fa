// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/spdx"
)

// siteName is a name by which the packages of one installation require each other.
type siteName struct {
	site string
	identity
}

// sites has installed packages by their names, and by what else they provide.
type sites struct {
	named, provided map[siteName][]*entry
}

// askedExtra is an optional feature of a package, or "" for the package itself.
type askedExtra struct {
	*entry
	extra string
}

// ask notes the extras that a requirement wants of an installed package.
func (r *reader) ask(e *entry, extras []string) {
	for _, extra := range extras {
		r.asked = append(r.asked, askedExtra{e, extra})
	}
}

// tieInstalled adds the edges between the installed packages of which no lock
// file has told. The archives of one folder are an installation too.
func (r *reader) tieInstalled() {
	all := make([]*entry, len(r.entries), len(r.entries)+len(r.archives))
	copy(all, r.entries)
	for _, archive := range r.archives {
		folder, _ := split(archive.path)
		archive.rootEntry.site = "archives in " + folder
		all = append(all, archive.rootEntry)
	}
	s := sites{map[siteName][]*entry{}, map[siteName][]*entry{}}
	needs := map[askedExtra][]requirement{}
	for _, e := range all {
		if e.isAbsent {
			continue
		}
		s.add(e)
		if e.tied || e.requires == nil {
			continue
		}
		// An archive's neighbors are there by chance, and say nothing of what is missing.
		if e.Completeness = spdx.Complete; e.inArchive {
			e.Completeness = ""
		}
		r.ask(e, []string{""})
		for _, need := range e.requires() {
			if need.inExtras == nil {
				need.inExtras = []string{""}
			}
			for _, extra := range need.inExtras {
				needs[askedExtra{e, extra}] = append(needs[askedExtra{e, extra}], need)
			}
		}
	}
	for i := 0; i < len(r.asked); i++ {
		from := r.asked[i]
		for _, need := range needs[from] {
			r.tieInstalledNeed(s, from.entry, need)
		}
		delete(needs, from)
	}
}

func (r *reader) tieInstalledNeed(s sites, from *entry, need requirement) {
	if need.dev || need.indirect || need.constraint {
		return
	}
	var target *entry
	if from.folder != "" {
		target = cmp.Or(r.byFolder[need.folder], r.copies[need.folder])
	}
	// Node.js finds a package by its place, or not at all.
	if target == nil && need.ecosystem != packageurl.TypeNPM {
		target = s.find(from, need)
	}
	switch {
	case target != nil:
		from.link(target, false)
		r.ask(target, need.extras)
	case !need.optional && !need.conditional:
		from.Completeness = spdx.Incomplete
	}
}

func (s sites) add(e *entry) {
	key := siteName{e.site, e.identity("")}
	s.named[key] = append(s.named[key], e)
	for _, name := range e.provides {
		key.name = lock.Key(e.ecosystem, name)
		s.provided[key] = append(s.provided[key], e)
	}
}

// find returns the package of from's installation that meets a requirement, or nil.
func (s sites) find(from *entry, need requirement) *entry {
	key := siteName{from.site, need.identity("")}
	for _, name := range append([]string{key.name}, need.alternatives...) {
		key.name = lock.Key(need.ecosystem, name)
		withoutGroup := key
		withoutGroup.namespace = ""
		for _, candidates := range [][]*entry{s.named[key], s.provided[key], s.named[withoutGroup]} {
			if e := bestFit(from, need, candidates); e != nil {
				e.takeGroup(need.entry)
				return e
			}
		}
	}
	return nil
}

// bestFit chooses among packages of one name: by version, then by classifier
// and architecture.
func bestFit(from *entry, need requirement, candidates []*entry) (best *entry) {
	bestScore := -1
	for _, e := range candidates[:min(len(candidates), maxCandidates)] {
		if need.ecosystem == packageurl.TypeCargo && !lock.Allows(need.versions, "^", e.Version) {
			continue
		}
		score := 0
		for _, fits := range []bool{e == from, e.Version == need.Version, e.qualifiers["classifier"] == need.qualifiers["classifier"], e.qualifiers["arch"] == from.qualifiers["arch"]} {
			if score *= 2; fits {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = e, score
		}
	}
	return best
}
