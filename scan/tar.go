// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/folder"
)

const (
	blockBytes = 512
	// emptyTarBytes is the size to which tar pads an archive with no members.
	emptyTarBytes = 20 * blockBytes
)

// isTar reports whether head starts with a tar header: one that has the POSIX
// or GNU mark or, like the oldest ones, just the right checksum.
func isTar(head []byte) bool {
	const sumAt, sumEnd, markAt = 148, 156, 257
	if len(head) >= markAt+8 {
		if mark := string(head[markAt : markAt+8]); mark == "ustar\x0000" || mark == "ustar  \x00" {
			return true
		}
	}
	if len(head) < blockBytes || bytes.IndexByte(head[:blockBytes], 0) < 0 {
		return false
	}
	stated, err := strconv.ParseInt(strings.Trim(string(head[sumAt:sumEnd]), " \x00"), 8, 32)
	sum := int64(' ' * (sumEnd - sumAt))
	for i, b := range head[:blockBytes] {
		if i < sumAt || i >= sumEnd {
			sum += int64(b)
		}
	}
	return err == nil && stated == sum
}

func isEmptyTar(content []byte) bool {
	return (len(content) == 2*blockBytes || len(content) == emptyTarBytes) && isZero(content)
}

func isZero(p []byte) bool { return bytes.Count(p, []byte{0}) == len(p) }

// tarball is the source for a tar inside any number of compression layers.
type tarball struct {
	in      *input
	formats []decompress.Format
}

func (t tarball) read(v *survey) error {
	v.layers += len(t.formats) + 1
	if err := v.Limits.checkNesting(v.layers); err != nil {
		return err
	}
	members := newUnpacked(v)
	feed := v.newFeeder()
	add := feed.add
	var image *savedImage
	if !v.isNested() {
		image = newSavedImage(v, feed)
		add = image.addFile
	}
	err := t.walk(v, v.budget, t.in, func(m member, it item) error {
		members.add(m)
		if image != nil {
			image.note(m)
		}
		if m.kind == folder.Regular {
			add(it)
		}
		return nil
	})
	feed.close()
	if errors.Is(err, errNoEnd) && len(t.formats) > 0 {
		// The compressed stream is whole, so this is how the archive was made.
		v.warn("the archive lacks its end mark, so it may have been cut before it was compressed")
		err = nil
	}
	if err != nil {
		if err := v.unreadable("", err); err != nil {
			return err
		}
	} else if image != nil {
		if isImage, err := image.read(); isImage {
			return err
		}
	}
	all := members.safeMembers()
	if err := t.readLinks(v, all, err == nil); err != nil {
		return err
	}
	return v.settle(all)
}

var errNoEnd = fmt.Errorf("%w, as it has no end mark", errCut)

// walk calls visit for each member of the tarball in r, with the item that
// reads it if it is a regular file. It reads r to the end, where checksums are.
func (t tarball) walk(v *survey, b *budget, r io.Reader, visit func(member, item) error) error {
	s, err := t.open(v, b, r)
	if err != nil {
		return err
	}
	defer s.close()
	archive := tar.NewReader(s)
	last := ""
	for index := 0; ; index++ {
		start := s.offset
		header, err := archive.Next()
		switch {
		case isEnd(err) && s.ended && s.offset-start < blockBytes:
			return damaged(last, errNoEnd)
		case isEnd(err):
			return damaged(last, s.finish())
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return damaged(last, err)
		}
		m, isEntry := tarMember(header)
		if !isEntry {
			continue
		}
		if err := b.entry(header.Name, header.Linkname, v.isNested()); err != nil {
			return err
		}
		last, m.content = header.Name, index
		it := item{survey: v, size: header.Size, r: archive}
		if m.kind == folder.Regular {
			if err := b.declare(header.Size); err != nil {
				return about(header.Name, err)
			}
			s.credit += header.Size
			m.file = &File{Name: safeName(m.name)}
			it.file, it.excluded = m.file, v.excludes(m.file.Name)
		}
		s.credit = min(s.credit+headerCredit, header.Size+startCredit)
		if err := visit(m, it); err != nil {
			return err
		}
	}
}

