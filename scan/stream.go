// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"context"
	"errors"
	"io"
)

var errCut = errors.New("it is cut short")

// isEnd reports whether an error is a stream's proper end.
func isEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // One that wraps io.EOF is a failure.
}

// readFull is io.ReadFull that passes on r's own error. So io.EOF is the end of
// the stream, and io.ErrUnexpectedEOF a decoder's complaint.
func readFull(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var m int
		m, err = r.Read(p[n:])
		n += m
	}
	return n, err
}

// chunkReader reads what a function gives. A chunk is valid until the next
// call, and may come with an error, which ends the calls.
type chunkReader struct {
	next func() ([]byte, error)
	rest []byte
	err  error
}

func (c *chunkReader) Read(p []byte) (int, error) {
	for len(c.rest) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		c.rest, c.err = c.next()
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}

// drain skips to the end, and returns the error if that is not io.EOF.
func (c *chunkReader) drain() error {
	for c.rest = nil; c.err == nil; {
		_, c.err = c.next()
	}
	if isEnd(c.err) {
		return nil
	}
	return c.err
}

type chunk struct {
	data []byte
	err  error
}

// readAhead reads r on a goroutine of its own, until r or ctx ends. So what r
// costs runs beside its reader, and a read that blocks can be cancelled.
func readAhead(ctx context.Context, r io.Reader) *chunkReader {
	const queued = 4
	chunks := make(chan chunk, queued)
	go func() {
		// One more buffer is being filled, and one more being read.
		var ring [queued + 2][]byte
		for i := 0; ; i = (i + 1) % len(ring) {
			if ring[i] == nil {
				ring[i] = make([]byte, chunkBytes)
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
	return &chunkReader{next: func() ([]byte, error) {
		select {
		case c := <-chunks:
			return c.data, c.err
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}
}

// watched tells a function of the bytes that pass. Its error ends the stream.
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
