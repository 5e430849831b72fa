// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sevenzip

import (
	"cmp"
	"math/bits"

	"github.com/spdxgen/spdxgen/internal/input/archive"
)

// The ids of a header's parts.
const (
	idEnd           = 0x00
	idHeader        = 0x01
	idMainStreams   = 0x04
	idFiles         = 0x05
	idPackInfo      = 0x06
	idUnpackInfo    = 0x07
	idSubStreams    = 0x08
	idSize          = 0x09
	idCRC           = 0x0a
	idFolders       = 0x0b
	idUnpackSize    = 0x0c
	idStreamCount   = 0x0d
	idEncodedHeader = 0x17
)

// parser walks a header as the library will. After an error it reads nothing more.
type parser struct {
	rest []byte
	env  *archive.Env
	err  error
}

func (p *parser) fail(err error) {
	if p.err = cmp.Or(p.err, err); p.err != nil {
		p.rest = nil
	}
}

func (p *parser) bytes(n int64) []byte {
	if n > int64(len(p.rest)) {
		p.fail(archive.ErrHeader)
		return nil
	}
	taken := p.rest[:n]
	p.rest = p.rest[n:]
	return taken
}

func (p *parser) byte() byte {
	if taken := p.bytes(1); len(taken) > 0 {
		return taken[0]
	}
	return 0
}

// takes reads an id if it comes next.
func (p *parser) takes(id byte) bool {
	if len(p.rest) == 0 || p.rest[0] != id {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) expect(id byte) {
	if !p.takes(id) {
		p.fail(archive.ErrHeader)
	}
}

// number reads a number whose first byte has a leading one for each byte that follows.
func (p *parser) number() uint64 {
	first := p.byte()
	more := bits.LeadingZeros8(^first)
	n := uint64(first&(0x7f>>more)) << (8 * more)
	for i, b := range p.bytes(int64(more)) {
		n |= uint64(b) << (8 * i)
	}
	return n
}

// count reads a number of things. Each takes at least a byte of what follows, or is the last.
func (p *parser) count() int64 {
	n := p.number()
	if n > uint64(len(p.rest))+1 {
		p.fail(archive.ErrHeader)
		return 0
	}
	return int64(n)
}

func (p *parser) skipNumbers(n int64) {
	for ; n > 0 && p.err == nil; n-- {
		p.number()
	}
}

func (p *parser) skipChecksums(n int64) {
	if !p.takes(idCRC) {
		return
	}
	if hasAll := p.byte() != 0; !hasAll {
		present, total := p.bytes((n+7)/8), n
		n = 0
		for i := range min(total, 8*int64(len(present))) {
			n += int64(present[i/8] >> (7 - i%8) & 1)
		}
	}
	p.bytes(4 * n)
}

// streams is what is needed of the description of an archive's streams.
type streams struct {
	offset    uint64
	coders    int
	lastCoder coder
}

func (p *parser) streams() (s streams) {
	if p.takes(idPackInfo) {
		s.offset = p.number()
		packed := p.count()
		if p.takes(idSize) {
			p.skipNumbers(packed)
		}
		p.skipChecksums(packed)
		p.expect(idEnd)
	}
	var blocks int64
	if p.takes(idUnpackInfo) {
		blocks = p.blocks(&s)
	}
	if p.takes(idSubStreams) {
		p.subStreams(blocks)
	}
	p.expect(idEnd)
	return s
}

// blocks reads what 7z calls folders: streams that are compressed apart from each other.
func (p *parser) blocks(s *streams) int64 {
	p.expect(idFolders)
	blocks := p.count()
	// The library's time grows with the square of this number. One entry costs
	// about as much as this many of its steps.
	const stepsPerEntry = 16 << 10
	p.fail(p.env.Budget.AddEntries(min(blocks, 1<<30)*min(blocks, 1<<30)/stepsPerEntry, p.env.IsNested))
	p.expect(0) // They are not stored elsewhere.
	for i := int64(0); i < blocks && p.err == nil; i++ {
		s.coders += p.block(&s.lastCoder)
	}
	p.expect(idUnpackSize)
	for range s.coders {
		s.lastCoder.size = p.number()
	}
	p.skipChecksums(blocks)
	p.expect(idEnd)
	return blocks
}

// block reads the coders of one block, and returns their number.
func (p *parser) block(c *coder) int {
	const idBytes, hasCounts, hasProperties, mostCoders = 0x0f, 0x10, 0x20, 8
	coders, inputs := p.count(), int64(0)
	for range min(coders, mostCoders) {
		flags := p.byte()
		*c = coder{method: string(p.bytes(int64(flags & idBytes)))}
		in, out := int64(1), int64(1)
		if flags&hasCounts != 0 {
			in, out = p.count(), p.count()
		}
		if flags&hasProperties != 0 {
			c.properties = p.bytes(p.count())
		}
		if inputs += in; in < 1 || in > mostCoders || out != 1 {
			p.fail(archive.ErrHeader)
		}
		if p.err == nil {
			p.fail(c.check(p.env.Budget))
		}
	}
	if coders < 1 || coders > mostCoders {
		p.fail(archive.ErrHeader)
		return 0
	}
	p.skipNumbers(2 * (coders - 1)) // which output feeds which input
	if packed := inputs - (coders - 1); packed > 1 {
		p.skipNumbers(packed)
	}
	return int(coders)
}

// subStreams reads how the blocks are cut into members.
func (p *parser) subStreams(blocks int64) {
	members, sizes := blocks, int64(0)
	if p.takes(idStreamCount) {
		members = 0
		for range blocks {
			n := p.count()
			members, sizes = members+n, sizes+max(n-1, 0)
		}
	}
	if members > int64(len(p.rest)) {
		p.fail(archive.ErrHeader)
	}
	if p.takes(idSize) {
		p.skipNumbers(sizes)
	}
	p.skipChecksums(members)
	p.expect(idEnd)
}
