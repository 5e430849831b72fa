// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"hash/crc64"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// crc64Kernel writes the function that folds a multiple of 64 bytes into the 64
// before them. Moving 8 bytes n bits later in a message multiplies them by x^n,
// which may be reduced by the CRC's polynomial first. In the reflected bit order
// a carry-less product comes out one place off, hence the odd powers.
func crc64Kernel() {
	var words []uint32
	for _, n := range []int{512 + 63, 512 - 1} {
		power := uint64(1) << 63
		for range n {
			power = power>>1 ^ power&1*crc64.ECMA
		}
		words = append(words, uint32(power), uint32(power>>32))
	}
	powers := table("foldPowers", words)

	asm.Function("foldCRC64")
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(folded *[64]byte, p []byte)")
	folded := asm.Load(asm.Param("folded"), asm.GP64())
	p := asm.Load(asm.Param("p").Base(), asm.GP64())
	end := asm.Load(asm.Param("p").Len(), asm.GP64())
	asm.ADDQ(p, end)
	parts, factors, high, next := []vec{reg.X0, reg.X1, reg.X2, reg.X3}, reg.X4, reg.X5, reg.X6
	asm.MOVOU(powers, factors)
	for i, part := range parts {
		asm.MOVOU(operand.Mem{Base: folded, Disp: 16 * i}, part)
	}

	asm.Label("loop")
	for i, part := range parts {
		asm.MOVO(part, high)
		asm.PCLMULQDQ(operand.U8(0x00), factors, part)
		asm.PCLMULQDQ(operand.U8(0x11), factors, high)
		asm.MOVOU(operand.Mem{Base: p, Disp: 16 * i}, next)
		asm.PXOR(next, part)
		asm.PXOR(high, part)
	}
	asm.ADDQ(operand.U8(64), p)
	asm.CMPQ(p, end)
	asm.JB(operand.LabelRef("loop"))
	for i, part := range parts {
		asm.MOVOU(part, operand.Mem{Base: folded, Disp: 16 * i})
	}
	asm.RET()
}
