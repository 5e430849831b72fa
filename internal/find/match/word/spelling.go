// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package word

import (
	"iter"
	"maps"
	"strings"
	"sync"
)

// spellings has rows of words that count as the row's first.
const spellings = `
acknowledgment acknowledgement
acknowledgments acknowledgements
analog analogue
analyze analyse
artifact artefact
authorization authorisation
authorized authorised
caliber calibre
canceled cancelled
capitalizations capitalisations
catalog catalogue
categorize categorise
center centre
defense defence
emphasized emphasised
express expressed
favor favour
favorite favourite
fulfill fulfil
fulfillment fulfilment
holder owner
holders owners
initialize initialise
judgment judgement
labeling labelling
labor labour
license licence
licensed licenced
licenses licences
licensing licencing
licensor licencor
maximize maximise
merchantability merchantibility
modeled modelled
modeling modelling
offense offence
optimize optimise
organization organisation
organize organise
practice practise
program programme
realize realise
recognize recognise
signaling signalling
sublicense sublicence
unauthorized unauthorised
utilization utilisation
while whilst
willful wilfull wilful
`

// marks are comment marks and list labels that are made of letters.
const marks = "dnl rem pp lp ip br sp ii iii iv vi vii viii ix xi xii xiii xiv xv"

var variants = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for row := range strings.Lines(strings.TrimSpace(spellings)) {
		words := strings.Fields(row)
		for _, w := range words[1:] {
			all[w] = words[0]
		}
	}
	for mark := range strings.FieldsSeq(marks) {
		all[mark] = ""
	}
	return all
})

// Canonical returns the spelling that stands for a scanned word, or "" if the
// word is only a mark.
func Canonical(word string) string {
	if canonical, ok := variants()[word]; ok {
		return canonical
	}
	return word
}

// Variants yields each word that Canonical changes, and what it becomes, in no order.
func Variants() iter.Seq2[string, string] { return maps.All(variants()) }
