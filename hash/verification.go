// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package hash

import (
	"bytes"
	"cmp"
	"crypto/sha1"
	"encoding/binary"
	"encoding/hex"
	"iter"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// VerificationCode returns the package verification code (7.9) of the files
// with the given checksums: the SHA1 of their SHA1s, in lower-case hexadecimal,
// sorted and joined. It returns "" if a file has no SHA1.
func VerificationCode(files iter.Seq[spdx.Checksums]) string {
	// Copies sort several times faster than strings all over the heap.
	var digests [][sha1.Size]byte
	for file := range files {
		var digest [sha1.Size]byte
		if copy(digest[:], file.Raw(spdx.SHA1)) == 0 {
			return ""
		}
		digests = append(digests, digest)
	}
	// Bytes sort as their hexadecimal does.
	slices.SortFunc(digests, func(a, b [sha1.Size]byte) int {
		if x, y := binary.BigEndian.Uint64(a[:]), binary.BigEndian.Uint64(b[:]); x != y {
			return cmp.Compare(x, y)
		}
		return bytes.Compare(a[:], b[:])
	})

	code := sha1.New()
	var digits []byte
	for some := range slices.Chunk(digests, 256) {
		digits = digits[:0]
		for i := range some {
			digits = hex.AppendEncode(digits, some[i][:])
		}
		code.Write(digits)
	}
	return hex.EncodeToString(code.Sum(nil))
}
