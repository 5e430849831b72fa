// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

// The worker pool.
//
// The obvious pool sends each file down a channel to a goroutine that opens it,
// copies it into three hashes and a detector, and sends the result back. Most
// files are a few kilobytes, so that spends its time on hand-overs, and hashes
// one file at a time, which leaves most of a vector unit idle.
//
// Here nothing is handed over for one file. A source that can be read at any
// place (a directory, a zip) numbers its work, and the workers take the next
// number from a counter: see each. A source that comes in order (a tar) packs
// many members into one buffer and hands that over: see dispatcher. A worker writes
// the facts straight into the File, which the source has put in its place
// already, so the outcome cannot depend on which worker did what.
//
// A worker reads a file into a buffer that it reuses, runs detection while the
// bytes are in its cache, and parks the buffer in one of its hashing lanes,
// which digest up to 16 files side by side. A larger file keeps its lane and is
// read a chunk at a time, so memory is the same for any size: see filereader.go.

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/spdxgen/spdxgen/internal/digest/lanes"
)

// workerDescriptors is what a worker needs at least: a folder, the next folder
// or a file, and a spooled zip.
const workerDescriptors = 3

// pool is the workers for a tree. An inner archive has a pool of one, which
// works on the goroutine that met the archive.
type pool []*worker

func newPool(s *scanner) pool {
	p := make(pool, s.Jobs)
	for i := range p {
		p[i] = &worker{scanner: s, id: i, maxOpen: min(lanes.Max, s.descriptors/s.Jobs-workerDescriptors)}
	}
	return p
}

// all runs work on every worker, and returns when all their files are done.
func (p pool) all(work func(*worker)) {
	var running sync.WaitGroup
	for _, w := range p[1:] {
		running.Go(func() {
			work(w)
			w.flush()
		})
	}
	work(p[0])
	p[0].flush()
	running.Wait()
}

// each runs work for the numbers below n, unless ctx ends first.
func (p pool) each(ctx context.Context, n int, work func(w *worker, i int)) {
	var taken atomic.Int64
	p.all(func(w *worker) {
		for ctx.Err() == nil {
			i := int(taken.Add(1)) - 1
			if i >= n {
				return
			}
			work(w, i)
		}
	})
}
