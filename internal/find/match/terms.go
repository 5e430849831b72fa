// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"iter"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

// termSet has one bit for each row of termRows.
type termSet uint32

// The rows that rules refer to.
const (
	disclaiming termSet = 1 << iota
	otherLicense
	negation
	duty
	restriction
	field
	commerce
	selling
	payment
	using
	distributing
	without
	excepting
	free
	modifying
	period

	// hints are the rows that say what a sentence is about, and are no terms themselves.
	hints = disclaiming | otherLicense | using | free | period
	// denying are the rows that rephrase each other: without fee, for no fee, royalty-free.
	denying = negation | without | excepting | free
)

// termRows are the words that carry a license's terms. One word of a row may
// stand for another, but if a row comes or goes, the substance has changed.
var termRows = [...]string{
	"warranty warranties warrant liable liability damages disclaims disclaim disclaimed disclaimer risk responsible responsibility merchantability suitability infringement noninfringement",
	"gnu gpl lgpl gplv alternatively",
	"not no never neither nor cannot none nothing prohibited forbidden disallowed",
	"must shall should required obliged obligated agree agrees",
	"only solely exclusively",
	"military nuclear weapons weapon evil surveillance educational academic nonprofit personal evaluation",
	"commercial commercially noncommercial noncommercially",
	"sell sale sold resale resell selling",
	"fee fees charge royalty royalties payment pay paid",
	"use used uses",
	"distribute distributed distribution redistribute redistributed redistribution redistributions",
	"without",
	"except unless excluding",
	"free freely",
	"modify modified modification modifications alter altered change changes derivative",
	"days months years",
	"non",
	"unmodified unchanged unaltered",
	"beginning lines",
	"sublicense",
	"patent patents",
	"advertising publicity endorse promote",
	"acknowledge acknowledgment acknowledgments credit attribution attributions",
	"revocable revoke revoked terminate terminates terminated expire expires",
	"irrevocable perpetual",
	"indemnify",
	"confidential",
}

// termTable gives the terms of a word.
type termTable struct {
	byWord     []termSet
	bySpelling map[string]termSet // for words that no listed text has
}

var wordTerms = sync.OnceValue(func() *termTable {
	x := listIndex()
	table := &termTable{make([]termSet, x.Words()), map[string]termSet{}}
	for row, words := range termRows {
		for spelling := range strings.FieldsSeq(words) {
			if w := x.Word([]byte(spelling)); w != index.Unknown {
				table.byWord[w] |= 1 << row
			} else {
				table.bySpelling[spelling] |= 1 << row
			}
		}
	}
	return table
})

func (m *Matcher) termsOf(t token) termSet {
	if t.word == index.Unknown {
		return m.terms.bySpelling[string(m.spelling(t))]
	}
	return m.terms.byWord[t.word]
}

func (m *Matcher) tokenTerms(from, to int32) (terms termSet) {
	for _, token := range m.tokens[from:to] {
		terms |= m.termsOf(token)
	}
	return terms
}

func (m *Matcher) templateTerms(t *index.Template, from, to int32) (terms termSet) {
	for at := from; at < to; at++ {
		terms |= m.terms.byWord[t.Word(at)]
	}
	return terms
}

// TermWords yields each word that states a term of a license, with a number
// below 32 that it shares with the words that may stand for it.
func TermWords() iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for row, words := range termRows {
			for spelling := range strings.FieldsSeq(words) {
				if hints&(1<<row) == 0 && !yield(spelling, row) {
					return
				}
			}
		}
	}
}
