// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

// termSet has one bit for each term of data/terms.txt.
type termSet uint32

// The terms that the code refers to.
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

	// hints are those that say what a sentence is about, and are no terms themselves.
	hints = disclaiming | otherLicense | using | free | period
	// denying are those that rephrase each other: without fee, for no fee, royalty-free.
	denying = negation | without | excepting | free
)

// namedTerms are the ids, in data/terms.txt, of the terms above.
var namedTerms = [...]string{
	"disclaiming", "other-license", "negation", "duty", "restriction", "field", "commerce", "selling", "payment",
	"using", "distributing", "without", "excepting", "free", "modifying", "period",
}

//go:embed data/terms.txt
var termData string

// termTable gives the terms of a word.
type termTable struct {
	byWord     []termSet
	bySpelling map[string]termSet        // also for words that no listed text has
	harmless   map[string][][]index.Word // by the kind of entry
}

var wordTerms = sync.OnceValue(func() *termTable { return newTermTable(ruledata.Read(termData)) })

func newTermTable(entries []ruledata.Entry) *termTable {
	x := listIndex()
	table := &termTable{byWord: make([]termSet, x.Words()), bySpelling: map[string]termSet{}, harmless: map[string][][]index.Word{}}
	ids := namedTerms[:]
	for _, e := range entries {
		if e.Kind != "term" {
			for _, line := range e.Lines {
				var phrase []index.Word
				for spelling := range strings.FieldsSeq(line) {
					phrase = append(phrase, x.Word([]byte(spelling)))
				}
				table.harmless[e.Kind] = append(table.harmless[e.Kind], phrase)
			}
			continue
		}
		if !slices.Contains(ids, e.ID) {
			ids = append(ids, e.ID)
		}
		term := termSet(1) << slices.Index(ids, e.ID)
		for spelling := range strings.FieldsSeq(strings.Join(e.Lines, " ")) {
			table.bySpelling[spelling] |= term
			if w := x.Word([]byte(spelling)); w != index.Unknown {
				table.byWord[w] |= term
			}
		}
	}
	return table
}

// isHarmless reports whether a gap only adds or removes a harmless phrase.
func (m *Matcher) isHarmless(t *index.Template, g gap) bool {
	added, removed := g.inEnd-g.in, g.atEnd-g.at
	kind := "may-be-added"
	if added > 0 && removed > 0 {
		return false
	} else if removed > 0 {
		kind = "may-be-missing"
	}
	return slices.ContainsFunc(m.terms.harmless[kind], func(phrase []index.Word) bool {
		if len(phrase) != int(added+removed) {
			return false
		}
		for i, w := range phrase {
			if added > 0 && m.tokens[g.in+int32(i)].word != w || removed > 0 && t.Word(g.at+int32(i)) != w {
				return false
			}
		}
		return true
	})
}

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

// TermWords yields each word that states a term of a license, with a bit that it
// shares with the words that may stand for it.
func TermWords() iter.Seq2[string, uint32] {
	return func(yield func(string, uint32) bool) {
		for spelling, terms := range wordTerms().bySpelling {
			if terms &^= hints; terms != 0 && !yield(spelling, uint32(terms)) {
				return
			}
		}
	}
}
