// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package license finds the licenses that a text states in words: notices,
// fields, addresses, listed texts, and legal wording that matches nothing.
//
// Most notices are in their author's own words, so a list of known sentences
// either misses them or grows to tens of thousands of rules and hours of work.
// But they are made of few parts: a granting phrase, a name, a version, a
// later-version clause, a choice, an exception. So this is a small grammar:
//
//  1. Cut (place.go, region.go). Only the comment or prose around trigger words
//     is read, and more words are triggers where a file states its terms.
//     A header repeats thousands of times in a tree, so a region starts below
//     the copyright lines and its result is kept by its hash (memo.go).
//  2. Match (text.go). Listed texts are found by package match and taken out.
//  3. Parse (mention.go, unlisted.go, pointer.go). What is left becomes words,
//     and then slots: names with their versions, files, and known phrases.
//  4. Judge (notice.go, field.go, link.go, wording.go). Rules over those slots
//     give each name a verdict. A name counts if a rule grants it, which keeps
//     code, lists and prose out. Where a file states its terms, one that is not
//     permissive counts unless a rule dismisses it (presume.go). Legal wording
//     without a name becomes a LicenseRef, bounded to the terms (bounds.go).
//  5. Join (combine.go, choice.go). Within one work (work.go), exceptions join
//     their licenses and choices become OR. Each finding gets a role, and none
//     is weighed against another.
//
// All words, names and rules are in data/, and package phrase runs the rules.
// Every step looks at a bounded number of words from each word, so time is
// linear in the text.
package license

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxStatements bounds what is joined together, which takes quadratic time.
	maxStatements = 256
	// maxListed is the number of addresses in one passage above which
	// it is a catalogue of licenses.
	maxListed = 120
	// maxNotice bounds Found.Notice.
	maxNotice = 1000
	// maxNotes bounds the pointers of a text, and its attributions.
	maxNotes = 32
)

// Input is a text to read, or one window of a long one.
type Input struct {
	// Name is the file's, with slashes.
	Name string
	// Text is UTF-8 with \n line ends.
	Text []byte
	// Hits are the offsets of its Triggers. They ascend, as do the Claims.
	Hits   []int32
	Claims []Claim
	// Continued says that Text is not the start of its file.
	Continued bool
}

// Found is what a text says of its license.
type Found struct {
	// Findings are in the order of the text.
	Findings []spdx.Finding
	// Pointers send the reader to a license file.
	Pointers []Pointer
	// Notice is the wording of the text's license notices, cut short.
	Notice string
	// Attributions are the acknowledgements that the text requires.
	Attributions []string
	// Dismissed are the names of licenses that are not permissive, and that stand
	// where the text states its terms, each with the rule that set it aside.
	Dismissed []spdx.Finding
	// Works are the headers of a text that holds several works.
	Works []Work
}

// Pointer is a reference such as "see the file LICENSE".
type Pointer struct {
	// Target is the file as it is named there, or "" for "the license file".
	Target string
	Line   int32
	// Text is the sentence, without comment marks.
	Text string
	// Or says that the targets on this Line are alternatives. Otherwise all apply.
	Or bool
	// Package says that the license is that of the file's package, as in "under
	// the same license as the Example package". Target is then "".
	Package bool
	// Work is as in [spdx.Finding].
	Work int32
}

// A Finder finds licenses. It is not safe for concurrent use.
type Finder struct {
	passage passage
	matcher *match.Matcher
	memo    *memo
	tags    map[string]*spdx.Expression // by the rest of their line

	// These are buffers, whose content belongs to the current text.
	statements []statement
	regions    []region
	places     []place
	hits       []int32
	placeHits  []trigger.Hit
}

// NewFinder returns a Finder that keeps at most maxFieldBytes of any one text,
// or the default if that is not positive.
func NewFinder(maxFieldBytes int) *Finder {
	if maxFieldBytes <= 0 {
		maxFieldBytes = limit.FieldBytes
	}
	return &Finder{memo: &sharedMemo, passage: passage{maxField: maxFieldBytes}}
}

// Find returns what a text says of its license. The result does not refer to the text.
func (f *Finder) Find(in Input) Found {
	// Most files have no hit, and then only a header can say anything.
	var role pathrole.Role
	if len(in.Hits) > 0 {
		role = pathrole.File(in.Name)
	}
	f.findPlaces(&in, role)
	f.statements = f.statements[:0]
	hits := in.Hits
	if role.Is(pathrole.ChangeLog) {
		hits = f.hitsFromPlaces(hits)
	}
	f.readRegions(in.Text, hits)
	f.readRestOfPlaces(in.Text)
	if len(f.statements) == 0 {
		return f.bareName(in.Name, in.Text)
	}
	return f.report(&in, role)
}

// readRegions reads the text around each hit, and sets f.regions.
func (f *Finder) readRegions(text []byte, hits []int32) {
	f.regions = f.regions[:0]
	for floor := 0; len(hits) > 0; {
		if at := int(hits[0]) - triggers.macroOffset; at >= 0 && bytes.HasPrefix(text[at:], []byte(triggers.macro)) {
			if s, ok := f.macroLicense(text, at); ok {
				f.statements = append(f.statements, s)
			}
			hits = hits[1:]
			continue
		}
		n := placeAt(f.places, int(hits[0]))
		if n < 0 && hits[0] > opening && lacksCompany(text, int(hits[0])) {
			hits = hits[1:]
			continue
		}
		f.passage.stating = n >= 0
		text := text
		if n >= 0 && f.places[n].isBanner(text) {
			text = text[:f.places[n].end]
			floor = max(floor, f.places[n].start)
		}
		r := nextRegion(text, hits, floor)
		if r.start < r.end {
			statements := f.recall(text[r.start:r.end])
			if slices.ContainsFunc(statements, isOpen) {
				if wide := r.widen(text, hits, floor); wide != r {
					r = wide
					statements = f.recall(text[wide.start:wide.end])
				}
			}
			floor = max(floor, f.addStatements(statements, r.start))
			f.regions = append(f.regions, r)
			if r.end == len(text) {
				floor = r.end
			}
		}
		hits = hits[r.hits:]
	}
}

// addStatements adds those of a region that begins at start, and returns where they end.
func (f *Finder) addStatements(statements []statement, start int) (end int) {
	for _, s := range statements {
		s.start += start
		s.end += start
		f.statements = append(f.statements, s)
		end = max(end, s.end)
	}
	return end
}

// bareName reads a license file that has only a name in it, such as "MIT".
func (f *Finder) bareName(name string, text []byte) Found {
	if len(text) > 80 {
		return Found{}
	}
	if !anyOf(strings.ToLower(path.Base(name)), strings.HasPrefix, loadGrammar().list.licenseFileStarts) {
		return Found{}
	}
	r := resolve(string(text))
	if r.license == nil || r.guessed || !isAllListed(r.license) {
		return Found{}
	}
	return Found{Findings: []spdx.Finding{{
		License: r.license.String(), Text: excerpt(string(text), f.passage.maxField),
		StartLine: 1, EndLine: 1, Method: spdx.MethodField, Confidence: 90,
	}}}
}
