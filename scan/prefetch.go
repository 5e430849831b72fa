// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// prefetchFiles is how far ahead of the workers the disk is asked for files.
const prefetchFiles = 1024

// prefetcher keeps a disk busy.
//
// A worker that waits for each read has one request in flight, and a disk wants
// dozens. So before a worker reads a run, it asks the kernel to load later ones,
// which does not block. That opens each file twice, which would slow a scan from
// the page cache; so it is done only while the process is reading from a disk.
type prefetcher struct {
	runs      []fileRun
	diskReads func() int64

	mu       sync.Mutex
	lastSeen int64 // of diskReads
	// The runs from current up to next have been asked for, and hold that many files.
	current, next, files int
}

func newPrefetcher(runs []fileRun) *prefetcher {
	return &prefetcher{runs: runs, diskReads: folder.DiskReads, lastSeen: folder.DiskReads()}
}

// advance is called before the run at a place is read.
func (p *prefetcher) advance(place int, cursor folder.Cursor) {
	for _, run := range p.take(place) {
		if cursor.Enter(run.folder) != nil {
			continue // Its reader reports that.
		}
		for i := range run.files {
			cursor.Prefetch(run.files[i].Name[len(run.folder):])
		}
	}
}

// take returns the runs to ask for now.
func (p *prefetcher) take(place int) []fileRun {
	reads := p.diskReads()
	p.mu.Lock()
	defer p.mu.Unlock()
	for ; p.current < min(place, p.next); p.current++ {
		p.files -= len(p.runs[p.current].files)
	}
	if p.next < place {
		p.current, p.next = place, place
	}
	if reads <= p.lastSeen {
		return nil
	}
	p.lastSeen = reads
	first := p.next
	for ; p.next < len(p.runs) && p.files < prefetchFiles; p.next++ {
		p.files += len(p.runs[p.next].files)
	}
	if first == p.next {
		p.lastSeen-- // Nothing was asked for, so the next call could see no new reads.
	}
	return p.runs[first:p.next]
}
