// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"encoding/json"
	"io"
)

// WriteJSON writes value, indented.
func WriteJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// JSONList makes an empty list come out as [] and not as null.
func JSONList[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
