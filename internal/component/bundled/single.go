// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// partNames are those of a project's files, and of no library.
var partNames = value.Set(`all api app application build bundle chunk client combined common commons config core custom global index init
	lib libs main plugin plugins runtime script scripts site style styles test theme types util utils vendor vendors version`)

// isPartName also reports such a name with a hash after it.
func isPartName(name string) bool {
	first, _, _ := strings.Cut(strings.ToLower(name), ".")
	return partNames()[first]
}

// readSelfNamedFiles adds the libraries that the table lacks, and that give their
// name and version in a banner or in macros.
func (r *Finder) readSelfNamedFiles() {
	claims := claimsOf(r.marked, library.Banner, library.Macros)
	// Many names of one version in a folder are the themes or plug-ins of one release.
	names := map[[2]string][]string{}
	releaseOf := func(c claim) [2]string { return [2]string{path.Dir(c.file.Name), c.Version} }
	for _, c := range claims {
		if known := names[releaseOf(c)]; len(known) <= mostOfOneHolder && !slices.Contains(known, c.Name) {
			names[releaseOf(c)] = append(known, c.Name)
		}
	}
	for _, c := range claims {
		if r.isTaken(c.file) || isPartName(c.Name) || len(names[releaseOf(c)]) > mostOfOneHolder {
			continue
		}
		h := r.hostOf(c.file.Name)
		s := possibleRootsOf(c.file, h, "")
		isCalled := func(name string) bool {
			return library.Key(name) == library.Key(c.Name) || (c.Form == library.Macros && library.Abbreviates(c.Name, name))
		}
		dir := s.outermost(h, isCalled)
		stem := library.Stem(c.file.Name)
		// A bundle starts with the banner of any of its parts.
		namesFile := isCalled(stem) || (c.Leads && !isPartName(stem))
		if (dir != "" || namesFile) && r.isAnothersWork(c, h, s, dir) {
			r.addSelfNamed(c, h, s, dir)
		}
	}
}

// isAnothersWork reports whether a file that names itself is not its host's own.
// dir is the folder that has its name, or "".
func (r *Finder) isAnothersWork(c claim, h host, s possibleRoots, dir string) bool {
	isScript := library.LanguageOf(c.file.Name) == library.Script
	isHostsName := func(name string) bool {
		return library.Mentions(c.Name, name) || library.Mentions(name, c.Name) || library.Abbreviates(c.Name, name)
	}
	_, isCopy := r.copies[h.Package]
	switch {
	case h.isSystem() || pathrole.Within(c.file.Name[len(h.dir):]).Is(pathrole.Fixture):
		return false
	case pathrole.IsVendorFolder(s.top()) && s.top() != h.dir, isCopy && builtFolders()[h.Name]:
		return true
	case r.copies[h.Package] != nil && isScript, h.FirstParty && c.Version == r.Root.Version:
		return false
	case c.Version == h.Version || slices.ContainsFunc(r.namesOf(h), isHostsName):
		return false
	}
	prefix := dir
	if dir == "" {
		prefix = s[0] + library.Stem(c.file.Name)
	}
	who := r.holderOf(c.file)
	if !isScript && (who == nil || len(c.file.Detected.Licenses) == 0 || !r.isUniform(h, prefix)) {
		return false
	}
	if who != nil && (r.isOwnHolder(h, who, prefix) || r.isByAnAuthor(h, c.file)) {
		return false
	}
	licenses := licensesOf(c.file)
	if isScript {
		isSameAsHost := isCopy && who.is(r.censusOf(r.profileOf(h).code).main)
		return !isSameAsHost && (who != nil || (!isCopy && licenses != nil))
	}
	return dir != "" || r.standsApart(c.file, who)
}

// standsApart reports a header, or a source with one, whose holder has little else in its folder.
func (r *Finder) standsApart(f *scan.File, who holder) bool {
	dir, _ := path.Split(f.Name)
	hasHeader := slices.ContainsFunc(r.twinsOf(f, possibleRoots{dir}), func(other *scan.File) bool { return library.LanguageOf(other.Name) == library.Header })
	return hasHeader && r.folder(dir).holders().counts[who.key()] <= mostOfOneHolder
}

// mostOfOneHolder bounds the loose files of a holder in a folder. More are the
// parts of one library, whose name nothing gives.
const mostOfOneHolder = 6

func (r *Finder) addSelfNamed(c claim, h host, s possibleRoots, dir string) {
	pkg := component.Described(c.file.Name)
	pkg.Name = c.Name
	pkg.Version = c.Version
	who := r.holderOf(c.file)
	isItsOwn := func(f *scan.File) bool { return isTwin(f, c.file) || who.is(r.holderOf(f)) }
	if dir != "" && r.fills(dir, isItsOwn) {
		pkg.Dir = dir
	} else {
		pkg.Files = namesOfFiles(slices.DeleteFunc(r.twinsOf(c.file, s), func(f *scan.File) bool { return !agrees(f, c) }))
	}
	key := part{h.Package, library.Key(c.Name) + " " + c.Version}
	if same := r.scripts[key]; same != nil && pkg.Dir == "" {
		r.addFilesTo(same, pkg.Files)
		return
	}
	if c.Form == library.Macros {
		pkg.Name = library.Stem(c.file.Name)
		if dir != "" && !isVersionFolder(path.Base(dir)) {
			pkg.Name, _ = component.SplitVersion(path.Base(dir))
		}
	}
	note(pkg, "It is taken for a copy, and gives its name and version in %s.", c.evidence())
	if r.addInferred(h, pkg) && pkg.Dir == "" {
		r.scripts[key] = pkg
	}
}

