// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// A rank says how much a statement counts beside others in its file.
type rank uint8

const (
	firm       rank = iota // a grant, a field or a listed text
	supporting             // a title, an address or a referral: yields to a firm word on the same license
	lastResort             // counts only if the file says nothing else
	outweighed             // does not count
)

// A kind is what a statement is about.
type kind uint8

const (
	aLicense      kind = iota
	anException        // to the license nearest to it
	aChoice            // between the two licenses that follow
	anAlternative      // the license that follows is offered in place of the one before
	aPointer
	aCredit
)

// A statement is one thing that a text says, at its bytes from start up to end.
type statement struct {
	// license is nil for wording that is not on the list, until it gets a LicenseRef.
	license    *spdx.Expression
	value      string // an exception's id or a pointer's target
	text       string
	nearest    string
	comment    string
	start, end int
	kind       kind
	rank       rank
	method     spdx.Method
	confidence uint8
	vague      bool // it names no version or variant
	brief      bool // it gives a GNU version in short, and no word on later ones
	dedication bool // to the public domain, in its own words
	link       bool // it is an address that is not known
	cited      bool // it stands between quotation marks in a sentence
	styled     bool // it says only what the license is like
	alone      bool // it counts only if the file has little else in it
	restates   bool // it is outweighed, and has the license of what outweighs it
	open       bool // it may be part of a longer text
	inCode     bool // it stands in a string or an assignment
}

func isLicense(s statement) bool { return s.kind == aLicense }
func isOpen(s statement) bool    { return s.open }

// A sentence is the tokens from first up to end, and the roles of their phrases.
type sentence struct {
	first, end int
	cues       []cue
	roles      role
	named      bool // a license is granted or referred to by name
}

// A passage reads one region of a text. Its buffers serve the next one too.
type passage struct {
	lexer
	maxField   int
	cues       []cue
	mentions   []mention
	sentences  []sentence
	statements []statement
}

// maxPassage bounds the bytes that are read together.
const maxPassage = 16 << 10

// readAll appends the statements in text[start:end], which may be of any length.
func (p *passage) readAll(all []statement, text string, start, end int) []statement {
	for start < end {
		part := text[start:min(end, start+maxPassage)]
		for _, gap := range []string{"\n\n", "\n", " "} {
			if n := strings.LastIndex(part, gap); len(part) == maxPassage && n > maxPassage/2 {
				part = part[:n]
			}
		}
		for _, s := range p.read(part) {
			s.start, s.end = s.start+start, s.end+start
			all = append(all, s)
		}
		start += len(part)
	}
	return all
}

// read returns the statements in text, in its order. The next call overwrites them.
func (p *passage) read(text string) []statement {
	p.parse(text)
	if !p.isCatalogue() {
		p.muteLists()
		p.readNotices()
		p.readFields()
		p.readPhrases()
		p.readWording()
	}
	p.readLinks()
	slices.SortStableFunc(p.statements, func(a, b statement) int { return a.start - b.start })
	return p.statements
}

func (p *passage) parse(text string) {
	p.split(text)
	p.cues = phrases().find(p.tokens, p.cues[:0])
	p.findMentions()
	p.sentences, p.statements = p.sentences[:0], p.statements[:0]
	first, cues := 0, p.cues
	for i := 1; i < len(p.tokens); i++ {
		if !p.token(i).has(newSentence) {
			continue
		}
		s := sentence{first: first, end: i}
		n := 0
		for ; n < len(cues) && cues[n].first < i; n++ {
			s.roles |= cues[n].role
		}
		s.cues, cues = cues[:n], cues[n:]
		p.sentences = append(p.sentences, s)
		first = i
	}
}

// isCatalogue reports whether the passage is mostly names of licenses.
func (p *passage) isCatalogue() bool {
	words := 0
	for i := range p.mentions {
		words += p.mentions[i].end - p.mentions[i].first
	}
	return len(p.mentions) > 12 && words*3 > len(p.tokens) && !p.hasWord(0, len(p.tokens), "files")
}

