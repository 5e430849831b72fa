// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package explain shows how a license was reached: for one file, what detection finds
// in it; for a package, each piece of evidence and what became of it.
package explain

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/find/weigh"
	"github.com/spdxgen/spdxgen/scan"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// keptBytes bounds what is kept of the file for word diffs. All of it is searched.
const keptBytes = 32 << 20

// report is the JSON form, and what the text form is written from.
type report struct {
	File     string    `json:"file"`
	Types    []string  `json:"types"`
	Searched bool      `json:"searched"`
	Licenses []finding `json:"licenses"`
	// Outweighed are the findings that a more exact one has replaced.
	Outweighed []finding `json:"outweighed,omitempty"`
	// Dismissed are the names of licenses that stand where the file states its terms, and that a rule has set aside.
	Dismissed    []dismissal `json:"dismissed,omitempty"`
	Conclusion   conclusion  `json:"conclusion"`
	Copyrights   []statement `json:"copyrights"`
	Contributors []string    `json:"contributors,omitempty"`
	Notice       string      `json:"notice,omitempty"`
	Attributions []string    `json:"attributions,omitempty"`
	Pointers     []pointer   `json:"pointers,omitempty"`
	Snippets     []snippet   `json:"snippets,omitempty"`
	Tags         []tag       `json:"tags,omitempty"`
	Warnings     []string    `json:"warnings,omitempty"`
	// Libraries are those that the file names by a mark, a banner or a source's path.
	Libraries []libraryMark `json:"libraries,omitempty"`
}

// conclusion is what a scan of the file alone concludes.
type conclusion struct {
	License string `json:"license"`
	Comment string `json:"comment,omitempty"`
}

type finding struct {
	License    string `json:"license"`
	StartLine  int32  `json:"startLine"`
	EndLine    int32  `json:"endLine"`
	Method     string `json:"method"`
	Rule       string `json:"rule"`
	Role       string `json:"role"`
	Confidence uint8  `json:"confidence"`
	Quoted     bool   `json:"quoted,omitempty"`
	Evidence   string `json:"evidence"`
	Nearest    string `json:"nearest,omitempty"`
	Comment    string `json:"comment,omitempty"`
	// Kind and Name describe a LicenseRef.
	Kind string `json:"kind,omitempty"`
	Name string `json:"name,omitempty"`
	// Reason says why the finding does not count, if it does not.
	Reason string `json:"reason,omitempty"`
	// Diff compares the file's words with the listed text of DiffAgainst.
	DiffAgainst string `json:"diffAgainst,omitempty"`
	Diff        []edit `json:"diff,omitempty"`
}

type dismissal struct {
	License string `json:"license"`
	Words   string `json:"words"`
	Line    int32  `json:"line"`
	Rule    string `json:"rule"`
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
	// Package says that it leads to the package's license, and Or that the targets of its line are a choice.
	Package bool  `json:"package,omitempty"`
	Or      bool  `json:"or,omitempty"`
	Line    int32 `json:"line"`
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
	switch extra := result.Extra; {
	case extra == nil:
	case extra.Err != nil:
		return fmt.Errorf("%s: %w", display.Printable(name), extra.Err)
	case extra.Failure != "":
		return fmt.Errorf("%s: the search for licenses and copyrights failed: %s", display.Printable(name), display.Printable(extra.Failure))
	}
	var text []byte
	if result.Searched {
		text = textenc.Decode(kept.Bytes())
	}
	libraries, isMap := librariesIn(name, kept.Bytes(), &result, detector)
	if isMap {
		text = nil // its findings are not at its own lines
	}
	alone, err := concludeAlone(name, result, kept.Bytes(), o)
	if err != nil {
		return err
	}
	report := newReport(name, result, alone, text)
	report.Libraries = libraries
	if asJSON {
		return writeJSON(w, report)
	}
	return writeText(w, report)
}

// concludeAlone returns the file as the document of a scan of that one file has it.
func concludeAlone(name string, result detect.Result, content []byte, o detect.Options) (*spdx.File, error) {
	file := &scan.File{Name: filepath.Base(name), Size: int64(len(content)), Detected: result}
	if pathrole.IsLicenseFile(file.Name) && len(content) < keptBytes {
		file.Content = content
	}
	tree := &scan.Tree{Kind: scan.SingleFile, Name: file.Name, Files: []*scan.File{file}}
	doc, _, err := assemble.Document(tree, assemble.Options{Flat: true, MaxFieldBytes: int64(o.MaxFieldBytes), CustomLicenses: o.CustomLicenses})
	if err != nil {
		return nil, err
	}
	return doc.Files[0], nil
}

func newFinding(f spdx.Finding) finding {
	return finding{
		License: f.License, StartLine: f.StartLine, EndLine: f.EndLine, Method: f.Method.String(), Confidence: f.Confidence,
		// Tags and listed texts are read by code of their own, and not by a rule of the table.
		Rule: cmp.Or(f.Rule, f.Method.String()), Role: f.Role.String(), Kind: string(f.Kind), Name: f.Name,
		Quoted: f.Quoted, Evidence: f.Text, Nearest: f.Nearest, Comment: f.Comment,
	}
}

func newReport(name string, result detect.Result, alone *spdx.File, text []byte) *report {
	r := &report{
		File: name, Types: result.Types.Names(), Searched: result.Searched, Licenses: []finding{}, Copyrights: []statement{},
		Conclusion: conclusion{alone.LicenseConcluded, alone.LicenseComments},
	}
	lines := lineCursor{rest: text, line: 1}
	for _, f := range alone.Findings {
		out := newFinding(f)
		switch {
		case f.Role == spdx.RolePointer && len(result.Licenses) == 0:
			continue // it is among the pointers, and dangles only because the file is read alone
		case f.Method == spdx.MethodModified:
			out.compare(f.Nearest, f.Text)
		case f.Method == spdx.MethodText && f.Confidence < 100 && text != nil:
			// The finding's own text is cut short.
			id, _, _ := strings.Cut(f.License, " ")
			out.compare(id, lines.between(f.StartLine, f.EndLine))
		}
		r.Licenses = append(r.Licenses, out)
	}
	_, dropped := weigh.Findings(result.Licenses)
	for _, f := range dropped {
		out := newFinding(f.Finding)
		out.Reason = f.Reason
		r.Outweighed = append(r.Outweighed, out)
	}
	for _, c := range result.Copyrights {
		r.Copyrights = append(r.Copyrights, statement(c))
	}
	extra := result.Extra
	if extra == nil {
		return r
	}
	r.Contributors, r.Notice, r.Attributions, r.Warnings = extra.Contributors, extra.Notice, extra.Attributions, extra.Warnings
	for _, f := range extra.Dismissed {
		r.Dismissed = append(r.Dismissed, dismissal{f.License, f.Text, f.StartLine, f.Rule})
	}
	for _, p := range extra.Pointers {
		r.Pointers = append(r.Pointers, pointer{p.Target, p.Package, p.Or, p.Line})
	}
	r.Conclusion.Comment = strings.Replace(r.Conclusion.Comment, conclude.PointsNowhere, "The file points to a license elsewhere, which a scan of its package follows.", 1)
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

// writeJSON leaves the brackets of an email address as they are.
func writeJSON(w io.Writer, r any) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	_, err := io.WriteString(w, display.EscapeJSON(encoded.String()))
	return err
}
