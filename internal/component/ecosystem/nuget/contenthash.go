// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"bytes"
	"crypto/sha512"
	"encoding/binary"
	"io"
	"slices"
)

// The parts of a zip's directory, and of the record that ends it, by their offsets.
const (
	headerBytes    = 46
	headerLengths  = 28 // of the name, the extra field and the comment
	headerMemberAt = 42

	endBytes       = 22
	endCountOnDisk = 8
	endCount       = 10
	endSize        = 12
	endDirectoryAt = 16

	// maxTailBytes bounds the directory. A signed package has at most 65,535 members.
	maxTailBytes = 32 << 20
)

const signatureFile = ".signature.p7s"

var littleEndian = binary.LittleEndian

// contentHash returns the SHA-512 of a package as it was before it was signed. Signing
// adds one member after the others, and changes nothing else but the zip's directory.
func contentHash(file io.ReaderAt, size int64) ([]byte, error) {
	kept, directory := withoutSignature(file, size)
	h := sha512.New()
	_, err := io.Copy(h, io.MultiReader(io.NewSectionReader(file, 0, kept), bytes.NewReader(directory)))
	return h.Sum(nil), err
}

// withoutSignature returns how many bytes come before the signature, and the directory that
// followed them before signing. For what is no signed zip, those are all bytes and nothing.
func withoutSignature(file io.ReaderAt, size int64) (kept int64, directory []byte) {
	end := bytesFrom(file, max(0, size-endBytes-0xffff), size)
	end = end[max(0, bytes.LastIndex(end, []byte("PK\x05\x06"))):]
	if len(end) < endBytes {
		return size, nil
	}
	all := bytesFrom(file, int64(littleEndian.Uint32(end[endDirectoryAt:])), size-int64(len(end)))
	for at := 0; at+headerBytes <= len(all); {
		lengths := all[at+headerLengths:]
		nameEnd := at + headerBytes + int(littleEndian.Uint16(lengths))
		next := nameEnd + int(littleEndian.Uint16(lengths[2:])) + int(littleEndian.Uint16(lengths[4:]))
		if next > len(all) {
			break
		}
		if string(all[at+headerBytes:nameEnd]) != signatureFile {
			at = next
			continue
		}
		signatureAt := littleEndian.Uint32(all[at+headerMemberAt:])
		littleEndian.PutUint16(end[endCountOnDisk:], littleEndian.Uint16(end[endCountOnDisk:])-1)
		littleEndian.PutUint16(end[endCount:], littleEndian.Uint16(end[endCount:])-1)
		littleEndian.PutUint32(end[endSize:], littleEndian.Uint32(end[endSize:])-uint32(next-at)) //nolint:gosec // three 16-bit lengths
		littleEndian.PutUint32(end[endDirectoryAt:], signatureAt)
		return int64(signatureAt), slices.Concat(all[:at], all[next:], end)
	}
	return size, nil
}

// bytesFrom returns a part near the end of a file, or nil if there is no such part.
func bytesFrom(file io.ReaderAt, start, end int64) []byte {
	if start >= end || end-start > maxTailBytes {
		return nil
	}
	data := make([]byte, end-start)
	n, _ := file.ReadAt(data, start) // hashing the file meets the same error
	return data[:n]
}
