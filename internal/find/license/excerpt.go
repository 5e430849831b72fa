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
	list := &loadGrammar().list
	line = strings.TrimSpace(line)
	for _, leader := range list.commentLeaders {
		if line = strings.TrimPrefix(line, leader); len(line) == len(leader)-1 && line+" " == leader {
			return ""
		}
	}
	line = strings.TrimLeft(line, "*/#;%!| \t")
	for _, closer := range list.commentClosers {
		line = strings.TrimSuffix(line, closer)
	}
	if line = strings.TrimRight(line, "*#| \t"); strings.Trim(line, ".-=~_") == "" {
		return ""
	}
	return line
}

// inString reports whether byte i follows an open quote on a line of code.
func (p *passage) inString(i int) bool {
	line := p.lineBefore(i)
	if trimmed := strings.TrimLeft(line, " \t"); trimmed == "" || isCommentMark(trimmed[0]) || strings.Contains(line, `"""`) {
		return false
	}
	return strings.Count(line, `"`)%2 == 1 || strings.Count(line, "`")%2 == 1
}

// inQuotes reports whether byte i is in a quotation that shares its line with other words.
func (p *passage) inQuotes(i int) bool {
	line := p.lineBefore(i)
	open := strings.LastIndexByte(line, '"')
	if strings.Count(line, `"`)%2 == 0 || open > 0 && line[open-1] != ' ' {
		return p.inTicks(i)
	}
	_, after, _ := strings.Cut(p.lineAfter(i), `"`)
	return hasProse([]byte(line[:open]), 1) || hasProse([]byte(after), 3)
}

// inTicks reports whether byte i is in a code span of Markdown.
func (p *passage) inTicks(i int) bool {
	rest := p.lineAfter(i)
	return strings.Count(p.lineBefore(i), "`")%2 == 1 && strings.Contains(rest, "`") && !strings.Contains(rest, ">`_")
}

func (p *passage) lineAfter(i int) string {
	line, _, _ := strings.Cut(p.Slice(i, i+200), "\n")
	return line
}

func (p *passage) lineBefore(i int) string {
	line := p.Slice(i-200, i)
	return line[strings.LastIndexByte(line, '\n')+1:]
}
