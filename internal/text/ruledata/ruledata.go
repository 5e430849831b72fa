// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package ruledata splits a data file of rules into its entries. An entry is a
// heading, and the lines below it that begin with a tab. A line that begins
// with # is a comment.
package ruledata

import "strings"

// An Entry is a rule, or some words that rules use.
type Entry struct {
	// Kind, ID and Options are the fields of the heading.
	Kind, ID string
	Options  []string
	// Lines are those below it that begin with neither "sample:" nor "miss:".
	Lines, Samples, Misses []string
}

// Read returns the entries of a file that is part of the program.
func Read(data string) (entries []Entry) {
	for line := range strings.Lines(data) {
		text := strings.TrimSpace(line)
		key, rest, _ := strings.Cut(text, " ")
		switch last := len(entries) - 1; {
		case text == "" || line[0] == '#':
		case line[0] != '\t':
			id, options, _ := strings.Cut(strings.TrimSpace(rest), " ")
			entries = append(entries, Entry{Kind: key, ID: id, Options: strings.Fields(options)})
		case key == "sample:":
			entries[last].Samples = append(entries[last].Samples, rest)
		case key == "miss:":
			entries[last].Misses = append(entries[last].Misses, rest)
		default:
			entries[last].Lines = append(entries[last].Lines, text)
		}
	}
	return entries
}
