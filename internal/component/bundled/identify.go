// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// Identify adds the copies that only the content of their files shows, and names
// those that [Find] knew by their place. The user's own projects must be known by now.
func (r *Finder) Identify() {
	for _, f := range r.Files {
		if f.Marks != nil {
			r.marked = append(r.marked, f)
		}
	}
	r.readKnownLibraries()
	r.readForeignFolders()
	r.readSelfNamedFiles()
	r.readLooseFiles()
	r.readForeignScripts()
	for _, pkg := range r.copyOrder {
		r.describe(pkg)
	}
	r.readBundles()
}

// host is the package in which a file lies.
type host struct {
	*component.Package
	// dir is the top of what it has around that file.
	dir string
}

func (r *Finder) hostOf(name string) host {
	folder, _ := path.Split(name)
	dir, pkg := r.packageAround(folder)
	if copied := r.taken[name]; copied != nil {
		return host{copied, folder}
	}
	owner := r.known.Owner(name)
	if owner == nil || pkg.Inferred {
		return host{pkg, dir}
	}
	if !strings.HasPrefix(folder, owner.Installation) {
		return host{owner, folder}
	}
	top, _, _ := strings.Cut(name[len(owner.Installation):], "/")
	return host{owner, folder[:min(len(folder), len(owner.Installation)+len(top)+1)]}
}

// namesOf returns all that a host is called: by its manifest, its folder and its build file.
func (r *Finder) namesOf(h host) []string {
	if names, ok := r.names[h]; ok {
		return names
	}
	_, folder := component.SplitDir(h.dir)
	names := []string{h.Name, path.Base(h.Name), folder}
	if h.Package == r.Root {
		names = append(names, r.Name, library.Stem(r.Name))
	}
	for _, project := range r.claimsIn(h.dir, library.Project) {
		names = append(names, project.Name)
	}
	r.names[h] = slices.DeleteFunc(names, func(name string) bool { return library.Key(name) == "" })
	return r.names[h]
}

// systemTypes are the purl types of distributions. They patch what they ship, and
// track its faults by their own names.
var systemTypes = []string{"alpm", "apk", "conan", "conda", "deb", "rpm", "vcpkg"}

func (h host) isSystem() bool { return slices.Contains(systemTypes, h.Type) }

// isTaken reports whether a file belongs to a copy that has no folder.
func (r *Finder) isTaken(f *scan.File) bool { return r.taken[f.Name] != nil }

func (r *Finder) addFilesTo(pkg *component.Package, names []string) {
	for _, name := range names {
		r.taken[name] = pkg
	}
	pkg.Files = r.Existing(slices.Concat(pkg.Files, names))
}

// isInVendorFolder reports whether a vendor folder lies between a host and its file.
func (h host) isInVendorFolder(name string) bool {
	return pathrole.Within(name[len(h.dir):]).Is(pathrole.Vendor)
}

// addInferred adds a copy that earlier releases counted to its host, and reports
// whether it could. No manifest asks for a copy, so it takes no part in the graph.
func (r *Finder) addInferred(h host, pkg *component.Package) bool {
	pkg.Inferred = true
	if h.Dir == "" && h.Package != r.Root {
		pkg.Within = h.Package
	}
	pkg.Requires = nil
	pkg.StatesNeeds = false
	if !r.known.Add(pkg) {
		return false
	}
	pkg.Type = ""
	r.addFilesTo(pkg, pkg.Files)
	r.remember(pkg)
	return true
}

// filesOf returns the files of a copy that no package inside it has.
func (r *Finder) filesOf(pkg *component.Package) (files []*scan.File) {
	for _, name := range pkg.Files {
		files = append(files, r.File(name))
	}
	if pkg.Dir == "" {
		return files
	}
	for rest := r.Under(pkg.Dir); len(rest) > 0; {
		if inner, _ := r.claimedFolder(pkg.Dir, rest[0].Name); inner != "" {
			rest = rest[len(r.Under(inner)):]
			continue
		}
		if !r.isTaken(rest[0]) {
			files = append(files, rest[0])
		}
		rest = rest[1:]
	}
	return files
}

func namesOfFiles(files []*scan.File) []string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.Name
	}
	return names
}

// evidence is the line of a file that says something.
type evidence struct {
	file *scan.File
	line int
}

func (e evidence) String() string {
	return fmt.Sprintf("%s, line %d", display.Printable(e.file.Name), e.line)
}

// claim is what a file says of a name and a version, and where.
type claim struct {
	library.Claim
	file *scan.File
}

func (c claim) evidence() evidence { return evidence{c.file, c.Line} }

func claimsOf(files []*scan.File, forms ...library.Form) (claims []claim) {
	for _, f := range files {
		for _, c := range probe.All[library.Claim](f.Marks) {
			if slices.Contains(forms, c.Form) {
				claims = append(claims, claim{c, f})
			}
		}
	}
	return claims
}

// claimsIn returns the claims of the files that lie directly in a folder.
func (r *Finder) claimsIn(dir string, forms ...library.Form) []claim {
	return claimsOf(r.filesIn(dir), forms...)
}

// note adds a sentence to a package's comment.
func note(pkg *component.Package, format string, args ...any) {
	pkg.Comment = strings.TrimSpace(pkg.Comment + " " + fmt.Sprintf(format, args...))
}

// rename gives a package a name and a version. Stored waivers may use the old ones.
func rename(pkg *component.Package, name, version string) {
	if !pkg.Inferred && (name != pkg.Name || (pkg.Version != "" && version != pkg.Version)) {
		pkg.FormerNames = append(pkg.FormerNames, strings.TrimSuffix(pkg.Name+"@"+cmp.Or(pkg.Version, version), "@"))
	}
	pkg.Name = cmp.Or(component.CleanValue(name), pkg.Name)
	pkg.Version = component.CleanValue(version)
}
