// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package custom reads a folder of license texts that are not on the SPDX list,
// and finds those texts in files.
//
// The list's index is built ahead of time. To build one for 2,000 texts at each
// start would take seconds, and to split every scanned file into words would
// take longer than the rest of the scan. So both sides look only at anchors:
//
//  1. An anchor is the four words from a trigger word on, such as "warranty".
//     A text that lacks such words gives its longest words as triggers. Each
//     text keeps its rarest anchors, which tell it from its twins (this file).
//  2. One vectorised pass finds the triggers in a file. A text is a candidate
//     if the file has a third of its anchors (find.go).
//  3. Only then are both split into words (template.go), and compared from an
//     anchor outwards (align.go). Names may differ, and terms may not.
package custom

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	anchorWords = 4
	// A text has from minAnchors to maxAnchors, if its words allow.
	minAnchors, maxAnchors = 3, 16
	// minWords is the least by which a text can be known.
	minWords = 6
)

// commonTriggers are in nearly every license, and in little code.
var commonTriggers = []string{
	"licen", "warrant", "permission", "redistribut", "hereby", "liabil", "liable", "agreement", "proprietary", "confidential", "rights", "terms",
}

// Set is license texts, ready to search for. It is safe for concurrent use.
type Set struct {
	entries  []*entry
	byID     map[string]*entry // in lower case
	triggers *trigger.Set
	anchors  map[uint64][]anchor // by the hash of their words
}

// anchor is a place in an entry's text.
type anchor struct {
	key    uint64
	entry  int32
	offset int32
	number uint8 // among those of the entry
}

// Lookup returns the license with the given id, in any letter case.
func (s *Set) Lookup(id string) (spdx.ExtractedLicense, bool) {
	if e := s.byID[strings.ToLower(id)]; e != nil {
		return e.ExtractedLicense, true
	}
	return spdx.ExtractedLicense{}, false
}

func newSet(entries []*entry) (*Set, error) {
	slices.SortFunc(entries, func(a, b *entry) int { return strings.Compare(a.ID, b.ID) })
	s := &Set{entries: entries, byID: map[string]*entry{}, anchors: map[uint64][]anchor{}}
	common, words := trigger.New(commonTriggers), slices.Clone(commonTriggers)
	byEntry, frequency := make([][]anchor, len(entries)), map[uint64]int{}
	var hits []trigger.Hit
	for i, e := range entries {
		text := []byte(e.Text)
		hits = common.Find(text, hits[:0])
		anchors := anchorsAt(text, hits)
		if len(anchors) < minAnchors {
			own := longestWords(text)
			if len(own) == 0 && !e.fromLicenseDB {
				return nil, fileError(e.file, errors.New("it has too few words to be recognized"))
			}
			if anchors = nil; len(own) > 0 {
				anchors, words = anchorsAt(text, trigger.New(own).Find(text, nil)), append(words, own...)
			}
		}
		if byEntry[i] = anchors; e.Text != "" {
			s.byID[strings.ToLower(e.ID)] = e
		}
		for _, a := range anchors {
			frequency[a.key]++
		}
	}
	for i, anchors := range byEntry {
		slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(frequency[a.key], frequency[b.key]) })
		entries[i].anchors = min(len(anchors), maxAnchors)
		for number, a := range anchors[:entries[i].anchors] {
			a.entry, a.number = int32(i), uint8(number)
			s.anchors[a.key] = append(s.anchors[a.key], a)
		}
	}
	slices.Sort(words)
	s.triggers = trigger.New(slices.Compact(words))
	return s, nil
}

// anchorsAt returns the anchors at the hits, each once, but for those in or
// next to an optional part of the text.
func anchorsAt(text []byte, hits []trigger.Hit) []anchor {
	var anchors []anchor
	optional, seen := optionalParts(text), map[uint64]bool{}
	for _, hit := range hits {
		key, place, ok := anchorAt(text, int(hit.Offset))
		if ok && !seen[key] && !optional.overlaps(place) {
			seen[key], anchors = true, append(anchors, anchor{key: key, offset: int32(place.start)})
		}
	}
	return anchors
}

// longestWords returns words of a text that can serve as its triggers, or none
// if the text is too short.
func longestWords(text []byte) []string {
	var starts []token // of anchors
	tokens, required := templateOf(text)
	for i := 0; required >= minWords && i+anchorWords <= len(tokens); i++ {
		if !slices.ContainsFunc(tokens[i:i+anchorWords], isOptional) && tokens[i].end-tokens[i].start > 1 {
			starts = append(starts, tokens[i])
		}
	}
	slices.SortStableFunc(starts, func(a, b token) int { return cmp.Compare(b.end-b.start, a.end-a.start) })
	var words []string
	for _, t := range starts {
		if word := string(text[t.start:t.end]); len(words) < minAnchors && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}
