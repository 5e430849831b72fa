// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

var versionPart = value.Pattern(`\d+|[a-z]+`)

// qualifierRanks orders the words in versions around a release, which has none.
// Any other word comes after these, and a number after all words.
var qualifierRanks = map[string]int{
	"alpha": 1, "a": 1, "beta": 2, "b": 2, "milestone": 3, "m": 3, "rc": 4, "cr": 4, "snapshot": 5,
	"": 6, "ga": 6, "final": 6, "release": 6, "sp": 7,
}

const wordRank, numberRank = 8, 9

// compareVersions orders two versions as Maven does.
func compareVersions(a, b string) int {
	x := versionParts(a)
	y := versionParts(b)
	for i := range max(len(x), len(y)) {
		if order := comparePart(value.First(x[min(i, len(x)):]), value.First(y[min(i, len(y)):])); order != 0 {
			return order
		}
	}
	return 0
}

// versionParts returns the numbers and words, less the zeros before a word: 1.0-rc is 1-rc.
func versionParts(version string) (parts []string) {
	for _, part := range versionPart().FindAllString(strings.ToLower(version), -1) {
		for rankOf(part) != numberRank && len(parts) > 0 && strings.Trim(parts[len(parts)-1], "0") == "" {
			parts = parts[:len(parts)-1]
		}
		parts = append(parts, part)
	}
	return parts
}

func rankOf(part string) int {
	if part != "" && part[0] <= '9' {
		return numberRank
	}
	return cmp.Or(qualifierRanks[part], wordRank)
}

func comparePart(a, b string) int {
	if strings.Trim(a+b, "0") == "" {
		return 0 // a missing part is a zero
	}
	rank := rankOf(a)
	switch {
	case rank != rankOf(b):
		return cmp.Compare(rank, rankOf(b))
	case rank == numberRank:
		a = strings.TrimLeft(a, "0")
		b = strings.TrimLeft(b, "0")
		return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	case rank == wordRank:
		return strings.Compare(a, b)
	}
	return 0
}

// isRange tells a version that binds from one that is only preferred.
func isRange(version string) bool {
	return strings.HasPrefix(version, "[") || strings.HasPrefix(version, "(")
}

var interval = value.Pattern(`([\[(])([^,\])]*)(,[^\])]*)?([\])])`)

// inRange reports whether a version is in one of the intervals of a range such as "(,1.0],[1.2,)".
func inRange(versions, version string) bool {
	return slices.ContainsFunc(interval().FindAllStringSubmatch(versions, -1), func(m []string) bool {
		low := strings.TrimSpace(m[2])
		if m[3] == "" {
			return compareVersions(version, low) == 0
		}
		high := strings.TrimSpace(m[3][1:])
		return (low == "" || precedes(low, version, m[1] == "[")) && (high == "" || precedes(version, high, m[4] == "]"))
	})
}

func precedes(a, b string, orEquals bool) bool {
	order := compareVersions(a, b)
	return order < 0 || (order == 0 && orEquals)
}

func inAll(ranges []string, version string) bool {
	return !slices.ContainsFunc(ranges, func(versions string) bool { return !inRange(versions, version) })
}
