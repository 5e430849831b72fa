// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"io"

	"github.com/spdxgen/spdxgen/internal/input/stream"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/digest/lanes"
)

const (
	// chunkBytes is the most that is read at a time. Every source cuts a file
	// at the same places, so detection sees the same from all.
	chunkBytes = stream.ChunkBytes
	// laneBytes is the largest file that shares a core with others. A larger
	// one would outlast them, and has its digests spread over the cores.
	laneBytes = 32 << 20
	// unknownSize is the size of a stream that is read to its end.
	unknownSize = -1
)

// detector is what a worker needs of [detect.Detector].
type detector interface {
	Detect(name string, data []byte) detect.Result
	Begin(name string)
	io.Writer
	End() detect.Result
}

// job is a file to read, from r or else from at.
type job struct {
	builder *builder
	file    *File
	size    int64
	r       io.Reader
	at      io.ReaderAt
	closer  io.Closer // may be nil; its error counts
	// parks says that the content can wait while the worker starts other files.
	parks bool
	// excluded marks a member that is read only for the hard links to it.
	excluded bool
	// closed, if set, is why the file is not to be opened as an archive.
	closed *Closed
	// isPlain marks a file that is known to be no archive.
	isPlain bool
}

// worker is the reusable state of one goroutine. Its parts are made on demand.
type worker struct {
	*scanner
	id            int
	open, maxOpen int // files that wait in a lane with a descriptor

	lanes            *lanes.Hasher
	serial, parallel *hash.Hasher
	readers          []*fileReader      // idle
	whole            detector           // for the files of one chunk
	detectors        []detector         // idle, for larger files
	buffered         *stream.BufferedAt // for the archive that it has open
	inner            *worker            // for the archives that this one meets
}

// read starts on a file. Its facts are whole after the next flush at the latest.
func (w *worker) read(j job) {
	r := w.newFileReader(j)
	r.pending = r.fill()
	r.openIfArchive()
	switch {
	case r.consumer == nil && r.ended:
		w.lane(r)
	case r.consumer == nil && w.canPark(r):
		r.parked = true
		w.open++
		w.lane(r)
	default:
		w.readToEnd(r)
	}
}

// canPark reports whether a file may wait in a lane while it is open.
func (w *worker) canPark(r *fileReader) bool {
	return r.parks && r.size <= laneBytes && w.open < w.maxOpen
}

func (w *worker) lane(r *fileReader) {
	if w.lanes == nil {
		w.lanes = lanes.New(w.Checksums)
	}
	w.lanes.Add(r)
}

func (w *worker) flush() {
	if w.lanes != nil {
		w.lanes.Flush()
	}
}

// readToEnd reads a file to its end at once.
func (w *worker) readToEnd(r *fileReader) {
	if w.serial == nil {
		w.serial, w.parallel = hash.New(w.Checksums), hash.NewParallel(w.Checksums)
	}
	hasher := w.serial
	if w.Jobs > 1 && (r.size > laneBytes || r.size == unknownSize) {
		hasher = w.parallel
	}
	hasher.Reset()
	content := &stream.Chunks{Next: func() ([]byte, error) {
		chunk := r.Next()
		if len(chunk) == 0 {
			return nil, io.EOF
		}
		_, err := hasher.Write(chunk)
		return chunk, err
	}}
	if r.consumer != nil {
		r.consumer(content)
	}
	_ = content.Drain() // r has any error
	r.Done(hasher.Sum())
}

// buffer returns a reader that is valid until the next call.
func (w *worker) buffer(at io.ReaderAt) io.ReaderAt {
	if w.buffered == nil {
		w.buffered = new(stream.BufferedAt)
	}
	w.buffered.Reset(at)
	return w.buffered
}

// takeDetector returns a detector for a whole file, or one to keep while a
// file is streamed. One serves all whole files, so that its memo does too.
func (w *worker) takeDetector(whole bool) detector {
	if whole {
		if w.whole == nil {
			w.whole = w.newDetector()
		}
		return w.whole
	}
	last := len(w.detectors) - 1
	if last < 0 {
		return w.newDetector()
	}
	d := w.detectors[last]
	w.detectors = w.detectors[:last]
	return d
}
