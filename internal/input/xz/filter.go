// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	embedded "github.com/mikelolasagasti/xz"
)

// filter is a reversible change that made data compress better: differences of
// samples, or branch targets in machine code made absolute (BCJ).
type filter struct {
	id         int64
	properties []byte
}

// The library has the filters from delta to SPARC.
const (
	filterDelta = 0x03
	filterSPARC = 0x09
	filterARM64 = 0x0a
)

// undo returns what in was before the filter.
func (f filter) undo(in chunks) (chunks, error) {
	switch {
	case len(f.properties) > 4:
		return nil, errBlockHeader
	case f.id >= filterDelta && f.id <= filterSPARC:
		return f.undoWithLibrary(in)
	case f.id == filterARM64:
		var start [4]byte
		copy(start[:], f.properties)
		return undoARM64(in, binary.LittleEndian.Uint32(start[:])), nil
	}
	return nil, fmt.Errorf("filter %#x: %w", f.id, errors.ErrUnsupported)
}

// undoWithLibrary reaches the library's filters, which it does not export, by
// handing it the decoded bytes as an xz stream that stores them uncompressed.
func (f filter) undoWithLibrary(in chunks) (chunks, error) {
	seal := func(b []byte) []byte {
		return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b))
	}
	pad := func(b []byte) []byte { return append(b, make([]byte, paddingAfter(int64(len(b))))...) }
	header := append([]byte{0, 1, byte(f.id), byte(len(f.properties))}, f.properties...)
	header = pad(append(header, filterLZMA2, 1, 0))
	header[0] = byte(len(header) / 4)
	header = seal(header)

	stream := &storedStream{in: in, packed: int64(len(header))}
	stream.pending.WriteString(Magic)
	stream.pending.Write(seal([]byte{0, byte(checkNone)}))
	stream.pending.Write(header)
	stream.end = func() []byte {
		end := make([]byte, 1+paddingAfter(stream.packed+1))
		index := binary.AppendUvarint([]byte{0, 1}, uint64(stream.packed+1))
		index = seal(pad(binary.AppendUvarint(index, uint64(stream.unpacked))))
		return appendFooter(append(end, index...), int64(len(index)), [2]byte{})
	}
	r, err := embedded.NewReader(stream, 0)
	if err != nil {
		return nil, err
	}
	buffer := make([]byte, 32<<10)
	return func() ([]byte, error) {
		n, err := r.Read(buffer)
		if n > 0 {
			return buffer[:n], nil // an error comes again
		}
		return nil, err
	}, nil
}

// storedStream is a block of stored LZMA2 chunks, between a given start and end.
type storedStream struct {
	in               chunks
	end              func() []byte
	pending          bytes.Buffer
	packed, unpacked int64
	err              error
}

func (s *storedStream) Read(p []byte) (int, error) {
	for s.pending.Len() == 0 {
		if s.err != nil {
			return 0, s.err
		}
		var chunk []byte
		if chunk, s.err = s.in(); errors.Is(s.err, io.EOF) {
			s.pending.Write(s.end())
		}
		for part := range slices.Chunk(chunk, maxPacked) {
			s.pending.Write(binary.BigEndian.AppendUint16([]byte{chunkStoredFirst}, uint16(len(part)-1)))
			s.pending.Write(part)
			s.packed += 3 + int64(len(part))
			s.unpacked += int64(len(part))
		}
	}
	return s.pending.Read(p)
}

// undoARM64 makes the targets of BL and of nearby ADRP instructions relative.
func undoARM64(in chunks, address uint32) chunks {
	var buffer, partial []byte
	var ended error
	return func() ([]byte, error) {
		if ended != nil {
			return nil, ended
		}
		var chunk []byte
		if chunk, ended = in(); ended != nil {
			return partial, nil //nolint:nilerr // the next call returns it
		}
		buffer = append(append(buffer[:0], partial...), chunk...)
		whole := len(buffer) &^ 3
		partial = buffer[whole:]
		for at := 0; at < whole; at, address = at+4, address+4 {
			binary.LittleEndian.PutUint32(buffer[at:], relativeARM64(binary.LittleEndian.Uint32(buffer[at:]), address))
		}
		return buffer[:whole], nil
	}
}

func relativeARM64(instruction, address uint32) uint32 {
	const bl, blTarget = 0x25 << 26, 1<<26 - 1
	if instruction&^blTarget == bl {
		return bl | (instruction-address/4)&blTarget
	}
	if instruction&0x9f000000 != 0x90000000 {
		return instruction
	}
	// An ADRP has its 21 bits of page in two fields. Only pages that fit in 18
	// signed bits were changed.
	signed := func(n uint32, bits int) uint32 { return uint32(int32(n<<(32-bits)) >> (32 - bits)) }
	page := signed(instruction>>5<<2|instruction>>29&3, 21)
	if page != signed(page, 18) {
		return instruction
	}
	page = signed(page-address>>12, 18)
	return instruction&0x9000001f | page&3<<29 | page>>2&(1<<19-1)<<5
}
