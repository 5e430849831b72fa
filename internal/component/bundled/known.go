// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// sighting is a mark of a known library in a file.
type sighting struct {
	library.Mark
	file *scan.File
}

func (s sighting) evidence() evidence { return evidence{s.file, s.Line} }

// candidate is the sightings of one library in one place, the best first.
type candidate struct {
	*library.Library
	sightings []sighting
	roots     possibleRoots
}

// readKnownLibraries adds the copies of the libraries in the table. The outer and
// the larger come first, so that each of the others knows the copy that it is in.
func (r *Finder) readKnownLibraries() {
	candidates := r.withoutParentsOfForks(r.candidates())
	isCalled := func(c *candidate) int {
		if c.IsCalled(path.Base(c.roots.top())) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int {
		return cmp.Or(strings.Compare(a.roots.top(), b.roots.top()), isCalled(a)-isCalled(b), cmp.Compare(a.Extent, b.Extent))
	})
	for _, c := range candidates {
		r.placeCandidate(c)
	}
}

func (r *Finder) candidates() (all []*candidate) {
	type place struct {
		library *library.Library
		top     string
	}
	at := map[place]*candidate{}
	for _, f := range r.marked {
		own, _ := splitMarks(f)
		for _, m := range own {
			r.libraryOf[f] = m.Library
			s := possibleRootsOf(f, r.hostOf(f.Name), m.Layout)
			key := place{m.Library, s.top()}
			if at[key] == nil {
				at[key] = &candidate{Library: m.Library}
				all = append(all, at[key])
			}
			at[key].sightings = append(at[key].sightings, sighting{m, f})
		}
	}
	for _, c := range all {
		slices.SortStableFunc(c.sightings, compareSightings)
		best := c.sightings[0]
		c.roots = possibleRootsOf(best.file, r.hostOf(best.file.Name), best.Layout)
	}
	return all
}

func compareSightings(a, b sighting) int {
	return cmp.Or(min(len(b.Version), 1)-min(len(a.Version), 1), a.Rank-b.Rank)
}

// splitMarks returns the marks of the library that a file is, and the banners of
// those that were built into it. A script is the library that it is named after,
// or the only one that it names, if it does so at the top.
func splitMarks(f *scan.File) (own, builtIn []library.Mark) {
	marks := slices.DeleteFunc(probe.All[library.Mark](f.Marks), func(m library.Mark) bool { return m.OnlyVersion })
	if len(marks) == 0 || library.LanguageOf(f.Name) != library.Script {
		return marks, nil
	}
	stem := library.Stem(f.Name)
	at := slices.IndexFunc(marks, func(m library.Mark) bool { return m.Banner == nil || m.Library.IsCalled(stem) })
	if at < 0 && isNamedByBanner(f, marks) {
		at = 0
	}
	for _, m := range marks {
		if at >= 0 && m.Library == marks[at].Library && !strings.HasSuffix(f.Name, ".txt") {
			own = append(own, m)
		} else if m.Banner != nil {
			builtIn = append(builtIn, m)
		}
	}
	return own, builtIn
}

// isNamedByBanner reports whether a script of another name is the library of its first banner.
func isNamedByBanner(f *scan.File, marks []library.Mark) bool {
	const nearFolders = 3
	first := marks[0].Library
	stem := library.Stem(f.Name)
	folders := strings.Split(path.Dir(f.Name), "/")
	switch {
	case !marks[0].Banner.Leads:
		return false
	case strings.HasPrefix(library.Key(stem), library.Key(first.Name)) || first.Lists(path.Base(f.Name)):
		return true
	case len(marks) > 1 || claimsOf([]*scan.File{f}, library.Banner) != nil:
		return false
	case slices.ContainsFunc(folders[max(0, len(folders)-nearFolders):], first.IsCalled):
		return true
	}
	// Many a site's own style sheet starts with a framework.
	return !isPartName(stem) && path.Ext(f.Name) != ".css"
}

