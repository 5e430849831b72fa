// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	marks "github.com/spdxgen/spdxgen/internal/find/probe/program"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// A copyKey is what the files of one copy of a release share.
type copyKey struct {
	purlType, name, version, license string
	// owner is the package that brought them, such as a wheel, and prefix their place.
	owner  *component.Package
	prefix string
}

// readExecutables returns a package for each release whose own files are in the tree.
func readExecutables(r *component.Reader, _ []string) (all []*component.Package) {
	copies := map[copyKey]*component.Package{}
	for _, f := range r.Files {
		if f.Marks == nil || system.Owns(r.Tree, f.Name) {
			continue
		}
		owner := r.Known.Owner(f.Name)
		for _, p := range packagesOf(f) {
			key := copyKey{p.Type, p.Name, p.Version, p.License + p.LicenseText, owner, prefixOf(f.Name)}
			if copies[key] == nil {
				copies[key] = p
				p.Within = owner
				all = append(all, p)
				if owner == nil {
					giveFolder(r, p, key.prefix)
				}
			}
			copies[key].Files = append(copies[key].Files, f.Name)
		}
	}
	return withOwnFolders(r, all)
}

// withOwnFolders leaves each folder to the first package that claims it. Another
// that claimed it would be dropped, and its files must still be listed.
func withOwnFolders(r *component.Reader, all []*component.Package) []*component.Package {
	taken := map[string]bool{}
	for _, p := range all {
		if taken[p.Dir] || r.Known.At(p.Dir) != nil {
			p.Dir = ""
		}
		taken[p.Dir] = true
	}
	return all
}

// packagesOf returns the packages that a file is a part of. The note says more
// exactly than a version mark which build it is.
func packagesOf(f *scan.File) (all []*component.Package) {
	for _, release := range probe.All[marks.Release](f.Marks) {
		if release.IsOwnFile {
			all = append(all, releasePackage(release, f.Name))
		}
	}
	notes := probe.All[marks.Note](f.Marks)
	if len(notes) == 0 {
		return all
	}
	p := notePackage(notes[0], f.Name)
	if len(all) > 0 && !p.StatesLicense() {
		p.TakeLicense(all[0])
	}
	return component.One(p)
}

func notePackage(note marks.Note, source string) *component.Package {
	p := generic(note.Name, note.Version, source)
	p.Comment = "It is known by the package note in that file."
	if note.License != "" {
		p.Declare(spdx.And, note.License)
	}
	if stated := strings.Split(note.CPE, ":"); len(stated) >= 6 && strings.HasPrefix(note.CPE, "cpe:2.3:a:") {
		p.CPEs = cpesOf([]string{stated[3] + ":" + stated[4]}, stated[5])
	}
	distribution := strings.ToLower(note.OS)
	if system.IsType(note.Type) && distribution != "" {
		p.Type = note.Type
		p.Namespace = distribution
		p.Qualifiers = map[string]string{"arch": note.Architecture}
		if note.OSVersion != "" {
			p.Qualifiers["distro"] = distribution + "-" + note.OSVersion
		}
	}
	return p
}