// damaged says where an archive's stream went wrong.
func damaged(lastMember string, err error) error {
	if err == nil || isLimit(err) {
		return err
	}
	if err = folder.Cause(err); err == io.ErrUnexpectedEOF { //nolint:errorlint // A decoder's own words stay.
		err = errCut
	} else if errors.Is(err, tar.ErrHeader) {
		err = errors.New("a header is not valid")
	}
	if lastMember == "" {
		return fmt.Errorf("damaged archive: %w", err)
	}
	return fmt.Errorf("damaged archive, in or after the member %s: %w", show(lastMember), err)
}

func tarMember(h *tar.Header) (m member, isEntry bool) {
	const gnuFolderDump, gnuVolumeLabel = 'D', 'V'
	m.name = cleanName(h.Name)
	switch h.Typeflag {
	case tar.TypeXGlobalHeader, gnuVolumeLabel:
		return m, false
	case tar.TypeDir, gnuFolderDump:
		m.kind = folder.Folder
	case tar.TypeLink:
		m.kind, m.target = hardLink, strings.Clone(cleanName(h.Linkname))
	case tar.TypeSymlink:
		m.kind, m.target = folder.Symlink, strings.Clone(h.Linkname)
	case tar.TypeChar, tar.TypeBlock, tar.TypeFifo:
		m.kind = folder.Special
	default: // POSIX has an unknown type unpacked as a regular file.
		if m.kind = folder.Regular; h.Size == 0 && strings.HasSuffix(h.Name, "/") {
			m.kind = folder.Folder
		}
	}
	if h.PAXRecords != nil {
		m.name = strings.Clone(m.name) // or it holds on to all of the pax header
	}
	return m, true
}

// A tar's headers and padding are free up to these amounts. The rest counts as
// unpacked bytes, or a bomb could hide in them.
const (
	startCredit  = 4 << 20
	headerCredit = 4 << 10
)

// tarStream is the decompressed bytes of a tarball.
type tarStream struct {
	survey  *survey
	budget  *budget
	r       io.Reader
	closers []io.Closer
	offset  int64
	credit  int64
	ended   bool
}

func (t tarball) open(v *survey, b *budget, r io.Reader) (*tarStream, error) {
	s := &tarStream{survey: v, budget: b, r: r, credit: startCredit}
	for _, format := range t.formats {
		layer, err := decompress.NewReader(s.r, format, decompress.Options{Jobs: len(v.team), WindowBytes: v.Limits.WindowBytes})
		if err != nil {
			s.close()
			return nil, err
		}
		s.r, s.closers = layer, append(s.closers, layer)
	}
	return s, nil
}

func (s *tarStream) Read(p []byte) (int, error) {
	if err := s.survey.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.r.Read(p)
	s.offset += int64(n)
	s.ended = isEnd(err)
	if s.credit -= int64(n); s.credit < 0 {
		over := -s.credit
		s.credit = 0
		if err := errors.Join(s.budget.declare(over), s.budget.flow(int(over))); err != nil {
			return 0, err
		}
	}
	return n, err
}

// finish reads what follows the end mark.
func (s *tarStream) finish() error {
	blank := true
	_, err := io.Copy(io.Discard, watched{s, func(p []byte) error {
		blank = blank && isZero(p)
		return nil
	}})
	if !blank && err == nil {
		s.survey.warn("data follows the archive's end mark; like tar, the scan ignores it")
	}
	return err
}

func (s *tarStream) close() {
	for i := len(s.closers) - 1; i >= 0; i-- {
		_ = s.closers[i].Close()
	}
}

// checkStream decompresses all of an input that turned out to hold no tar.
func (t tarball) checkStream(v *survey) error {
	s, err := t.open(v, v.budget.apart(), t.in.again())
	if err != nil {
		return err
	}
	defer s.close()
	_, err = io.Copy(io.Discard, s)
	return err
}
