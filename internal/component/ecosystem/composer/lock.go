// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package composer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseLock reads composer.lock, which has no entry for the project.
func parseLock(f *lock.File, text []byte, _ lock.Beside) error {
	document, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[[]any](document, "packages", "packages-dev"))
	if err != nil {
		return err
	}
	if value.Get(document, "packages") == nil && value.Get(document, "packages-dev") == nil {
		return lock.ErrNotThisFormat
	}
	atRunTime := value.List(document, "packages")
	entries := slices.Concat(atRunTime, value.List(document, "packages-dev"))
	if err := lock.AllNamed(entries); err != nil {
		return err
	}
	substitutes := map[string]*lock.Package{}
	for i, entry := range entries {
		p := f.Add(lockedPackage(entry))
		p.Dev = i >= len(atRunTime)
		p.Installed = "vendor/" + p.Name
		for _, name := range append(value.Keys(entry, "replace"), value.Keys(entry, "provide")...) {
			key := f.Key(name)
			substitutes[key] = cmp.Or(substitutes[key], p)
		}
	}
	f.Lookup = func(_, name, _ string) *lock.Package { return cmp.Or(f.Only(name), substitutes[f.Key(name)]) }
	for i, entry := range entries {
		for _, name := range value.Keys(entry, "require") {
			// PHP and its extensions are no packages, though a polyfill may provide one.
			if strings.Contains(name, "/") {
				f.Packages[i].Need(name, f.Lookup("", name, ""), false)
			}
		}
	}
	return nil
}

// lockedPackage reads composer.json, or one item of composer.lock or installed.json.
func lockedPackage(entry any) *lock.Package {
	p := &lock.Package{
		Name: value.Str(entry, "name"), Version: value.Str(entry, "version"), Licenses: value.Strs(entry, "license"),
		Summary: value.Str(entry, "description"), HomePage: value.Str(entry, "homepage"),
	}
	if authors := value.List(entry, "authors"); len(authors) > 0 {
		p.AuthorName = value.Str(authors[0], "name")
		p.AuthorEmail = value.Str(authors[0], "email")
	}
	switch address := value.Str(entry, "dist", "url"); {
	case value.Str(entry, "dist", "type") == "path":
		p.FromPath(address)
	case address != "":
		p.Download = address
		p.AddChecksum("sha1", value.Str(entry, "dist", "shasum"))
	case cmp.Or(value.Str(entry, "source", "type"), "git") == "git":
		p.Repository = value.Str(entry, "source", "url")
		p.Commit = value.Str(entry, "source", "reference")
	}
	return p
}
