// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"iter"

	"github.com/spdxgen/spdxgen/spdx"
)

// Named yields each name in text that stands for a listed license beyond doubt,
// with that license. Unlike [Resolve], it passes over the words that it does not
// understand, and does not ask what they say of the license.
func Named(text string) iter.Seq2[string, *spdx.Expression] {
	return func(yield func(string, *spdx.Expression) bool) {
		var p passage
		p.parse(text)
		for i := range p.mentions {
			m := &p.mentions[i]
			var r resolution
			s := p.statementOf(m)
			if r.note(&s); s.license == nil || r.guessed || m.family == nil {
				continue
			}
			if !yield(p.Slice(p.Token(m.First).Start, p.Token(m.End-1).End), s.license) {
				return
			}
		}
	}
}
