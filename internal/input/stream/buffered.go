// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package stream

import "io"

// BufferedAt serves small reads that lie near each other from one larger read.
// A zip takes three of those for each member. It is not safe for concurrent use.
type BufferedAt struct {
	at     io.ReaderAt
	offset int64 // of held
	held   []byte
	buffer [32 << 10]byte
}

// Reset starts on a new source.
func (b *BufferedAt) Reset(at io.ReaderAt) { b.at, b.held = at, nil }

// ReadAt gives what the source's does.
func (b *BufferedAt) ReadAt(p []byte, offset int64) (int, error) {
	if !b.holds(offset, len(p)) && len(p) <= len(b.buffer)/2 {
		n, _ := b.at.ReadAt(b.buffer[:], offset) // An error that matters is met again below.
		b.offset, b.held = offset, b.buffer[:n]
	}
	if b.holds(offset, len(p)) {
		return copy(p, b.held[offset-b.offset:]), nil
	}
	return b.at.ReadAt(p, offset)
}

func (b *BufferedAt) holds(offset int64, size int) bool {
	return offset >= b.offset && offset-b.offset <= int64(len(b.held)-size)
}
