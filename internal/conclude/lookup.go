// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// deepestFolder bounds the length of the folders that are tried one by one. Trying
// every level of an absurdly deep one would take quadratic time.
const deepestFolder = 1024

// place is a pointer's target as seen from a folder of a package.
type place struct {
	pkg            *draft.Package
	folder, target string
}

// projectOf returns the package of which p is a first-party part, or else p.
func projectOf(p *draft.Package) *draft.Package {
	for p.FirstParty && p.Parent != nil && p.Parent.Tree == p.Tree {
		p = p.Parent
	}
	return p
}

// lookUp looks for a pointer's target from a folder upwards. It never leaves the
// project: a vendored file does not mean the LICENSE of the project around it. If
// there is no target, inPackage says whether the search reached the package's top.
func (l *Licenses) lookUp(at place) (found target) {
	found, known := l.targets[at]
	if known {
		return found
	}
	project := projectOf(at.pkg)
	found.files = l.lookFor(project, at.folder, at.target)
	switch isTop := len(at.folder) <= len(project.Folder); {
	case len(found.files) > 0:
		found.isPackages = at.target == "" && at.folder == at.pkg.Folder
	case isTop:
		found = target{files: l.namedFiles(project, at.target), inPackage: true}
		found.isPackages = at.target == "" && len(found.files) > 0
	case !pathrole.IsVendorFolder(at.folder):
		parent := draft.ParentOf(at.folder)
		found = l.lookUp(place{at.pkg, draft.FolderOf(parent[:min(len(parent), deepestFolder)]), at.target})
	}
	l.targets[at] = found
	return found
}

// target is where a pointer leads.
type target struct {
	files []*draft.File
	// isPackages says that the files are the package's license files, of which the pointer names none.
	isPackages bool
	// inPackage is set where no folder has the target, and the pointer stands in the package's own work.
	inPackage bool
}

// licenseIndex has some license files of a project, also by their [looseName].
type licenseIndex struct {
	files  []*draft.File
	byName map[string]*draft.File
}

// indexKey is a folder of a project, or with isWhole the project itself.
type indexKey struct {
	project *draft.Package
	folder  string
	isWhole bool
}

// index returns the license files in a folder, or those of the whole project. An
// installed package keeps them with its metadata, and others in doc/.
func (l *Licenses) index(key indexKey) licenseIndex {
	index, known := l.indexes[key]
	all := key.project.Tree.LicenseFiles[key.folder]
	if known || !key.isWhole && len(all) == 0 {
		return index
	}
	if key.isWhole {
		index.files, _ = licenseFilesOf(key.project)
		all = slices.Concat(index.files, filesAside(key.project, pathrole.IsLicenseFile))
	} else {
		all = slices.DeleteFunc(slices.Clone(all), func(e *draft.File) bool { return projectOf(e.Owner) != key.project })
		index.files = all
	}
	index.byName = map[string]*draft.File{}
	for _, e := range slices.Backward(all) {
		index.byName[looseName(e.Name)] = e
	}
	l.indexes[key] = index
	return index
}

// find returns the files that a target can mean: all for "", and else the one of that name.
func (i licenseIndex) find(target string) []*draft.File {
	if target == "" {
		return i.files
	}
	if e := i.byName[looseName(target)]; e != nil {
		return []*draft.File{e}
	}
	return nil
}

// namedFiles returns the license files of a project that a target can mean, wherever they lie.
func (l *Licenses) namedFiles(project *draft.Package, target string) []*draft.File {
	return l.index(indexKey{project: project, isWhole: true}).find(target)
}

// lookFor returns the files of a project that a pointer's target can mean, seen from a folder.
func (l *Licenses) lookFor(project *draft.Package, folder, target string) []*draft.File {
	if target == "" {
		return l.index(indexKey{project: project, folder: folder}).files
	}
	name := path.Join(folder, strings.TrimLeft(strings.ReplaceAll(target, `\`, "/"), "/"))
	if e := cmp.Or(project.Tree.Find(name), project.Tree.LinkTarget(name)); e != nil && projectOf(e.Owner) == project {
		return []*draft.File{e}
	}
	return l.index(indexKey{project: project, folder: draft.FolderOf(name)}).find(name)
}

// looseName returns what the spellings of a license file's base name share. People
// write LICENSE for LICENSE.txt and the reverse, in any letter case.
func looseName(name string) string {
	base := pathrole.ProseStem(strings.ToLower(path.Base(name)))
	return strings.ReplaceAll(base, "licence", "license")
}
