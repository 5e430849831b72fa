// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package lanes

import (
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/spdxgen/spdxgen/internal/digest/interleave"
)

// sha256Row is the first of that digest in the state.
const sha256Row = 9

// kernels returns those that the processor can run, fastest first.
func kernels() []kernel {
	var ks []kernel
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL {
		ks = append(ks, kernel{name: "AVX-512", lanes: 16, few: 4, blocks: blocksAVX512})
	}
	if interleave.Supported() {
		ks = append(ks, kernel{name: "AVX2+SHA", lanes: 8, few: 3, blocks: blocksAVX2WithSHA})
	}
	if cpu.X86.HasAVX2 {
		ks = append(ks, kernel{name: "AVX2", lanes: 8, few: 5, blocks: blocksAVX2})
	}
	return ks
}

// blocksAVX2WithSHA leaves SHA256, which is more than half of the work of AVX2,
// to the SHA instructions. They run after the vectors and not among them, since
// Intel's processors stall on that mix.
func blocksAVX2WithSHA(s *state, data *[Max]*byte, size int) {
	md5AndSHA1AVX2(s, data, size)
	var last [2][blockSize]byte
	for lane := 0; lane < 8; lane += 2 {
		pair := [2]*byte(data[lane:])
		for i := range pair {
			// A last block is a step by itself. Its length is in MD5's order of bytes.
			if size == blockSize && s[lastBlockRow][lane+i] != 0 {
				copy(last[i][:], unsafe.Slice(pair[i], blockSize))
				slices.Reverse(last[i][blockSize-8:])
				pair[i] = &last[i][0]
			}
		}
		sha256Pair(&s[sha256Row][lane], pair[0], pair[1], size)
	}
}

//go:noescape
func md5AndSHA1AVX2(state *state, data *[Max]*byte, size int)

//go:noescape
func sha256Pair(words *uint32, a, b *byte, size int)

//go:noescape
func blocksAVX512(state *state, data *[Max]*byte, size int)

//go:noescape
func blocksAVX2(state *state, data *[Max]*byte, size int)
