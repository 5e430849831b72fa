// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"path"
	"strings"
)

// readPointer records the license file to which s sends the reader.
func (p *passage) readPointer(s *sentence) {
	target, found := "", false
	for i := s.first; i < s.end && target == ""; i++ {
		t := p.token(i)
		switch t.word {
		case "license", "licenses", "copying", "copyright", "unlicense":
		default:
			continue
		}
		name := p.fileNameAt(t)
		raw := p.text[t.start:t.end]
		beside := p.token(i+1).word == "file" || i > 0 && p.token(i-1).word == "file"
		shouted := raw == strings.ToUpper(raw) && strings.ToUpper(p.text[p.token(s.first).start:t.start]) != p.text[p.token(s.first).start:t.start]
		if base := strings.ToLower(path.Base(name)); strings.Contains(base, "check") || strings.HasSuffix(base, ".sh") || strings.HasSuffix(base, ".go") {
			continue // a tool
		}
		if strings.ContainsAny(name, "._") || shouted || beside && (raw == strings.ToUpper(raw) || raw == "Copyright" && !t.has(newSentence)) {
			target, found = name, true
		}
		found = found || beside && t.word == "license"
	}
	switch {
	case strings.HasPrefix(target, "/usr/"):
	case found || !s.named && p.hasWord(s.first, s.end, "same"):
		p.add(statement{kind: aPointer, value: target}, s.first, s.end)
	case s.roles&pointsAway != 0 && !s.named:
		p.add(statement{value: elsewhere, rank: lastResort, confidence: 40, comment: "The terms are elsewhere, and were not read."}, s.first, s.end)
	}
}

// fileNameAt returns the path of which t is a part.
func (p *passage) fileNameAt(t *token) string {
	inName := func(c byte) bool { return isLetter(c) || isDigit(c) || strings.IndexByte("._-/", c) >= 0 }
	start, end := int(t.start), int(t.end)
	for int(t.start)-start < 100 && inName(p.at(start-1)) {
		start--
	}
	for end-int(t.end) < 100 && inName(p.at(end)) {
		end++
	}
	return strings.Clone(strings.TrimRight(p.text[start:end], ".-/"))
}
