// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"context"
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/spdx"
)

// Series scans many small inputs whose files will not be listed, such as the packages
// in a cache. Each call of [Series.Path] has one worker, which the next call takes
// over with its buffers and with what it has learnt. Calls may run at once.
//
// [Options.Checksums] are computed of each archive, and only SHA1 of its files.
type Series struct {
	ctx     context.Context
	options Options

	mu   sync.Mutex
	idle []*scanner
}

// NewSeries returns a series of scans that end when ctx does. o.Jobs does not count.
func NewSeries(ctx context.Context, o Options) *Series {
	o.Jobs = 1
	return &Series{ctx: ctx, options: o}
}

// Path is like the function [Path], with exclude for [Options.Exclude].
func (series *Series) Path(path string, exclude []string) (*Tree, error) {
	s, err := series.take()
	if err != nil {
		return nil, err
	}
	s.Exclude = exclude
	s.exclude, err = ignore.Compile(exclude...)
	if err != nil {
		return nil, err
	}
	tree, err := s.path(path)
	if err == nil { // else its worker may be in the middle of a file
		series.mu.Lock()
		defer series.mu.Unlock()
		series.idle = append(series.idle, s)
	}
	return tree, err
}

func (series *Series) take() (*scanner, error) {
	series.mu.Lock()
	defer series.mu.Unlock()
	if last := len(series.idle) - 1; last >= 0 {
		s := series.idle[last]
		series.idle = series.idle[:last]
		return s, nil
	}
	s, err := newScanner(series.ctx, series.options)
	if err == nil {
		s.Checksums = []spdx.Algorithm{spdx.SHA1}
		s.kept = newPool(s)
	}
	return s, err
}
