// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package diff

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/spdx"
)

// notHolder matches what a statement has besides its holder: the marks, years,
// addresses and the reservation of rights. So a new year is no new holder.
var notHolder = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\b(portions? )?copyright(s|ed)?\b:?|\bcopr\.|\(c\)|©|\ball rights? reserved\b\.?|` +
		`<[^<>]*[@/][^<>]*>|\([^()]*[@/][^()]*\)|\S+@\S+|https?://\S+|` +
		`\b(19|20)\d\d\b(\s*[-–,/]+\s*(\d{4}|\d{1,2}|present|now|current)\b)*[-–,.]?`)
})

func holderOf(statement string) string {
	words := strings.Fields(notHolder().ReplaceAllString(statement, " "))
	if len(words) > 0 && strings.EqualFold(words[0], "by") {
		words = words[1:]
	}
	return strings.TrimRight(strings.TrimLeft(strings.Join(words, " "), " ,.:;-"), " ,:;-")
}

// holderKey is equal for spellings that differ in letter case or punctuation.
func holderKey(holder string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, holder)
}

func holders(files []compare.Entry) usage {
	u, known := usage{}, map[string]string{}
	for _, e := range files {
		if e.File.CopyrightText == spdx.None || e.File.CopyrightText == spdx.NoAssertion {
			continue
		}
		counted := map[string]bool{}
		for statement := range strings.Lines(e.File.CopyrightText) {
			holder, isKnown := known[statement]
			if !isKnown {
				holder = holderOf(statement)
				known[statement] = holder
			}
			if key := holderKey(holder); key != "" && !counted[key] {
				counted[key] = true
				u.add(key, holder, e.Name)
			}
		}
	}
	return u
}
