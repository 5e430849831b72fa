// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// What words add to a candidate's score, and take from it.
const (
	matchedGain   = 100
	fillingGain   = 70   // a word that fills a variable part; less than one that a twin spells out
	wordCost      = 70   // a common word, added or removed
	nameCost      = 30   // a rare one
	maxAddedCost  = 2000 // of one clause, or a part of the text would beat the whole with the clause
	gapCost       = 20
	missingCost   = 50  // a word missing at an end
	matchCost     = 300 // so that one text beats the same words in two
	exactShare    = 16  // of the score, gained if the guidelines allow every difference
	modifiedShare = 8   // lost if the substance is changed
)

const (
	// commonWord is the number of templates from which a word is no name.
	commonWord = 12
	// nameWords is the length of a long name.
	nameWords = 12
	// clauseWords common words, added or removed in one place, are a clause.
	clauseWords = 12
	// endWords may be missing at an end of a text that is still whole.
	endWords = 8
)

// edit is a gap that the matching guidelines do not allow.
type edit struct {
	gap
	added, removed           int32 // common words
	addedTerms, removedTerms termSet
	aside                    bool // a sentence on another license
	substance                bool
}

// fit is how well an alignment fits its template.
type fit struct {
	span             tokenRange
	score            int32
	matched          int32 // required words
	own              int32 // those of them that are the template's own
	added            int32 // words that the template has no place for
	headGap, tailGap int32 // required words missing at either end
	modified         bool
	exact            bool // whole, and with no edit
}

func (v fit) partial() bool { return v.headGap > endWords || v.tailGap > endWords }

// credit counts a template's words in positions from up to to as matched. Its
// disclaimer counts half, since its grant and conditions make a license.
func (v *fit) credit(t *index.Template, from, to int32) {
	v.score += matchedGain*(to-from) - matchedGain/2*t.DisclaimingIn(from, to)
	v.matched += t.RequiredIn(from, to)
	v.own += t.OwnIn(from, to)
}

// judge weighs an alignment, and leaves its edits in m.edits.
func (m *Matcher) judge(t *index.Template, blocks []block) fit {
	var v fit
	m.edits = m.edits[:0]
	v.span = tokenRange{blocks[0].in, blocks[len(blocks)-1].inEnd()}
	moved, movedTo, isMoved := m.movedSentence(t, blocks)
	for i, b := range blocks {
		v.credit(t, b.at, b.atEnd())
		if i == 0 {
			continue
		}
		if g := between(blocks[i-1], b); isMoved && g == moved {
			v.credit(t, g.at, g.atEnd)
			v.span.to = movedTo.to
			v.score -= endWords * wordCost
		} else {
			m.judgeGap(t, g, &v)
		}
	}
	v.headGap = t.RequiredIn(0, blocks[0].at)
	v.tailGap = t.RequiredIn(blocks[len(blocks)-1].atEnd(), t.Len())
	// A long text that is cut short must keep a score, and a shorter twin its lead.
	missing := missingCost * (v.headGap + v.tailGap)
	if v.partial() {
		v.score += partialLead(t, blocks)
	}
	v.score -= matchCost + min(missing, max(0, v.score)/4+missing/400)
	if v.modified = m.markSubstance(t); v.modified {
		v.score -= v.score / modifiedShare
	} else if v.exact = len(m.edits) == 0 && missing == 0 && !isMoved; v.exact {
		v.score += v.score / exactShare
	}
	return v
}

//go:embed data/widespread.txt
var widespreadData string

// widespread returns the ids in data/widespread.txt.
var widespread = sync.OnceValue(func() (ids []string) {
	for line := range strings.Lines(widespreadData) {
		if line[0] != '#' {
			ids = append(ids, strings.Fields(line)...)
		}
	}
	return ids
})

// partialLead ranks twins that a part fits equally well. A word or two that
// happen to be in one's copyright line must not decide that.
func partialLead(t *index.Template, blocks []block) int32 {
	var opening int32
	for _, b := range blocks {
		opening += max(0, min(b.atEnd(), t.First)-b.at)
	}
	lead := -t.OwnIn(0, blocks[0].at) - t.OwnIn(blocks[len(blocks)-1].atEnd(), t.Len())
	lead = max(lead, -matchedGain) - matchedGain*min(opening, nameWords)
	if slices.Contains(widespread(), string(t.ID)) {
		lead += max(matchedGain/2, t.Required/2) // more for a long text, whose title weighs more
	}
	return lead
}
