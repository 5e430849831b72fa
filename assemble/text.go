// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// cutNote ends a field that was cut.
const cutNote = "[The rest is cut; --max-field-bytes raises the limit.]"

// cut bounds scanned text for one field.
func (b *builder) cut(text string) string { return shorten(text, b.MaxFieldBytes, cutNote) }

// shorten cuts a text that is too long, at the end of a line if one is near, and
// adds a line that says so.
func shorten(text string, maxBytes int64, note string) string {
	if int64(len(text)) <= maxBytes {
		return text
	}
	end := int(maxBytes)
	if line := strings.LastIndexByte(text[:end+1], '\n'); line > end/2 {
		end = line
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "\n" + note
}

// text returns the content of a license or NOTICE file, or "" if it has none that
// can be read. Equal files share one string.
func (b *builder) text(e *entry) string {
	if !e.Detected.Searched || e.Content == nil {
		return ""
	}
	text, known := b.texts[e.Checksums]
	if !known {
		text = b.cut(strings.TrimRight(strings.TrimLeft(string(textenc.Decode(e.Content)), "\n"), " \t\n"))
		b.texts[e.Checksums] = text
	}
	return text
}

// joinLines joins the texts that are not empty, one a line.
func joinLines(texts ...string) string {
	joined := ""
	for _, text := range texts {
		switch {
		case text == "":
		case joined == "":
			joined = text
		default:
			joined += "\n" + text
		}
	}
	return joined
}

// listing words a list as "a, b and c", and shortens a long one.
func listing(items []string) string {
	const most = 10
	switch n := len(items); {
	case n > most:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), n-most+1)
	case n > 1:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
	return strings.Join(items, "")
}

// counted words a number of things, such as "1 file" and "2 files".
func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// orderedSet holds distinct strings in the order in which they first came.
type orderedSet struct {
	list []string
	seen map[string]bool
}

func (s *orderedSet) add(items ...string) {
	for _, item := range items {
		if item == "" || s.seen[item] {
			continue
		}
		if s.seen == nil {
			s.seen = map[string]bool{}
		}
		s.seen[item] = true
		s.list = append(s.list, item)
	}
}

// distinct returns the items of some lists without repeats.
func distinct(lists ...[]string) []string {
	var set orderedSet
	for _, list := range lists {
		set.add(list...)
	}
	return set.list
}
