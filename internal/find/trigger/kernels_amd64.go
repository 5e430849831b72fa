// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego

package trigger

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// methods returns those that the processor can run, fastest first.
func methods() []method {
	var ms []method
	if cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512BW {
		ms = append(ms, avx512)
	}
	if cpu.X86.HasAVX2 {
		ms = append(ms, avx2)
	}
	return append(ms, portable)
}

// mark sets a bit of marks for each offset of text where a word may start.
// The text has at least 64*len(marks)+depth-1 bytes.
func (f *filter) mark(text []byte, marks []uint64) {
	switch f.method {
	case avx512:
		filterAVX512(&f.allows, &text[0], marks)
	case avx2:
		filterAVX2(&f.allows, &text[0], marks)
	default:
		f.markPortable(text, marks)
	}
}

// classifyVectors returns the traits of the start of text, and the rest.
func classifyVectors(text []byte) (Traits, []byte) {
	var classes [32]byte
	whole := len(text) &^ (len(classes) - 1)
	if whole == 0 || !cpu.X86.HasAVX2 {
		return 0, text
	}
	classifyAVX2(&nibbleTables, text[:whole], &classes)
	var all uint64
	for i := 0; i < len(classes); i += 8 {
		all |= binary.LittleEndian.Uint64(classes[i:])
	}
	all |= all >> 32
	all |= all >> 16
	traits := Traits(all | all>>8)
	if traits&highControl != 0 {
		traits = traits&^highControl | Control
	}
	return traits, text[whole:]
}

//go:noescape
func filterAVX512(tables *[depth][4][64]byte, text *byte, marks []uint64)

//go:noescape
func filterAVX2(tables *[depth][4][64]byte, text *byte, marks []uint64)

//go:noescape
func classifyAVX2(tables *[2][16]byte, text []byte, classes *[32]byte)

// nibbleTables give a byte's classes as the and of two entries, one for its low
// and one for its high four bits. The classes are the traits, and highControl
// for bytes 16 to 31, which no such pair could share with the other controls.
var nibbleTables = func() (tables [2][16]byte) {
	for c := range 256 {
		class := traitOf(byte(c))
		if c>>4 == 1 {
			class = highControl
		}
		tables[0][c&15] |= byte(class)
		tables[1][c>>4] |= byte(class)
	}
	return tables
}()

const highControl = NonASCII << 1
