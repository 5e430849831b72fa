// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package system

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"
)

const (
	apkDatabase = "lib/apk/db/installed"

	// APKInfo is the member that describes an Alpine package.
	APKInfo = ".PKGINFO"
)

// apkLetters gives the database's letter for each key of .PKGINFO.
var apkLetters = map[string]string{
	"pkgname": "P", "pkgver": "V", "pkgdesc": "T", "url": "U", "arch": "A", "origin": "o",
	"maintainer": "m", "license": "L", "depend": "D", "provides": "p",
}

// ReadAPK reads the .PKGINFO of an Alpine package. Arch Linux has a file of that
// name too, for which the result is nil.
func (r *Reader) ReadAPK() (*Package, error) {
	text, _ := r.Text(APKInfo)
	f := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		key, value, _ := strings.Cut(line, "=")
		if key = strings.TrimSpace(key); key == "pkgbase" {
			return nil, nil
		}
		f[apkLetters[key]] = append(f[apkLetters[key]], strings.TrimSpace(value))
	}
	p := apkPackage(f, APKInfo)
	if p.Name == "" {
		return nil, errors.New("it has no pkgname")
	}
	return p, nil
}

// readAPKDatabase reads Alpine's database. Each line is a letter, a colon and a
// value, and an empty line ends a package. Letter case matters, and so does
// order: R names a file in the folder of the last F.
func readAPKDatabase(r *Reader, name string) (packages []*Package, err error) {
	dir := strings.TrimSuffix(name, apkDatabase)
	if path.Base(dir) == "usr" {
		dir = strings.TrimSuffix(dir, "usr/")
	}
	s := r.root(dir)
	text, _ := r.Text(name)
	for record := range strings.SplitSeq(string(text), "\n\n") {
		if strings.TrimSpace(record) == "" {
			continue
		}
		f := map[string][]string{}
		var folder string
		var files []string
		for line := range strings.SplitSeq(record, "\n") {
			switch key, value, _ := strings.Cut(line, ":"); key {
			case "F":
				folder = value
			case "R":
				if file := s.locate(folder, value); file != "" {
					files = append(files, file)
				}
			default:
				f[key] = append(f[key], value)
			}
		}
		p := apkPackage(f, name)
		if len(f["P"]) != 1 || p.Name == "" {
			err = errors.New("an entry has no P line with its name, or several")
			continue
		}
		p.Namespace, p.Qualifiers["distro"] = cmp.Or(s.id, p.Namespace), s.release
		p.Root, p.Files = s.dir, files
		packages = append(packages, p)
	}
	return packages, err
}

func apkPackage(f map[string][]string, source string) *Package {
	value := func(letter string) string { return strings.Join(f[letter], " ") }
	p := &Package{
		Type: packageurl.TypeApk, Namespace: "alpine", Qualifiers: map[string]string{"arch": value("A")}, Source: source,
		Name: value("P"), Version: value("V"), Summary: value("T"), HomePage: value("U"), Maintainer: value("m"), Licenses: f["L"],
	}
	if value("o") != p.Name {
		p.Qualifiers["upstream"] = value("o")
	}
	const versionMarks = "<>=~@"
	for name := range strings.FieldsSeq(value("D")) {
		if isConflict := name[0] == '!'; !isConflict {
			p.Requires = append(p.Requires, []string{before(name, versionMarks)})
		}
	}
	for name := range strings.FieldsSeq(value("p")) {
		p.Provides = append(p.Provides, before(name, versionMarks))
	}
	return p
}
