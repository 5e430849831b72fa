// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseNuGet reads packages.lock.json, which has a graph for each target
// framework. One for "framework/runtime" holds only what that runtime adds.
func parseNuGet(f *lock.File, text []byte, _ lock.Beside) error {
	document, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[map[string]any](document, "dependencies"))
	if err != nil {
		return err
	}
	if value.Get(document, "dependencies") == nil {
		return lock.ErrNotThisFormat
	}
	f.NamesProjectsByFolder = true
	project := f.AddProject(".")
	graphs := map[string]map[string]*lock.Package{}
	for _, target := range value.Keys(document, "dependencies") {
		entries := value.Get(document, "dependencies", target)
		graph := map[string]*lock.Package{}
		graphs[target] = graph
		names := value.Keys(entries)
		for _, name := range names {
			p := f.Add(&lock.Package{Name: name, Version: value.Str(entries, name, "resolved"), Local: value.Str(entries, name, "type") == "Project"})
			p.AddIntegrity("sha512-" + value.Str(entries, name, "contentHash"))
			p.ChecksumOf = "the package without its signature"
			p.OtherChecksums = true
			graph[f.Key(name)] = p
		}
		framework, _, _ := strings.Cut(target, "/")
		required := map[*lock.Package]bool{}
		for _, name := range names {
			for _, needed := range value.Keys(entries, name, "dependencies") {
				key := f.Key(needed)
				found := cmp.Or(graph[key], graphs[framework][key])
				graph[f.Key(name)].Need(needed, found, false)
				required[found] = true
			}
		}
		for _, name := range names {
			// The file does not say which projects are referred to directly.
			if p := graph[f.Key(name)]; value.Str(entries, name, "type") == "Direct" || (p.Local && !required[p]) {
				project.Need(name, p, false)
			}
		}
	}
	return nil
}
