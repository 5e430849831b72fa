// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !amd64 || purego || nokernels

package byteclass

func classifyVectors(text []byte) (Traits, []byte) { return 0, text }
