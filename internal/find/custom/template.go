// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"bytes"
	"hash/fnv"
	"slices"
	"sort"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/find/match/word"
)

// token is a word of a text.
type token struct {
	hash       uint64
	start, end int32
	isNumber   bool // a version or a period of time
	optional   bool
}

func hashOf(spelling []byte) uint64 {
	h := fnv.New64a()
	_, _ = h.Write(spelling)
	return h.Sum64()
}

// variants maps the hash of a word to that of its usual spelling, or to 0 if
// the word is only a comment mark.
var variants = sync.OnceValue(func() map[uint64]uint64 {
	all := map[uint64]uint64{}
	for variant, usual := range word.Variants() {
		if all[hashOf([]byte(variant))] = 0; usual != "" {
			all[hashOf([]byte(variant))] = hashOf([]byte(usual))
		}
	}
	return all
})

// nextToken returns the scanner's next word.
func nextToken(s *word.Scanner) (token, bool) {
	for s.Next() {
		t := token{hash: hashOf(s.Word()), start: int32(s.Start), end: int32(s.End), isNumber: s.Word()[0] <= '9'}
		if usual, ok := variants()[t.hash]; ok {
			t.hash = usual
		}
		if t.hash != 0 {
			return t, true
		}
	}
	return token{}, false
}

func appendTokens(tokens []token, text []byte, within span) []token {
	var s word.Scanner
	s.Reset(text[:within.end], within.start)
	for t, ok := nextToken(&s); ok; t, ok = nextToken(&s) {
		tokens = append(tokens, t)
	}
	return tokens
}

// anchorAt returns the hash and the place of the anchor whose first word holds text[at].
func anchorAt(text []byte, at int) (key uint64, place span, ok bool) {
	const maxPrefix, maxBytes = 16, 400
	for floor := max(0, at-maxPrefix); at > floor && isLetter(text[at]) && isLetter(text[at-1]); {
		at--
	}
	if at > 0 && text[at-1] == '\\' {
		at-- // the first letter is part of an escape
	}
	var s word.Scanner
	s.Reset(text[:min(len(text), at+maxBytes)], at)
	for i := range anchorWords {
		t, ok := nextToken(&s)
		if !ok {
			return 0, span{}, false
		}
		if i == 0 {
			place.start = int(t.start)
		}
		key, place.end = key*0x9e3779b97f4a7c15+t.hash, int(t.end)
	}
	return key, place, true
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// span is the bytes from start up to end.
type span struct{ start, end int }

// spans ascend, and do not overlap.
type spans []span

func (all spans) overlaps(s span) bool {
	i := sort.Search(len(all), func(i int) bool { return all[i].end > s.start })
	return i < len(all) && all[i].start < s.end
}

// optionalParts returns what a copy of a text may lack or fill in: its title,
// its copyright lines, and placeholders in brackets.
func optionalParts(text []byte) (parts spans) {
	at := 0
	for line := range bytes.Lines(text) {
		from := copyrightLength(line)
		if at == 0 && isTitle(line, text[len(line):]) {
			from = len(line)
		}
		if from > 0 {
			parts = append(parts, span{at, at + from})
		}
		for s, ok := placeholderIn(line, from); ok; s, ok = placeholderIn(line, s.end) {
			parts = append(parts, span{at + s.start, at + s.end})
		}
		at += len(line)
	}
	return parts
}

// isTitle says whether the first line of a text only names it.
func isTitle(line, rest []byte) bool {
	const maxBytes, minRestBytes = 80, 120
	next, _, _ := bytes.Cut(rest, []byte("\n"))
	standsApart := len(bytes.Trim(next, " \t=-")) == 0 || copyrightLength(next) > 0
	return standsApart && len(line) <= maxBytes && len(rest) >= minRestBytes && !bytes.HasSuffix(bytes.TrimSpace(line), []byte("."))
}

// copyrightLength returns the length of the copyright statement that a line starts with, or 0.
func copyrightLength(line []byte) int {
	const mark, reserved, maxBytes = "copyright", "all rights reserved", 120
	start := len(line) - len(bytes.TrimLeft(line, " \t*#/"))
	if start == len(line) || line[start]|0x20 != 'c' && !bytes.HasPrefix(line[start:], []byte("©")) {
		return 0
	}
	lower := bytes.Map(lowerASCII, line[:min(len(line), maxBytes)])
	if rest, ok := bytes.CutPrefix(lower[min(start, len(lower)):], []byte(mark)); ok {
		if rest = bytes.TrimLeft(rest, " "); len(rest) == 0 || bytes.IndexAny(rest, "12(<[{©") != 0 {
			return 0
		}
	} else if isLetter(line[start]) {
		return 0
	}
	if n := bytes.Index(lower, []byte(reserved)); n >= 0 {
		return min(len(line), n+len(reserved))
	}
	if n := bytes.Index(lower, []byte(". ")); n >= 0 {
		return n
	}
	return min(len(line), maxBytes)
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r | 0x20
	}
	return r
}

// placeholderIn returns the first short stretch in brackets from line[from] on.
func placeholderIn(line []byte, from int) (span, bool) {
	const maxBytes = 60
	for {
		n := bytes.IndexAny(line[from:], "<[{")
		if n < 0 {
			return span{}, false
		}
		from += n + 1
		if n = bytes.IndexAny(line[from:min(len(line), from+maxBytes)], ">]}"); n >= 0 {
			return span{from - 1, from + n + 1}, true
		}
	}
}

// templateOf returns the words of a license's text, and how many are not optional.
func templateOf(text []byte) (tokens []token, required int) {
	optional := optionalParts(text)
	tokens = appendTokens(nil, text, span{0, len(text)})
	for i := range tokens {
		t := &tokens[i]
		if t.optional = optional.overlaps(span{int(t.start), int(t.end)}); !t.optional {
			required++
		}
	}
	return tokens, required
}

// prepare makes the entry's template, if that has not been done.
func (e *entry) prepare(matcher *match.Matcher) {
	e.once.Do(func() {
		text := []byte(e.Text)
		e.template, e.required = templateOf(text)
		var listed spans
		for _, m := range matcher.Search(text) {
			// A text that its owner has reworded is worth its own name. LicenseDB
			// has hundreds of rewordings, which would only repeat the listed ids.
			if !m.Modified && (m.Changes == "" || e.fromLicenseDB) {
				listed = append(listed, span{m.Start, m.End})
			}
		}
		own := slices.DeleteFunc(slices.Clone(e.template), func(t token) bool {
			return t.optional || listed.overlaps(span{int(t.start), int(t.end)})
		})
		e.isCopy = len(listed) > 0 && !statesTerms(own, e.template)
	})
}

// statesTerms says whether the words that a text has beside listed texts add to
// their terms. Before them, a few words are only a heading.
func statesTerms(own, template []token) bool {
	const headingWords, strayWords = 16, 3
	if len(own) == 0 {
		return false
	}
	if rows, _ := termsOf(own); rows != 0 {
		return true
	}
	before := sort.Search(len(template), func(i int) bool { return template[i].start >= own[len(own)-1].start })
	return len(own) > strayWords && before > 2*headingWords || len(own) > headingWords
}
