// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/control"
)

// fields is one paragraph of "Key: value" lines, by their keys in lower case.
// A line that starts with a space goes on with the value before it.
type fields map[string][]string

// get returns the first value of a key.
func (f fields) get(key string) string { return first(f[key]) }

func firstParagraph(text string) fields { return fields(control.First(text)) }

// settings reads "key = value" lines. It yields each with the heading of its
// section, which is "" before the first.
func settings(text string, yield func(section, key, value string)) {
	section := ""
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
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

// properties reads a file of "key=value" lines without sections.
func properties(text []byte) map[string]string {
	all := map[string]string{}
	settings(string(text), func(_, key, value string) { all[key] = strings.Trim(value, `"'`) })
	return all
}
