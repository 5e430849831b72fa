// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package jsonout writes the JSON that commands give to programs.
package jsonout

import (
	"encoding/json"
	"io"
)

// Write writes value, indented.
func Write(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// List makes an empty list come out as [] and not as null.
func List[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
