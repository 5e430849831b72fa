// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import "github.com/spdxgen/spdxgen/internal/find/match/index"

// movedSentence looks for a sentence that is missing from an alignment and
// stands right after its end, as when a condition follows the disclaimer. It
// returns the gap that lacks the sentence, and the tokens that have it.
func (m *Matcher) movedSentence(t *index.Template, blocks []block) (gap, tokenRange, bool) {
	end := blocks[len(blocks)-1].inEnd()
	for i := 1; i < len(blocks); i++ {
		g := between(blocks[i-1], blocks[i])
		required := t.RequiredIn(g.at, g.atEnd)
		if required < endWords || g.inEnd-g.in > sharedWords {
			continue
		}
		// The sentence's first words may have been aligned with their like before the gap.
		for start := max(0, g.at-sharedWords); start <= g.at; start++ {
			if t.Flags(start)&index.Opening == 0 {
				continue
			}
			if in, at := m.follow(t, end, start, g.atEnd); t.RequiredIn(at, g.atEnd) <= sharedWords && in > end {
				return g, tokenRange{end, in}, true
			}
		}
	}
	return gap{}, tokenRange{}, false
}

// follow advances through tokens and a template, up to position limit, for as
// long as they agree but for words that are not required.
func (m *Matcher) follow(t *index.Template, in, at, limit int32) (inEnd, atEnd int32) {
	for ; at < limit; at++ {
		if int(in) < len(m.tokens) && m.tokens[in].word == t.Word(at) {
			in++
		} else if t.Flags(at).Required() {
			break
		}
	}
	return in, at
}
