// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"hash/maphash"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// interner lets files with equal findings share one slice. In a large tree most
// files repeat the header of another.
type interner struct {
	findings   sliceTable[spdx.Finding]
	copyrights sliceTable[Copyright]
}

// memoEntries bounds each of a Detector's memos. A full one starts afresh.
const memoEntries = 4096

type sliceTable[T comparable] struct {
	seed   maphash.Seed
	slices map[uint64][]T
}

// intern returns a slice that equals items and does not share its memory.
func (t *sliceTable[T]) intern(items []T) []T {
	if len(items) == 0 {
		return nil
	}
	if t.slices == nil {
		t.seed, t.slices = maphash.MakeSeed(), make(map[uint64][]T)
	}
	var key uint64
	for _, item := range items {
		key = key*31 + maphash.Comparable(t.seed, item)
	}
	if known := t.slices[key]; slices.Equal(known, items) {
		return known
	}
	if len(t.slices) >= memoEntries {
		clear(t.slices)
	}
	own := slices.Clip(slices.Clone(items))
	t.slices[key] = own
	return own
}
