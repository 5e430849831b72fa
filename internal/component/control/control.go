// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package control reads the "Key: value" format that Debian's control files,
// Python's metadata and jar manifests take from mail headers.
package control

import (
	"iter"
	"strings"
)

// Fields is one paragraph, by its keys in lower case. A line that starts with
// a space goes on with the value before it.
type Fields map[string][]string

// Get returns the first value of a key.
func (f Fields) Get(key string) string {
	if values := f[key]; len(values) > 0 {
		return values[0]
	}
	return ""
}

// Paragraphs yields the paragraphs of a text. Each ends at an empty line.
func Paragraphs(text string) iter.Seq[Fields] {
	return func(yield func(Fields) bool) {
		paragraph := Fields{}
		for text != "" {
			end := lineEnd(text, 0)
			if strings.TrimSpace(text[:end]) == "" {
				if len(paragraph) > 0 && !yield(paragraph) {
					return
				}
				paragraph = Fields{}
				text = text[end:]
				continue
			}
			for end < len(text) && (text[end] == ' ' || text[end] == '\t') {
				end = lineEnd(text, end)
			}
			if key, value, ok := strings.Cut(text[:end], ":"); ok && !strings.ContainsAny(key, "#\n") {
				key = strings.ToLower(key)
				paragraph[key] = append(paragraph[key], strings.TrimRight(strings.TrimLeft(value, " \t"), " \t\n"))
			}
			text = text[end:]
		}
		if len(paragraph) > 0 {
			yield(paragraph)
		}
	}
}

// First returns the first paragraph of a text, or nil.
func First(text string) Fields {
	for paragraph := range Paragraphs(text) {
		return paragraph
	}
	return nil
}

// lineEnd returns the offset after the line that starts at start.
func lineEnd(text string, start int) int {
	if i := strings.IndexByte(text[start:], '\n'); i >= 0 {
		return start + i + 1
	}
	return len(text)
}
