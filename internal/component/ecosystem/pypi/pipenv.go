// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// pipfileSections are the tables of Pipfile that the lock file calls otherwise.
var pipfileSections = map[string]string{"default": "packages", "develop": "dev-packages"}

// parsePipenv reads Pipfile.lock, which has no edges. Pipfile says which
// packages are direct dependencies.
func parsePipenv(f *lock.File, text []byte, beside lock.Beside) error {
	document, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[map[string]any](document, "default", "develop"))
	if err != nil {
		return err
	}
	if value.Get(document, "_meta") == nil && value.Get(document, "default") == nil {
		return lock.ErrNotThisFormat
	}
	f.Flat = true
	project := f.AddProject(".")
	pipfile, _ := value.ParseTOML(beside("Pipfile")) // without it, no package is known to be direct
	for _, category := range value.Keys(document) {
		if category == "_meta" {
			continue
		}
		direct := map[string]bool{}
		for _, name := range value.Keys(pipfile, cmp.Or(pipfileSections[category], category)) {
			direct[f.Key(name)] = true
		}
		for _, name := range value.Keys(document, category) {
			p := f.Add(pipenvPackage(name, value.Get(document, category, name)))
			p.Dev = category == "develop"
			if direct[f.Key(name)] {
				project.Need(name, p, p.Dev)
			}
		}
	}
	return nil
}

func pipenvPackage(name string, entry any) *lock.Package {
	p := &lock.Package{Name: name, Version: strings.TrimLeft(value.Str(entry, "version"), "=")}
	// The hashes do not say which file each is of.
	if hashes := value.Strs(entry, "hashes"); len(hashes) == 1 {
		addPythonHash(p, hashes[0])
	}
	switch location := cmp.Or(value.Str(entry, "path"), value.Str(entry, "file")); {
	case value.Str(entry, "git") != "":
		p.FromGit(value.Str(entry, "git") + "#" + value.Str(entry, "ref"))
	case strings.HasPrefix(location, "http"):
		p.Download = location
	case location != "":
		p.FromPath(strings.TrimPrefix(location, "file:"))
	}
	return p
}
