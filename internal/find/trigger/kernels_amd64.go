// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package trigger

import (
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
		f.pairs.mark(text, marks)
	}
}

//go:noescape
func filterAVX512(tables *[depth][4][64]byte, text *byte, marks []uint64)

//go:noescape
func filterAVX2(tables *[depth][4][64]byte, text *byte, marks []uint64)
