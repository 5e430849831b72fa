// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// WriteText writes the entries, the gravest first, and then one line for each waiver.
// With listFiles, each file follows its line, and what is excused is shown in entries too.
func (r *Result) WriteText(w io.Writer, listFiles bool) error {
	t := textWriter{r.wording(listFiles), display.NewWriter(w)}
	groups := r.groupsBy()
	t.writeEntries(groups[Open], "")
	for _, status := range shownApart {
		if len(groups[status]) > 0 {
			t.out.Line("%s", statusHeadings[status])
			t.writeExcused(groups[status])
		}
	}
	t.writeUnseen()
	t.out.Line("%s", r.Verdict().Line)
	return t.out.Flush()
}

// shownApart are the statuses that follow the entries.
var shownApart = []Status{Advisory, Waived, Baselined}

var statusHeadings = map[Status]string{
	Advisory: "Not charged", Waived: "Waived", Baselined: "In the baseline",
}

type textWriter struct {
	wording
	out display.Writer
}

func (t textWriter) writeEntries(groups []Group, indent string) {
	for _, e := range t.entriesOf(groups) {
		t.writeEntry(e, indent)
	}
	if len(groups) > 0 {
		t.out.Line("")
	}
}

func (t textWriter) writeEntry(e entry, indent string) {
	if e.sort == allAbsent {
		t.out.Line("%s%s: %s [%s]", indent, e.title(), joinParts(slices.Concat([]string{t.absence(e.packages, e.gravest().remedy)}, t.circumstances(e))...), e.gravest().tag())
		return
	}
	about := append([]string{strings.ToLower(e.gravest().Heading())}, t.circumstances(e)...)
	if via := e.via(); len(via) > 0 {
		about = append(about, "via "+strings.Join(via, " > "))
	}
	t.out.Line("%s%s: %s", indent, e.title(), joinParts(about...))
	if names := t.names(e); names != "" {
		t.out.Line("%s  they are %s", indent, names)
	}
	for _, line := range e.lines {
		t.out.Line("%s  %s [%s]", indent, joinParts(line[0].Message, t.where(line)), line[0].tag())
		if t.isFull && line[0].Kind != Unread {
			for _, place := range t.places(line) {
				t.out.Line("%s    %s", indent, place)
			}
		}
	}
}

func (t textWriter) writeExcused(groups []Group) {
	if t.isFull || groups[0].Status == Advisory {
		t.writeEntries(groups, "  ")
		return
	}
	for _, e := range t.excuses(groups) {
		t.out.Line("  %s", strings.TrimSuffix(e.what+": "+e.reason, ": "))
	}
	t.out.Line("")
}

func (t textWriter) writeUnseen() {
	lines := t.unseen()
	if len(lines) == 0 {
		return
	}
	t.out.Line("%s", unseenHeading)
	for _, line := range lines {
		t.out.Line("  %s", line)
	}
	t.out.Line("")
}

// joinParts joins the parts of a line that are not empty.
func joinParts(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}

func (g Group) tag() string {
	if g.Status == Waived {
		return "waived: " + g.Waiver
	}
	return string(g.Kind)
}
