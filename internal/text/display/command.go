// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// bracketCommand matches the commands of GitHub, Azure and TeamCity, which their
// runners obey anywhere in a line: ##[error], ##vso[task.complete], ##teamcity[message].
var bracketCommand = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`##([A-Za-z]*\[)`) })

// withoutCommands escapes what a CI runner would obey in a line of a log.
func withoutCommands(line string) string {
	// GitHub's runner skips white space before ::error::.
	// A bare "::" is markup in a license text.
	rest, startsLikeOne := strings.CutPrefix(strings.TrimLeftFunc(line, unicode.IsSpace), "::")
	if startsLikeOne && rest != "" {
		line = strings.Replace(line, ":", `\x3a`, 1)
	}
	if strings.Contains(line, "##") {
		line = bracketCommand().ReplaceAllString(line, `#\x23$1`)
	}
	return line
}

// reorders reports whether r overrides the direction of the text after it.
func reorders(r rune) bool {
	return (r >= '\u202a' && r <= '\u202e') || (r >= '\u2066' && r <= '\u2069')
}

// withoutOverrides writes each direction override as an escape such as \u202e.
func withoutOverrides(s string) string {
	const firstByte = 0xe2 // of each of them
	if strings.IndexByte(s, firstByte) < 0 || !strings.ContainsFunc(s, reorders) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if reorders(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Shown is [Text] for lines that people read. Direction overrides are escaped.
func Shown(s string) string { return withoutOverrides(Text(s)) }

// Passage is [Shown] for lines that may reach a CI log. A runner's commands are escaped too.
func Passage(s string) string {
	lines := strings.Split(Shown(s), "\n")
	for i, line := range lines {
		lines[i] = withoutCommands(line)
	}
	return strings.Join(lines, "\n")
}
