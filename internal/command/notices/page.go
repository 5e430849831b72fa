// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"bufio"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// Format is a form of the notices.
type Format uint8

// The forms.
const (
	Text Format = iota
	Markdown
	HTML
)

// level is that of a heading.
type level int

const (
	section level = iota + 2
	subsection
)

// link is a title, and the place in the page that it names.
type link struct{ title, anchor string }

// item is a package with some lines about it.
type item struct {
	link
	// isTarget marks the one item to which the package's others link.
	isTarget bool
	// The licenses come first, then the texts, then the other lines.
	licenses []string
	texts    []*text
	lines    []string
}

// plainLines are the item's lines, for a format without links.
func (i item) plainLines() []string {
	if len(i.texts) == 0 {
		return slices.Concat(i.licenses, i.lines)
	}
	var numbers []string
	for _, t := range i.texts {
		numbers = append(numbers, strconv.Itoa(t.number))
	}
	return slices.Concat(i.licenses, []string{"Texts: " + strings.Join(numbers, ", ")}, i.lines)
}

// page lays out one format. Every string that it gets may be scanned text. An
// error stays in the writer.
type page interface {
	begin(title string)
	contents(chapters []chapter)
	heading(l level, h link)
	paragraph(text string)
	item(i item)
	verbatim(text string)
	end()
}

func newPage(out *bufio.Writer, format Format) page {
	blocks := &blocks{out: out}
	return [...]page{Text: textPage{blocks}, Markdown: markdownPage{blocks}, HTML: htmlPage{blocks}}[format]
}

// blocks writes texts with a blank line between them.
type blocks struct {
	out     *bufio.Writer
	started bool
}

// write is the one way out, so no text turns a line around or steers a CI runner.
func (b *blocks) write(block string) {
	if block == "" {
		return
	}
	if b.started {
		_ = b.out.WriteByte('\n')
	}
	b.started = true
	_, _ = b.out.WriteString(display.Passage(block) + "\n")
}

func (b *blocks) contents([]chapter) {}

func (b *blocks) end() {}

// printable returns a text without control characters and blank lines at its ends.
func printable(text string) string {
	text = strings.TrimRight(display.Text(text), " \t\n")
	indent := len(text) - len(strings.TrimLeft(text, " \t\n"))
	return text[strings.LastIndexByte(text[:indent], '\n')+1:]
}

// joined puts a separator before each of some lines, which it escapes.
func joined(lines []string, separator string, escape func(string) string) string {
	var all strings.Builder
	for _, line := range lines {
		all.WriteString(separator + escape(line))
	}
	return all.String()
}

type textPage struct{ *blocks }

// width is that of the lines that are not quoted from a package.
const width = 79

func (p textPage) begin(title string) { p.write(display.Line(title)) }

func (p textPage) heading(l level, h link) {
	rule := strings.Repeat(map[level]string{section: "=", subsection: "-"}[l], width)
	p.write(rule + "\n" + display.Line(h.title) + "\n" + rule)
}

func (p textPage) paragraph(text string) {
	var lines []string
	for len(text) > width {
		end := strings.LastIndexByte(text[:width+1], ' ')
		lines = append(lines, text[:end])
		text = text[end+1:]
	}
	p.write(strings.Join(append(lines, text), "\n"))
}

func (p textPage) item(i item) {
	p.write("* " + display.Line(i.title) + joined(i.plainLines(), "\n    ", display.Line))
}

func (p textPage) verbatim(text string) { p.write(printable(text)) }

type markdownPage struct{ *blocks }

// markdownMarks are the signs that mean something within a line, or at its start.
var markdownMarks = regexp.MustCompile("[\\\\`*_\\[\\]<>&#|~$]|^\\d*[-+=.):]")

func escapeMarkdown(s string) string {
	return markdownMarks.ReplaceAllStringFunc(display.Line(s), func(mark string) string {
		return mark[:len(mark)-1] + `\` + mark[len(mark)-1:]
	})
}

func (p markdownPage) begin(title string) { p.heading(1, link{title: title}) }

func (p markdownPage) heading(l level, h link) {
	p.write(strings.Repeat("#", int(l)) + " " + escapeMarkdown(h.title))
}

func (p markdownPage) paragraph(text string) { p.write(text) }

func (p markdownPage) item(i item) {
	p.write("- **" + escapeMarkdown(i.title) + "**" + joined(i.plainLines(), "\\\n  ", escapeMarkdown))
}

// verbatim uses a fence that is longer than any run of backticks in the text.
func (p markdownPage) verbatim(text string) {
	longest := 2
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '`' }) {
		longest = max(longest, len(run))
	}
	fence := strings.Repeat("`", longest+1)
	p.write(fence + "text\n" + printable(text) + "\n" + fence)
}

type htmlPage struct{ *blocks }

func escapeLine(s string) string { return html.EscapeString(display.Line(s)) }

func (p htmlPage) begin(title string) {
	p.write(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>` + escapeLine(title) + `</title>
<style>
:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
dl { margin: .5rem 0 } dt { font-weight: 600 } dd { margin-left: 1.5rem }
pre { white-space: pre-wrap; padding: 1rem; background: #8882; font-size: .875rem }
nav ul ul { columns: 18rem; padding-left: 1rem; list-style: none; font-size: .875rem }
:target { background: #fc04 }
#up { position: fixed; top: .5rem; right: .5rem; padding: .2rem .6rem; background: Canvas; border: 1px solid #8886; border-radius: 6px }
@media print { #up { display: none } }
</style>
<h1>` + escapeLine(title) + `</h1>`)
}

func (p htmlPage) heading(l level, h link) {
	tag := map[level]string{section: "h2", subsection: "h3"}[l]
	p.write("<" + tag + ` id="` + h.anchor + `">` + escapeLine(h.title) + "</" + tag + ">")
}

func (l link) html() string { return `<a href="#` + l.anchor + `">` + escapeLine(l.title) + "</a>" }

func (p htmlPage) contents(chapters []chapter) {
	var list strings.Builder
	for _, c := range chapters {
		list.WriteString("<li>" + c.html() + "<ul>\n")
		for _, t := range c.texts {
			users := display.Count(len(t.uses), "package")
			if len(t.uses) == 1 {
				users = t.uses[0].component.Name
			}
			list.WriteString("<li>" + t.link().html() + " (" + escapeLine(users) + ")\n")
		}
		list.WriteString("</ul>\n")
	}
	p.write(`<nav id="contents"><h2>Contents</h2><ul>` + "\n" + list.String() + `</ul></nav>
<a id="up" href="#contents">Contents</a>`)
}

func (p htmlPage) paragraph(text string) { p.write("<p>" + escapeLine(text) + "</p>") }

func (p htmlPage) item(i item) {
	term := "<dt>" + i.html()
	if i.isTarget {
		term = `<dt id="` + i.anchor + `">` + escapeLine(i.title)
	}
	var links []string
	for _, t := range i.texts {
		links = append(links, t.link().html())
	}
	texts := ""
	if links != nil {
		texts = "\n<dd>" + strings.Join(links, ", ")
	}
	p.write("<dl>" + term + joined(i.licenses, "\n<dd>", escapeLine) + texts + joined(i.lines, "\n<dd>", escapeLine) + "</dl>")
}

func (p htmlPage) verbatim(text string) {
	p.write("<pre>" + html.EscapeString(printable(text)) + "</pre>")
}

func (p htmlPage) end() { p.write("</html>") }
