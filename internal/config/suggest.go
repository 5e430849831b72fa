// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/editdistance"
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
		if cost := editdistance.Between(word, other); cost < bestCost {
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

// Hint words the outcome of [Suggest] for a message, and falls back on advice.
func Hint(word string, known []string, advice string) string {
	if meant := Suggest(word, known); meant != "" {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	return advice
}
