// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package limit

// Limits has the fields of scan.Limits, with the defaults filled in.
type Limits struct {
	UnpackedBytes, Entries, Nesting, NameBytes, WindowBytes, ParseBytes, FieldBytes, ExpressionDepth int64
}

// Defaults returns the limits that hold if no flag is given.
func Defaults() Limits {
	return Limits{
		UnpackedBytes:   defaultUnpackedBytes,
		Entries:         defaultEntries,
		Nesting:         32,
		NameBytes:       32 << 10,
		WindowBytes:     WindowBytes,
		ParseBytes:      ParseBytes,
		FieldBytes:      FieldBytes,
		ExpressionDepth: ExpressionDepth,
	}
}

// CheckNesting refuses too many archives and compression layers inside each other.
func (l *Limits) CheckNesting(layers int) error {
	if int64(layers) > l.Nesting {
		return &Error{What: "archives and compression layers inside each other", Max: l.Nesting, Flag: "max-nesting"}
	}
	return nil
}

// TooManyEntries returns the error for --max-entries.
func (l *Limits) TooManyEntries() error {
	return &Error{What: "entries", Max: l.Entries, Flag: "max-entries"}
}

// TooManyBytes returns the error for --max-unpacked-bytes.
func (l *Limits) TooManyBytes() error {
	return &Error{What: "unpacked bytes", Max: l.UnpackedBytes, Flag: "max-unpacked-bytes"}
}

// NameTooLong returns the error for --max-name-bytes.
func (l *Limits) NameTooLong() error {
	return &Error{What: "bytes in a name", Max: l.NameBytes, Flag: "max-name-bytes"}
}

// TooLongToParse returns the error for --max-parse-bytes.
func (l *Limits) TooLongToParse() error {
	return &Error{What: "bytes in a file that is parsed", Max: l.ParseBytes, Flag: "max-parse-bytes"}
}

// WindowTooLarge returns the error for --max-window-bytes.
func WindowTooLarge(most int64) error {
	return &Error{What: "bytes in a decompressor's window", Max: most, Flag: "max-window-bytes"}
}
