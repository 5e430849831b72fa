// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package decompress

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz/lzma"

	"github.com/spdxgen/spdxgen/internal/input/xz"
)

// skipPadding reads the zeros with which tar programs fill their last record
// after a stream. It returns io.EOF if there is nothing else.
func skipPadding(in *bufio.Reader) error {
	for {
		b, err := in.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return errTrailing
		}
	}
}

// startsBzip2 wants the mark of a block or of the end too, as text may start with "BZh".
func startsBzip2(head []byte) bool {
	return len(head) >= 10 && string(head[:3]) == "BZh" && head[3] >= '1' && head[3] <= '9' &&
		(string(head[4:10]) == "1AY&SY" || string(head[4:10]) == "\x17rE8P\x90")
}

type bzip2Reader struct {
	io.Reader
	in *bufio.Reader
}

func openBzip2(in *bufio.Reader, _ Options) (io.ReadCloser, error) {
	return io.NopCloser(bzip2Reader{bzip2.NewReader(in), in}), nil
}

func (r bzip2Reader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if errors.Is(err, bzip2.StructuralError("bad magic value in continuation file")) {
		_ = r.in.UnreadByte() // the decoder has just read it
		err = skipPadding(r.in)
	}
	if err != nil {
		return 0, err // bytes that come with an error were made up from a block that is cut short
	}
	return n, nil
}

func startsXZ(head []byte) bool { return bytes.HasPrefix(head, []byte(xz.Magic)) }

func openXZ(in *bufio.Reader, o Options) (io.ReadCloser, error) {
	return xz.NewReader(in, o.Jobs, o.WindowBytes), nil
}

// MayBeLZMA reports whether head starts as nearly all LZMA streams do. That says
// too little for a file, but is enough where compressed data is expected.
func MayBeLZMA(head []byte) bool { return bytes.HasPrefix(head, []byte("\x5d\x00\x00")) }

func openLZMA(in *bufio.Reader, o Options) (io.ReadCloser, error) {
	head, err := in.Peek(lzma.HeaderLen)
	if err != nil {
		return nil, err
	}
	if int64(binary.LittleEndian.Uint32(head[1:])) > o.WindowBytes {
		return nil, errWindow
	}
	r, err := lzma.NewReader(in)
	return io.NopCloser(r), err
}

const zstdMagic = "\x28\xb5\x2f\xfd"

// startsZstd looks past skippable frames, such as the one that pzstd puts first.
// LZ4 has those too, but where head ends among them, zstd is far more likely.
func startsZstd(head []byte) bool {
	const skippableMagic, frameHeaderBytes = 0x184d2a50, 8
	for len(head) >= len(zstdMagic) && binary.LittleEndian.Uint32(head)&^0xf == skippableMagic {
		if len(head) < frameHeaderBytes {
			return true
		}
		end := frameHeaderBytes + int64(binary.LittleEndian.Uint32(head[len(zstdMagic):]))
		if end > int64(len(head)-len(zstdMagic)) {
			return true
		}
		head = head[end:]
	}
	return bytes.HasPrefix(head, []byte(zstdMagic))
}

type zstdReader struct {
	decoder *zstd.Decoder
	in      zstdInput
}

// zstdInput keeps the last bytes that the decoder took, as many as a frame's
// header may have. They tell apart causes for which the decoder has one error.
type zstdInput struct {
	*bufio.Reader
	last []byte
}

func (in *zstdInput) Read(p []byte) (int, error) {
	n, err := in.Reader.Read(p)
	in.last = append(in.last, p[max(0, n-zstd.HeaderMaxSize-1):n]...)
	in.last = append(in.last[:0], in.last[max(0, len(in.last)-zstd.HeaderMaxSize-1):]...)
	return n, err
}

func openZstd(in *bufio.Reader, o Options) (io.ReadCloser, error) {
	r := &zstdReader{in: zstdInput{Reader: in}}
	var err error
	r.decoder, err = zstd.NewReader(&r.in, zstd.WithDecoderConcurrency(1),
		zstd.WithDecoderMaxWindow(uint64(min(max(o.WindowBytes, zstd.MinWindowSize), 1<<40))))
	return r, err
}

func (r *zstdReader) Read(p []byte) (int, error) {
	n, err := r.decoder.Read(p)
	switch {
	case errors.Is(err, zstd.ErrDecoderSizeExceeded),
		errors.Is(err, zstd.ErrWindowSizeExceeded) && bytes.Contains(r.in.last, []byte(zstdMagic)):
		err = errWindow
	case errors.Is(err, zstd.ErrMagicMismatch):
		if err = errTrailing; bytes.HasSuffix(r.in.last, make([]byte, len(zstdMagic))) {
			err = skipPadding(r.in.Reader)
		}
	}
	return n, err
}

func (r *zstdReader) Close() error {
	r.decoder.Close()
	return nil
}
