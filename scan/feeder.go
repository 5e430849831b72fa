// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"io"
	"sync"
)

const (
	// feederBuffers bounds how far a stream may run ahead of the workers.
	feederBuffers = 64
	// batchFiles bounds a batch of tiny files, so that all workers get some.
	batchFiles = 256
)

// feeder hands the members of a stream to a team. It copies small members into
// a batch, and pipes a large one to one worker, so the stream goes on meanwhile.
type feeder struct {
	survey *survey
	queue  chan batch  // nil if the team works on the caller's goroutine
	idle   chan []byte // the buffers that no one holds; nil until first used
	done   chan struct{}
	batch  batch
	spare  *worker
}

// batch is small files that lie one after another in a buffer, or one large
// file that comes through a pipe.
type batch struct {
	items  []item
	buffer []byte
	pipe   chan chunk
}

func (v *survey) newFeeder() *feeder {
	f := &feeder{survey: v}
	if v.isNested() {
		return f
	}
	f.queue, f.idle, f.done = make(chan batch, feederBuffers), make(chan []byte, feederBuffers), make(chan struct{})
	for range feederBuffers {
		f.idle <- nil
	}
	go func() {
		defer close(f.done)
		v.team.all(func(w *worker) {
			for b := range f.queue {
				f.work(w, b)
			}
		})
	}()
	return f
}

// add reads an item's content from it.r. A fault of the stream is left for the
// caller to meet when it reads on.
func (f *feeder) add(it item) {
	switch {
	case f.queue == nil:
		f.survey.team[0].read(it)
	case it.size > chunkBytes:
		f.send()
		f.pipe(it)
	default:
		if len(f.batch.items) == batchFiles || len(f.batch.buffer)+int(it.size) > chunkBytes {
			f.send()
		}
		if f.batch.buffer == nil {
			f.batch.buffer = f.take()[:0]
		}
		buffer := f.batch.buffer
		if n, _ := readFull(it.r, buffer[len(buffer):][:it.size]); n < int(it.size) {
			it.survey.failFile(it.file, errCut)
			return
		}
		f.batch.buffer = buffer[:len(buffer)+int(it.size)]
		f.batch.items = append(f.batch.items, it)
	}
}

// take waits for a buffer. Workers always give them back, also after a failure.
func (f *feeder) take() []byte {
	if buffer := <-f.idle; buffer != nil {
		return buffer[:chunkBytes]
	}
	return make([]byte, chunkBytes)
}

func (f *feeder) send() {
	if f.batch.buffer != nil {
		f.queue <- f.batch
		f.batch = batch{items: make([]item, 0, len(f.batch.items))}
	}
}

func (f *feeder) pipe(it item) {
	pipe := make(chan chunk, feederBuffers)
	f.queue <- batch{items: []item{it}, pipe: pipe}
	for err := error(nil); err == nil; {
		buffer, n := f.take(), 0
		if err = f.survey.ctx.Err(); err == nil {
			n, err = readFull(it.r, buffer)
		}
		pipe <- chunk{buffer[:n], err}
	}
}

func (f *feeder) work(w *worker, b batch) {
	if b.pipe != nil {
		content := &chunkReader{next: func() ([]byte, error) {
			if b.buffer != nil {
				f.idle <- b.buffer
			}
			c := <-b.pipe
			b.buffer = c.data
			return c.data, c.err
		}}
		b.items[0].r = content
		w.read(b.items[0])
		_ = content.drain() // The stream's reader meets the same error.
	} else {
		content := bytes.NewReader(nil)
		rest := b.buffer
		for _, it := range b.items {
			content.Reset(rest[:it.size])
			it.r, rest = content, rest[it.size:]
			w.read(it)
		}
	}
	f.idle <- b.buffer
}

// share is add for a member that see reads too, on another goroutine. The
// member's own facts are found on the caller's, so that see may call add.
func (f *feeder) share(it item, see func(io.Reader)) {
	if f.spare == nil {
		f.spare = &worker{scanner: f.survey.scanner}
	}
	copied, copying := io.Pipe()
	var seeing sync.WaitGroup
	seeing.Go(func() {
		see(copied)
		_, _ = io.Copy(io.Discard, copied)
	})
	it.r = io.TeeReader(it.r, copying)
	f.spare.read(it)
	f.spare.flush()
	_, err := io.Copy(io.Discard, watched{it.r, func([]byte) error { return f.survey.ctx.Err() }})
	copying.CloseWithError(err)
	seeing.Wait()
}

// close returns when all files are done.
func (f *feeder) close() {
	if f.queue == nil {
		f.survey.team[0].flush()
		return
	}
	f.send()
	close(f.queue)
	<-f.done
}
