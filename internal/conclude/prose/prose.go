// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package prose words the comments of a document: lists, counts and texts that are cut.
package prose

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Shorten cuts a text that is too long, at the end of a line if one is near, and
// adds a line that says so.
func Shorten(text string, maxBytes int64, note string) string {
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

// JoinLines joins the texts that are not empty, one a line.
func JoinLines(texts ...string) string {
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

// Listing words a list as "a, b and c", and shortens a long one.
func Listing(items []string) string {
	const most = 10
	switch n := len(items); {
	case n > most:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), n-most+1)
	case n > 1:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
	return strings.Join(items, "")
}

// Counted words a number of things, such as "1 file" and "2 files".
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Set holds distinct strings in the order in which they first came.
type Set struct {
	List []string
	seen map[string]bool
}

// Has tells whether an item is in the set.
func (s *Set) Has(item string) bool { return s.seen[item] }

// Add adds the items that are new and not empty.
func (s *Set) Add(items ...string) {
	for _, item := range items {
		if item == "" || s.seen[item] {
			continue
		}
		if s.seen == nil {
			s.seen = map[string]bool{}
		}
		s.seen[item] = true
		s.List = append(s.List, item)
	}
}

// Distinct returns the items of some lists without repeats.
func Distinct(lists ...[]string) []string {
	var set Set
	for _, list := range lists {
		set.Add(list...)
	}
	return set.List
}
