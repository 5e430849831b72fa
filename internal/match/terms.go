// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/match/index"
)

// termSet has one bit for each row of termRows.
type termSet uint32

// The rows that rules refer to.
const (
	negation termSet = 1 << iota
	duty
	field
	commerce
	// weighty terms count even within a name or a disclaimer.
	weighty = negation | duty | field | commerce
)

// termRows are the words that carry a license's terms. One word of a row may
// stand for another, but if a row comes or goes, the substance has changed.
var termRows = [...]string{
	"not no never neither nor cannot none nothing prohibited forbidden disallowed",
	"must shall should required obliged obligated agree agrees",
	"military nuclear weapons weapon evil surveillance educational academic nonprofit personal evaluation",
	"commercial commercially noncommercial noncommercially",
	"non",
	"without free",
	"only solely exclusively",
	"except unless excluding",
	"fee fees charge royalty royalties payment pay paid",
	"sell sale sold resale selling",
	"modify modified modification modifications alter altered change changes derivative",
	"distribute distributed distribution redistribute redistributed redistribution redistributions",
	"sublicense",
	"patent patents",
	"advertising publicity endorse promote",
	"acknowledge acknowledgment acknowledgments credit attribution",
	"revocable revoke revoked terminate terminates terminated expires",
	"irrevocable perpetual",
	"indemnify",
}

// wordTerms returns the terms of each word of the vocabulary.
var wordTerms = sync.OnceValue(func() []termSet {
	x := listIndex()
	terms := make([]termSet, x.Words())
	for row, words := range termRows {
		for w := range strings.FieldsSeq(words) {
			terms[x.Word([]byte(w))] |= 1 << row
		}
	}
	terms[index.Unknown] = 0
	return terms
})
