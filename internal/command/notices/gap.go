// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// The lines between two listed texts are cut into sections at headings and rules.
// The last section leads up to the second text. An earlier one goes under the
// license that it names. What names none and has a holder or terms of its own stands
// apart, as it is better under no license than under another's.

// maxSectionWords tells a few lines about a work from terms that no rule knows.
const maxSectionWords = 400

var (
	ruleLine    = regexp.MustCompile(`^\s*[-=*_~#%+]{3,}\s*$`)
	headingLine = regexp.MustCompile(`^(?:#{1,6} +\S|%% |\s*[-=*]{4,}.*[-=*]{4,}\s*$)`)
)

// gap is the lines between two texts, by what they belong to.
type gap struct {
	trail []string // to the text before
	apart []piece  // to neither
	lead  []string // to the text after
}

// reading is what a section says.
type reading struct {
	// findings are its statements of a license or of terms.
	findings     []spdx.Finding
	hasCopyright bool
	isLong       bool
}

func (s splitter) read(section []string) reading {
	text := strings.Join(section, "\n")
	if wordsOf(text) == "" {
		return reading{}
	}
	result := s.detector.Detect("LICENSE", []byte(text))
	r := reading{hasCopyright: len(result.Copyrights) > 0}
	words := 0
	for _, line := range section {
		if isCopyright(line) {
			r.hasCopyright = true
		} else {
			words += len(strings.Fields(line))
		}
	}
	r.isLong = words > maxSectionWords
	for _, f := range result.Licenses {
		if f.Role < spdx.RoleHint {
			r.findings = append(r.findings, f)
		}
	}
	return r
}

// hasNoTerms says that the section neither names a license nor can be one.
func (r reading) hasNoTerms() bool { return len(r.findings) == 0 && !r.isLong }

// isCaption says that the section only describes what stands beside it.
func (r reading) isCaption() bool { return r.hasNoTerms() && !r.hasCopyright }

// named returns the one expression that the section says a work is under, or "".
// Further statements may name its licenses again.
func (r reading) named() string {
	if r.isLong || len(r.findings) == 0 {
		return ""
	}
	first := r.findings[0]
	isField := func(f spdx.Finding) bool { return f.Method == spdx.MethodField }
	if first.Role == spdx.RoleGuess || (!r.hasCopyright && !slices.ContainsFunc(r.findings, isField)) {
		return ""
	}
	ids := textIDs(first.License)
	isFurther := func(id string) bool { return !slices.Contains(ids, id) }
	for _, f := range r.findings {
		if isUnlisted(f) || slices.ContainsFunc(textIDs(f.License), isFurther) {
			return ""
		}
	}
	return first.License
}

func isUnlisted(f spdx.Finding) bool { return strings.Contains(f.License, "LicenseRef-") }

// readGap shares out the lines before the text of a license.
func (s splitter) readGap(lines []string, followsText bool, license string, text []string) gap {
	var g gap
	sections := cutSections(lines)
	if followsText && len(sections) > 1 && s.read(sections[0]).isCaption() {
		g.trail = sections[0]
		sections = sections[1:]
	}
	last := sections[len(sections)-1]
	sections = sections[:len(sections)-1]
	start := s.leadStart(last, license)
	g.lead = last[start:]
	if start > 0 {
		sections = append(sections, last[:start])
	}

	// The lead takes in the captions above it, and a copyright if the text has none.
	hasCopyright := slices.ContainsFunc(g.lead, isCopyright) || hasOwnCopyright(license, text)
	for len(sections) > 0 {
		above := sections[len(sections)-1]
		r := s.read(above)
		if !r.hasNoTerms() || (r.hasCopyright && hasCopyright) {
			break
		}
		hasCopyright = hasCopyright || r.hasCopyright
		g.lead = slices.Concat(above, g.lead)
		sections = sections[:len(sections)-1]
	}
	g.apart = s.setApart(sections)
	return g
}

func hasOwnCopyright(license string, text []string) bool {
	return slices.ContainsFunc(newPiece(license, nil, text).lines, isCopyright)
}

// readTail returns the pieces after a file's last listed text.
func (s splitter) readTail(lines []string) []piece { return s.setApart(cutSections(lines)) }

// leadStart returns the line of a section from which on it leads up to the text of a
// license. The paragraphs before it hold other terms, or a work under another license.
func (s splitter) leadStart(section []string, license string) int {
	r := s.read(section)
	namesLicense := func(f spdx.Finding) bool {
		return slices.ContainsFunc(textIDs(f.License), func(id string) bool { return sameText(id) == sameText(license) })
	}
	start := 0
	for _, f := range r.findings {
		end := paragraphEnd(section, int(f.EndLine))
		isOfAnotherWork := f.Role == spdx.RoleGrant && !namesLicense(f) && slices.ContainsFunc(section[start:max(start, end)], isCopyright)
		if isUnlisted(f) || isOfAnotherWork {
			start = max(start, end)
		}
	}
	if r.isLong && s.read(section[start:]).isLong {
		return lastHolders(section)
	}
	return start
}

// paragraphEnd returns the first blank line from one on.
func paragraphEnd(lines []string, from int) int {
	for from < len(lines) && wordsOf(lines[from]) != "" {
		from++
	}
	return min(from, len(lines))
}

// lastHolders returns where the copyright lines start with which some lines end.
func lastHolders(lines []string) int {
	isTitle := titleTest("all rights reserved")
	start := len(lines)
	for start > 0 && (isCopyright(lines[start-1]) || isTitle(lines[start-1])) {
		start--
	}
	return start
}

// setApart makes pieces of sections that belong to no text beside them.
func (s splitter) setApart(sections [][]string) []piece {
	var pieces []piece
	var other, captions []string
	for _, section := range sections {
		r := s.read(section)
		captions = append(captions, section...)
		if r.isCaption() {
			continue
		}
		if license := r.named(); license != "" {
			pieces = append(pieces, piece{license: license, lines: ownLines(license, captions)})
		} else {
			other = append(other, captions...)
		}
		captions = nil
	}
	return appendOther(pieces, append(other, captions...))
}

// appendOther appends a piece for lines that are under no listed license, unless they are blank.
func appendOther(pieces []piece, lines []string) []piece {
	if p := wholePiece(strings.Join(lines, "\n")); p.key != "" {
		return append(pieces, p)
	}
	return pieces
}

// cutSections cuts before each heading and rule. The first section may be empty.
func cutSections(lines []string) [][]string {
	var sections [][]string
	start := 0
	for i, line := range lines {
		if !ruleLine.MatchString(line) && !headingLine.MatchString(line) {
			continue
		}
		at := i
		if isUnderline(lines, i) {
			at--
		}
		sections = append(sections, lines[start:at])
		start = at
	}
	return append(sections, lines[start:])
}

// isUnderline tells whether a line is a rule below a paragraph of one line.
func isUnderline(lines []string, i int) bool {
	if i == 0 || !ruleLine.MatchString(lines[i]) || wordsOf(lines[i-1]) == "" {
		return false
	}
	return i == 1 || wordsOf(lines[i-2]) == ""
}
