// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// The tags that reading the payload needs.
const (
	tagFileSizes     = 1028
	tagFileModes     = 1030
	tagFileFlags     = 1037
	tagFileDevices   = 1095
	tagFileInodes    = 1096
	tagDirIndexes    = 1116
	tagBaseNames     = 1117
	tagDirNames      = 1118
	tagLongFileSizes = 5008
	tagPayloadDigest = 5092
)

// header is an RPM header as it is stored: an introduction, an index of tags, and their values.
type header []byte

const (
	headerMark             = "\x8e\xad\xe8\x01"
	introBytes, indexBytes = 16, 16
)

func readHeader(r io.Reader, limits *limit.Limits) (header, error) {
	intro, err := stream.Next(r, introBytes)
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(intro, []byte(headerMark)) {
		return nil, archive.ErrHeader
	}
	size := indexBytes*int64(binary.BigEndian.Uint32(intro[8:])) + int64(binary.BigEndian.Uint32(intro[12:]))
	if size > limits.ParseBytes {
		return nil, archive.About("its header", limits.TooLongToParse())
	}
	rest, err := stream.Next(r, size)
	return append(intro, rest...), err
}

// find returns the number of a tag's values, and the bytes from the first on.
func (h header) find(tag uint32) (count int, values []byte) {
	end := introBytes + indexBytes*int(binary.BigEndian.Uint32(h[8:]))
	store := h[end:]
	for index := h[introBytes:end]; len(index) > 0; index = index[indexBytes:] {
		offset, n := int64(binary.BigEndian.Uint32(index[8:])), int64(binary.BigEndian.Uint32(index[12:]))
		if binary.BigEndian.Uint32(index) == tag && offset+n <= int64(len(store)) {
			return int(n), store[offset:]
		}
	}
	return 0, nil
}

// numbers returns the values of a tag whose numbers take width bytes each.
func (h header) numbers(tag uint32, width int) []uint64 {
	count, values := h.find(tag)
	numbers := make([]uint64, min(count, len(values)/width))
	for i := range numbers {
		for _, b := range values[i*width:][:width] {
			numbers[i] = numbers[i]<<8 | uint64(b)
		}
	}
	return numbers
}

// texts returns the first values of a tag of strings, up to most.
func (h header) texts(tag uint32, most int) []string {
	count, values := h.find(tag)
	var texts []string
	for len(texts) < min(count, most) && len(values) > 0 {
		var text []byte
		text, values, _ = bytes.Cut(values, []byte{0})
		texts = append(texts, string(text))
	}
	return texts
}
