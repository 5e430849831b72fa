// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package word

import (
	_ "embed"
	"iter"
	"maps"
	"strings"
	"sync"
)

//go:embed spellings.txt
var spellings string

var variants = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for row := range strings.Lines(spellings) {
		if words := strings.Fields(row); len(words) > 1 && words[0] != "#" {
			for _, w := range words[1:] {
				all[w] = strings.TrimPrefix(words[0], "-")
			}
		}
	}
	return all
})

// Canonical returns the spelling that stands for a scanned word, or "" if the
// word is only a mark.
func Canonical(word string) string {
	if canonical, ok := variants()[word]; ok {
		return canonical
	}
	return word
}

// Variants yields each word that Canonical changes, and what it becomes, in no order.
func Variants() iter.Seq2[string, string] { return maps.All(variants()) }
