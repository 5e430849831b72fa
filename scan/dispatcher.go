// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"io"
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/stream"
)

const (
	// feederBuffers bounds how far a stream may run ahead of the workers.
	dispatchBuffers = 64
	// batchFiles bounds a batch of tiny files, so that all workers get some.
	batchFiles = 256
)

// dispatcher hands the members of a stream to a pool. It copies small members into
// a batch, and pipes a large one to one worker, so the stream goes on meanwhile.
type dispatcher struct {
	builder *builder
	queue   chan batch  // nil if the pool works on the caller's goroutine
	idle    chan []byte // the buffers that no one holds; nil until first used
	done    chan struct{}
	batch   batch
	spare   *worker
}

// batch is small files that lie one after another in a buffer, or one large
// file that comes through a pipe.
type batch struct {
	jobs   []job
	buffer []byte
	pipe   chan chunk
}

// chunk is a part of a large file.
type chunk struct {
	data []byte
	err  error
}

func (b *builder) newDispatcher() *dispatcher {
	d := &dispatcher{builder: b}
	if b.isNested() || b.kept != nil {
		return d
	}
	d.queue, d.idle, d.done = make(chan batch, dispatchBuffers), make(chan []byte, dispatchBuffers), make(chan struct{})
	for range dispatchBuffers {
		d.idle <- nil
	}
	go func() {
		defer close(d.done)
		b.pool.all(func(w *worker) {
			for next := range d.queue {
				d.work(w, next)
			}
		})
	}()
	return d
}

// add reads a job's content from it.r. A fault of the stream is left for the
// caller to meet when it reads on.
func (d *dispatcher) add(j job) {
	switch {
	case d.queue == nil:
		d.builder.pool[0].read(j)
	case j.size > chunkBytes:
		d.send()
		d.pipe(j)
	default:
		if len(d.batch.jobs) == batchFiles || len(d.batch.buffer)+int(j.size) > chunkBytes {
			d.send()
		}
		if d.batch.buffer == nil {
			d.batch.buffer = d.take()[:0]
		}
		buffer := d.batch.buffer
		if n, _ := stream.ReadFull(j.r, buffer[len(buffer):][:j.size]); n < int(j.size) {
			j.builder.failFile(j.file, stream.ErrCut)
			return
		}
		d.batch.buffer = buffer[:len(buffer)+int(j.size)]
		d.batch.jobs = append(d.batch.jobs, j)
	}
}

// take waits for a buffer. Workers always give them back, also after a failure.
func (d *dispatcher) take() []byte {
	if buffer := <-d.idle; buffer != nil {
		return buffer[:chunkBytes]
	}
	return make([]byte, chunkBytes)
}

func (d *dispatcher) send() {
	if d.batch.buffer != nil {
		d.queue <- d.batch
		d.batch = batch{jobs: make([]job, 0, len(d.batch.jobs))}
	}
}

func (d *dispatcher) pipe(j job) {
	pipe := make(chan chunk, dispatchBuffers)
	d.queue <- batch{jobs: []job{j}, pipe: pipe}
	for err := error(nil); err == nil; {
		buffer, n := d.take(), 0
		if err = d.builder.ctx.Err(); err == nil {
			n, err = stream.ReadFull(j.r, buffer)
		}
		pipe <- chunk{buffer[:n], err}
	}
}

func (d *dispatcher) work(w *worker, next batch) {
	if next.pipe != nil {
		content := &stream.Chunks{Next: func() ([]byte, error) {
			if next.buffer != nil {
				d.idle <- next.buffer
			}
			c := <-next.pipe
			next.buffer = c.data
			return c.data, c.err
		}}
		next.jobs[0].r = content
		w.read(next.jobs[0])
		_ = content.Drain() // The stream's reader meets the same error.
	} else {
		content := bytes.NewReader(nil)
		rest := next.buffer
		for _, j := range next.jobs {
			content.Reset(rest[:j.size])
			j.r, rest = content, rest[j.size:]
			w.read(j)
		}
	}
	d.idle <- next.buffer
}

// share is add for a member that see reads too, on another goroutine. The
// member's own facts are found on the caller's, so that see may call add.
func (d *dispatcher) share(j job, see func(io.Reader)) {
	if d.spare == nil {
		d.spare = &worker{scanner: d.builder.scanner}
	}
	copied, copying := io.Pipe()
	var seeing sync.WaitGroup
	seeing.Go(func() {
		see(copied)
		_, _ = io.Copy(io.Discard, copied)
	})
	j.r = io.TeeReader(j.r, copying)
	d.spare.read(j)
	d.spare.flush()
	err := stream.Discard(stream.Watch(j.r, func([]byte) error { return d.builder.ctx.Err() }))
	copying.CloseWithError(err)
	seeing.Wait()
}

// close returns when all files are done.
func (d *dispatcher) close() {
	if d.queue == nil {
		d.builder.pool[0].flush()
		return
	}
	d.send()
	close(d.queue)
	<-d.done
}
