// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"math"
)

// Magic starts every xz stream.
const Magic = "\xfd7zXZ\x00"

// unknownSize stands for a size that a block header leaves out.
const unknownSize = math.MaxInt64

const filterLZMA2 = 0x21

var (
	errBlockHeader = errors.New("a block header is corrupt")
	errIndex       = errors.New("the index is corrupt, or does not list the blocks that are there")
)

// blockHeader says how a block is coded (section 3.1 of the format).
type blockHeader struct {
	size             int64 // of the header
	packed, unpacked int64
	dictionary       uint32
	filters          []filter // all but LZMA2, in the order of encoding
	check            check    // from the stream's header
}

// container reads what surrounds the blocks, in any number of streams.
type container struct {
	in       *bufio.Reader
	inStream bool
	flags    [2]byte // of the current stream
	// blocks digests the sizes of the stream's blocks, for comparison with its
	// index in constant memory.
	blocks hash.Hash
}

// nextBlock reads up to the data of the following block. It returns io.EOF if
// the input ends after a whole stream.
func (c *container) nextBlock() (*blockHeader, error) {
	for {
		if !c.inStream {
			if err := c.readStreamHeader(); err != nil {
				return nil, err
			}
		}
		first, err := c.in.Peek(1)
		if err != nil {
			return nil, notAtEnd(err)
		}
		if first[0] != 0 {
			return c.readBlockHeader(4 * (int(first[0]) + 1))
		}
		if err := c.readStreamEnd(); err != nil {
			return nil, err
		}
	}
}

// record notes the sizes of the block whose header was read last.
func (c *container) record(h *blockHeader, packed, unpacked int64) {
	addRecord(c.blocks, uint64(h.size+packed+h.check.size()), uint64(unpacked))
}

func addRecord(to hash.Hash, unpadded, unpacked uint64) {
	to.Write(binary.AppendUvarint(binary.AppendUvarint(nil, unpadded), unpacked))
}

// sealed says whether b ends with the CRC32 of the rest of it.
func sealed(b []byte) bool {
	return crc32.ChecksumIEEE(b[:len(b)-4]) == binary.LittleEndian.Uint32(b[len(b)-4:])
}

func (c *container) readStreamHeader() error {
	if head, _ := c.in.Peek(len(Magic)); !bytes.HasPrefix([]byte(Magic), head) {
		return errors.New("other data follows its end")
	}
	var header [12]byte
	if err := readFull(c.in, header[:]); err != nil {
		return err
	}
	if !sealed(header[len(Magic):]) {
		return errors.New("a stream header is corrupt")
	}
	c.flags = [2]byte(header[len(Magic):])
	if c.flags[0] != 0 || !check(c.flags[1]).known() {
		return fmt.Errorf("stream flags %#x: %w", c.flags, errors.ErrUnsupported)
	}
	c.inStream, c.blocks = true, sha256.New()
	return nil
}

func (c *container) readBlockHeader(size int) (*blockHeader, error) {
	raw := make([]byte, size)
	if err := readFull(c.in, raw); err != nil {
		return nil, err
	}
	flags, fields := raw[1], bytes.NewBuffer(raw[2:size-4])
	sound := sealed(raw) && flags&0x3c == 0
	number := func() int64 {
		n, err := binary.ReadUvarint(fields)
		sound = sound && err == nil && n < 1<<62
		return int64(n % (1 << 62))
	}

	h := &blockHeader{size: int64(size), packed: unknownSize, unpacked: unknownSize, check: check(c.flags[1])}
	if flags&0x40 != 0 {
		h.packed = number()
	}
	if flags&0x80 != 0 {
		h.unpacked = number()
	}
	for range flags&3 + 1 {
		id, n := number(), number()
		sound = sound && n <= int64(fields.Len())
		h.filters = append(h.filters, filter{id, fields.Next(int(min(n, int64(size))))})
	}
	last := h.filters[len(h.filters)-1]
	h.filters = h.filters[:len(h.filters)-1]
	if !sound || !allZero(fields.Bytes()) || last.id != filterLZMA2 || len(last.properties) != 1 || last.properties[0] > 40 {
		return nil, errBlockHeader
	}
	code := last.properties[0]
	h.dictionary = uint32(min(uint64(2|code&1)<<(code/2+11), math.MaxUint32))
	return h, nil
}

func allZero(b []byte) bool { return bytes.Count(b, []byte{0}) == len(b) }

// paddingAfter returns how many bytes bring size to a multiple of four.
func paddingAfter(size int64) int64 { return -size & 3 }

// readStreamEnd reads the index, the footer and the padding after them. It
// returns io.EOF if nothing follows.
func (c *container) readStreamEnd() error {
	indexSize, err := c.readIndex()
	if err != nil {
		return err
	}
	var footer [12]byte
	if err := readFull(c.in, footer[:]); err != nil {
		return err
	}
	if !bytes.Equal(footer[:], appendFooter(nil, indexSize, c.flags)) {
		return errors.New("a stream footer is corrupt")
	}
	c.inStream = false
	for {
		b, err := c.in.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return c.in.UnreadByte()
		}
	}
}

func appendFooter(to []byte, indexSize int64, flags [2]byte) []byte {
	fields := append(binary.LittleEndian.AppendUint32(nil, uint32(indexSize/4-1)), flags[:]...)
	to = binary.LittleEndian.AppendUint32(to, crc32.ChecksumIEEE(fields))
	return append(append(to, fields...), "YZ"...)
}

// indexReader keeps the size and CRC32 of what is read, and the first error.
type indexReader struct {
	in   *bufio.Reader
	size int64
	crc  uint32
	err  error
}

func (r *indexReader) ReadByte() (byte, error) {
	b, err := r.in.ReadByte()
	r.size++
	r.crc = crc32.Update(r.crc, crc32.IEEETable, []byte{b})
	r.err = cmp.Or(r.err, notAtEnd(err))
	return b, r.err
}

func (r *indexReader) number() uint64 {
	n, err := binary.ReadUvarint(r)
	if err != nil {
		r.err = cmp.Or(r.err, errIndex)
	}
	return n
}

func (c *container) readIndex() (size int64, err error) {
	r, listed := &indexReader{in: c.in}, sha256.New()
	r.number() // the zero that tells an index from a block
	for n := r.number(); n > 0 && r.err == nil; n-- {
		addRecord(listed, r.number(), r.number())
	}
	if r.err != nil {
		return 0, r.err
	}
	want := make([]byte, paddingAfter(r.size))
	want = binary.LittleEndian.AppendUint32(want, crc32.Update(r.crc, crc32.IEEETable, want))
	got := make([]byte, len(want))
	if err := readFull(c.in, got); err != nil {
		return 0, err
	}
	if !bytes.Equal(got, want) || !bytes.Equal(listed.Sum(nil), c.blocks.Sum(nil)) {
		return 0, errIndex
	}
	return r.size + int64(len(got)), nil
}
