// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/limit"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/spdx"
)

// Path scans a directory, an archive, a saved image or one plain file, told
// apart by content. A path that is itself a link is followed. If ctx ends
// first, Path returns its cause.
func Path(ctx context.Context, path string, o Options) (*Tree, error) {
	s, err := newScanner(ctx, o)
	if err != nil {
		return nil, err
	}
	return s.path(path)
}

// Reader is like [Path] for a stream, such as standard input. It reads r to
// its end. If it fails, one call of r.Read may still be under way.
func Reader(ctx context.Context, r io.Reader, o Options) (*Tree, error) {
	s, err := newScanner(ctx, o)
	if err != nil {
		return nil, err
	}
	return s.reader(r)
}

// scanner is what all parts of one scan share.
type scanner struct {
	Options
	limits  limit.Limits
	exclude *ignore.List
	// caller is the context that the scan was given.
	caller context.Context
	// optional bounds all the archives that only Options.Open opens.
	optional *limit.Pool
	// descriptors is how many files the scan may hold open.
	descriptors int
	// inputChecksums are computed of an archive that is the input.
	inputChecksums []spdx.Algorithm
	// kept is the worker that the scans of a [Series] share, or nil.
	kept pool

	progressMu   sync.Mutex
	progressDone int64

	// Tests replace these.
	heldBytes   int // the most of a stream that is held in memory
	openFolder  func(path string) (folder.Root, error)
	newDetector func() detector
}

// maxJobs bounds the memory that a careless number of workers would take.
const maxJobs = 256

func newScanner(ctx context.Context, o Options) (*scanner, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	exclude, err := ignore.Compile(o.Exclude...)
	if err != nil {
		return nil, err
	}
	if len(o.Checksums) == 0 {
		o.Checksums = []spdx.Algorithm{spdx.SHA256, spdx.MD5}
	}
	o.Checksums = slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(o.Checksums), spdx.SHA1))))
	o.Limits = o.Limits.withDefaults()
	// Half of the descriptors are left to the rest of the program.
	s := &scanner{
		Options: o, limits: limit.Limits(o.Limits), exclude: exclude, caller: ctx, inputChecksums: o.Checksums,
		descriptors: folder.Descriptors()/2 - 4, heldBytes: 16 << 20, openFolder: folder.Open,
	}
	s.Jobs = max(1, min(cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), maxJobs, s.descriptors/workerDescriptors))
	s.newDetector = func() detector { return detect.New(s.Detection()) }
	return s, nil
}

func (s *scanner) path(path string) (*Tree, error) {
	return s.run(cmp.Or(path, `""`), baseName(path), func(b *builder) error {
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return folder.Cause(err)
		case info.IsDir():
			return b.readDirectory(path)
		case info.Mode()&fs.ModeDevice != 0:
			return errors.New("it is a device, and not a directory, an archive or a file")
		}
		file, err := s.open(path)
		if err != nil {
			return folder.Cause(err)
		}
		defer func() { _ = file.Close() }()
		return b.readInput(file)
	})
}

func (s *scanner) reader(r io.Reader) (*Tree, error) {
	return s.run("standard input", "", func(b *builder) error { return b.readInput(r) })
}

// run makes the outermost tree. Errors are about the given label.
func (s *scanner) run(label, name string, read func(*builder) error) (*Tree, error) {
	b := s.newBuilder(s.caller, &Tree{Name: name, Exclude: s.Exclude, GitIgnore: s.GitIgnore, Detection: s.Detection()})
	defer b.abort(nil)
	b.pool = s.kept
	if b.pool == nil {
		b.pool = newPool(s)
	}
	b.budget = limit.NewBudget(&s.limits)
	b.depth = s.Nested
	s.optional = limit.NewPool(b.budget)
	err := b.outcome(read(b))
	if cause := context.Cause(s.caller); cause != nil {
		return nil, cause
	}
	if err != nil {
		return nil, about(label, err)
	}
	b.finish()
	return b.tree, nil
}

// open is os.Open that can be cancelled, as a named pipe waits for its writer.
func (s *scanner) open(path string) (*os.File, error) {
	type outcome struct {
		file *os.File
		err  error
	}
	opened := make(chan outcome)
	go func() {
		file, err := os.Open(path)
		select {
		case opened <- outcome{file, err}:
		case <-s.caller.Done():
			_ = file.Close()
		}
	}()
	select {
	case o := <-opened:
		return o.file, o.err
	case <-s.caller.Done():
		return nil, s.caller.Err()
	}
}

// baseName returns the last part of a path, also of one such as "." or "..".
func baseName(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	return filepath.Base(path)
}

// progress reports n more units as done.
func (s *scanner) progress(n, total int64) {
	if s.OnProgress == nil {
		return
	}
	s.progressMu.Lock()
	defer s.progressMu.Unlock()
	s.progressDone += n
	s.OnProgress(s.progressDone, total)
}
