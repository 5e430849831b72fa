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
	site      site
}

// readKnownLibraries adds the copies of the libraries in the table. The outer and
// the larger come first, so that each of the others knows the copy that it is in.
func (r *Finder) readKnownLibraries() {
	candidates := r.withoutParentsOfForks(r.candidates())
	isCalled := func(c *candidate) int {
		if c.IsCalled(path.Base(c.site.top())) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int {
		return cmp.Or(strings.Compare(a.site.top(), b.site.top()), isCalled(a)-isCalled(b), cmp.Compare(a.Extent, b.Extent))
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
			s := siteOf(f, r.hostOf(f.Name), m.Layout)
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
		c.site = siteOf(best.file, r.hostOf(best.file.Name), best.Layout)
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
	forks := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.ForkOf == nil })
	return slices.DeleteFunc(all, func(c *candidate) bool {
		name := c.sightings[0].file.Name
		return slices.ContainsFunc(forks, func(fork *candidate) bool {
			if !slices.Contains(fork.ForkOf, c.Name) {
				return false
			}
			h := r.hostOf(fork.sightings[0].file.Name)
			dir := fork.site.outermost(h, fork.IsNamedIn)
			if dir == "" && fork.site.top() == h.dir && slices.ContainsFunc(r.namesOf(h), fork.IsCalled) {
				return strings.HasPrefix(name, h.dir) && !h.isInVendorFolder(name)
			}
			return fork.site[0] == c.site[0] || (dir != "" && strings.HasPrefix(name, dir)) || (fork.Extent == library.Tree && fork.site.top() == c.site.top())
		})
	})
}

