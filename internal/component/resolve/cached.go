// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// cacheFolder starts the names of the files in caches.
const cacheFolder = "(cache)/"

// maxCacheDepth allows for the modules of an executable in a cached package.
const maxCacheDepth = 2

// fetchAgain is the remedy for a copy that cannot be used.
const fetchAgain = "delete it from the cache, and download it again"

// missing is a dependency whose files are not in the tree that asks for it.
type missing struct {
	*node
	from *resolver
	eco  *component.Ecosystem
}

// missingDependencies returns those that a package manager's cache may have.
func (r *resolver) missingDependencies() (all []missing) {
	for _, tree := range r.withArchives() {
		listed := make(map[*component.Component]bool, len(tree.inventory.Components))
		for _, c := range tree.inventory.Components {
			listed[c] = true
		}
		for _, n := range tree.nodes {
			isOnlyLinked := n.LinkedInto != nil && n.Parent == nil && n.Version != ""
			eco := ecosystem.Of(n.Type)
			if (n.isAbsent || isOnlyLinked) && listed[&n.Component] && !n.Local && eco.Cache != nil {
				all = append(all, missing{n, tree, eco})
			}
		}
	}
	return all
}

// readCaches gives each missing dependency its copy in a cache, or else a remedy.
func (r *resolver) readCaches(depth int) {
	all := r.missingDependencies()
	for _, m := range all {
		m.Remedy = "run " + m.eco.Cache.Command(m.Source)
		if r.Caches == nil {
			m.Remedy += ", and give --caches"
		}
	}
	if r.Caches == nil || depth > maxCacheDepth {
		return
	}
	all = slices.DeleteFunc(all, func(m missing) bool { return m.Version == "" || (m.Development && r.Caches.SkipsDevelopment) })
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(r.Caches.Jobs, len(all)) {
		workers.Go(func() {
			for i := int(taken.Add(1)) - 1; i < len(all); i = int(taken.Add(1)) - 1 {
				all[i].readCopy(depth)
			}
		})
	}
	workers.Wait()
}

// readCopy looks the dependency up, and reads it as a vendored one is read.
func (m missing) readCopy(depth int) {
	cached := &component.Cached{Place: m.placeInCache(), For: m.Source}
	found, err := m.eco.Cache.Find(m.from.Tree, m.Package)
	if err == nil && found != nil && found.Entry != nil {
		cached.Tree, err = m.from.Caches.Scan(found.Entry.Path(), found.Exclude)
	}
	switch {
	case err != nil:
		cached.Unread = component.Unread{Cause: display.Printable(cache.Cause(err)), Remedy: fetchAgain}
		m.Cached = cached
		m.Remedy = fetchAgain
	case cached.Tree != nil:
		m.followLinks(found, cached.Tree)
		m.Cached = cached
		m.adopt(m.resolveCopy(found, depth), found)
	case found != nil:
		m.takeOutsideMetadata(found.Described, cached.Place+"/")
	}
}

// followLinks puts the files in the place of the links to them, as vendoring does.
// The members of a workspace often share one license file in that way.
func (m missing) followLinks(found *component.Copy, tree *scan.Tree) {
	if found.Around == nil {
		return
	}
	tree.Omitted = slices.DeleteFunc(tree.Omitted, func(link scan.Omission) bool {
		if link.Reason != scan.Symlink {
			return false
		}
		target := found.Entry.Linked(link.Name, found.Around)
		if target == nil {
			return false
		}
		single, err := m.from.Caches.Scan(target.Path(), nil)
		if err != nil || single.Kind != scan.SingleFile {
			return false
		}
		single.Files[0].Name = link.Name
		tree.Files = append(tree.Files, single.Files[0])
		return true
	})
	slices.SortFunc(tree.Files, func(a, b *scan.File) int { return strings.Compare(a.Name, b.Name) })
}

// placeInCache names the dependency's copy. No two dependencies of a tree share a name.
func (m missing) placeInCache() string {
	version := m.Version
	for _, qualifier := range []string{"classifier", "type"} {
		version = strings.TrimSuffix(version+"-"+m.Qualifiers[qualifier], "-")
	}
	if _, commit, ok := strings.Cut(path.Base(m.Qualifiers["vcs_url"]), "@"); ok {
		version += "-" + commit[:min(len(commit), 7)]
	}
	// The first Join keeps a name with ".." below the folder of its type.
	return cacheFolder + m.Type + path.Join("/", m.Namespace, m.Name+"@"+version)
}

// resolveCopy finds the packages in the dependency's copy.
func (m missing) resolveCopy(found *component.Copy, depth int) *resolver {
	scanned := m.Cached.Tree
	scanned.Name = cmp.Or(found.FileName, path.Base(m.Cached.Place))
	scanned.Optional = true // what is wrong in it makes it unread, and does not end the run
	tree := m.from.Inner(&scan.File{Name: path.Join(m.Cached.Place, scanned.Name), Nested: scanned})
	tree.CopyOf = m.eco
	r := read(tree, m.from.options)
	r.linkWithinTrees()
	r.readCaches(depth + 1)
	return r
}

// adopt makes the dependency the root of its copy. It keeps its name and its edges.
func (m missing) adopt(r *resolver, found *component.Copy) {
	root := r.root
	m.Dir = root.Dir
	m.Source = root.Source
	m.LicenseFiles = root.LicenseFiles
	m.takeMetadata(root.Package)
	if found.Described != nil {
		m.takeOutsideMetadata(found.Described, "")
	}
	if found.Excluded != "" {
		m.Comment = strings.TrimSpace(m.Comment + " Left out, as by vendoring: " + found.Excluded + ".")
	}
	for _, c := range r.inventory.WithNested() {
		c.Development = m.Development
		if c.Parent == &root.Component {
			c.Parent = &m.Component
		}
		for i, needed := range c.DependsOn {
			if needed == &root.Component {
				c.DependsOn[i] = &m.Component
			}
		}
	}
	r.inventory.Root = &m.Component
	m.Cached.Inventory = r.inventory
}

// takeOutsideMetadata takes that which lies beside a copy in its cache. Its file is
// named as if it lay in folder. An empty license field there takes nothing away.
func (n *node) takeOutsideMetadata(outside *component.Package, folder string) {
	outside.LicenseSource = folder + path.Base(cmp.Or(outside.LicenseSource, outside.Source))
	if n.License != "" && (outside.License == "" || outside.License == n.License) {
		outside.TakeLicense(&component.Package{})
	}
	n.takeMetadata(outside)
}

// takeMetadata lets a package's own metadata come before what a lock file repeats of it.
func (n *node) takeMetadata(own *component.Package) {
	own.Clean()
	if own.StatesLicense() {
		n.TakeLicense(own)
		n.LicenseSource = own.LicenseSource
	}
	n.Summary = cmp.Or(own.Summary, n.Summary)
	n.HomePage = cmp.Or(own.HomePage, n.HomePage)
	if own.Supplier != (spdx.Agent{}) {
		n.Supplier = own.Supplier
	}
	value.Fill(&n.DownloadLocation, own.DownloadLocation)
	if !strings.Contains(n.Comment, own.Comment) {
		n.Comment = strings.TrimSpace(n.Comment + " " + own.Comment)
	}
}

// linkWithinTrees adds the edges that no project gives, and fills the inventories.
func (r *resolver) linkWithinTrees() {
	all := r.withArchives()
	for _, tree := range all {
		tree.linkInstalled()
		tree.addLinked()
	}
	for _, tree := range all {
		tree.publish()
	}
}
