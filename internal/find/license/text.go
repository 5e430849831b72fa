// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxPlainRegion is the size from which a region is matched without a first look.
const maxPlainRegion = 3000

// maxShortText is the size of the longest permissive license, with a margin.
const maxShortText = 8000

// readRegion returns the statements of a region: its listed texts, and what the
// grammar finds between them.
func (f *Finder) readRegion(region []byte) []statement {
	text := string(region)
	var plain []statement
	isPlain := len(text) < maxPlainRegion && !anyOf(text, strings.Contains, triggers.lists["text-sign"])
	if isPlain {
		// Matching costs several times as much as the grammar, and most regions hold
		// no text. Those with a sign of one nearly always do.
		plain = f.passage.read(text)
		if !f.passage.mayHoldText() {
			return slices.Clone(plain)
		}
	}
	if f.matcher == nil {
		f.matcher = match.NewMatcher()
	}
	matches := f.matcher.Search(region)
	if isPlain && len(matches) == 0 {
		return slices.Clone(plain)
	}
	var all []statement
	done := 0
	for _, m := range matches {
		all = f.passage.readAll(all, text, done, m.Start)
		all = append(all, f.textStatement(text, m))
		all = f.appendInner(all, text, m)
		done = m.End
	}
	return f.passage.readAll(all, text, done, len(text))
}

// mayHoldText reports whether the passage that was just read has terms of its
// own, as opposed to a notice or nothing.
func (p *passage) mayHoldText() bool {
	k := &p.kind
	var found phrase.Kinds
	var terms phrase.Tally
	named := false
	for i := range p.sentences {
		s := &p.sentences[i]
		if named = named || s.named; s.has(k.boilerplate) {
			continue
		}
		if found |= s.kinds; !s.named {
			for c := range p.Spans(s.first, s.end, k.term|k.legal) {
				terms.Add(c)
			}
		}
	}
	if found&(k.operative|k.dedication|k.implied|k.exception) != 0 || len(terms) >= 6 || slices.ContainsFunc(p.statements, isOpen) {
		return true
	}
	return !named && (found&k.disclaimer != 0 || len(terms) >= 3 || !isMostlyASCII(p.Source))
}

// isMostlyASCII is false for the other languages, of which the grammar knows nothing.
func isMostlyASCII(text string) bool {
	return (len(text)-utf8.RuneCountInString(text))*200 < len(text)
}

func (f *Finder) textStatement(text string, m match.Match) statement {
	s := statement{start: m.Start, end: m.End, method: spdx.MethodText, confidence: m.Confidence, comment: m.Changes}
	switch {
	case m.Modified:
		s.method, s.nearest = spdx.MethodModified, m.ID
		s.describe(spdx.RefModified, "Modified "+m.ID, "Like "+m.ID+", but with other terms: "+m.Changes)
	case m.Exception:
		s.topic, s.value, s.worded = anException, m.ID, true
	default:
		s.license = &spdx.Expression{License: m.ID}
		if version, isBare := strings.CutSuffix(m.ID, onlySuffix); isBare {
			s.family = version
			s.comment = strings.TrimSpace("The text alone cannot decide between -only and -or-later. " + s.comment)
		}
	}
	s.open = m.Partial || m.Modified
	if m.Partial && !m.Modified {
		s.comment = strings.TrimSpace("Only a part of the text is there. " + s.comment)
	}
	s.quote(text[m.Start:m.End], f.passage.maxField)
	return s
}

// appendInner appends what counts within the text at m: the acknowledgements
// that it requires, and the license to which an exception belongs.
func (f *Finder) appendInner(all []statement, text string, m match.Match) []statement {
	body := text[m.Start:m.End]
	if len(body) > maxShortText || !m.Exception && !anyOf(body, strings.Contains, triggers.lists["acknowledgment-sign"]) {
		return all
	}
	for _, s := range f.passage.read(body) {
		if s.presumed {
			continue
		}
		isHost := m.Exception && s.topic == aLicense && s.method == spdx.MethodNotice && isUsualHost(s.license.License, m.ID)
		if isHost {
			s.refer(s.confidence)
		}
		if isHost || s.topic == aCredit {
			s.open = false
			s.start, s.end = s.start+m.Start, s.end+m.Start
			all = append(all, s)
		}
	}
	return all
}
