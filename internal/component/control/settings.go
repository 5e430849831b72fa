// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package control

import "strings"

// Settings reads "key = value" lines. It yields each with the heading of its
// section, which is "" before the first.
func Settings(text string, yield func(section, key, value string)) {
	section := ""
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == '#' || line[0] == ';':
		case line[0] == '[':
			section, _, _ = strings.Cut(line[1:], "]")
		default:
			if key, value, ok := strings.Cut(line, "="); ok {
				yield(section, strings.TrimSpace(key), strings.TrimSpace(value))
			}
		}
	}
}

// Properties reads a file of "key=value" lines without sections.
func Properties(text []byte) map[string]string {
	all := map[string]string{}
	Settings(string(text), func(_, key, value string) { all[key] = strings.Trim(value, `"'`) })
	return all
}
