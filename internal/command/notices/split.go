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
	// body is "" where the file only names the license that some lines are under.
	body string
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

// splitter cuts license files into pieces.
type splitter struct {
	// matcher finds the listed texts. The detector would keep only the first few of each license.
	matcher *match.Matcher
	// detector reads what stands between them.
	detector *detect.Detector
}

// span is the lines of a listed text, without the one at end.
type span struct {
	license    string
	start, end int
	partial    bool
}

// split cuts a file into its listed texts, and shares out the lines between them.
// A file that has none is one piece.
func (s splitter) split(file string) []piece {
	lines := strings.Split(file, "\n")
	var pieces []piece
	done := 0
	for _, at := range s.spans(file, lines) {
		text := lines[at.start:at.end]
		between := s.readGap(lines[done:at.start], done > 0, at.license, text)
		if done > 0 {
			last := &pieces[len(pieces)-1]
			last.lines = append(last.lines, ownLines(last.license, between.trail)...)
		}
		pieces = append(pieces, between.apart...)
		pieces = append(pieces, newPiece(at.license, between.lead, text))
		done = at.end
	}
	if done == 0 {
		return appendOther(nil, lines)
	}
	return joinOthers(append(pieces, s.readTail(lines[done:])...))
}

// joinOthers makes one piece, the last, of all that a file has under no listed license.
func joinOthers(pieces []piece) []piece {
	var listed []piece
	var others []string
	for _, p := range pieces {
		if p.license == "" {
			others = append(others, printable(p.body))
		} else {
			listed = append(listed, p)
		}
	}
	return appendOther(listed, []string{strings.Join(others, "\n\n[...]\n\n")})
}

// spans finds the listed texts. One with a change of substance is not listed.
func (s splitter) spans(file string, lines []string) []span {
	var spans []span
	line, offset := 0, 0
	lineAt := func(to int) int {
		line += strings.Count(file[offset:to], "\n")
		offset = to
		return line
	}
	done := 0
	for _, m := range s.matcher.Search([]byte(file)) {
		next := span{license: m.ID, start: max(lineAt(m.Start), done), partial: m.Partial}
		next.end = sentenceEnd(lines, lineAt(m.End-1)+1)
		if m.Modified || next.start >= next.end {
			continue
		}
		done = next.end
		if last := len(spans) - 1; last >= 0 && next.resumes(spans[last]) {
			spans[last].end = next.end
		} else {
			spans = append(spans, next)
		}
	}
	return spans
}

// sentenceEnd takes in a line on which a text's last sentence runs on, as a holder's name may.
func sentenceEnd(lines []string, end int) int {
	endsSentence := func(line string) bool { return strings.HasSuffix(strings.TrimRight(line, " \t*/"), ".") }
	if end < len(lines) && !endsSentence(lines[end-1]) && endsSentence(lines[end]) && !isCopyright(lines[end]) {
		return end + 1
	}
	return end
}

// resumes tells whether two spans are one text with a sentence put into it.
func (s span) resumes(before span) bool {
	const mostLines = 8
	return s.partial && before.partial && s.license == before.license && s.start-before.end <= mostLines
}

// wholePiece is for a text that is taken as it is.
func wholePiece(body string) piece { return piece{body: body, key: wordsOf(body)} }

// newPiece makes the piece of a listed license's text and the lines before it.
func newPiece(license string, before, text []string) piece {
	listed, _ := match.Text(license)
	listed = wordsOf(listed)
	text = unquoted(text)
	isTitle := titleTest(license)
	start := max(0, slices.IndexFunc(text, func(line string) bool {
		words := strings.Fields(wordsOf(line))
		return !isTitle(line) && !isCopyright(line) && strings.Contains(listed, strings.Join(words[:min(len(words), openingWords)], " "))
	}))
	p := piece{license: license, lines: ownLines(license, slices.Concat(before, text[:start]))}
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
		case strings.Contains(listed, wordsOf(withoutAddress(line))): // the license's own, or a placeholder
			body = append(body, line)
		default:
			body = append(body, movedLine)
			p.lines = append(p.lines, strings.TrimSpace(line))
		}
	}
	body = slices.CompactFunc(body, func(a, b string) bool { return a == movedLine && b == movedLine })
	p.body = strings.Join(body, "\n")
	p.key = key.String()
	return p
}

// ownLines returns the lines that say more than the name of their license, without Markdown's marks.
func ownLines(license string, lines []string) []string {
	isTitle := titleTest(license)
	isCompound := strings.Contains(license, " ") // then the line says what its place does not
	var own []string
	for _, line := range lines {
		if !isTitle(line) || (isCompound && wordsOf(line) != "") {
			own = append(own, strings.TrimSpace(strings.TrimLeft(line, "#> \t")))
		}
	}
	return own
}

// unquoted takes the marks off a text that is all one quotation in Markdown.
func unquoted(text []string) []string {
	plain := make([]string, len(text))
	for i, line := range text {
		rest, isQuoted := strings.CutPrefix(line, ">")
		if !isQuoted && strings.TrimSpace(line) != "" {
			return text
		}
		plain[i] = strings.TrimPrefix(rest, " ")
	}
	return plain
}

// withoutAddress cuts a line before a web address, which copies of the GNU licenses differ in.
func withoutAddress(line string) string {
	line, _, _ = strings.Cut(line, "<http")
	return line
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
		ids = append(ids, leaf.License)
		if leaf.Exception != "" {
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
