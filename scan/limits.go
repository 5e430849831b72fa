// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// Limits bound what untrusted input can cost. A zero field takes its default,
// which lies well above real use.
type Limits struct {
	// UnpackedBytes bounds all archive members together. While it has its
	// default, an archive may also not unpack to more than 4 GiB or 200 times
	// its own size, whichever is more.
	UnpackedBytes int64
	// Entries bounds files, folders and links. While it has its default, a
	// small archive may have fewer: 1,500,000 of its own, and 100,000 in the
	// archives inside it.
	Entries         int64
	Nesting         int64 // archives and compression layers inside each other
	NameBytes       int64 // one entry's whole name
	WindowBytes     int64 // a decompressor's dictionary
	ParseBytes      int64 // a manifest or license file that is kept
	FieldBytes      int64 // the text kept for one field
	ExpressionDepth int64 // nested parentheses in a license expression
}

// DefaultLimits returns the limits that a zero field stands for.
func DefaultLimits() Limits {
	return Limits(limit.Defaults())
}

type limitField struct {
	value *int64
	flag  string
}

func (l *Limits) fields() []limitField {
	return []limitField{
		{&l.UnpackedBytes, "max-unpacked-bytes"}, {&l.Entries, "max-entries"},
		{&l.Nesting, "max-nesting"}, {&l.NameBytes, "max-name-bytes"},
		{&l.WindowBytes, "max-window-bytes"}, {&l.ParseBytes, "max-parse-bytes"},
		{&l.FieldBytes, "max-field-bytes"}, {&l.ExpressionDepth, "max-expression-depth"},
	}
}

func (l Limits) validate() error {
	for _, field := range l.fields() {
		if *field.value < 0 {
			return fmt.Errorf("--%s is %d, and cannot be negative", field.flag, *field.value)
		}
	}
	return nil
}

// withDefaults fills the zero fields, and caps all where sums cannot overflow.
func (l Limits) withDefaults() Limits {
	defaults := DefaultLimits()
	for i, field := range l.fields() {
		*field.value = min(cmp.Or(*field.value, *defaults.fields()[i].value), math.MaxInt64>>10)
	}
	return l
}
