// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package requirements recognizes pip's requirements files by their content.
// One such file may include another under any name, and a scan has to decide
// what to keep before it has seen which files are included.
package requirements

import "bytes"

// maxBytes is the size above which a file counts only by its name.
const maxBytes = 256 << 10

// Resembles reports whether content is made of requirements, options and
// comments. For nearly all other files, the first line of code decides.
func Resembles(content []byte) bool {
	if len(content) > maxBytes {
		return false
	}
	found := false
	for line := range bytes.Lines(bytes.TrimPrefix(content, []byte("\ufeff"))) {
		switch line = bytes.TrimSpace(line); {
		case len(line) == 0 || line[0] == '#':
		case isOption(line) || isRequirement(line):
			found = true
		default:
			return false
		}
	}
	return found
}

// isOption accepts "-r base.txt" and "--hash=…", but not an item of a list.
func isOption(line []byte) bool {
	name := bytes.TrimLeft(line, "-")
	dashes := len(line) - len(name)
	return (dashes == 1 || dashes == 2) && len(name) > 0 && isLetterOrDigit(name[0])
}

// isRequirement accepts a name, a relative path or an address, with what may follow it.
func isRequirement(line []byte) bool {
	end := 0
	for end < len(line) && (isLetterOrDigit(line[end]) || bytes.IndexByte([]byte("._-+/"), line[end]) >= 0) {
		end++
	}
	if end == 0 || line[0] == '/' {
		return false
	}
	rest := bytes.TrimLeft(line[end:], " \t")
	if len(rest) == 0 {
		return true
	}
	for _, start := range followers {
		if bytes.HasPrefix(rest, []byte(start)) {
			return true
		}
	}
	return false
}

var followers = []string{"==", ">", "<", "~=", "!=", "[", ";", "@", "#", "\\", "--", "://", "(=", "(>", "(<", "(~"}

func isLetterOrDigit(c byte) bool { return c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' }
