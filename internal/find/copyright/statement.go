// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// statement is a run of tokens, and what it was found to hold.
type statement struct {
	lead       []byte // what belongs to it of the text before the mark
	first, end int

	word, sign bool // the marks
	dated      bool
	templated  bool // whether a placeholder stands for the year
	attributed bool // whether words such as "by" announce the holder
	holder
}

// statement parses the statement whose mark is the first token.
func (l *lexer) statement(floor int) (statement, bool) {
	var s statement
	if k := l.token(0).kind; k != markWord && k != markSign {
		return s, false
	}
	before := l.text[max(floor, l.origin-len(l.before)):l.origin]
	next := l.head(&s)
	previous := lastWord(before)
	isNoun := classOf(l.words, previous)&determiner != 0
	if !s.dated && (!l.mayLackYear(&s, next, isNoun) || !s.sign && (isCondition(before) || l.isLeader())) {
		return s, false
	}
	next = l.skipHolderLabel(next, &s)
	if s.holder = l.readHolder(next, &s); s.names > 0 {
		s.end = s.holder.end
	}
	s.dated = s.dated || s.years
	switch {
	case s.names == 0:
		s.lead = l.nameBefore(before)
		if !s.dated || !s.word && len(s.lead) == 0 && !l.standsAlone(&s, before) {
			return s, false
		}
		if !s.sign && (isNoun || l.is(1, "for", "to", "in") || !startsLine(before) && len(s.lead) == 0 && l.tokens[1].kind != year) {
			return s, false
		}
	case !l.isConvincing(&s, before):
		return s, false
	case !s.dated && len(yearsBefore(before)) > 0:
		s.lead = tidyLead(yearsBefore(before))
	case classOf(l.words, previous)&qualifier != 0 && bytes.HasSuffix(bytes.TrimRight(before, " "), previous):
		s.lead = before[len(before)-len(previous)-trailingSpace(before):]
	}
	return s, true
}

// head reads the marks and years, and returns the token after them.
func (l *lexer) head(s *statement) int {
	depth := 0
	for i := 0; ; i++ {
		t := l.token(i)
		if t.breaks > 1 && !l.is(i, "by") || t.breaks > 0 && t.kind != year && t.kind != number && !l.is(i, "by") && (t.kind != markSign || s.sign || s.dated) {
			return i
		}
		switch t.kind {
		case markWord:
			if s.dated {
				if s.word {
					return i
				}
			} else if s.word && !l.is(i, "copr.") {
				*s = statement{first: i} // the first was a label
			}
			s.word = true
		case markSign:
			s.sign = true
		case year:
			s.dated = true
		case number:
			isYearLike := s.dated || s.word && (s.sign && t.end-t.start > 1 || l.inLine(i+1) == placeholder) || l.inLine(i+1) == joiner && l.yearFollows(i+2)
			if !isYearLike || t.breaks > 0 && t.end-t.start != 2 {
				return i
			}
		case placeholder:
			s.templated = true
			continue
		case opening:
			if k := l.token(i + 1).kind; k != year && k != markWord {
				return i
			}
			depth++
			continue
		case closing:
			if depth == 0 && l.skipAssignment(i, s) {
				i--
				continue
			}
			if depth--; depth < 0 {
				return i
			}
		case period:
			if !s.dated && !t.spaced && !s.sign && !l.is(i-1, "copyrighted") {
				return i
			}
			continue
		case comma, dash, colon, joiner:
			continue
		case name, lower:
			n := l.filler(i, s)
			if n == 0 {
				return i
			}
			if i += n - 1; !l.is(i, "present", "now", "current", "today", "onwards", "later") {
				continue
			}
		default:
			if !l.skipAssignment(i, s) {
				return i
			}
			i--
			continue
		}
		s.end = i + 1
	}
}

// filler returns how many tokens from i on stand between the mark and the
// holder without being either.
func (l *lexer) filler(i int, s *statement) int {
	t := *l.token(i)
	if s.dated && t.kind == name && t.class == 0 && !l.is(i, "年") {
		return 0 // the usual start of a holder
	}
	next := l.token(i + 1).kind
	switch {
	case l.is(i, "by"):
		s.attributed = true
		return 1
	case l.is(i, "year") && !s.dated && next != opening && next != year && (s.sign || t.kind == name && l.is(i+1, "by") || isUpper(l.textOf(t))):
		l.tokens[i].kind, s.templated = placeholder, true
		return 1
	case t.class&date != 0 && (s.dated && (t.kind == lower || l.tokens[i-1].kind == dash) || l.yearFollows(i+1)):
		return 1
	case l.is(i, "and", "to", "through", "thru", "in") && (next == year || l.is(i+1, "later", "present")) && (s.dated || s.sign):
		return 1
	case t.kind == name && l.is(i, "holder", "holders") && l.inLine(i+1) == name && l.leadsToProof(i+1) && !isUpper(l.textOf(t)):
		s.attributed = true
		return 1
	case l.is(i, "or") && (next == markSign || next == markWord):
		return 1
	case l.is(i, "c", "notice", "disclaimed") && (l.inLine(i+1) == year || l.inLine(i+1) == opening && l.inLine(i+2) == year):
		return 1
	case s.dated && l.is(i, "年"):
		return 1
	case s.dated && l.is(i, "all") && l.is(i+1, "rights") && l.is(i+2, "reserved"):
		for j := i + 3; j < i+5; j++ {
			if l.inLine(j) == name && l.nameRun(j).clean || l.is(j, "by") {
				return j - i
			}
		}
	case !s.attributed && (!s.sign || s.dated):
		return l.holderPhrase(i, s)
	}
	return 0
}

