// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package limit bounds what untrusted input can cost, and has the one form in
// which passing a limit is reported.
package limit

import (
	"errors"
	"fmt"
)

// Defaults of the limits that more than one package applies.
const (
	// ParseBytes bounds a manifest or config that is parsed (--max-parse-bytes).
	ParseBytes = 64 << 20
	// WindowBytes bounds a decompressor's dictionary (--max-window-bytes).
	WindowBytes = 256 << 20
	// FieldBytes bounds the scanned text kept for one field (--max-field-bytes).
	FieldBytes = 256 << 10
	// ExpressionDepth bounds nested parentheses (--max-expression-depth).
	ExpressionDepth = 64
)

// Error says that input passed a limit. --keep-going never gets past one.
type Error struct {
	What string // the quantity, such as "unpacked bytes"
	Max  int64
	Flag string // the flag that raises the limit, without dashes
}

func (e *Error) Error() string {
	return fmt.Sprintf("passes the limit of %d %s; raise it with --%s", e.Max, e.What, e.Flag)
}

// Passed reports whether an error is about a limit.
func Passed(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}
