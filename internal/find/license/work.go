// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/spdx"
)

// A statement speaks for one work, and a bundle or an amalgamation holds many.
// The headers of one holder are one work. A grant in any other comment is
// another if code parts it from the statement before. What is neither, such as
// a disclaimer in a help text, speaks for whichever work it fits.

// A Work is the lines of a header, and the [spdx.Finding.Work] of what stands in it.
type Work struct{ StartLine, EndLine, Number int32 }

// numberWorks sets the work of each statement, and returns those of the headers.
// It numbers nothing in a text of one work.
func (f *Finder) numberWorks(text []byte, all []statement) []Work {
	if !f.mayHoldSeveralWorks(text, all) {
		return nil
	}
	var works []Work
	var headers []place
	lines := lineCounter{text: text, line: 1}
	byHolder := map[string]int32{}
	for _, p := range f.places {
		if p.claim == "" {
			continue
		}
		if len(works) == 0 && !hasCode(text[:p.start]) {
			p.start = 0 // a tag or a notice above the first holder's name is that holder's
		}
		holder := holderOf(p.claim)
		if byHolder[holder] == 0 {
			byHolder[holder] = int32(len(byHolder) + 1)
		}
		works = append(works, Work{lines.at(p.start), lines.at(p.end - 1), byHolder[holder]})
		headers = append(headers, p)
	}
	last := int32(len(byHolder))
	for i := range all {
		s := &all[i]
		switch n := placeAt(headers, s.start+1); {
		case n >= 0:
			s.work = works[n].Number
		case s.isText() && i > 0 && all[i-1].work > int32(len(byHolder)):
			// It may spell out a choice of the header's.
		case i > 0 && !f.areApart(text, &all[i-1], s):
			s.work = all[i-1].work
		case s.beginsWork(text):
			last++
			s.work = last
		}
	}
	return works
}

func (f *Finder) mayHoldSeveralWorks(text []byte, all []statement) bool {
	headers := 0
	for i := range f.places {
		if f.places[i].claim != "" {
			headers++
		}
	}
	for i := 1; i < len(all); i++ {
		if all[i].mayBeginWork() && f.areApart(text, &all[i-1], &all[i]) && all[i].beginsWork(text) {
			return true
		}
	}
	return headers > 1
}

// WorkAt returns the number of the work in whose header a line stands, or 0.
func WorkAt(works []Work, line int32) int32 {
	n, _ := slices.BinarySearchFunc(works, line, func(w Work, line int32) int { return int(w.EndLine - line) })
	if n == len(works) || works[n].StartLine > line {
		return 0
	}
	return works[n].Number
}

// beginsWork reports whether s, in a comment, puts a work under a license. Prose
// and strings speak of the licenses of all sorts of things.
func (s *statement) beginsWork(text []byte) bool {
	if !s.mayBeginWork() {
		return false
	}
	_, ok := commentAround(text, s.start, 0, false)
	return ok
}

func (s *statement) mayBeginWork() bool {
	isWords := s.method == spdx.MethodNotice || s.method == spdx.MethodField
	isGrant := s.topic == aLicense && (s.role == spdx.RoleGrant || s.role == spdx.RoleGuess)
	return (isWords && isGrant && !s.inCode) || isOffer(*s)
}

// areApart reports whether code stands between the statement a and the later one b.
func (f *Finder) areApart(text []byte, a, b *statement) bool {
	if n := placeAt(f.places, a.start+1); n >= 0 && b.start < f.places[n].end {
		return false
	}
	return a.end < b.start && hasCode(text[a.end:b.start])
}

// hasCode reports whether a text has some of a program near its start: a whole
// line, or words after the end of a comment, as minified code has.
func hasCode(text []byte) bool {
	for at := 0; at < min(len(text), maxPlace); {
		end := lineEnd(text, at)
		line := text[at:end]
		_, after, _ := bytes.Cut(line, []byte("*/"))
		after, _, _ = bytes.Cut(after, []byte("/*"))
		if !isBlank(after) || (at > 0 && end < len(text) && isCode(line)) {
			return true
		}
		at = end
	}
	return false
}

// holderOf returns what the statements of one holder share: their first two words
// that are no years, marks or legal phrases.
func holderOf(statement string) string {
	words := strings.FieldsFunc(strings.ToLower(statement), func(r rune) bool { return !unicode.IsLetter(r) })
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(triggers.lists["beside-holder"], word) })
	return strings.Join(words[:min(len(words), 2)], " ") + "."
}

// SameWork reports whether two statements may speak of one work, by their [spdx.Finding.Work].
func SameWork(a, b int32) bool { return a == b || a == 0 || b == 0 }
