// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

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
		case s.kind == aPointer && len(found.Pointers) < maxNotes && (!program || !s.inCode):
			found.Pointers = append(found.Pointers, Pointer{Target: s.value, Line: lines.at(s.start)})
		case s.kind == aCredit && len(found.Attributions) < maxNotes && !slices.Contains(found.Attributions, s.text):
			found.Attributions = append(found.Attributions, s.text)
		}
	}
	tags := f.readTags(text)
	for batch := range slices.Chunk(f.statements, maxStatements) {
		for _, s := range combine(batch, tags) {
			finding := spdx.Finding{
				License: s.license.String(), Text: s.text, Nearest: s.nearest, Comment: s.comment,
				StartLine: lines.at(s.start), EndLine: lines.at(max(s.start, s.end-1)),
				Method: s.method, Role: s.role(), Confidence: s.confidence, Quoted: program && s.inCode || (program || isDocument(name)) && s.cited || lock,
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

func (s *statement) role() spdx.Role {
	switch {
	case s.rank == lastResort && (s.link || s.value == elsewhere):
		return spdx.RolePointer
	case s.rank == lastResort:
		return spdx.RoleFallback
	case s.rank == supporting && (s.vague || s.isUnlisted()):
		return spdx.RoleHint
	case s.rank == supporting:
		return spdx.RoleMention
	case s.vague:
		return spdx.RoleGuess
	}
	return spdx.RoleGrant
}

// elsewhere is the value of a statement whose terms stand in some other place.
const elsewhere = "elsewhere"
