// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"path"
	"slices"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parsePDM reads pdm.lock. A package has a further entry for each set of its extras.
func parsePDM(f *lock.File, text []byte, beside lock.Beside) error {
	document, entries, err := lock.TOMLPackages(text)
	if err != nil {
		return err
	}
	f.Closed = true
	f.MayLackDev = true
	manifest, _ := value.ParseTOML(beside("pyproject.toml")) // its own reader reports a malformed one
	mayShip := shipsGroup(manifest)
	byRelease := map[[2]string]*lock.Package{}
	dependencies := map[*lock.Package][]string{}
	for _, entry := range entries {
		groups := append(value.Strs(entry, "groups"), value.Strs(entry, "sections")...)
		dev := len(groups) > 0 && !slices.ContainsFunc(groups, mayShip)
		release := [2]string{f.Key(value.Str(entry, "name")), value.Str(entry, "version")}
		p := byRelease[release]
		if p == nil {
			p = f.Add(pdmPackage(entry, value.Get(document, "metadata", "files")))
			p.Dev = dev
			byRelease[release] = p
		}
		p.Dev = p.Dev && dev
		dependencies[p] = append(dependencies[p], value.Strs(entry, "dependencies")...)
	}
	linkPDM(f, dependencies, manifest)
	return nil
}

// pdmPackage reads an entry. In old formats, the files of all are listed apart.
func pdmPackage(entry, allFiles any) *lock.Package {
	p := &lock.Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version"), Summary: value.Str(entry, "summary")}
	files := append(value.List(entry, "files"), value.List(allFiles, p.Name+" "+p.Version)...)
	key := "file"
	if value.Get(value.First(files), "url") != nil {
		key = "url"
	}
	file := distribution(files, key)
	addPythonHash(p, value.Str(file, "hash"))
	p.ChecksumOf = value.Str(file, "file")
	p.Download = cmp.Or(value.Str(entry, "url"), value.Str(file, "url"))
	if repository := value.Str(entry, "git"); repository != "" {
		p.FromGit(repository + "#" + cmp.Or(value.Str(entry, "revision"), value.Str(entry, "ref")))
	}
	if folder := value.Str(entry, "path"); folder != "" {
		p.FromPath(path.Clean(folder))
	}
	return p
}

// linkPDM adds the edges, which PDM writes as requirements.
func linkPDM(f *lock.File, dependencies map[*lock.Package][]string, manifest any) {
	neverLocked := map[string]bool{f.Key(value.Str(manifest, "project", "name")): true}
	for _, name := range value.Strs(manifest, "tool", "pdm", "resolution", "excludes") {
		neverLocked[f.Key(name)] = true
	}
	for _, p := range f.Packages {
		for _, need := range parseRequirements(dependencies[p]) {
			targets := f.Named(need.Name)
			if allowed := f.Allowed(targets, need.Range); allowed != nil {
				targets = allowed
			}
			switch {
			case need.Name == "":
				p.NeedsUnknown = true
			case targets == nil && !need.Conditional && !neverLocked[f.Key(need.Name)]:
				p.Need(need.Name, nil, false)
			}
			for _, target := range targets {
				p.Need(need.Name, target, false)
			}
		}
	}
}

// shipsGroup returns a test for the groups in PDM's files. Those are the
// project's extras too, so only its manifest tells which are for development.
func shipsGroup(manifest any) func(group string) bool {
	groups := value.Get(manifest, "dependency-groups")
	shipped := shippedGroups(groups)
	for _, extra := range value.Keys(manifest, "project", "optional-dependencies") {
		shipped[Key(extra)] = true
	}
	dev := map[string]bool{}
	for _, group := range slices.Concat(value.Keys(groups), value.Keys(manifest, "tool", "pdm", "dev-dependencies")) {
		dev[Key(group)] = isDevelopmentGroup(group) && !shipped[Key(group)]
	}
	return func(group string) bool { return !dev[Key(group)] }
}
