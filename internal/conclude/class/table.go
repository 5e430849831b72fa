// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package class

import (
	_ "embed" // for the tables
	"strings"
	"sync"
)

var (
	//go:embed licenses.txt
	licenseTable string
	//go:embed exceptions.txt
	exceptionTable string

	licenses   = sync.OnceValue(func() map[string]row { return readTable(licenseTable) })
	exceptions = sync.OnceValue(func() map[string]row { return readTable(exceptionTable) })
)

// row is a line of either table. The zero row is a license or exception in doubt.
type row struct {
	class         Class
	asksForSource bool
	// keeps marks an exception that leaves its license's class as it is.
	keeps bool
}

// readTable takes a misspelt class for None. A test makes sure that there is none.
func readTable(table string) map[string]row {
	rows := map[string]row{}
	for line := range strings.Lines(table) {
		if words := wordsOf(line); len(words) >= 2 {
			class, _ := Parse(words[1])
			rows[words[0]] = row{class: class, asksForSource: len(words) > 2, keeps: words[1] == "keep"}
		}
	}
	return rows
}

func wordsOf(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return strings.Fields(line)
}
