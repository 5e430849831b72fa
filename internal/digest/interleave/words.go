// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package interleave

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"encoding"
	"encoding/binary"
	"hash"

	"github.com/spdxgen/spdxgen/spdx"
)

// Words is the state of MD5, SHA1 and SHA256, in that order, between blocks.
type Words [4 + 5 + 8]uint32

var layouts = [spdx.MD5 + 1]struct {
	from, to int // in Words
	order    binary.AppendByteOrder
	new      func() hash.Hash
	magic    string // starts the standard library's marshalled state
}{
	spdx.MD5:    {0, 4, binary.LittleEndian, md5.New, "md5\x01"},
	spdx.SHA1:   {4, 9, binary.BigEndian, sha1.New, "sha\x01"},
	spdx.SHA256: {9, 17, binary.BigEndian, sha256.New, "sha\x03"},
}

// Has says whether a is one of the three.
func Has(a spdx.Algorithm) bool { return int(a) < len(layouts) && layouts[a].new != nil }

// Initial returns the state before the first block.
func Initial() Words {
	return Words{
		0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476,
		0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0,
		0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
	}
}

// AppendDigest appends one digest, once the padding has been hashed too.
func (w *Words) AppendDigest(to []byte, a spdx.Algorithm) []byte {
	layout := &layouts[a]
	for _, word := range w[layout.from:layout.to] {
		to = layout.order.AppendUint32(to, word)
	}
	return to
}

// Resume returns a digest of the standard library that goes on from w, the
// state after so many bytes. Package hash promises that later releases read
// the marshalled states of earlier ones.
func (w *Words) Resume(a spdx.Algorithm, hashed uint64) hash.Hash {
	layout := &layouts[a]
	marshalled := append(make([]byte, 0, 2*blockSize), layout.magic...)
	for _, word := range w[layout.from:layout.to] {
		marshalled = binary.BigEndian.AppendUint32(marshalled, word)
	}
	marshalled = append(marshalled, make([]byte, blockSize)...)
	marshalled = binary.BigEndian.AppendUint64(marshalled, hashed)

	digest := layout.new()
	if err := digest.(encoding.BinaryUnmarshaler).UnmarshalBinary(marshalled); err != nil {
		panic(err)
	}
	return digest
}
