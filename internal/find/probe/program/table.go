// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	_ "embed"
	"regexp"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

//go:embed marks.txt
var marksText string

// table is marks.txt, which explains the fields.
type table struct {
	rows  []*row
	clues []*clue
	// words has the first word of each clue, and then otherWords.
	words       *trigger.Set
	longestWord int
}

type row struct {
	name     string
	products []string
	file     *regexp.Regexp // may be nil
	bare     *regexp.Regexp // may be nil
	near     byte
	signs    []*clue
	unless   []*clue
	versions []*clue
	licenses []licenseCase
}

// A clue is a pattern that begins with literal text.
type clue struct{ *regexp.Regexp }

// A licenseCase has at most one condition.
type licenseCase struct {
	license string
	version *regexp.Regexp
	sign    *clue
}

var loadTable = sync.OnceValue(func() *table {
	t := new(table)
	for _, entry := range ruledata.Read(marksText) {
		r := &row{name: entry.ID, products: entry.Options, near: '.'}
		for _, line := range entry.Lines {
			t.readLine(r, line)
		}
		t.rows = append(t.rows, r)
	}
	var words []string
	for _, c := range t.clues {
		word, _ := c.LiteralPrefix()
		words = append(words, word)
	}
	words = append(words, otherWords()...)
	for _, word := range words {
		t.longestWord = max(t.longestWord, len(word))
	}
	t.words = trigger.New(words)
	return t
})

func (t *table) readLine(r *row, line string) {
	switch key, value, _ := strings.Cut(line, ": "); key {
	case "file":
		r.file = regexp.MustCompile("^(?:" + value + ")")
	case "bare":
		r.bare = regexp.MustCompile(value)
	case "near":
		r.near = value[0]
	case "unless":
		r.unless = append(r.unless, t.addClue(value))
	case "sign":
		r.signs = append(r.signs, t.addClue(value))
	case "version":
		r.versions = append(r.versions, t.addClue(value))
	case "license":
		r.licenses = append(r.licenses, t.readLicenseCase(value))
	default:
		panic("marks.txt: unknown line: " + line)
	}
}

func (t *table) readLicenseCase(value string) licenseCase {
	if license, pattern, found := strings.Cut(value, " if version "); found {
		return licenseCase{license: license, version: regexp.MustCompile("^(?:" + pattern + ")")}
	}
	if license, pattern, found := strings.Cut(value, " if sign "); found {
		return licenseCase{license: license, sign: t.addClue(pattern)}
	}
	return licenseCase{license: value}
}

func (t *table) addClue(pattern string) *clue {
	c := &clue{regexp.MustCompile(pattern)}
	t.clues = append(t.clues, c)
	return c
}
