// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !unix

package folder

// Descriptors returns how many files the process may have open.
func Descriptors() int { return 1 << 20 }
