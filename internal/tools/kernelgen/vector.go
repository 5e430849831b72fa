// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vec = reg.VecPhysical

// unit is a vector instruction set, seen as lanes of 32 bits. Its methods give
// one meaning to operations that AVX-512 has and AVX2 must spell out.
//
// Registers are handed out here and not by avo, which would give an AVX2
// kernel the upper 16 and so make it need AVX-512.
type unit struct {
	name  string
	bytes int
	free  []vec
}

func avx2() *unit   { return newUnit("AVX2", reg.S256, 16) }
func avx512() *unit { return newUnit("AVX512", reg.S512, 32) }

func newUnit(name string, spec reg.Spec, registers int) *unit {
	u := &unit{name: name, bytes: int(spec.Size())}
	for i := range registers {
		u.free = append(u.free, reg.Vector.Lookup(reg.Index(i), spec).(vec))
	}
	return u
}

func (u *unit) wide() bool { return u.bytes == 64 }

func (u *unit) take() vec {
	v := u.free[0]
	u.free = u.free[1:]
	return v
}

func (u *unit) takeN(n int) []vec {
	vs := make([]vec, n)
	for i := range vs {
		vs[i] = u.take()
	}
	return vs
}

func (u *unit) give(vs ...vec) { u.free = append(u.free, vs...) }

func (u *unit) move(from, to operand.Op) {
	if u.wide() {
		asm.VMOVDQU32(from, to)
	} else {
		asm.VMOVDQU(from, to)
	}
}

// load returns a new register that holds from.
func (u *unit) load(from operand.Op) vec {
	v := u.take()
	u.move(from, v)
	return v
}

// addInto adds v to sum, and frees v.
func (u *unit) addInto(sum, v vec) {
	asm.VPADDD(v, sum, sum)
	u.give(v)
}

// addConstant adds a constant in memory to each lane of v.
func (u *unit) addConstant(constant operand.Mem, v vec) {
	if u.wide() {
		asm.VPADDD_BCST(constant, v, v)
		return
	}
	k := u.take()
	asm.VPBROADCASTD(constant, k)
	u.addInto(v, k)
}

// xorInto sets v to v ^ a ^ b, or to v ^ a if there is no b.
func (u *unit) xorInto(v vec, a operand.Op, b ...vec) {
	switch {
	case u.wide() && len(b) == 1:
		asm.VPTERNLOGD(operand.U8(0x96), a, b[0], v)
	case u.wide():
		asm.VPXORD(a, v, v)
	default:
		asm.VPXOR(a, v, v)
		for _, b := range b {
			asm.VPXOR(b, v, v)
		}
	}
}

// rotate sets to to from, rotated left by n bits.
func (u *unit) rotate(n int, from, to vec) {
	if u.wide() {
		asm.VPROLD(operand.U8(n), from, to)
		return
	}
	low := u.take()
	asm.VPSRLD(operand.U8(32-n), from, low)
	asm.VPSLLD(operand.U8(n), from, to)
	asm.VPOR(low, to, to)
	u.give(low)
}

// rotated returns a new register with v rotated left by n bits.
func (u *unit) rotated(n int, v vec) vec {
	r := u.take()
	u.rotate(n, v, r)
	return r
}

// boolean is a function of three bits, as its truth table for VPTERNLOGD.
type boolean uint8

const (
	choose   boolean = 0xca // a ? b : c
	parity   boolean = 0x96 // a ^ b ^ c
	majority boolean = 0xe8 // at least two of a, b and c
	md5I     boolean = 0x39 // b ^ (a | ^c)
)

// apply returns a new register with f(a, b, c).
func (u *unit) apply(f boolean, a, b, c vec) vec {
	r := u.take()
	if u.wide() {
		u.move(a, r)
		asm.VPTERNLOGD(operand.U8(f), c, b, r)
		return r
	}
	switch f {
	case choose:
		asm.VPXOR(b, c, r)
		asm.VPAND(a, r, r)
		asm.VPXOR(c, r, r)
	case parity:
		asm.VPXOR(b, c, r)
		asm.VPXOR(a, r, r)
	case majority:
		both := u.take()
		asm.VPAND(b, c, both)
		asm.VPXOR(b, c, r)
		asm.VPAND(a, r, r)
		asm.VPXOR(both, r, r)
		u.give(both)
	case md5I:
		asm.VPCMPEQD(r, r, r)
		asm.VPXOR(c, r, r)
		asm.VPOR(a, r, r)
		asm.VPXOR(b, r, r)
	}
	return r
}

// broadcast16 returns a new register with the 16 bytes at from in each part.
func (u *unit) broadcast16(from operand.Mem) vec {
	v := u.take()
	if u.wide() {
		asm.VBROADCASTI32X4(from, v)
	} else {
		asm.VBROADCASTI128(from, v)
	}
	return v
}

// and sets to to to & v.
func (u *unit) and(v, to vec) {
	if u.wide() {
		asm.VPANDD(v, to, to)
	} else {
		asm.VPAND(v, to, to)
	}
}

// or sets to to to | v.
func (u *unit) or(v, to vec) {
	if u.wide() {
		asm.VPORD(v, to, to)
	} else {
		asm.VPOR(v, to, to)
	}
}
