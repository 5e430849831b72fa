// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/text/wildcard"
)

//go:embed names.txt
var namesText string

// nameList is one list of names.txt.
type nameList struct {
	whole    map[string]bool
	patterns []string
}

// has tells whether a name, in lower case, is on the list.
func (n *nameList) has(name string) bool {
	return n.whole[name] || slices.ContainsFunc(n.patterns, func(pattern string) bool { return wildcard.Match(pattern, name) })
}

// hasAny tells whether one of some words is on the list.
func (n *nameList) hasAny(words []string) bool { return slices.ContainsFunc(words, n.has) }

var nameLists = sync.OnceValue(func() map[string]*nameList {
	lists := map[string]*nameList{}
	var list *nameList
	for line := range strings.Lines(namesText) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "#"):
		case strings.HasPrefix(line, "["):
			list = &nameList{whole: map[string]bool{}}
			lists[strings.Trim(line, "[]")] = list
		default:
			for name := range strings.FieldsSeq(line) {
				list.add(name)
			}
		}
	}
	return lists
})

func (n *nameList) add(name string) {
	if wildcard.In(name) {
		n.patterns = append(n.patterns, name)
	} else {
		n.whole[name] = true
	}
}

// names returns the list of names.txt with that title.
func names(title string) *nameList { return nameLists()[title] }

// wordsOf returns the words of a text, in lower case.
func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// lettersOf yields the runs of letters in a name, in lower case: "COPYING.GPLv2" has "copying" and "gplv".
func lettersOf(name string) iter.Seq[string] {
	return strings.FieldsFuncSeq(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}
