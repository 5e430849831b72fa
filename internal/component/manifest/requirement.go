// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"

	"github.com/package-url/packageurl-go"
)

// requirement is a direct dependency as a manifest and its lock file give it.
type requirement struct {
	// entry describes it for the case that it is not in the tree. Its version
	// is set only if it is exact, and its folder only if the manifest's
	// ecosystem says where it would be installed.
	*entry
	dev bool
	// local marks a part of the same project, which is no package unless its
	// folder is one.
	local bool
	// alternatives are names that serve as well, in the order of preference.
	alternatives []string
}

func require(ecosystem, name, version string, dev bool) requirement {
	return requirement{entry: &entry{Component: Component{Name: name, Version: version}, ecosystem: ecosystem}, dev: dev}
}

// identity is what a requirement and a vendored package must share.
type identity struct{ ecosystem, namespace, name, version string }

func (e *entry) identity(version string) identity {
	name := cmp.Or(e.alias, e.Name)
	if e.ecosystem == packageurl.TypePyPi {
		name = pythonName(name)
	}
	return identity{e.ecosystem, e.namespace, name, version}
}

// tie links the root to its direct dependencies: to the vendored package where
// there is one, else to a package without files.
func (r *reader) tie(root *entry, manifests []*entry) {
	vendored := map[identity][]*entry{}
	for _, e := range r.entries {
		vendored[e.identity("")] = append(vendored[e.identity("")], e)
		if e.Version != "" {
			vendored[e.identity(e.Version)] = append(vendored[e.identity(e.Version)], e)
		}
	}
	var targets []*entry
	atRunTime := map[*entry]bool{}
	for _, m := range manifests {
		if m.requires == nil {
			continue
		}
		for _, need := range m.requires() {
			fill(&need.Source, m.Source)
			target := r.byFolder[need.folder]
			if same := vendored[need.identity(need.Version)]; target == nil && !need.local {
				if len(same) == 1 || len(same) > 1 && need.Version != "" {
					target = same[0]
				} else {
					need.folder = ""
					target = r.shared(need.entry)
				}
			}
			if target == nil || target == root {
				continue
			}
			if _, seen := atRunTime[target]; !seen {
				targets = append(targets, target)
			}
			atRunTime[target] = atRunTime[target] || !need.dev
		}
	}
	for _, target := range targets {
		if atRunTime[target] {
			root.DependsOn = append(root.DependsOn, &target.Component)
		} else {
			root.DevDependsOn = append(root.DevDependsOn, &target.Component)
		}
	}
}
