// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"fmt"
	"strings"
)

// Suggest returns the known word that word is most likely a slip for, or "" if
// none is close. Letter case, hyphens and underscores make no difference.
func Suggest(word string, known []string) string {
	const longest = 200 // no slip is longer, and comparing is quadratic
	if len(word) > longest {
		return ""
	}
	word = squeeze(word)
	best, bestCost := "", len(word)/3+1
	for _, candidate := range known {
		other := squeeze(candidate)
		if abs(len(other)-len(word)) >= bestCost {
			continue
		}
		if cost := distance(word, other); cost < bestCost {
			best, bestCost = candidate, cost
		}
	}
	if best != "" || len(word) < 3 {
		return best
	}
	// A part of a name, as "concluded" is of "license-concluded", or a name with
	// more around it, as "package-home-page" is.
	gap := longest
	for _, candidate := range known {
		other := squeeze(candidate)
		related := strings.Contains(other, word) || len(other) > 3 && strings.Contains(word, other)
		if related && abs(len(other)-len(word)) < gap {
			best, gap = candidate, abs(len(other)-len(word))
		}
	}
	return best
}

func squeeze(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(s))
}

func abs(n int) int { return max(n, -n) }

// distance counts the bytes to add, drop, change or swap to turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range old {
		old[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}

// Hint words the outcome of [Suggest] for a message, and falls back on advice.
func Hint(word string, known []string, advice string) string {
	if meant := Suggest(word, known); meant != "" {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return advice
}
