// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package zip

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"sync"

	"github.com/ulikunitz/xz/lzma"

	"github.com/klauspost/compress/flate"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// The compression methods of a zip, beside zip.Store and zip.Deflate.
const (
	methodDeflate64 = 9
	methodLZMA      = 14
)

var methodFormats = map[uint16]decompress.Format{12: decompress.Bzip2, 93: decompress.Zstd, 95: decompress.XZ}

// content is the content of a member. Close checks its size and checksum.
type content struct {
	entry   *zip.File
	r       io.Reader
	release func()
	crc     uint32
	isLight bool // its decoder takes little memory
}

// inflater is the reusable state for a deflated member.
type inflater struct {
	source  *bufio.Reader
	decoder io.Reader // a [flate.Resetter]
}

var inflaters = sync.Pool{New: func() any {
	source := bufio.NewReaderSize(nil, 64<<10)
	return &inflater{source, flate.NewReader(source)}
}}

func openMember(entry *zip.File, limits *limit.Limits) (archive.Content, error) {
	const flagEncrypted = 1
	if entry.Flags&flagEncrypted != 0 {
		return nil, archive.ErrEncrypted
	}
	raw, err := entry.OpenRaw()
	if err != nil {
		return nil, damagedMember(err)
	}
	c := &content{entry: entry, r: raw, release: func() {}}
	switch format := methodFormats[entry.Method]; {
	case entry.Method == zip.Store || entry.CompressedSize64 == 0:
		c.isLight = true
	case entry.Method == zip.Deflate:
		state := inflaters.Get().(*inflater)
		state.source.Reset(raw)
		err = state.decoder.(flate.Resetter).Reset(state.source, nil)
		c.r, c.isLight = state.decoder, true
		c.release = func() {
			state.source.Reset(nil)
			inflaters.Put(state)
		}
	case entry.Method == methodLZMA:
		c.r, err = openLZMA(raw, entry.UncompressedSize64, limits)
	case format != 0:
		var decoder io.ReadCloser
		decoder, err = decompress.NewReader(raw, format, decompress.Options{WindowBytes: limits.WindowBytes})
		c.r, c.release = decoder, func() { _ = decoder.Close() }
	case entry.Method == methodDeflate64:
		return nil, errors.New("it is packed with Deflate64, which is not supported; unpack the archive, and scan the folder")
	default:
		return nil, fmt.Errorf("it is packed with method %d, which is not supported; unpack the archive, and scan the folder", entry.Method)
	}
	if err != nil {
		return nil, damagedMember(err)
	}
	return c, nil
}

// openLZMA reads a zip's LZMA header as that of an .lzma file.
func openLZMA(raw io.Reader, size uint64, limits *limit.Limits) (io.Reader, error) {
	var head [9]byte // a version, the length of the rest, the properties, the window
	if _, err := io.ReadFull(raw, head[:]); err != nil {
		return nil, err
	}
	// No match can reach back further than the member is long.
	window := max(min(uint64(binary.LittleEndian.Uint32(head[5:])), size), lzma.MinDictCap)
	if window > uint64(limits.WindowBytes) {
		return nil, limit.WindowTooLarge(limits.WindowBytes)
	}
	header := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(head[4:5], uint32(window)), size)
	return lzma.NewReader(bufio.NewReader(io.MultiReader(bytes.NewReader(header), raw)))
}

func damagedMember(err error) error {
	switch {
	case limit.Passed(err):
		return err
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		err = stream.ErrCut
	case errors.As(err, new(flate.CorruptInputError)):
		err = errors.New("the compressed data is corrupt")
	case errors.Is(err, zip.ErrFormat):
		err = errors.New("its header is not valid")
	}
	return fmt.Errorf("damaged member: %w", err)
}

func (c *content) IsLight() bool { return c.isLight }

func (c *content) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.crc = crc32.Update(c.crc, crc32.IEEETable, p[:n])
	if err != nil && !stream.IsEnd(err) {
		err = damagedMember(err)
	}
	return n, err
}

// Close is called when as many bytes were read as the header says, or after an error.
func (c *content) Close() error {
	defer c.release()
	var more [1]byte
	switch n, err := stream.ReadFull(c, more[:]); {
	case n > 0:
		return damagedMember(errors.New("it is longer than its header says"))
	case !stream.IsEnd(err):
		return err
	case c.crc != c.entry.CRC32:
		return damagedMember(errors.New("its checksum is wrong"))
	}
	return nil
}
