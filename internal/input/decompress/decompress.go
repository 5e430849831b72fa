// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package decompress recognises and reads gzip, bzip2, xz, zstd and LZMA streams.
package decompress

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/xz"
)

// Format is a compression format. The zero value is none.
type Format uint8

// The formats.
const (
	Gzip Format = iota + 1
	Bzip2
	XZ
	Zstd
	// LZMA is the format before xz. It has no mark, so [Sniff] never returns it.
	LZMA
)

var formats = [...]struct {
	name   string
	starts func(head []byte) bool
	open   func(in *bufio.Reader, o Options) (io.ReadCloser, error)
}{
	0:     {name: "uncompressed"},
	Gzip:  {"gzip", startsGzip, openGzip},
	Bzip2: {"bzip2", startsBzip2, openBzip2},
	XZ:    {"xz", startsXZ, openXZ},
	Zstd:  {"zstd", startsZstd, openZstd},
	LZMA:  {"LZMA", func([]byte) bool { return false }, openLZMA},
}

func (f Format) String() string { return formats[f].name }

// SniffBytes is how much of a stream's start [Sniff] needs.
const SniffBytes = 16

// Options steer a reader.
type Options struct {
	// Jobs is the number of cores to use. From two up, decoding runs ahead of
	// the caller, on goroutines of its own.
	Jobs int
	// WindowBytes bounds the dictionary that a stream may ask for.
	WindowBytes int64
}

// Sniff returns the format of the stream that starts with head, or 0.
func Sniff(head []byte) Format {
	for f := Gzip; int(f) < len(formats); f++ {
		if formats[f].starts(head) {
			return f
		}
	}
	return 0
}

// NewReader returns the decompressed content of r, which may hold several
// streams in a row and end in zeros. Checksums are verified as they are met, so
// read to io.EOF. A window past the limit is a [limit.Error], and an error of r
// is passed on as it is.
//
// Another goroutine may read r until Read has returned an error or Close has
// returned, which waits for such a read. Close does not close r.
func NewReader(r io.Reader, f Format, o Options) (io.ReadCloser, error) {
	if f == 0 || int(f) >= len(formats) {
		return nil, errors.New("not a compressed stream")
	}
	if o.WindowBytes <= 0 {
		o.WindowBytes = limit.WindowBytes
	}
	d := &reader{source: source{r: r}, format: f, windowBytes: o.WindowBytes}
	var err error
	if d.decoder, err = formats[f].open(bufio.NewReaderSize(&d.source, 64<<10), o); err != nil {
		return nil, d.explain(err)
	}
	if o.Jobs > 1 {
		return readAhead(d), nil
	}
	return d, nil
}

// source remembers a failure of the input, which is no fault of its content.
type source struct {
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.r.Read(p)
	if err != io.EOF {
		s.err = err
	}
	return n, err
}

// reader puts a decoder's errors in the user's terms.
type reader struct {
	source      source
	decoder     io.ReadCloser
	format      Format
	windowBytes int64
	err         error
}

func (d *reader) Read(p []byte) (n int, err error) {
	if d.err != nil {
		return 0, d.err
	}
	if n, d.err = d.decoder.Read(p); d.err != nil && (!errors.Is(d.err, io.EOF) || d.source.err != nil) {
		d.err = d.explain(d.err)
	}
	return n, d.err
}

func (d *reader) Close() error {
	_ = d.decoder.Close() // would only repeat an error of Read
	return nil
}

var (
	errWindow   = errors.New("the window is too large")
	errTrailing = errors.New("other data follows its end")
)

func (d *reader) explain(err error) error {
	switch {
	case d.source.err != nil:
		return d.source.err
	case errors.Is(err, errWindow), errors.Is(err, xz.ErrDictionary):
		return limit.WindowTooLarge(d.windowBytes)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("the %s stream is cut short: %w", d.format, io.ErrUnexpectedEOF)
	case errors.Is(err, errors.ErrUnsupported):
		return fmt.Errorf("cannot read the %s stream: %w", d.format, err)
	}
	return fmt.Errorf("the %s stream is damaged: %w", d.format, err)
}
