// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of the lanes' state, whatever the unit.
const (
	stateStride  = 64
	lastBlockRow = 17
)

// prefetchBytes is how far ahead each lane is fetched: the processor does not
// follow that many streams by itself.
const prefetchBytes = 192

// lanesKernels writes the functions that run MD5, SHA1 and SHA256 over one
// file in each lane of a vector.
//
// Each digest is a long chain of dependent operations, which alone leaves most
// of the processor idle, so the rounds of several are interleaved. AVX-512 has
// registers for the state of all three. AVX2 makes two passes over each block.
func lanesKernels() {
	sha256K := table("sha256K", sha256Constants())
	md5, sha1, sha256 := newMD5(), newSHA1(), newSHA256(sha256K)
	swap := byteSwapTable()
	lanesKernel("blocksAVX512", avx512(), swap, [][]digest{{md5, sha1, sha256}})
	lanesKernel("blocksAVX2", avx2(), swap, [][]digest{{md5, sha1}, {sha256}})
	lanesKernel("md5AndSHA1AVX2", avx2(), swap, [][]digest{{md5, sha1}})
	pairKernel(sha256K, swap)
}

// pairKernel writes the function that runs SHA256 over two neighbouring lanes
// with the SHA instructions. Each instruction takes twice as long to finish as
// to start, so the second lane is almost free.
func pairKernel(constants, swap operand.Mem) {
	asm.Function("sha256Pair")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(words *uint32, a, b *byte, size int)")
	words := operand.Mem{Base: asm.Load(asm.Param("words"), asm.GP64())}
	a, b := operand.Mem{Base: asm.Load(asm.Param("a"), asm.GP64())}, operand.Mem{Base: asm.Load(asm.Param("b"), asm.GP64())}
	end := asm.Load(asm.Param("size"), asm.GP64())
	asm.ADDQ(a.Base, end)
	runStreams([]stream{
		hardwareSHA256(words, stateStride/4, a, []vec{reg.X1, reg.X2, reg.X3, reg.X4, reg.X5, reg.X6}, constants, swap),
		hardwareSHA256(words.Offset(4), stateStride/4, b, []vec{reg.X7, reg.X8, reg.X9, reg.X10, reg.X11, reg.X12}, constants, swap),
	}, end, a, b)
}

// table defines read-only data.
func table(name string, words []uint32) operand.Mem {
	global := asm.StaticGlobal(name)
	asm.DataAttributes(attr.RODATA | attr.NOPTR)
	for _, w := range words {
		asm.AppendDatum(operand.U32(w))
	}
	return global
}

// byteSwapTable defines the shuffle that makes words big-endian.
func byteSwapTable() operand.Mem {
	return table("byteSwap", []uint32{0x00010203, 0x04050607, 0x08090a0b, 0x0c0d0e0f})
}

// block is the 16 words of the current block of every lane, transposed so that
// a vector holds the same word of each lane.
type block struct {
	*unit
	pointers, offset, scratch reg.Register
	swap                      operand.Mem
}

// The scratch area has four sets of 16 vectors.
const (
	littleEndian = iota
	bigEndian
	sha1Schedule
	sha256Schedule
	scratchSets
)

func (b *block) word(set, i int) operand.Mem {
	return operand.Mem{Base: b.scratch, Disp: (16*set + i%16) * b.bytes}
}

// scheduled returns word i of a message schedule, whose first 16 words are the
// block and whose later ones go round in the given set.
func (b *block) scheduled(set, i int) operand.Mem {
	if i < 16 {
		set = bigEndian
	}
	return b.word(set, i)
}

