// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// What Match.Changes holds at most.
const maxEdits, maxEditWords = 6, 24

// report appends a chosen candidate to the matches. No other has claimed the free tokens.
func (m *Matcher) report(c candidate, free tokenRange) {
	t := &m.templates[c.template]
	blocks := m.blocks[c.first:c.end]
	m.judge(t, blocks)
	span := c.span
	if e, ok := m.changedHead(t, blocks[0], free.from); ok {
		m.edits, span.from, c.modified = slices.Insert(m.edits, 0, e), e.in, true
	}
	last := blocks[len(blocks)-1]
	last.in = span.to - last.length // past a sentence that was moved to the end
	if e, ok := m.changedTail(t, last, free.to); ok {
		m.edits, span.to, c.modified = append(m.edits, e), e.inEnd, true
	}
	coverage := 100 * c.matched / t.Required
	agreement := 100 * c.matched / (t.Required - c.headGap - c.tailGap + c.added)
	match := Match{
		ID: string(t.ID), Exception: t.Exception,
		Coverage: uint8(coverage), Confidence: uint8(max(1, agreement*(100+coverage)/200)),
		Partial: c.partial(), Modified: c.modified, Changes: m.describe(t, c.modified),
	}
	for _, e := range m.edits {
		if e.aside && !c.modified {
			m.appendMatch(match, tokenRange{span.from, e.in})
			span.from = e.inEnd
		}
	}
	m.appendMatch(match, span)
}

func (m *Matcher) appendMatch(match Match, span tokenRange) {
	match.Start, match.End = int(m.tokens[span.from].start), int(m.tokens[span.to-1].end)
	if n := len(m.matches); n > 0 {
		match.Start = max(match.Start, m.matches[n-1].End)
	}
	if match.Start < match.End {
		m.matches = append(m.matches, match)
	}
}

// describe puts m.edits into words.
func (m *Matcher) describe(t *index.Template, onlySubstance bool) string {
	var parts []string
	count := 0
	for _, e := range m.edits {
		if onlySubstance && !e.substance || e.aside {
			continue
		}
		if count++; count > maxEdits {
			continue
		}
		added := quoteWords(e.in, e.inEnd, func(i int32) []byte { return m.spelling(m.tokens[i]) })
		removed := quoteWords(e.at, e.atEnd, func(i int32) []byte { return m.index.Spelling(t.Word(i)) })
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
