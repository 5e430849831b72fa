// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// WriteText writes one line for each group, under the heading of its class. With
// listFiles, each file follows its group, and what is in the baseline is shown too.
func (r *Result) WriteText(w io.Writer, listFiles bool) error {
	out := display.NewWriter(w)
	current := ""
	startSection := func(heading string) {
		if heading == current {
			return
		}
		if current != "" {
			out.Line("")
		}
		current = heading
		out.Line("%s", heading)
	}
	for _, g := range r.shownGroups(listFiles) {
		startSection(cmp.Or(statusHeadings[g.Status], g.Heading()))
		out.Line("  %s: %s%s [%s]", title(g.Package), g.Message, r.details(g), g.tag())
		if listFiles && g.Kind != Unread {
			for _, place := range r.places(g) {
				out.Line("    %s", place)
			}
		}
	}
	if listFiles && !slices.ContainsFunc(r.Violations, func(v Violation) bool { return v.Kind == Unread }) {
		for _, u := range r.Document.Unread {
			startSection(unreadHeading + ", which this policy lets pass")
			out.Line("  %s", unreadMessage(u))
		}
	}
	if current != "" {
		out.Line("")
	}
	out.Line("%s", r.Verdict().Line)
	return out.Flush()
}

var statusHeadings = map[Status]string{Waived: "Waived", Baselined: "In the baseline"}

func (r *Result) shownGroups(withBaselined bool) []Group {
	return slices.DeleteFunc(r.Groups(), func(g Group) bool { return g.Status == Baselined && !withBaselined })
}

// details says where a group's violations are, and how its package came in.
func (r *Result) details(g Group) string {
	var s string
	switch example := r.example(g); {
	case g.Kind == Unread: // the message names the file
	case g.Files > 1:
		s = "; " + display.Count(g.Files, "file") + ", such as " + example
	case g.Files == 1:
		s = "; 1 file, " + example
	case example != "":
		s = "; see " + example
	}
	if len(g.Path) > 0 {
		s += "; via " + strings.Join(g.Path, " > ")
	}
	return s
}

func (g Group) tag() string {
	if g.Status == Waived {
		return "waived: " + g.Waiver
	}
	return string(g.Kind)
}

// places returns the file and line of each of a group's files.
func (r *Result) places(g Group) []string {
	var places []string
	for n, i := range g.Members {
		if v := r.Violations[i]; v.File != nil && (n == 0 || r.Violations[g.Members[n-1]].File != v.File) {
			places = append(places, v.place())
		}
	}
	return places
}
