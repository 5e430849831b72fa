// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"encoding/hex"
	"unicode"
	"unicode/utf8"

	"github.com/zeebo/blake3"
)

// RefID returns the LicenseRef that stands for a text. It depends on the words
// alone, so texts that differ in case, wrapping, punctuation or comment marks
// share one.
func RefID(text string) string {
	words := plainWords(text)
	if len(words) == 0 {
		words = append(words, text...)
	}
	sum := blake3.Sum256(words)
	return "LicenseRef-" + hex.EncodeToString(sum[:6])
}

// plainWords returns the words of a text in lower case, with a space between them.
func plainWords(text string) []byte {
	words := make([]byte, 0, len(text))
	gap := false
	for _, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			gap = len(words) > 0
			continue
		}
		if gap {
			words, gap = append(words, ' '), false
		}
		words = utf8.AppendRune(words, unicode.ToLower(r))
	}
	return words
}
