// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package license finds the licenses that a text states in words: notices,
// fields, addresses, listed texts, and legal wording that matches nothing.
//
// Most notices are in their author's own words, so a list of known sentences
// either misses them or grows to tens of thousands of rules and hours of work.
// But they are made of few parts: a granting phrase, a name, a version, a
// later-version clause, a choice, an exception. So this is a small grammar:
//
//  1. Cut (region.go). Only the comment or prose around trigger words is read.
//     A header repeats thousands of times in a tree, so a region starts below
//     the copyright lines and its result is kept by its hash.
//  2. Match (text.go). Listed texts are found by package match and taken out.
//  3. Parse (token.go, phrase.go, mention.go). What is left becomes words, then
//     phrases with a role and names with a version. Both are data.
//  4. Judge (notice.go, field.go, address.go, wording.go). A name counts only if
//     a phrase grants it, which keeps code, lists and prose out. Legal wording
//     without a name becomes a LicenseRef.
//  5. Combine (combine.go, choice.go). Within a file, exact statements outweigh
//     vague ones, exceptions join their licenses, and choices become OR.
//
// Every step looks at a bounded number of words from each word, so time is
// linear in the text.
package license

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/zeebo/blake3"

	"github.com/spdxgen/spdxgen/internal/limit"
	"github.com/spdxgen/spdxgen/internal/match"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxStatements bounds what is weighed together, which takes quadratic time.
	maxStatements = 256
	// maxListed is the number of addresses in one passage above which
	// it is a catalogue of licenses.
	maxListed = 120
	// maxMemoBytes bounds the memo, which starts afresh when it is full.
	maxMemoBytes = 6 << 20
	// maxNotice bounds Found.Notice.
	maxNotice = 1000
	// maxNotes bounds the pointers of a text, and its attributions.
	maxNotes = 32
)

// Found is what a text says of its license.
type Found struct {
	// Findings are in the order of the text.
	Findings []spdx.Finding
	// Pointers send the reader to a license file.
	Pointers []Pointer
	// Notice is the wording of the text's license notices, cut short.
	Notice string
	// Attributions are the acknowledgements that the text requires.
	Attributions []string
}

// Pointer is a reference such as "see the file LICENSE".
type Pointer struct {
	// Target is the file as it is named there, or "" for "the license file".
	Target string
	Line   int32
}

// A Finder finds licenses. It is not safe for concurrent use.
type Finder struct {
	passage    passage
	matcher    *match.Matcher
	memo       map[[32]byte][]statement
	tags       map[string]*spdx.Expression // by the rest of their line
	memoBytes  int
	statements []statement
}

// NewFinder returns a Finder that keeps at most maxFieldBytes of any one text,
// or the default if that is not positive.
func NewFinder(maxFieldBytes int) *Finder {
	if maxFieldBytes <= 0 {
		maxFieldBytes = limit.FieldBytes
	}
	return &Finder{passage: passage{maxField: maxFieldBytes}}
}

// Find returns what the file called name says of its license. The text is
// UTF-8 with \n line ends, and hits are the ascending offsets of its Triggers.
// The result does not refer to text.
func (f *Finder) Find(name string, text []byte, hits []int32) Found {
	f.statements = f.statements[:0]
	for floor := 0; len(hits) > 0; {
		if at := int(hits[0]) - len("MODULE_"); at >= 0 && bytes.HasPrefix(text[at:], []byte(moduleMacro)) {
			if s, ok := moduleLicense(text, at, f.passage.maxField); ok {
				f.statements = append(f.statements, s)
			}
			hits = hits[1:]
			continue
		}
		r := nextRegion(text, hits, floor)
		statements := f.recall(text[r.start:r.end])
		if slices.ContainsFunc(statements, isOpen) {
			if wide := r.widen(text, hits, floor); wide != r {
				r, statements = wide, f.recall(text[wide.start:wide.end])
			}
		}
		for _, s := range statements {
			s.start, s.end = s.start+r.start, s.end+r.start
			f.statements = append(f.statements, s)
			floor = max(floor, s.end)
		}
		hits = hits[r.hits:]
	}
	if len(f.statements) == 0 {
		return Found{}
	}
	return f.report(name, text)
}

// recall returns the statements of a region, from the memo if it has them.
func (f *Finder) recall(region []byte) []statement {
	if len(region) == 0 {
		return nil
	}
	key := blake3.Sum256(region)
	if statements, ok := f.memo[key]; ok {
		return statements
	}
	statements := f.readRegion(region)
	if f.memo == nil || f.memoBytes > maxMemoBytes {
		f.memo, f.memoBytes = map[[32]byte][]statement{}, 0
	}
	f.memo[key] = statements
	f.memoBytes += 80
	for _, s := range statements {
		f.memoBytes += 200 + len(s.text) + len(s.comment)
	}
	return statements
}

