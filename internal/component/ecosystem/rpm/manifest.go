// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"errors"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/probe/program"
)

// containerManifest is what Azure Linux's distroless images have in place of a database.
const containerManifest = "var/lib/rpmmanifest/container-manifest-2"

// The columns of that file.
const (
	nameColumn    = 0
	versionColumn = 1
	vendorColumn  = 4
	archColumn    = 7
	epochColumn   = 8
	sourceColumn  = 9
)

func readContainerManifest(s *system.Root, name string) (packages []*system.Package, err error) {
	if !s.IsNew("rpm") { // A database says more.
		return nil, nil
	}
	text, _ := s.Text(name)
	for line := range strings.Lines(string(text)) {
		columns := strings.Split(strings.TrimRight(line, "\n"), "\t")
		switch {
		case strings.TrimSpace(line) == "" || columns[nameColumn] == "gpg-pubkey":
		case len(columns) <= sourceColumn:
			err = errors.New("a line has fewer than ten columns")
		default:
			packages = append(packages, listedPackage(s, name, columns))
		}
	}
	giveExecutables(s, packages)
	return packages, err
}

func listedPackage(s *system.Root, source string, columns []string) *system.Package {
	for i, column := range columns {
		if column == "(none)" {
			columns[i] = ""
		}
	}
	p := &system.Package{
		Type: packageurl.TypeRPM, Namespace: rpmNamespace(s.ID), Source: source, Root: s.Dir,
		Qualifiers: map[string]string{"arch": columns[archColumn], "distro": s.Release, "upstream": columns[sourceColumn]},
		Name:       columns[nameColumn], Version: columns[versionColumn], Vendor: columns[vendorColumn],
		NeedsAreUnknown: true,
	}
	if epoch := columns[epochColumn]; epoch != "" && epoch != "0" {
		p.Version = epoch + ":" + p.Version
	}
	for _, f := range s.Under(s.Dir + "usr/share/licenses/" + p.Name + "/") {
		p.Files = append(p.Files, f.Name)
		p.LicenseFiles = append(p.LicenseFiles, f.Name)
	}
	return p
}

// giveExecutables makes up for the lists of files that the manifest lacks. An
// executable of the system goes to a package of the source that its marks name,
// so that it is not listed as a second package.
func giveExecutables(s *system.Root, packages []*system.Package) {
	bySource := map[string]*system.Package{}
	for _, p := range packages {
		withRelease := strings.TrimSuffix(p.Qualifiers["upstream"], ".src.rpm")
		withVersion := withRelease[:max(0, strings.LastIndex(withRelease, "-"))]
		for _, key := range []string{withRelease, withVersion} {
			if bySource[key] == nil {
				bySource[key] = p
			}
		}
	}
	for _, f := range s.Under(s.Dir + "usr/") {
		if f.Marks == nil || strings.HasPrefix(f.Name, s.Dir+"usr/local/") {
			continue
		}
		for _, source := range sourcesOf(f.Marks) {
			if p := bySource[source]; p != nil {
				p.Files = append(p.Files, f.Name)
				break
			}
		}
	}
}

// sourcesOf returns NAME-VERSION for each package that a file says it is a part of.
func sourcesOf(marks []probe.Mark) (sources []string) {
	for _, note := range probe.All[program.Note](marks) {
		sources = append(sources, note.Name+"-"+note.Version)
	}
	for _, release := range probe.All[program.Release](marks) {
		if release.IsOwnFile {
			sources = append(sources, release.Name+"-"+release.Version)
		}
	}
	return sources
}