func (l *lexer) yearFollows(i int) bool {
	for end := i + 4; i < end; i++ {
		switch l.inLine(i) {
		case year:
			return true
		case number, comma, period, opening, joiner:
		default:
			return false
		}
	}
	return false
}

// holderPhrases announce a holder after the word "copyright".
var holderPhrases = [][]string{
	{"holder", "is"}, {"holders", "are"}, {"owner", "is"}, {"owners", "are"},
	{"holder", ","}, {"holder", ":"}, {"holders", ":"}, {"owner", ":"}, {"owners", ":"}, {"holder", "(", "s", ")", ":"},
	{"held", "by"}, {"owned", "by"}, {"retained", "by"}, {"assigned", "to"}, {"belongs", "to"}, {"property", "of"},
}

// holderPhrase returns the length of a phrase such as "is held by".
func (l *lexer) holderPhrase(i int, s *statement) int {
	maxAside := 5 // words, as in "copyright of this file is held by"
	if s.dated {
		maxAside = 0
	}
	for j := i; j <= i+maxAside && l.token(j).breaks < 2; j++ {
		if k := l.token(j).kind; k != lower && (k != name || j > i) {
			break
		}
	phrases:
		for _, phrase := range holderPhrases {
			for n, word := range phrase {
				if !l.is(j+n, word) {
					continue phrases
				}
			}
			if l.token(j+1).kind == comma && !l.nameRun(j+2).institution && !l.nameRun(j+2).company {
				return 0
			}
			s.attributed = true
			return j + len(phrase) - i
		}
	}
	return 0
}

// skipAssignment passes over the `= "` between a variable or key called
// copyright and a value that starts with a year.
func (l *lexer) skipAssignment(i int, s *statement) bool {
	if i == 0 || i > 2 || s.dated || l.assigned || l.token(i).breaks > 0 {
		return false
	}
	rest := l.text[l.tokens[0].sourceEnd:]
	value := bytes.TrimLeft(rest[:min(len(rest), 32)], "_\"':= \tu(>")
	if !isYearAt(value) || !bytes.ContainsAny(rest[:min(len(rest), 32)-len(value)], `"'>`) || len(l.tokens) != i+1 {
		return false
	}
	l.at = l.tokens[0].sourceEnd + min(len(rest), 32) - len(value)
	l.tokens, l.assigned = l.tokens[:i], true
	l.token(i).spaced = true
	return true
}

// mayLackYear says whether marks with no year can start a statement whose
// holder is at token i.
func (l *lexer) mayLackYear(s *statement, i int, isNoun bool) bool {
	t := *l.token(i)
	if t.kind != name && t.kind != lower && t.kind != address && t.kind != opening {
		return false
	}
	if s.word && s.sign {
		return true
	}
	if l.origin > 0 && isWordByte(l.text[l.origin-1]) && l.text[l.origin-1] < utf8.RuneSelf {
		return false
	}
	if s.attributed {
		return true
	}
	switch l.tokens[i-1].kind {
	case comma, dash, joiner, period:
		if s.sign || (l.tokens[i-1].kind != dash || !l.tokens[i-1].spaced) && (l.tokens[i-1].kind != comma || !l.nameRun(i).company) {
			return false
		}
	}
	if t.breaks > 0 && l.tokens[i-1].kind != colon && len(bytes.Trim(l.before, leaderBytes)) == 0 && !s.sign {
		return false // a heading
	}
	return s.sign || !isNoun && (t.class&legal == 0 || l.nameRun(i).company) && (t.kind != opening || l.inLine(i+3) == year)
}

