// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Printable makes s safe for one line of a terminal. Control characters, marks
// that reorder or hide text, and bytes that are not UTF-8 become escapes such
// as \n, \x1b and \u202e. So does a character of a CI runner's command, such as ::error::.
func Printable(s string) string { return withoutCommands(escapeHidden(s)) }

func escapeHidden(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, hidden) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case hidden(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
		s = s[size:]
	}
	return b.String()
}

func hidden(r rune) bool { return !strconv.IsGraphic(r) }
