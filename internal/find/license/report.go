// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// report turns the statements of a file into its result.
func (f *Finder) report(in *Input, role pathrole.Role) Found {
	var found Found
	name, text := in.Name, in.Text
	list := &loadGrammar().list
	program := anyOf(name, strings.HasSuffix, list.programEndings)
	document := anyOf(name, strings.HasSuffix, list.documentEndings)
	listing := role.Is(pathrole.LockFile | pathrole.SystemDatabase | pathrole.Listing)
	isQuoted := func(s *statement) bool {
		return listing || (program && s.inCode) || ((program || document) && s.cited) || (!s.isText() && isInDoctest(text, s.end-1))
	}

	all := slices.DeleteFunc(f.statements, func(s statement) bool {
		// In a document, links are to be expected.
		return (s.alone && len(text) > 2*shortReach) || (s.link && document) || f.isAside(in, role, &s)
	})
	for i := range all {
		// A field's value in a header is the file's own, with or without quotation marks.
		if s := &all[i]; s.inCode && s.method == spdx.MethodField {
			n := placeAt(f.places, s.start+1)
			s.inCode = n < 0 || !f.places[n].isComment
		}
	}
	found.Works = f.numberWorks(text, all)
	all = withoutSpareDoubts(withoutSpareCaveats(all))
	lines := lineCounter{text: text, line: 1}
	for i := range all {
		switch s := &all[i]; {
		case program && s.inCode && s.method == spdx.MethodField:
			s.role = spdx.RoleFallback
		case s.topic == aPointer && len(found.Pointers) < maxNotes && !isQuoted(s):
			found.Pointers = append(found.Pointers, Pointer{
				Target: s.value, Line: lines.at(s.start), Text: s.text, Or: s.either, Package: s.toPackage, Work: s.work,
			})
		case s.topic == aDismissal && s.license != nil && len(found.Dismissed) < maxNotes:
			found.Dismissed = append(found.Dismissed, s.finding(&lines))
		case s.topic == aCredit && len(found.Attributions) < maxNotes && !slices.Contains(found.Attributions, s.text):
			found.Attributions = append(found.Attributions, s.text)
		}
	}
	tags := f.readTags(text)
	for i := range tags {
		tags[i].work = WorkAt(found.Works, lines.at(tags[i].end))
	}
	for batch := range slices.Chunk(all, maxStatements) {
		for _, s := range combine(batch, tags) {
			finding := s.finding(&lines)
			finding.Quoted = isQuoted(&s)
			if finding.Quoted && program && s.isMessage() {
				continue
			}
			if n := len(found.Findings); n > 0 && isRepeat(&found.Findings[n-1], &finding) {
				continue
			}
			found.Findings = append(found.Findings, finding)
			isNotice := s.role == spdx.RoleGrant || s.role == spdx.RoleGuess && len(tags) == 0
			if s.method == spdx.MethodNotice && isNotice && !finding.Quoted {
				found.addNotice(s.text, f.passage.maxField)
			}
		}
	}
	return found
}

// isAside reports whether s, outside the places where a file states its terms,
// is about something else.
func (f *Finder) isAside(in *Input, role pathrole.Role, s *statement) bool {
	switch {
	case s.isText() || placeAt(f.places, s.start+1) >= 0 || placeAt(f.places, s.end-1) >= 0:
		return false
	case s.presumed || role.Is(pathrole.ChangeLog):
		return true
	case role.Is(pathrole.Minified) && s.method == spdx.MethodUnknown:
		comment, _ := commentAround(in.Text, s.end, 0, false)
		return !comment.isComment
	case role.Is(pathrole.Conduct | pathrole.Contributing):
		return s.method == spdx.MethodUnknown
	}
	isInReadme := role.Is(pathrole.Readme) && s.role == spdx.RoleGrant
	return s.slight && !isInReadme && (in.Continued || s.start > opening)
}

// isInDoctest reports whether byte at is in a paragraph that shows a session at a prompt.
func isInDoctest(text []byte, at int) bool {
	start, end := lineAround(text, max(at, 0))
	for at-start < shortReach {
		line := bytes.TrimLeft(text[start:end], " \t")
		if hasPrefix(line, triggers.lists["prompt"][0]) {
			return true
		}
		if start == 0 || isBlank(line) {
			break
		}
		end = start
		start, _ = lineAround(text, start-1)
	}
	return false
}

func (s *statement) finding(lines *lineCounter) spdx.Finding {
	return spdx.Finding{
		License: s.license.String(), Text: s.text, Nearest: s.nearest, Comment: s.comment,
		Rule: s.rule, Family: s.family, Kind: s.refKind, Name: s.name,
		StartLine: lines.at(s.start), EndLine: lines.at(max(s.start, s.end-1)),
		Method: s.method, Role: s.role, Confidence: s.confidence, Work: s.work,
	}
}

// isMessage reports whether s, in a string, is too slight to be worth a review:
// a few words that forbid nothing, as a program prints them.
func (s *statement) isMessage() bool {
	return s.method == spdx.MethodUnknown && s.license.Op == 0 && !s.forbids() && s.end-s.start < 2*shortReach
}

// isRepeat reports whether b adds nothing to the finding a before it.
func isRepeat(a, b *spdx.Finding) bool {
	return a.License == b.License && a.Text == b.Text && a.Work == b.Work && a.Role <= b.Role && (b.Kind == "" || a.Kind != "")
}

func (found *Found) addNotice(text string, maxField int) {
	switch {
	case found.Notice == "":
		found.Notice = text
	case len(found.Notice)+len(text) < min(maxNotice, maxField) && !strings.Contains(found.Notice, text):
		found.Notice += "\n" + text
	}
}

// A lineCounter gives the lines of offsets that lie near each other.
type lineCounter struct {
	text   []byte
	offset int
	line   int32
}

func (c *lineCounter) at(offset int) int32 {
	if offset >= c.offset {
		c.line += int32(bytes.Count(c.text[c.offset:offset], []byte{'\n'}))
	} else {
		c.line -= int32(bytes.Count(c.text[offset:c.offset], []byte{'\n'}))
	}
	c.offset = offset
	return c.line
}

// A tag is the expression of an SPDX tag, whose key ends at byte end.
type tag struct {
	*spdx.Expression
	end  int
	work int32
}

// readTags returns the SPDX tags at the head of a text. They
// are reported elsewhere, but they may be a side of a choice or the host of an exception.
func (f *Finder) readTags(text []byte) []tag {
	var tags []tag
	size := min(len(text), 2048)
	head := text[:size]
	for len(tags) < 8 {
		var found bool
		if _, head, found = bytes.Cut(head, []byte("SPDX-License-"+"Identifier:")); !found {
			break
		}
		line, _, _ := bytes.Cut(head, []byte{'\n'})
		e, ok := f.tags[string(line)]
		if !ok {
			value := string(line)
			if n := strings.IndexAny(value, `*#"<`); n >= 0 {
				value = value[:n]
			}
			e, _ = spdx.ParseExpression(strings.TrimRight(value, " \t->"))
			if f.tags == nil || len(f.tags) > maxStatements {
				f.tags = map[string]*spdx.Expression{}
			}
			f.tags[string(line)] = e
		}
		if e != nil {
			tags = append(tags, tag{Expression: e, end: size - len(head)})
		}
	}
	return tags
}
