// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package decompress

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

// The flags of a member's header (RFC 1952, 2.3.1).
const (
	gzipHeaderCRC = 1 << (iota + 1)
	gzipExtra
	gzipName
	gzipComment
	gzipReserved = 0xe0
)

func startsGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b\x08")) }

// gzipReader reads members until the input ends.
type gzipReader struct {
	in        *bufio.Reader
	member    io.Reader // a [flate.Resetter]
	crc, size uint32    // of the member so far
}

func openGzip(in *bufio.Reader, _ Options) (io.ReadCloser, error) {
	r := &gzipReader{in: in, member: flate.NewReader(in)}
	return io.NopCloser(r), r.startMember()
}

func (r *gzipReader) startMember() error {
	if err := skipGzipHeader(r.in); errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	} else if err != nil {
		return err
	}
	r.crc = 0
	r.size = 0
	return r.member.(flate.Resetter).Reset(r.in, nil)
}

func skipGzipHeader(in *bufio.Reader) error {
	var crc uint32
	var err error
	take := func(n int) []byte {
		field := make([]byte, n)
		if err == nil {
			_, err = io.ReadFull(in, field)
			crc = crc32.Update(crc, crc32.IEEETable, field)
		}
		return field
	}
	fixed := take(10)
	flags := fixed[3]
	sound := startsGzip(fixed) && flags&gzipReserved == 0
	if flags&gzipExtra != 0 {
		take(int(binary.LittleEndian.Uint16(take(2))))
	}
	for _, flag := range []byte{gzipName, gzipComment} {
		for more := flags&flag != 0; more && err == nil; {
			var text []byte
			text, err = in.ReadSlice(0)
			crc = crc32.Update(crc, crc32.IEEETable, text)
			if more = errors.Is(err, bufio.ErrBufferFull); more {
				err = nil
			}
		}
	}
	if want := uint16(crc); flags&gzipHeaderCRC != 0 && binary.LittleEndian.Uint16(take(2)) != want {
		sound = false
	}
	if err == nil && !sound {
		return errors.New("a header is corrupt")
	}
	return err
}

func (r *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := r.member.Read(p)
		r.crc = crc32.Update(r.crc, crc32.IEEETable, p[:n])
		r.size += uint32(n)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if n > 0 {
			return n, nil // The member says again that it has ended.
		}
		var trailer [8]byte
		if _, err := io.ReadFull(r.in, trailer[:]); err == io.EOF {
			return 0, io.ErrUnexpectedEOF
		} else if err != nil {
			return 0, err
		}
		if binary.LittleEndian.Uint64(trailer[:]) != uint64(r.size)<<32|uint64(r.crc) {
			return 0, errors.New("its checksum is wrong")
		}
		if head, _ := r.in.Peek(3); !startsGzip(head) {
			return 0, skipPadding(r.in)
		}
		if err := r.startMember(); err != nil {
			return 0, err
		}
	}
}
