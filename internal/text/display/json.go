// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// WriteJSON writes value, indented, and with the escapes of [EscapeJSON].
func WriteJSON(w io.Writer, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, EscapeJSON(string(data))+"\n")
	return err
}

// EscapeJSON escapes more than JSON asks for, since it is read on terminals and in
// CI logs too: hidden characters, and a runner's commands. A program reads the same strings.
func EscapeJSON(encoded string) string {
	var b strings.Builder
	for _, r := range encoded {
		if r >= 0x7f && r <= 0xffff && hidden(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return bracketCommand().ReplaceAllString(b.String(), `#\u0023$1`)
}

// JSONList makes an empty list come out as [] and not as null.
func JSONList[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
