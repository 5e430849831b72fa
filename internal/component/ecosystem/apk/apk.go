// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package apk

import (
	"bytes"
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

const (
	apkDatabase = "lib/apk/db/installed"

	// infoFile is the member that describes an Alpine package.
	infoFile = ".PKGINFO"
)

// apkLetters gives the database's letter for each key of .PKGINFO.
var apkLetters = map[string]string{
	"pkgname": "P", "pkgver": "V", "pkgdesc": "T", "url": "U", "arch": "A", "origin": "o",
	"maintainer": "m", "license": "L", "depend": "D", "provides": "p",
}

// readAPK reads the .PKGINFO of an Alpine package. Arch Linux has a file of that
// name too, for which the result is nil.
func readAPK(r *component.Reader) []*component.Package {
	if r.File(infoFile) == nil {
		return nil
	}
	text, _ := r.Text(infoFile)
	f := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		key, value, _ := strings.Cut(line, "=")
		key = strings.TrimSpace(key)
		if key == "pkgbase" {
			return nil
		}
		f[apkLetters[key]] = append(f[apkLetters[key]], strings.TrimSpace(value))
	}
	p := apkPackage(f, infoFile)
	if p.Name == "" {
		r.Malformed(infoFile, errors.New("it has no pkgname"))
		return nil
	}
	return p.AsArchive(r)
}

// rootOf returns the file system to which a database belongs.
func rootOf(name string) string {
	dir := strings.TrimSuffix(name, apkDatabase)
	if path.Base(dir) == "usr" {
		return strings.TrimSuffix(dir, "usr/")
	}
	return dir
}

// readAPKDatabase reads Alpine's database. Each line is a letter, a colon and a
// value, and an empty line ends a package. Letter case matters, and so does
// order: R names a file in the folder of the last F.
func readAPKDatabase(s *system.Root, name string) (packages []*system.Package, err error) {
	text, _ := s.Text(name)
	// What apk writes starts with a checksum, and ends with an empty line.
	if bytes.HasPrefix(text, []byte("C:")) && !bytes.HasSuffix(text, []byte("\n")) {
		err = errors.New("it ends within a line")
	}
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
				if file := s.Locate(folder, value); file != "" {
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
		p.Namespace = cmp.Or(s.ID, p.Namespace)
		p.Qualifiers["distro"] = s.Release
		p.Root = s.Dir
		p.Files = files
		packages = append(packages, p)
	}
	return packages, err
}

func apkPackage(f map[string][]string, source string) *system.Package {
	value := func(letter string) string { return strings.Join(f[letter], " ") }
	p := &system.Package{
		Type: packageurl.TypeApk, Namespace: "alpine", Qualifiers: map[string]string{"arch": value("A")}, Source: source,
		Name: value("P"), Version: value("V"), Summary: value("T"), HomePage: value("U"), Maintainer: value("m"),
		License: system.Declared(f["L"], licensefield.Words),
	}
	if value("o") != p.Name {
		p.Qualifiers["upstream"] = value("o")
	}
	const versionMarks = "<>=~@"
	for name := range strings.FieldsSeq(value("D")) {
		if isConflict := name[0] == '!'; !isConflict {
			p.Requires = append(p.Requires, []string{system.Before(name, versionMarks)})
		}
	}
	for name := range strings.FieldsSeq(value("p")) {
		p.Provides = append(p.Provides, system.Before(name, versionMarks))
	}
	return p
}