func (r *Finder) placeCandidate(c *candidate) {
	c.sightings = slices.DeleteFunc(c.sightings, func(s sighting) bool { return r.isTaken(s.file) })
	if len(c.sightings) == 0 {
		return
	}
	best := c.sightings[0]
	h := r.hostOf(best.file.Name)
	c.site = siteOf(best.file, h, best.Layout)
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
			parts = append(parts, &candidate{Library: c.Library, site: c.site})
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
	isInPlace := strings.EqualFold(c.site[0], h.dir+best.Layout)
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

// isAllOf reports whether a vendored folder is the candidate, and no other library that holds it.
func (r *Finder) isAllOf(c *candidate, h host) bool {
	if h.isInVendorFolder(c.sightings[0].file.Name) {
		return false
	}
	names := r.namesOf(h)
	if slices.ContainsFunc(names, c.IsCalled) {
		return true
	}
	if c.site.top() != h.dir || c.Extent == library.One {
		return false
	}
	isNamed := c.Extent == library.Tree && slices.ContainsFunc(names, c.IsNamedIn)
	return isNamed || (h.PURL == "" && r.isFilledBy(c, h.dir))
}

// isFilledBy reports whether a folder holds little but a candidate's files.
func (r *Finder) isFilledBy(c *candidate, dir string) bool {
	if who := r.holderOfCandidate(c); c.Extent == library.Tree && who != nil {
		return r.fills(dir, func(f *scan.File) bool { return c.Lists(path.Base(f.Name)) || who.is(r.holderOf(f)) })
	}
	return r.fills(dir, func(f *scan.File) bool { return c.isNamesake(f) || c.Lists(path.Base(f.Name)) })
}

// holderOfCandidate returns the holder of its best file, or else of a tree's files beside that.
func (r *Finder) holderOfCandidate(c *candidate) holder {
	if who := r.holderOf(c.sightings[0].file); who != nil || c.Extent != library.Tree || len(c.site) == 1 {
		return who
	}
	return r.censusOf(r.filesIn(c.site[0])).main
}

// isNamesake reports a file whose name starts with that of the library or of a marked file.
func (c *candidate) isNamesake(f *scan.File) bool {
	if c.Extent == library.Web || c.Extent == library.One || library.LanguageOf(f.Name) == library.Other {
		return c.hasTwin(f)
	}
	startsWith := func(name string) bool { return strings.HasPrefix(library.Key(library.Stem(f.Name)), library.Key(name)) }
	return startsWith(c.Name) || startsWith(library.Stem(c.sightings[0].file.Name)) || c.hasTwin(f)
}

func (c *candidate) hasTwin(f *scan.File) bool {
	return slices.ContainsFunc(c.sightings, func(s sighting) bool { return isTwin(f, s.file) })
}

// addCopy adds a candidate with the folder that it has to itself, or else with its files.
func (r *Finder) addCopy(c *candidate, h host) {
	isItsName := c.IsNamedIn
	if c.Extent == library.Web || c.Extent == library.One {
		isItsName = c.IsCalled
	}
	dir := c.site.outermost(h, isItsName)
	if top := c.site.top(); top != dir && (dir == "" || (r.HasLicenseFile(top) && !r.HasLicenseFile(dir))) && r.isTreeUnderAnotherName(c, h) {
		dir = top
	}
	if dir == "" || !r.mayOwnFolder(c, h, dir) {
		r.addFiles(c, h)
		return
	}
	pkg := &component.Package{}
	pkg.Name = c.Name
	pkg.Dir = dir
	if !c.isImitation(r.Under(dir)) && r.addInferred(h, pkg) {
		r.identify(pkg, c)
	}
}

// isTreeUnderAnotherName reports whether a tree fills the top of its site, as in upstream/.
func (r *Finder) isTreeUnderAnotherName(c *candidate, h host) bool {
	top := c.site.top()
	if c.Extent != library.Tree || top == h.dir || pathrole.Folder(top).Is(pathrole.Vendor|pathrole.Copied) {
		return false
	}
	return r.isFilledBy(c, top) && !r.isOwnHolder(h, r.holderOfCandidate(c), top)
}

// mayOwnFolder tells a library's folder from one that is named after it for the host's code that uses it.
func (r *Finder) mayOwnFolder(c *candidate, h host, dir string) bool {
	if r.HasLicenseFile(dir) || r.isFilledBy(c, dir) {
		return true
	}
	if c.Extent == library.Web {
		// Plug-ins are often kept beside the library that they are for.
		return r.fills(dir, func(f *scan.File) bool { return !r.isOtherWork(c, f) }) && !r.holdsOtherLibrary(c, dir)
	}
	who := r.holderOfCandidate(c)
	return r.fills(dir, func(f *scan.File) bool {
		other := r.holderOf(f)
		return (other == nil && c.Extent == library.Tree) || who.is(other) || (other != nil && !r.isOwnHolder(h, other, dir))
	})
}

func (r *Finder) isOtherWork(c *candidate, f *scan.File) bool {
	other := r.holderOf(f)
	return other != nil && !other.is(r.holderOfCandidate(c))
}

func (r *Finder) holdsOtherLibrary(c *candidate, dir string) bool {
	return slices.ContainsFunc(r.filesIn(dir), func(f *scan.File) bool {
		own, _ := splitMarks(f)
		return claimsOf([]*scan.File{f}, library.Banner) != nil || (own != nil && own[0].Library != c.Library)
	})
}

// addFiles adds a candidate that lies among other files.
func (r *Finder) addFiles(c *candidate, h host) {
	who := r.holderOfCandidate(c)
	isTold := who != nil && !r.isOwnHolder(h, who, c.site.top()) && r.copies[h.Package] == nil
	members := slices.DeleteFunc(r.neighbours(c.site), func(f *scan.File) bool {
		if own, _ := splitMarks(f); own != nil && c.Extent == library.Web {
			return true // those of this candidate follow
		}
		other := r.holderOf(f)
		switch {
		case c.hasTwin(f):
			return false
		case c.Lists(path.Base(f.Name)):
			return other != nil && !who.is(other) && r.isNamedHolder(h, other)
		case c.isNamesake(f):
			return !who.is(other) && !(who == nil && other == nil && sharesAny(licensesOf(f), licensesOf(c.sightings[0].file)))
		}
		return c.Extent != library.Tree || !isTold || !who.is(other) || !isCode(f)
	})
	for _, s := range c.sightings {
		members = append(members, s.file)
	}
	// The themes of one site may each have the same script.
	key := part{h.Package, c.Name + " " + c.sightings[0].Version}
	if same := r.scripts[key]; same != nil {
		r.addFilesTo(same, namesOfFiles(members))
		return
	}
	pkg := component.Described(c.sightings[0].file.Name)
	pkg.Name = c.Name
	pkg.Files = namesOfFiles(members)
	if c.isImitation(members) || !r.addInferred(h, pkg) {
		return
	}
	r.identify(pkg, c)
	if c.Extent == library.Web && pkg.Version != "" {
		r.scripts[key] = pkg
	}
}

// isImitation reports headers without sources that are too short to be the library.
// They stand in for it in a test, or configure it for a platform.
func (c *candidate) isImitation(files []*scan.File) bool {
	const fewestOfATree, fewestOfOthers = 12 << 10, 4 << 10
	size := int64(0)
	isSigned := false
	for _, f := range files {
		switch library.LanguageOf(f.Name) {
		case library.Header:
			size += f.Size
			isSigned = isSigned || len(f.Detected.Licenses)+len(f.Detected.Copyrights) > 0
		case library.Other:
		default:
			return false
		}
	}
	if c.Extent == library.Tree {
		return size < fewestOfATree
	}
	return size < fewestOfOthers && !isSigned
}
