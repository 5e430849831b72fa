// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package wildcard matches patterns in which only "*" is special. The patterns of
// gitignore and of REUSE have their own specifications, and their own packages.
package wildcard

import (
	"slices"
	"strings"
)

// Match tells whether s is pattern with any text, "/" too, in place of each "*".
// A backslash before a star makes it a plain one.
func Match(pattern, s string) bool {
	part, pattern, isWild := cutPart(pattern)
	s, ok := strings.CutPrefix(s, part)
	if !ok || !isWild {
		return ok && s == ""
	}
	for {
		part, pattern, isWild = cutPart(pattern)
		if !isWild {
			return strings.HasSuffix(s, part)
		}
		_, s, ok = strings.Cut(s, part)
		if !ok {
			return false
		}
	}
}

// Escape returns the pattern that matches s alone.
func Escape(s string) string { return strings.ReplaceAll(s, "*", `\*`) }

// In tells whether a pattern has a wildcard, and so can match more than one text.
func In(pattern string) bool { return len(partsOf(pattern)) > 1 }

// partsOf returns the plain texts around a pattern's wildcards.
func partsOf(pattern string) []string {
	var parts []string
	for isWild := true; isWild; {
		var part string
		part, pattern, isWild = cutPart(pattern)
		parts = append(parts, part)
	}
	return parts
}

// cutPart cuts a pattern at its first wildcard. Only an escape makes it allocate.
func cutPart(pattern string) (plain, rest string, isWild bool) {
	plain, rest, isWild = strings.Cut(pattern, "*")
	for isWild && strings.HasSuffix(plain, `\`) {
		var more string
		more, rest, isWild = strings.Cut(rest, "*")
		plain = plain[:len(plain)-1] + "*" + more
	}
	return plain, rest, isWild
}

// Index finds, among thousands of patterns, the few that may match a text.
// The zero value is empty.
type Index struct {
	// whole has the numbers of the patterns without a wildcard, and byPart the
	// others by their longest plain part.
	whole, byPart map[string][]int
	// lengths are those of the keys of byPart.
	lengths []int
}

// Add files a pattern under a number.
func (x *Index) Add(pattern string, number int) {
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
func (x *Index) Candidates(texts ...string) []int {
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
