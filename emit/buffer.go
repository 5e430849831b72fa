// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/spdxgen/spdxgen/spdx"
)

// chunk is how much output gathers before it is written.
const chunk = 128 << 10

// buffer gathers output. It keeps the first error, and writes nothing after it.
type buffer struct {
	b   []byte
	w   io.Writer
	err error
}

func newBuffer(w io.Writer) *buffer {
	return &buffer{w: w, b: make([]byte, 0, 2*chunk)}
}

func (o *buffer) put(parts ...string) {
	b := o.b
	for _, s := range parts {
		b = append(b, s...)
	}
	o.b = b
}

func (o *buffer) putInt(n int64) { o.b = strconv.AppendInt(o.b, n, 10) }

// putHex appends a digest in hexadecimal, four bytes at a time: digests are a
// third of a document, and the size of each is a multiple of four.
func (o *buffer) putHex(raw string) {
	b := slices.Grow(o.b, 2*len(raw))
	for ; len(raw) >= 4; raw = raw[4:] {
		// Spread the eight nibbles over eight bytes, then turn each into its digit.
		x := uint64(raw[0])<<48 | uint64(raw[1])<<32 | uint64(raw[2])<<16 | uint64(raw[3])
		x = (x<<4 | x) & 0x0f0f0f0f0f0f0f0f
		letters := (x + 0x0606060606060606) >> 4 & 0x0101010101010101
		b = binary.BigEndian.AppendUint64(b, x+0x3030303030303030+letters*('a'-'0'-10))
	}
	o.b = b
}

// spill writes the buffer if it is full. Writers call it between elements.
func (o *buffer) spill() {
	if len(o.b) >= chunk {
		o.err = o.flush()
	}
}

// flush writes the buffer, and returns the first error so far.
func (o *buffer) flush() error {
	b := o.b
	o.b = b[:0]
	if o.err != nil {
		return o.err
	}
	n, err := o.w.Write(b)
	if err == nil && n < len(b) {
		return io.ErrShortWrite
	}
	return err
}

// fail records an error, unless there is one already.
func (o *buffer) fail(err error) {
	if o.err == nil {
		o.err = err
	}
}

// timestamp spells a time as SPDX does. The zero time is "".
func timestamp(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format("2006-01-02T15:04:05Z")
}

// parseExpression returns nil, and fails the output, if s is no expression.
// Whoever made the document has applied the limit on depth.
func (o *buffer) parseExpression(s string) *spdx.Expression {
	e, err := spdx.ParseExpressionDepth(s, len(s))
	if err != nil {
		o.fail(fmt.Errorf("cannot write the license %q: %w", s, err))
		return nil
	}
	return e
}
