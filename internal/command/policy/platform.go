// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	_ "embed" // for the table
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

//go:embed platforms.txt
var platformTable string

// platformWords is false for a word that names no platform by itself.
var platformWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for _, entry := range ruledata.Read(platformTable) {
		for word := range strings.FieldsSeq(strings.Join(entry.Lines, " ")) {
			words[word] = entry.Kind == "words"
		}
	}
	return words
})

// withoutPlatform returns a package's name without the words for a platform at its
// end, or "" if it has none: "tool" for "tool-linux-x64".
func withoutPlatform(name string) string {
	stem, isNamed := name, false
	// From the right, and past the last separator too, as a word may have one: "x86_64".
	for at := len(name) - 1; at > 0; at-- {
		if strings.IndexByte("-_./", name[at]) < 0 || at >= len(stem) {
			continue
		}
		if namesOne, isWord := platformWords()[strings.ToLower(stem[at+1:])]; isWord {
			stem = name[:at]
			isNamed = isNamed || namesOne
		}
	}
	switch {
	case !isNamed:
		return ""
	case name[len(stem)] == '/':
		return stem + "/"
	}
	return stem
}
