// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ignore

import (
	"iter"
	"slices"
	"strings"
)

// A waiver for each file, or the excludes of a --production document, make lists of
// thousands. Trying each pattern on each name would take quadratic time. So a long
// list files each pattern under a run of its plain segments, the one that the fewest
// others have, and tries a name only on those that are filed under one of its own runs.

const (
	// shortList is the most patterns that are faster without an index.
	shortList = 8
	// longestRun bounds the look-ups for a name to so many for each of its segments.
	longestRun = 3
)

// index has the places of a list's patterns by their runs. Under "" are those with no plain segment.
type index map[string][]int

func indexOf(patterns []pattern) index {
	if len(patterns) <= shortList {
		return nil
	}
	runs := make([][]string, len(patterns))
	counts := map[string]int{}
	for i, p := range patterns {
		runs[i] = p.plainRuns()
		for _, run := range runs[i] {
			counts[run]++
		}
	}
	x := index{}
	for i := range patterns {
		rarest := ""
		if len(runs[i]) > 0 {
			rarest = slices.MinFunc(runs[i], func(a, b string) int { return counts[a] - counts[b] })
		}
		x[rarest] = append(x[rarest], i)
	}
	return x
}

// plainRuns returns runs that every name has if the pattern matches it.
func (p pattern) plainRuns() []string {
	plain := make([]string, len(p.segments))
	for i, segment := range p.segments {
		plain[i] = plainText(segment)
	}
	hasGap := func(run string) bool { return slices.Contains(strings.Split(run, "/"), "") }
	return slices.DeleteFunc(slices.Collect(runsOf(strings.Join(plain, "/"))), hasGap)
}

// plainText returns the one text that a glob matches, or "" if it has a wildcard.
func plainText(glob string) string {
	var text []byte
	for glob != "" {
		if strings.IndexByte("*?[", glob[0]) >= 0 {
			return ""
		}
		c, width := unescape(glob)
		text = append(text, c)
		glob = glob[width:]
	}
	return string(text)
}

// runsOf yields each stretch of up to longestRun segments of a name.
func runsOf(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more; _, name, more = strings.Cut(name, "/") {
			segments := 0
			for end := 0; end <= len(name) && segments < longestRun; end++ {
				if end < len(name) && name[end] != '/' {
					continue
				}
				if !yield(name[:end]) {
					return
				}
				segments++
			}
		}
	}
}

// Candidates returns, in their order, the places in the list of the patterns that may
// match a name or one of its folders. No other pattern does.
func (l *List) Candidates(name string) []int {
	if l.Len() <= shortList {
		return allOfShortList[:l.Len():l.Len()]
	}
	places := slices.Clone(l.index[""])
	for run := range runsOf(name) {
		places = append(places, l.index[run]...)
	}
	slices.Sort(places)
	return slices.Compact(places)
}

var allOfShortList = [shortList]int{0, 1, 2, 3, 4, 5, 6, 7}
