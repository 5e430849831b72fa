// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/decompress"
	"github.com/spdxgen/spdxgen/internal/folder"
)

const (
	// shortHead tells all that is not compressed, and most that is.
	shortHead = 64 << 10
	// longHead holds the first block of any compression format.
	longHead = 4 << 20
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

// What a name's ending suggests. Content decides; these only tell an archive
// that is empty or has something in front, and one that is none after all.
var (
	tarEndings = []string{".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz", ".tbz2", ".tar.xz", ".txz", ".tar.zst", ".tzst", ".crate", ".gem"}
	zipEndings = []string{".zip", ".jar", ".war", ".ear", ".aar", ".jmod", ".whl", ".egg", ".pyz", ".nupkg", ".vsix", ".xpi"}
)

func hasEnding(name string, endings []string) bool {
	for _, ending := range endings {
		if len(name) >= len(ending) && strings.EqualFold(name[len(name)-len(ending):], ending) {
			return true
		}
	}
	return false
}

func isNamedAsArchive(name string) bool {
	return hasEnding(name, tarEndings) || hasEnding(name, zipEndings)
}

// mayBeArchive is the quick part of recognise.
func mayBeArchive(name string, head []byte) bool {
	return isTar(head) || isZip(head) || decompress.Sniff(head) != 0 || isNamedAsArchive(name)
}

// recognise returns the source for an archive, or nil if the input is none.
func (v *survey) recognise(in *input) (source, error) {
	head, _, err := in.peek(blockBytes)
	switch {
	case err != nil:
		return nil, err
	case !isTar(head) && (isZip(head) || hasEnding(in.name, zipEndings) && endsAsZip(in.at)):
		return zipArchive{in}, nil
	}
	formats, content, err := v.peel(in)
	switch {
	case err != nil:
		return nil, err
	case isTar(content), isEmptyTar(content) && (in.name == "" || hasEnding(in.name, tarEndings)):
		return tarball{in, formats}, nil
	case len(formats) > 0 && hasEnding(in.name, tarEndings) && in.at != nil:
		// Damage early in a stream can garble the first header, and show only later.
		return nil, tarball{in, formats}.checkStream(v)
	}
	return nil, nil
}

// peel returns an input's compression formats, the outermost first, and the
// start of what they hold.
func (v *survey) peel(in *input) (formats []decompress.Format, content []byte, err error) {
	for _, size := range []int{shortHead, longHead} {
		var whole bool
		if content, whole, err = in.peek(size); err != nil {
			break
		}
		if formats, content, err = v.peelHead(content); err == nil || whole || isLimit(err) {
			break
		}
	}
	return formats, content, err
}

func (v *survey) peelHead(head []byte) (formats []decompress.Format, content []byte, err error) {
	for !isTar(head) && decompress.Sniff(head) != 0 {
		formats = append(formats, decompress.Sniff(head))
		if err := v.Limits.checkNesting(v.layers + len(formats)); err != nil {
			return nil, nil, err
		}
		if head, err = v.decompressHead(head); err != nil {
			return nil, nil, err
		}
	}
	return formats, head, nil
}

func (v *survey) decompressHead(head []byte) ([]byte, error) {
	r, err := decompress.NewReader(bytes.NewReader(head), decompress.Sniff(head), decompress.Options{WindowBytes: v.Limits.WindowBytes})
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	content := &input{rest: r}
	start, _, err := content.peek(emptyTarBytes + 1)
	if err == nil && decompress.Sniff(start) != 0 {
		_, _, err = content.peek(longHead)
	}
	if len(content.head) >= blockBytes && !isLimit(err) {
		err = nil // There is enough to tell by, and the head may have ended too soon.
	}
	return content.head, err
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
