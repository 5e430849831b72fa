// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package xz decodes xz streams, several blocks at a time.
//
// Decoding is most of the work of scanning a .tar.xz, and the Go libraries for
// it run on one core, at two thirds of the speed of xz or less. A multi-threaded xz
// cuts its input into independent blocks and writes their sizes in their
// headers, so a reader can find the next block without decoding this one, and
// without the index at the file's end: a pipe will do. Such blocks are read
// ahead and decoded side by side, within a budget of memory. Any other block is
// decoded as it is read, with little more memory than its dictionary.
//
// Both ways run the same code, and an error waits for its turn, so the bytes
// and the error that a caller gets do not depend on the number of jobs.
package xz

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"
)

//go:generate go run -C ../../tools/kernelgen . xz ../../input/xz/crc64_amd64.s

const (
	// aheadBytes bounds the memory of the blocks that are decoded ahead.
	aheadBytes = 256 << 20
	// minAhead is the size from which a block repays a goroutine.
	minAhead = 4 << 10
)

// ErrDictionary says that a block needs a larger dictionary than is allowed.
var ErrDictionary = errors.New("the dictionary is too large")

// Reader decodes one or more xz streams in a row.
type Reader struct {
	container     container
	jobs          int
	maxDictionary int64

	// What comes next, in order.
	unread  []byte
	queue   []*job
	waiting *blockHeader // its data is not read yet
	current *block       // is decoded as it is read
	err     error

	lent   *job // whose window unread is
	spare  []*job
	closed atomic.Bool
}

// job is the memory for a block, and the outcome of decoding it ahead.
type job struct {
	decoder lzma2
	packed  bytes.Buffer
	bytes   int64 // that the two hold
	err     error
	done    chan struct{}
}

// NewReader returns a Reader that decodes up to jobs blocks ahead of the one
// being read, or none if jobs is one.
func NewReader(r *bufio.Reader, jobs int, maxDictionary int64) *Reader {
	return &Reader{container: container{in: r}, jobs: jobs, maxDictionary: maxDictionary}
}

// Read returns io.EOF only after every checksum and index was found right.
func (r *Reader) Read(p []byte) (int, error) {
	for len(r.unread) == 0 {
		if err := r.advance(); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// Close stops the decoding of blocks ahead, which never touches the input.
func (r *Reader) Close() error {
	r.closed.Store(true)
	return nil
}

func (r *Reader) advance() error {
	if r.current != nil {
		if r.unread, r.err = r.current.next(); errors.Is(r.err, io.EOF) {
			r.container.record(r.current.header, r.current.packed(), r.current.unpacked)
			r.current, r.err = nil, nil
		}
		if r.err != nil {
			r.current = nil
		}
		return r.err
	}
	if r.lent != nil {
		r.spare, r.lent = append(r.spare, r.lent), nil
	}
	r.readAhead()
	switch {
	case len(r.queue) > 0:
		r.lent, r.queue = r.queue[0], r.queue[1:]
		<-r.lent.done
		r.unread = r.lent.decoder.window
		if !errors.Is(r.lent.err, io.EOF) {
			r.queue, r.waiting, r.err = nil, nil, r.lent.err
		}
	case r.waiting != nil:
		r.lent, r.spare = r.takeJob(), nil
		r.current, r.err = newBlock(r.waiting, r.container.in, &r.lent.decoder, false)
		r.waiting = nil
	default:
		return r.err
	}
	return nil
}

// readAhead starts as many jobs as it may. It stops at a block that cannot be
// decoded ahead or has no room yet, and at an error.
func (r *Reader) readAhead() {
	for r.err == nil && len(r.queue) <= r.jobs {
		if r.waiting == nil {
			if r.waiting, r.err = r.container.nextBlock(); r.err != nil {
				return
			}
			if int64(r.waiting.dictionary) > r.maxDictionary {
				r.waiting, r.err = nil, ErrDictionary
				return
			}
		}
		h := r.waiting
		if r.jobs < 2 || len(h.filters) > 0 || h.unpacked < minAhead || max(h.packed, h.unpacked) > aheadBytes/2 {
			return
		}
		j := r.takeJob()
		j.bytes = max(int64(j.packed.Cap()), h.packed) + max(int64(cap(j.decoder.window)), h.unpacked)
		if len(r.queue) > 0 && r.queuedBytes()+j.bytes > aheadBytes {
			r.spare = []*job{j}
			return
		}
		r.waiting = nil
		r.container.record(h, h.packed, h.unpacked) // which the job verifies
		size := h.packed + paddingAfter(h.packed) + h.check.size()
		j.packed.Reset()
		j.packed.Grow(int(size) + bytes.MinRead)
		_, err := io.CopyN(&j.packed, r.container.in, size)
		r.err = notAtEnd(err)
		j.done = make(chan struct{})
		r.queue = append(r.queue, j)
		go r.run(j, h)
	}
}

func (r *Reader) takeJob() *job {
	if len(r.spare) == 0 {
		return new(job)
	}
	j := r.spare[len(r.spare)-1]
	r.spare = slices.Delete(r.spare, len(r.spare)-1, len(r.spare))
	return j
}

func (r *Reader) queuedBytes() (sum int64) {
	for _, j := range r.queue {
		sum += j.bytes
	}
	return sum
}

func (r *Reader) run(j *job, h *blockHeader) {
	defer close(j.done)
	defer func() {
		// The caller cannot recover from a panic on this goroutine.
		if fault := recover(); fault != nil {
			j.err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	var b *block
	for b, j.err = newBlock(h, &j.packed, &j.decoder, true); j.err == nil; {
		if _, j.err = b.next(); r.closed.Load() {
			j.err = io.ErrClosedPipe
		}
	}
}
