// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// markedFolders are the folders that may be projects.
type markedFolders struct {
	// standalone are those that lock their own dependencies, sorted.
	standalone []string
	// withManifest are those that can be members, sorted, by ecosystem.
	withManifest map[string][]string
}

// projectSign is a kind of file that may make its folder a project or a member.
type projectSign struct {
	component.Manifest
	purlType string
}

var projectSigns = sync.OnceValue(func() (signs []projectSign) {
	for _, e := range ecosystem.All {
		for _, m := range slices.Concat(e.Manifests, e.ProjectFiles) {
			if m.OfMember || m.Locks || m.SuggestsProject != nil {
				signs = append(signs, projectSign{m, e.Type})
			}
		}
		for _, format := range e.Locks {
			signs = append(signs, projectSign{component.Manifest{Name: format.Name, Locks: true}, e.Type})
		}
	}
	return signs
})

func (r *resolver) markedFolders() *markedFolders {
	marked := &markedFolders{withManifest: map[string][]string{}}
	standalone := map[string]bool{}
	for _, name := range r.Kept() {
		if ecosystem.InInstalledPackage(name) {
			continue
		}
		dir, _ := path.Split(name)
		for _, sign := range projectSigns() {
			if !component.MatchTail(sign.Name, name) {
				continue
			}
			if sign.OfMember {
				marked.withManifest[sign.purlType] = append(marked.withManifest[sign.purlType], dir)
			}
			if r.owners[name] == nil && r.standsAlone(name, sign) {
				standalone[dir] = true
			}
		}
	}
	for _, dirs := range marked.withManifest {
		slices.Sort(dirs)
	}
	marked.standalone = slices.Sorted(maps.Keys(standalone))
	return marked
}

// sideFolders are where only a lock file makes a project, as in hidden ones.
const sideFolders = pathrole.Test | pathrole.Example | pathrole.Benchmark | pathrole.Docs | pathrole.Tooling

// standsAlone reports whether a file makes its folder a project.
func (r *resolver) standsAlone(name string, sign projectSign) bool {
	dir, _ := path.Split(name)
	if len(dir) <= len(r.root.Dir) {
		return false
	}
	if !sign.Locks && (sign.SuggestsProject == nil || !sign.SuggestsProject(r.Tree, name)) {
		return false
	}
	below := dir[len(r.root.Dir):]
	roles := pathrole.Within(below)
	isSide := roles.Is(sideFolders) || strings.Contains("/"+below, "/.")
	if roles.Is(pathrole.Fixture) || (isSide && !sign.Locks) {
		return false
	}
	return !r.isVendored(dir)
}

// isVendored reports whether a folder below the root is, or lies in, the code of others.
func (r *resolver) isVendored(dir string) bool {
	for at := dir; len(at) > len(r.root.Dir); {
		parent, base := component.SplitDir(at)
		if e := r.byFolder[at]; (e != nil && !e.FirstParty) || holdsPackages(base) {
			return true
		}
		if r.isRelease(at) {
			return true
		}
		at = parent
	}
	return r.Kind == scan.Directory && holdsPackages(r.Name)
}

func holdsPackages(base string) bool {
	return pathrole.Folder(base).Is(pathrole.Vendor | pathrole.Installed)
}

func (r *resolver) isRelease(dir string) bool {
	return slices.ContainsFunc(ecosystem.All, func(e *component.Ecosystem) bool {
		return e.IsRelease != nil && e.IsRelease(r.Tree, dir)
	})
}
