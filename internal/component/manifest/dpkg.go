// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"errors"
	"strings"

	"github.com/package-url/packageurl-go"
)

const (
	dpkgStatus       = "var/lib/dpkg/status"
	dpkgStatusFolder = "var/lib/dpkg/status.d/"
)

// diversion says where dpkg puts a path for all packages but one.
type diversion struct{ to, except string }

func readDpkgStatus(r *reader, name string) {
	s := r.system(strings.TrimSuffix(name, dpkgStatus))
	text, _ := r.text(s.root + "var/lib/dpkg/diversions")
	s.diverted = map[string]diversion{}
	for lines := strings.Split(string(text), "\n"); len(lines) >= 3; lines = lines[3:] {
		s.diverted[lines[0]] = diversion{to: lines[1], except: lines[2]}
	}
	r.readDebianPackages(s, name, func(f fields) (paths []string) {
		info := s.root + "var/lib/dpkg/info/" + f.get("package")
		for line := range strings.Lines(s.fileList(info+":"+f.get("architecture")+".list", info+".list")) {
			path := strings.TrimRight(line, "\r\n")
			if d, ok := s.diverted[path]; ok && d.except != f.get("package") {
				path = d.to
			}
			paths = append(paths, path)
		}
		return paths
	})
}

// readDpkgStatusPart reads one package of a distroless image, which has a file
// for each, and the list of its files with their MD5 beside that.
func readDpkgStatusPart(r *reader, name string) {
	dir, _ := split(name)
	if strings.HasSuffix(name, ".md5sums") {
		return
	}
	s := r.system(strings.TrimSuffix(dir, dpkgStatusFolder))
	r.readDebianPackages(s, name, func(fields) (paths []string) {
		for line := range strings.Lines(s.fileList(name + ".md5sums")) {
			_, path, _ := strings.Cut(line, " ")
			paths = append(paths, strings.TrimSpace(path))
		}
		return paths
	})
}

// fileList returns the first of the named lists that exists, to one package only.
// It is not decoded, since it holds the bytes of file names.
func (s *system) fileList(names ...string) string {
	for _, name := range names {
		if list, ok := s.content(name); ok && !s.taken[name] {
			s.taken[name] = true
			return string(list)
		}
	}
	return ""
}

func (r *reader) readDebianPackages(s *system, name string, pathsOf func(fields) []string) {
	text, _ := r.text(name)
	for f := range paragraphs(string(text)) {
		if f.get("package") == "" {
			r.warnf(name, "has an entry without a Package field")
			continue
		}
		if status := f.get("status"); strings.HasSuffix(status, " not-installed") || strings.HasSuffix(status, " config-files") {
			continue
		}
		e := &entry{ecosystem: packageurl.TypeDebian, namespace: cmp.Or(s.id, "debian")}
		e.Source, e.Name, e.Version, e.HomePage = name, f.get("package"), f.get("version"), f.get("homepage")
		e.Summary, _, _ = strings.Cut(f.get("description"), "\n")
		e.Supplier, e.Originator = parseAgent(f.get("maintainer")), parseAgent(f.get("original-maintainer"))
		// "Source: glibc (2.36-9)" has a version only if that differs.
		upstream := strings.NewReplacer(" (", "@", ")", "").Replace(f.get("source"))
		e.qualifiers = map[string]string{"arch": f.get("architecture"), "distro": s.release, "upstream": upstream}
		for _, path := range pathsOf(f) {
			e.Files = append(e.Files, s.locate(path))
		}
		if copyright := r.resolve(s.root, "usr/share/doc/"+e.Name+"/copyright"); r.file(copyright) != nil {
			declared := r.debianCopyright(copyright)
			e.License, e.LicenseSource, e.ExtractedLicenses = declared.License, declared.LicenseSource, declared.ExtractedLicenses
			e.LicenseFiles = []string{copyright}
		}
		r.add(e)
	}
	if len(text) > 0 && firstParagraph(string(text)) == nil && strings.TrimSpace(string(text)) != "" {
		r.malformed(name, errors.New("it has no fields"))
	}
}
