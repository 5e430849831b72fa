// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/weigh"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxSnippetDepth bounds the snippets that are open at once.
const maxSnippetDepth = 32

// snippet is a [spdx.Snippet] in the making.
type snippet struct {
	spdx.Snippet
	parent               *snippet
	findings             []spdx.Finding
	licenses, copyrights textSet // licenses keeps the findings few and distinct
}

// snippets tracks a file's snippets. A statement belongs to the innermost one.
type snippets struct {
	all     []*snippet // in the order of their starts
	open    *snippet
	depth   int
	skipped int // open snippets that were not recorded
}

// beginSnippet opens a snippet with the line that holds text[at].
func (d *Detector) beginSnippet(w window, at int, line int32) {
	s := &d.file.snippets
	if s.skipped > 0 || s.depth == maxSnippetDepth {
		d.found.extraCut++
		s.skipped++
		return
	}
	if !d.found.fits(4 * itemBytes) {
		s.skipped++
		return
	}
	start := bytes.LastIndexByte(w.text[:at], '\n') + 1
	next := &snippet{parent: s.open}
	next.Bytes.Start = d.decoder.InputOffset(w.base+int64(start)) + 1
	next.Lines = spdx.Range{Start: int64(line), End: math.MaxInt64}
	next.licenses.reset(d.options.MaxFieldBytes)
	next.copyrights.reset(d.options.MaxFieldBytes)
	s.all, s.open = append(s.all, next), next
	s.depth++
}

// endSnippet closes a snippet with the line that holds text[at].
func (d *Detector) endSnippet(w window, at int, line int32) {
	s := &d.file.snippets
	switch {
	case s.skipped > 0:
		s.skipped--
	case s.open == nil:
		d.found.warn(line, "SPDX-SnippetEnd ends no snippet")
	default:
		s.open.Lines.End = int64(line)
		if n := bytes.IndexByte(w.text[at:], '\n'); n >= 0 {
			s.open.Bytes.End = d.decoder.InputOffset(w.base + int64(at+n+1))
		}
		s.open = s.open.parent
		s.depth--
	}
}

// around returns the innermost snippet that holds the lines, or nil.
func (s *snippets) around(first, last int32) *snippet {
	i := sort.Search(len(s.all), func(i int) bool { return s.all[i].Lines.Start > int64(first) })
	if i == 0 {
		return nil
	}
	inner := s.all[i-1]
	for inner != nil && inner.Lines.End < int64(last) {
		inner = inner.parent
	}
	return inner
}

func (s *snippets) addFinding(f spdx.Finding) {
	if f.Quoted || len(s.all) == 0 {
		return
	}
	if inner := s.around(f.StartLine, f.EndLine); inner != nil && inner.licenses.add(f.Role.String()+" "+f.License) {
		inner.findings = append(inner.findings, f)
	}
}

func (s *snippets) addCopyright(text string) {
	if s.open != nil {
		s.open.copyrights.add(text)
	}
}

// setSnippetField takes a tag that describes the open snippet.
func (d *Detector) setSnippetField(name, value string, line int32) {
	s := d.file.snippets.open
	if s == nil {
		if d.file.snippets.skipped == 0 {
			d.found.warn(line, "SPDX-"+name+" is outside any snippet")
		}
		return
	}
	if !d.found.fits(len(value)) {
		return
	}
	switch name {
	case "SnippetName":
		s.Name = strings.Join(strings.Fields(value), " ")
	case "SnippetComment":
		s.Comment = strings.TrimSpace(s.Comment + "\n" + value)
	case "SnippetLicenseComments":
		s.LicenseComments = strings.TrimSpace(s.LicenseComments + "\n" + value)
	case "SnippetAttributionText":
		s.AttributionTexts = append(s.AttributionTexts, value)
	}
}

// endSnippets completes the snippets at the end of the file.
func (d *Detector) endSnippets() {
	f := &d.file
	if len(f.snippets.all) == 0 {
		return
	}
	// A snippet may name only what the file's findings define.
	defined := make(map[string]bool)
	for _, finding := range d.found.findings {
		defined[finding.License] = true
	}
	room := findingFields * min(d.options.MaxFieldBytes, 1<<27)
	for _, s := range f.snippets.all {
		if s.Lines.End == math.MaxInt64 {
			d.found.warn(int32(s.Lines.Start), "SPDX-SnippetBegin has no SPDX-SnippetEnd, so the snippet ends with the file")
			s.Lines.End = int64(f.lineAt(f.base + int64(len(f.text)) - 1))
		}
		if s.Bytes.End == 0 {
			s.Bytes.End = f.size
		}
		s.conclude(defined)
		s.CopyrightText = strings.Join(s.copyrights.list("statements"), "\n")
		if room -= len(s.CopyrightText) + 2*len(s.LicenseConcluded); room < 0 {
			d.found.extraCut++
			continue
		}
		d.found.extra.Snippets = append(d.found.extra.Snippets, s.Snippet)
	}
}

// conclude fills the license fields from the licenses stated in the snippet.
func (s *snippet) conclude(defined map[string]bool) {
	var all []*spdx.Expression
	kept, _ := weigh.Findings(s.findings)
	for _, f := range kept {
		if e, err := spdx.ParseExpressionDepth(f.License, len(f.License)); err == nil && defined[f.License] {
			all = append(all, e)
		}
	}
	joined := spdx.Join(spdx.And, all...)
	s.LicenseConcluded = joined.String()
	for _, leaf := range joined.Leaves() {
		s.LicenseInfoInSnippet = append(s.LicenseInfoInSnippet, leaf.String())
	}
	slices.Sort(s.LicenseInfoInSnippet)
	s.LicenseInfoInSnippet = slices.Compact(s.LicenseInfoInSnippet)
}
