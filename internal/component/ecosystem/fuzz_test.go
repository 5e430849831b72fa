// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem_test

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

// FuzzManifest replaces one file of a case, so it reaches each parser.
func FuzzManifest(f *testing.F) {
	type slot struct {
		files []txtar.File
		index int
	}
	var slots []slot
	all := componenttest.AllCases(f)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		for i, file := range all[name].Files {
			if resolve.Wants(file.Name) {
				f.Add(uint16(len(slots)), file.Data)
				slots = append(slots, slot{all[name].Files, i})
			}
		}
	}
	f.Fuzz(func(t *testing.T, n uint16, data []byte) {
		s := slots[int(n)%len(slots)]
		files := slices.Clone(s.files)
		files[s.index].Data = data
		tree := componenttest.TreeOf(files)
		componenttest.Check(t, tree, resolve.Read(tree, resolve.Options{}))
	})
}

// FuzzTree changes names and links too.
func FuzzTree(f *testing.F) {
	for _, c := range componenttest.AllCases(f) {
		f.Add(txtar.Format(&txtar.Archive{Files: c.Files}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("-- --")) {
			t.Skip("txtar.Parse panics on this marker")
		}
		tree := componenttest.TreeOf(txtar.Parse(data).Files)
		// A scan gives only distinct, clean names.
		tree.Files = slices.CompactFunc(tree.Files, func(a, b *scan.File) bool { return a.Name == b.Name })
		tree.Files = slices.DeleteFunc(tree.Files, func(f *scan.File) bool { return component.Inside("", f.Name) != f.Name })
		componenttest.Check(t, tree, resolve.Read(tree, resolve.Options{}))
	})
}
