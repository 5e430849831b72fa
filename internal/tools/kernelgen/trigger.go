// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
)

// The shape of the filter, as in internal/find/trigger.
const (
	filterDepth  = 6
	filterGroups = 4
	tableBytes   = 64
)

func triggerKernels() {
	filterKernel(avx512())
	filterKernel(avx2())
	classifyKernel()
}

// filterKernel writes the function that marks, one bit for each offset, where
// a word may start. AVX-512 looks bytes up by their low six bits, with all the
// tables in registers; AVX2 by their low four.
func filterKernel(u *unit) {
	asm.Function("filter" + u.name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(tables *[6][4][64]byte, text *byte, marks []uint64)")
	tables := asm.Load(asm.Param("tables"), asm.GP64())
	text := asm.Load(asm.Param("text"), asm.GP64())
	marks := asm.Load(asm.Param("marks").Base(), asm.GP64())
	end := asm.Load(asm.Param("marks").Len(), asm.GP64())
	asm.LEAQ(operand.Mem{Base: marks, Index: end, Scale: 8}, end)
	tableAt := func(depth, group int) operand.Mem {
		return operand.Mem{Base: tables, Disp: (depth*filterGroups + group) * tableBytes}
	}

	var held []vec
	var nibble, zero vec
	if u.wide() {
		for i := range filterDepth * filterGroups {
			held = append(held, u.load(tableAt(0, i)))
		}
	} else {
		nibble, zero = u.take(), u.take()
		asm.VPBROADCASTD(table("lowNibble", []uint32{0x0f0f0f0f}), nibble)
		asm.VPXOR(zero, zero, zero)
	}

	asm.Label("loop")
	buckets := u.takeN(filterGroups)
	for depth := range filterDepth {
		bytes, at := u.take(), operand.Mem{Base: text, Disp: depth}
		if u.wide() {
			u.move(at, bytes)
		} else {
			asm.VPAND(at, nibble, bytes)
		}
		for group, alive := range buckets {
			found := alive
			if depth > 0 {
				found = u.take()
			}
			if u.wide() {
				asm.VPERMB(held[depth*filterGroups+group], bytes, found)
			} else {
				u.move(tableAt(depth, group), found)
				asm.VPSHUFB(bytes, found, found)
			}
			if depth > 0 {
				u.and(found, alive)
				u.give(found)
			}
		}
		u.give(bytes)
	}
	for _, alive := range buckets[1:] {
		u.or(alive, buckets[0])
	}
	if u.wide() {
		mask := asm.K()
		asm.VPTESTMB(buckets[0], buckets[0], mask)
		asm.KMOVQ(mask, operand.Mem{Base: marks})
	} else {
		mask := asm.GP32()
		asm.VPCMPEQB(zero, buckets[0], buckets[0])
		asm.VPMOVMSKB(buckets[0], mask)
		asm.NOTL(mask)
		asm.MOVL(mask, operand.Mem{Base: marks})
	}
	asm.ADDQ(operand.U8(u.bytes), text)
	asm.ADDQ(operand.U8(u.bytes/8), marks)
	asm.CMPQ(marks, end)
	asm.JB(operand.LabelRef("loop"))
	asm.VZEROUPPER()
	asm.RET()
}

// classifyKernel writes the function that ors together, for each byte of a
// text, the and of two table entries: one for its low nibble, one for its high.
func classifyKernel() {
	u := avx2()
	asm.Function("classifyAVX2")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(tables *[2][16]byte, text []byte, classes *[32]byte)")
	tables := asm.Load(asm.Param("tables"), asm.GP64())
	text := asm.Load(asm.Param("text").Base(), asm.GP64())
	end := asm.Load(asm.Param("text").Len(), asm.GP64())
	asm.ADDQ(text, end)
	byLow, byHigh := u.broadcast16(operand.Mem{Base: tables}), u.broadcast16(operand.Mem{Base: tables, Disp: 16})
	nibble, classes := u.take(), u.take()
	asm.VPCMPEQB(nibble, nibble, nibble)
	asm.VPSRLW(operand.U8(12), nibble, nibble)
	asm.VPACKUSWB(nibble, nibble, nibble)
	asm.VPXOR(classes, classes, classes)

	asm.Label("loop")
	low, high := u.load(operand.Mem{Base: text}), u.take()
	asm.VPSRLW(operand.U8(4), low, high)
	u.and(nibble, low)
	u.and(nibble, high)
	asm.VPSHUFB(low, byLow, low)
	asm.VPSHUFB(high, byHigh, high)
	u.and(high, low)
	u.or(low, classes)
	asm.ADDQ(operand.U8(u.bytes), text)
	asm.CMPQ(text, end)
	asm.JB(operand.LabelRef("loop"))
	u.move(classes, operand.Mem{Base: asm.Load(asm.Param("classes"), asm.GP64())})
	asm.VZEROUPPER()
	asm.RET()
}
