// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conan

import (
	"cmp"
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseLock reads conan.lock. That of Conan 1 has a graph, and that of Conan 2 only lists.
func parseLock(f *lock.File, text []byte, beside lock.Beside) error {
	document, err := value.ParseJSON(text)
	err = cmp.Or(err, lock.Shaped[[]any](document, "requires", "build_requires", "python_requires"))
	switch {
	case err != nil:
		return err
	case value.Get(document, "graph_lock", "nodes") != nil:
		return parseGraph(f, value.Get(document, "graph_lock", "nodes"), beside("conanfile.py") != nil)
	case value.Get(document, "requires") != nil:
		return parseLists(f, document, recipeNeeds(beside("conanfile.py")))
	}
	return lock.ErrNotThisFormat
}

// parseLists reads format 0.5. Its "requires" include those of the tests.
func parseLists(f *lock.File, document any, direct map[string]bool) error {
	f.Flat = true
	project := f.AddProject(".")
	seen := map[[2]string]bool{}
	for _, list := range []string{"requires", "build_requires", "python_requires"} {
		for _, item := range value.List(document, list) {
			// An item with its binaries is a list that starts with the reference.
			p, err := lockedPackage(value.Str(value.First(value.List(item))))
			if err != nil {
				return err
			}
			if seen[[2]string{p.Name, p.Version}] {
				continue
			}
			seen[[2]string{p.Name, p.Version}] = true
			p.Dev = list != "requires"
			p.NeedsUnknown = true
			f.Add(p)
			if dev, named := direct[p.Name]; named {
				project.Need(p.Name, p, dev || p.Dev)
			}
		}
	}
	return nil
}

// parseGraph reads formats 0.1 to 0.4.
func parseGraph(f *lock.File, nodes any, hasRecipe bool) error {
	f.Closed = true
	byID := map[string]*lock.Package{}
	for _, id := range value.Keys(nodes) {
		written := cmp.Or(value.Str(nodes, id, "ref"), value.Str(nodes, id, "pref"))
		if written == "" || value.Str(nodes, id, "path") != "" || (id == "0" && hasRecipe) {
			byID[id] = f.AddProject(".")
			continue
		}
		p, err := lockedPackage(written)
		if err != nil {
			return err
		}
		byID[id] = f.Add(p)
	}
	for _, id := range value.Keys(nodes) {
		for _, list := range []string{"requires", "build_requires"} {
			for _, needed := range nodeIDs(value.Get(nodes, id, list)) {
				name := "node " + needed
				if byID[needed] != nil {
					name = byID[needed].Name
				}
				byID[id].Need(name, byID[needed], list != "requires")
			}
		}
		for _, written := range value.Strs(nodes, id, "python_requires") {
			p, err := lockedPackage(written)
			if err != nil {
				return err
			}
			byID[id].Need(p.Name, f.Add(p), true)
		}
	}
	return nil
}

// nodeIDs reads a list, or the table by reference that the first formats have.
func nodeIDs(edges any) []string {
	ids := value.Strs(edges)
	for _, key := range value.Keys(edges) {
		ids = append(ids, value.Str(edges, key))
	}
	return ids
}

func lockedPackage(written string) (*lock.Package, error) {
	p := parseReference(written)
	if p == nil {
		return nil, fmt.Errorf("%.80q is not name/version", written)
	}
	return p, nil
}
