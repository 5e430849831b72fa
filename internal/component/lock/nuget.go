// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseNuGet reads packages.lock.json, which has a graph for each target
// framework. One for "framework/runtime" holds only what that runtime adds.
func parseNuGet(f *File, text []byte, _ Beside) error {
	document, err := value.ParseJSON(text)
	if err = cmp.Or(err, shaped[map[string]any](document, "dependencies")); err != nil {
		return err
	}
	if value.Get(document, "dependencies") == nil {
		return errNotThisFormat
	}
	project := f.addProject(".")
	graphs := map[string]map[string]*Package{}
	for _, target := range value.Keys(document, "dependencies") {
		entries, graph := value.Get(document, "dependencies", target), map[string]*Package{}
		graphs[target] = graph
		names := value.Keys(entries)
		for _, name := range names {
			p := f.add(&Package{Name: name, Version: value.Str(entries, name, "resolved"), Local: value.Str(entries, name, "type") == "Project"})
			p.addIntegrity("sha512-" + value.Str(entries, name, "contentHash"))
			p.ChecksumOf = "the package without its signature"
			graph[Key(f.Ecosystem, name)] = p
		}
		framework, _, _ := strings.Cut(target, "/")
		required := map[*Package]bool{}
		for _, name := range names {
			for _, needed := range value.Keys(entries, name, "dependencies") {
				key := Key(f.Ecosystem, needed)
				found := cmp.Or(graph[key], graphs[framework][key])
				graph[Key(f.Ecosystem, name)].need(needed, found, false)
				required[found] = true
			}
		}
		for _, name := range names {
			// The file does not say which projects are referred to directly.
			if p := graph[Key(f.Ecosystem, name)]; value.Str(entries, name, "type") == "Direct" || p.Local && !required[p] {
				project.need(name, p, false)
			}
		}
	}
	return nil
}
