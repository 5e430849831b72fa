// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// holder is what a run of names holds.
type holder struct {
	end      int // the token after the last that counts
	names    int // words and addresses
	capitals int // words with a capital

	company, institution, group bool
	address, mail               bool
	years                       bool // whether years follow a name
	person                      bool // whether it is two to four words like "Name"
	proper                      bool // whether it starts with a name that is no word of law
	plain                       bool // whether its first word is spelt like a word
	detached                    bool // whether it starts in a later line than the mark
	tidy                        bool // whether it ends with its line or sentence
	reserved                    bool // whether "all rights reserved" follows
}

func (h *holder) count(l *lexer, i int) {
	t := l.tokens[i]
	h.end = i + 1
	switch t.kind {
	case year:
		h.years = true
	case address:
		h.names++
		h.address = true
		h.mail = h.mail || !bytes.Contains(l.textOf(t), []byte("//"))
	case name, lower:
		text := l.textOf(t)
		if h.capitals == 0 && (h.names == 0 || h.years) {
			h.proper = t.class&(legal|licenseName) == 0 && (t.kind == name || l.token(i+1).class&group != 0) || t.kind == name && (t.class&institution != 0 || t.class&licenseName != 0 && l.token(i+1).class&(institution|group|company) != 0)
			h.plain, h.person = isPlain(text), true
		}
		if h.names++; t.kind == name {
			h.capitals++
		}
		h.person = h.person && t.class&^particle == 0 && isTitle(text)
		h.company = h.company || t.class&company != 0 && h.names > 1
		h.institution = h.institution || t.class&institution != 0
		h.group = h.group || t.class&group != 0
	}
}

// isPlain says whether a word is spelt like one, and not like stray bytes.
func isPlain(word []byte) bool {
	ascii := 0
	for _, c := range word {
		if isLetter(c) {
			ascii++
		}
	}
	first, _ := utf8.DecodeRune(word)
	return first > 0x24f || 2*ascii > utf8.RuneCount(word)
}

// isTitle says whether a word is an initial, or a capital and then small letters.
func isTitle(word []byte) bool {
	first, size := utf8.DecodeRune(word)
	second, _ := utf8.DecodeRune(word[size:])
	return unicode.IsUpper(first) && (len(word) == size || unicode.IsLower(second) && len(word) > 2)
}

// readHolder reads the holders from token first on.
func (l *lexer) readHolder(first int, s *statement) holder {
	h := holder{end: first, detached: l.token(first).breaks > 0}
	i := first
	for more := true; more; {
		if l.token(i).breaks > 0 && !l.continues(i, &h, s) {
			break
		}
		i, more = l.holderStep(i, &h, s)
	}
	if h.names == 0 && s.dated {
		for j, end := first, l.commonName(first); j < end && end > first+1; j++ {
			h.count(l, j)
			i = end
		}
	}
	next := l.token(i)
	h.reserved = l.is(i, "rights") || l.is(i+1, "rights")
	h.tidy = h.reserved || next.breaks > 0 || next.kind == stop && l.endsCleanly(i) || i > 0 && l.tokens[min(i, len(l.tokens))-1].kind == period
	h.person = h.person && 2 <= h.names && h.names <= 4
	if !h.group && l.isBlank(first, h.end) {
		h.names = 0
	}
	return h
}

// commonName returns the end of the line or sentence from token first on, if it
// is a name made of common words, such as "We Are Widgets" or "the widget web".
// Else it returns first.
func (l *lexer) commonName(first int) int {
	const maxWords = 6
	hasArticle := l.is(first, "the")
	if !hasArticle && l.token(first).class&grammar == 0 {
		return first
	}
	end := first
	for ; end < first+maxWords && (l.inLine(end) == name || hasArticle && l.inLine(end) == lower); end++ {
		t := l.tokens[end]
		if t.class&(legal|slot) != 0 || hasArticle && t.class&grammar != 0 || !hasArticle && isUpper(l.textOf(t)) {
			return first
		}
	}
	if k := l.inLine(end); k != stop && k != period {
		return first
	}
	return end
}

// endsCleanly says whether the stop at token i ends a comment or string, and is no code.
func (l *lexer) endsCleanly(i int) bool {
	text := l.textOf(*l.token(i))
	return len(text) == 0 || text[0] == '"' || text[0] == '\''
}

