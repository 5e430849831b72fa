// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"bufio"
	"fmt"
	"io"
)

// Writer keeps its first error for Flush.
type Writer struct {
	w *bufio.Writer
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) Writer { return Writer{bufio.NewWriter(w)} }

// Line writes one line. Scanned text in it cannot start another or steer a terminal.
func (w Writer) Line(format string, args ...any) {
	_, _ = w.w.WriteString(Printable(fmt.Sprintf(format, args...)))
	_ = w.w.WriteByte('\n')
}

// Flush ends the output, and returns the first error in it.
func (w Writer) Flush() error { return w.w.Flush() }
