// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !amd64 || purego || nokernels

package interleave

func supported() bool { return false }

func blocks(*Words, []byte) { panic("interleave: there is no kernel for this processor") }