// isBlank says whether the tokens only name what belongs there, as "name of author" does.
func (l *lexer) isBlank(first, end int) bool {
	slots := 0
	for _, t := range l.tokens[min(first, end):end] {
		switch {
		case t.class&slot != 0 && t.class&group == 0:
			slots++
		case t.kind == address || (t.kind == name || t.kind == lower) && t.class&(link|slot) == 0:
			return false
		}
	}
	return slots > 0
}

// holderStep takes the token at i, and any that go with it, into h. It returns
// the next token, and whether the holder may go on.
func (l *lexer) holderStep(i int, h *holder, s *statement) (next int, more bool) {
	t := *l.token(i)
	switch t.kind {
	case name:
		if l.startsProse(i, h.names == 0) && !l.leadsToProof(i) {
			return i, false
		}
		if t.class&link == 0 || h.names > 0 && t.class&(company|particle) != 0 || t.end-t.start == 1 || l.is(i, "as") && h.names > 0 && l.inLine(i+1) != name {
			h.count(l, i)
		}
	case lower:
		return l.lowerWords(i, h, s)
	case address:
		h.count(l, i)
	case year, number:
		if h.names == 0 && t.kind == number && l.inLine(i+1) != name {
			return i, false
		}
		h.count(l, i)
	case period:
		if h.end == i {
			h.end++
		}
		return i + 1, l.goesOnAfterPeriod(i, h)
	case opening:
		return l.aside(i, h)
	case dash:
		if k := l.inLine(i + 1); t.spaced && k != year && k != number && k != dash && !l.nameRun(i+1).clean && !l.leadsToProof(i+1) {
			return i, false
		}
	case colon:
		return i + 1, l.token(i+1).breaks == 1 || l.inLine(i+1) == address || l.tokens[i-1].class&group != 0 && l.nameRun(i+1).clean
	case comma, joiner:
	case markSign:
		// The sign may follow the holder: "Copyright Example Ltd (c) 2004".
		if s.sign && s.dated || s.dated && l.inLine(i+1) == year || h.years || t.breaks > 0 || !s.word {
			return i, false
		}
	case placeholder:
		return i + 1, h.names > 0 && l.tokens[i-1].kind == dash
	default:
		return i, false
	}
	return i + 1, true
}

// startsProse says whether the capitalised word at i starts a sentence, and not
// a name such as "Distributed Systems Lab".
func (l *lexer) startsProse(i int, isFirst bool) bool {
	t, next := *l.token(i), *l.token(i + 1)
	switch {
	case t.class&licenseName != 0:
		return !isFirst && next.breaks == 0 && (next.class&prose != 0 && next.class&legal != 0 || l.is(i+1, "licensed", "gpl", "general", "public"))
	case next.kind == colon && next.breaks == 0 && !next.spaced && l.inLine(i+2) != stop && !isFirst:
		return true // a label
	case t.class&prose == 0 || l.is(i, "right") && l.is(i-1, "in"): // "the Crown in Right of"
		return false
	case t.end-t.start == 1:
		return next.kind == lower
	case !isFirst && t.breaks == 0 && l.is(i, "maintainer", "author") && l.tokens[i-1].kind == comma:
		return next.breaks == 0 && next.kind != stop
	case !isFirst && l.tokens[i-1].kind == name && l.tokens[i-1].class == 0 && t.breaks == 0 && t.class&legal == 0 &&
		(next.kind == address || next.breaks > 0 || next.kind == comma) && isTitle(l.textOf(t)):
		return false // a surname, such as May
	}
	if t.class&grammar != 0 && !l.is(i, "will", "may", "per", "my") {
		return true
	}
	isOpen := isFirst || l.tokens[i-1].kind == name || l.tokens[i-1].kind == comma || l.tokens[i-1].class&link != 0
	if !isOpen || next.kind != name || next.breaks > 0 || next.class&(prose|link) != 0 {
		return true
	}
	run := l.nameRun(i + 1)
	return !run.clean || !run.company && (isUpper(l.textOf(t)) || next.class&legal != 0 && next.class&institution == 0)
}

