// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"encoding/binary"
	"errors"
	"io"
)

// maxUnpacked is the most bytes that a chunk holds.
const maxUnpacked = 2 << 20

var errData = errors.New("the compressed data is corrupt")

// The least control byte of each kind of chunk. Each kind of LZMA chunk resets
// all that the ones before it do.
const (
	chunkEnd             = 0x00
	chunkStoredFirst     = 0x01 // resets the dictionary
	chunkStored          = 0x02
	chunkLZMA            = 0x80
	chunkResetState      = 0xa0
	chunkResetProperties = 0xc0
	chunkResetDictionary = 0xe0
)

// lzma2 decodes the chunks of one block after another.
//
// Its window is flat, not a ring: a chunk is decoded in place behind the ones
// before it, with no check for wrapping round, and the dictionary is moved to
// the front when room runs out.
type lzma2 struct {
	window     []byte
	start      int // of the dictionary in the window
	dictionary uint32
	left       int64 // the most bytes that the block may still hold
	keepAll    bool  // the window has room for the whole block

	needsDictionary, needsProperties bool

	model model
	in    [maxPacked]byte
}

// begin readies d for a block of at most size bytes. With keepAll, the window
// holds all that was decoded, for as long as d is not used again.
func (d *lzma2) begin(dictionary uint32, size int64, keepAll bool) {
	if keepAll && int64(cap(d.window)) < size+overrun {
		d.window = make([]byte, 0, size+overrun)
	}
	d.window, d.start = d.window[:0], 0
	d.dictionary, d.left, d.keepAll = dictionary, size, keepAll
	d.needsDictionary, d.needsProperties = true, true
}

// next returns the following chunk's bytes, or io.EOF after the last.
func (d *lzma2) next(r io.Reader) ([]byte, error) {
	header := d.in[:6]
	if err := readFull(r, header[:1]); err != nil {
		return nil, err
	}
	control := header[0]
	switch {
	case control == chunkEnd:
		return nil, io.EOF
	case control == chunkStoredFirst, control >= chunkResetDictionary:
		d.start, d.needsDictionary, d.needsProperties = len(d.window), false, true
	case d.needsDictionary, control > chunkStored && control < chunkLZMA:
		return nil, errData
	}

	switch {
	case control < chunkLZMA:
		header = header[:3]
	case control < chunkResetProperties:
		header = header[:5]
	}
	if err := readFull(r, header[1:]); err != nil {
		return nil, err
	}
	size := int(binary.BigEndian.Uint16(header[1:])) + 1
	if control >= chunkLZMA {
		size += int(control&0x1f) << 16
	}
	if d.left -= int64(size); d.left < 0 {
		return nil, errBlockSize
	}
	d.makeRoom(size)
	at := len(d.window)
	grown := d.window[:at+size]
	var err error
	if control < chunkLZMA {
		err = readFull(r, grown[at:])
	} else {
		err = d.unpack(r, header, grown[d.start:], at-d.start)
	}
	if err != nil {
		return nil, err
	}
	d.window = grown
	return grown[at:], nil
}

// unpack decodes the LZMA chunk with the given header into window[at:].
func (d *lzma2) unpack(r io.Reader, header, window []byte, at int) error {
	control, packed := header[0], int(binary.BigEndian.Uint16(header[3:]))+1
	if control >= chunkResetProperties {
		d.needsProperties = !d.model.setProperties(header[5])
	}
	if d.needsProperties {
		return errData
	}
	if control >= chunkResetState {
		d.model.reset()
	}
	if err := readFull(r, d.in[:packed]); err != nil {
		return err
	}
	if !d.model.decode(window, uint(at), &d.in, packed, d.dictionary) {
		return errData
	}
	return nil
}

// makeRoom gives the window capacity for size more bytes. It grows with the
// data, so that a small file with a large dictionary stays cheap, until it has
// half a dictionary to spare, which bounds how often a byte is moved.
func (d *lzma2) makeRoom(size int) {
	if d.keepAll || len(d.window)+size+overrun <= cap(d.window) {
		return
	}
	kept := d.window[d.start:]
	if old := int64(len(kept)) - int64(d.dictionary); old > 0 {
		kept = kept[old&^15:] // the model depends on positions modulo 16
	}
	full := int64(d.dictionary) + int64(d.dictionary)/2 + 2*maxUnpacked
	if int64(cap(d.window)) < full {
		grown := 4 * int64(len(kept)+size+overrun)
		if grown > full/2 {
			grown = full
		}
		if grown > int64(cap(d.window)) {
			d.window = make([]byte, 0, grown)
		}
	}
	d.window, d.start = append(d.window[:0], kept...), 0
}

// readFull is io.ReadFull for bytes that must be there.
func readFull(r io.Reader, p []byte) error {
	_, err := io.ReadFull(r, p)
	return notAtEnd(err)
}

func notAtEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
