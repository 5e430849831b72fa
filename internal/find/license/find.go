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
//  1. Cut (region.go). Only the comment or prose around trigger words is read.
//     A header repeats thousands of times in a tree, so a region starts below
//     the copyright lines and its result is kept by its hash (memo.go).
//  2. Match (text.go). Listed texts are found by package match and taken out.
//  3. Parse (mention.go, unlisted.go, pointer.go). What is left becomes words,
//     and then slots: names with their versions, files, and known phrases.
//  4. Judge (notice.go, field.go, link.go, wording.go). Rules over those slots
//     give each name a verdict. A name counts only if a rule grants it, which
//     keeps code, lists and prose out. Legal wording without a name becomes a
//     LicenseRef, bounded to the terms (bounds.go).
//  5. Join (combine.go, choice.go). Exceptions join their licenses, and choices
//     become OR. Each finding gets a role, and none is weighed against another.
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
	"github.com/spdxgen/spdxgen/internal/input/limit"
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
}

// A Finder finds licenses. It is not safe for concurrent use.
type Finder struct {
	passage    passage
	matcher    *match.Matcher
	memo       *memo
	tags       map[string]*spdx.Expression // by the rest of their line
	statements []statement
}

// NewFinder returns a Finder that keeps at most maxFieldBytes of any one text,
// or the default if that is not positive.
func NewFinder(maxFieldBytes int) *Finder {
	if maxFieldBytes <= 0 {
		maxFieldBytes = limit.FieldBytes
	}
	return &Finder{memo: &sharedMemo, passage: passage{maxField: maxFieldBytes}}
}

// Find returns what the file called name says of its license. The text is
// UTF-8 with \n line ends, and hits are the ascending offsets of its Triggers.
// The result does not refer to text.
func (f *Finder) Find(name string, text []byte, hits []int32) Found {
	f.statements = f.statements[:0]
	for floor := 0; len(hits) > 0; {
		if at := int(hits[0]) - triggers.macroOffset; at >= 0 && bytes.HasPrefix(text[at:], []byte(triggers.macro)) {
			if s, ok := f.macroLicense(text, at); ok {
				f.statements = append(f.statements, s)
			}
			hits = hits[1:]
			continue
		}
		r := nextRegion(text, hits, floor)
		statements := f.recall(text[r.start:r.end])
		if slices.ContainsFunc(statements, isOpen) {
			if wide := r.widen(text, hits, floor); wide != r {
				r, statements = wide, f.recall(text[wide.start:wide.end])
			}
		}
		for _, s := range statements {
			s.start, s.end = s.start+r.start, s.end+r.start
			f.statements = append(f.statements, s)
			floor = max(floor, s.end)
		}
		hits = hits[r.hits:]
	}
	if len(f.statements) == 0 {
		return f.bareName(name, text)
	}
	return f.report(name, text)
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
