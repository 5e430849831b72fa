// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package licensefield

import (
	_ "embed"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/spdxgen/spdxgen/spdx"
)

//go:embed wordings.txt
var wordingRows string

// noTerms is the kind of words that state no terms, such as "Dual License".
const noTerms spdx.RefKind = "nothing"

type wording struct {
	kind    spdx.RefKind
	pattern *regexp.Regexp
	sample  string
}

var wordings = sync.OnceValue(func() (all []wording) {
	for line := range strings.SplitSeq(wordingRows, "\n") {
		if row := strings.Split(line, "\t"); len(row) == 3 {
			all = append(all, wording{spdx.RefKind(row[0]), regexp.MustCompile(row[1]), row[2]})
		}
	}
	return all
})

// kindOf says what sort of terms a short field stands for.
func kindOf(text string) spdx.RefKind {
	if len(text) > maxNameBytes {
		return spdx.RefUnlisted // one word decides nothing about a whole text
	}
	words := plainWords(text)
	for _, w := range wordings() {
		if w.pattern.MatchString(words) {
			return w.kind
		}
	}
	return spdx.RefUnlisted
}

func plainWords(text string) string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(text), isGap), " ")
}

func restricts(kind spdx.RefKind) bool {
	return kind == spdx.RefRestriction || kind == spdx.RefProprietary
}

// Describe returns the kind and the name of a LicenseRef for the words of a
// license field. The name is the start of those words.
func Describe(text string) (kind spdx.RefKind, name string) {
	const maxName = 80
	kind = kindOf(text)
	if kind == noTerms {
		kind = spdx.RefUnlisted
	}
	name = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " ")
	if len(name) > maxName {
		name = name[:maxName] + "..."
	}
	name = strings.ToValidUTF8(name, "")
	if name == "" {
		name = string(kind)
	}
	return kind, name
}