// leadsToProof says whether a few words from i on end in a mail address or a
// legal form. That proves them a name, whatever they look like.
func (l *lexer) leadsToProof(i int) bool {
	const maxTokens = 8
	for j := i; j < i+maxTokens; j++ {
		t := *l.token(j)
		switch {
		case j > i && t.breaks > 0 || t.class&prose != 0 && (t.class&grammar == 0 || j > i+1 || t.end-t.start > 2 && isUpper(l.textOf(t))) || l.is(j, "by", "to", "is", "are", "from"):
			return false
		case t.kind == address:
			return j > i && bytes.IndexByte(l.textOf(t), '@') >= 0
		case t.class&company != 0:
			return j > i && t.end-t.start > 2 && t.class&slot == 0
		case t.kind != name && t.kind != lower && (t.kind != period || l.token(j+1).class&company == 0):
			return false
		}
	}
	return false
}

// lowerWords takes the words in lower case at i. A few of them are a name, and
// more are a sentence.
func (l *lexer) lowerWords(i int, h *holder, s *statement) (next int, more bool) {
	const maxWords = 4
	t := *l.token(i)
	switch {
	case t.class&(company|group) != 0 || t.class&institution != 0 && h.names > 0 || t.class&date != 0 && l.tokens[i-1].kind == dash:
		h.count(l, i)
		return i + 1, true
	case l.is(i, "author") && l.is(i-1, "original"):
		h.count(l, i)
		h.group = true
		return i + 1, true
	case h.group && l.is(i, "noted", "listed", "named") && l.is(i+1, "in"):
		return l.listReference(i+2, h), false
	case t.class&link != 0:
		return i + 1, true
	case h.names > 0 && (t.class&date != 0 || l.is(i, "to")) && l.yearFollows(i+1):
		return i + 1, true
	case l.tokens[i-1].kind == name && l.is(i, "in", "per", "i") && (l.inLine(i+1) == name || l.is(i+1, "the") && l.inLine(i+2) == name):
		return i + 1, true // "University in Prague"
	case l.tokens[i-1].kind != address && l.leadsToProof(i):
		h.count(l, i)
		return i + 1, true
	}
	end := i
	for ; l.token(end).kind == lower && l.token(end).class&(link|company|group) == 0 && (end == i || l.token(end).breaks == 0); end++ {
		if l.token(end).class&prose != 0 || end-i == maxWords {
			if h.names == 0 && end == i+1 && s.dated && l.token(i).class == 0 && l.is(end, "rights", "licensed", "under", "see") {
				h.count(l, i)
			}
			return i, false
		}
	}
	after := *l.token(end)
	previous := l.tokens[i-1]
	if previous.kind == comma && i > 2 && l.tokens[i-2].kind == period {
		previous = l.tokens[i-2]
	}
	isComplete := previous.kind == address || previous.kind == period || previous.class&company != 0 || l.is(i-1, "for")
	isName := after.breaks == 0 && (after.kind == address || after.class&(company|group) != 0 || after.kind == name && end == i+1 && !isComplete)
	isPhrase := after.breaks == 0 && (after.kind == colon || l.is(end, "by", "for", "on", "the", "a", "as") ||
		l.is(end, "at") && l.inLine(end+1) != address && !l.is(end+2, "dot")) // "jo at example dot com" is an address
	if h.names > 0 && !isName && (isComplete || isPhrase) {
		return i, false
	}
	for ; i < end; i++ {
		h.count(l, i)
	}
	return end, true
}

// listReference takes the file that names a group's members, as in
// "contributors as noted in the AUTHORS file".
func (l *lexer) listReference(i int, h *holder) int {
	if l.is(i, "the") {
		i++
	}
	if l.inLine(i) == name {
		if i++; l.is(i, "file") {
			i++
		}
		h.end = i
	}
	return i
}

// aside takes the brackets or quotation marks that open at i, if they hold a
// name, an address or years.
func (l *lexer) aside(i int, h *holder) (next int, more bool) {
	const maxTokens = 24
	inner, depth := *h, 0
	for j := i; j < i+maxTokens; j++ {
		switch t := l.token(j); {
		case t.kind == opening:
			depth++
		case t.kind == closing:
			if depth--; depth == 0 {
				*h = inner
				h.end = j + 1
				return j + 1, true
			}
		case t.breaks > 0 && inner.address && !h.address:
			*h = inner // the bracket was left open
			return j, true
		case t.kind == stop && inner.address && !h.address:
			*h = inner
			return j, false
		case t.kind == stop || t.kind == markWord || t.kind == markSign || t.breaks > 1 || t.class&prose != 0 && t.end-t.start > 2:
			return i, false
		case t.class&link == 0:
			inner.count(l, j)
		}
	}
	return i, false
}
