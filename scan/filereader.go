// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"fmt"
	"io"

	"github.com/spdxgen/spdxgen/internal/input/requirements"
	"github.com/spdxgen/spdxgen/internal/input/stream"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/spdx"
)

var errShrank = errors.New("it shrank during the scan")

// fileReader is one file on its way through a worker, and a [lanes.Source].
type fileReader struct {
	job
	worker *worker
	buffer []byte

	pending  []byte // read, and not yet hashed
	offset   int64
	ended    bool
	parked   bool
	keeps    bool
	err      error
	detector detector
	probes   probe.Run
	failure  string // why detection broke off
	// unpacked is what the content of a compressed file says.
	unpacked *detect.Result
	// consumer, if set, is given the content as it is hashed.
	consumer func(io.Reader)
}

func (w *worker) newFileReader(j job) *fileReader {
	var r *fileReader
	if last := len(w.readers) - 1; last >= 0 {
		r, w.readers = w.readers[last], w.readers[:last]
	} else {
		r = &fileReader{buffer: make([]byte, chunkBytes)}
	}
	*r = fileReader{job: j, worker: w, buffer: r.buffer}
	r.keeps = j.size <= w.Limits.ParseBytes && j.builder.keeps(j.file.Name)
	return r
}

// keeps reports whether a file's content is wanted, by the caller or by the
// builder of an archive, which learns its .gitignore files only on the way.
func (b *builder) keeps(name string) bool {
	return b.callerKeeps(name) || b.GitIgnore && b.layers > 0 && base(name) == gitIgnoreName
}

func (b *builder) callerKeeps(name string) bool { return b.Keep != nil && b.Keep(name) }

// Next returns the next chunk to hash.
func (r *fileReader) Next() []byte {
	if chunk := r.pending; len(chunk) > 0 {
		r.pending = nil
		return chunk
	}
	return r.fill()
}

// fill reads the next chunk and shows it to all but the hashes.
func (r *fileReader) fill() []byte {
	if r.ended {
		return nil
	}
	first := r.offset == 0
	chunk, last, err := r.readChunk()
	if err == nil && r.builder.layers > 0 {
		err = r.builder.budget.Flow(len(chunk))
	}
	if first && last && !r.keeps {
		r.keeps = r.isWantedByContent(chunk)
	}
	if err == nil && r.keeps {
		err = r.keep(chunk)
	}
	if err == nil && !r.worker.HashOnly && r.failure == "" {
		err = r.inspect(chunk, first, last)
	}
	if extra := r.file.Detected.Extra; err == nil && extra != nil && !r.excluded {
		err = extra.Err
	}
	if r.err = err; last || err != nil {
		r.end()
	}
	return chunk
}

func (r *fileReader) readChunk() (chunk []byte, last bool, err error) {
	if err := r.builder.ctx.Err(); err != nil {
		return nil, true, err
	}
	chunk = r.buffer
	if r.size != unknownSize {
		// Bytes that a file gains after it was opened are not read.
		chunk = chunk[:min(r.size-r.offset, chunkBytes)]
	}
	n := 0
	if r.r != nil {
		n, err = stream.ReadFull(r.r, chunk)
	} else if len(chunk) > 0 {
		n, err = r.at.ReadAt(chunk, r.offset)
	}
	r.offset += int64(n)
	switch {
	case err == io.ErrUnexpectedEOF: //nolint:errorlint // A decoder's own words stay.
	case !stream.IsEnd(err):
		return chunk[:n], r.offset == r.size, folder.Cause(err)
	case r.size == unknownSize || r.offset == r.size:
		return chunk[:n], true, nil
	case r.builder.layers == 0:
		return nil, true, errShrank
	}
	return nil, true, stream.ErrCut
}

// isWantedByContent tells a list of Python requirements. Another list may
// include it under any name, so Options.Keep cannot ask for it.
func (r *fileReader) isWantedByContent(content []byte) bool {
	w := r.worker
	return w.Keep != nil && !w.HashOnly && int64(len(content)) <= w.Limits.ParseBytes && requirements.Resembles(content)
}

func (r *fileReader) keep(chunk []byte) error {
	f := r.file
	if r.offset > r.worker.Limits.ParseBytes {
		f.Content, r.keeps = nil, false
		return nil
	}
	if f.Content == nil {
		if err := r.builder.budget.Keep(max(r.size, 0)); err != nil {
			return err
		}
		f.Content = make([]byte, 0, max(r.size, 0))
	}
	f.Content = append(f.Content, chunk...)
	return nil
}

// inspect runs the probes and detection on a chunk. A detector that panics is not used again.
func (r *fileReader) inspect(chunk []byte, first, last bool) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			r.failure = fmt.Sprint(cause)
			r.file.Detected = detect.Result{Extra: &detect.Extra{Failure: r.failure}}
			if r.detector == r.worker.whole {
				r.worker.whole = nil
			}
		}
	}()
	if first {
		r.probes = probe.Start(probes, r.file.Name, chunk)
	}
	r.probes.Take(chunk)
	if err := r.detect(chunk, first, last); err != nil || !last {
		return err
	}
	return r.takeMarks()
}

func (r *fileReader) detect(chunk []byte, first, last bool) error {
	w, f := r.worker, r.file
	if first {
		r.detector = w.takeDetector(last)
	}
	if first && last {
		f.Detected = r.detector.Detect(f.Name, chunk)
		return nil
	}
	if first {
		r.detector.Begin(f.Name)
	}
	if _, err := r.detector.Write(chunk); err != nil || !last {
		return err
	}
	f.Detected = r.detector.End()
	w.detectors = append(w.detectors, r.detector)
	return nil
}

// end lets go of the file, which may still wait in a lane.
func (r *fileReader) end() {
	r.ended = true
	if r.parked {
		r.worker.open--
	}
	if r.closer != nil {
		if err := r.closer.Close(); r.err == nil {
			r.err = err
		}
	}
}

// Done completes the file's facts.
func (r *fileReader) Done(sums spdx.Checksums) {
	w, f := r.worker, r.file
	f.Size, f.Checksums = r.offset, sums
	if f.Nested != nil {
		f.Nested.Checksums = sums
	}
	if r.unpacked != nil {
		f.Detected = withTypes(*r.unpacked, f.Detected.Types)
	}
	if r.err != nil {
		r.builder.failFile(f, r.err)
	} else if !r.excluded {
		r.builder.announce(f)
	}
	w.readers = append(w.readers, r)
}
