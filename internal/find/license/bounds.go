// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
)

// A LicenseRef is named after its words, so a sentence that takes in a file's
// name, a revision line or the code below gets a new id in each file. The
// functions here find where the terms themselves begin and end.

// bytesOf returns the bytes of the tokens from first up to end, with the
// punctuation that opens and closes them.
func (p *passage) bytesOf(first, end int) (from, to int) {
	from = p.Token(first).Start
	to = max(from, p.Token(end-1).End)
	if strings.IndexByte(`"'<(@[`, p.At(from-1)) >= 0 {
		from--
	}
	for limit := min(to+4, p.Token(end).Start); to < limit && strings.IndexByte(`.+)]"'!>`, p.At(to)) >= 0; {
		to++
	}
	return from, to
}

// lineOf widens the tokens from first up to end to their line, if that is short.
func (p *passage) lineOf(first, end int) (int, int) {
	for n := 0; n < 8 && !p.Token(first).Has(phrase.NewLine); n++ {
		first--
	}
	for n := 0; n < 8 && !p.Token(end).Has(phrase.NewLine); n++ {
		end++
	}
	return first, end
}

// trim narrows the tokens from first up to end to those that go with the ones
// from coreFirst up to coreEnd.
func (p *passage) trim(first, end, coreFirst, coreEnd int) (int, int) {
	from, to := coreFirst, coreEnd
	for from > first && !p.breaksBefore(from) {
		from--
	}
	for to < end && !p.breaksBefore(to) {
		to++
	}
	return from, to
}

// breaksBefore reports whether token i does not carry on the words before it,
// though no full stop parts them.
func (p *passage) breaksBefore(i int) bool {
	t, before := p.Token(i), p.Token(i-1)
	afterTag := p.At(before.End) == '>' && before.Has(phrase.Angle)
	beforeTag := t.Has(phrase.Angle) && p.At(t.Start-1) == '/'
	switch {
	case afterTag || beforeTag || strings.Contains(p.Before(i), "*/"):
		return true
	case !t.Has(phrase.NewLine):
		return false
	}
	above := p.lineBefore(before.End) + p.lineAfter(before.End)
	isCodeLine := func(line string) bool { return isCode([]byte(line)) && !hasProse([]byte(line), 3) }
	switch words := uncomment(above); {
	case strings.HasSuffix(words, " $"), isCodeLine(p.lineBefore(t.Start) + p.lineAfter(t.Start)):
		return true
	case before.In(p.word.dangling) || strings.HasSuffix(words, ",") || strings.HasSuffix(words, ":"):
		return false
	case t.Has(phrase.NewParagraph) || isCodeLine(above):
		return true
	case !t.Has(phrase.Capital) || t.Has(phrase.Upper) && before.Has(phrase.Upper):
		return false
	default:
		// A line of prose is wrapped when it is full, and then a common word has no capital.
		const full = 45
		return len(words) < full || !hasProse([]byte(words), 4) || t.Known() && !t.Has(phrase.Upper) && !before.Has(phrase.Capital)
	}
}
