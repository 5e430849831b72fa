// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/spdx"
)

// dropPackages takes packages out of the finished document. Their files and the
// packages in them go to the nearest one around. The members of a dropped archive
// go with it, since the verification code of no other package covers them.
func (b *builder) dropPackages(dropped map[*draft.Package]bool) {
	doc := b.draft.Out
	// heirs has, for the identifier of each element that goes, that which takes its place, if any.
	heirs := map[string]string{}
	keepers := map[*spdx.Package]*spdx.Package{}
	for _, p := range b.draft.Packages {
		if !dropped[p] {
			continue
		}
		keeper := b.draft.Root().Package
		if p.Parent != nil {
			keeper = cmp.Or(keepers[p.Parent.Package], p.Parent.Package) // parents come first
		}
		keepers[p.Package] = keeper
		heirs[p.ID] = keeper.ID
	}
	gone := b.dropMembers(dropped, heirs)

	b.draft.Packages = slices.DeleteFunc(b.draft.Packages, func(p *draft.Package) bool { return dropped[p] })
	doc.Packages = slices.DeleteFunc(doc.Packages, func(p *spdx.Package) bool { return keepers[p] != nil })
	doc.Absent = slices.DeleteFunc(doc.Absent, func(a spdx.Absent) bool { return keepers[a.Package] != nil })
	doc.Files = slices.DeleteFunc(doc.Files, func(f *spdx.File) bool { return gone[f] })
	doc.Snippets = slices.DeleteFunc(doc.Snippets, func(s spdx.Snippet) bool { return gone[s.File] })
	doc.Annotations = slices.DeleteFunc(doc.Annotations, func(a spdx.Annotation) bool { return heirs[a.Element] != "" })
	for _, f := range doc.Files {
		f.Package = cmp.Or(keepers[f.Package], f.Package)
	}
	for _, unseen := range [][]spdx.Unread{doc.Unread, doc.NotSearched} {
		for i := range unseen {
			unseen[i].Package = cmp.Or(keepers[unseen[i].Package], unseen[i].Package)
		}
	}
	b.dropRelationships(heirs)
}

// dropMembers returns the files of the dropped archives. The archive's own file is the heir of each.
func (b *builder) dropMembers(dropped map[*draft.Package]bool, heirs map[string]string) map[*spdx.File]bool {
	archiveOf := map[string]string{}
	for _, r := range b.draft.Out.Relationships {
		if r.Type == "EXPANDED_FROM_ARCHIVE" {
			archiveOf[r.From] = r.To
		}
	}
	gone := map[*spdx.File]bool{}
	for _, t := range b.draft.Trees {
		if !dropped[t.Root] {
			continue
		}
		archive := archiveOf[t.Root.ID]
		for i := range t.Entries {
			gone[t.Entries[i].Out] = true
			heirs[t.Entries[i].Out.ID] = cmp.Or(heirs[archive], archive) // outer archives come first
		}
	}
	for _, s := range b.draft.Out.Snippets {
		if gone[s.File] {
			heirs[s.ID] = heirs[s.File.ID]
		}
	}
	for _, p := range b.draft.Packages {
		if dropped[p.Tree.Root] {
			rewrite.ClearFiles(p.Package)
		}
	}
	return gone
}

// dropRelationships removes those of the elements that went. What lay in one of
// those now lies in its heir, and a package that needed one is incomplete.
func (b *builder) dropRelationships(heirs map[string]string) {
	var kept []spdx.Relationship
	incomplete := map[string]bool{}
	for _, r := range b.draft.Out.Relationships {
		switch r.Type {
		case "CONTAINS", "STATIC_LINK":
			r.From = cmp.Or(heirs[r.From], r.From)
		case "EXPANDED_FROM_ARCHIVE":
			r.To = cmp.Or(heirs[r.To], r.To)
		case "DEPENDS_ON":
			incomplete[r.From] = incomplete[r.From] || heirs[r.To] != ""
		}
		if heirs[r.From] == "" && heirs[r.To] == "" {
			kept = append(kept, r)
		}
	}
	b.draft.Out.Relationships = withoutRepeats(kept)
	for _, p := range b.draft.Out.Packages {
		if incomplete[p.ID] {
			p.Completeness = spdx.Incomplete
		}
	}
}
