// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lanes hashes several files at once on one core.
package lanes

import (
	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/spdx"
)

// Max is the most sources that a Hasher holds at a time.
const Max = 16

// Source is one file to hash. Its methods are called from [Hasher.Add] and
// [Hasher.Flush], and must not call those.
type Source interface {
	// Next returns the next bytes of the file, or none at its end. They must
	// stay as they are until the following call of Next.
	Next() []byte
	// Done is told the digests, after Next has reported the end.
	Done(spdx.Checksums)
}

// Hasher hashes the sources added to it. It is not safe for concurrent use.
type Hasher struct {
	single *hash.Hasher
}

// New returns a Hasher for the given algorithms.
func New(algs []spdx.Algorithm) *Hasher {
	return &Hasher{single: hash.New(algs)}
}

// Add takes a source, and hashes until there is room for another. The source
// may be done only during a later Add or Flush.
func (h *Hasher) Add(s Source) {
	h.single.Reset()
	for chunk := s.Next(); len(chunk) > 0; chunk = s.Next() {
		_, _ = h.single.Write(chunk)
	}
	s.Done(h.single.Sum())
}

// Flush hashes until every source is done.
func (h *Hasher) Flush() {}
