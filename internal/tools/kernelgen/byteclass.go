// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
)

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