// agrees reports a file that makes the same claim as another, or none.
func agrees(f *scan.File, of claim) bool {
	if own := claimsOf([]*scan.File{f}, of.Form); own != nil {
		return slices.ContainsFunc(own, func(c claim) bool { return c.Version == of.Version && library.Key(c.Name) == library.Key(of.Name) })
	}
	return true
}

// readLooseFiles adds the single files, or sources and their headers, that lie
// directly in a vendor folder and say whose they are.
func (r *Finder) readLooseFiles() {
	for _, container := range r.containers {
		if r.known.At(container) != nil || pathrole.Within(container).Is(pathrole.Fixture) {
			continue
		}
		files := slices.DeleteFunc(slices.Clone(r.filesIn(container)), func(f *scan.File) bool { return !isCode(f) })
		for _, f := range files {
			h := r.hostOf(f.Name)
			if r.isTaken(f) || r.isListed(h) || !r.isLooseCopy(f, h, container) {
				continue
			}
			pkg := component.Described(f.Name)
			pkg.Name = component.NameFromPath(library.Stem(f.Name))
			pkg.Files = namesOfFiles(r.twinsOf(f, possibleRoots{container}))
			_, pkg.Version = component.SplitVersion(strings.TrimSuffix(strings.TrimSuffix(path.Base(f.Name), path.Ext(f.Name)), ".min"))
			note(pkg, "It is taken for a copy, as it lies directly in %s.", display.Printable(cmp.Or(container, r.Name)))
			r.addInferred(h, pkg)
		}
	}
}

// isListed reports a host that answers for the files in its vendor folders: a
// distribution's package, a known script, or one of those files.
func (r *Finder) isListed(h host) bool {
	l := r.copies[h.Package]
	return h.isSystem() || (l != nil && l.Extent == library.Web) || (h.Dir == "" && h.Installation != "" && pathrole.IsVendorFolder(h.Installation))
}

func (r *Finder) isLooseCopy(f *scan.File, h host, container string) bool {
	who := r.holderOf(f)
	switch {
	case who != nil:
		return r.folder(container).holders().counts[who.key()] <= mostOfOneHolder && !r.isOwnHolder(h, who, container)
	case licensesOf(f) != nil:
		own := r.profileOf(h).licenses
		return !sharesAny(licensesOf(f), own) && !pathrole.Within(container).Is(pathrole.Test)
	}
	return pathrole.File(f.Name).Is(pathrole.Minified)
}

// readForeignScripts adds the scripts, wherever they lie, that start with a license
// and another holder than their host. A page's plug-ins often give no version.
func (r *Finder) readForeignScripts() {
	// A file with more holders is a bundle.
	const mostHolders = 3
	for _, f := range r.marked {
		holders := f.Detected.Copyrights
		if !strings.HasSuffix(f.Name, ".js") || len(holders) == 0 || len(holders) > mostHolders || probe.All[library.Signed](f.Marks) == nil {
			continue
		}
		if r.isTaken(f) || !r.isForeignScript(f) {
			continue
		}
		h := r.hostOf(f.Name)
		pkg := component.Described(f.Name)
		pkg.Name = component.NameFromPath(library.Stem(f.Name))
		pkg.Files = namesOfFiles(r.twinsOf(f, possibleRootsOf(f, h, "")))
		note(pkg, "It is taken for a copy, as %s, names another holder than the package around it does.", evidence{f, int(holders[0].Line)})
		r.addInferred(h, pkg)
	}
}

func (r *Finder) isForeignScript(f *scan.File) bool {
	h := r.hostOf(f.Name)
	_, isCopy := r.copies[h.Package]
	// A package from npm is made of scripts, and its contributors sign their own.
	if isCopy || h.isSystem() || h.Type == "npm" || licensesOf(f) == nil || r.libraryOf[f] != nil {
		return false
	}
	dir, _ := path.Split(f.Name)
	stem := library.Stem(f.Name)
	who := r.holderOf(f)
	isHostsName := func(name string) bool { return library.Mentions(stem, name) }
	switch {
	case who == nil || isPartName(stem) || slices.ContainsFunc(r.namesOf(h), isHostsName):
		return false
	case pathrole.Within(f.Name[len(h.dir):]).Is(pathrole.Fixture | pathrole.Example | pathrole.Test):
		return false
	case r.folder(dir).holders().counts[who.key()] > mostOfOneHolder:
		return false
	}
	return r.isUniform(h, dir+stem) && !r.isOwnHolder(h, who, dir+stem) && !r.isByAnAuthor(h, f)
}
