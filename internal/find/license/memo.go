// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"crypto/sha256"
	"sync"
)

// maxMemoBytes bounds the memo, which starts afresh when it is full.
const maxMemoBytes = 8 << 20

// A memo holds the statements of the regions that were read, for all Finders.
// Its key is a strong hash, so that a crafted file cannot take another's result.
type memo struct {
	mu      sync.RWMutex
	regions map[memoKey][]statement
	bytes   int
}

type memoKey struct {
	sum      [32]byte
	maxField int
	stating  bool
}

var sharedMemo memo

// recall returns the statements of a region. The caller must not change them.
func (f *Finder) recall(region []byte) []statement {
	if len(region) == 0 {
		return nil
	}
	m, key := f.memo, memoKey{sha256.Sum256(region), f.passage.maxField, f.passage.stating}
	m.mu.RLock()
	statements, ok := m.regions[key]
	m.mu.RUnlock()
	if !ok {
		statements = f.readRegion(region)
		m.put(key, statements)
	}
	return statements
}

func (m *memo) put(key memoKey, statements []statement) {
	const perRegion, perStatement = 100, 350
	size := perRegion
	for _, s := range statements {
		size += perStatement + len(s.text) + len(s.comment)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.regions == nil || m.bytes+size > maxMemoBytes {
		m.regions, m.bytes = map[memoKey][]statement{}, 0
	}
	m.regions[key] = statements
	m.bytes += size
}
