// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sevenzip

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz/lzma"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// startBytes is the size of the start header, from whose end offsets count.
const startBytes = 32

// checkHeader holds what an archive's header claims against the limits, and
// counts its entries.
func checkHeader(at *io.SectionReader, env *archive.Env) (isEmpty bool, err error) {
	raw, err := readRawHeader(at, env.Budget.Limits)
	if err != nil || len(raw) == 0 {
		return true, err
	}
	p := &parser{rest: raw, env: env}
	if p.takes(idEncodedHeader) {
		if p.rest, err = decodeHeader(at, p.streams(), p); err != nil {
			return false, err
		}
	}
	if p.expect(idHeader); p.takes(idMainStreams) {
		p.streams()
	}
	if p.takes(idFiles) {
		p.fail(env.Budget.AddEntries(p.count(), env.IsNested))
	} else {
		p.expect(idEnd)
	}
	return false, p.err
}

func readRawHeader(at *io.SectionReader, limits *limit.Limits) ([]byte, error) {
	const startSumAt, offsetAt, sizeAt, sumAt = 8, 12, 20, 28
	le := binary.LittleEndian
	start, err := stream.Next(io.NewSectionReader(at, 0, startBytes), startBytes)
	if err != nil {
		return nil, err
	}
	if crc32.ChecksumIEEE(start[offsetAt:]) != le.Uint32(start[startSumAt:]) {
		return nil, archive.ErrHeader
	}
	offset, size, room := le.Uint64(start[offsetAt:]), le.Uint64(start[sizeAt:]), uint64(at.Size()-startBytes)
	if offset > room || size > room-offset {
		return nil, stream.ErrCut
	}
	if int64(size) > limits.ParseBytes {
		return nil, archive.About("its header", limits.TooLongToParse())
	}
	raw, err := stream.Next(io.NewSectionReader(at, startBytes+int64(offset), int64(size)), int64(size))
	if err == nil && crc32.ChecksumIEEE(raw) != le.Uint32(start[sumAt:]) {
		err = archive.ErrHeader
	}
	return raw, err
}

// decodeHeader returns the content of a header that is itself compressed.
func decodeHeader(at *io.SectionReader, s streams, p *parser) ([]byte, error) {
	if p.err != nil || s.coders != 1 {
		return nil, cmp.Or(p.err, archive.ErrHeader)
	}
	budget, c := p.env.Budget, s.lastCoder
	if c.size > uint64(budget.ParseBytes) {
		return nil, archive.About("its header", budget.TooLongToParse())
	}
	if err := budget.Declare(int64(c.size)); err != nil {
		return nil, err
	}
	offset := startBytes + int64(min(s.offset, uint64(at.Size())))
	var r io.Reader = bufio.NewReader(io.NewSectionReader(at, offset, max(at.Size()-offset, 0)))
	var err error
	switch c.method {
	case methodCopy:
	case methodLZMA:
		start := binary.LittleEndian.AppendUint64(bytes.Clone(c.properties), c.size)
		r, err = lzma.NewReader(io.MultiReader(bytes.NewReader(start), r))
	case methodLZMA2:
		r, err = lzma.Reader2Config{DictCap: int(c.window())}.NewReader2(r)
	default:
		err = unsupportedMethod(c.method)
	}
	if err != nil {
		return nil, err
	}
	return stream.Next(r, int64(c.size))
}
