// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package deb

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

const (
	dpkgFolder       = "var/lib/dpkg/"
	dpkgStatus       = dpkgFolder + "status"
	dpkgStatusFolder = dpkgFolder + "status.d/"

	// controlFile is where a scan puts the control file of a .deb.
	controlFile = "DEBIAN/control"
)

// readDeb names a .deb from its control file.
func readDeb(r *component.Reader) []*component.Package {
	// A source archive may have that file too, for its own packaging.
	isDeb := r.Format == "deb" || strings.HasSuffix(r.Name, ".deb")
	if !isDeb || r.File(controlFile) == nil {
		return nil
	}
	text, _ := r.Text(controlFile)
	f := control.First(string(text))
	if f.Get("package") == "" {
		r.Malformed(controlFile, errors.New("it has no Package field"))
		return nil
	}
	p := debianPackage(system.NewRoot(r, ""), f, controlFile)
	// The os-release in a package, such as base-files, does not say where it is installed.
	p.Namespace = "debian"
	p.Qualifiers["distro"] = ""
	if strings.Contains(p.Version, "ubuntu") || strings.Contains(p.Maintainer, "ubuntu.com") {
		p.Namespace = "ubuntu"
	}
	return p.AsArchive(r)
}

// rootOf returns the file system to which a status file belongs.
func rootOf(name string) string { return name[:strings.LastIndex(name, dpkgFolder)] }

func readDatabase(s *system.Root, name string) ([]*system.Package, error) {
	if name == s.Dir+dpkgStatus {
		return readDpkgStatus(s, name)
	}
	return readDpkgStatusPart(s, name)
}

// diversion says where dpkg puts a path for all packages but one.
type diversion struct{ to, except string }

func readDpkgStatus(s *system.Root, name string) ([]*system.Package, error) {
	text, _ := s.Text(s.Dir + dpkgFolder + "diversions")
	diverted := map[string]diversion{}
	for lines := strings.Split(string(text), "\n"); len(lines) >= 3; lines = lines[3:] {
		diverted[lines[0]] = diversion{to: lines[1], except: lines[2]}
	}
	packages, err := debianPackages(s, name, func(p *system.Package) []string {
		paths := fileList(s, infoFiles(s, p, ".list")...)
		for i, path := range paths {
			if d, ok := diverted[path]; ok && d.except != p.Name {
				paths[i] = d.to
			}
		}
		return paths
	})
	return packages, cmp.Or(err, checkAllListed(s, name))
}

// checkAllListed returns an error if a package has a list of files and no entry
// in the status file. That is how a file that is cut short shows.
func checkAllListed(s *system.Root, status string) error {
	text, _ := s.Text(status)
	named := map[string]bool{}
	for line := range strings.Lines(string(text)) {
		if name, ok := strings.CutPrefix(line, "Package:"); ok {
			named[strings.TrimSpace(name)] = true
		}
	}
	for _, f := range s.Under(s.Dir + dpkgFolder + "info/") {
		stem, isList := strings.CutSuffix(path.Base(f.Name), ".list")
		name := system.Before(stem, ":")
		if isList && !named[name] && s.File(s.Dir+dpkgStatusFolder+name) == nil {
			return fmt.Errorf("it lacks %.80s, which has a list of files", name)
		}
	}
	return nil
}

// controlExtensions are those of the files that may lie beside a package's status.
var controlExtensions = strings.Fields(".md5sums .list .conffiles .preinst .postinst .prerm .postrm .shlibs .symbols .triggers")

// readDpkgStatusPart reads one package of a distroless image, which has a file
// for each. The list of its files is beside that, or in info/.
func readDpkgStatusPart(s *system.Root, name string) ([]*system.Package, error) {
	if slices.Contains(controlExtensions, path.Ext(name)) {
		return nil, nil
	}
	if s.File(name).Size == 0 {
		return nil, component.ErrEmpty
	}
	return debianPackages(s, name, func(p *system.Package) []string {
		return fileList(s, slices.Concat([]string{name + ".md5sums", name + ".list"}, infoFiles(s, p, ".list"), infoFiles(s, p, ".md5sums"))...)
	})
}

