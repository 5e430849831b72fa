// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"math/bits"
	"slices"
	"strings"
)

// maxPause is the number of ordinary words that ends a run of legal wording.
const maxPause = 25

// readWording records legal wording that names no license: each run of
// sentences that permit, restrict, dedicate or disclaim.
func (p *passage) readWording() {
	const legal = permits | restricts | dedicates | disclaims | soundsLegal
	var run wordingRun
	for i := range p.sentences {
		s := &p.sentences[i]
		if s.named || run.end > 0 && s.first-run.end > maxPause {
			p.addRun(run)
			run = wordingRun{afterName: s.named}
		}
		if s.named {
			p.addDedication(s)
			p.addProviso(s)
		}
		if s.roles&narrows != 0 || s.roles&stamps != 0 && p.isStamp(s) {
			s.roles |= restricts
		}
		if !s.named && s.roles&(legal&^soundsLegal|boilerplate) == 0 && p.statesTerms(s) {
			s.roles |= soundsLegal
			run.roles |= disclaims
		}
		if s.named || s.roles&legal == 0 || s.roles&boilerplate != 0 && s.roles&(permits|restricts|disclaims) == 0 {
			continue
		}
		if run.end == 0 {
			run.first = s.first
		}
		run.end = s.end
		for j := range s.cues {
			c := &s.cues[j]
			switch {
			case c.role == soundsLegal:
				run.legal |= 1 << (c.number % 64)
			case c.role == stamps && p.endsHeading(c), c.role == narrows:
				run.roles |= restricts | namesWork
				run.cited = run.cited || inQuotes(p.text, int(p.token(c.first).start))
			case c.role == dedicates && !p.dedicates(s, c):
			case c.role == dedicates && p.creditsOthers(s):
				run.borrowed = true
			case s.roles&boilerplate != 0 && c.role&(permits|restricts) != 0:
				run.roles |= disclaims // the rest of a notice, unless there is none
			default:
				if c.role&(permits|restricts|dedicates) != 0 && run.roles&(permits|restricts|dedicates) == 0 {
					run.cited = inQuotes(p.text, int(p.token(c.end-1).start))
				}
				run.roles |= c.role
			}
		}
	}
	p.addRun(run)
}

// dedicates reports whether the cue c of sentence s is meant as it stands.
func (p *passage) dedicates(s *sentence, c *cue) bool {
	return s.roles&hedges == 0 && !p.isInName(c.end-1) && (p.token(c.end-1).word != "domain" || !p.denied(c.first, c.end))
}

// addDedication records a dedication in a sentence that also names a license.
func (p *passage) addDedication(s *sentence) {
	for j := range s.cues {
		if c := &s.cues[j]; c.role == dedicates && s.roles&implies == 0 && p.dedicates(s, c) && !p.creditsOthers(s) {
			p.addRun(wordingRun{first: s.first, end: s.end, roles: dedicates, cited: inQuotes(p.text, int(p.token(c.first).start))})
			return
		}
	}
}

// addProviso records the terms that a sentence adds to the license that it names.
func (p *passage) addProviso(s *sentence) {
	if s.roles&narrows == 0 || s.roles&hedges != 0 {
		return
	}
	for i := p.mentionAt(s.first); i < len(p.mentions) && p.mentions[i].first < s.end; i++ {
		if strings.Contains(p.mentions[i].family.stem, "-NC") {
			return // it only says what that license says
		}
	}
	p.addRun(wordingRun{first: s.first, end: s.end, roles: restricts | namesWork, cited: inQuotes(p.text, int(p.token(s.first).start))})
}

// isStamp reports whether s has a marking in a heading.
func (p *passage) isStamp(s *sentence) bool {
	return slices.ContainsFunc(s.cues, func(c cue) bool { return c.role == stamps && p.endsHeading(&c) })
}

