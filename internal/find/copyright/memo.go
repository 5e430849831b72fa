// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"hash/maphash"
)

const (
	memoSlots = 2048
	// maxMemoBytes bounds the lines that one slot holds.
	maxMemoBytes = 400
)

// memo remembers what was read at a mark, since a tree repeats few headers.
// A slot holds all the lines that the lexer looked at, so a hit is exact.
type memo struct {
	seed  maphash.Seed
	slots []reading
}

// reading is the outcome at one mark. Its offsets count from the start of lines.
type reading struct {
	lines       []byte
	mark, floor int
	text        string // of the statement, or ""
	end         int
}

// slotFor returns the slot for the line that text starts with.
func (m *memo) slotFor(text []byte, mark int) *reading {
	if m.slots == nil {
		m.seed, m.slots = maphash.MakeSeed(), make([]reading, memoSlots)
	}
	line, _, _ := bytes.Cut(text[:min(len(text), maxMemoBytes)], []byte("\n"))
	return &m.slots[(maphash.Bytes(m.seed, line)+uint64(mark))%uint64(len(m.slots))]
}

// readStatement returns the statement whose mark is at text[at], or "", and where
// the text that it accounts for ends.
func (f *Finder) readStatement(text []byte, floor, at int) (statement string, end int) {
	f.start(text, at)
	start := at - len(f.before)
	key := reading{mark: at - start, floor: max(0, floor-start)}
	slot := f.memo.slotFor(text[start:], key.mark)
	if len(slot.lines) > 0 && slot.mark == key.mark && slot.floor == key.floor && bytes.HasPrefix(text[start:], slot.lines) {
		return slot.text, start + slot.end
	}

	if s, ok := f.statement(floor); ok {
		f.out = f.render(append(f.out[:0], s.lead...), s.span)
		statement, end = f.intern(f.out), f.at(s.end-1).sourceEnd
	} else {
		// Reading a long stretch again from each trigger in it would take quadratic time.
		const maxReread = 256
		end = f.offset - maxReread
	}
	if f.offset-start < maxMemoBytes && !f.lookedFar {
		if n := bytes.IndexByte(text[f.offset:min(len(text), start+maxMemoBytes)], '\n'); n >= 0 {
			slot.lines = append(slot.lines[:0], text[start:f.offset+n+1]...)
			slot.mark, slot.floor, slot.text, slot.end = key.mark, key.floor, statement, end-start
		}
	}
	return statement, end
}
