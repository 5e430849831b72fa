// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/spdx"
)

// text returns s as text that every format can hold, or "" if it is blank.
// Line ends become \n, and page breaks a space. Other control characters,
// invalid UTF-8 and the two code points that XML forbids become U+FFFD.
func text(s string) string {
	s = printable(s, false)
	if strings.TrimSpace(s) == "" {
		return ""
	}
	return s
}

// line is [text] for a field of one line: line ends become spaces, and white
// space at either end is dropped.
func line(s string) string {
	return strings.TrimSpace(printable(s, true))
}

func printable(s string, oneLine bool) string {
	var fixed []byte
	done := 0 // s[:done] is in fixed
	for i := 0; i < len(s); {
		if c := s[i]; c-' ' < 0x7f-' ' || c == '\t' || c == '\n' && !oneLine {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if instead, replace := replacement(r, oneLine); replace {
			if strings.HasPrefix(s[i:], "\r\n") {
				size++
			}
			fixed = append(append(fixed, s[done:i]...), instead...)
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return s
	}
	return string(append(fixed, s[done:]...))
}

// replacement is for characters other than tabs and printable ASCII.
func replacement(r rune, oneLine bool) (instead string, replace bool) {
	lineEnd := r == '\n' || r == '\r' || r == 0x85 || r == 0x2028 || r == 0x2029
	switch {
	case lineEnd && !oneLine:
		return "\n", true
	case lineEnd || r == '\f' || r == '\v':
		return " ", true
	}
	return "\uFFFD", r < 0xa0 || r == utf8.RuneError || r == 0xfffe || r == 0xffff
}

// paragraphs joins the texts that are not empty, a blank line between them.
func paragraphs(texts ...string) string {
	joined := ""
	for _, s := range texts {
		if joined != "" && s != "" {
			joined += "\n\n"
		}
		joined += s
	}
	return joined
}

// agent spells an agent as SPDX 2 does. Parsers take the last parentheses for
// the address, so a name that ends in some is followed by an empty pair.
func agent(a spdx.Agent) string {
	if a.Kind == "" && a.Name == spdx.NoAssertion {
		return a.Name
	}
	a.Name, a.Email = line(a.Name), line(a.Email)
	if a.Email == "" && a.Kind != spdx.Tool && strings.HasSuffix(a.Name, ")") {
		return a.String() + " ()"
	}
	return a.String()
}

// camelCase turns "DEPENDS_ON" or "PACKAGE-MANAGER" into the spelling of RDF
// and of SPDX 3: "dependsOn", "packageManager".
func camelCase(name string) string {
	name = strings.ToLower(line(name))
	for {
		i := strings.IndexAny(name, "_-")
		if i < 0 || i+1 == len(name) {
			return name
		}
		name = name[:i] + strings.ToUpper(name[i+1:i+2]) + name[i+2:]
	}
}
