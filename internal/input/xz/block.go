// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"bytes"
	"errors"
	"io"
)

var errBlockSize = errors.New("a block is not of the size that its header gives")

// block decodes and verifies what follows one block header.
type block struct {
	header   *blockHeader
	in       io.Reader
	data     io.LimitedReader // in, up to the end of the compressed data
	chunks   chunks
	unpacked int64
	checksum checksum
}

// chunks returns bytes that are valid until the next call, or io.EOF.
type chunks func() ([]byte, error)

func newBlock(h *blockHeader, in io.Reader, d *lzma2, keepAll bool) (*block, error) {
	b := &block{header: h, in: in, data: io.LimitedReader{R: in, N: h.packed}, checksum: newChecksum(h.check)}
	d.begin(h.dictionary, h.unpacked, keepAll)
	b.chunks = func() ([]byte, error) { return d.next(&b.data) }
	for i := len(h.filters) - 1; i >= 0; i-- {
		var err error
		if b.chunks, err = h.filters[i].undo(b.chunks); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// packed returns how many bytes of compressed data have been read.
func (b *block) packed() int64 { return b.header.packed - b.data.N }

// next returns the following bytes, or io.EOF once all were found sound.
func (b *block) next() ([]byte, error) {
	chunk, err := b.chunks()
	switch {
	case errors.Is(err, io.EOF):
		return nil, b.verify()
	case errors.Is(err, io.ErrUnexpectedEOF) && b.data.N == 0:
		return nil, errBlockSize
	}
	b.unpacked += int64(len(chunk))
	b.checksum.add(chunk)
	return chunk, err
}

func (b *block) verify() error {
	h := b.header
	if h.packed != unknownSize && h.packed != b.packed() || h.unpacked != unknownSize && h.unpacked != b.unpacked {
		return errBlockSize
	}
	want := b.checksum.appendTo(make([]byte, paddingAfter(b.packed())))
	got := make([]byte, len(want))
	if err := readFull(b.in, got); err != nil {
		return err
	}
	if !bytes.Equal(got, want) {
		return errors.New("a block's checksum is wrong")
	}
	return io.EOF
}
