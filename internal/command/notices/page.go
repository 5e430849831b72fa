// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"bufio"
	"html"
	"regexp"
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

// page lays out one format. Every string that it gets may be scanned text. An
// error stays in the writer.
type page interface {
	begin(title string)
	heading(l level, title string)
	paragraph(text string)
	// item is a package with some lines about it.
	item(title string, lines []string)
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

func (b *blocks) write(block string) {
	if block == "" {
		return
	}
	if b.started {
		_ = b.out.WriteByte('\n')
	}
	b.started = true
	_, _ = b.out.WriteString(block + "\n")
}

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

func (p textPage) heading(l level, title string) {
	rule := strings.Repeat(map[level]string{section: "=", subsection: "-"}[l], width)
	p.write(rule + "\n" + display.Line(title) + "\n" + rule)
}

func (p textPage) paragraph(text string) {
	var lines []string
	for len(text) > width {
		end := strings.LastIndexByte(text[:width+1], ' ')
		lines, text = append(lines, text[:end]), text[end+1:]
	}
	p.write(strings.Join(append(lines, text), "\n"))
}

func (p textPage) item(title string, lines []string) {
	p.write("* " + display.Line(title) + joined(lines, "\n    ", display.Line))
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

func (p markdownPage) begin(title string) { p.heading(1, title) }

func (p markdownPage) heading(l level, title string) {
	p.write(strings.Repeat("#", int(l)) + " " + escapeMarkdown(title))
}

func (p markdownPage) paragraph(text string) { p.write(text) }

func (p markdownPage) item(title string, lines []string) {
	p.write("- **" + escapeMarkdown(title) + "**" + joined(lines, "\\\n  ", escapeMarkdown))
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
</style>
<h1>` + escapeLine(title) + `</h1>`)
}

func (p htmlPage) heading(l level, title string) {
	tag := map[level]string{section: "h2", subsection: "h3"}[l]
	p.write("<" + tag + ">" + escapeLine(title) + "</" + tag + ">")
}

func (p htmlPage) paragraph(text string) { p.write("<p>" + escapeLine(text) + "</p>") }

func (p htmlPage) item(title string, lines []string) {
	p.write("<dl><dt>" + escapeLine(title) + joined(lines, "\n<dd>", escapeLine) + "</dl>")
}

func (p htmlPage) verbatim(text string) {
	p.write("<pre>" + html.EscapeString(printable(text)) + "</pre>")
}

func (p htmlPage) end() { p.write("</html>") }
