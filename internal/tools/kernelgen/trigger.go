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
