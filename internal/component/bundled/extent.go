// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// How far the copy of a known library reaches: a folder, or some files.

package bundled

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// isAllOf reports whether a vendored folder is the candidate, and no other library that holds it.
func (r *Finder) isAllOf(c *candidate, h host) bool {
	if h.isInVendorFolder(c.sightings[0].file.Name) {
		return false
	}
	names := r.namesOf(h)
	if slices.ContainsFunc(names, c.IsCalled) {
		return true
	}
	if c.roots.top() != h.dir || c.Extent == library.One {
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
	if who := r.holderOf(c.sightings[0].file); who != nil || c.Extent != library.Tree || len(c.roots) == 1 {
		return who
	}
	return r.folder(c.roots[0]).holders().main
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
	dir := c.roots.outermost(h, isItsName)
	if top := c.roots.top(); top != dir && (dir == "" || (r.HasLicenseFile(top) && !r.HasLicenseFile(dir))) && r.isTreeUnderAnotherName(c, h) {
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

// isTreeUnderAnotherName reports whether a tree fills its outermost possible root, as in upstream/.
func (r *Finder) isTreeUnderAnotherName(c *candidate, h host) bool {
	top := c.roots.top()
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
		own := r.libraryOf[f]
		return claimsOf([]*scan.File{f}, library.Banner) != nil || (own != nil && own != c.Library)
	})
}

// addFiles adds a candidate that lies among other files.
func (r *Finder) addFiles(c *candidate, h host) {
	who := r.holderOfCandidate(c)
	isTold := who != nil && !r.isOwnHolder(h, who, c.roots.top()) && r.copies[h.Package] == nil
	members := slices.DeleteFunc(r.neighbours(c.roots), func(f *scan.File) bool {
		if c.Extent == library.Web && r.libraryOf[f] != nil {
			return true // those of this candidate follow
		}
		other := r.holderOf(f)
		switch {
		case c.hasTwin(f):
			return false
		case c.Lists(path.Base(f.Name)):
			return other != nil && !who.is(other) && r.isNamedHolder(h, other)
		case c.isNamesake(f):
			isAlike := who == nil && other == nil && sharesAny(licensesOf(f), licensesOf(c.sightings[0].file))
			return !who.is(other) && !isAlike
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
