// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/match/index"
)

// What Match.Changes holds at most.
const maxEdits, maxEditWords = 6, 24

// report appends a chosen candidate to the matches.
func (m *Matcher) report(c candidate) {
	t := m.index.Template(c.template)
	blocks := m.blocks[c.first:c.end]
	m.judge(&t, blocks)
	required := int32(t.Required)
	coverage := 100 * c.matched / required
	agreement := 100 * c.matched / (required - c.headGap - c.tailGap + c.added)
	match := Match{
		ID: string(t.ID), Exception: t.Exception,
		Start: int(m.tokens[blocks[0].in].start), End: int(m.tokens[blocks[len(blocks)-1].inEnd()-1].end),
		Coverage: uint8(coverage), Confidence: uint8(max(1, agreement*(100+coverage)/200)),
		Partial: c.partial(), Modified: c.modified, Changes: m.describe(&t, c.modified),
	}
	if n := len(m.matches); n > 0 {
		m.matches[n-1].End = min(m.matches[n-1].End, match.Start)
	}
	m.matches = append(m.matches, match)
}

// describe puts m.edits into words.
func (m *Matcher) describe(t *index.Template, onlySubstance bool) string {
	var parts []string
	count := 0
	for _, e := range m.edits {
		if onlySubstance && !e.substance {
			continue
		}
		if count++; count > maxEdits {
			continue
		}
		added := quoteWords(e.in, e.inEnd, func(i int32) []byte { return m.spelling(m.tokens[i]) })
		removed := quoteWords(e.at, e.atEnd, func(i int32) []byte { return m.index.Spelling(t.Word(int(i))) })
		switch {
		case e.at == e.atEnd:
			parts = append(parts, "added "+added)
		case e.in == e.inEnd:
			parts = append(parts, "removed "+removed)
		default:
			parts = append(parts, added+" for "+removed)
		}
	}
	if count > maxEdits {
		parts = append(parts, fmt.Sprintf("and %d more", count-maxEdits))
	}
	return strings.Join(parts, "; ")
}

func quoteWords(from, to int32, spelling func(int32) []byte) string {
	b := []byte{'"'}
	for i := from; i < min(to, from+maxEditWords); i++ {
		if i > from {
			b = append(b, ' ')
		}
		b = append(b, spelling(i)...)
	}
	if to-from > maxEditWords {
		b = append(b, " ..."...)
	}
	return string(append(b, '"'))
}
