// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package diff

import (
	"fmt"
	"io"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// maxMarkdownRows keeps a section within what a pull request's comment can hold.
const maxMarkdownRows = 100

type section struct {
	title   string
	changes []Change
}

// sections returns those that have changes.
func (r *Result) sections() []section {
	var sections []section
	for _, s := range []section{{"Licenses", r.Licenses}, {"Packages", r.Packages}, {"Copyright holders", r.Holders}, {"Files", r.Files}} {
		if len(s.changes) > 0 {
			sections = append(sections, s)
		}
	}
	return sections
}

// describe words a change. quote marks what comes from a document.
func (c Change) describe(quote func(string) string) string {
	name := quote(c.Name)
	if c.Of == "package" {
		name = "package " + name
	}
	switch {
	case c.Kind == "moved":
		return quote(c.Old) + " -> " + quote(c.New)
	case c.Old != "" && c.New != "":
		return name + ": " + quote(c.Old) + " -> " + quote(c.New)
	case c.Old+c.New != "":
		return name + " " + quote(c.Old+c.New)
	case c.Count > 1:
		return fmt.Sprintf("%s, in %s and %s more", name, quote(c.Where), display.Number(c.Count-1))
	case c.Count == 1:
		return name + ", in " + quote(c.Where)
	}
	return name
}

func (r *Result) summary() string {
	if !r.Differs() {
		return "No differences."
	}
	return fmt.Sprintf("%s, %s, %s, %s.", display.Count(len(r.Licenses), "license change"), display.Count(len(r.Packages), "package"),
		display.Count(len(r.Holders), "copyright holder"), display.Count(len(r.Files), "file"))
}

// WriteText writes the result for people.
func (r *Result) WriteText(w io.Writer) error {
	out := display.NewWriter(w)
	out.Line("%s -> %s", r.Old, r.New)
	for _, s := range r.sections() {
		out.Line("")
		out.Line("%s", s.title)
		for _, c := range s.changes {
			out.Line("  %-10s %s", c.Kind, c.describe(func(text string) string { return text }))
		}
	}
	out.Line("")
	for _, note := range r.Notes {
		out.Line("%s", note)
	}
	out.Line("%s", r.summary())
	return out.Flush()
}

// WriteMarkdown writes the result for a pull request.
func (r *Result) WriteMarkdown(w io.Writer) error {
	out := display.NewWriter(w)
	out.Line("## %s -> %s", display.CodeSpan(r.Old), display.CodeSpan(r.New))
	out.Line("")
	out.Line("%s", r.summary())
	list := func(title string, n int, row func(i int) string) {
		out.Line("")
		out.Line("### %s", title)
		out.Line("")
		for i := range min(n, maxMarkdownRows) {
			out.Line("- %s", row(i))
		}
		if n > maxMarkdownRows {
			out.Line("- and %s more, which the text and JSON formats list", display.Number(n-maxMarkdownRows))
		}
	}
	for _, s := range r.sections() {
		list(s.title, len(s.changes), func(i int) string { return "**" + s.changes[i].Kind + "** " + s.changes[i].describe(display.CodeSpan) })
	}
	if len(r.Notes) > 0 {
		list("Not compared", len(r.Notes), func(i int) string { return display.CodeSpan(r.Notes[i]) })
	}
	return out.Flush()
}

// WriteJSON writes the result for programs.
func (r *Result) WriteJSON(w io.Writer) error {
	return display.WriteJSON(w, Result{r.Old, r.New, display.JSONList(r.Licenses), display.JSONList(r.Packages),
		display.JSONList(r.Holders), display.JSONList(r.Files), display.JSONList(r.Notes)})
}
