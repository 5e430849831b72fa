// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package decompress

import (
	"fmt"
	"io"
	"io/fs"
)

const (
	aheadBuffers    = 8
	aheadBufferSize = 512 << 10
)

// aheadReader runs a decoder on a goroutine of its own, so that decoding goes
// on while the caller works on what it got.
type aheadReader struct {
	decoder     io.ReadCloser
	full, empty chan []byte
	stop        chan struct{}
	err         error // is set before full is closed

	buffer []byte // that the caller is reading
	at     int
	closed bool
}

func readAhead(decoder io.ReadCloser) *aheadReader {
	r := &aheadReader{
		decoder: decoder,
		full:    make(chan []byte, aheadBuffers),
		empty:   make(chan []byte, aheadBuffers),
		stop:    make(chan struct{}),
	}
	for range aheadBuffers {
		r.empty <- nil
	}
	go r.decode()
	return r
}

func (r *aheadReader) decode() {
	defer close(r.full)
	defer func() {
		// The caller cannot recover from a panic on this goroutine.
		if fault := recover(); fault != nil {
			r.err = fmt.Errorf("internal error in a decompressor: %v", fault)
		}
	}()
	// Buffers start small: a short stream is cheap, and its start comes soon.
	for size := 4 << 10; r.err == nil; size = min(2*size, aheadBufferSize) {
		select {
		case <-r.stop:
			r.err = fs.ErrClosed
		case buffer := <-r.empty:
			if cap(buffer) < size {
				buffer = make([]byte, size)
			}
			r.full <- r.fill(buffer[:size])
		}
	}
}

func (r *aheadReader) fill(buffer []byte) []byte {
	filled := 0
	for filled < len(buffer) && r.err == nil {
		select {
		case <-r.stop:
			r.err = fs.ErrClosed
		default:
			var n int
			n, r.err = r.decoder.Read(buffer[filled:])
			filled += n
		}
	}
	return buffer[:filled]
}

func (r *aheadReader) Read(p []byte) (int, error) {
	for r.at == len(r.buffer) {
		if r.buffer != nil {
			r.empty <- r.buffer
		}
		var more bool
		r.buffer, more = <-r.full
		if r.at = 0; !more {
			return 0, r.err
		}
	}
	n := copy(p, r.buffer[r.at:])
	r.at += n
	return n, nil
}

func (r *aheadReader) Close() error {
	if r.closed {
		return nil
	}
	r.closed = true
	close(r.stop)
	for buffer := range r.full {
		r.empty <- buffer
	}
	return r.decoder.Close()
}
