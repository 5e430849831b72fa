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

// lineEnd returns the offset after the line that starts at start.
func lineEnd(text string, start int) int {
	if i := strings.IndexByte(text[start:], '\n'); i >= 0 {
		return start + i + 1
	}
	return len(text)
}

// settings reads "key = value" lines. It yields each with the heading of its
// section, which is "" before the first. With folding, an indented line goes
// on with the value before it.
func settings(text string, folding bool, yield func(section, key, value string)) {
	section := ""
	for text != "" {
		end := lineEnd(text, 0)
		line := strings.TrimSpace(text[:end])
		switch {
		case line == "" || line[0] == '#' || line[0] == ';':
		case line[0] == '[':
			section, _, _ = strings.Cut(line[1:], "]")
		default:
			for folding && end < len(text) && (text[end] == ' ' || text[end] == '\t') {
				end = lineEnd(text, end)
			}
			if key, value, ok := strings.Cut(text[:end], "="); ok {
				yield(section, strings.TrimSpace(key), strings.TrimSpace(value))
			}
		}
		text = text[end:]
	}
}

// properties reads a file of "key=value" lines without sections.
func properties(text []byte) map[string]string {
	all := map[string]string{}
	settings(string(text), false, func(_, key, value string) { all[key] = strings.Trim(value, `"'`) })
	return all
}
