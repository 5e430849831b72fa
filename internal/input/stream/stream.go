// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package stream has the readers that all kinds of input share.
package stream

import (
	"bytes"
	"context"
	"errors"
	"io"
)

// ChunkBytes is the most that is read at a time.
const ChunkBytes = 256 << 10

// ErrCut says that input ends before the place that its headers give.
var ErrCut = errors.New("it is cut short")

// IsEnd reports whether an error is a stream's proper end.
func IsEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // One that wraps io.EOF is a failure.
}

// ReadFull is io.ReadFull that passes on r's own error. So io.EOF is the end of
// the stream, and io.ErrUnexpectedEOF a decoder's complaint.
func ReadFull(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var m int
		m, err = r.Read(p[n:])
		n += m
	}
	return n, err
}

// Chunks reads what a function gives. A chunk is valid until the next
// call, and may come with an error, which ends the calls.
type Chunks struct {
	Next func() ([]byte, error)
	rest []byte
	err  error
}

func (c *Chunks) Read(p []byte) (int, error) {
	for len(c.rest) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		c.rest, c.err = c.Next()
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}

// Drain skips to the end, and returns the error if that is not io.EOF.
func (c *Chunks) Drain() error {
	for c.rest = nil; c.err == nil; {
		_, c.err = c.Next()
	}
	if IsEnd(c.err) {
		return nil
	}
	return c.err
}

// ReadAhead reads r on a goroutine of its own, until r or ctx ends. So what r
// costs runs beside its reader, and a read that blocks can be cancelled.
func ReadAhead(ctx context.Context, r io.Reader) *Chunks {
	const queued = 4
	type chunk struct {
		data []byte
		err  error
	}
	chunks := make(chan chunk, queued)
	go func() {
		// One more buffer is being filled, and one more being read.
		var ring [queued + 2][]byte
		for i := 0; ; i = (i + 1) % len(ring) {
			if ring[i] == nil {
				ring[i] = make([]byte, ChunkBytes)
			}
			n, err := r.Read(ring[i])
			select {
			case chunks <- chunk{ring[i][:n], err}:
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return &Chunks{Next: func() ([]byte, error) {
		select {
		case c := <-chunks:
			return c.data, c.err
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}
}

// Watch tells a function of the bytes that pass. Its error ends the stream.
func Watch(r io.Reader, watch func([]byte) error) io.Reader { return watched{r, watch} }

type watched struct {
	r     io.Reader
	watch func([]byte) error
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if refusal := w.watch(p[:n]); refusal != nil {
		return 0, refusal
	}
	return n, err
}

// Exactly returns a reader of the next size bytes of r. If r ends sooner, it
// fails with io.ErrUnexpectedEOF.
func Exactly(r io.Reader, size int64) io.Reader { return &exact{io.LimitedReader{R: r, N: size}} }

type exact struct{ rest io.LimitedReader }

func (e *exact) Read(p []byte) (int, error) {
	n, err := e.rest.Read(p)
	if IsEnd(err) && e.rest.N > 0 {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// Next returns the next size bytes of r. Memory is taken as they come, so a
// false size costs nothing.
func Next(r io.Reader, size int64) ([]byte, error) { return io.ReadAll(Exactly(r, size)) }

// Discard reads r to its end.
func Discard(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	return err
}

// IsZero reports whether p holds nothing but zeros.
func IsZero(p []byte) bool { return bytes.Count(p, []byte{0}) == len(p) }
