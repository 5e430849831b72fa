// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"hash/crc32"
)

// check is the kind of checksum that ends each block of a stream.
type check byte

const (
	checkNone   check = 0x00
	checkCRC32  check = 0x01
	checkCRC64  check = 0x04
	checkSHA256 check = 0x0a
)

func (c check) known() bool { return c == checkNone || c.size() > 0 }

func (c check) size() int64 {
	switch c {
	case checkCRC32:
		return crc32.Size
	case checkCRC64:
		return 8
	case checkSHA256:
		return sha256.Size
	}
	return 0
}

// checksum is a check in progress.
type checksum struct {
	kind check
	crc  uint64
	sha  hash.Hash
}

func newChecksum(kind check) checksum {
	if kind == checkSHA256 {
		return checksum{kind: kind, sha: sha256.New()}
	}
	return checksum{kind: kind}
}

func (c *checksum) add(p []byte) {
	switch c.kind {
	case checkCRC32:
		c.crc = uint64(crc32.Update(uint32(c.crc), crc32.IEEETable, p))
	case checkCRC64:
		c.crc = updateCRC64(c.crc, p)
	case checkSHA256:
		c.sha.Write(p)
	}
}

// appendTo appends the checksum as a block stores it.
func (c *checksum) appendTo(to []byte) []byte {
	if c.kind == checkSHA256 {
		return c.sha.Sum(to)
	}
	return append(to, binary.LittleEndian.AppendUint64(nil, c.crc)[:c.kind.size()]...)
}
