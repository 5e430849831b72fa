// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// Tag names a value in a header. The numbers are those of RPM's rpmtag.h.
type Tag uint32

// The tags that describe a package, its files and its dependencies.
const (
	Name           Tag = 1000
	Version        Tag = 1001
	Release        Tag = 1002
	Epoch          Tag = 1003
	Summary        Tag = 1004
	Vendor         Tag = 1011
	License        Tag = 1014
	Packager       Tag = 1015
	URL            Tag = 1020
	Arch           Tag = 1022
	OldFileNames   Tag = 1027
	FileFlags      Tag = 1037
	SourceRPM      Tag = 1044
	ProvideName    Tag = 1047
	RequireFlags   Tag = 1048
	RequireName    Tag = 1049
	RequireVersion Tag = 1050
	SourcePackage  Tag = 1106
	ProvideVersion Tag = 1113
	DirIndexes     Tag = 1116
	BaseNames      Tag = 1117
	DirNames       Tag = 1118
)

// The types of a value.
const (
	typeInt32       = 4
	typeString      = 6
	typeStringArray = 8
	typeTranslated  = 9
)

// headerMagic starts a header in a package file. A database stores it without.
const headerMagic = "\x8e\xad\xe8\x01\x00\x00\x00\x00"

// indexEntryBytes is the size of a tag, a type, an offset and a count.
const indexEntryBytes = 16

// Header is the metadata of one package: an index of tags, and their values.
type Header struct {
	index map[Tag]indexEntry
	// entries is the index as it is stored.
	entries, data []byte
}

type indexEntry struct{ kind, offset, count uint32 }

// ParseHeader reads a header from a package file or a database.
func ParseHeader(blob []byte) (*Header, error) {
	blob = bytes.TrimPrefix(blob, []byte(headerMagic))
	if len(blob) < 8 {
		return nil, errors.New("the header is cut short")
	}
	be := binary.BigEndian
	indexBytes := uint64(be.Uint32(blob)) * indexEntryBytes
	data, ok := part(blob, 8+indexBytes, uint64(be.Uint32(blob[4:])))
	if !ok {
		return nil, errors.New("the header is cut short")
	}
	h := &Header{index: map[Tag]indexEntry{}, entries: blob[8 : 8+indexBytes], data: data}
	for index := h.entries; len(index) > 0; index = index[indexEntryBytes:] {
		entry := indexEntry{kind: be.Uint32(index[4:]), offset: be.Uint32(index[8:]), count: be.Uint32(index[12:])}
		if uint64(entry.offset) > uint64(len(data)) {
			return nil, errors.New("a value lies outside the header")
		}
		// What RPM adds at installation comes last, such as relocated paths.
		h.index[Tag(be.Uint32(index))] = entry
	}
	if h.Text(Name) == "" {
		return nil, errors.New("the header has no name")
	}
	return h, nil
}

// Has reports whether the header has a tag.
func (h *Header) Has(tag Tag) bool {
	_, ok := h.index[tag]
	return ok
}

// Text returns a tag's string, or its first one. Of translations, that is the original.
func (h *Header) Text(tag Tag) string {
	if all := h.texts(tag, 1); len(all) > 0 {
		return all[0]
	}
	return ""
}

// Texts returns a tag's strings.
func (h *Header) Texts(tag Tag) []string { return h.texts(tag, h.index[tag].count) }

func (h *Header) texts(tag Tag, count uint32) []string {
	entry := h.index[tag]
	if entry.kind != typeString && entry.kind != typeStringArray && entry.kind != typeTranslated {
		return nil
	}
	var all []string
	rest := h.data[entry.offset:]
	for range count {
		s, after, ok := bytes.Cut(rest, []byte{0})
		if !ok {
			break
		}
		all = append(all, string(s))
		rest = after
	}
	return all
}

// Numbers returns a tag's 32-bit numbers.
func (h *Header) Numbers(tag Tag) []uint32 {
	entry := h.index[tag]
	data, ok := part(h.data, uint64(entry.offset), 4*uint64(entry.count))
	if !ok || entry.kind != typeInt32 {
		return nil
	}
	all := make([]uint32, entry.count)
	for i := range all {
		all[i] = binary.BigEndian.Uint32(data[4*i:])
	}
	return all
}
