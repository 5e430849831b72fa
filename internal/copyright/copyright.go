// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package copyright reads copyright statements and author lines.
package copyright

import (
	"bytes"
	"strings"
)

// Triggers are the words, in lower case, at which [Finder.Read] is called.
var Triggers = []string{"copyright"}

// Statement is a copyright statement or an author.
type Statement struct {
	Text   string
	Offset int
	Author bool
}

// A Finder reads statements. Its zero value is ready.
type Finder struct{}

// Read appends the statements at the trigger text[at], and returns where they end.
func (f *Finder) Read(list []Statement, text []byte, floor, at int) ([]Statement, int) {
	line, _, _ := bytes.Cut(text[at:min(len(text), at+200)], []byte("\n"))
	if !bytes.Contains(line, []byte(" 19")) && !bytes.Contains(line, []byte(" 20")) {
		return list, at
	}
	return append(list, Statement{Text: strings.TrimRight(string(line), " */"), Offset: at}), at + len(line)
}

// Tagged returns the statement that is a copyright tag's value.
func Tagged(value string) string { return strings.TrimSpace(value) }
