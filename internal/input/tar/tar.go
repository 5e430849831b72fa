// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package tar reads a tar inside any number of compression layers.
package tar

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// Format is the tar format. Each compression layer adds to its Layers.
var Format = archive.Format{Name: "tar", Starts: Starts, Layers: 1, Walk: Walk}

const (
	blockBytes = 512
	// EmptyBytes is the size to which tar pads an archive with no members.
	EmptyBytes = 20 * blockBytes
)

// The places of a header's fields.
const sumAt, sumEnd, typeAt, markAt = 148, 156, 156, 257

// ErrNoEnd says that a tar without compression lacks its end mark.
var ErrNoEnd = fmt.Errorf("%w, as it has no end mark", stream.ErrCut)

// Starts reports whether head starts with a tar header: one that has the POSIX
// or GNU mark or, like the oldest ones, just the right checksum.
func Starts(head []byte) bool {
	if len(head) >= markAt+8 {
		if mark := string(head[markAt : markAt+8]); mark == "ustar\x0000" || mark == "ustar  \x00" {
			return true
		}
	}
	return len(head) >= blockBytes && bytes.IndexByte(head[:blockBytes], 0) >= 0 && hasRightSum(head[:blockBytes])
}

func hasRightSum(header []byte) bool {
	digits := bytes.Trim(header[sumAt:sumEnd], " \x00")
	if len(digits) == 0 || len(bytes.Trim(digits, "01234567")) > 0 {
		return false // This spares most binary files the cost of an error.
	}
	stated, err := strconv.ParseInt(string(digits), 8, 32)
	return err == nil && stated == checksum(header)
}

func checksum(header []byte) int64 {
	sum := int64(' ' * (sumEnd - sumAt))
	for i, b := range header {
		if i < sumAt || i >= sumEnd {
			sum += int64(b)
		}
	}
	return sum
}

// IsEmpty reports whether content is all of a tar with no members.
func IsEmpty(content []byte) bool {
	return (len(content) == 2*blockBytes || len(content) == EmptyBytes) && stream.IsZero(content)
}

// Walk calls visit for each member. It reads the input to its end.
func Walk(in *stream.Input, env *archive.Env, visit archive.Visit) error {
	payload, err := archive.OpenPayload(in, env, Starts)
	if err != nil {
		return err
	}
	defer payload.Close()
	headers := &solarisFilter{Payload: payload}
	reader := tar.NewReader(headers)
	last := ""
	for {
		start := payload.Offset
		headers.isOn = true
		header, err := reader.Next()
		headers.isOn = false
		switch lacksEnd := stream.IsEnd(err) && payload.Ended && payload.Offset-start < blockBytes; {
		case lacksEnd && payload.IsCompressed():
			// The compressed stream is whole, so this is how the archive was made.
			env.Warn("the archive lacks its end mark, so it may have been cut before it was compressed")
			return nil
		case lacksEnd:
			return archive.Damaged(last, ErrNoEnd)
		case stream.IsEnd(err):
			return archive.Damaged(last, payload.Finish())
		case errors.Is(err, tar.ErrHeader):
			return archive.Damaged(last, archive.ErrHeader)
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return archive.Damaged(last, err)
		}
		m, isEntry := memberOf(header)
		if !isEntry {
			continue
		}
		if err := env.Count(header.Name, header.Linkname); err != nil {
			return err
		}
		if last = header.Name; m.Kind == folder.Regular {
			if err := env.Declare(header.Name, header.Size); err != nil {
				return err
			}
			m.Size = header.Size
		}
		payload.Expect(m.Size)
		if err := visit(&m, reader); err != nil {
			return err
		}
	}
}

func memberOf(h *tar.Header) (m archive.Member, isEntry bool) {
	const gnuFolderDump, gnuVolumeLabel = 'D', 'V'
	m.Name = archive.CleanName(h.Name)
	switch h.Typeflag {
	case tar.TypeXGlobalHeader, gnuVolumeLabel:
		return m, false
	case tar.TypeDir, gnuFolderDump:
		m.Kind = folder.Folder
	case tar.TypeLink:
		m.Kind, m.Target = archive.HardLink, strings.Clone(archive.CleanName(h.Linkname))
	case tar.TypeSymlink:
		m.Kind, m.Target = folder.Symlink, strings.Clone(h.Linkname)
	case tar.TypeChar, tar.TypeBlock, tar.TypeFifo:
		m.Kind = folder.Special
	default: // POSIX has an unknown type unpacked as a regular file.
		if m.Kind = folder.Regular; h.Size == 0 && strings.HasSuffix(h.Name, "/") {
			m.Kind = folder.Folder
		}
	}
	if h.PAXRecords != nil {
		m.Name = strings.Clone(m.Name) // or it holds on to all of the pax header
	}
	return m, true
}

// solarisFilter makes a Solaris extended header, of the type X, a pax header.
// The two have the same form, but archive/tar knows only the latter.
type solarisFilter struct {
	*archive.Payload
	isOn bool // headers are being read, and not a member's content
}

func (f *solarisFilter) Read(p []byte) (int, error) {
	if !f.isOn || len(p) != blockBytes || f.Offset%blockBytes != 0 {
		return f.Payload.Read(p)
	}
	n, err := stream.ReadFull(f.Payload, p)
	if n == blockBytes && p[typeAt] == 'X' && hasRightSum(p) {
		p[typeAt] = tar.TypeXHeader
		copy(p[sumAt:sumEnd], fmt.Sprintf("%06o\x00 ", checksum(p)))
	}
	return n, err
}
