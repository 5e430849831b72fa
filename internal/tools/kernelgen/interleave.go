// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// interleaveKernel writes the function that runs MD5 on the integer units, and SHA1
// and SHA256 with the SHA instructions, over the blocks of one stream.
func interleaveKernel() {
	asm.Function("extendedFeatures")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func() uint32")
	asm.MOVL(operand.U32(7), reg.EAX)
	asm.XORL(reg.ECX, reg.ECX)
	asm.CPUID()
	asm.Store(reg.EBX, asm.ReturnIndex(0))
	asm.RET()

	asm.Function("blocks")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(words *[17]uint32, p []byte)")
	words := operand.Mem{Base: asm.Load(asm.Param("words"), asm.GP64())}
	block := operand.Mem{Base: asm.Load(asm.Param("p").Base(), asm.GP64())}
	end := asm.Load(asm.Param("p").Len(), asm.GP64())
	asm.ADDQ(block.Base, end)
	streams := []stream{
		scalarMD5(words, block),
		hardwareSHA1(words.Offset(4*4), block),
		hardwareSHA256(words.Offset(4*9), 1, block, []vec{reg.X1, reg.X2, reg.X3, reg.X4, reg.X5, reg.X6}, table("sha256K", sha256Constants()), byteSwapTable()),
	}

	runStreams(streams, end, block)
}

// runStreams writes the loop that takes some streams through their blocks in
// turns, until the first of the blocks reaches end, and returns.
func runStreams(streams []stream, end reg.Register, blocks ...operand.Mem) {
	asm.Label("block")
	const turns = 64
	for turn := range turns {
		for _, s := range streams {
			for step := turn * s.steps / turns; step < (turn+1)*s.steps/turns; step++ {
				s.step(step)
			}
		}
	}
	for _, block := range blocks {
		asm.ADDQ(operand.U8(64), block.Base)
	}
	asm.CMPQ(blocks[0].Base, end)
	asm.JB(operand.LabelRef("block"))
	for _, s := range streams {
		s.store()
	}
	asm.RET()
}

// stream is a digest whose state has been loaded into registers.
type stream struct {
	steps int // to a block
	step  func(i int)
	store func()
}

func scalarMD5(words, block operand.Mem) stream {
	var state, before [4]reg.GPVirtual
	for i := range state {
		state[i], before[i] = asm.GP32(), asm.GP32()
		asm.MOVL(words.Offset(4*i), state[i])
		asm.MOVL(state[i], before[i])
	}
	constants, f := md5Constants(), asm.GP32()
	step := func(r int) {
		a, b, c, d := state[(64-r)%4], state[(65-r)%4], state[(66-r)%4], state[(67-r)%4]
		asm.ADDL(block.Offset(4*md5Word(r)), a)
		asm.ADDL(operand.U32(constants[r]), a)
		// Each function uses b, which is ready last, as late as it can.
		asm.MOVL(d, f)
		switch r / 16 {
		case 0:
			asm.XORL(c, f)
			asm.ANDL(b, f)
			asm.XORL(d, f)
		case 1: // the two halves have no bit in common, so they may be added
			asm.NOTL(f)
			asm.ANDL(c, f)
			asm.ADDL(f, a)
			asm.MOVL(d, f)
			asm.ANDL(b, f)
		case 2:
			asm.XORL(c, f)
			asm.XORL(b, f)
		case 3:
			asm.NOTL(f)
			asm.ORL(b, f)
			asm.XORL(c, f)
		}
		asm.ADDL(f, a)
		asm.ROLL(operand.U8(md5Shift(r)), a)
		asm.ADDL(b, a)
		if r == 63 {
			for i := range state {
				asm.ADDL(before[i], state[i])
				asm.MOVL(state[i], before[i])
			}
		}
	}
	return stream{64, step, func() {
		for i := range state {
			asm.MOVL(state[i], words.Offset(4*i))
		}
	}}
}

