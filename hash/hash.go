// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package hash computes all of a file's digests in one pass, and a package's
// verification code.
package hash

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"fmt"
	"hash"
	"io"
	"slices"
	"sync"

	"github.com/zeebo/blake3"
	"golang.org/x/crypto/blake2b"

	"github.com/spdxgen/spdxgen/internal/digest/interleave"
	"github.com/spdxgen/spdxgen/spdx"
)

// minParallelWrite is the size from which a write repays starting goroutines.
const minParallelWrite = 128 << 10

// Hasher computes several digests of the bytes written to it. It is not safe
// for concurrent use.
type Hasher struct {
	algs     []spdx.Algorithm
	digests  []hash.Hash // for each of algs; nil if usual computes it
	usual    *interleave.Hasher
	parts    []part // all that must be written to
	sums     [][]byte
	parallel bool
}

type part interface {
	io.Writer
	Reset()
}

// New returns a Hasher for the given algorithms; repeats count once. It panics
// if one of them is none of the constants of package spdx.
func New(algs []spdx.Algorithm) *Hasher {
	h := &Hasher{algs: slices.Compact(slices.Sorted(slices.Values(algs)))}
	h.digests, h.sums = make([]hash.Hash, len(h.algs)), make([][]byte, len(h.algs))
	if slices.Contains(algs, spdx.MD5) {
		h.usual = interleave.New() // which takes no longer than MD5 alone
	}
	for i, a := range h.algs {
		if h.usual == nil || !interleave.Has(a) {
			h.digests[i] = newDigest(a)
			h.parts = append(h.parts, h.digests[i])
		}
	}
	if h.usual != nil {
		h.parts = append(h.parts, h.usual)
	}
	return h
}

// NewParallel is like [New], but the Hasher spreads the digests of each large
// write over the processor's cores. It suits a huge file, written a megabyte
// or so at a time.
func NewParallel(algs []spdx.Algorithm) *Hasher {
	h := New(algs)
	h.parallel = true
	return h
}

func newDigest(a spdx.Algorithm) hash.Hash {
	switch a {
	case spdx.SHA1:
		return sha1.New()
	case spdx.SHA224:
		return sha256.New224()
	case spdx.SHA256:
		return sha256.New()
	case spdx.SHA384:
		return sha512.New384()
	case spdx.SHA512:
		return sha512.New()
	case spdx.SHA3x256:
		return sha3.New256()
	case spdx.SHA3x384:
		return sha3.New384()
	case spdx.SHA3x512:
		return sha3.New512()
	case spdx.BLAKE2b256, spdx.BLAKE2b384, spdx.BLAKE2b512:
		digest, _ := blake2b.New(a.Size(), nil) // fails only on a bad size or key
		return digest
	case spdx.BLAKE3:
		return blake3.New()
	case spdx.MD5:
		return md5.New()
	}
	panic(fmt.Sprintf("hash: unknown algorithm %d", a))
}

// Write adds p to every digest. It never fails.
func (h *Hasher) Write(p []byte) (int, error) {
	if h.parallel && len(p) >= minParallelWrite && len(h.parts) > 1 {
		h.writeParallel(p)
		return len(p), nil
	}
	for _, part := range h.parts {
		_, _ = part.Write(p)
	}
	return len(p), nil
}

// writeParallel keeps the last part on the caller's core, where it starts
// without delay: it has MD5, the slowest of the usual three.
func (h *Hasher) writeParallel(p []byte) {
	var others sync.WaitGroup
	last := len(h.parts) - 1
	for _, part := range h.parts[:last] {
		others.Go(func() { _, _ = part.Write(p) })
	}
	_, _ = h.parts[last].Write(p)
	others.Wait()
}

// Sum returns the digests of what was written so far. Writing may go on.
func (h *Hasher) Sum() spdx.Checksums {
	for i, digest := range h.digests {
		if digest == nil {
			digest = h.usual.Digest(h.algs[i])
		}
		h.sums[i] = digest.Sum(h.sums[i][:0])
	}
	return spdx.NewChecksums(h.algs, h.sums)
}

// Reset readies the Hasher for another file.
func (h *Hasher) Reset() {
	for _, part := range h.parts {
		part.Reset()
	}
}
