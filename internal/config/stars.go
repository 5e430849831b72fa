// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"slices"
	"strings"
)

// MatchesStars tells whether s is pattern with any text, "/" too, in place of each "*".
// A backslash before a star makes it a plain one.
func MatchesStars(pattern, s string) bool {
	parts := partsOf(pattern)
	s, ok := strings.CutPrefix(s, parts[0])
	if !ok || len(parts) == 1 {
		return ok && s == ""
	}
	for _, part := range parts[1 : len(parts)-1] {
		if _, s, ok = strings.Cut(s, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(s, parts[len(parts)-1])
}

// EscapeStars returns the pattern that matches s alone.
func EscapeStars(s string) string { return strings.ReplaceAll(s, "*", `\*`) }

// HasWildcard tells whether a pattern can match more than one text.
func HasWildcard(pattern string) bool { return len(partsOf(pattern)) > 1 }

// partsOf returns the plain texts around a pattern's wildcards.
func partsOf(pattern string) []string {
	var parts []string
	for piece := range strings.SplitSeq(pattern, "*") {
		if last := len(parts) - 1; last >= 0 && strings.HasSuffix(parts[last], `\`) {
			parts[last] = strings.TrimSuffix(parts[last], `\`) + "*" + piece
		} else {
			parts = append(parts, piece)
		}
	}
	return parts
}

// StarIndex finds, among thousands of patterns, the few that may match a text.
// The zero value is empty.
type StarIndex struct {
	// whole has the numbers of the patterns without a wildcard, and byPart the
	// others by their longest plain part.
	whole, byPart map[string][]int
	// lengths are those of the keys of byPart.
	lengths []int
}

// Add files a pattern under a number.
func (x *StarIndex) Add(pattern string, number int) {
	if x.whole == nil {
		x.whole = map[string][]int{}
		x.byPart = map[string][]int{}
	}
	parts := partsOf(pattern)
	if len(parts) == 1 {
		x.whole[parts[0]] = append(x.whole[parts[0]], number)
		return
	}
	longest := slices.MaxFunc(parts, func(a, b string) int { return len(a) - len(b) })
	x.byPart[longest] = append(x.byPart[longest], number)
	if !slices.Contains(x.lengths, len(longest)) {
		x.lengths = append(x.lengths, len(longest))
	}
}

// Candidates returns, in order, the numbers of the patterns that may match one of the texts.
func (x *StarIndex) Candidates(texts ...string) []int {
	var numbers []int
	for _, s := range texts {
		numbers = append(numbers, x.whole[s]...)
		for _, length := range x.lengths {
			for start := 0; start+length <= len(s); start++ {
				numbers = append(numbers, x.byPart[s[start:start+length]]...)
			}
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}
