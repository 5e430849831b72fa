// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/spdxgen/spdxgen/scan"
)

// root returns the tree's own package, and the manifests that describe it.
func (r *reader) root() (*entry, []*entry) {
	if r.tree.Kind == scan.Archive {
		for _, k := range archiveKinds {
			if root := k.read(r); root != nil {
				root.finish(r.files)
				return root, []*entry{root}
			}
		}
	}
	dir := r.topFolder()
	var manifests []*entry
	// A manifest that was copied to / does not describe the image.
	if r.tree.Kind != scan.Image {
		manifests = r.manifests(dir)
	}
	root := merge(manifests)
	if dir != "" {
		r.byFolder[dir] = root
		if module, version, ok := strings.Cut(strings.TrimSuffix(dir, "/"), "@"); ok && isGoModule(module, version) {
			fill(&root.Name, module)
			fill(&root.Version, version)
			fill(&root.ecosystem, "golang")
		}
	}
	root.Dir = dir
	root.finish(r.files)
	return root, manifests
}

// topFolder returns the single top folder of an archive, or "". In a Go
// module's zip and in Yarn's cache, that is as deep as the package's path.
func (r *reader) topFolder() string {
	all := r.tree.Files
	if r.tree.Kind != scan.Archive || len(all) == 0 {
		return ""
	}
	holdsAll := func(dir string) bool { return strings.HasPrefix(all[len(all)-1].Name, dir) }
	if module, rest, ok := strings.Cut(all[0].Name, "@"); ok {
		version, _, inFolder := strings.Cut(rest, "/")
		if dir := module + "@" + version + "/"; inFolder && isGoModule(module, version) && holdsAll(dir) {
			return dir
		}
	}
	if dir := cachedModule().FindString(all[0].Name); dir != "" && holdsAll(dir) {
		return dir
	}
	if top, _, ok := strings.Cut(all[0].Name, "/"); ok && holdsAll(top+"/") {
		return top + "/"
	}
	return ""
}

var cachedModule = pattern(`^node_modules/(@[^/]+/)?[^/]+/`)
