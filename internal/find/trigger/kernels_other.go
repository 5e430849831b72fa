// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !amd64 || purego || nokernels

package trigger

func methods() []method { return []method{portable} }

func (f *filter) mark(text []byte, marks []uint64) { f.pairs.mark(text, marks) }
