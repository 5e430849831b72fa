// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parsePylock reads pylock.toml (PEP 751). Its edges are optional: pip and uv
// write none, and PDM keeps them in a table of its own.
func parsePylock(f *lock.File, text []byte, beside lock.Beside) error {
	document, err := value.ParseTOML(text)
	entries := value.List(document, "packages")
	err = cmp.Or(err, lock.AllNamed(entries))
	if err != nil {
		return err
	}
	if value.Get(document, "lock-version") == nil || value.Get(document, "packages") == nil {
		return lock.ErrNotThisFormat
	}
	manifest, _ := value.ParseTOML(beside("pyproject.toml")) // its own reader reports a malformed one
	shipped := shippedGroups(value.Get(manifest, "dependency-groups"))
	for _, group := range value.Strs(document, "default-groups") {
		shipped[Key(group)] = true
	}
	f.Closed = true
	f.MayLackDev = true
	ofPDM := map[*lock.Package][]string{}
	for _, entry := range entries {
		if !hasSource(entry) {
			return fmt.Errorf("it does not say where %.80s comes from", value.Str(entry, "name"))
		}
		p := f.Add(pylockPackage(entry))
		p.Dev = isOnlyForDevelopment(value.Str(entry, "marker"), shipped)
		if value.Get(entry, "tool", "pdm") != nil {
			ofPDM[p] = value.Strs(entry, "tool", "pdm", "dependencies")
		}
	}
	if len(ofPDM) > 0 {
		linkPDM(f, ofPDM, manifest)
		return nil
	}
	f.Flat = !slices.ContainsFunc(entries, func(entry any) bool { return value.Get(entry, "dependencies") != nil })
	for i, entry := range entries {
		p := f.Packages[i]
		p.NeedsUnknown = f.Flat
		for _, dependency := range value.List(entry, "dependencies") {
			name := value.Str(dependency, "name")
			if f.Named(name) == nil {
				p.Need(name, nil, false)
			}
			for _, target := range f.Allowed(f.Named(name), value.Str(dependency, "version")) {
				p.Need(name, target, false)
			}
		}
	}
	return nil
}

// hasSource reports whether an entry is whole: it ends in a source, and a file has its hashes.
func hasSource(entry any) bool {
	files := slices.Concat(value.List(entry, "archive"), value.List(entry, "sdist"), value.List(entry, "wheels"))
	if len(files) == 0 {
		return value.Get(entry, "vcs") != nil || value.Get(entry, "directory") != nil
	}
	return value.Get(files[len(files)-1], "hashes") != nil
}

func pylockPackage(entry any) *lock.Package {
	p := &lock.Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version")}
	file := value.First(append(value.List(entry, "archive"), value.List(entry, "sdist")...))
	if wheels := value.List(entry, "wheels"); file == nil && len(wheels) == 1 {
		file = wheels[0]
	}
	p.Download = value.Str(file, "url")
	for _, algorithm := range value.Keys(file, "hashes") {
		p.AddChecksum(algorithm, value.Str(file, "hashes", algorithm))
	}
	if value.Str(entry, "vcs", "type") == "git" {
		p.FromGit(value.Str(entry, "vcs", "url") + "#" + value.Str(entry, "vcs", "commit-id"))
	}
	if folder := cmp.Or(value.Str(entry, "directory", "path"), value.Str(entry, "archive", "path")); folder != "" {
		p.FromPath(folder)
	}
	return p
}

var groupMarker = value.Pattern(`["']([^"']+)["']\s+in\s+dependency_groups\b`)

// isOnlyForDevelopment reports whether each alternative of a marker asks for a group that does not ship.
func isOnlyForDevelopment(marker string, shipped map[string]bool) bool {
	for alternative := range strings.SplitSeq(marker, " or ") {
		m := groupMarker().FindStringSubmatch(alternative)
		if m == nil || shipped[Key(m[1])] || !isDevelopmentGroup(m[1]) {
			return false
		}
	}
	return true
}
