// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

// piece is one text of a license file. No word of the file is lost but a title
// such as "The MIT License": each is in the body or the lines of a piece.
type piece struct {
	// license is the expression that the text is of, or "".
	license string
	body    string
	// key is equal for bodies that differ only in layout, title and copyright lines.
	key string
	// lines are the package's own: its copyright lines, and what leads up to the text.
	lines []string
}

const (
	// movedLine stands where a copyright line was taken from the middle of a text.
	movedLine = "[See the copyright lines above.]"
	// maxCopyrightWords tells a copyright line from a license that is written on one line.
	maxCopyrightWords = 30
	// openingWords of a line must be in the listed text for the text to start there.
	openingWords = 5
)

var (
	copyrightLine = regexp.MustCompile(`^[\s>#*/-]*(?:(?i:copyright\s*(?:\(c\)|©|[\d:\[{<])|\(c\)\s*\d|©)|Copyright \p{Lu})`)
	titleWords    = []string{"the", "license", "licence", "licensed", "software", "clause", "version"}
)

// split cuts a license file into pieces.
func split(detector *detect.Detector, file string) []piece {
	lines := strings.Split(file, "\n")
	var pieces []piece
	done := 0
	for _, f := range detector.Detect("LICENSE", []byte(file)).Licenses {
		start, end := max(int(f.StartLine)-1, done), min(int(f.EndLine), len(lines))
		if f.Method != spdx.MethodText || start >= end {
			continue
		}
		pieces, done = append(pieces, newPiece(f.License, lines[done:start], lines[start:end])), end
	}
	if rest := wholePiece(strings.Join(lines[done:], "\n")); rest.key != "" {
		pieces = append(pieces, rest)
	}
	return pieces
}

// wholePiece is for a text that is taken as it is.
func wholePiece(body string) piece { return piece{body: body, key: wordsOf(body)} }

// newPiece makes the piece of a listed license's text and the lines before it.
func newPiece(license string, before, text []string) piece {
	listed := ""
	for _, id := range textIDs(license) {
		text, _ := match.Text(id)
		listed += wordsOf(text)
	}
	isTitle := titleTest(license)
	start := max(0, slices.IndexFunc(text, func(line string) bool {
		words := strings.Fields(wordsOf(line))
		return !isTitle(line) && !isCopyright(line) && strings.Contains(listed, strings.Join(words[:min(len(words), openingWords)], " "))
	}))
	p := piece{license: license}
	for _, line := range slices.Concat(before, text[:start]) {
		if !isTitle(line) {
			p.lines = append(p.lines, strings.TrimSpace(line))
		}
	}
	var body []string
	if start > 0 && isTitle(text[start-1]) { // the first line of a heading, as in Apache-2.0
		body = append(body, text[start-1])
	}
	var key strings.Builder
	for _, line := range text[start:] {
		switch words := wordsOf(line); {
		case !isCopyright(line):
			body = append(body, line)
			key.WriteString(words)
		case strings.Contains(listed, words): // the license's own, or a placeholder
			body = append(body, line)
		default:
			body, p.lines = append(body, movedLine), append(p.lines, strings.TrimSpace(line))
		}
	}
	p.body, p.key = strings.Join(slices.CompactFunc(body, func(a, b string) bool { return a == movedLine && b == movedLine }), "\n"), key.String()
	return p
}

func isCopyright(line string) bool {
	return copyrightLine.MatchString(line) && len(strings.Fields(line)) <= maxCopyrightWords
}

// titleTest returns a test for a line that is blank or only names the license.
func titleTest(license string) func(line string) bool {
	known := slices.Concat(titleWords, strings.Fields(wordsOf(license)))
	return func(line string) bool {
		return !slices.ContainsFunc(strings.Fields(wordsOf(line)), func(word string) bool { return !slices.Contains(known, word) })
	}
}

// wordsOf returns a text's words in lower case, each followed by a space.
func wordsOf(text string) string {
	var words strings.Builder
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		words.WriteString(strings.ToLower(word))
		words.WriteByte(' ')
	}
	return words.String()
}

// textIDs returns the licenses and exceptions in an expression, which have a text each.
func textIDs(expression string) []string {
	var ids []string
	for _, leaf := range parse(expression).Leaves() {
		if ids = append(ids, leaf.License); leaf.Exception != "" {
			ids = append(ids, leaf.Exception)
		}
	}
	return ids
}

// parse returns nil for NONE and NOASSERTION.
func parse(expression string) *spdx.Expression {
	if stated(expression) == "" {
		return nil
	}
	e, err := spdx.ParseExpressionDepth(expression, len(expression))
	if err != nil {
		return &spdx.Expression{License: expression}
	}
	return e
}
