// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"
	"unicode/utf8"
)

// maxExcerpt bounds the text of a finding that defines no LicenseRef.
const maxExcerpt = 600

const cutMark = " [cut]"

// excerpt returns raw without comment marks and indentation, in at most limit bytes.
func excerpt(raw string, limit int) string {
	var b strings.Builder
	breaks := 0
	for line := range strings.Lines(raw) {
		if line = uncomment(line); line == "" {
			breaks++
			continue
		}
		if b.Len() > 0 {
			b.WriteString("\n\n"[:min(breaks+1, 2)])
		}
		breaks = 0
		b.WriteString(line[:min(len(line), limit+1)])
		if b.Len() > limit {
			return cut(b.String(), limit)
		}
	}
	return b.String()
}

// cut shortens s to at most limit bytes, and says so.
func cut(s string, limit int) string {
	if len(s) <= limit {
		return s
	}
	n := max(limit-len(cutMark), 0)
	for n > 0 && !utf8.RuneStart(s[n]) {
		n--
	}
	return s[:n] + cutMark
}

func uncomment(line string) string {
	line = strings.TrimSpace(line)
	for _, leader := range []string{`.\"`, "dnl ", "@ ", "REM ", "rem ", "<!--", "--", "(*", "{-"} {
		line = strings.TrimPrefix(line, leader)
	}
	line = strings.TrimLeft(line, "*/#;%!| \t")
	for _, closer := range []string{"*/", "-->", "*)", " --"} {
		line = strings.TrimSuffix(line, closer)
	}
	if line = strings.TrimRight(line, "*#| \t"); strings.Trim(line, ".-=~_") == "" {
		return ""
	}
	return line
}

// inString reports whether byte i of text follows an open quote on a line of code.
func inString(text string, i int) bool {
	line := lineBefore(text, i)
	if trimmed := strings.TrimLeft(line, " \t"); trimmed == "" || isCommentMark(trimmed[0]) || strings.Contains(line, `"""`) {
		return false
	}
	return strings.Count(line, `"`)%2 == 1 || strings.Count(line, "`")%2 == 1
}

// inQuotes reports whether byte i of text is in a quotation that shares its
// line with other words.
func inQuotes(text string, i int) bool {
	line := lineBefore(text, i)
	open := strings.LastIndexByte(line, '"')
	if strings.Count(line, `"`)%2 == 0 || open > 0 && line[open-1] != ' ' {
		return inTicks(text, i)
	}
	_, after, _ := strings.Cut(lineAfter(text, i), `"`)
	return hasProse([]byte(line[:open]), 1) || hasProse([]byte(after), 3)
}

// inTicks reports whether byte i of text is in a code span of Markdown.
func inTicks(text string, i int) bool {
	rest := lineAfter(text, i)
	return strings.Count(lineBefore(text, i), "`")%2 == 1 && strings.Contains(rest, "`") && !strings.Contains(rest, ">`_")
}

func lineAfter(text string, i int) string {
	line, _, _ := strings.Cut(text[i:min(i+200, len(text))], "\n")
	return line
}

func lineBefore(text string, i int) string {
	line := text[max(i-200, 0):i]
	return line[strings.LastIndexByte(line, '\n')+1:]
}
