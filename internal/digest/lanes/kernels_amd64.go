// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package lanes

import "golang.org/x/sys/cpu"

// kernels returns those that the processor can run, fastest first.
func kernels() []kernel {
	var ks []kernel
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL {
		ks = append(ks, kernel{name: "AVX-512", lanes: 16, few: 4, blocks: blocksAVX512})
	}
	if cpu.X86.HasAVX2 {
		ks = append(ks, kernel{name: "AVX2", lanes: 8, few: 5, blocks: blocksAVX2})
	}
	return ks
}

//go:noescape
func blocksAVX512(state *state, data *[Max]*byte, size int)

//go:noescape
func blocksAVX2(state *state, data *[Max]*byte, size int)
