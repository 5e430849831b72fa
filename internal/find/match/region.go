// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import "github.com/spdxgen/spdxgen/internal/find/match/index"

const (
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

// Search returns the listed texts in text, which is UTF-8 and under 2 GiB. The
// matches ascend and do not overlap, and the next call overwrites them.
func (m *Matcher) Search(text []byte) []Match {
	m.text, m.matches = text, m.matches[:0]
	for from := 0; from < len(text); {
		from = m.searchRegion(from)
	}
	m.text = nil
	m.scanner.Reset(nil, 0)
	return m.matches
}

// searchRegion matches the first region from an offset on, and returns where the next may begin.
func (m *Matcher) searchRegion(from int) int {
	seeded := m.readRegion(from)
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

// readRegion fills m.tokens, and returns those from the first listed phrase to the last.
func (m *Matcher) readRegion(from int) (seeded tokenRange) {
	var phrase phrase
	m.scanner.Reset(m.text, from)
	m.tokens = m.tokens[:0]
	for quiet := 0; len(m.tokens) < windowWords && (seeded.to == 0 || quiet < quietWords) && m.scanner.Next(); {
		w := m.index.Word(m.scanner.Word())
		switch w {
		case index.Mark:
			continue
		case index.Unknown:
			quiet += 3 // code has many, and ends a region sooner
		default:
			quiet++
		}
		m.tokens = append(m.tokens, token{int32(m.scanner.Start), int32(m.scanner.End), w})
		if n := int32(len(m.tokens)); phrase.push(m.index, w) != nil {
			if seeded.to == 0 {
				seeded.from = n - index.GramWords
			}
			seeded.to, quiet = n, 0
		} else if seeded.to == 0 && n == 4*marginWords {
			m.tokens = append(m.tokens[:0], m.tokens[3*marginWords:]...)
		}
	}
	return seeded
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
