// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package match finds the texts of the SPDX License List in a file, whole, in
// part or reworded, and says whether their substance was changed.
//
// The obvious way, to compare a file with each of 750 texts, takes seconds a
// file, and a bag of words cannot tell BSD-2-Clause from its forty twins or
// find where one text ends and the next begins. So the work is that of a
// sequence aligner, and it narrows at each step:
//
//  1. Read (region.go, package word). The text becomes numbered words. A region
//     lasts for as long as phrases of the list keep coming.
//  2. Seed and chain (chain.go). An index gives the places of every four-word
//     phrase in every template. Phrases that follow each other in both the file
//     and a template make a run, and runs in the same order make a chain. The
//     chains of a region are remembered (outline.go), as headers repeat.
//  3. Align (align.go). Only the gaps of a chain are compared word by word.
//  4. Judge (judge.go, gap.go, substance.go). Each gap is a filled-in variable,
//     a slip of spelling, a rewording, or a change of substance. That gives a
//     score. The words just outside a text are judged too (edges.go).
//  5. Choose (choose.go). Of the candidates, the set that does not overlap and
//     has the highest sum of scores wins. So a license that is made of others
//     beats its parts only if it is there as a whole, and one that another
//     quotes is not reported.
//
// Time is linear in the text, and memory is bounded by a window of words.
package match

import (
	_ "embed"
	"iter"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
	"github.com/spdxgen/spdxgen/internal/find/match/word"
)

//go:generate go run ../../tools/genindex -o index.bin

//go:embed index.bin
var indexBlock []byte

var listIndex = sync.OnceValue(func() *index.Index { return index.Open(indexBlock) })

var listTemplates = sync.OnceValue(func() []index.Template {
	templates := make([]index.Template, listIndex().Templates())
	for i := range templates {
		templates[i] = listIndex().Template(i)
	}
	return templates
})

// Match is one listed text in a file. A text that is interrupted by a sentence
// on another license ("Alternatively, this file may be ...") gives two, one on
// either side of that sentence.
type Match struct {
	// ID is a current id. Where several share a text it is the plainest, so a
	// GNU license is -only.
	ID        string
	Exception bool
	// Start and End are byte offsets. They take in the title and the appendix
	// on how to apply the license, where the file has them.
	Start, End int
	// Coverage is the percentage of the required words that are there.
	Coverage uint8
	// Confidence runs from 1 to 100.
	Confidence uint8
	// Partial says that the text's beginning or end is missing.
	Partial bool
	// Modified says that a term was added, removed or reversed. The text is
	// then not the license ID, which is only the nearest.
	Modified bool
	// Changes names the words that differ, those of substance if Modified. It
	// is empty if the matching guidelines allow every difference.
	Changes string
}

// Matcher finds listed texts. It reuses its buffers, so each goroutine needs its own.
type Matcher struct {
	index     *index.Index
	templates []index.Template
	terms     *termTable
	scanner   word.Scanner
	text      []byte
	tokens    []token
	chainer
	memo       map[string]outline
	memoBytes  int
	key        []byte
	draft      outline
	explained  []int32 // for each token, the best candidate that claims it, plus one
	candidates []candidate
	reserves   []candidate // too partial to be reported on their own account
	chosen     []candidate
	blocks     []block // of all candidates
	edits      []edit  // of the candidate that is being judged
	letters    [2][]byte
	row        []int32
	matches    []Match
}

// NewMatcher returns a Matcher.
func NewMatcher() *Matcher {
	x := listIndex()
	return &Matcher{
		index: x, templates: listTemplates(), terms: wordTerms(), memo: map[string]outline{},
		chainer: chainer{byTemplate: make([][]run, x.Templates())},
	}
}

// Text returns the plain text of the license or exception with exactly this id.
func Text(id string) (string, bool) { return listIndex().Text(id) }

// URLs yields the addresses that the list gives for its current licenses and
// exceptions, each with its id. One address may come with several ids.
func URLs() iter.Seq2[string, string] { return listIndex().URLs() }
