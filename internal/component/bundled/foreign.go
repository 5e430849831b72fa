// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// noCopies are the folders in which a license file or a manifest is data.
const noCopies = pathrole.Fixture | pathrole.Example | pathrole.BuildHelper | pathrole.LicenseFolder

// shelves are the folders in which projects keep libraries, their own and others' alike.
var shelves = value.Set(`compiled components contrib ext extra import imports lib libraries libs pkgs utilities`)

// outside matches a shelf for the libraries of others alone, whose name is less usual than third_party.
var outside = value.Pattern(`(?i)extern(?:als?)?(?:$|[-_])|vendored|third.?part|^3rd|^extlibs?$|[-_]deps$|complibs$`)

func isOutside(dir string) bool {
	parent, _ := component.SplitDir(dir)
	return outside().MatchString(path.Base(parent))
}

// isShelved reports a folder that lies directly on a shelf.
func isShelved(dir string) bool {
	parent, _ := component.SplitDir(dir)
	return isShelf(parent)
}

func isShelf(dir string) bool {
	base := strings.ToLower(path.Base(dir))
	return shelves()[base] || outside().MatchString(base)
}

// readForeignFolders adds the folders that have another holder than their host, and
// their own license: in a file, in a manifest or, on a shelf, in their sources.
func (r *Finder) readForeignFolders() {
	var dirs []string
	for _, name := range r.Kept() {
		if dir, base := path.Split(name); len(dir) > len(r.Root.Dir) && (r.known.IsManifest(base) || pathrole.IsLicenseFile(base)) {
			dirs = append(dirs, dir)
		}
	}
	isShelfName := map[string]bool{} // a tree repeats few names
	for dir := range r.folders() {
		base := path.Base(dir)
		if _, known := isShelfName[base]; !known {
			isShelfName[base] = isShelf(dir)
		}
		if isShelfName[base] {
			dirs = append(dirs, r.FoldersIn(dir)...)
		}
	}
	slices.Sort(dirs)
	for _, dir := range slices.Compact(dirs) {
		if r.known.At(dir) != nil {
			continue
		}
		if h := r.hostOf(r.Under(dir)[0].Name); r.mayBeCopy(h, dir) {
			r.readForeignFolder(h, dir)
		}
	}
}

// mayBeCopy reports whether a folder is in a place, and has a name, that a copy may have.
func (r *Finder) mayBeCopy(h host, dir string) bool {
	if len(dir) <= len(h.dir) || h.isSystem() || (h.Package == r.Root && r.Kind == scan.Image) {
		return false
	}
	inside := dir[len(h.dir):]
	notAName := pathrole.Part | pathrole.Vendor | pathrole.Installed | pathrole.Tooling | pathrole.Test | pathrole.Benchmark
	switch {
	case pathrole.Within(inside).Is(noCopies) || pathrole.Folder(dir).Is(notAName) || strings.Contains("/"+inside, "/.") || innerFolders()[path.Base(dir)]:
		return false
	case slices.ContainsFunc(r.namesOf(h), func(name string) bool { return library.Key(name) == library.Key(path.Base(dir)) }):
		return false
	}
	return slices.ContainsFunc(r.Under(dir), isCode)
}

func (r *Finder) readForeignFolder(h host, dir string) {
	pkg := r.known.Describe(dir)
	who, source := r.holderOfFolder(dir, pkg)
	reason := display.Printable(source) + " names another holder than the package around it does"
	switch {
	case pkg.Private || slices.ContainsFunc(r.namesOf(h), func(name string) bool { return isNamedAfter(pkg.Name, name) }):
		return
	case isOutside(dir) && r.hasMainLicense(dir):
		reason = fmt.Sprintf("it has its own license file in %s", display.Printable(path.Dir(path.Clean(dir))))
	case !r.hasOwnLicenseFile(dir) && !r.hasForeignManifest(h, dir, pkg) && !r.hasForeignHeaders(h, dir):
		return
	case pkg.Name == "" && !isShelved(dir) && !r.isUniform(h, dir) && r.sharesLicense(h, dir):
		return
	case who == nil || r.isOwnHolder(h, who, dir) || r.isByAnAuthor(h, r.File(source)) || !r.differsFromHost(h, dir, pkg):
		return
	}
	if component.CleanValue(pkg.Name) == "" {
		pkg.Name, _ = component.SplitVersion(component.NameFromPath(path.Base(dir)))
		pkg.Type = ""
	}
	pkg.Dir = dir
	note(pkg, "It is taken for a copy, as %s.", reason)
	r.addInferred(h, pkg)
}

// sharesLicense reports whether a folder's code is mostly under one of its host's licenses.
func (r *Finder) sharesLicense(h host, dir string) bool {
	own := r.profileOf(h).licenses
	// Sources often allow later versions where the license file cannot say so.
	text := func(id string) string {
		id, _, _ = strings.Cut(id, " ") // without any exception
		return strings.TrimSuffix(strings.TrimSuffix(id, "-only"), "-or-later")
	}
	return r.fills(dir, func(f *scan.File) bool {
		return slices.ContainsFunc(licensesOf(f), func(license string) bool {
			return slices.ContainsFunc(own, func(other string) bool { return text(other) == text(license) })
		})
	})
}