// muteLists takes the phrases and names out of each sentence that names more
// licenses than any notice does, or that has come many times already.
func (p *passage) muteLists() {
	const most = 10
	kept := p.mentions[:0]
	seen := map[string]int{}
	for rest := p.mentions; len(rest) > 0; {
		s := &p.sentences[p.sentenceAt(rest[0].first)]
		var families []*family
		n, covered := 0, 0
		for ; n == 0 || n < len(rest) && rest[n].first < s.end; n++ {
			covered += rest[n].end - rest[n].first
			if len(families) <= most && !slices.Contains(families, rest[n].family) {
				families = append(families, rest[n].family)
			}
		}
		words := p.lower[p.token(s.first).start:p.token(s.end-1).end]
		if len(p.mentions) > 3*most {
			seen[words]++
		}
		dense := n > most && 2*covered > s.end-s.first && !p.hasWord(s.first, s.end, "under")
		if len(families) > most || n > 3*most || dense || seen[words] > most {
			s.cues, s.roles = nil, 0
		} else {
			kept = append(kept, rest[:n]...)
		}
		rest = rest[n:]
	}
	p.mentions = kept
}

// sentenceAt returns the index of the sentence that holds token i.
func (p *passage) sentenceAt(i int) int {
	n, _ := slices.BinarySearchFunc(p.sentences, i, func(s sentence, i int) int { return s.end - 1 - i })
	return min(n, len(p.sentences)-1)
}

// span returns the bytes of the tokens from first up to end, with the
// punctuation that closes them.
func (p *passage) span(first, end int) (int, int) {
	from, to := int(p.token(first).start), int(p.token(end-1).end)
	if from > 0 && strings.IndexByte(`"'<(@[`, p.text[from-1]) >= 0 {
		from--
	}
	for limit := min(to+4, int(p.token(end).start)); to < limit && strings.IndexByte(`.+)]"'!>`, p.text[to]) >= 0; {
		to++
	}
	return from, to
}

// add records s as made by the tokens from first up to end.
func (p *passage) add(s statement, first, end int) {
	s.start, s.end = p.span(first, end)
	p.addAt(s)
}

// addAt records s, whose place is set.
func (p *passage) addAt(s statement) {
	if s.kind != aChoice && s.kind != anAlternative && s.kind != aPointer {
		s.quote(p.text[s.start:s.end], p.maxField)
		s.inCode = s.inCode || inString(p.text, s.start+1)
	}
	p.statements = append(p.statements, s)
}

// quote sets the statement's text, and for unlisted wording its LicenseRef.
func (s *statement) quote(raw string, maxField int) {
	if s.kind != aLicense || s.license != nil {
		s.text = excerpt(raw, min(maxField, maxExcerpt))
		return
	}
	s.text = excerpt(raw, maxField)
	s.license = &spdx.Expression{License: RefID(s.text)}
	if s.method != spdx.MethodModified {
		s.method = spdx.MethodUnknown
	}
}

// readPhrases records the phrases that say something by themselves.
func (p *passage) readPhrases() {
	for i := range p.sentences {
		s := &p.sentences[i]
		var exception *cue
		for j := range s.cues {
			switch c := &s.cues[j]; c.role {
			case implies:
				license, _ := spdx.ParseExpression(c.value)
				p.add(statement{license: license, method: spdx.MethodNotice, confidence: 90, open: true, cited: inQuotes(p.text, int(p.token(c.first).start))}, s.first, s.end)
				s.named = true
			case varies:
				for k := range p.statements {
					if st := &p.statements[k]; st.kind == aLicense && strings.HasPrefix(c.value, st.license.License+"-") {
						st.license = &spdx.Expression{License: c.value}
					}
				}
			case excepts, exceptsUnlisted:
				if (exception == nil || exception.value == "") && !p.denied(c.first, c.first) {
					exception = c
				}
			case credits:
				p.add(statement{kind: aCredit}, c.first, p.creditEnd(c, s))
			}
		}
		if exception != nil {
			p.add(statement{kind: anException, value: exception.value, method: spdx.MethodNotice, confidence: 90}, s.first, s.end)
			s.named = true
		}
		if s.roles&(points|pointsAway) != 0 {
			p.readPointer(s)
		}
	}
}

// creditEnd returns the token after an acknowledgement, which ends with its
// quotation or its sentence.
func (p *passage) creditEnd(c *cue, s *sentence) int {
	for i := c.end; i < s.end; i++ {
		if t := p.token(i); t.has(quote) && t.has(spaced) && p.token(c.first).has(quote) || t.has(newLine) && t.has(number) {
			return i
		}
	}
	return s.end
}
