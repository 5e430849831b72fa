// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"crypto/sha1"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
)

// The part of a header that came from the package file is its region. RPM stores
// the region's digest beside it.
const (
	regionTag    Tag = 63
	sha1Digest   Tag = 269
	sha256Digest Tag = 273
)

// verify returns an error if a header is not the one that its digest was made of,
// as when the last of its pages is lost.
func (h *Header) verify() error {
	tag := sha256Digest
	digest := sha256.New()
	if !h.Has(tag) {
		tag = sha1Digest
		digest = sha1.New()
	}
	if !h.Has(tag) || !h.Has(regionTag) {
		return nil
	}
	entries, data, ok := h.region()
	if ok {
		sizes := binary.BigEndian.AppendUint32([]byte(headerMagic), uint32(len(entries)/indexEntryBytes))
		digest.Write(binary.BigEndian.AppendUint32(sizes, uint32(len(data))))
		digest.Write(entries)
		digest.Write(data)
	}
	if !ok || hex.EncodeToString(digest.Sum(nil)) != h.Text(tag) {
		return errors.New("the header does not match its digest")
	}
	return nil
}

// region returns the first entries and values. The last of those values looks like
// an entry, and has the size of the region's entries as a negative offset.
func (h *Header) region() (entries, data []byte, ok bool) {
	end := uint64(h.index[regionTag].offset)
	trailer, ok := part(h.data, end, indexEntryBytes)
	if !ok {
		return nil, nil, false
	}
	entries, ok = part(h.entries, 0, uint64(-binary.BigEndian.Uint32(trailer[8:])))
	return entries, h.data[:end+indexEntryBytes], ok
}
