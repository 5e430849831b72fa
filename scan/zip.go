// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// The marks of a zip's records.
const (
	zipLocalMark   = "PK\x03\x04"
	zipCentralMark = "PK\x01\x02"
	zipEndMark     = "PK\x05\x06"
	zipEnd64Mark   = "PK\x06\x06"
	zipSpanMark    = "PK\x07\x08"
)

func isZip(head []byte) bool {
	mark := string(head[:min(len(head), len(zipLocalMark))])
	return mark == zipLocalMark || mark == zipEndMark || mark == zipSpanMark
}

// endsAsZip tells a zip that has something in front, such as a start script.
func endsAsZip(at *io.SectionReader) bool {
	return at != nil && bytes.Contains(tail(at, 1<<16+22), []byte(zipEndMark))
}

func tail(at *io.SectionReader, size int64) []byte {
	end := make([]byte, min(size, at.Size()))
	n, _ := at.ReadAt(end, at.Size()-int64(len(end))) // Whoever reads on meets the error.
	return end[:n]
}

// zipArchive is the source for a zip and its kin. Its directory is at its end,
// so every header is checked before anything is unpacked.
type zipArchive struct{ in *input }

func (z zipArchive) read(v *survey) error {
	v.layers++
	if err := v.Limits.checkNesting(v.layers); err != nil {
		return err
	}
	at := z.in.at
	if at == nil {
		copied, err := newSpool(z.in, v.heldBytes, v.budget.UnpackedBytes)
		if err != nil {
			return err
		}
		defer copied.close()
		at = copied.SectionReader
		if !v.isNested() {
			v.budget.isStream = false // All of it has come.
		}
	}
	archive, err := readZipDirectory(v, at)
	if err != nil {
		return err
	}
	members, err := zipMembers(v, archive.File)
	if err != nil {
		return err
	}
	if err := checkOverlap(archive.File); err != nil {
		return err
	}
	v.team.each(len(members), func(w *worker, i int) {
		m := &members[i]
		if m.kind == folder.Regular && !v.excludes(m.name) {
			m.file.Name = m.name
			entry := archive.File[m.content]
			if content, err := openZipMember(entry, &v.Limits); err != nil {
				v.failFile(m.file, err)
			} else {
				w.read(item{survey: v, file: m.file, size: int64(entry.UncompressedSize64), r: content, closer: content, parks: content.isLight})
			}
		}
		if z.in.at != nil && !v.isNested() {
			v.progress(1, int64(len(members)))
		}
	})
	return v.settle(members)
}

// readZipDirectory reads the central directory, but no more of it than the
// limit on entries allows.
func readZipDirectory(v *survey, at *io.SectionReader) (*zip.Reader, error) {
	// Without a comment, a count above 65,535 stands at a fixed place.
	const end64Bytes, countAt = 56 + 20 + 22, 32
	if end := tail(at, end64Bytes); len(end) == end64Bytes && bytes.HasPrefix(end, []byte(zipEnd64Mark)) &&
		binary.LittleEndian.Uint64(end[countAt:]) > uint64(v.Limits.Entries) {
		return nil, v.Limits.tooManyEntries()
	}
	meter := &directoryMeter{SectionReader: at, survey: v}
	archive, err := zip.NewReader(meter, at.Size())
	meter.survey = nil
	switch {
	case err == nil || errors.Is(err, zip.ErrInsecurePath):
		return archive, nil
	case errors.Is(err, zip.ErrFormat) || errors.Is(err, io.EOF):
		err = errors.New("the zip directory at its end is missing or not valid, as when a file is cut short")
	}
	return nil, damaged("", err)
}

// directoryMeter counts a central directory's records as archive/zip reads them.
type directoryMeter struct {
	*io.SectionReader
	survey         *survey // nil once the directory is read
	records, bytes int64
}

func (m *directoryMeter) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.SectionReader.ReadAt(p, offset)
	if v := m.survey; v != nil {
		const slack = 128 << 10 // for the search for the end, which reads some bytes twice
		m.records += int64(bytes.Count(p[:n], []byte(zipCentralMark)))
		m.bytes += int64(n)
		if m.records > v.Limits.Entries+slack/46 || m.bytes > v.Limits.Entries*entryNameBytes+4*slack {
			return 0, v.Limits.tooManyEntries()
		}
		err = cmp.Or(v.ctx.Err(), err)
	}
	return n, err
}

func zipMembers(v *survey, entries []*zip.File) ([]member, error) {
	encoding, err := zipEncoding(v.ZipEncoding)
	if err != nil {
		return nil, err
	}
	members := newUnpacked(v)
	for i, entry := range entries {
		name := zipName(&entry.FileHeader, encoding)
		if err := v.budget.declare(int64(min(entry.UncompressedSize64, math.MaxInt64))); err != nil {
			return nil, about(name, err)
		}
		m := member{name: cleanName(name), content: i}
		// A member that has content is not lost for what its mode says.
		switch mode, isEmpty := entry.Mode(), entry.UncompressedSize64 == 0; {
		case isEmpty && (mode.IsDir() || strings.HasSuffix(name, "/")):
			m.kind = folder.Folder
		case mode&fs.ModeSymlink != 0:
			if m.kind = folder.Symlink; entry.UncompressedSize64 > uint64(v.Limits.NameBytes) {
				return nil, about(name, v.Limits.nameTooLong())
			}
			m.target = zipLinkTarget(entry, &v.Limits)
		case isEmpty && !mode.IsRegular():
			m.kind = folder.Special
		default:
			m.kind, m.file = folder.Regular, &File{}
		}
		if err := cmp.Or(v.budget.entry(name, m.target, v.isNested()), v.ctx.Err()); err != nil {
			return nil, err
		}
		members.add(m)
	}
	return members.safeMembers(), nil
}

// zipLinkTarget returns as much of a link's target as can be read.
func zipLinkTarget(entry *zip.File, limits *Limits) string {
	content, err := openZipMember(entry, limits)
	if err != nil {
		return ""
	}
	defer func() { _ = content.Close() }()
	target, _ := io.ReadAll(io.LimitReader(content, int64(entry.UncompressedSize64)))
	return string(target)
}

// checkOverlap refuses members that share bytes, which no zip program writes
// and which lets a small file unpack to a huge tree.
func checkOverlap(entries []*zip.File) error {
	type extent struct {
		start int64
		entry *zip.File
	}
	extents := make([]extent, 0, len(entries))
	for _, entry := range entries {
		// A member without a header fails when it is read.
		if start, err := entry.DataOffset(); err == nil && entry.CompressedSize64 > 0 {
			extents = append(extents, extent{start, entry})
		}
	}
	slices.SortStableFunc(extents, func(a, b extent) int { return cmp.Compare(a.start, b.start) })
	for i := 1; i < len(extents); i++ {
		if a, b := extents[i-1], extents[i]; a.entry.CompressedSize64 > uint64(b.start-a.start) {
			return fmt.Errorf("damaged archive: the members %s and %s overlap, as in a zip bomb", show(a.entry.Name), show(b.entry.Name))
		}
	}
	return nil
}
