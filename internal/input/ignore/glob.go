// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ignore

import (
	"errors"
	"strings"
)

// Both matchers here remember only the latest wildcard, and on a mismatch let
// it take one more byte or segment. An earlier wildcard need never be retried,
// so the time is at most the product of the two lengths, where the obvious
// recursion is exponential on a stranger's "*a*a*a*a*b".

// matchSegments matches a whole name. The segment "**" takes any number of folders.
func matchSegments(segments []string, name string) bool {
	next, at := 0, 0
	retry, retryAt := -1, 0
	for at < len(name) {
		if next < len(segments) && segments[next] == "**" {
			next++
			retry, retryAt = next, at
			continue
		}
		part, _, _ := strings.Cut(name[at:], "/")
		if next < len(segments) && matchGlob(segments[next], part) {
			next, at = next+1, at+len(part)+1
			continue
		}
		if retry < 0 {
			return false
		}
		part, _, _ = strings.Cut(name[retryAt:], "/")
		retryAt += len(part) + 1
		next, at = retry, retryAt
	}
	return next == len(segments)
}

// matchGlob matches one segment against a glob that checkGlob has passed.
func matchGlob(glob, name string) bool {
	next, at := 0, 0
	retry, retryAt := -1, 0
	for at < len(name) {
		if next < len(glob) {
			if glob[next] == '*' {
				next++
				retry, retryAt = next, at
				continue
			}
			if width, ok := matchByte(glob[next:], name[at]); ok {
				next, at = next+width, at+1
				continue
			}
		}
		if retry < 0 {
			return false
		}
		retryAt++
		next, at = retry, retryAt
	}
	return strings.TrimLeft(glob[next:], "*") == ""
}

// matchByte matches the glob's first element. Its width is 0 if it is malformed.
func matchByte(glob string, c byte) (width int, ok bool) {
	switch glob[0] {
	case '?':
		return 1, true
	case '[':
		return matchSet(glob, c)
	}
	literal, width := unescape(glob)
	return width, width > 0 && literal == c
}

func unescape(glob string) (c byte, width int) {
	switch {
	case glob[0] != '\\':
		return glob[0], 1
	case len(glob) > 1:
		return glob[1], 2
	}
	return 0, 0
}

// classes gives each POSIX class as pairs of a first and a last byte.
var classes = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "  \t\t", "cntrl": "\x00\x1f\x7f\x7f",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~",
	"space": "\t\r  ", "upper": "AZ", "xdigit": "09AFaf",
}

func matchSet(glob string, c byte) (width int, ok bool) {
	i := 1
	negated := i < len(glob) && (glob[i] == '!' || glob[i] == '^')
	if negated {
		i++
	}
	for first := i; i < len(glob); {
		if glob[i] == ']' && i > first {
			return i + 1, ok != negated
		}
		if rest, isClass := strings.CutPrefix(glob[i:], "[:"); isClass {
			if class, _, closed := strings.Cut(rest[:min(len(rest), len("xdigit:]"))], ":]"); closed {
				ranges, known := classes[class]
				if !known {
					return 0, false
				}
				for ; ranges != ""; ranges = ranges[2:] {
					ok = ok || ranges[0] <= c && c <= ranges[1]
				}
				i += len("[::]") + len(class)
				continue
			}
		}
		low, n := unescape(glob[i:])
		high := low
		if i += n; n > 0 && i+1 < len(glob) && glob[i] == '-' && glob[i+1] != ']' {
			high, n = unescape(glob[i+1:])
			i += 1 + n
		}
		if n == 0 {
			break
		}
		ok = ok || c == low || low <= c && c <= high
	}
	return 0, false
}

func checkGlob(glob string) error {
	for glob != "" {
		width, _ := matchByte(glob, 0)
		switch {
		case width > 0:
			glob = glob[width:]
		case glob[0] == '[':
			return errors.New(`a "[" is not closed, or names an unknown class`)
		default:
			return errors.New("a backslash has nothing to protect")
		}
	}
	return nil
}
