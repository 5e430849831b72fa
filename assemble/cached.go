// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Caches has the dependencies that are not in the input looked up in the package
// managers' caches. Their files are then in the document's model, for reports and
// the gate, and no writer lists them: see [spdx.Package.CachedFor].
type Caches struct {
	// Dirs has the folders of the caches "cargo", "go", "gradle", "maven", "npm" and
	// "nuget". One that is not here is found as its package manager finds it.
	Dirs map[string][]string
	// Scan scans a copy in a cache with [Wants], less what some patterns match. It is
	// called from Jobs goroutines, by default one for each core. Generate sets both.
	Scan func(path string, exclude []string) (*scan.Tree, error)
	Jobs int
}

// validate accepts nil.
func (c *Caches) validate() error {
	if c == nil {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(c.Dirs)) {
		if err := ecosystem.CheckCacheName(name); err != nil {
			return fmt.Errorf("--cache-dir: %w", err)
		}
	}
	return nil
}

// openCaches opens those that the options ask for. closeCaches must follow, also after an error.
func (b *builder) openCaches() error {
	if b.Caches == nil || b.Flat {
		return nil
	}
	if b.Caches.Scan == nil {
		return errors.New("--caches: Caches.Scan is not set")
	}
	folders, err := ecosystem.OpenCaches(cache.CurrentUser(), b.Caches.Dirs)
	b.caches = &component.Caches{Folders: folders, Scan: b.Caches.Scan, Jobs: cmp.Or(max(b.Caches.Jobs, 0), runtime.GOMAXPROCS(0))}
	b.caches.SkipsDevelopment = b.Production
	if err != nil {
		return fmt.Errorf("--cache-dir %w", err)
	}
	return nil
}

func (b *builder) closeCaches() {
	if b.caches == nil {
		return
	}
	for _, folders := range b.caches.Folders {
		for _, folder := range folders {
			folder.Close()
		}
	}
}

// hasCopy tells a dependency whose package is the root of a tree of its own.
func hasCopy(c *component.Component) bool { return c.Cached != nil && c.Cached.Inventory != nil }

// addCopies adds the cached copies of the dependencies that a tree asks for.
func (b *builder) addCopies(v *draft.Tree, inventory *component.Inventory) {
	for _, c := range inventory.Components {
		if !hasCopy(c) {
			continue
		}
		first := len(b.draft.Packages)
		b.inventories[c.Cached.Tree] = c.Cached.Inventory
		b.addTree(c.Cached.Tree, v.Prefix+c.Cached.Place+"/", nil)
		root := b.draft.Packages[first]
		source := v.DocumentName(c.Cached.For)
		root.SourceInfo = "Described by " + source + ", and by its copy in a cache."
		b.linkIntoExecutables(v, root)
		for _, p := range b.draft.Packages[first:] {
			p.CachedFor = source
		}
	}
}

// describeCopy adds the checksums of a copy's archive to those that a lock file has of it.
func describeCopy(v *draft.Tree) {
	root := v.Root
	if root.Component.OtherChecksums {
		return
	}
	for algorithm := range v.Scanned.Checksums.All() {
		root.Checksums, _ = root.Checksums.With(algorithm, v.Scanned.Checksums.Hex(algorithm)) // the scan's own digest is valid
	}
}

// listUnusable records that a dependency's copy in a cache could not be used, if that is so.
func (b *builder) listUnusable(p *draft.Package) {
	if cached := p.Component.Cached; cached != nil && cached.Inventory == nil {
		p.CachedFor = p.Tree.DocumentName(cached.For)
		b.draft.AddUnread(p.Tree, cached.Place, spdx.Unread{Reason: cached.Unread.Cause, Remedy: cached.Unread.Remedy, Package: p.Package})
	}
}
