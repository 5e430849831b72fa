// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package interleave computes MD5, SHA1 and SHA256 of one stream in the time of MD5.
//
// Every step of MD5 waits for the one before, and uses only the integer units.
// The SHA instructions use only the vector units. Run one after the other, each
// digest leaves the core mostly idle; with their instructions interleaved, the
// two SHAs fit into the gaps of MD5.
package interleave

import (
	"hash"

	"github.com/spdxgen/spdxgen/spdx"
)

//go:generate go run -C ../../tools/kernelgen . interleave ../../digest/interleave/kernel_amd64.s

const (
	blockSize = 64
	// maxStep bounds one call of the kernel, during which the garbage collector
	// cannot stop the goroutine.
	maxStep = 64 << 10
)

// Hasher is the three digests in progress.
type Hasher struct {
	words   Words
	hashed  uint64 // bytes, in whole blocks
	partial []byte // the bytes after those
}

// Supported tells whether the processor has AVX2 and the SHA instructions.
func Supported() bool { return supported() }

// New returns a Hasher, or nil if the processor has no SHA instructions that
// this package can use.
func New() *Hasher { return Continue(Initial(), 0) }

// Continue is like [New], but starts from the state after so many bytes.
func Continue(words Words, hashed uint64) *Hasher {
	if !supported() {
		return nil
	}
	return &Hasher{words, hashed, make([]byte, 0, blockSize)}
}

// Reset readies h for another stream.
func (h *Hasher) Reset() { h.words, h.hashed, h.partial = Initial(), 0, h.partial[:0] }

// Write never fails.
func (h *Hasher) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		n := min(maxStep, len(rest)&^(blockSize-1))
		if n > 0 && len(h.partial) == 0 {
			h.advance(rest[:n])
		} else {
			n = min(len(rest), blockSize-len(h.partial))
			if h.partial = append(h.partial, rest[:n]...); len(h.partial) == blockSize {
				h.advance(h.partial)
				h.partial = h.partial[:0]
			}
		}
		rest = rest[n:]
	}
	return len(p), nil
}

func (h *Hasher) advance(p []byte) {
	blocks(&h.words, p)
	h.hashed += uint64(len(p))
}

// Digest returns a copy of one digest as it stands.
func (h *Hasher) Digest(a spdx.Algorithm) hash.Hash {
	digest := h.words.Resume(a, h.hashed)
	digest.Write(h.partial)
	return digest
}
