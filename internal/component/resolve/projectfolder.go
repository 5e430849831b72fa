// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"iter"
	"maps"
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
	// unreadable marks a kind that lists dependencies and has no reader.
	unreadable bool
}

var projectSigns = sync.OnceValue(func() (signs []projectSign) {
	for _, eco := range ecosystem.All {
		for _, m := range slices.Concat(eco.Manifests, eco.ProjectFiles) {
			if m.OfMember || m.Locks || m.SuggestsProject != nil {
				signs = append(signs, projectSign{m, eco.Type, m.Parse == nil})
			}
		}
		for _, format := range eco.Locks {
			signs = append(signs, projectSign{component.Manifest{Name: format.Name, Locks: true}, eco.Type, format.Parse == nil})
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
		for _, sign := range projectSigns() {
			if sign.unreadable || !component.MatchTail(sign.Name, name) {
				continue
			}
			dir := sign.FolderOf(name)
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
	dir := sign.FolderOf(name)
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
	return !r.isVendored(dir) || (sign.Locks && !r.isOthers(dir))
}

// isOthers reports whether a vendored folder is surely the code of others.
// Projects also call folders of their own "external" or "deps", as in
// services/external/api. A copy brings its license file along, or was put there by a tool.
func (r *resolver) isOthers(dir string) bool {
	const sure = pathrole.ThirdParty | pathrole.Managed | pathrole.Installed | pathrole.CodeHost
	if pathrole.Within(dir[len(r.root.Dir):]).Is(sure) || (r.Kind == scan.Directory && holdsPackages(r.Name)) {
		return true
	}
	inContainer := false
	for at := range r.foldersDownTo(dir) {
		n := r.byFolder[at]
		isInstalled := n != nil && !n.FirstParty && (!n.isCopy || n.Submodule)
		if isInstalled || r.isRelease(at) || (inContainer && r.hasOtherLicense(at)) {
			return true
		}
		inContainer = inContainer || pathrole.IsVendorFolder(at)
	}
	return !inContainer
}

// foldersDownTo yields the folders below the root's that lead to dir, and dir.
func (r *resolver) foldersDownTo(dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := len(r.root.Dir); i < len(dir); i++ {
			if dir[i] == '/' && !yield(dir[:i+1]) {
				return
			}
		}
	}
}

// hasOtherLicense reports whether a folder has a license file that is no copy of one of the root's.
func (r *resolver) hasOtherLicense(dir string) bool {
	own := r.LicenseFilesIn(r.root.Dir)
	return slices.ContainsFunc(r.LicenseFilesIn(dir), func(name string) bool {
		isCopy := func(ownName string) bool {
			a := r.File(name)
			b := r.File(ownName)
			return a.Size == b.Size && a.Checksums == b.Checksums
		}
		return !slices.ContainsFunc(own, isCopy)
	})
}

// isVendored reports whether a folder below the root is, or lies in, the code of others.
func (r *resolver) isVendored(dir string) bool {
	for at := dir; len(at) > len(r.root.Dir); {
		parent, base := component.SplitDir(at)
		if n := r.byFolder[at]; (n != nil && !n.FirstParty) || holdsPackages(base) {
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
	return slices.ContainsFunc(ecosystem.All, func(eco *component.Ecosystem) bool {
		return eco.IsRelease != nil && eco.IsRelease(r.Tree, dir)
	})
}
