// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// maxMarkdownRows keeps a table short enough for a comment on a pull request.
const maxMarkdownRows = 100

// WriteMarkdown writes the closing line, a table of the entries, and one of the waivers.
// With listFiles, it has every row and every file.
func (r *Result) WriteMarkdown(w io.Writer, listFiles bool) error {
	m := markdownWriter{r.wording(listFiles), display.NewWriter(w)}
	outcome, rest, _ := strings.Cut(r.closingLine(display.CodeSpan), ": ")
	m.out.Line("## License check")
	m.out.Line("")
	m.out.Line("**%s:** %s", outcome, rest)
	groups := r.groupsBy()
	m.writeEntries("Violations", groups[Open])
	for _, status := range shownApart {
		if listFiles || status == Advisory {
			m.writeEntries(statusHeadings[status], groups[status])
			continue
		}
		var rows []string
		for _, e := range m.excuses(groups[status]) {
			rows = append(rows, row(cell(e.what), cell(e.reason)))
		}
		m.writeTable(statusHeadings[status], rows, "Excused", "Reason")
	}
	var unseen []string
	for _, line := range m.unseen() {
		unseen = append(unseen, row(cell(line)))
	}
	m.writeTable(unseenHeading, unseen, "What, and its remedy")
	return m.out.Flush()
}

type markdownWriter struct {
	wording
	out display.Writer
}

func (m markdownWriter) writeEntries(heading string, groups []Group) {
	var rows []string
	for _, e := range m.entriesOf(groups) {
		about := append([]string{cell(e.title())}, m.circumstances(e)...)
		if e.sort == allAbsent {
			rows = append(rows, row(e.gravest().Heading(), strings.Join(about, "<br>"), cell(m.absence(e.packages, e.gravest().remedy)), ""))
			continue
		}
		if names := m.names(e); names != "" {
			about = append(about, cell(names))
		}
		rows = append(rows, row(e.gravest().Heading(), strings.Join(about, "<br>"), m.faults(e), cell(strings.Join(e.via(), " → "))))
	}
	m.writeTable(heading, rows, "Class", "Component", "Violations", "Came in by")
}

// faults is the cell with an entry's lines.
func (m markdownWriter) faults(e entry) string {
	var cells []string
	for _, line := range e.lines {
		message := joinParts(line[0].Message, m.where(line))
		if line[0].Status == Waived {
			message += " (" + line[0].tag() + ")"
		}
		cells = append(cells, cell(message))
		if m.isFull && line[0].Kind != Unread {
			for _, place := range m.places(line) {
				cells = append(cells, cell(place))
			}
		}
	}
	return strings.Join(cells, "<br>")
}

func (m markdownWriter) writeTable(heading string, rows []string, columns ...string) {
	if len(rows) == 0 {
		return
	}
	m.out.Line("")
	m.out.Line("### %s", heading)
	m.out.Line("")
	m.out.Line("%s", row(columns...))
	m.out.Line("%s", row(slices.Repeat([]string{"---"}, len(columns))...))
	for i, text := range rows {
		if i == maxMarkdownRows && !m.isFull {
			m.out.Line("")
			m.out.Line("And %s more, none of them graver. `--list-files` shows all.", display.Count(len(rows)-i, "row"))
			break
		}
		m.out.Line("%s", text)
	}
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |" }

// cell makes scanned text a code span that can stand in a table.
func cell(text string) string {
	if text == "" {
		return ""
	}
	return strings.ReplaceAll(display.CodeSpan(text), "|", `\|`)
}
