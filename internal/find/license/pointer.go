// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

// termsElsewhere names the LicenseRef of words that only refer to a license.
const termsElsewhere = "Terms that stand elsewhere"

// findFiles adds a span for each name of a file to which a text may point.
func (p *passage) findFiles() {
	w, done := &p.word, 0
	for i := range p.Len() {
		t := p.Token(i)
		isExtension := t.In(w.extension) && p.Before(i) == "."
		if i < done || !isExtension && !t.In(w.licenseFile) && !t.In(w.readme) {
			continue
		}
		first, end := p.pathAround(i)
		kind := p.kind.otherFile
		if p.Holds(first, end, w.licenseFile) {
			kind = p.kind.file
		}
		if p.isFileName(first, end) || p.isLicenseFile(i) {
			p.Add(phrase.Span{First: first, End: end, Kinds: kind})
			done = end
		}
	}
}

// pathAround returns the tokens of the path of which token i is a part.
func (p *passage) pathAround(i int) (first, end int) {
	const most = 16
	joins := func(i int) bool { return !p.Token(i).Has(phrase.Spaced) && strings.Trim(p.Before(i), "._-/") == "" }
	for first = i; i-first < most && joins(first); {
		first--
	}
	for end = i + 1; end-i < most && joins(end); {
		end++
	}
	return first, end
}

// isFileName reports whether some tokens are written like the name of a text file.
func (p *passage) isFileName(first, end int) bool {
	name := p.Words(first, end)
	base := strings.ToLower(path.Base(name))
	if anyOf(base, strings.Contains, p.list.toolNames) || anyOf(base, strings.HasSuffix, p.list.toolEndings) {
		return false
	}
	if strings.Contains(name, ".") {
		return true
	}
	besideFile := p.Token(end).In(p.word.file) || p.Token(first-1).In(p.word.file)
	for i := first; i < end; i++ {
		t := p.Token(i)
		if !t.In(p.word.licenseFile) && !t.In(p.word.readme) {
			continue
		}
		if t.Has(phrase.Identifier) && i > first {
			return false // the name of a macro
		}
		if t.Has(phrase.Upper) {
			start, _ := p.Sentence(first)
			lead := p.Slice(p.Token(start).Start, t.Start)
			return besideFile || end > first+1 || strings.ToUpper(lead) != lead
		}
		return besideFile && t.Has(phrase.Capital) && !t.Has(phrase.NewSentence) && !t.In(p.word.titleWord)
	}
	return false
}

// isLicenseFile reports whether token i stands as in "the license file".
func (p *passage) isLicenseFile(i int) bool {
	return p.Token(i).In(p.word.titleWord) && (p.Token(i+1).In(p.word.file) || p.Token(i-1).In(p.word.file))
}

// targetsOf returns the files that a span names. The name of "the license file" is empty.
func (p *passage) targetsOf(file *phrase.Span) []string {
	if !p.isFileName(file.First, file.End) {
		return []string{""}
	}
	start := p.Token(file.First).Start
	for limit := start - 100; start > limit && (p.At(start-1) == '.' || p.At(start-1) == '/'); {
		start--
	}
	name := strings.Clone(p.Slice(start, p.Token(file.End-1).End))
	a, b := p.Token(file.First), p.Token(file.End-1)
	if file.End == file.First+2 && a.In(p.word.licenseFile) && b.In(p.word.licenseFile) && a.Word[0] != b.Word[0] {
		return strings.Split(name, "/") // two files, not a folder and a file
	}
	return []string{name}
}

// readPointers records where each sentence sends the reader.
func (p *passage) readPointers() {
	k := &p.kind
	for i := range p.sentences {
		s := &p.sentences[i]
		c := p.firstSpan(s, k.pointer)
		if c == nil {
			c = p.firstSpan(s, k.ownPackage)
		}
		switch {
		case c != nil:
			p.addPointers(s, c)
		case s.has(k.elsewhere) && !s.named && !p.hasLegalLink(s):
			c = p.firstSpan(s, k.elsewhere)
			st := statement{role: spdx.RolePointer, rule: c.Rule.ID, confidence: 40, inCode: p.inString(p.Token(c.End - 1).Start)}
			st.describe(spdx.RefPointer, termsElsewhere, "The terms are elsewhere, and were not read.")
			first, end := p.trim(s.first, s.end, c.First, c.End)
			p.add(st, first, end)
		}
	}
}

func (p *passage) addPointers(s *sentence, c *phrase.Span) {
	st := statement{topic: aPointer, either: s.has(p.kind.eitherFile), toPackage: c.Is(p.kind.ownPackage)}
	coreFirst, coreEnd := c.First, c.End
	var targets []string
	for file := range p.Spans(s.first, s.end, p.kind.file) {
		targets, coreEnd = append(targets, p.targetsOf(file)...), max(coreEnd, file.End)
	}
	switch {
	case st.toPackage:
		targets = []string{""}
	case targets == nil:
		targets = p.targetsOf(c)
		if lead := p.firstSpan(s, p.kind.elsewhere); lead != nil {
			coreFirst, coreEnd = min(coreFirst, lead.First), max(coreEnd, lead.End)
		}
	case len(targets) > 1:
		targets = slices.DeleteFunc(targets, func(target string) bool { return target == "" })
	}
	first, end := p.trim(s.first, s.end, coreFirst, coreEnd)
	if p.Token(coreEnd).Has(phrase.NewLine) && !c.Is(p.kind.ownPackage) && !p.Token(coreEnd).Known() {
		end = coreEnd
	}
	for n, target := range targets {
		if !strings.HasPrefix(target, "/usr/") && !slices.Contains(targets[:n], target) && n < maxNotes {
			st.value = target
			p.add(st, first, end)
		}
	}
}
