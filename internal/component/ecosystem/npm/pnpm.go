// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// pnpmFile is a pnpm-lock.yaml while it is being read.
type pnpmFile struct {
	*lock.File
	// byKey has a package once for each set of peers that it was resolved with.
	byKey    map[string]*lock.Package
	projects map[string]*lock.Package
}

// parsePNPM reads formats 5, 6 and 9. Their keys are "/name/1.0_peers",
// "/name@1.0(peers)" and "name@1.0(peers)". Format 9 has the edges in a table
// of its own, "snapshots".
func parsePNPM(f *lock.File, text []byte, _ lock.Beside) error {
	// An earlier document locks pnpm itself.
	if i := bytes.LastIndex(text, []byte("\n---\n")); i >= 0 {
		text = text[i:]
	}
	document, err := value.ParseYAML(text)
	err = cmp.Or(err, lock.Shaped[map[string]any](document, "packages", "importers", "snapshots"))
	if err != nil {
		return err
	}
	format := value.Str(document, "lockfileVersion")
	if format == "" {
		return lock.ErrNotThisFormat
	}
	f.Closed = true
	file := &pnpmFile{f, map[string]*lock.Package{}, map[string]*lock.Package{}}
	slashed := lock.Allows("<6", "", format)
	packages := value.Get(document, "packages")
	snapshots := value.Get(document, "snapshots")
	for _, key := range value.Keys(packages) {
		file.byKey[key] = f.Add(pnpmPackage(key, value.Get(packages, key), slashed))
	}
	for _, key := range value.Keys(snapshots) {
		file.byKey[key] = file.byKey[withoutPeers(key)]
	}
	// What pnpm itself writes starts with its settings.
	if !lock.Allows("<9", "", format) && value.Get(document, "settings") != nil {
		if err := checkSnapshots(packages, snapshots); err != nil {
			return err
		}
	}
	for _, table := range []any{packages, snapshots} {
		for _, key := range value.Keys(table) {
			if p := file.byKey[key]; p != nil {
				file.link(p, ".", value.Get(table, key))
			}
		}
	}
	importers := value.Get(document, "importers")
	if importers == nil {
		importers = map[string]any{".": document}
	}
	for _, folder := range value.Keys(importers) {
		file.link(file.project(folder), folder, value.Get(importers, folder))
	}
	f.Lookup = func(_, _, _ string) *lock.Package { return nil } // the importers say it all
	return nil
}

// checkSnapshots returns an error if a package has no snapshot. They come last,
// and without one its dependencies are not known.
func checkSnapshots(packages, snapshots any) error {
	hasSnapshot := map[string]bool{}
	for _, key := range value.Keys(snapshots) {
		hasSnapshot[withoutPeers(key)] = true
	}
	for _, key := range value.Keys(packages) {
		if !hasSnapshot[key] {
			return fmt.Errorf("it has no snapshot of %.80s", key)
		}
	}
	return nil
}

func withoutPeers(key string) string {
	key, _, _ = strings.Cut(key, "(")
	return key
}

func pnpmPackage(key string, entry any, slashed bool) *lock.Package {
	key = strings.TrimPrefix(withoutPeers(key), "/")
	name, version := cutVersion(key)
	if slashed {
		name, version = path.Split(key)
		name = strings.TrimSuffix(name, "/")
		version, _, _ = strings.Cut(version, "_")
	}
	if lock.Release(version) == nil {
		version = "" // an address or a path
	}
	p := &lock.Package{
		Name: cmp.Or(value.Str(entry, "name"), name), Version: cmp.Or(value.Str(entry, "version"), version),
		Dev: value.Str(entry, "dev") == "true",
	}
	resolution := value.Get(entry, "resolution")
	p.AddIntegrity(value.Str(resolution, "integrity"))
	fromAddress(p, value.Str(resolution, "tarball"))
	if repository := value.Str(resolution, "repo"); repository != "" {
		p.FromGit(repository + "#" + value.Str(resolution, "commit"))
	}
	if folder := value.Str(resolution, "directory"); folder != "" {
		p.FromPath(folder)
	}
	return p
}

func (f *pnpmFile) project(folder string) *lock.Package {
	folder = path.Clean(folder)
	if f.projects[folder] == nil {
		f.projects[folder] = f.AddProject(folder)
	}
	return f.projects[folder]
}

// link adds the edges of an entry, whose links start at folder.
func (f *pnpmFile) link(p *lock.Package, folder string, entry any) {
	for _, section := range []string{"dependencies", "optionalDependencies", "devDependencies"} {
		for _, name := range value.Keys(entry, section) {
			reference := cmp.Or(value.Str(entry, section, name), value.Str(entry, section, name, "version"))
			// A reference is a version, or a whole key for an alias or an address.
			target := cmp.Or(f.byKey[name+"@"+reference], f.byKey["/"+name+"@"+reference], f.byKey["/"+name+"/"+reference], f.byKey[reference])
			if linked, ok := strings.CutPrefix(reference, "link:"); ok {
				target = f.project(path.Join(folder, linked))
				target.Name = cmp.Or(target.Name, name)
			}
			if version, _, _ := strings.Cut(withoutPeers(reference), "_"); target == nil && lock.Release(version) != nil {
				// The file is damaged, but this much is known.
				p.Need(name, nil, false)
				target = f.Add(&lock.Package{Name: name, Version: version})
			}
			p.Need(name, target, section == "devDependencies")
		}
	}
}

func parsePNPMWorkspace(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	document, err := value.ParseYAML(text)
	return &component.Package{Type: packageurl.TypeNPM, Members: value.Strs(document, "packages")}, err
}
