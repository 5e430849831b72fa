// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"bytes"
	"encoding/binary"
	"maps"
)

// SQLite's write-ahead log is a header and frames, each with one page. An image
// that was saved while the database was open has its last packages only there.
const (
	walMagic            = 0x377f0682 // the lowest bit gives the byte order of the checksums
	walHeaderBytes      = 32
	walFrameHeaderBytes = 24
)

// committedPages returns the newest version of each page that a finished
// transaction wrote. Like SQLite, it stops at the first frame that is left over
// from an earlier log or was not written whole.
func committedPages(wal []byte, pageSize uint32) map[uint32][]byte {
	be := binary.BigEndian
	if len(wal) < walHeaderBytes || be.Uint32(wal)&^1 != walMagic || be.Uint32(wal[8:]) != pageSize {
		return nil
	}
	sum := walChecksum{order: binary.LittleEndian}
	if wal[3]&1 != 0 {
		sum.order = be
	}
	if sum.add(wal[:24]); !sum.equals(wal[24:]) {
		return nil
	}
	salt := wal[16:24]
	frameBytes := walFrameHeaderBytes + int(pageSize)
	committed := map[uint32][]byte{}
	pending := map[uint32][]byte{}
	for frame := wal[walHeaderBytes:]; len(frame) >= frameBytes; frame = frame[frameBytes:] {
		page := frame[walFrameHeaderBytes:frameBytes]
		sum.add(frame[:8])
		sum.add(page)
		if !bytes.Equal(frame[8:16], salt) || !sum.equals(frame[16:]) {
			break
		}
		pending[be.Uint32(frame)] = page
		if isCommit := be.Uint32(frame[4:]) != 0; isCommit {
			maps.Copy(committed, pending)
			pending = map[uint32][]byte{}
		}
	}
	return committed
}

// walChecksum runs on from the header through all frames.
type walChecksum struct {
	order  binary.ByteOrder
	s0, s1 uint32
}

func (c *walChecksum) add(data []byte) {
	for ; len(data) >= 8; data = data[8:] {
		c.s0 += c.order.Uint32(data) + c.s1
		c.s1 += c.order.Uint32(data[4:]) + c.s0
	}
}

func (c *walChecksum) equals(stored []byte) bool {
	return binary.BigEndian.Uint32(stored) == c.s0 && binary.BigEndian.Uint32(stored[4:]) == c.s1
}
