// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// maxMarkdownRows keeps a table short enough for a comment on a pull request.
const maxMarkdownRows = 100

// WriteMarkdown writes the closing line, and a table of the groups for each
// status. With listFiles, it has every row and every file.
func (r *Result) WriteMarkdown(w io.Writer, listFiles bool) error {
	out := display.NewWriter(w)
	verdict, rest, _ := strings.Cut(r.closingLine(display.CodeSpan), " ")
	out.Line("## License check")
	out.Line("")
	out.Line("**%s** %s", verdict, rest)
	groups := r.shownGroups(listFiles)
	for i, g := range groups {
		if i == maxMarkdownRows && !listFiles {
			out.Line("")
			out.Line("And %s more, none of them graver. `--list-files` shows all.", display.Count(len(groups)-i, "row"))
			break
		}
		if i == 0 || groups[i-1].Status != g.Status {
			out.Line("")
			out.Line("### %s", cmp.Or(statusHeadings[g.Status], "Violations"))
			out.Line("")
			out.Line("| Class | Package | Violation | Files | Where | Came in by |")
			out.Line("| --- | --- | --- | ---: | --- | --- |")
		}
		message, places := g.Message, []string{r.example(g)}
		if g.Status == Waived {
			message += " (" + g.tag() + ")"
		}
		if listFiles && g.Files > 0 {
			places = r.places(g)
		}
		for i, place := range places {
			places[i] = cell(place)
		}
		out.Line("| %s | %s | %s | %s | %s | %s |", g.Heading(), cell(title(g.Package)), cell(message),
			display.Number(g.Files), strings.Join(places, "<br>"), cell(strings.Join(g.Path, " → ")))
	}
	return out.Flush()
}

// cell makes scanned text a code span that can stand in a table.
func cell(text string) string {
	if text == "" {
		return ""
	}
	return strings.ReplaceAll(display.CodeSpan(text), "|", `\|`)
}