// infoFiles returns the names that one of a package's files in info/ can have.
func infoFiles(s *system.Root, p *system.Package, extension string) []string {
	stem := s.Dir + dpkgFolder + "info/" + p.Name
	return []string{stem + ":" + p.Qualifiers["arch"] + extension, stem + extension}
}

// fileList returns the paths in the first of the named lists that exists. A list
// serves one package only. It is not decoded, since it holds the bytes of file names.
func fileList(s *system.Root, names ...string) (paths []string) {
	for _, name := range names {
		list, ok := s.Content(name)
		if !ok || !s.IsNew(name) {
			continue
		}
		for line := range strings.Lines(string(list)) {
			if strings.HasSuffix(name, ".md5sums") {
				_, line, _ = strings.Cut(line, " ")
				line = strings.TrimLeft(line, " ")
			}
			paths = append(paths, strings.TrimRight(line, "\r\n"))
		}
		break
	}
	return paths
}

func debianPackages(s *system.Root, name string, pathsOf func(*system.Package) []string) (packages []*system.Package, err error) {
	text, _ := s.Text(name)
	if control.First(string(text)) == nil && strings.TrimSpace(string(text)) != "" {
		return nil, errors.New("it has no fields")
	}
	for f := range control.Paragraphs(string(text)) {
		if len(f["package"]) != 1 || f.Get("package") == "" {
			err = errors.New("an entry has no Package field, or several")
			continue
		}
		status := f.Get("status")
		isRemoved := strings.HasSuffix(status, " not-installed") || strings.HasSuffix(status, " config-files")
		if !isRemoved && s.IsNew("deb", f.Get("package"), f.Get("architecture"), f.Get("version")) {
			p := debianPackage(s, f, name)
			p.Files = s.LocateAll(pathsOf(p))
			packages = append(packages, p)
		}
	}
	return packages, err
}

func debianPackage(s *system.Root, f control.Fields, source string) *system.Package {
	// "Source: glibc (2.36-9)" has a version only if that differs.
	upstream := strings.NewReplacer(" (", "@", ")", "").Replace(f.Get("source"))
	p := &system.Package{
		Type: packageurl.TypeDebian, Namespace: cmp.Or(s.ID, "debian"), Source: source, Root: s.Dir,
		Qualifiers: map[string]string{"arch": f.Get("architecture"), "distro": s.Release, "upstream": upstream},
		Name:       f.Get("package"), Version: f.Get("version"), HomePage: f.Get("homepage"),
		Maintainer: f.Get("maintainer"), OriginalMaintainer: f.Get("original-maintainer"),
		Requires: slices.Concat(debianRelations(f.Get("pre-depends")), debianRelations(f.Get("depends"))),
		Provides: slices.Concat(debianRelations(f.Get("provides"))...),
	}
	p.Summary, _, _ = strings.Cut(f.Get("description"), "\n")
	// Debian's policy has no such field, but fpm and nFPM write it. fpm's default is "unknown".
	if license := f.Get("license"); license != "" && license != "unknown" {
		p.License = system.Declared([]string{license}, system.Expression)
	}
	if name := s.FileAt("usr/share/doc/" + p.Name + "/copyright"); name != "" {
		p.LicenseFiles = []string{name}
		if p.License.License.String() == "" && p.License.Text == "" {
			p.License = readCopyright(s.Reader, name)
			p.LicenseSource = name
		}
	}
	return p
}

// readCopyright returns what a copyright file declares. Many packages may share one.
func readCopyright(r *component.Reader, name string) licensefield.Declared {
	type key string
	return component.Once(r.Tree, key(name), func() licensefield.Declared {
		text, _ := r.Text(name)
		declared, err := licensefield.DebianCopyright(string(text), r.Identify)
		if err != nil {
			r.Warnf(name, "%v, so it is read as free text", err)
		}
		return declared
	})
}

// debianRelations returns the names in a field such as "a (>= 1), b:any | c".
func debianRelations(field string) (relations [][]string) {
	for relation := range strings.SplitSeq(field, ",") {
		var names []string
		for alternative := range strings.SplitSeq(relation, "|") {
			if name := system.Before(strings.TrimSpace(alternative), " \t\n(:["); name != "" {
				names = append(names, name)
			}
		}
		if names != nil {
			relations = append(relations, names)
		}
	}
	return relations
}
