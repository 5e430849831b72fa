// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// A sentence is the tokens from first up to end, and the kinds of their spans.
type sentence struct {
	first, end int
	kinds      phrase.Kinds
	named      bool // a license is granted or referred to by name
}

func (s *sentence) has(k phrase.Kinds) bool { return s.kinds&k != 0 }

// A passage reads one region of a text. Its buffers serve the next one too.
type passage struct {
	phrase.Text
	*grammar
	maxField   int
	stating    bool // the region stands where a file states its terms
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
	isCatalogue := p.isCatalogue()
	if isCatalogue {
		p.noteSentences()
	} else {
		wanted := ^p.kind.option
		if !p.stating {
			wanted &^= p.kind.caveat
		}
		p.findUnlisted()
		p.findFiles()
		p.Find(wanted &^ p.kind.late)
		p.muteLists()
		p.judgeNames()
		p.Find(wanted & p.kind.late)
		p.noteSentences()
		p.readNotices(false)
		p.readFields()
		p.readPhrases()
		p.readPointers()
		p.readWording()
	}
	p.readLinks()
	// The defaults come last, so that they change nothing that a rule has found.
	if p.stating && !isCatalogue {
		p.presumeNames()
		p.readNotices(true)
		p.readCaveats()
	}
	slices.SortStableFunc(p.statements, func(a, b statement) int { return a.start - b.start })
	return p.statements
}

// parse finds the words of text, and the listed names among them.
func (p *passage) parse(text string) {
	p.grammar = loadGrammar()
	p.Split(p.book, text)
	p.sentences, p.statements = p.sentences[:0], p.statements[:0]
	p.findMentions()
}

func (p *passage) noteSentences() {
	for first, end := range p.Sentences() {
		kinds := p.KindsIn(first, end)
		p.sentences = append(p.sentences, sentence{first, end, kinds, kinds&(p.kind.counted|p.kind.implied) != 0})
	}
}

// sentenceAt returns the sentence that holds token i, or the nearest.
func (p *passage) sentenceAt(i int) *sentence {
	if len(p.sentences) == 0 {
		return new(sentence)
	}
	n, _ := slices.BinarySearchFunc(p.sentences, i, func(s sentence, i int) int { return s.end - 1 - i })
	return &p.sentences[min(n, len(p.sentences)-1)]
}

// firstSpan returns the first span of s that has one of the kinds k, or nil.
func (p *passage) firstSpan(s *sentence, k phrase.Kinds) *phrase.Span {
	if s.has(k) {
		for span := range p.Spans(s.first, s.end, k) {
			return span
		}
	}
	return nil
}

// fits reports whether one of rules fits around a span.
func (p *passage) fits(rules []*phrase.Rule, s *phrase.Span) bool {
	return p.Match(rules, s).Rule != nil
}

// isCatalogue reports whether the passage is mostly names of licenses.
func (p *passage) isCatalogue() bool {
	words := 0
	for i := range p.mentions {
		words += p.mentions[i].End - p.mentions[i].First
	}
	return len(p.mentions) > 12 && words*3 > p.Len() && !p.Holds(0, p.Len(), p.word.listing)
}

// muteLists takes the phrases and names out of each sentence that names more
// licenses than any notice does, or that has come many times already.
func (p *passage) muteLists() {
	const most = 10
	if len(p.mentions) <= most {
		return
	}
	kept := p.mentions[:0]
	seen := map[string]int{}
	for rest := p.mentions; len(rest) > 0; {
		first, end := p.Sentence(rest[0].First)
		var families []*family
		n, covered := 0, 0
		for ; n == 0 || n < len(rest) && rest[n].First < end; n++ {
			covered += rest[n].End - rest[n].First
			if len(families) <= most && !slices.Contains(families, rest[n].family) {
				families = append(families, rest[n].family)
			}
		}
		words := p.Words(first, end)
		if len(p.mentions) > 3*most {
			seen[words]++
		}
		dense := n > most && 2*covered > end-first && !p.Holds(first, end, p.word.grantedWord)
		if len(families) > most || n > 3*most || dense || seen[words] > most {
			p.Mute(first, end)
		} else {
			kept = append(kept, rest[:n]...)
		}
		rest = rest[n:]
	}
	p.mentions = kept
}

// add records s as made by the tokens from first up to end.
func (p *passage) add(s statement, first, end int) {
	s.start, s.end = p.bytesOf(first, end)
	p.addAt(s)
}

// addAt records s, whose place is set.
func (p *passage) addAt(s statement) {
	if s.topic != aChoice && s.topic != anAlternative {
		s.quote(p.Slice(s.start, s.end), p.maxField)
		s.inCode = s.inCode || p.inString(s.start+1)
	}
	p.statements = append(p.statements, s)
}

// readPhrases records the phrases that say something by themselves.
func (p *passage) readPhrases() {
	k := &p.kind
	for i := range p.sentences {
		s := &p.sentences[i]
		if s.has(k.implied | k.variant | k.acknowledgment) {
			for c := range p.Spans(s.first, s.end, k.implied|k.variant|k.acknowledgment) {
				p.readPhrase(s, c)
			}
		}
		if c := p.exceptionIn(s); c != nil && !p.isInExpression(c.First) {
			const longestName = 5
			st := statement{topic: anException, value: c.Rule.Value, rule: c.Rule.ID, method: spdx.MethodNotice, confidence: 90}
			st.worded = c.End-c.First > longestName
			first, end := p.trim(s.first, s.end, c.First, c.End)
			p.add(st, first, end)
			s.named = true
		}
		p.readOffer(s)
	}
}

func (p *passage) readPhrase(s *sentence, c *phrase.Span) {
	switch {
	case c.Is(p.kind.implied):
		license, _ := spdx.ParseExpression(c.Rule.Value)
		p.add(statement{
			license: license, rule: c.Rule.ID, method: spdx.MethodNotice, confidence: 90, open: true, cited: p.inQuotes(p.Token(c.First).Start),
		}, s.first, s.end)
	case c.Is(p.kind.variant):
		for i := range p.statements {
			if st := &p.statements[i]; st.topic == aLicense && strings.HasPrefix(c.Rule.Value, st.license.License+"-") {
				st.license = &spdx.Expression{License: c.Rule.Value}
			}
		}
	default:
		p.add(statement{topic: aCredit}, c.First, p.creditEnd(c, s))
	}
}

// exceptionIn returns the exception that s states, a listed one if it can.
func (p *passage) exceptionIn(s *sentence) (found *phrase.Span) {
	if !s.has(p.kind.exception) {
		return nil
	}
	for c := range p.Spans(s.first, s.end, p.kind.exception) {
		denied := p.KindsIn(max(c.First-3, s.first), c.First)&p.kind.negation != 0
		if !denied && (found == nil || found.Rule.Value == "" && c.Rule.Value != "") {
			found = c
		}
	}
	return found
}

// creditEnd returns the token after an acknowledgement, which ends with its
// quotation, its item of a list or its sentence.
func (p *passage) creditEnd(c *phrase.Span, s *sentence) int {
	quoted := p.Token(c.First).Has(phrase.Quote)
	for i := c.End; i < s.end; i++ {
		t := p.Token(i)
		endsQuotation := quoted && t.Has(phrase.Quote) && t.Has(phrase.Spaced)
		if endsQuotation || t.Has(phrase.NewLine) && t.Has(phrase.Number) {
			return i
		}
	}
	return s.end
}
