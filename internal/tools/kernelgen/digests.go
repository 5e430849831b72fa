// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"math"
	"math/big"

	"github.com/mmcloughlin/avo/operand"
)

// digest is a compression function over 64-byte blocks.
type digest struct {
	firstRow int // of its words in the lanes' state
	words    int
	rounds   int
	round    func(b *block, r int, state []vec)
}

// newMD5 follows RFC 1321, 3.4.
func newMD5() digest {
	constants := table("md5K", md5Constants())

	return digest{firstRow: 0, words: 4, rounds: 64, round: func(blk *block, r int, s []vec) {
		a, b, c, d := s[0], s[1], s[2], s[3]
		asm.VPADDD(blk.word(littleEndian, md5Word(r)), a, a)
		blk.addConstant(constants.Offset(4*r), a)
		switch r / 16 {
		case 0:
			blk.addInto(a, blk.apply(choose, b, c, d))
		case 1:
			blk.addInto(a, blk.apply(choose, d, b, c))
		case 2:
			blk.addInto(a, blk.apply(parity, b, c, d))
		case 3:
			blk.addInto(a, blk.apply(md5I, b, c, d))
		}
		blk.rotate(md5Shift(r), a, a)
		asm.VPADDD(b, a, a)
	}}
}

// newSHA1 follows FIPS 180-4, 6.1.2.
func newSHA1() digest {
	constants := table("sha1K", []uint32{0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6})

	return digest{firstRow: 4, words: 5, rounds: 80, round: func(blk *block, r int, s []vec) {
		a, b, c, d, e := s[0], s[1], s[2], s[3], s[4]
		earlier := func(n int) operand.Mem { return blk.scheduled(sha1Schedule, r-n) }
		if r < 16 {
			asm.VPADDD(earlier(0), e, e)
		} else {
			w, w14 := blk.load(earlier(16)), blk.load(earlier(14))
			blk.xorInto(w, earlier(8), w14)
			blk.give(w14)
			blk.xorInto(w, earlier(3))
			blk.rotate(1, w, w)
			if r+3 < 80 {
				blk.move(w, earlier(0))
			}
			blk.addInto(e, w)
		}
		blk.addConstant(constants.Offset(r/20*4), e)
		blk.addInto(e, blk.apply([4]boolean{choose, parity, majority, parity}[r/20], b, c, d))
		blk.addInto(e, blk.rotated(5, a))
		blk.rotate(30, b, b)
	}}
}

// newSHA256 follows FIPS 180-4, 6.2.2.
func newSHA256(constants operand.Mem) digest {
	return digest{firstRow: 9, words: 8, rounds: 64, round: func(blk *block, r int, s []vec) {
		a, b, c, d, e, f, g, h := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
		earlier := func(n int) operand.Mem { return blk.scheduled(sha256Schedule, r-n) }
		if r < 16 {
			asm.VPADDD(earlier(0), h, h)
		} else {
			w := smallSigma(blk.unit, earlier(15), 7, 18, 3)
			asm.VPADDD(earlier(16), w, w)
			asm.VPADDD(earlier(7), w, w)
			blk.addInto(w, smallSigma(blk.unit, earlier(2), 17, 19, 10))
			if r+2 < 64 {
				blk.move(w, earlier(0))
			}
			blk.addInto(h, w)
		}
		blk.addConstant(constants.Offset(4*r), h)
		blk.addInto(h, blk.apply(choose, e, f, g))
		blk.addInto(h, bigSigma(blk.unit, e, 6, 11, 25))
		asm.VPADDD(h, d, d)
		blk.addInto(h, blk.apply(majority, a, b, c))
		blk.addInto(h, bigSigma(blk.unit, a, 2, 13, 22))
	}}
}

// bigSigma returns the exclusive or of three right rotations of v.
func bigSigma(u *unit, v vec, i, j, k int) vec {
	x, y, z := u.rotated(32-i, v), u.rotated(32-j, v), u.rotated(32-k, v)
	u.xorInto(x, y, z)
	u.give(y, z)
	return x
}

// smallSigma returns the exclusive or of two right rotations and a right shift.
func smallSigma(u *unit, word operand.Mem, i, j, shift int) vec {
	v := u.load(word)
	x, y := u.rotated(32-i, v), u.rotated(32-j, v)
	asm.VPSRLD(operand.U8(shift), v, v)
	u.xorInto(v, x, y)
	u.give(x, y)
	return v
}

func md5Constants() (sines []uint32) {
	for i := range 64 {
		sines = append(sines, uint32(math.Abs(math.Sin(float64(i+1)))*(1<<32)))
	}
	return sines
}

func md5Word(round int) int { return [4]int{round, 5*round + 1, 3*round + 5, 7 * round}[round/16] % 16 }

func md5Shift(round int) int {
	return [4][4]int{{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}}[round/16][round%4]
}

func sha256Constants() (roots []uint32) {
	for n := int64(2); len(roots) < 64; n++ {
		if big.NewInt(n).ProbablyPrime(0) {
			_, fraction := math.Modf(math.Cbrt(float64(n)))
			roots = append(roots, uint32(fraction*(1<<32)))
		}
	}
	return roots
}
