// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// addTree adds a tree's files and packages, and then those of the archives in
// it and of its dependencies' copies. prefix comes before the names of its files.
// archive is the file that the tree came from, or nil for the input and for a copy.
func (b *builder) addTree(tree *scan.Tree, prefix string, archive *draft.File) {
	v := &draft.Tree{Scanned: tree, Prefix: prefix, Entries: make([]draft.File, len(tree.Files)), LicenseFiles: map[string][]*draft.File{}}
	b.draft.Trees = append(b.draft.Trees, v)
	files := make([]spdx.File, len(tree.Files))
	b.draft.Out.Files = slices.Grow(b.draft.Out.Files, len(files))
	for i, f := range tree.Files {
		v.Entries[i] = draft.File{File: f, Out: &files[i]}
		b.draft.Out.Files = append(b.draft.Out.Files, &files[i])
	}
	// The workers are idle by now, and these three passes over all files are independent.
	var passes sync.WaitGroup
	passes.Go(func() { nameFiles(v, b.draft.IDs) })
	passes.Go(func() { v.VerificationCode = hash.VerificationCode(checksumsOf(tree.Files)) })
	inventory := b.inventoryOf(tree)
	passes.Wait()

	for _, warning := range slices.Concat(tree.Warnings, inventory.Warnings) {
		if prefix != "" {
			warning = strings.TrimSuffix(v.Prefix, "/") + ": " + warning
		}
		b.draft.Warnings = append(b.draft.Warnings, warning)
	}
	b.addPackages(v, inventory, archive)
	b.draft.Refuse(v, "", inventory.Err)
	b.listUnread(v, inventory)
	for i := range v.Entries {
		if e := &v.Entries[i]; e.Nested != nil {
			b.addTree(e.Nested, prefix+e.Name+"/", e)
		}
	}
	b.addCopies(v, inventory)
}

// nameFiles gives each file its name and identifier, and notes the license files.
func nameFiles(v *draft.Tree, ids *draft.IDSet) {
	var encoded []*draft.File
	for i := range v.Entries {
		e := &v.Entries[i]
		name, isEncoded := filename.Encode(v.Prefix + e.Name)
		e.Out.Name, e.Out.ID = name, ids.Derive("SPDXRef-File-", v.Prefix+e.Name, 8)
		if isEncoded {
			e.Out.Comment = filename.Comment
			encoded = append(encoded, e)
		}
		if pathrole.IsLicenseFile(e.Name) {
			v.LicenseFiles[draft.FolderOf(e.Name)] = append(v.LicenseFiles[draft.FolderOf(e.Name)], e)
		}
		e.InLicenses = reuse.LicenseID(e.Name) != ""
		e.IsREUSEData = reuse.Wants(e.Name) || strings.HasSuffix(e.Name, reuse.SidecarSuffix)
	}
	keepNamesApart(v, encoded)
}

func checksumsOf(files []*scan.File) iter.Seq[spdx.Checksums] {
	return func(yield func(spdx.Checksums) bool) {
		for _, f := range files {
			if !yield(f.Checksums) {
				return
			}
		}
	}
}

// keepNamesApart encodes each name that happens to spell the encoded form of another.
func keepNamesApart(v *draft.Tree, encoded []*draft.File) {
	for _, e := range encoded {
		for {
			twin := v.Find(strings.TrimPrefix(e.Out.Name, "./"+v.Prefix))
			if twin == nil || twin.Out.Comment != "" {
				break
			}
			twin.Out.Name, twin.Out.Comment = filename.Escape(v.Prefix+twin.Name), filename.Comment
			e = twin
		}
	}
}