// report turns the statements of a file into its result.
func (f *Finder) report(name string, text []byte) Found {
	var found Found
	program, lock := isProgram(name), isLockFile(name)
	lines := lineCounter{text: text, line: 1}
	for i := range f.statements {
		switch s := &f.statements[i]; {
		case s.alone && len(text) > 2*shortReach, s.link && isDocument(name):
			s.rank = outweighed
		case program && s.inCode && s.method == spdx.MethodField:
			s.rank = lastResort
		case s.kind == aPointer && len(found.Pointers) < maxNotes && !(program && s.inCode):
			found.Pointers = append(found.Pointers, Pointer{s.value, lines.at(s.start)})
		case s.kind == aCredit && len(found.Attributions) < maxNotes && !slices.Contains(found.Attributions, s.text):
			found.Attributions = append(found.Attributions, s.text)
		}
	}
	tags := f.readTags(text)
	if len(tags) > 0 && len(f.statements) == 1 && f.statements[0].rank == lastResort {
		return found
	}
	for batch := range slices.Chunk(f.statements, maxStatements) {
		for _, s := range combine(batch, tags) {
			finding := spdx.Finding{
				License: s.license.String(), Text: s.text, Nearest: s.nearest, Comment: s.comment,
				StartLine: lines.at(s.start), EndLine: lines.at(max(s.start, s.end-1)),
				Method: s.method, Confidence: s.confidence, Quoted: program && s.inCode || lock,
			}
			if n := len(found.Findings); n > 0 && found.Findings[n-1].License == finding.License && found.Findings[n-1].Text == finding.Text {
				continue
			}
			found.Findings = append(found.Findings, finding)
			if s.method == spdx.MethodNotice && s.rank == firm && !finding.Quoted {
				found.addNotice(s.text, f.passage.maxField)
			}
		}
	}
	return found
}

func (found *Found) addNotice(text string, maxField int) {
	switch {
	case found.Notice == "":
		found.Notice = text
	case len(found.Notice)+len(text) < min(maxNotice, maxField) && !strings.Contains(found.Notice, text):
		found.Notice += "\n" + text
	}
}

// isProgram reports whether a file's strings are data that it works on, which
// is not so for a manifest that is written as a program.
func isProgram(name string) bool {
	switch path.Ext(name) {
	case ".go", ".java", ".rs", ".cs", ".kt", ".scala", ".swift", ".ts", ".js", ".mjs", ".cjs", ".c", ".cc", ".cpp", ".h":
		return true
	}
	return false
}

// isDocument reports whether a file is prose in which links are to be expected.
func isDocument(name string) bool {
	ext := path.Ext(name)
	return ext == ".md" || ext == ".rst" || ext == ".adoc"
}

// isLockFile reports whether the licenses in a file are those of other packages.
func isLockFile(name string) bool {
	return strings.HasSuffix(name, "-lock.json") || strings.HasSuffix(name, "npm-shrinkwrap.json") || strings.HasSuffix(name, ".lock")
}

// A lineCounter gives the lines of offsets that lie near each other.
type lineCounter struct {
	text   []byte
	offset int
	line   int32
}

func (c *lineCounter) at(offset int) int32 {
	if offset >= c.offset {
		c.line += int32(bytes.Count(c.text[c.offset:offset], []byte{'\n'}))
	} else {
		c.line -= int32(bytes.Count(c.text[offset:c.offset], []byte{'\n'}))
	}
	c.offset = offset
	return c.line
}

// readTags returns the expressions of the SPDX tags at the head of a text. They
// are reported elsewhere, but they outweigh vaguer words here.
func (f *Finder) readTags(text []byte) []*spdx.Expression {
	var tags []*spdx.Expression
	head := text[:min(len(text), 2048)]
	for len(tags) < 8 {
		var found bool
		if _, head, found = bytes.Cut(head, []byte("SPDX-License-"+"Identifier:")); !found {
			break
		}
		line, _, _ := bytes.Cut(head, []byte{'\n'})
		e, ok := f.tags[string(line)]
		if !ok {
			value := string(line)
			if n := strings.IndexAny(value, `*#"<`); n >= 0 {
				value = value[:n]
			}
			e, _ = spdx.ParseExpression(strings.TrimRight(value, " \t->"))
			if f.tags == nil || len(f.tags) > maxStatements {
				f.tags = map[string]*spdx.Expression{}
			}
			f.tags[string(line)] = e
		}
		if e != nil {
			tags = append(tags, e)
		}
	}
	return tags
}
