// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package scanoptions records in a package's comment which files its scan was told
// to skip, and reads that back, so that verify skips the same ones. SPDX has no
// field for it. Stored documents hold these lines: their wording never changes.
package scanoptions

import (
	"strconv"
	"strings"
)

const (
	patternLine   = "Scanned with the exclude pattern "
	gitIgnoreLine = "Scanned without the files that the tree's .gitignore files name."
)

// Recorded is what a user left out of a scan.
type Recorded struct {
	Patterns  []string
	GitIgnore bool
}

// Lines returns the lines of the comment. They are ASCII and hold no markup,
// so that every format carries them unchanged.
func (s Recorded) Lines() []string {
	var lines []string
	for _, pattern := range s.Patterns {
		lines = append(lines, patternLine+strings.ReplaceAll(strconv.QuoteToASCII(pattern), "<", `\x3c`))
	}
	if s.GitIgnore {
		lines = append(lines, gitIgnoreLine)
	}
	return lines
}

// Parse finds those lines in a comment.
func Parse(comment string) Recorded {
	var s Recorded
	for line := range strings.Lines(comment) {
		line = strings.TrimSpace(line)
		s.GitIgnore = s.GitIgnore || line == gitIgnoreLine
		if quoted, ok := strings.CutPrefix(line, patternLine); ok {
			if pattern, err := strconv.Unquote(quoted); err == nil {
				s.Patterns = append(s.Patterns, pattern)
			}
		}
	}
	return s
}