// endsHeading reports whether c is the last of a few capitalised words that
// stand apart: after an owner's name, or alone before a claim of copyright.
func (p *passage) endsHeading(c *cue) bool {
	const most = 5
	if next := p.token(c.end); !next.has(newSentence) && !p.dashBefore(next) && (!next.has(newLine) || !next.has(capital)) || next.has(quote|comma|colon) {
		return false
	}
	for i := c.first; p.token(i).has(capital) && !p.token(i).has(quote) && c.first-i < most; i-- {
		if p.token(i).has(newLine | newSentence) {
			return i < c.first || p.token(c.end).word == "all" || p.token(c.end).word == "copyright"
		}
	}
	return false
}

// statesTerms reports whether a sentence that has no known phrase is still made
// of the words of license terms.
func (p *passage) statesTerms(s *sentence) bool {
	return s.roles&namesWork != 0 && s.roles&allows != 0 && (p.hasWord(s.first, s.end, "this") || p.hasWord(s.first, s.end, "these")) &&
		bits.OnesCount64(termsOf(s)) >= 4
}

// termsOf returns a bit for each kind of word of terms in s.
func termsOf(s *sentence) (kinds uint64) {
	for _, c := range s.cues {
		if c.role&(termWord|soundsLegal) != 0 {
			kinds |= 1 << (c.number % 64)
		}
	}
	return kinds
}

// isInName reports whether token i is part of a license's name.
func (p *passage) isInName(i int) bool {
	n := p.mentionAt(i)
	return n < len(p.mentions) && p.mentions[n].first <= i
}

// mentionAt returns the index of the first mention that ends after token i.
func (p *passage) mentionAt(i int) int {
	n, _ := slices.BinarySearchFunc(p.mentions, i, func(m mention, i int) int { return m.end - 1 - i })
	return n
}

// creditsOthers reports whether s speaks of where the work came from.
func (p *passage) creditsOthers(s *sentence) bool {
	return slices.ContainsFunc(p.between(s.first, s.end), func(t token) bool {
		return t.word == "based" || t.word == "derived" || t.word == "taken" || t.word == "adapted" || t.word == "lifted"
	})
}

type wordingRun struct {
	first, end int
	roles      role
	legal      uint64 // a bit for each phrase
	cited      bool   // its first terms stand between quotation marks
	borrowed   bool   // it says that some other work is in the public domain
	afterName  bool   // it follows a notice, of which it may be the rest
}

func (p *passage) addRun(r wordingRun) {
	s := statement{confidence: 70, cited: r.cited}
	legal := bits.OnesCount64(r.legal)
	switch {
	case r.roles&unrelated != 0 && legal < 6:
		return
	case r.roles&dedicates != 0:
		s.dedication = true
		s.comment = "A dedication to the public domain, for which the SPDX list has no id."
	case r.roles&restricts != 0 && (r.roles&namesWork != 0 || r.end-r.first < 12), r.roles&permits != 0 && (r.roles&(namesWork|disclaims) != 0 || legal > 0):
		s.comment = "These terms match no listed license."
	case r.borrowed:
		s.rank, s.confidence, s.comment = supporting, 50, "A work that this one draws on is said to be in the public domain."
	case legal >= 3:
		s.confidence, s.comment = 50, "This reads like license terms, and matches no listed license."
		if r.afterName || legal < 6 || r.roles&disclaims != 0 && legal < 10 {
			s.rank = lastResort
		}
	case r.roles&disclaims != 0:
		s.rank, s.confidence, s.comment = lastResort, 40, "Legal wording, with no license beside it."
	default:
		return
	}
	s.open = s.rank == firm || !r.afterName && len(p.statements) == 0
	p.add(s, p.afterCopyright(r.first, r.end), r.end)
}

// afterCopyright skips a copyright line that runs into the sentence at first,
// so that the same terms under another holder give the same LicenseRef.
func (p *passage) afterCopyright(first, end int) int {
	if p.token(first).word != "copyright" {
		return first
	}
	for _, c := range p.sentences[p.sentenceAt(first)].cues {
		if c.role&(permits|restricts|dedicates|disclaims) != 0 {
			end = min(end, c.first)
			break
		}
	}
	for i := end; i > first; i-- {
		if p.token(i).has(newLine) && p.token(i).has(capital) && !p.token(i).has(newSentence) {
			return i
		}
	}
	return first
}
