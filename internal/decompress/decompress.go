// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package decompress recognises and reads gzip, bzip2, xz and zstd streams.
package decompress

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"

	"github.com/spdxgen/spdxgen/internal/limit"
)

// Format is a compression format. The zero value is none.
type Format uint8

// The formats.
const (
	Gzip Format = iota + 1
	Bzip2
	XZ
	Zstd
)

func (f Format) String() string {
	return [...]string{"uncompressed", "gzip", "bzip2", "xz", "zstd"}[f]
}

// SniffBytes is how much of a stream's start [Sniff] needs.
const SniffBytes = 10

// DefaultWindowBytes is the default of [Options.WindowBytes].
const DefaultWindowBytes = 256 << 20

// Options steer a reader.
type Options struct {
	// Jobs is the most goroutines that decode at a time. The default is one.
	Jobs int
	// WindowBytes bounds the dictionary that a stream may ask for.
	WindowBytes int64
}

// Sniff returns the format of the stream that starts with head, or 0.
func Sniff(head []byte) Format {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b\x08")):
		return Gzip
	case len(head) >= 10 && string(head[:3]) == "BZh" && (string(head[4:10]) == "1AY&SY" || string(head[4:10]) == "\x17rE8P\x90"):
		return Bzip2
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")):
		return XZ
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")):
		return Zstd
	}
	return 0
}

// NewReader returns the decompressed content of r, which may hold several
// streams in a row. Checksums are verified as they are met, so read to io.EOF.
// A window past the limit is a [limit.Error]. Close does not close r.
func NewReader(r io.Reader, f Format, o Options) (io.ReadCloser, error) {
	if o.WindowBytes <= 0 {
		o.WindowBytes = DefaultWindowBytes
	}
	r = bufio.NewReaderSize(r, 256<<10)
	var err error
	switch f {
	case Gzip:
		r, err = gzip.NewReader(r)
	case Bzip2:
		r = bzip2.NewReader(r)
	case XZ:
		r, err = xz.NewReader(r, uint32(min(o.WindowBytes, 1<<31)))
	case Zstd:
		r, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(uint64(max(o.WindowBytes, 1024))))
	default:
		err = errors.New("unknown format")
	}
	d := &reader{r, f, o}
	if err != nil {
		return nil, d.explain(err)
	}
	return io.NopCloser(d), nil
}

type reader struct {
	r io.Reader
	f Format
	o Options
}

func (d *reader) Read(p []byte) (int, error) {
	n, err := d.r.Read(p)
	if err != nil && err != io.EOF {
		err = d.explain(err)
	}
	return n, err
}

func (d *reader) explain(err error) error {
	if errors.Is(err, xz.ErrMemlimit) || errors.Is(err, zstd.ErrWindowSizeExceeded) {
		return &limit.Error{What: "bytes in a decompressor's window", Max: d.o.WindowBytes, Flag: "max-window-bytes"}
	}
	return fmt.Errorf("damaged %s stream: %w", d.f, err)
}
