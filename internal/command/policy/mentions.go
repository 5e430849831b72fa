// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// mentions has the lines on which a manifest or lock file names each word, whatever its format.
type mentions struct {
	lines  []string
	ofWord map[string][]int
}

func mentionsIn(content []byte) *mentions {
	m := &mentions{ofWord: map[string][]int{}}
	// A program or a database has no lines, and a file on one line none worth citing.
	if bytes.IndexByte(content, 0) >= 0 || bytes.Count(content, []byte("\n")) < 2 {
		return m
	}
	m.lines = strings.Split(strings.ToLower(string(content)), "\n")
	isSeparator := func(r rune) bool { return strings.ContainsRune(" \t\r\"'<>=:,;()[]{}~^!", r) }
	for i, line := range m.lines {
		for word := range strings.FieldsFuncSeq(line, isSeparator) {
			if at := strings.LastIndex(word, installedIn); at >= 0 {
				word = word[at+len(installedIn):]
			}
			name, _ := cutVersion(strings.TrimPrefix(word, "/"))
			m.ofWord[name] = append(m.ofWord[name], i)
		}
	}
	return m
}

// installedIn stands before a package's name in npm's lock files.
const installedIn = "node_modules/"

// lineOf returns the line, from 1, at which a package's own record starts, or 0. Of the
// lines that name it, that is one with its version close by, and is the least indented.
func (m *mentions) lineOf(name, version string) int {
	const recordLines = 3
	named := m.ofWord[strings.ToLower(name[strings.LastIndexByte(name, ':')+1:])]
	if len(named) == 0 {
		return 0
	}
	// distance is in lines, and is recordLines if the version is not close by.
	distance := func(i int) int {
		hasIt := func(line string) bool { return strings.Contains(line, strings.ToLower(version)) }
		if at := slices.IndexFunc(m.lines[i:min(i+recordLines, len(m.lines))], hasIt); at >= 0 {
			return at
		}
		return recordLines
	}
	indent := func(i int) int { return len(m.lines[i]) - len(strings.TrimLeft(m.lines[i], " \t")) }
	return 1 + slices.MinFunc(named, func(a, b int) int {
		return cmp.Or(distance(a)/recordLines-distance(b)/recordLines, indent(a)-indent(b), distance(a)-distance(b))
	})
}
