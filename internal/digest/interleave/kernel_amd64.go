// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !purego && !nokernels

package interleave

import (
	"sync"

	"golang.org/x/sys/cpu"
)

// Package cpu does not tell of the SHA instructions. With AVX2, CPUID has leaf 7.
var supported = sync.OnceValue(func() bool { return cpu.X86.HasAVX2 && extendedFeatures()&(1<<29) != 0 })

// extendedFeatures returns EBX of CPUID's leaf 7.
func extendedFeatures() uint32

//go:noescape
func blocks(words *Words, p []byte)
