// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxRepeats bounds the places that are kept for one license.
	maxRepeats = 16
	// maxWarnings bounds the warnings about one file.
	maxWarnings = 20
	// findingFields is how many full fields one file's findings may fill.
	findingFields = 8
	// itemBytes is charged for an item beyond its text, so that many short
	// items are bounded too.
	itemBytes = 16
)

// cutNote ends a field that was cut.
func cutNote(more int, what string) string {
	return fmt.Sprintf("[cut: %d more %s; raise --max-field-bytes to keep them]", more, what)
}

// cutNoteBytes is room enough for a cutNote.
const cutNoteBytes = 80

// cutText returns text, or if it is longer than limit its start and a note.
func cutText(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	kept := strings.ToValidUTF8(text[:max(0, limit-cutNoteBytes)], "")
	return kept + " " + cutNote(len(text)-len(kept), "bytes")
}

// textSet is a field's texts in order, without repeats, and within a budget.
type textSet struct {
	texts []string
	index map[string]struct{} // made once a search of texts gets slow
	room  int
	cut   int // texts that did not fit
}

func (s *textSet) reset(room int) { *s = textSet{texts: s.texts[:0], room: room} }

// add says whether text is new and was kept.
func (s *textSet) add(text string) bool {
	if text == "" || s.has(text) {
		return false
	}
	if len(text) > s.room && len(s.texts) > 0 {
		s.cut++
		return false
	}
	text = cutText(text, s.room)
	s.room -= len(text) + 1
	s.texts = append(s.texts, text)
	if s.index != nil {
		s.index[text] = struct{}{}
	} else if len(s.texts) > 32 {
		s.index = make(map[string]struct{})
		for _, text := range s.texts {
			s.index[text] = struct{}{}
		}
	}
	return true
}

func (s *textSet) has(text string) bool {
	if s.index == nil {
		return slices.Contains(s.texts, text)
	}
	_, ok := s.index[text]
	return ok
}

// list returns a copy of the texts, and a last one that tells of any cut.
func (s *textSet) list(what string) []string {
	list := append([]string(nil), s.texts...)
	if s.cut > 0 {
		list = append(list, cutNote(s.cut, what))
	}
	return list
}

// collector gathers one file's result, and bounds its size.
type collector struct {
	findings []spdx.Finding
	room     int                // bytes left for findings
	repeats  map[findingKey]int // counted once there are maxRepeats findings
	listed   map[string]bool    // the ids kept, once room has run out
	cut      int                // findings that did not fit
	cutLine  int32

	copyrights                                      []Copyright
	statements, contributors, notices, attributions textSet
	copyrightCutLine                                int32

	extra        Extra
	extraRoom    int // bytes left for pointers, tags and snippets
	extraCut     int
	moreWarnings int
}

type findingKey struct {
	license string
	method  spdx.Method
	quoted  bool
}

func keyOf(f spdx.Finding) findingKey { return findingKey{f.License, f.Method, f.Quoted} }

func (c *collector) reset(fieldBytes int) {
	c.findings, c.copyrights = c.findings[:0], c.copyrights[:0]
	c.room, c.extraRoom = findingFields*min(fieldBytes, 1<<27), fieldBytes
	c.repeats, c.listed, c.extra = nil, nil, Extra{}
	c.cut, c.extraCut, c.moreWarnings = 0, 0, 0
	c.statements.reset(fieldBytes)
	c.contributors.reset(fieldBytes)
	c.notices.reset(fieldBytes)
	c.attributions.reset(fieldBytes)
}

func (d *Detector) addFinding(f spdx.Finding) {
	d.found.addFinding(f)
	d.file.snippets.addFinding(f)
}

func (c *collector) addFinding(f spdx.Finding) {
	if len(c.findings) == maxRepeats && c.repeats == nil {
		c.repeats = make(map[findingKey]int)
		for _, f := range c.findings {
			c.repeats[keyOf(f)]++
		}
	}
	repeats := c.repeats[keyOf(f)]
	switch size := len(f.License) + len(f.Text) + len(f.Comment) + 8*itemBytes; {
	case repeats >= maxRepeats:
	case c.listed == nil && (size <= c.room || len(c.findings) < maxRepeats):
		c.room -= size
		c.findings = append(c.findings, f)
		if c.repeats != nil {
			c.repeats[keyOf(f)]++
		}
	case repeats == 0:
		c.overflow(f)
	}
}