// isConvincing says whether a statement's holder is enough for its marks.
func (l *lexer) isConvincing(s *statement, before []byte) bool {
	if s.word && s.dated && !s.years || s.word && s.sign {
		return s.dated || s.capitals > 0 && (!s.detached || s.company || s.mail || s.person || s.attributed) || s.address || s.group || !s.templated && s.names <= 2 && s.tidy
	}
	bare := !s.word && l.is(0, "(c)")
	switch {
	case s.dated && !s.years:
		return true
	case s.templated:
		return s.company || s.address || s.capitals >= 2
	case bare:
		return s.tidy && s.capitals > 0 && (s.company || s.years || s.reserved || s.mail || s.attributed || s.person && !startsLine(before)) ||
			s.attributed && (s.capitals > 1 || s.group) || s.years && s.capitals > 1 || s.address && !s.mail && s.names == 1
	case s.sign:
		return s.capitals > 0 && (s.tidy || s.company || s.years) && s.plain || s.address && s.names == 1 || s.group
	case s.attributed:
		return s.capitals > 0 && s.proper || s.mail || s.group
	}
	if s.capitals == 0 {
		return s.tidy && (s.mail || s.company || s.years && s.names == 1 || s.group && s.names > 1)
	}
	if s.company || s.mail || s.years || s.reserved || s.group && s.names > 1 {
		return s.proper
	}
	// In a run of capitals, or after a bare label, any word looks like a name.
	if isUpper(l.textOf(l.tokens[0])) && !startsLine(before) || s.group {
		return false
	}
	return s.proper && s.tidy && (s.capitals > 1 || startsLine(before) && l.tokens[1].kind != colon)
}

// standsAlone says whether "(c)" and a year, with no holder, are a statement.
func (l *lexer) standsAlone(s *statement, before []byte) bool {
	return (len(before) == 0 || !isWordByte(before[len(before)-1])) && l.tokens[s.first+1].kind == year
}

// isCondition says whether the text before a mark speaks of any work at all, as
// a license's "software which is copyrighted by" does.
func isCondition(before []byte) bool {
	return bytes.HasSuffix(before, []byte("software which is ")) || bytes.HasSuffix(before, []byte("software that is "))
}

// isLeader says whether the mark only starts one more line of a PostScript
// comment, which repeats its label in each.
func (l *lexer) isLeader() bool {
	const label, maxLine = "%%Copyright:", 256
	if !bytes.HasPrefix(l.text[l.lineStart:], []byte(label)) || len(l.before) != len("%%") {
		return false
	}
	above := l.text[max(0, l.lineStart-maxLine):max(0, l.lineStart-1)]
	return bytes.HasPrefix(above[bytes.LastIndexByte(above, '\n')+1:], []byte(label))
}

// skipHolderLabel passes over a label such as "Author:" in the line after a
// statement that has years and no holder.
func (l *lexer) skipHolderLabel(i int, s *statement) int {
	if !s.dated || l.token(i).breaks != 1 || !l.is(i, "author", "authors", "company") || l.inLine(i+1) != colon || !l.nameRun(i+2).clean {
		return i
	}
	l.tokens[i+2].breaks = 0
	return i + 2
}

// yearsBefore returns the years that end the text before a mark, as in "2005 (c) Example".
func yearsBefore(before []byte) []byte {
	years := bytes.TrimLeft(before[len(bytes.TrimRight(before, "0123456789-, ")):], "-, ")
	if !isYearAt(years) || len(years) > 4 && isDigit(years[4]) || bytes.HasSuffix(bytes.TrimSpace(years), []byte(",")) {
		return nil
	}
	return years
}

func startsLine(before []byte) bool { return len(bytes.Trim(before, leaderBytes+"@(<")) == 0 }

// lastWord returns the word that text ends with, but for spaces.
func lastWord(text []byte) []byte {
	text = bytes.TrimSuffix(text[:len(text)-trailingSpace(text)], []byte("."))
	start := len(text)
	for start > 0 && (isLetter(text[start-1]) || text[start-1] == '.') {
		start--
	}
	if word := text[start:]; !bytes.HasSuffix(word, []byte("U.S")) {
		return word[bytes.LastIndexByte(word, '.')+1:]
	}
	return text[start:]
}

func trailingSpace(text []byte) int { return len(text) - len(bytes.TrimRight(text, " ")) }

// nameBefore returns the name that ends the text before a mark, as in
// "Jo Example, (C) 2004", with what stands between the two.
func (l *lexer) nameBefore(before []byte) []byte {
	start := len(before)
	for rest := before; ; {
		rest = bytes.TrimRight(rest, " \t")
		from := bytes.LastIndexAny(rest, " \t") + 1
		word := bytes.Trim(rest[from:], ",.")
		first, _ := utf8.DecodeRune(word)
		c := classOf(l.words, word)
		switch {
		case len(word) == 0 || len(rest)+2 < start-maxWordBytes:
			return tidyLead(before[start:])
		case bytes.IndexByte(word, '@') > 0:
		case start == len(before) && (bytes.EqualFold(word, []byte("all")) || c&prose != 0 && hasPrefixFold(word, "r")):
		case unicode.IsUpper(first) && c&prose == 0 && !bytes.ContainsAny(word, "\"(:=<_"):
			start = from
		case c&particle == 0 && string(word) != "-":
			return tidyLead(before[start:])
		}
		rest = rest[:from]
	}
}

func tidyLead(lead []byte) []byte {
	if len(lead) == 0 {
		return nil
	}
	return append(bytes.Join(bytes.Fields(lead), []byte(" ")), ' ')
}

func isUpper(word []byte) bool { return !bytes.ContainsFunc(word, unicode.IsLower) }
