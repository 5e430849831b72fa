// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"maps"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/scan"
)

const indirectComment = "It is needed through another package, and the lock file does not say which."

// resolveOptions says how to list the packages of the input.
func (b *builder) resolveOptions() resolve.Options {
	return resolve.Options{
		Flat: b.Flat, DirectOnly: b.Dependencies == DirectDependencies,
		Settings: component.Settings{ParseBytes: b.MaxParseBytes, Identify: b.licenses.Identify, Caches: b.caches},
	}
}

// inventoryOf returns the packages of the input, or of an archive whose own
// tree has been asked for before.
func (b *builder) inventoryOf(tree *scan.Tree) *component.Inventory {
	if b.inventories[tree] == nil {
		b.inventories = map[*scan.Tree]*component.Inventory{tree: resolve.Read(tree, b.resolveOptions())}
	}
	maps.Copy(b.inventories, b.inventories[tree].Nested)
	return b.inventories[tree]
}

// addInput adds the input and the archives in it, with the edges between their
// packages. Under [Options.Production] it is added as if the files of the
// packages that only development needs had been excluded.
func (b *builder) addInput(tree *scan.Tree) {
	var comment string
	if b.Production {
		o := b.resolveOptions()
		o.Flat = false // it takes the graph to know what goes
		inventory := resolve.Read(tree, o)
		var count int
		if tree, count = inventory.LeaveOutDevelopment(tree); !b.Flat || inventory.Err != nil {
			b.inventories = map[*scan.Tree]*component.Inventory{tree: inventory}
		}
		comment = "Scanned for production, without " + counted(count, "package", "packages") + " that only development needs."
	}
	b.addTree(tree, "", nil)
	root := b.draft.Root()
	root.Comment = joinLines(comment, root.Comment)
	b.linkDependencies()
}

// linkDependencies adds the edges. One may lead into an archive.
func (b *builder) linkDependencies() {
	packages := make(map[*component.Component]*draft.Package, len(b.draft.Packages))
	for _, p := range b.draft.Packages {
		packages[p.Component] = p
	}
	for _, p := range b.draft.Packages {
		comment := func(dependency *component.Component) string {
			if p.Component.Indirect[dependency] {
				return indirectComment
			}
			return ""
		}
		for _, d := range p.Component.DependsOn {
			b.links = append(b.links, link{from: &p.ID, kind: "DEPENDS_ON", to: &packages[d].ID, comment: comment(d)})
		}
		for _, d := range p.Component.DevDependsOn {
			b.links = append(b.links, link{from: &packages[d].ID, kind: "DEV_DEPENDENCY_OF", to: &p.ID, comment: comment(d)})
		}
	}
}
