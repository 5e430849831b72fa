// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

// MaxSentence bounds the words of a sentence, and so the work for each word.
const MaxSentence = 160

// lexis is the words that splitting needs. The book's data explains each.
type lexis struct {
	exclaimed, abbreviation, companyForm, connective *Class
	ownLine, opener, paragraphOpener, titleWord      *Class
	runOn                                            *Class

	inlineTags, lineTags, blockTags             []string
	addressStarts, addressMiddles, skippedLines []string
	commentWords, foreign, foreignGrant         []string
	foreignAs                                   string
}

func (b *Book) readLexis() {
	b.lexis = lexis{
		exclaimed: b.Class("exclaimed"), abbreviation: b.Class("abbreviation"), companyForm: b.Class("company-form"),
		connective: b.Class("connective"), ownLine: b.Class("own-line"), opener: b.Class("opener"),
		paragraphOpener: b.Class("paragraph-opener"), titleWord: b.Class("title-word"), runOn: b.Class("run-on"),

		inlineTags: b.List("inline-tags"), lineTags: b.List("line-tags"), blockTags: b.List("block-tags"),
		addressStarts: b.List("address-starts"), addressMiddles: b.List("address-middles"), skippedLines: b.List("skipped-lines"),
		commentWords: b.List("comment-words"), foreignGrant: b.List("foreign-grant"),
	}
	if words := b.List("foreign-words"); len(words) > 0 {
		b.lexis.foreignAs, b.lexis.foreign = words[0], words[1:]
	}
}

// findSentences marks the first word of each sentence.
func (x *Text) findSentences() {
	first, lineFirst := 0, 0
	x.sentences = append(x.sentences, 0)
	for i := 1; i < x.Len(); i++ {
		t := x.Token(i)
		if t.Has(NewSentence) || i-first >= MaxSentence || x.beginsSentence(i, lineFirst) {
			t.marks |= NewSentence
			if !t.In(x.book.lexis.runOn) || x.isLabel(i) {
				t.marks |= NewTopic
			}
			first, x.sentences = i, append(x.sentences, i)
		}
		if t.Has(NewLine) {
			lineFirst = i
		}
	}
	if x.Len() > 0 {
		x.sentences = append(x.sentences, x.Len())
	}
}

// isLabel reports whether token i stands as in "Version: 3" or "@version 3".
func (x *Text) isLabel(i int) bool { return x.Token(i+1).Has(Colon) || x.At(x.Token(i).Start-1) == '@' }

func (x *Text) beginsSentence(i, lineFirst int) bool {
	switch t := x.Token(i); {
	case t.Has(Stop):
		return x.stopEndsSentence(i)
	case t.Has(NewLine):
		return x.lineBeginsSentence(i, lineFirst)
	}
	return false
}

// stopEndsSentence decides on the full stop before token i.
func (x *Text) stopEndsSentence(i int) bool {
	t, before := x.Token(i), x.Token(i-1)
	isInitial := before.Has(Single) && before.Has(Capital) && before.Has(Spaced)
	switch {
	case before.In(x.book.lexis.abbreviation):
		return t.Has(NewParagraph)
	case before.In(x.book.lexis.companyForm):
		return t.Has(Capital)
	case isInitial:
		return t.Has(NewLine)
	case before.Has(Number) && before.Has(NewLine): // the number of a list's item
		return before.Has(NewSentence) && t.Has(NewParagraph)
	}
	return true
}

// lineBeginsSentence decides on token i, which begins a line and follows no full stop.
func (x *Text) lineBeginsSentence(i, lineFirst int) bool {
	t, before, after, lexis := x.Token(i), x.Token(i-1), x.Token(i+1), &x.book.lexis
	switch {
	case before.In(lexis.connective):
		return false
	case x.At(t.Start-1) == '@' && x.At(t.Start-2) <= ' ': // a documentation tag
		return true
	case t.Has(NewParagraph):
		return t.Has(Capital|Number|Colon|Quote) || t.In(lexis.paragraphOpener)
	case after.Has(Colon) && (!before.Has(Capital) || !after.Has(NewLine) && !t.In(lexis.titleWord)): // a field
		return true
	case !t.Has(Capital):
		return false
	}
	return x.Token(lineFirst).In(lexis.ownLine) || t.In(lexis.opener) && !t.Has(Upper|Comma)
}
