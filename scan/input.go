// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"errors"
	"io"
	"os"
	"sync"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// input is bytes of a kind not yet known: a file, a stream or a member.
type input struct {
	name string
	at   *io.SectionReader // all of it; nil for a stream

	head []byte // what peek has taken from rest
	rest io.Reader
	err  error // that ended rest
}

func newInput(name string, at io.ReaderAt, size int64) *input {
	return &input{name: name, at: io.NewSectionReader(at, 0, size), rest: io.NewSectionReader(at, 0, size)}
}

// again returns a new reader of all of an input that is no stream.
func (in *input) again() io.Reader { return io.NewSectionReader(in.at, 0, in.at.Size()) }

// peek returns the first n bytes, or all if there are fewer.
func (in *input) peek(n int) (head []byte, whole bool, err error) {
	for len(in.head) < n && in.err == nil {
		grown := append(in.head, make([]byte, min(n-len(in.head), max(len(in.head), 4<<10)))...) //nolint:gocritic // Cut below.
		var m int
		m, in.err = readFull(in.rest, grown[len(in.head):])
		in.head = grown[:len(in.head)+m]
	}
	if in.err == nil || isEnd(in.err) {
		return in.head, isEnd(in.err), nil
	}
	return nil, false, folder.Cause(in.err)
}

// Read reads from the start, whatever was peeked.
func (in *input) Read(p []byte) (int, error) {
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

// readInput surveys the outermost input, unless that is a directory.
func (v *survey) readInput(r io.Reader) error {
	in, err := v.wrap(r)
	if err != nil {
		return err
	}
	archive, err := v.recognise(in)
	if archive == nil && err == nil {
		return plainFile{in}.read(v)
	}
	v.tree.Kind = Archive

	// All bytes pass the archive's own checksums, on a goroutine of their own.
	hasher := hash.New(v.Checksums)
	raw := *in
	summed := readAhead(v.ctx, watched{&raw, func(p []byte) error {
		_, err := hasher.Write(p)
		return err
	}})
	*in = input{name: in.name, at: in.at, rest: v.reporting(summed, in.at)}
	var summing sync.WaitGroup
	if _, isZip := archive.(zipArchive); isZip && in.at != nil {
		// A zip is not read in order, and reports its own progress.
		summing.Go(func() { _ = summed.drain() })
	}
	if err == nil {
		err = archive.read(v)
	}
	if err != nil {
		if err = v.unreadable("", err); err != nil {
			v.fail(err)
		}
	}
	summing.Wait()
	if err != nil {
		return err
	}
	if err := summed.drain(); err != nil {
		return folder.Cause(err)
	}
	v.tree.Checksums = hasher.Sum()
	return nil
}

// wrap makes the outermost input, with random access if r is a regular file
// or is short. Then its size is known too, and a bomb is refused by its header.
func (v *survey) wrap(r io.Reader) (*input, error) {
	if file, ok := r.(*os.File); ok {
		info, statErr := file.Stat()
		start, seekErr := file.Seek(0, io.SeekCurrent)
		// A size of zero may be that of a file that the kernel makes up.
		if errors.Join(statErr, seekErr) == nil && info.Mode().IsRegular() && info.Size() > start {
			size := info.Size() - start
			_, _ = file.Seek(0, io.SeekEnd)
			v.budget.packed.Store(size)
			return newInput(v.tree.Name, io.NewSectionReader(file, start, size), size), nil
		}
	}
	in := &input{name: v.tree.Name, rest: watched{readAhead(v.ctx, r), func(p []byte) error {
		v.budget.packed.Add(int64(len(p)))
		return nil
	}}}
	head, whole, err := in.peek(v.heldBytes)
	if whole {
		return newInput(in.name, bytes.NewReader(head), int64(len(head))), nil
	}
	v.budget.isStream = true
	return in, err
}

// reporting reports progress in bytes of r, of which there are as many as in at.
func (v *survey) reporting(r io.Reader, at *io.SectionReader) io.Reader {
	var total, unreported int64
	if at != nil {
		total = at.Size()
	}
	left := total
	return watched{r, func(p []byte) error {
		unreported += int64(len(p))
		if left -= int64(len(p)); unreported >= chunkBytes || left == 0 && unreported > 0 {
			v.progress(unreported, total)
			unreported = 0
		}
		return nil
	}}
}
