// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

// outside is what stands before the first token: an empty one that ends every
// line and sentence, as the last token does.
var outside = token{marks: newLine | newParagraph | newSentence | spaced}

// token returns token i. Any i is allowed: beyond the text stands an empty token.
func (l *lexer) token(i int) *token {
	if i < 0 || len(l.tokens) == 0 {
		return &outside
	}
	return &l.tokens[min(i, len(l.tokens)-1)]
}

// between returns those of the tokens from first up to end that exist. It is
// empty if end is not after first.
func (l *lexer) between(first, end int) []token {
	first = min(max(first, 0), len(l.tokens))
	return l.tokens[first:min(max(end, first), len(l.tokens))]
}
