// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package inflate decodes DEFLATE (RFC 1951), the format inside gzip and zip.
//
// The Go libraries take their input a byte at a time and write through a ring,
// which makes decoding the larger half of scanning a .tar.gz. Here one load
// gets all the bits of a match; one look-up gives a symbol's value and its
// extra bits; and matches are copied 16 bytes at a time within a flat window
// that has room to spare. The inner loop never checks for the end of the input,
// which is padded with zeros: what was decoded from padding is dropped after.
package inflate

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

const (
	maxMatch    = 258
	maxDistance = 32 << 10
	// batch is how much is decoded before the window is moved.
	batch    = 224 << 10
	copyStep = 16
)

// ErrCorrupt says that the input is not DEFLATE.
var ErrCorrupt = errors.New("the compressed data is corrupt")

// Reader decodes one stream. The zero value is ready for [Reader.Reset].
type Reader struct {
	in  input
	err error

	inBlock, lastBlock  bool
	stored              int  // bytes left, if the block is not compressed
	hasFixedCodes       bool // spares building them again
	literals, distances code

	read, written int
	window        [maxDistance + batch + maxMatch + 2*copyStep]byte
}

// Reset starts on the stream in source, whose buffer must have at least the
// default size. At io.EOF, source is at the first byte after the stream.
func (r *Reader) Reset(source *bufio.Reader) {
	r.in.source, r.in.bytes, r.in.held, r.in.at, r.in.short = source, nil, 0, 0, nil
	r.err, r.inBlock, r.lastBlock, r.stored, r.read, r.written = nil, false, false, 0, 0, 0
}

func (r *Reader) Read(p []byte) (int, error) {
	for r.read == r.written {
		if r.err != nil {
			return 0, r.err
		}
		if r.written >= maxDistance+batch {
			r.written = copy(r.window[:], r.window[r.written-maxDistance:r.written])
			r.read = r.written
		}
		r.err = r.advance()
		if r.in.overran() {
			r.written, r.err = r.read, r.in.short
		}
	}
	n := copy(p, r.window[r.read:r.written])
	r.read += n
	return n, nil
}

func (r *Reader) advance() error {
	switch {
	case r.stored > 0:
		r.in.ensure(1)
		held := r.in.bytes[r.in.at/8 : max(r.in.held, int(r.in.at/8)+1)]
		n := copy(r.window[r.written:], held[:min(len(held), r.stored)])
		r.written, r.stored, r.in.at = r.written+n, r.stored-n, r.in.at+8*uint(n)
		return nil
	case r.inBlock:
		r.in.ensure(symbolBytes)
		if r.in.held-int(r.in.at/8) < symbolBytes {
			return r.decode(r.in.at + 1) // so that an overrun drops nothing sound
		}
		return r.decode(8*uint(r.in.held-symbolBytes) + 8)
	case r.lastBlock:
		r.in.alignToByte()
		r.in.release()
		return io.EOF
	}
	return r.readHeader()
}

func (r *Reader) readHeader() error {
	r.in.ensure(headerBytes)
	r.lastBlock = r.in.take(1) == 1
	switch r.in.take(2) {
	case 0:
		r.in.alignToByte()
		if r.stored = r.in.take(16); r.stored^r.in.take(16) == 0xffff {
			return nil
		}
	case 1:
		r.useFixedCodes()
		r.inBlock = true
		return nil
	case 2:
		r.hasFixedCodes = false
		if r.inBlock = r.readCodes(); r.inBlock {
			return nil
		}
	}
	return ErrCorrupt
}

func (r *Reader) useFixedCodes() {
	if r.hasFixedCodes {
		return
	}
	run := func(length byte, n int) []byte { return bytes.Repeat([]byte{length}, n) }
	r.literals.build(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8)), literalSymbols[:])
	r.distances.build(run(5, maxDistanceSymbols), distanceSymbols[:])
	r.hasFixedCodes = true
}

// readCodes reads a block's own codes (3.2.7), and says whether they are sound.
func (r *Reader) readCodes() bool {
	literals, distances := 257+r.in.take(5), 1+r.in.take(5)
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var lengthLengths [len(order)]uint8
	for _, symbol := range order[:4+r.in.take(4)] {
		lengthLengths[symbol] = uint8(r.in.take(3))
	}
	lengthCode := &r.distances // is free for now
	if literals > 286 || distances > 30 || !lengthCode.build(lengthLengths[:], lengthSymbols[:]) {
		return false
	}

	lengths := make([]uint8, 0, maxLiteralSymbols+maxDistanceSymbols)
	for len(lengths) < literals+distances {
		next := r.in.peek()
		e := lengthCode.table[next%(1<<tableBits)]
		r.in.at += e.size()
		length, times := uint8(0), e.value(next)
		switch {
		case e&isLiteral != 0:
			length, times = uint8(times), 1
		case e&isSpan != 0:
		case e == 0 || len(lengths) == 0:
			return false
		default:
			length = lengths[len(lengths)-1]
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	return len(lengths) == literals+distances &&
		r.literals.build(lengths[:literals], literalSymbols[:]) && r.distances.build(lengths[literals:], distanceSymbols[:])
}

// decode decodes symbols until the input reaches a bit, the window is full, or
// the block ends.
func (r *Reader) decode(until uint) error {
	in, at, written := r.in.bytes, r.in.at, r.written
	for at < until && written < maxDistance+batch {
		next := binary.LittleEndian.Uint64(in[at/8:at/8+8]) >> (at % 8)
		e := r.literals.table[next%(1<<tableBits)]
		if e == 0 {
			e = r.literals.search(next)
		}
		at += e.size()
		if e&isLiteral != 0 {
			r.window[written] = byte(e >> 16)
			written++
			continue
		}
		if e&isSpan == 0 {
			r.in.at, r.written, r.inBlock = at, written, false
			if e>>16 != endOfBlock {
				return ErrCorrupt
			}
			return nil
		}
		end := written + e.value(next)

		next >>= e.size()
		if e = r.distances.table[next%(1<<tableBits)]; e == 0 {
			e = r.distances.search(next)
		}
		at += e.size()
		distance := e.value(next)
		if e&isSpan == 0 || distance > written {
			r.in.at, r.written = at, written
			return ErrCorrupt
		}
		if distance >= copyStep {
			for from := written - distance; written < end; from, written = from+copyStep, written+copyStep {
				*(*[copyStep]byte)(r.window[written : written+copyStep]) = [copyStep]byte(r.window[from : from+copyStep])
			}
		} else {
			repeat(r.window[written-distance:end], distance)
		}
		written = end
	}
	r.in.at, r.written = at, written
	return nil
}

// repeat fills b with its first n bytes. It may write copyStep bytes past b.
func repeat(b []byte, n int) {
	end := len(b)
	b = b[:end+copyStep]
	if n >= 8 {
		for at := n; at < end; at += 8 {
			binary.LittleEndian.PutUint64(b[at:], binary.LittleEndian.Uint64(b[at-n:]))
		}
		return
	}
	pattern := binary.LittleEndian.Uint64(b) & (1<<(8*n) - 1)
	for have := n; have < 8; have *= 2 {
		pattern |= pattern << (8 * have)
	}
	for at := n; at < end; at += int(wholePatterns[n]) {
		binary.LittleEndian.PutUint64(b[at:], pattern)
	}
}

// wholePatterns is the largest multiple of each length that fits in 8 bytes.
var wholePatterns = [8]uint8{1: 8, 8, 6, 8, 5, 6, 7}
