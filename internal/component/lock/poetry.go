// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parsePoetry reads poetry.lock, formats 1.0 to 2.1. It has no entry for the
// project, and its edges are ranges.
func parsePoetry(f *File, text []byte, _ Beside) error {
	document, entries, err := tomlPackages(text)
	if err != nil {
		return err
	}
	if value.Get(document, "metadata") == nil && value.Get(document, "package") == nil {
		return errNotThisFormat
	}
	for _, entry := range entries {
		f.add(poetryPackage(entry, value.List(document, "metadata", "files", value.Str(entry, "name"))))
	}
	for i, entry := range entries {
		for _, name := range value.Keys(entry, "dependencies") {
			// A list has a range for each platform. What no platform of the
			// project needs, or only an unused extra, is not locked.
			for _, dependency := range value.List(entry, "dependencies", name) {
				targets := f.byName[Key(f.Ecosystem, name)]
				if len(targets) > 1 {
					targets = f.allowed(targets, cmp.Or(value.Str(dependency), value.Str(dependency, "version")))
				}
				for _, target := range targets {
					f.Packages[i].need(name, target, false)
				}
			}
		}
	}
	return nil
}

// poetryPackage reads an entry. Before format 2, its files were listed apart.
func poetryPackage(entry any, files []any) *Package {
	p := &Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version"), Summary: value.Str(entry, "description")}
	groups := append(value.Strs(entry, "groups"), value.Strs(entry, "category")...)
	p.Dev = len(groups) > 0 && !slices.Contains(groups, "main")
	switch address := value.Str(entry, "source", "url"); value.Str(entry, "source", "type") {
	case "directory", "file":
		p.fromPath(address)
	case "git":
		p.fromGit(address + "#" + cmp.Or(value.Str(entry, "source", "resolved_reference"), value.Str(entry, "source", "reference")))
	case "url":
		p.Download = address
	}
	file := distribution(append(value.List(entry, "files"), files...), "file")
	p.addPythonHash(value.Str(file, "hash"))
	p.ChecksumOf = value.Str(file, "file")
	return p
}

// distribution returns the file that stands for a Python release: its source
// archive, else its only wheel. key is the field that ends in a file's name.
func distribution(files []any, key string) any {
	for _, file := range files {
		if len(files) == 1 || !strings.HasSuffix(value.Str(file, key), ".whl") && !strings.HasSuffix(value.Str(file, key), ".egg") {
			return file
		}
	}
	return nil
}

// addPythonHash adds a digest that is written "sha256:HEX".
func (p *Package) addPythonHash(hash string) {
	algorithm, digest, _ := strings.Cut(hash, ":")
	p.addChecksum(algorithm, digest)
}