// withoutParentsOfForks drops the marks that a fork inherited, or that an imitation bears.
func (r *Finder) withoutParentsOfForks(all []*candidate) []*candidate {
	type place struct{ parent, dir string }
	// A fork's marks speak for their own folder, and for all of the folder that is named after it.
	beside := map[place]bool{}
	below := map[place]bool{}
	for _, fork := range all {
		for _, parent := range fork.ForkOf {
			h := r.hostOf(fork.sightings[0].file.Name)
			beside[place{parent, fork.roots[0]}] = true
			if fork.Extent == library.Tree {
				beside[place{parent, fork.roots.top()}] = true
			}
			if dir := fork.roots.outermost(h, fork.IsNamedIn); dir != "" {
				below[place{parent, dir}] = true
			} else if fork.roots.top() == h.dir && slices.ContainsFunc(r.namesOf(h), fork.IsCalled) {
				below[place{parent, h.dir}] = true
			}
		}
	}
	return slices.DeleteFunc(all, func(c *candidate) bool {
		if beside[place{c.Name, c.roots[0]}] || beside[place{c.Name, c.roots.top()}] {
			return true
		}
		dir := c.roots[0]
		for dir != "" && !below[place{c.Name, dir}] && !pathrole.IsVendorFolder(dir) {
			dir, _ = component.SplitDir(dir)
		}
		return below[place{c.Name, dir}]
	})
}

func (r *Finder) placeCandidate(c *candidate) {
	c.sightings = slices.DeleteFunc(c.sightings, func(s sighting) bool { return r.isTaken(s.file) })
	if len(c.sightings) == 0 {
		return
	}
	best := c.sightings[0]
	h := r.hostOf(best.file.Name)
	c.roots = possibleRootsOf(best.file, h, best.Layout)
	copied, isCopy := r.copies[h.Package]
	switch versions := c.byVersion(); {
	case copied == c.Library && (c.Extent == library.Tree || h.MayHaveVersion(best.Version) || best.Version == "") && !h.isInVendorFolder(best.file.Name):
	case !isCopy && r.isOwnRelease(c, h):
	case len(versions) > 1:
		// A vendored folder of the library's name goes to the version with the most files.
		slices.SortStableFunc(versions, func(a, b *candidate) int { return len(b.sightings) - len(a.sightings) })
		if isCopy && copied == nil && h.Dir != "" && slices.ContainsFunc(r.namesOf(h), c.IsCalled) {
			r.identify(h.Package, versions[0])
			versions = versions[1:]
		}
		for _, one := range versions {
			r.addFiles(one, h)
		}
	case isCopy && copied == nil && h.Dir != "" && r.isAllOf(c, h):
		r.identify(h.Package, c)
	default:
		r.addCopy(c, h)
	}
}

// byVersion parts the files of a candidate that are of different versions. A tree
// stays whole, since its marks may be of any age.
func (c *candidate) byVersion() (parts []*candidate) {
	if c.Extent == library.Tree {
		return []*candidate{c}
	}
	seen := map[*scan.File]bool{}
	for _, s := range c.sightings {
		if seen[s.file] {
			continue
		}
		seen[s.file] = true
		at := slices.IndexFunc(parts, func(p *candidate) bool { return s.Version == "" || p.sightings[0].Version == s.Version })
		if at < 0 {
			at = len(parts)
			parts = append(parts, &candidate{Library: c.Library, roots: c.roots})
		}
		parts[at].sightings = append(parts[at].sightings, s)
	}
	return parts
}

// isOwnRelease reports whether a host is the library itself, or a build of it. A
// package of another language that has the library's name is a wrapper around a copy.
func (r *Finder) isOwnRelease(c *candidate, h host) bool {
	best := c.sightings[0]
	isCalled := slices.ContainsFunc(r.namesOf(h), c.IsCalled)
	switch {
	case h.isSystem():
		return c.Extent != library.Web || c.IsNamedIn(h.Name)
	case h.isInVendorFolder(best.file.Name):
		return false
	case c.Extent == library.Web:
		isScripts := h.Type == "" || h.Type == "npm" || h.Type == "composer"
		hasVersion := slices.ContainsFunc(c.sightings, func(s sighting) bool { return s.Version != "" && s.Version == h.Version })
		return isScripts && (isCalled || hasVersion)
	}
	isInPlace := strings.EqualFold(c.roots[0], h.dir+best.Layout)
	if h.Type != "" && h.Name != "" {
		return isCalled && isInPlace && (best.Layout != "" || h.Version == best.Version)
	}
	if c.Extent == library.Tree && isInPlace && slices.ContainsFunc(r.namesOf(h), c.IsNamedIn) {
		return true
	}
	who := r.holderOf(best.file)
	return isCalled || (isInPlace && who != nil && r.isNamedHolder(h, who) && !r.isCalledOtherwise(h, c))
}

// isCalledOtherwise reports a host whose build file has a project of another name.
func (r *Finder) isCalledOtherwise(h host, c *candidate) bool {
	projects := r.claimsIn(h.dir, library.Project)
	return projects != nil && !slices.ContainsFunc(projects, func(p claim) bool { return c.IsNamedIn(p.Name) })
}
