// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package inflate

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

const (
	// headerBytes is more than the header of a block can take.
	headerBytes = 1024
	// symbolBytes is more than a round of the inner loop may look at.
	symbolBytes = 32
)

// input is the compressed bits, read in place from the source's buffer. Nothing
// is taken from the source that is not part of the stream.
type input struct {
	source *bufio.Reader
	bytes  []byte // the source's buffer, or padded
	held   int    // how many of bytes are the source's
	at     uint   // in bits
	short  error  // why the source had no more, if bytes is padded
	padded [2 * headerBytes]byte
}

// release takes from the source the whole bytes that were read.
func (in *input) release() {
	_, _ = in.source.Discard(int(in.at / 8))
	in.bytes, in.held, in.at = nil, 0, in.at%8
}

// ensure makes n bytes readable, with zeros for those past the source's end.
func (in *input) ensure(n int) {
	if in.held-int(in.at/8) >= n {
		return
	}
	if in.short != nil && in.bytes != nil {
		return // the padding is long enough
	}
	in.release()
	if _, in.short = in.source.Peek(n); errors.Is(in.short, io.EOF) {
		in.short = io.ErrUnexpectedEOF
	}
	in.bytes, _ = in.source.Peek(in.source.Buffered())
	in.held = len(in.bytes)
	if in.short != nil {
		clear(in.padded[copy(in.padded[:], in.bytes):])
		in.bytes = in.padded[:]
	}
}

// overran says whether bits were read that the source does not have.
func (in *input) overran() bool { return in.at > 8*uint(in.held) }

// peek returns at least the next 57 bits.
func (in *input) peek() uint64 {
	return binary.LittleEndian.Uint64(in.bytes[in.at/8:]) >> (in.at % 8)
}

func (in *input) take(n uint) int {
	value := in.peek() & (1<<n - 1)
	in.at += n
	return int(value)
}

func (in *input) alignToByte() { in.at = (in.at + 7) &^ 7 }