// transpose reads words first to first+3 of every lane.
func (b *block) transpose(first int) {
	rows := b.takeN(4)
	for part := range b.bytes / 16 {
		for i, row := range rows {
			lane := asm.GP64()
			asm.MOVQ(operand.Mem{Base: b.pointers, Disp: 8 * (4*part + i)}, lane)
			words := operand.Mem{Base: lane, Index: b.offset, Scale: 1, Disp: 4 * first}
			if first/4 == i {
				asm.PREFETCHT0(words.Offset(prefetchBytes))
			}
			switch {
			case part == 0 && b.wide():
				asm.VMOVDQU32(words, row.AsX())
			case part == 0:
				asm.VMOVDQU(words, row.AsX())
			case b.wide():
				asm.VINSERTI32X4(operand.U8(part), words, row, row)
			default:
				asm.VINSERTI128(operand.U8(part), words, row, row)
			}
		}
	}
	spare := b.take()
	asm.VPUNPCKLDQ(rows[1], rows[0], spare)
	asm.VPUNPCKHDQ(rows[1], rows[0], rows[0])
	asm.VPUNPCKLDQ(rows[3], rows[2], rows[1])
	asm.VPUNPCKHDQ(rows[3], rows[2], rows[2])
	swap, column := b.broadcast16(b.swap), rows[3]
	for i, pair := range [][2]vec{{spare, rows[1]}, {spare, rows[1]}, {rows[0], rows[2]}, {rows[0], rows[2]}} {
		if i%2 == 0 {
			asm.VPUNPCKLQDQ(pair[1], pair[0], column)
		} else {
			asm.VPUNPCKHQDQ(pair[1], pair[0], column)
		}
		b.move(column, b.word(littleEndian, first+i))
		asm.VPSHUFB(swap, column, column)
		b.move(column, b.word(bigEndian, first+i))
	}
	b.give(spare, swap)
	b.give(rows...)
}

// orderLength corrects the one way in which the digests' paddings differ. A
// file's last block ends with its length, low word first as MD5 wants it; the
// SHAs want the high word first.
func (b *block) orderLength(isLast operand.Mem) {
	for _, words := range [][2]int{{14, 15}, {15, 14}} {
		mask, length, data := b.load(isLast), b.load(b.word(littleEndian, words[0])), b.load(b.word(bigEndian, words[1]))
		word := b.apply(choose, mask, length, data)
		b.move(word, b.word(bigEndian, words[1]))
		b.give(mask, length, data, word)
	}
}

func lanesKernel(name string, u *unit, swap operand.Mem, passes [][]digest) {
	asm.Function(name)
	asm.SignatureExpr("func(state *[18][16]uint32, data *[16]*byte, size int)")
	state := asm.Load(asm.Param("state"), asm.GP64())
	size := asm.Load(asm.Param("size"), asm.GP64())
	b := &block{unit: u, pointers: asm.Load(asm.Param("data"), asm.GP64()), offset: asm.GP64(), scratch: asm.GP64(), swap: swap}
	asm.LEAQ(asm.AllocLocal((16*scratchSets+1)*u.bytes).Offset(u.bytes-1), b.scratch)
	asm.ANDQ(operand.I8(-u.bytes), b.scratch)
	asm.XORQ(b.offset, b.offset)

	asm.Label("block")
	for i, digests := range passes {
		b.pass(state, digests, i == 0)
	}
	asm.ADDQ(operand.U8(64), b.offset)
	asm.CMPQ(b.offset, size)
	asm.JB(operand.LabelRef("block"))
	asm.VZEROUPPER()
	asm.RET()
}

// pass runs some digests over the block, in step with each other. The first
// pass also reads the block, a little ahead of the rounds that need it.
func (b *block) pass(state reg.Register, digests []digest, first bool) {
	row := func(d digest, i int) operand.Mem {
		return operand.Mem{Base: state, Disp: (d.firstRow + i) * stateStride}
	}
	if first {
		b.transpose(0)
	}
	words := make([][]vec, len(digests))
	for n, d := range digests {
		for i := range d.words {
			words[n] = append(words[n], b.load(row(d, i)))
		}
	}
	const steps = 64
	for step := range steps {
		if first && step < 9 && step%3 == 0 {
			b.transpose(4 + step/3*4)
		}
		if first && step == 9 {
			b.orderLength(operand.Mem{Base: state, Disp: lastBlockRow * stateStride})
		}
		for n, d := range digests {
			for r := step * d.rounds / steps; r < (step+1)*d.rounds/steps; r++ {
				d.round(b, r, words[n])
				// The last word of a round is the first of the next.
				words[n] = append([]vec{words[n][d.words-1]}, words[n][:d.words-1]...)
			}
		}
	}
	for n, d := range digests {
		for i, v := range words[n] {
			asm.VPADDD(row(d, i), v, v)
			b.move(v, row(d, i))
		}
		b.give(words[n]...)
	}
}
