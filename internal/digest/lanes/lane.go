// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lanes

import (
	"encoding/binary"

	"github.com/spdxgen/spdxgen/hash"
)

const blockSize = 64

// stage says what a lane's blocks hold.
type stage uint8

const (
	reading   stage = iota // bytes of the file
	padding                // the end of the file, with no room left for its length
	lastBlock              // the block that ends with the length
)

// lane cuts one file into runs of whole blocks, padding included.
type lane struct {
	source Source // nil if the lane is idle
	stage  stage
	blocks []byte // what the kernel hashes next
	chunk  []byte // what follows that in the source's current chunk
	size   uint64 // of all chunks so far
	seam   [blockSize]byte
	others *hash.Hasher // for the algorithms that have no lanes, or nil
}

func (l *lane) start(s Source) {
	l.source, l.stage, l.size = s, reading, 0
}

// pull replaces the chunk with the next, and says whether there is one.
func (l *lane) pull() bool {
	l.chunk = l.source.Next()
	l.size += uint64(len(l.chunk))
	if l.others != nil {
		_, _ = l.others.Write(l.chunk)
	}
	return len(l.chunk) > 0
}

// refill sets the next run of blocks. They are hashed where they lie; only a
// block that spans two chunks, or ends the file, is copied.
func (l *lane) refill() {
	if l.stage == padding {
		l.pad(0)
		return
	}
	filled := 0
	for filled < blockSize {
		if len(l.chunk) == 0 && !l.pull() {
			l.seam[filled] = 0x80
			l.pad(filled + 1)
			return
		}
		if whole := len(l.chunk) &^ (blockSize - 1); filled == 0 && whole > 0 {
			l.blocks, l.chunk = l.chunk[:whole], l.chunk[whole:]
			return
		}
		n := copy(l.seam[filled:], l.chunk)
		l.chunk = l.chunk[n:]
		filled += n
	}
	l.blocks = l.seam[:]
}

// pad completes the seam, of which the first bytes are filled.
func (l *lane) pad(filled int) {
	clear(l.seam[filled:])
	l.blocks, l.stage = l.seam[:], padding
	if filled <= blockSize-8 {
		binary.LittleEndian.PutUint64(l.seam[blockSize-8:], l.size*8)
		l.stage = lastBlock
	}
}
