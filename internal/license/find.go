// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package license finds the licenses that a text states in words.
package license

import "github.com/spdxgen/spdxgen/spdx"

// Found is what a text says of its license. Its slices may be shared: do not
// change them.
type Found struct {
	// Findings are in the order of the text.
	Findings []spdx.Finding
	// Pointers send the reader to a license file.
	Pointers []Pointer
	// Notice is the wording of the text's license notices, cut short.
	Notice string
	// Attributions are the acknowledgements that the text requires.
	Attributions []string
}

// Pointer is a reference such as "see the file LICENSE".
type Pointer struct {
	// Target is the file as it is named there, or "" for "the license file".
	Target string
	Line   int32
}

// A Finder finds licenses. It is not safe for concurrent use.
type Finder struct {
	maxField int
}

// NewFinder returns a Finder that keeps at most maxFieldBytes of any one text.
func NewFinder(maxFieldBytes int) *Finder {
	return &Finder{maxField: maxFieldBytes}
}

// Find returns what the file called name says of its license. The text is
// UTF-8 with \n line ends, and hits are the ascending offsets of its Triggers.
func (f *Finder) Find(name string, text []byte, hits []int32) Found {
	return Found{}
}

// Resolve returns the expression for a license's name or address as a manifest
// gives it.
func Resolve(nameOrURL string) (expression string, ok bool) {
	return "", false
}
