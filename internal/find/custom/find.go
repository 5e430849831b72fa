// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/spdx"
)

// Match is one of a Set's texts in a file.
type Match struct {
	License spdx.ExtractedLicense
	// Start and End are byte offsets.
	Start, End int
	// Differing counts the words that differ, outside the optional parts.
	Differing int
	// Confidence runs from 1 to 100.
	Confidence uint8

	score  int
	beaten bool // by a listed text
}

// A Finder finds the texts of a Set. It reuses its buffers, so each goroutine
// needs its own.
type Finder struct {
	set     *Set
	matcher *match.Matcher
	hits    []trigger.Hit
	seeds   []seed
	seen    map[int32]uint16 // for each entry, a bit for each of its anchors
	tokens  []token
}

// seed is an anchor that a file has.
type seed struct {
	anchor
	at int // in the file
}

// NewFinder returns a Finder for the texts of s.
func (s *Set) NewFinder() *Finder {
	return &Finder{set: s, matcher: match.NewMatcher(), seen: map[int32]uint16{}}
}

// Find returns the texts in text, which is UTF-8 and under 2 GiB. The matches
// ascend and do not overlap. A copy of a listed license is not among them.
func (f *Finder) Find(text []byte) []Match {
	if f.findSeeds(text); len(f.seeds) == 0 {
		return nil
	}
	// Comment marks and markup can make a copy several times as long as the text.
	const stretching, margin = 4, 1024
	around := span{len(text), 0}
	for _, s := range f.seeds {
		around.start = min(around.start, max(0, s.at-stretching*int(s.offset)-margin))
		around.end = max(around.end, min(len(text), s.at+stretching*len(f.set.entries[s.entry].Text)+margin))
	}
	f.tokens = appendTokens(f.tokens[:0], text, around)

	var matches []Match
	compared := map[int32]int{} // for each entry, the offset up to which that was done
	for _, s := range f.seeds {
		if s.at >= compared[s.entry] {
			m, ok := f.compare(s)
			if compared[s.entry] = m.End; ok {
				matches = append(matches, m)
			}
		}
	}
	if len(matches) == 0 {
		return nil
	}
	for _, listed := range f.matcher.Search(text[around.start:around.end]) {
		listed.Start, listed.End = listed.Start+around.start, listed.End+around.start
		for i := range matches {
			matches[i].beaten = matches[i].beaten || matches[i].yieldsTo(listed)
		}
	}
	return withoutOverlaps(slices.DeleteFunc(matches, func(m Match) bool { return m.beaten }))
}

// yieldsTo says whether a listed text explains the words of m better.
func (m *Match) yieldsTo(listed match.Match) bool {
	const headingBytes = 200
	shared := min(m.End, listed.End) - max(m.Start, listed.Start)
	switch {
	case 4*shared < m.End-m.Start:
		return false
	case listed.End-listed.Start-shared > headingBytes:
		// m is a part of the listed text, unless it is the rider that modifies it.
		return !listed.Modified || m.End < listed.End
	}
	return !listed.Modified && m.Differing > 0
}

// findSeeds sets f.seeds to the anchors in text of the entries that may be there.
func (f *Finder) findSeeds(text []byte) {
	f.hits, f.seeds = f.set.triggers.Find(text, f.hits[:0]), f.seeds[:0]
	clear(f.seen)
	for _, hit := range f.hits {
		if key, place, ok := anchorAt(text, int(hit.Offset)); ok {
			for _, a := range f.set.anchors[key] {
				f.seeds = append(f.seeds, seed{a, place.start})
				f.seen[a.entry] |= 1 << a.number
			}
		}
	}
	f.seeds = slices.DeleteFunc(f.seeds, func(s seed) bool {
		e := f.set.entries[s.entry]
		if 3*bits.OnesCount16(f.seen[s.entry]) < e.anchors {
			return true
		}
		e.prepare(f.matcher)
		return e.isCopy
	})
}

// compare aligns the file with an entry from a seed outwards. If they are not
// the same license, the match only says how far they agree.
func (f *Finder) compare(s seed) (m Match, ok bool) {
	e := f.set.entries[s.entry]
	i, inFile := indexOf(f.tokens, s.at)
	j, inTemplate := indexOf(e.template, int(s.offset))
	if !inFile || !inTemplate {
		return m, false
	}
	a := alignment{file: f.tokens, template: e.template, first: i, last: i, allowed: e.required / tolerance}
	ok = a.extend(i, j, +1) && a.extend(i-1, j-1, -1)
	return Match{
		License: e.ExtractedLicense, Start: int(f.tokens[a.first].start), End: int(f.tokens[a.last].end),
		Differing: a.differing, Confidence: uint8(100 - 100*a.differing/max(1, e.required)), score: a.equal - 2*a.differing,
	}, ok
}

// withoutOverlaps keeps, of matches that overlap, the one that explains the most words.
func withoutOverlaps(matches []Match) []Match {
	slices.SortStableFunc(matches, func(a, b Match) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.License.ID, b.License.ID))
	})
	var kept []Match
	for _, m := range matches {
		i, _ := slices.BinarySearchFunc(kept, m.Start+1, func(k Match, start int) int { return cmp.Compare(k.End, start) })
		if i == len(kept) || kept[i].Start >= m.End {
			kept = slices.Insert(kept, i, m)
		}
	}
	return kept
}
