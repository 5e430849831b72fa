// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package stream

import (
	"io"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// Input is bytes of a kind not yet known: a file, a stream or a member.
type Input struct {
	Name string
	At   *io.SectionReader // all of it; nil for a stream

	head []byte // what Peek has taken from rest
	rest io.Reader
	err  error // that ended rest
}

// New returns an input that can be read only once.
func New(name string, r io.Reader) *Input { return &Input{Name: name, rest: r} }

// NewAt returns an input that can be read at any place.
func NewAt(name string, at io.ReaderAt, size int64) *Input {
	return &Input{Name: name, At: io.NewSectionReader(at, 0, size), rest: io.NewSectionReader(at, 0, size)}
}

// Head returns what Peek has taken and Read has not.
func (in *Input) Head() []byte { return in.head }

// Again returns a new input with all the bytes of one that is no stream.
func (in *Input) Again() *Input { return NewAt(in.Name, in.At, in.At.Size()) }

// Peek returns the first n bytes, or all if there are fewer.
func (in *Input) Peek(n int) (head []byte, whole bool, err error) {
	for len(in.head) < n && in.err == nil {
		grown := append(in.head, make([]byte, min(n-len(in.head), max(len(in.head), 4<<10)))...) //nolint:gocritic // Cut below.
		var m int
		m, in.err = ReadFull(in.rest, grown[len(in.head):])
		in.head = grown[:len(in.head)+m]
	}
	if in.err == nil || IsEnd(in.err) {
		return in.head, IsEnd(in.err), nil
	}
	return nil, false, folder.Cause(in.err)
}

// Read reads from the start, whatever was peeked.
func (in *Input) Read(p []byte) (int, error) {
	if len(in.head) > 0 {
		n := copy(p, in.head)
		if in.head = in.head[n:]; len(in.head) == 0 {
			in.head = nil
		}
		return n, nil
	}
	if in.err != nil {
		return 0, in.err
	}
	return in.rest.Read(p)
}
