// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package hash

import (
	"crypto/sha1"
	"encoding/hex"
	"iter"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// VerificationCode returns the package verification code (7.9) of the files
// with the given checksums: the SHA1 of their SHA1s, in lower-case hexadecimal,
// sorted and joined. It returns "" if a file has no SHA1.
func VerificationCode(files iter.Seq[spdx.Checksums]) string {
	var digests []string
	for file := range files {
		digest := file.Raw(spdx.SHA1)
		if digest == "" {
			return ""
		}
		digests = append(digests, digest)
	}
	slices.Sort(digests) // bytes sort as their hexadecimal does

	code := sha1.New()
	var digits []byte
	for _, digest := range digests {
		digits = hex.AppendEncode(digits[:0], []byte(digest))
		code.Write(digits)
	}
	return hex.EncodeToString(code.Sum(nil))
}
