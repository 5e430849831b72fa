// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package binarytext takes out of a binary file the text that may state its
// license: the printable strings of an executable, and the fields of a font.
// The file streams past once, and memory is bounded.
package binarytext

import "github.com/spdxgen/spdxgen/internal/find/probe"

// An Extractor is given all of one file, from its head on. It appends lines of
// UTF-8 to text, and returns the result.
type Extractor interface {
	Append(text, input []byte) []byte
	// Flush ends the file. An error says that its text could not be read.
	Flush(text []byte) ([]byte, error)
}

// For returns the Extractor for a binary file that starts with head, or nil if
// there is none for its kind.
func For(head []byte) Extractor {
	switch {
	case probe.IsExecutable(head):
		return new(stringExtractor)
	case fontFormatOf(head) != nil:
		return new(fontExtractor)
	}
	return nil
}