// isNamedAfter reports a package such as acme/plugin or @acme/core, for the host acme.
func isNamedAfter(name, host string) bool {
	scope, _, isScoped := strings.Cut(name, "/")
	return isScoped && (library.Mentions(host, scope) || library.Mentions(scope, host))
}

// hasOwnLicenseFile tells a folder's license from a collection of the licenses of others.
func (r *Finder) hasOwnLicenseFile(dir string) bool {
	const mostBeside, fewFiles = 2, 25
	// In a large folder, a file such as LICENSE.acme is that of a part.
	names := r.LicenseFilesIn(dir)
	isWhole := len(r.Under(dir)) <= fewFiles || len(names) == mostBeside // as LICENSE-MIT and LICENSE-APACHE
	return r.hasMainLicense(dir) || (len(names) > 0 && len(names) <= mostBeside && isWhole && !isCode(r.File(names[0])))
}

// hasForeignManifest reports a manifest with another license than the host's, or
// on a shelf. Its author alone says little: each plug-in of a project may name its own.
func (r *Finder) hasForeignManifest(h host, dir string, pkg *component.Package) bool {
	inside := dir[len(h.dir):]
	if pkg.Name == "" || pathrole.Within(inside).Is(pathrole.Test|pathrole.Benchmark) {
		return false
	}
	own := r.profileOf(h).licenses
	isBelowShelf := slices.ContainsFunc(strings.Split(inside, "/"), func(base string) bool { return shelves()[base] })
	return isBelowShelf || (pkg.License != "" && own != nil && !sharesAny(leavesOf(pkg.License), own))
}

// hasForeignHeaders reports a folder on a shelf of whose code most is by one holder,
// and under no license of the host's. Beside known libraries the holder is enough.
func (r *Finder) hasForeignHeaders(h host, dir string) bool {
	if !isShelved(dir) || r.copies[h.Package] != nil {
		return false
	}
	// Other languages make a folder of each namespace, and ext/bcmath is named for what it wraps.
	code := sample(r.Under(dir))
	isOtherLanguage := func(f *scan.File) bool { return library.LanguageOf(f.Name) == library.Other }
	if !r.fills(dir, func(f *scan.File) bool { return !isOtherLanguage(f) }) || slices.ContainsFunc(r.FoldersIn(dir), r.hasMainLicense) {
		return false
	}
	who := r.censusOf(code).main
	if isOutside(dir) || r.hasCopiesBeside(dir) {
		return r.fills(dir, func(f *scan.File) bool { return !r.isTaken(f) && who.is(r.holderOf(f)) })
	}
	own := r.profileOf(h).licenses
	theirs := slices.DeleteFunc(slices.Clone(code), func(f *scan.File) bool {
		return r.isTaken(f) || !who.is(r.holderOf(f)) || licensesOf(f) == nil || sharesAny(licensesOf(f), own)
	})
	return own != nil && len(theirs) > 1 && 4*len(theirs) >= 3*len(code) && r.isUniform(h, dir)
}

// hasCopiesBeside reports whether several known libraries have folders on a folder's shelf.
func (r *Finder) hasCopiesBeside(dir string) bool {
	const several = 3
	shelf, _ := component.SplitDir(dir)
	n, ok := r.onShelf[shelf]
	if !ok {
		for _, other := range r.folder(shelf).folders {
			if r.copies[r.known.At(other)] != nil {
				n++
			}
		}
		r.onShelf[shelf] = n
	}
	return n >= several
}

// holderOfFolder returns the holder in a folder's license file, manifest or code, and the file that names it.
func (r *Finder) holderOfFolder(dir string, pkg *component.Package) (holder, string) {
	for _, name := range r.LicenseFilesIn(dir) {
		if who := r.holderOf(r.File(name)); who != nil {
			return who, name
		}
	}
	if who := holderIn(pkg.Supplier.Name + " " + pkg.Originator.Name); who != nil {
		return who, pkg.Source
	}
	code := sample(r.Under(dir))
	who := r.censusOf(code).main
	if at := slices.IndexFunc(code, func(f *scan.File) bool { return who.is(r.holderOf(f)) }); at >= 0 {
		return who, code[at].Name
	}
	return nil, ""
}

// differsFromHost reports whether enough is known of a host to tell a folder from
// it. One that names no holder may be a mere collection of its owner's folders.
func (r *Finder) differsFromHost(h host, dir string, pkg *component.Package) bool {
	own := r.profileOf(h)
	if len(own.named) > 0 || r.censusBeside(h, dir).stating > 0 {
		return true
	}
	parent, _ := component.SplitDir(dir)
	licenses := leavesOf(pkg.License)
	for _, name := range r.LicenseFilesIn(dir) {
		licenses = append(licenses, licensesOf(r.File(name))...)
	}
	if own.licenses != nil && licenses != nil && !sharesAny(own.licenses, licenses) {
		return true
	}
	return parent != h.dir && 2*len(r.Under(dir)) < len(r.Under(h.dir)) && !pathrole.Folder(parent).Is(pathrole.Installed)
}
