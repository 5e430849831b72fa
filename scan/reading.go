// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"fmt"
	"io"

	"github.com/spdxgen/spdxgen/internal/find/gobuild"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/spdx"
)

var errShrank = errors.New("it shrank during the scan")

// reading is one file on its way through a worker, and a [lanes.Source].
type reading struct {
	item
	worker *worker
	buffer []byte

	pending  []byte // read, and not yet hashed
	offset   int64
	ended    bool
	parked   bool
	keeps    bool
	err      error
	detector detector
	goBuild  *gobuild.Finder
	// peruse, if set, is given the content as it is hashed.
	peruse func(io.Reader)
}

func (w *worker) newReading(it item) *reading {
	var r *reading
	if last := len(w.readings) - 1; last >= 0 {
		r, w.readings = w.readings[last], w.readings[:last]
	} else {
		r = &reading{buffer: make([]byte, chunkBytes)}
	}
	*r = reading{item: it, worker: w, buffer: r.buffer}
	r.keeps = it.size <= w.Limits.ParseBytes && it.survey.keeps(it.file.Name)
	return r
}

// keeps reports whether a file's content is wanted, by the caller or by the
// survey of an archive, which learns its .gitignore files only on the way.
func (v *survey) keeps(name string) bool {
	return v.callerKeeps(name) || v.GitIgnore && v.layers > 0 && base(name) == gitIgnoreName
}

func (v *survey) callerKeeps(name string) bool { return v.Keep != nil && v.Keep(name) }

// Next returns the next chunk to hash.
func (r *reading) Next() []byte {
	if chunk := r.pending; len(chunk) > 0 {
		r.pending = nil
		return chunk
	}
	return r.fill()
}

// fill reads the next chunk and shows it to all but the hashes.
func (r *reading) fill() []byte {
	if r.ended {
		return nil
	}
	first := r.offset == 0
	chunk, last, err := r.readChunk()
	if err == nil && r.survey.layers > 0 {
		err = r.survey.budget.flow(len(chunk))
	}
	if err == nil && r.keeps {
		err = r.keep(chunk)
	}
	if err == nil && !r.worker.HashOnly {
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

func (r *reading) readChunk() (chunk []byte, last bool, err error) {
	if err := r.worker.ctx.Err(); err != nil {
		return nil, true, err
	}
	chunk = r.buffer
	if r.size != unknownSize {
		// Bytes that a file gains after it was opened are not read.
		chunk = chunk[:min(r.size-r.offset, chunkBytes)]
	}
	n := 0
	if r.r != nil {
		n, err = readFull(r.r, chunk)
	} else if len(chunk) > 0 {
		n, err = r.at.ReadAt(chunk, r.offset)
	}
	r.offset += int64(n)
	switch {
	case err == io.ErrUnexpectedEOF: //nolint:errorlint // A decoder's own words stay.
	case !isEnd(err):
		return chunk[:n], r.offset == r.size, folder.Cause(err)
	case r.size == unknownSize || r.offset == r.size:
		return chunk[:n], true, nil
	case r.survey.layers == 0:
		return nil, true, errShrank
	}
	return nil, true, errCut
}

func (r *reading) keep(chunk []byte) error {
	f := r.file
	if r.offset > r.worker.Limits.ParseBytes {
		f.Content, r.keeps = nil, false
		return nil
	}
	if f.Content == nil {
		if err := r.survey.budget.keep(int(max(r.size, 0))); err != nil {
			return err
		}
		f.Content = make([]byte, 0, max(r.size, 0))
	}
	f.Content = append(f.Content, chunk...)
	return nil
}

// inspect runs detection on a chunk. A detector that panics is not used again.
func (r *reading) inspect(chunk []byte, first, last bool) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("detection failed, which is a fault in spdxgen: %v", cause)
		}
	}()
	w, f := r.worker, r.file
	if first {
		r.detector = w.takeDetector(last)
		if gobuild.IsExecutable(chunk) {
			r.goBuild = new(gobuild.Finder)
		}
	}
	if r.goBuild != nil {
		if r.goBuild.Write(chunk); last {
			f.GoBuild = r.goBuild.Info()
		}
		if f.GoBuild != nil {
			const parsedGrowth = 4 // about how much larger it is than its text
			if err := r.survey.budget.keep(parsedGrowth * len(f.GoBuild.String())); err != nil {
				return err
			}
		}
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
func (r *reading) end() {
	r.ended = true
	if r.parked {
		r.worker.open--
	}
	if r.err != nil && r.detector == r.worker.whole {
		r.worker.whole = nil
	}
	if r.closer != nil {
		if err := r.closer.Close(); r.err == nil {
			r.err = err
		}
	}
}

// Done completes the file's facts.
func (r *reading) Done(sums spdx.Checksums) {
	w, f := r.worker, r.file
	f.Size, f.Checksums = r.offset, sums
	if f.Nested != nil {
		f.Nested.Checksums = sums
	}
	if r.err != nil {
		r.survey.failFile(f, r.err)
	} else if w.OnFile != nil && !r.excluded {
		w.OnFile(f)
	}
	w.readings = append(w.readings, r)
}
