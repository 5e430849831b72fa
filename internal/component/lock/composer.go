// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseComposer reads composer.lock, which has no entry for the project.
func parseComposer(f *File, text []byte, _ Beside) error {
	document, err := value.ParseJSON(text)
	if err = cmp.Or(err, shaped[[]any](document, "packages", "packages-dev")); err != nil {
		return err
	}
	if value.Get(document, "packages") == nil && value.Get(document, "packages-dev") == nil {
		return errNotThisFormat
	}
	atRunTime := value.List(document, "packages")
	entries := slices.Concat(atRunTime, value.List(document, "packages-dev"))
	if err := allNamed(entries); err != nil {
		return err
	}
	substitutes := map[string]*Package{}
	for i, entry := range entries {
		p := f.add(ComposerPackage(entry))
		p.Dev, p.Installed = i >= len(atRunTime), "vendor/"+p.Name
		for _, name := range append(value.Keys(entry, "replace"), value.Keys(entry, "provide")...) {
			key := Key(f.Ecosystem, name)
			substitutes[key] = cmp.Or(substitutes[key], p)
		}
	}
	f.find = func(_, name, _ string) *Package { return cmp.Or(f.only(name), substitutes[Key(f.Ecosystem, name)]) }
	for i, entry := range entries {
		for _, name := range value.Keys(entry, "require") {
			// PHP and its extensions are no packages, though a polyfill may provide one.
			if strings.Contains(name, "/") {
				f.Packages[i].need(name, f.find("", name, ""), false)
			}
		}
	}
	return nil
}

// ComposerPackage reads composer.json, or one item of composer.lock or installed.json.
func ComposerPackage(entry any) *Package {
	p := &Package{
		Name: value.Str(entry, "name"), Version: value.Str(entry, "version"), Licenses: value.Strs(entry, "license"),
		Summary: value.Str(entry, "description"), HomePage: value.Str(entry, "homepage"),
	}
	if authors := value.List(entry, "authors"); len(authors) > 0 {
		p.AuthorName, p.AuthorEmail = value.Str(authors[0], "name"), value.Str(authors[0], "email")
	}
	switch address := value.Str(entry, "dist", "url"); {
	case value.Str(entry, "dist", "type") == "path":
		p.fromPath(address)
	case address != "":
		p.Download = address
		p.addChecksum("sha1", value.Str(entry, "dist", "shasum"))
	case cmp.Or(value.Str(entry, "source", "type"), "git") == "git":
		p.Repository, p.Commit = value.Str(entry, "source", "url"), value.Str(entry, "source", "reference")
	}
	return p
}
