// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lanes

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"encoding"
	"encoding/binary"
	"hash"

	"github.com/spdxgen/spdxgen/spdx"
)

// state has a column for each lane. Its rows are the words of the three
// digests, and then a mask that is set while the lane is on its last block.
type state [lastBlockRow + 1][Max]uint32

const lastBlockRow = 17

// layouts describes the algorithms that run in lanes.
var layouts = [spdx.MD5 + 1]struct {
	row     int
	initial []uint32
	order   binary.AppendByteOrder
	new     func() hash.Hash
	magic   string // starts the standard library's marshalled state
}{
	spdx.MD5:  {0, []uint32{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}, binary.LittleEndian, md5.New, "md5\x01"},
	spdx.SHA1: {4, []uint32{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0}, binary.BigEndian, sha1.New, "sha\x01"},
	spdx.SHA256: {
		9, []uint32{0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19},
		binary.BigEndian, sha256.New, "sha\x03",
	},
}

func (s *state) reset(lane int) {
	for a := range layouts {
		for i, word := range layouts[a].initial {
			s[layouts[a].row+i][lane] = word
		}
	}
	s[lastBlockRow][lane] = 0
}

func (s *state) markLast(lane int) {
	s[lastBlockRow][lane] = ^uint32(0)
}

func (s *state) appendDigest(to []byte, a spdx.Algorithm, lane int) []byte {
	layout := &layouts[a]
	for i := range layout.initial {
		to = layout.order.AppendUint32(to, s[layout.row+i][lane])
	}
	return to
}

// resume returns a digest of the standard library that goes on where the lane
// is, after a whole number of blocks. Package hash promises that later releases
// read the marshalled states of earlier ones.
func (s *state) resume(a spdx.Algorithm, lane int, hashed uint64) hash.Hash {
	layout := &layouts[a]
	marshalled := append(make([]byte, 0, 2*blockSize), layout.magic...)
	for i := range layout.initial {
		marshalled = binary.BigEndian.AppendUint32(marshalled, s[layout.row+i][lane])
	}
	marshalled = append(marshalled, make([]byte, blockSize)...)
	marshalled = binary.BigEndian.AppendUint64(marshalled, hashed)

	digest := layout.new()
	if err := digest.(encoding.BinaryUnmarshaler).UnmarshalBinary(marshalled); err != nil {
		panic(err)
	}
	return digest
}
