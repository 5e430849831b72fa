// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"sync"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/find/filetype"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/spdx"
)

// streamName is the name of a plain file that came as a stream.
const streamName = "stdin"

// readInput reads the outermost input, unless that is a directory.
func (b *builder) readInput(r io.Reader) error {
	raw, err := b.wrap(r)
	if err != nil {
		return err
	}
	var detected formats.Detected
	if !b.PlainFile {
		detected, err = formats.Detect(raw, b.env())
	}
	if detected.Format == nil && err == nil {
		return b.readPlainFile(raw, len(detected.Compression) > 0)
	}
	b.tree.Kind = Archive

	// All bytes pass the archive's own checksums, on a goroutine of their own.
	hasher := hash.New(b.inputChecksums)
	summed := stream.ReadAhead(b.ctx, stream.Watch(raw, func(p []byte) error {
		_, err := hasher.Write(p)
		return err
	}))
	in := stream.New(raw.Name, b.reporting(summed, raw.At))
	in.At = raw.At
	var summing sync.WaitGroup
	if err == nil {
		if detected.Format.RandomAccess && in.At != nil { // It is not read in order.
			summing.Go(func() { _ = summed.Drain() })
		}
		err = b.readArchive(in, detected)
	}
	if err != nil {
		if err = b.unreadable("", err); err != nil {
			b.fail(err)
		}
	}
	summing.Wait()
	if err != nil {
		return err
	}
	if err := summed.Drain(); err != nil {
		return folder.Cause(err)
	}
	b.tree.Checksums = hasher.Sum()
	return nil
}

// readPlainFile reads an input that is no archive, or none that can be opened.
func (b *builder) readPlainFile(in *stream.Input, isCompressed bool) error {
	b.tree.Kind = SingleFile
	f := &File{Name: cmp.Or(in.Name, streamName)}
	j := job{builder: b, file: f, size: unknownSize, r: b.reporting(in, in.At), isPlain: !isCompressed}
	if in.At != nil {
		j.size = in.At.Size()
	}
	switch class := formats.Classify(f.Name, in.Head()); {
	case b.PlainFile || class == formats.Plain || class == formats.Compressed:
	case class == formats.Unsupported:
		f.Closed = closedAsUnsupported(f.Name, in.Head())
		b.warn("%s: listed as a plain file: %s; unpack it, and scan the folder", show(f.Name), f.Closed.Reason)
	case !isCompressed || b.Open != AllArchives:
		f.Closed, j.isPlain = &Closed{Reason: noArchive}, true
		b.warn("%s: listed as a plain file: %s", show(f.Name), noArchive)
	}
	if !b.PlainFile && filetype.IsSBOM(in.Head()) {
		b.warn("%s: this is an SBOM, and it is read as a plain file; give the folder or archive that it describes", show(f.Name))
	}
	b.depth = 0
	b.pool[:1].all(func(w *worker) { w.read(j) })
	b.tree.Checksums = f.Checksums
	if n := b.problems[f]; n != nil && n.err != nil {
		b.tree.Checksums = spdx.Checksums{}
		if !b.goesOn(n.err) {
			return n.err
		}
	}
	return b.list(f.Name, f)
}

// wrap makes the outermost input, with random access if r is a regular file
// or is short. Then its size is known too, and a bomb is refused by its header.
func (b *builder) wrap(r io.Reader) (*stream.Input, error) {
	if file, ok := r.(*os.File); ok {
		info, statErr := file.Stat()
		start, seekErr := file.Seek(0, io.SeekCurrent)
		// A size of zero may be that of a file that the kernel makes up.
		if errors.Join(statErr, seekErr) == nil && info.Mode().IsRegular() && info.Size() > start {
			size := info.Size() - start
			_, _ = file.Seek(0, io.SeekEnd)
			b.budget.Packed.Store(size)
			return stream.NewAt(b.tree.Name, io.NewSectionReader(file, start, size), size), nil
		}
	}
	in := stream.New(b.tree.Name, stream.Watch(stream.ReadAhead(b.ctx, r), func(p []byte) error {
		b.budget.Packed.Add(int64(len(p)))
		return nil
	}))
	head, whole, err := in.Peek(b.heldBytes)
	if whole {
		return stream.NewAt(in.Name, bytes.NewReader(head), int64(len(head))), nil
	}
	b.budget.IsStream = true
	return in, err
}

// reporting reports progress in bytes of r, of which there are as many as in at.
func (b *builder) reporting(r io.Reader, at *io.SectionReader) io.Reader {
	var total, unreported int64
	if at != nil {
		total = at.Size()
	}
	left := total
	return stream.Watch(r, func(p []byte) error {
		unreported += int64(len(p))
		if left -= int64(len(p)); unreported >= chunkBytes || left == 0 && unreported > 0 {
			b.progress(unreported, total)
			unreported = 0
		}
		return nil
	})
}
