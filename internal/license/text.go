// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/match"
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
	if len(text) < maxPlainRegion {
		// Matching costs several times as much as the grammar, and most regions hold no text.
		if all := f.passage.read(text); !f.passage.mayHoldText() {
			return slices.Clone(all)
		}
	}
	if f.matcher == nil {
		f.matcher = match.NewMatcher()
	}
	var all []statement
	done := 0
	for _, m := range slices.Clone(f.matcher.Find(region, nil)) {
		if f.isNotice(text, m) {
			continue
		}
		all = f.passage.readAll(all, text, done, m.Start)
		m, from, to := f.withoutAlternative(text, m)
		all = append(all, f.textStatement(text, m))
		all = f.passage.readAll(all, text, from, to)
		all = f.appendInner(all, text, m)
		done = m.End
	}
	return f.passage.readAll(all, text, done, len(text))
}

// mayHoldText reports whether the passage that was just read has terms of its
// own, as opposed to a notice or nothing.
func (p *passage) mayHoldText() bool {
	var found role
	var terms uint64
	named := false
	for i := range p.sentences {
		s := &p.sentences[i]
		if named = named || s.named; s.roles&boilerplate == 0 {
			found |= s.roles
			if !s.named {
				terms |= termsOf(s)
			}
		}
	}
	if found&(permits|restricts|dedicates|implies|excepts|exceptsUnlisted) != 0 || bits.OnesCount64(terms) >= 6 || slices.ContainsFunc(p.statements, isOpen) {
		return true
	}
	return !named && (found&disclaims != 0 || bits.OnesCount64(terms) >= 3 || !isMostlyASCII(p.text))
}

// isMostlyASCII is false for the other languages, of which the grammar knows nothing.
func isMostlyASCII(text string) bool {
	return (len(text)-utf8.RuneCountInString(text))*200 < len(text)
}

// isNotice reports whether m is only the standard header that a listed text
// quotes, in which the name and the version are what counts.
func (f *Finder) isNotice(text string, m match.Match) bool {
	return m.Partial && m.End-m.Start < 2500 && (m.Exception || m.Coverage < 30) &&
		slices.ContainsFunc(f.passage.read(text[m.Start:m.End]), func(s statement) bool {
			return s.kind == aLicense && s.rank == firm && s.method == spdx.MethodNotice && (!m.Exception || !s.vague || m.Coverage < 50)
		})
}

func (f *Finder) textStatement(text string, m match.Match) statement {
	s := statement{start: m.Start, end: m.End, method: spdx.MethodText, confidence: m.Confidence, comment: m.Changes}
	switch {
	case m.Modified:
		s.method, s.nearest = spdx.MethodModified, m.ID
		s.comment = "Like " + m.ID + ", but with other terms: " + m.Changes
	case m.Exception:
		s.kind, s.value = anException, m.ID
	default:
		s.license = &spdx.Expression{License: m.ID}
	}
	s.open = m.Partial || m.Modified
	if m.Partial && !m.Modified {
		s.comment = strings.TrimSpace("Only a part of the text is there. " + s.comment)
	}
	s.quote(text[m.Start:m.End], f.passage.maxField)
	return s
}

// withoutAlternative matches a text again without a paragraph such as
// "Alternatively, this may be distributed under the GPL", which offers another
// license and changes nothing in this one. It returns the paragraph's place.
func (f *Finder) withoutAlternative(text string, m match.Match) (_ match.Match, from, to int) {
	body := text[m.Start:m.End]
	if from = max(strings.Index(body, "Alternatively"), strings.Index(body, "ALTERNATIVELY")); from < 0 || len(body) > maxShortText {
		return m, 0, 0
	}
	to = from
	for line := range strings.Lines(body[from:]) {
		if isBlank([]byte(line)) || to > from && strings.HasPrefix(uncomment(line), "THIS SOFTWARE") {
			break
		}
		to += len(line)
	}
	if !slices.ContainsFunc(f.passage.read(body[from:to]), func(s statement) bool { return s.kind == anAlternative }) {
		return m, 0, 0
	}
	from, to = from+m.Start, to+m.Start
	if m.Changes == "" {
		return m, from, to
	}
	if again := f.matcher.Find([]byte(text[m.Start:from]+text[to:m.End]), nil); len(again) == 1 {
		again[0].Start, again[0].End = m.Start, m.End
		m = again[0]
	}
	return m, from, to
}

// appendInner appends what counts within the text at m: the acknowledgements
// that it requires, and the license to which an exception belongs.
func (f *Finder) appendInner(all []statement, text string, m match.Match) []statement {
	body := text[m.Start:m.End]
	if len(body) > maxShortText || !m.Exception && !strings.Contains(body, "cknowledg") {
		return all
	}
	for _, s := range f.passage.read(body) {
		if s.kind == aCredit || m.Exception && s.kind == aLicense && s.method == spdx.MethodNotice && isGNU(s.license.License) {
			s.rank, s.open = supporting, false
			s.start, s.end = s.start+m.Start, s.end+m.Start
			all = append(all, s)
		}
	}
	return all
}
