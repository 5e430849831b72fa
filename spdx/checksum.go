// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import (
	"encoding/hex"
	"fmt"
	"iter"
	"strings"
)

// Algorithm is a checksum algorithm (8.4).
type Algorithm uint8

// The algorithms, in the order in which documents list them.
const (
	SHA1 Algorithm = iota + 1
	SHA224
	SHA256
	SHA384
	SHA512
	SHA3x256
	SHA3x384
	SHA3x512
	BLAKE2b256
	BLAKE2b384
	BLAKE2b512
	BLAKE3
	MD5
)

var algorithms = [...]struct {
	name string
	size int
}{
	SHA1: {"SHA1", 20}, SHA224: {"SHA224", 28}, SHA256: {"SHA256", 32}, SHA384: {"SHA384", 48}, SHA512: {"SHA512", 64},
	SHA3x256: {"SHA3-256", 32}, SHA3x384: {"SHA3-384", 48}, SHA3x512: {"SHA3-512", 64},
	BLAKE2b256: {"BLAKE2b-256", 32}, BLAKE2b384: {"BLAKE2b-384", 48}, BLAKE2b512: {"BLAKE2b-512", 64},
	BLAKE3: {"BLAKE3", 32}, MD5: {"MD5", 16},
}

// ParseAlgorithm reads an algorithm's name in any letter case, with or without
// hyphens and underscores. "SHA3" is SHA3-256 and "BLAKE2b" is BLAKE2b-256.
func ParseAlgorithm(name string) (Algorithm, error) {
	bare := func(s string) string {
		return strings.ToUpper(strings.ReplaceAll(strings.ReplaceAll(s, "-", ""), "_", ""))
	}
	wanted := bare(strings.TrimSpace(name))
	if wanted == "SHA3" || wanted == "BLAKE2B" {
		wanted += "256"
	}
	var known []string
	for a := SHA1; a <= MD5; a++ {
		if bare(a.String()) == wanted {
			return a, nil
		}
		known = append(known, a.String())
	}
	return 0, fmt.Errorf("unknown checksum algorithm %q: use one of %s", name, strings.Join(known, ", "))
}

// String returns the name as tag:value spells it, such as "SHA3-256".
func (a Algorithm) String() string {
	if int(a) >= len(algorithms) {
		return ""
	}
	return algorithms[a].name
}

// Size returns the length of a digest in bytes, or 0 for no known algorithm.
func (a Algorithm) Size() int {
	if int(a) >= len(algorithms) {
		return 0
	}
	return algorithms[a].size
}

// Checksums is an immutable set of digests, at most one for each algorithm.
// The zero value is empty, and sets compare with ==. A set is one short string,
// as a document may hold a million of them.
type Checksums struct {
	packed string // for each digest in order: its algorithm, then its bytes
}

// NewChecksums returns the set of the given digests, one for each algorithm.
// It panics if a digest has the wrong size for its algorithm.
func NewChecksums(algs []Algorithm, digests [][]byte) Checksums {
	var ordered [len(algorithms)][]byte
	size := 0
	for i, a := range algs {
		if a.Size() == 0 || len(digests[i]) != a.Size() {
			panic(fmt.Sprintf("spdx: %d bytes are no digest of algorithm %q", len(digests[i]), a))
		}
		ordered[a] = digests[i]
		size += 1 + a.Size()
	}
	var packed strings.Builder
	packed.Grow(size)
	for a, digest := range ordered {
		if digest != nil {
			packed.WriteByte(byte(a))
			packed.Write(digest)
		}
	}
	return Checksums{packed.String()}
}

// With returns the set with one digest, given in hexadecimal, added or replaced.
func (c Checksums) With(a Algorithm, value string) (Checksums, error) {
	digest, err := hex.DecodeString(value)
	if err != nil || a.Size() == 0 || len(digest) != a.Size() {
		return c, fmt.Errorf("%q is not a %s checksum, which has %d hexadecimal digits", value, a, 2*a.Size())
	}
	var algs []Algorithm
	var digests [][]byte
	for other, raw := range c.All() {
		algs, digests = append(algs, other), append(digests, []byte(raw))
	}
	return NewChecksums(append(algs, a), append(digests, digest)), nil
}

// All yields each algorithm with the raw bytes of its digest.
func (c Checksums) All() iter.Seq2[Algorithm, string] {
	return func(yield func(Algorithm, string) bool) {
		for rest := c.packed; rest != ""; {
			a := Algorithm(rest[0])
			end := 1 + a.Size()
			if !yield(a, rest[1:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}

// Raw returns the bytes of one digest, or "" if the set lacks it.
func (c Checksums) Raw(a Algorithm) string {
	for other, raw := range c.All() {
		if other == a {
			return raw
		}
	}
	return ""
}

// Hex returns one digest in lower-case hexadecimal, or "" if the set lacks it.
func (c Checksums) Hex(a Algorithm) string {
	return hex.EncodeToString([]byte(c.Raw(a)))
}