// overflow takes a new license for which there is no room. Each listed license
// and exception is still kept once, since the list bounds those.
func (c *collector) overflow(f spdx.Finding) {
	if c.listed == nil {
		c.listed, c.cutLine = make(map[string]bool), f.StartLine
	}
	whole := false
	expression, _ := spdx.ParseExpression(f.License)
	for _, leaf := range expression.Leaves() {
		if _, ok := spdx.LookupLicense(leaf.License); !ok || c.listed[leaf.License] && c.listed[leaf.Exception] {
			continue
		}
		if !f.Quoted || !c.listed["quoted "+leaf.License] {
			part := f
			part.License, part.Text, part.Comment = leaf.String(), "", ""
			c.findings, whole = append(c.findings, part), part.License == f.License
			c.repeats[keyOf(part)]++
		}
		if f.Quoted {
			c.listed["quoted "+leaf.License] = true
		} else {
			c.listed[leaf.License], c.listed[leaf.Exception] = true, true
		}
	}
	if !whole {
		c.cut++
	}
}

func (c *collector) addCopyright(statement Copyright) {
	if c.statements.cut == 0 {
		c.copyrightCutLine = statement.Line
	}
	if c.statements.add(statement.Text) {
		statement.Text = c.statements.texts[len(c.copyrights)]
		c.copyrights = append(c.copyrights, statement)
	}
}

// fits charges size to the room for pointers, tags and snippets.
func (c *collector) fits(size int) bool {
	if size += itemBytes; size > c.extraRoom {
		c.extraCut++
		return false
	}
	c.extraRoom -= size
	return true
}

// addPointerAt adds a pointer of the license finder, which stands at that line of the file.
func (c *collector) addPointerAt(p license.Pointer, line int32) {
	p.Line = line
	c.addPointer(Pointer(p))
}

func (c *collector) addPointer(p Pointer) {
	known := c.extra.Pointers[:min(len(c.extra.Pointers), 64)]
	same := func(q Pointer) bool {
		return q.Target == p.Target && q.Or == p.Or && q.Package == p.Package && q.Work == p.Work
	}
	if !slices.ContainsFunc(known, same) && c.fits(len(p.Target)+len(p.Text)) {
		c.extra.Pointers = append(c.extra.Pointers, p)
	}
}

func (c *collector) addTag(t Tag) {
	if c.fits(len(t.Name) + len(t.Value)) {
		c.extra.Tags = append(c.extra.Tags, t)
	}
}

func (c *collector) warn(line int32, message string) {
	if len(c.extra.Warnings) == maxWarnings {
		c.moreWarnings++
		return
	}
	c.extra.Warnings = append(c.extra.Warnings, fmt.Sprintf("line %d: %s", line, message))
}

// result returns what was gathered. Its Licenses and Copyrights are still c's buffers.
func (c *collector) result() Result {
	extra := c.extra
	if c.moreWarnings > 0 {
		extra.Warnings = append(extra.Warnings, fmt.Sprintf("%d more warnings like these", c.moreWarnings))
	}
	for _, field := range [...]struct {
		cut  int
		what string
	}{
		{c.cut, "license statements"},
		{c.statements.cut, "copyright statements"},
		{c.contributors.cut, "contributors"},
		{c.notices.cut + c.attributions.cut, "notices and attributions"},
		{c.extraCut, "snippets, file tags and pointers"},
	} {
		if field.cut > 0 {
			extra.Warnings = append(extra.Warnings, fmt.Sprintf("%d %s were cut; raise --max-field-bytes to keep them", field.cut, field.what))
		}
	}
	if c.cut > 0 {
		// A LicenseRef stands for what was cut, so that no policy passes the file unseen.
		text := cutNote(c.cut, "license statements")
		c.findings = append(c.findings, spdx.Finding{
			License: license.RefID(text), Text: text, Method: spdx.MethodUnknown,
			Kind: spdx.RefUnlisted, Name: "License statements that were cut",
			StartLine: c.cutLine, EndLine: c.cutLine, Confidence: 100,
		})
	}
	if c.statements.cut > 0 {
		c.copyrights = append(c.copyrights, Copyright{cutNote(c.statements.cut, "statements"), c.copyrightCutLine})
	}
	slices.SortStableFunc(c.findings, func(a, b spdx.Finding) int { return cmp.Compare(a.StartLine, b.StartLine) })
	extra.Contributors = c.contributors.list("contributors")
	extra.Attributions = c.attributions.list("attributions")
	if notices := c.notices; len(notices.texts) == 1 && notices.cut == 0 {
		extra.Notice = notices.texts[0]
	} else {
		extra.Notice = strings.Join(notices.list("notices"), "\n\n")
	}

	r := Result{Licenses: c.findings, Copyrights: c.copyrights}
	if len(extra.Contributors)+len(extra.Notice)+len(extra.Attributions)+len(extra.Pointers)+len(extra.Dismissed)+
		len(extra.Snippets)+len(extra.Tags)+len(extra.Warnings) > 0 {
		r.Extra = new(extra)
	}
	return r
}
