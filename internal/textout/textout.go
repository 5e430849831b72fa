// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package textout writes the lines that commands give to people.
package textout

import (
	"bufio"
	"fmt"
	"io"

	"github.com/spdxgen/spdxgen/internal/textenc"
)

// Writer keeps its first error for Flush.
type Writer struct {
	w *bufio.Writer
}

// New returns a Writer to w.
func New(w io.Writer) Writer { return Writer{bufio.NewWriter(w)} }

// Line writes one line. Scanned text in it cannot start another or steer a terminal.
func (w Writer) Line(format string, args ...any) {
	_, _ = w.w.WriteString(textenc.Printable(fmt.Sprintf(format, args...)))
	_ = w.w.WriteByte('\n')
}

// Flush ends the output, and returns the first error in it.
func (w Writer) Flush() error { return w.w.Flush() }
