// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package zip reads a zip and its kin, such as a jar or a wheel.
package zip

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// Format is the zip format.
var Format = archive.Format{Name: "zip", Starts: Starts, Layers: 1, RandomAccess: true, List: list}

// The marks of a zip's records.
const (
	localMark   = "PK\x03\x04"
	centralMark = "PK\x01\x02"
	endMark     = "PK\x05\x06"
	end64Mark   = "PK\x06\x06"
	spanMark    = "PK\x07\x08"
)

// Starts reports whether head is the start of a zip.
func Starts(head []byte) bool {
	mark := string(head[:min(len(head), len(localMark))])
	return mark == localMark || mark == endMark || mark == spanMark
}

// Ends tells a zip that has something in front, such as a start script.
func Ends(at *io.SectionReader) bool {
	return at != nil && bytes.Contains(tail(at, 1<<16+22), []byte(endMark))
}

// HasMemberIn is [Ends] for a stream, of which only the head is at hand.
func HasMemberIn(head []byte) bool { return bytes.Contains(head, []byte(localMark)) }

// scriptStarts begin a script for Unix, for Windows, or for both.
var scriptStarts = []string{"#!", "@", ":"}

// StartsAsScript reports whether head may be the start script of an executable zip.
func StartsAsScript(head []byte) bool {
	return slices.ContainsFunc(scriptStarts, func(start string) bool { return bytes.HasPrefix(head, []byte(start)) })
}

// FollowsScript reports whether head is a start script and then a zip's first
// member, as in a pex or an executable jar.
func FollowsScript(head []byte) bool {
	if !StartsAsScript(head) {
		return false
	}
	// A script has no NUL, and the version and flags that follow a member's mark have one.
	const headerStart = len(localMark) + 4
	end := bytes.IndexByte(head, 0)
	return end >= 0 && bytes.Contains(head[max(0, end-headerStart):end], []byte(localMark))
}

func tail(at *io.SectionReader, size int64) []byte {
	end := make([]byte, min(size, at.Size()))
	n, _ := at.ReadAt(end, at.Size()-int64(len(end))) // Whoever reads on meets the error.
	return end[:n]
}

// list checks every header before anything is unpacked.
func list(in *stream.Input, env *archive.Env) ([]archive.Member, archive.Open, error) {
	entries, err := readDirectory(in.At, env)
	if err != nil {
		return nil, nil, err
	}
	var total archive.Total
	for _, entry := range entries {
		total.Add(entry.Name, entry.UncompressedSize64)
	}
	if err := env.DeclareTotal(total); err != nil {
		return nil, nil, err
	}
	members, err := membersOf(entries, env)
	if err != nil {
		return nil, nil, err
	}
	open := func(place int) (archive.Content, error) { return openMember(entries[place], env.Budget.Limits) }
	return members, open, checkOverlap(entries)
}

// readDirectory reads the central directory, but no more of it than the
// limit on entries allows.
func readDirectory(at *io.SectionReader, env *archive.Env) ([]*zip.File, error) {
	// Without a comment, a count above 65,535 stands at a fixed place.
	const end64Bytes, countAt = 56 + 20 + 22, 32
	if end := tail(at, end64Bytes); len(end) == end64Bytes && bytes.HasPrefix(end, []byte(end64Mark)) &&
		binary.LittleEndian.Uint64(end[countAt:]) > uint64(env.Budget.Entries) {
		return nil, env.Budget.TooManyEntries()
	}
	meter := &directoryMeter{SectionReader: at, env: env}
	reader, err := zip.NewReader(meter, at.Size())
	meter.env = nil
	switch {
	case err == nil || errors.Is(err, zip.ErrInsecurePath):
		return reader.File, nil
	case errors.Is(err, zip.ErrFormat) || errors.Is(err, io.EOF):
		err = errors.New("the zip directory at its end is missing or not valid, as when a file is cut short")
	}
	return nil, archive.Damaged("", err)
}

// directoryMeter counts a central directory's records as archive/zip reads them.
type directoryMeter struct {
	*io.SectionReader
	env            *archive.Env // nil once the directory is read
	records, bytes int64
}

func (m *directoryMeter) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.SectionReader.ReadAt(p, offset)
	if m.env != nil {
		const slack = 128 << 10 // for the search for the end, which reads some bytes twice
		m.records += int64(bytes.Count(p[:n], []byte(centralMark)))
		m.bytes += int64(n)
		if most := m.env.Budget.Entries; m.records > most+slack/46 || m.bytes > most*limit.EntryNameBytes+4*slack {
			return 0, m.env.Budget.TooManyEntries()
		}
		err = cmp.Or(m.env.Context.Err(), err)
	}
	return n, err
}

func membersOf(entries []*zip.File, env *archive.Env) ([]archive.Member, error) {
	encoding, err := Encoding(env.ZipEncoding)
	if err != nil {
		return nil, err
	}
	index := archive.NewIndex(env, len(entries))
	for i, entry := range entries {
		name := nameOf(&entry.FileHeader, encoding)
		m := archive.Member{Name: archive.CleanName(name), Place: i}
		// A member that has content is not lost for what its mode says.
		switch mode, isEmpty := entry.Mode(), entry.UncompressedSize64 == 0; {
		case isEmpty && (mode.IsDir() || strings.HasSuffix(name, "/")):
			m.Kind = folder.Folder
		case mode&fs.ModeSymlink != 0:
			if m.Kind = folder.Symlink; entry.UncompressedSize64 > uint64(env.Budget.NameBytes) {
				return nil, archive.About(name, env.Budget.NameTooLong())
			}
			m.Target = linkTarget(entry, env.Budget.Limits)
		case isEmpty && !mode.IsRegular():
			m.Kind = folder.Special
		default:
			m.Kind, m.Size = folder.Regular, int64(entry.UncompressedSize64)
		}
		if err := cmp.Or(env.Count(name, m.Target), env.Context.Err()); err != nil {
			return nil, err
		}
		index.Add(m)
	}
	return index.Members(), nil
}

// linkTarget returns as much of a link's target as can be read.
func linkTarget(entry *zip.File, limits *limit.Limits) string {
	member, err := openMember(entry, limits)
	if err != nil {
		return ""
	}
	defer func() { _ = member.Close() }()
	target, _ := io.ReadAll(io.LimitReader(member, int64(entry.UncompressedSize64)))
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
			return fmt.Errorf("damaged archive: the members %s and %s overlap, as in a zip bomb", archive.Show(a.entry.Name), archive.Show(b.entry.Name))
		}
	}
	return nil
}
