// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
	"github.com/spdxgen/spdxgen/internal/find/match/word"
)

var (
	rule = regexp.MustCompile(`(?s)<<beginOptional[^>]*>>|<<endOptional>>|<<var;name="(.*?)";original="(.*?)";match="(.*?)">>`)
	// wildcard finds, in a variable's pattern, a part that matches anything.
	wildcard = regexp.MustCompile(`(^|[^\\])\.[+*{]`)
	// patternSyntax is what would be mistaken for words of a pattern.
	patternSyntax = regexp.MustCompile(`\\[a-zA-Z]|\{[0-9,]+\}|\\`)
	sentenceEnd   = regexp.MustCompile(`[.!?]["')]*\s|\n\s*\n`)
)

// part is a stretch of a template's text whose words are flagged alike.
type part struct {
	end     int // offset in the text
	flags   index.Flags
	pattern string // what may replace a variable part
}

// compile fills in a source's words, flags and slots from its template, whose
// syntax is that of SPDX 2.3, annex B. A variable's pattern is reduced to the
// words that it uses, and to whether it has a wildcard.
func compile(template string, s *index.Source) error {
	text, parts, err := flatten(template)
	if err != nil {
		return err
	}
	var scanner word.Scanner
	scanner.Reset([]byte(text), 0)
	var starts []int
	more, previousEnd := scanner.Next(), 0
	for _, p := range parts {
		from := len(s.Words)
		for ; more && scanner.Start < p.end; more = scanner.Next() {
			w := word.Canonical(string(scanner.Word()))
			if w == "" {
				continue
			}
			flags := p.flags
			if len(s.Words) == 0 || sentenceEnd.MatchString(text[previousEnd:scanner.Start]) {
				flags |= index.Opening
			}
			starts = append(starts, scanner.Start)
			s.Words, s.Flags, previousEnd = append(s.Words, w), append(s.Flags, flags), scanner.End
		}
		if p.pattern != "" {
			words := word.All(patternSyntax.ReplaceAllString(p.pattern, " "))
			slices.Sort(words)
			s.Slots = append(s.Slots, index.Slot{From: from, To: len(s.Words), Words: slices.Compact(words), Any: wildcard.MatchString(p.pattern)})
		}
	}
	loosenCopyrights(text, starts, s)
	if !slices.ContainsFunc(s.Flags, index.Flags.Required) {
		return errors.New("no word is required")
	}
	return nil
}

var (
	copyrightLine = regexp.MustCompile(`(?im)^[ (c)]*copyright *(\(c\)|©|[\[<\d]).{0,140}$|all rights reserved`)
	permitting    = regexp.MustCompile(`(?i)\b(may|must|can|permi\w+|grant\w*|use|licen\w+|provided|redistribut\w+)\b`)
)

// loosenCopyrights makes a variable of each copyright line that a template
// spells out, since the matching guidelines ignore copyright notices. The
// source's words have their starts in text.
func loosenCopyrights(text string, starts []int, s *index.Source) {
	for _, line := range copyrightLine.FindAllStringIndex(text, -1) {
		from, _ := slices.BinarySearch(starts, line[0])
		to, _ := slices.BinarySearch(starts, line[1])
		if permitting.MatchString(text[line[0]:line[1]]) || !slices.ContainsFunc(s.Flags[from:to], index.Flags.Required) {
			continue
		}
		for i := from; i < to; i++ {
			s.Flags[i] |= index.Variable
		}
		s.Slots = append(s.Slots, index.Slot{From: from, To: to, Any: true})
	}
	slices.SortStableFunc(s.Slots, func(a, b index.Slot) int { return a.From - b.From })
}

// flatten returns a template's text with each variable's original wording, and its parts.
func flatten(template string) (string, []part, error) {
	var text strings.Builder
	var parts []part
	depth, at := 0, 0
	add := func(s string, flags index.Flags, pattern string) {
		if depth > 0 {
			flags |= index.Optional
		}
		text.WriteString(s)
		if !wordGoesOn.MatchString(template[at:]) {
			text.WriteByte(' ')
		}
		parts = append(parts, part{text.Len(), flags, pattern})
	}
	for _, m := range rule.FindAllStringSubmatchIndex(template, -1) {
		literal := template[at:m[0]]
		at = m[0]
		add(literal, 0, "")
		at = m[1]
		switch {
		case m[2] >= 0 && template[m[2]:m[3]] == "bullet":
			add(template[m[4]:m[5]], index.Variable, "")
		case m[2] >= 0:
			add(template[m[4]:m[5]], index.Variable, template[m[6]:m[7]])
		case strings.HasPrefix(template[m[0]:], "<<begin"):
			depth++
		default:
			depth--
		}
	}
	if depth != 0 {
		return "", nil, errors.New("an optional part is not closed")
	}
	add(template[at:], 0, "")
	return text.String(), parts, nil
}

// wordGoesOn finds an optional ending of the word before it, as in "name(s)".
var wordGoesOn = regexp.MustCompile(`^<<beginOptional>>[a-zA-Z]{1,2}<<endOptional>>`)
