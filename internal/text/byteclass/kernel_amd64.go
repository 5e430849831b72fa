// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package byteclass

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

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
