// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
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
	found.files = slices.DeleteFunc(lookFor(project.Tree, at.folder, at.target), func(e *draft.File) bool { return projectOf(e.Owner) != project })
	switch isTop := len(at.folder) <= len(project.Folder); {
	case len(found.files) > 0:
		found.isPackages = at.target == "" && at.folder == at.pkg.Folder
	case isTop:
		found = target{files: namedFiles(project, at.target), inPackage: true}
		found.isPackages = at.target == "" && len(found.files) > 0
	case !manifest.IsVendorFolder(path.Base(at.folder)):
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

// namedFiles returns the license files of a package that a target can mean, wherever
// they lie. An installed package keeps them with its metadata, and others in doc/.
func namedFiles(p *draft.Package, target string) []*draft.File {
	files, _ := licenseFilesOf(p)
	if target == "" {
		return files
	}
	files = slices.Concat(files, filesAside(p, IsLicenseFile))
	at := slices.IndexFunc(files, func(e *draft.File) bool { return looseName(path.Base(e.Name)) == looseName(path.Base(target)) })
	if at < 0 {
		return nil
	}
	return files[at : at+1]
}

// lookFor returns the files that a pointer's target can mean, seen from a folder.
func lookFor(t *draft.Tree, folder, target string) []*draft.File {
	if target == "" {
		return slices.Clone(t.LicenseFiles[folder])
	}
	name := path.Join(folder, strings.TrimLeft(strings.ReplaceAll(target, `\`, "/"), "/"))
	if e := cmp.Or(t.Find(name), findLoosely(t, name), t.LinkTarget(name)); e != nil {
		return []*draft.File{e}
	}
	return nil
}

// findLoosely returns the first license file whose name is a spelling of name, or nil.
func findLoosely(t *draft.Tree, name string) *draft.File {
	loose := looseName(name)
	for _, e := range t.LicenseFiles[draft.FolderOf(name)] {
		if looseName(e.Name) == loose {
			return e
		}
	}
	return nil
}

// looseName returns what the spellings of a license file's name share. People
// write LICENSE for LICENSE.txt and the reverse, in any letter case.
func looseName(name string) string {
	folder, base := path.Split(name)
	base = strings.ToLower(base)
	if extension := path.Ext(base); slices.Contains(draft.ProseExtensions, extension) {
		base = strings.TrimSuffix(base, extension)
	}
	return folder + strings.ReplaceAll(base, "licence", "license")
}