// gather loads elements of v from the words with the given indexes, and returns
// a function that stores them there again.
func gather(words operand.Mem, v vec, indexes map[int]int) (store func()) {
	asm.VPXOR(v, v, v)
	each := func(do func(element operand.U8, word operand.Mem)) {
		for element := range 4 {
			if i, ok := indexes[element]; ok {
				do(operand.U8(element), words.Offset(4*i))
			}
		}
	}
	each(func(element operand.U8, word operand.Mem) { asm.VPINSRD(element, word, v, v) })
	return func() { each(func(element operand.U8, word operand.Mem) { asm.VPEXTRD(element, v, word) }) }
}

// hardwareSHA1 takes four rounds to a step.
func hardwareSHA1(words, block operand.Mem) stream {
	abcd, e, earlier, schedule := reg.X8, reg.X9, reg.X10, []vec{reg.X11, reg.X12, reg.X13, reg.X14}
	storeABCD, storeE := gather(words, abcd, map[int]int{0: 3, 1: 2, 2: 1, 3: 0}), gather(words, e, map[int]int{3: 4})
	reverse := table("reverseBytes", []uint32{0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203})
	before := asm.AllocLocal(32)
	step := func(i int) {
		w := schedule[i%4]
		if i < 4 {
			asm.VMOVDQU(block.Offset(16*i), w)
			asm.VPSHUFB(reverse, w, w)
		} else {
			asm.SHA1MSG1(schedule[(i+1)%4], w)
			asm.VPXOR(schedule[(i+2)%4], w, w)
			asm.SHA1MSG2(schedule[(i+3)%4], w)
		}
		if i == 0 {
			asm.VMOVDQU(abcd, before)
			asm.VMOVDQU(e, before.Offset(16))
			asm.VPADDD(w, e, e)
		} else {
			asm.VMOVDQA(earlier, e)
			asm.SHA1NEXTE(w, e)
		}
		asm.VMOVDQA(abcd, earlier)
		asm.SHA1RNDS4(operand.U8(i/5), e, abcd)
		if i == 19 {
			asm.VMOVDQU(before.Offset(16), e)
			asm.SHA1NEXTE(e, earlier)
			asm.VMOVDQA(earlier, e)
			asm.VPADDD(before, abcd, abcd)
		}
	}
	return stream{20, step, func() { storeABCD(); storeE() }}
}

// hardwareSHA256 takes four rounds to a step. Its state is in every stride-th of
// the words, and it has six registers to itself, besides the use of X0.
func hardwareSHA256(words operand.Mem, stride int, block operand.Mem, registers []vec, constants, swap operand.Mem) stream {
	input, abef, cdgh, schedule := reg.X0, registers[0], registers[1], registers[2:]
	storeABEF := gather(words, abef, map[int]int{0: 5 * stride, 1: 4 * stride, 2: stride, 3: 0})
	storeCDGH := gather(words, cdgh, map[int]int{0: 7 * stride, 1: 6 * stride, 2: 3 * stride, 3: 2 * stride})
	before := asm.AllocLocal(32)
	step := func(i int) {
		w := schedule[i%4]
		if i < 4 {
			asm.VMOVDQU(block.Offset(16*i), w)
			asm.VPSHUFB(swap, w, w)
		} else {
			asm.SHA256MSG1(schedule[(i+1)%4], w)
			asm.VPALIGNR(operand.U8(4), schedule[(i+2)%4], schedule[(i+3)%4], input)
			asm.VPADDD(input, w, w)
			asm.SHA256MSG2(schedule[(i+3)%4], w)
		}
		if i == 0 {
			asm.VMOVDQU(abef, before)
			asm.VMOVDQU(cdgh, before.Offset(16))
		}
		asm.VPADDD(constants.Offset(16*i), w, input)
		asm.SHA256RNDS2(input, abef, cdgh)
		asm.VPSHUFD(operand.U8(0x0e), input, input)
		asm.SHA256RNDS2(input, cdgh, abef)
		if i == 15 {
			asm.VPADDD(before, abef, abef)
			asm.VPADDD(before.Offset(16), cdgh, cdgh)
		}
	}
	return stream{16, step, func() { storeABEF(); storeCDGH() }}
}
