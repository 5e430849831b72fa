// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package system

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/control"
)

const (
	dpkgFolder       = "var/lib/dpkg/"
	dpkgStatus       = dpkgFolder + "status"
	dpkgStatusFolder = dpkgFolder + "status.d/"

	// DebControl is where a scan puts the control file of a .deb.
	DebControl = "DEBIAN/control"
)

// ReadDeb reads the control file of a .deb.
func (r *Reader) ReadDeb() (*Package, error) {
	text, _ := r.Text(DebControl)
	f := control.First(string(text))
	if f.Get("package") == "" {
		return nil, errors.New("it has no Package field")
	}
	p := r.root("").debianPackage(f, DebControl)
	// The os-release in a package, such as base-files, does not say where it is installed.
	p.Namespace, p.Qualifiers["distro"] = "debian", ""
	if strings.Contains(p.Version, "ubuntu") || strings.Contains(p.Maintainer, "ubuntu.com") {
		p.Namespace = "ubuntu"
	}
	return p, nil
}

// diversion says where dpkg puts a path for all packages but one.
type diversion struct{ to, except string }

func readDpkgStatus(r *Reader, name string) ([]*Package, error) {
	s := r.root(strings.TrimSuffix(name, dpkgStatus))
	text, _ := r.Text(s.dir + dpkgFolder + "diversions")
	diverted := map[string]diversion{}
	for lines := strings.Split(string(text), "\n"); len(lines) >= 3; lines = lines[3:] {
		diverted[lines[0]] = diversion{to: lines[1], except: lines[2]}
	}
	return s.debianPackages(name, func(p *Package) []string {
		paths := s.fileList(s.infoFiles(p, ".list")...)
		for i, path := range paths {
			if d, ok := diverted[path]; ok && d.except != p.Name {
				paths[i] = d.to
			}
		}
		return paths
	})
}

// controlExtensions are those of the files that may lie beside a package's status.
var controlExtensions = strings.Fields(".md5sums .list .conffiles .preinst .postinst .prerm .postrm .shlibs .symbols .triggers")

// readDpkgStatusPart reads one package of a distroless image, which has a file
// for each. The list of its files is beside that, or in info/.
func readDpkgStatusPart(r *Reader, name string) ([]*Package, error) {
	if slices.Contains(controlExtensions, path.Ext(name)) {
		return nil, nil
	}
	dir, _ := path.Split(name)
	s := r.root(strings.TrimSuffix(dir, dpkgStatusFolder))
	return s.debianPackages(name, func(p *Package) []string {
		return s.fileList(slices.Concat([]string{name + ".md5sums", name + ".list"}, s.infoFiles(p, ".list"), s.infoFiles(p, ".md5sums"))...)
	})
}

// infoFiles returns the names that one of a package's files in info/ can have.
func (s *root) infoFiles(p *Package, extension string) []string {
	stem := s.dir + dpkgFolder + "info/" + p.Name
	return []string{stem + ":" + p.Qualifiers["arch"] + extension, stem + extension}
}

// fileList returns the paths in the first of the named lists that exists. A list
// serves one package only. It is not decoded, since it holds the bytes of file names.
func (s *root) fileList(names ...string) (paths []string) {
	for _, name := range names {
		list, ok := s.Content(name)
		if !ok || !s.isNew(name) {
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

func (s *root) debianPackages(name string, pathsOf func(*Package) []string) (packages []*Package, err error) {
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
		if !isRemoved && s.isNew("deb", f.Get("package"), f.Get("architecture"), f.Get("version")) {
			p := s.debianPackage(f, name)
			p.Files = s.locateAll(pathsOf(p))
			packages = append(packages, p)
		}
	}
	return packages, err
}

func (s *root) debianPackage(f control.Fields, source string) *Package {
	// "Source: glibc (2.36-9)" has a version only if that differs.
	upstream := strings.NewReplacer(" (", "@", ")", "").Replace(f.Get("source"))
	p := &Package{
		Type: packageurl.TypeDebian, Namespace: cmp.Or(s.id, "debian"), Source: source, Root: s.dir,
		Qualifiers: map[string]string{"arch": f.Get("architecture"), "distro": s.release, "upstream": upstream},
		Name:       f.Get("package"), Version: f.Get("version"), HomePage: f.Get("homepage"),
		Maintainer: f.Get("maintainer"), OriginalMaintainer: f.Get("original-maintainer"),
		Requires: slices.Concat(debianRelations(f.Get("pre-depends")), debianRelations(f.Get("depends"))),
		Provides: slices.Concat(debianRelations(f.Get("provides"))...),
	}
	p.Summary, _, _ = strings.Cut(f.Get("description"), "\n")
	p.CopyrightFile = s.resolve("usr/share/doc/" + p.Name + "/copyright")
	// Debian's policy has no such field, but fpm and nFPM write it. fpm's default is "unknown".
	if license := f.Get("license"); license != "" && license != "unknown" {
		p.Licenses = []string{license}
	}
	return p
}

// debianRelations returns the names in a field such as "a (>= 1), b:any | c".
func debianRelations(field string) (relations [][]string) {
	for relation := range strings.SplitSeq(field, ",") {
		var names []string
		for alternative := range strings.SplitSeq(relation, "|") {
			if name := before(strings.TrimSpace(alternative), " \t\n(:["); name != "" {
				names = append(names, name)
			}
		}
		if names != nil {
			relations = append(relations, names)
		}
	}
	return relations
}

// before returns s up to the first of some characters.
func before(s, chars string) string {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return s[:i]
	}
	return s
}
