// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package explain shows what detection finds in one file, with its evidence.
package explain

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// keptBytes bounds what is kept of the file for word diffs. All of it is searched.
const keptBytes = 32 << 20

// report is the JSON form, and what the text form is written from.
type report struct {
	File         string      `json:"file"`
	Types        []string    `json:"types"`
	Searched     bool        `json:"searched"`
	Licenses     []finding   `json:"licenses"`
	Copyrights   []statement `json:"copyrights"`
	Contributors []string    `json:"contributors,omitempty"`
	Notice       string      `json:"notice,omitempty"`
	Attributions []string    `json:"attributions,omitempty"`
	Pointers     []pointer   `json:"pointers,omitempty"`
	Snippets     []snippet   `json:"snippets,omitempty"`
	Tags         []tag       `json:"tags,omitempty"`
	Warnings     []string    `json:"warnings,omitempty"`
}

type finding struct {
	License    string `json:"license"`
	StartLine  int32  `json:"startLine"`
	EndLine    int32  `json:"endLine"`
	Method     string `json:"method"`
	Confidence uint8  `json:"confidence"`
	Quoted     bool   `json:"quoted,omitempty"`
	Evidence   string `json:"evidence"`
	Nearest    string `json:"nearest,omitempty"`
	Comment    string `json:"comment,omitempty"`
	// Diff compares the file's words with the listed text of DiffAgainst.
	DiffAgainst string `json:"diffAgainst,omitempty"`
	Diff        []edit `json:"diff,omitempty"`
}

type edit struct {
	Op    string `json:"op"`
	Words string `json:"words"`
}

const (
	same    = "same"
	added   = "added"
	removed = "removed"
)

var opNames = map[match.EditOp]string{match.Same: same, match.Added: added, match.Removed: removed}

type statement struct {
	Text string `json:"text"`
	Line int32  `json:"line"`
}

type pointer struct {
	Target string `json:"target"`
	Line   int32  `json:"line"`
}

type tag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Line  int32  `json:"line"`
}

type snippet struct {
	Name      string `json:"name,omitempty"`
	StartByte int64  `json:"startByte"`
	EndByte   int64  `json:"endByte"`
	StartLine int64  `json:"startLine"`
	EndLine   int64  `json:"endLine"`
	License   string `json:"license,omitempty"`
	Copyright string `json:"copyright,omitempty"`
}

// Write reads the file called name from r, and writes its findings to w, for a
// terminal or as JSON.
func Write(w io.Writer, name string, r io.Reader, asJSON bool, o detect.Options) error {
	detector := detect.New(o)
	detector.Begin(name)
	var kept bytes.Buffer
	_, err := io.Copy(io.MultiWriter(detector, &kept), io.LimitReader(r, keptBytes))
	if err == nil && kept.Len() == keptBytes {
		_, err = io.Copy(detector, r)
	}
	if err != nil {
		return fmt.Errorf("reading %s: %w", display.Printable(name), err)
	}
	result := detector.End()
	if result.Extra != nil && result.Extra.Err != nil {
		return fmt.Errorf("%s: %w", display.Printable(name), result.Extra.Err)
	}
	var text []byte
	if result.Searched {
		text = textenc.Decode(kept.Bytes())
	}
	report := newReport(name, result, text)
	if asJSON {
		return writeJSON(w, report)
	}
	return writeText(w, report)
}

func newReport(name string, result detect.Result, text []byte) *report {
	r := &report{File: name, Types: result.Types.Names(), Searched: result.Searched, Licenses: []finding{}, Copyrights: []statement{}}
	lines := lineCursor{rest: text, line: 1}
	for _, f := range result.Licenses {
		out := finding{
			License: f.License, StartLine: f.StartLine, EndLine: f.EndLine, Method: f.Method.String(), Confidence: f.Confidence,
			Quoted: f.Quoted, Evidence: f.Text, Nearest: f.Nearest, Comment: f.Comment,
		}
		switch {
		case f.Method == spdx.MethodModified:
			out.compare(f.Nearest, f.Text)
		case f.Method == spdx.MethodText && f.Confidence < 100:
			// The finding's own text is cut short.
			id, _, _ := strings.Cut(f.License, " ")
			out.compare(id, lines.between(f.StartLine, f.EndLine))
		}
		r.Licenses = append(r.Licenses, out)
	}
	for _, c := range result.Copyrights {
		r.Copyrights = append(r.Copyrights, statement(c))
	}
	extra := result.Extra
	if extra == nil {
		return r
	}
	r.Contributors, r.Notice, r.Attributions, r.Warnings = extra.Contributors, extra.Notice, extra.Attributions, extra.Warnings
	for _, p := range extra.Pointers {
		r.Pointers = append(r.Pointers, pointer{p.Target, p.Line})
	}
	for _, t := range extra.Tags {
		r.Tags = append(r.Tags, tag(t))
	}
	for _, s := range extra.Snippets {
		r.Snippets = append(r.Snippets, snippet{s.Name, s.Bytes.Start, s.Bytes.End, s.Lines.Start, s.Lines.End, s.LicenseConcluded, s.CopyrightText})
	}
	return r
}

// compare sets the diff of text against a listed text, if they differ.
func (f *finding) compare(id, text string) {
	if text == "" {
		return
	}
	var edits []edit
	for _, e := range match.Diff(id, text) {
		edits = append(edits, edit{opNames[e.Op], e.Words})
		if e.Op != match.Same {
			f.DiffAgainst = id
		}
	}
	if f.DiffAgainst != "" {
		f.Diff = edits
	}
}

// lineCursor reads ranges of lines whose starts ascend.
type lineCursor struct {
	rest []byte
	line int32
}

// between returns the lines from first to last, or "" if the text does not have
// them all or they are far longer than any license.
func (c *lineCursor) between(first, last int32) string {
	const maxBytes = 256 << 10
	for ; c.line < first && len(c.rest) > 0; c.line++ {
		_, c.rest, _ = bytes.Cut(c.rest, []byte("\n"))
	}
	size, line := 0, c.line
	for text := range bytes.Lines(c.rest[:min(len(c.rest), maxBytes)]) {
		if size += len(text); line == last && size < maxBytes {
			return string(c.rest[:size])
		}
		line++
	}
	return ""
}

// writeJSON escapes more than JSON asks for, since it is read on terminals too.
func writeJSON(w io.Writer, r *report) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	var out bytes.Buffer
	for _, c := range encoded.String() {
		if c >= 0x7f && c <= 0xffff && display.Printable(string(c)) != string(c) {
			fmt.Fprintf(&out, `\u%04x`, c)
		} else {
			out.WriteRune(c)
		}
	}
	_, err := out.WriteTo(w)
	return err
}
