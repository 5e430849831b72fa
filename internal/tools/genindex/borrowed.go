// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
	"github.com/spdxgen/spdxgen/internal/find/match/word"
	"github.com/spdxgen/spdxgen/internal/tools/licenselist"
)

var (
	disclaiming  = regexp.MustCompile(`\b(warrant(y|ies)|liab(le|ility)|damages|disclaims?|merchantability|suitability|as is|accepts? (any |no )?responsibility)\b`)
	conditioning = regexp.MustCompile(`\b(must|grant(s|ed)|permitted|provided that|agrees?|indemnify)\b`)
)

// flagDisclaimers flags the sentences that disclaim and set no condition.
func flagDisclaimers(s *index.Source) {
	start := 0
	for end := 1; end <= len(s.Words); end++ {
		if end < len(s.Words) && s.Flags[end]&index.Opening == 0 {
			continue
		}
		if sentence := strings.Join(s.Words[start:end], " "); disclaiming.MatchString(sentence) && !conditioning.MatchString(sentence) {
			for i := start; i < end; i++ {
				s.Flags[i] |= index.Disclaimer
			}
		}
		start = end
	}
}

// phrase is enough words that two texts do not share them by chance.
type phrase [7]string

// headerPhrases returns the phrases of the standard headers, but for those of a
// header that holds most of its license.
func headerPhrases(licenses []licenselist.Entry) (map[phrase]bool, error) {
	phrases := map[phrase]bool{}
	for _, e := range licenses {
		header, _, err := flatten(e.HeaderTemplate)
		if err != nil {
			return nil, err
		}
		if e.Deprecated || 2*len(header) > len(e.Text) {
			continue
		}
		for words := word.All(header); len(words) >= len(phrase{}); words = words[1:] {
			phrases[phrase(words)] = true
		}
	}
	return phrases, nil
}

// flagNotices flags the phrases of standard headers. An exception whose listed
// text opens with a license's notice loses it, since a match would otherwise
// hide the grant that the exception belongs to.
func flagNotices(s *index.Source, headers map[phrase]bool) {
	const noticeWords, slack = 40, 16
	opening := 0
	for i := 0; i+len(phrase{}) <= len(s.Words); i++ {
		if !headers[phrase(s.Words[i:])] {
			continue
		}
		for k := range len(phrase{}) {
			s.Flags[i+k] |= index.Notice
		}
		if i <= opening+slack {
			opening = i + len(phrase{})
		}
	}
	if !s.Exception || opening < noticeWords {
		return
	}
	for opening < len(s.Words) && s.Flags[opening]&index.Opening == 0 {
		opening++
	}
	s.Words, s.Flags = s.Words[opening:], s.Flags[opening:]
	s.Slots = slices.DeleteFunc(s.Slots, func(slot index.Slot) bool { return slot.From < opening })
	for i := range s.Slots {
		s.Slots[i].From -= opening
		s.Slots[i].To -= opening
	}
}
