// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "github.com/spdxgen/spdxgen/internal/find/license/phrase"

// RuleSources are the embedded files of rules and words.
var RuleSources = ruleSources

// Forget gives f a memo of its own, which is empty.
func (f *Finder) Forget() { f.memo = new(memo) }

// IsPlainWord reports whether an id is more often a company or a common word.
func IsPlainWord(id string) bool { return names().family(id).exact }

// MatchingPatterns returns the places, in the rule with that id, of the patterns that match in text.
func MatchingPatterns(id, text string) (places []int) {
	p := passage{maxField: 1000, stating: lineMark([]byte(text)) != "" || blockAt([]byte(text), false) != nil}
	p.Observe = func(r *phrase.Rule, place int) {
		if r.ID == id {
			places = append(places, place)
		}
	}
	p.read(text)
	return places
}
