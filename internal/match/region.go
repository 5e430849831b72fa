// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import "github.com/spdxgen/spdxgen/internal/match/index"

// Triggers lead to every listed text: each has one of them, in some letter
// case. The first row does for all but two dozen, most of them one sentence long.
var Triggers = []string{
	"licen", "distribut", "warrant", "hereby", "disclaim", "liable",
	"reely", "ght notice", "this notice", "permission to", "special exception", "lic domain", "do what",
	"intact", "reproduction", "use this code", "long as you", "is permitted as", "alterations", "any responsib",
	"we grant", "our heirs", "with conforming", "affero", "erlaubnis", "creativecommons",
}

const (
	// probeBytes before a hit hold the start of its phrase.
	probeBytes = 40
	// lookBehind is how many bytes before a hit reading starts, at first.
	lookBehind = 512
	// lookAhead is how many bytes after a hit are read in any case.
	lookAhead = 160
	// quietWords without a listed phrase end a region. An added clause is shorter.
	quietWords = 100
	// marginWords on either side of a region's phrases may still belong to a text.
	marginWords = 32
	// windowWords bounds the words in memory, and longestText is more than any
	// listed text has.
	windowWords, longestText = 40_000, 10_000
)

// token is a word of the file.
type token struct {
	start, end int32
	word       index.Word
}

// tokenRange is the tokens from one index up to another.
type tokenRange struct{ from, to int32 }

// Find returns the listed texts in text, which is UTF-8 and under 2 GiB. It
// searches around hits, the ascending offsets of at least the Triggers, or
// everywhere if hits is nil. The matches ascend and do not overlap, and the
// next call overwrites them.
func (m *Matcher) Find(text []byte, hits []int32) []Match {
	m.text, m.matches = text, m.matches[:0]
	if hits == nil {
		m.search(0, len(text))
	}
	done := 0
	for _, hit := range hits {
		if at := int(hit); at >= done && m.probe(at) {
			done = m.search(m.regionStart(done, at), at+lookAhead)
		}
	}
	m.text = nil
	m.scanner.Reset(nil, 0)
	return m.matches
}

// probe reports whether a listed phrase stands at a hit. Most hits are in code or in a tag.
func (m *Matcher) probe(hit int) bool {
	var phrase phrase
	m.scanner.Reset(m.text, max(0, hit-probeBytes))
	for after := 0; after <= index.GramWords; {
		t, ok := m.nextToken()
		if !ok {
			return false
		}
		if phrase.push(m.index, t.word) != nil {
			return true
		}
		if int(t.end) > hit {
			after++
		}
	}
	return false
}

// regionStart goes back from a hit, but not before floor, until no listed phrase is near.
func (m *Matcher) regionStart(floor, hit int) int {
	for back := lookBehind; hit-back > floor; back *= 2 {
		if m.startsQuietly(hit-back, hit) {
			return hit - back
		}
	}
	return floor
}

func (m *Matcher) startsQuietly(from, hit int) bool {
	var phrase phrase
	m.scanner.Reset(m.text, from)
	for range marginWords {
		t, ok := m.nextToken()
		if !ok || int(t.start) >= hit || phrase.push(m.index, t.word) != nil {
			return false
		}
	}
	return true
}

func (m *Matcher) nextToken() (token, bool) {
	for m.scanner.Next() {
		if w := m.index.Word(m.scanner.Word()); w != index.Mark {
			return token{int32(m.scanner.Start), int32(m.scanner.End), w}, true
		}
	}
	return token{}, false
}

// phrase holds the last words that were read.
type phrase struct {
	gram  index.Gram
	known int // how many in a row are in the vocabulary
}

// push adds a word, and returns the places of the phrase that it ends.
func (p *phrase) push(x *index.Index, w index.Word) index.Postings {
	p.gram = p.gram.Push(w)
	if p.known++; w == index.Unknown {
		p.known = 0
	}
	if p.known < index.GramWords {
		return nil
	}
	return x.Postings(p.gram)
}

// search matches the regions that begin from one offset up to another, and
// returns the offset up to which it has searched.
func (m *Matcher) search(from, until int) int {
	for {
		from = m.searchRegion(from, until)
		if from >= min(until, len(m.text)) && len(m.tokens) < windowWords {
			return from
		}
	}
}

// searchRegion reads and matches one region, and returns where the next may begin.
func (m *Matcher) searchRegion(from, until int) int {
	var phrase phrase
	m.scanner.Reset(m.text, from)
	m.tokens = m.tokens[:0]
	var seeded tokenRange
	for quiet := 0; len(m.tokens) < windowWords; {
		t, ok := m.nextToken()
		if !ok {
			break
		}
		m.tokens = append(m.tokens, t)
		if quiet++; t.word == index.Unknown {
			quiet += 2 // code has many, and ends a region sooner
		}
		if n := int32(len(m.tokens)); phrase.push(m.index, t.word) != nil {
			if seeded.to == 0 {
				seeded.from = n - index.GramWords
			}
			seeded.to, quiet = n, 0
		} else if seeded.to == 0 && n == 4*marginWords {
			m.tokens = append(m.tokens[:0], m.tokens[3*marginWords:]...)
		}
		if seeded.to > 0 && quiet >= quietWords || seeded.to == 0 && int(t.end) >= until {
			break
		}
	}
	end := m.scanner.End
	if seeded.to == 0 {
		return end
	}
	found := len(m.matches)
	m.matchTokens(seeded)
	if len(m.tokens) < windowWords {
		return end
	}
	// The window may have cut a text. Those near its end are left to the next one.
	end = int(m.tokens[windowWords-longestText].start)
	for len(m.matches) > found && m.matches[len(m.matches)-1].Start >= end {
		m.matches = m.matches[:len(m.matches)-1]
	}
	if len(m.matches) > found {
		end = max(end, m.matches[len(m.matches)-1].End)
	}
	return end
}
