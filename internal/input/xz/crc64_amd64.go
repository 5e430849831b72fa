// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package xz

import (
	"encoding/binary"
	"hash/crc64"

	"golang.org/x/sys/cpu"
)

// updateCRC64 is crc64.Update, whose tables would cost a tenth of all decoding.
// Carry-less multiplication folds the input into 64 bytes with the same CRC.
func updateCRC64(crc uint64, p []byte) uint64 {
	table := crc64.MakeTable(crc64.ECMA)
	var folded [64]byte
	if whole := len(p) &^ (len(folded) - 1); whole > len(folded) && cpu.X86.HasPCLMULQDQ {
		copy(folded[:], p)
		binary.LittleEndian.PutUint64(folded[:], binary.LittleEndian.Uint64(p)^^crc)
		foldCRC64(&folded, p[len(folded):whole])
		crc, p = crc64.Update(^uint64(0), table, folded[:]), p[whole:]
	}
	return crc64.Update(crc, table, p)
}

//go:noescape
func foldCRC64(folded *[64]byte, p []byte)
