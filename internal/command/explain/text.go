// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package explain

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

const (
	// width is the column at which long text is wrapped.
	width = 96
	// evidenceLines bounds the evidence that is shown for one finding.
	evidenceLines = 8
	// contextWords are shown on each side of a difference.
	contextWords = 5
)

// page is the text form in the making. All that goes on it is made printable.
type page struct{ bytes.Buffer }

func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(display.Printable(fmt.Sprintf(format, args...)), " ") + "\n")
}

func (p *page) heading(title string, items int) {
	if items > 0 {
		p.line("")
		p.line("%s", title)
	}
}

// wrapped writes text in lines that start with prefix, at most maxLines of them
// if that is not 0.
func (p *page) wrapped(prefix, text string, maxLines int) {
	lines := wrap(text, width-len(prefix))
	for i, line := range lines {
		if i == maxLines && maxLines > 0 && i < len(lines)-1 {
			p.line("%s... (%d more lines; --format json has them)", prefix, len(lines)-i)
			break
		}
		p.line("%s%s", prefix, line)
	}
}

func wrap(text string, width int) []string {
	var lines []string
	length := 0
	for word := range strings.FieldsSeq(text) {
		n := utf8.RuneCountInString(word)
		if length == 0 || length+1+n > width {
			lines, length = append(lines, word), n
		} else {
			lines[len(lines)-1] += " " + word
			length += 1 + n
		}
	}
	return lines
}

func writeText(w io.Writer, r *report) error {
	var p page
	p.line("%s: %s", r.File, strings.Join(r.Types, ", "))
	if r.Searched {
		p.findings(r)
		p.extras(r)
	} else {
		p.line("")
		p.line("Not searched: the file is not text.")
	}
	p.libraries(r.Libraries)
	_, err := p.WriteTo(w)
	return err
}

func (p *page) findings(r *report) {
	p.heading("Licenses", 1)
	if len(r.Licenses) == 0 {
		p.line("  none found")
	}
	for i, f := range r.Licenses {
		if i > 0 {
			p.line("")
		}
		p.finding(f)
	}
	p.heading("Outweighed", len(r.Outweighed))
	for _, f := range r.Outweighed {
		p.finding(f)
	}
	p.heading("Dismissed", len(r.Dismissed))
	for _, name := range r.Dismissed {
		p.line("  line %d: %s (%s, rule %s)", name.Line, strings.Join(strings.Fields(name.Words), " "), name.License, name.Rule)
	}
	p.heading("Concluded", 1)
	p.wrapped("  ", r.Conclusion.License, 0)
	for line := range strings.Lines(r.Conclusion.Comment) {
		p.wrapped("    ", line, 0)
	}
	p.heading("Copyrights", 1)
	if len(r.Copyrights) == 0 {
		p.line("  none found")
	}
	for _, c := range r.Copyrights {
		p.line("  line %d: %s", c.Line, c.Text)
	}
}

func (p *page) finding(f finding) {
	const indent = "    "
	how := fmt.Sprintf("%s, %s, confidence %d", f.Method, f.Role, f.Confidence)
	if f.Rule != f.Method {
		how += ", rule " + f.Rule
	}
	p.line("  %s: %s (%s)", lineRange(int64(f.StartLine), int64(f.EndLine)), f.License, how)
	p.wrapped(indent+"| ", f.Evidence, evidenceLines)
	if f.Reason != "" {
		p.wrapped(indent, "It does not count: "+f.Reason+".", 0)
	}
	if f.Kind != "" {
		p.wrapped(indent, strings.TrimSuffix("Kind: "+f.Kind+"; "+f.Name, "; "), 0)
	}
	if f.Quoted {
		p.line("%sQuoted: the file shows this license and is not under it.", indent)
	}
	if f.Nearest != "" {
		p.line("%sNearest listed license: %s", indent, f.Nearest)
	}
	p.wrapped(indent, f.Comment, 0)
	if f.Diff != nil {
		p.line("%sCompared with %s ([-only in the listed text-] {+only in the file+}):", indent, f.DiffAgainst)
		p.wrapped(indent+"| ", diffText(f.Diff), 0)
	}
}

// diffText writes a word diff as git does, and leaves out long equal stretches
// and the middle of a long missing one.
func diffText(edits []edit) string {
	var parts []string
	for i, e := range edits {
		switch words := strings.Fields(e.Words); {
		case e.Op == added:
			parts = append(parts, "{+"+e.Words+"+}")
		case e.Op == removed:
			parts = append(parts, "[-"+shorten(words, 4*contextWords, 4*contextWords)+"-]")
		case i == 0:
			parts = append(parts, shorten(words, 0, contextWords))
		case i == len(edits)-1:
			parts = append(parts, shorten(words, contextWords, 0))
		default:
			parts = append(parts, shorten(words, contextWords, contextWords))
		}
	}
	return strings.Join(parts, " ")
}

// shorten keeps the first head and the last tail of the words.
func shorten(words []string, head, tail int) string {
	if len(words) <= head+tail+1 {
		return strings.Join(words, " ")
	}
	return strings.TrimSpace(strings.Join(words[:head], " ") + " ... " + strings.Join(words[len(words)-tail:], " "))
}

func (p *page) extras(r *report) {
	p.heading("Points to a license file", len(r.Pointers))
	for _, pointer := range r.Pointers {
		target := cmp.Or(pointer.Target, "(not named)")
		switch {
		case pointer.Package:
			target = "(the package's license)"
		case pointer.Or:
			target += " (one of a choice)"
		}
		p.line("  line %d: %s", pointer.Line, target)
	}
	p.heading("Snippets", len(r.Snippets))
	for _, s := range r.Snippets {
		p.line("  %s, bytes %d-%d: %s", lineRange(s.StartLine, s.EndLine), s.StartByte, s.EndByte, cmp.Or(s.License, "no license stated"))
		p.wrapped("    ", s.Name, 0)
		for statement := range strings.Lines(s.Copyright) {
			p.wrapped("    ", statement, 0)
		}
	}
	p.heading("Other tags", len(r.Tags))
	for _, t := range r.Tags {
		p.line("  line %d: SPDX-%s: %s", t.Line, t.Name, strings.Join(strings.Fields(t.Value), " "))
	}
	for _, list := range []struct {
		title string
		items []string
	}{{"Contributors", r.Contributors}, {"Attributions", r.Attributions}, {"Warnings", r.Warnings}} {
		p.heading(list.title, len(list.items))
		for _, item := range list.items {
			p.wrapped("  ", item, 0)
		}
	}
	p.heading("Notice", len(r.Notice))
	p.wrapped("  | ", r.Notice, evidenceLines)
}

func lineRange(first, last int64) string {
	if first == last {
		return fmt.Sprintf("line %d", first)
	}
	return fmt.Sprintf("lines %d-%d", first, last)
}
