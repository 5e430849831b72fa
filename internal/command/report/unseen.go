// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// unseenData is the entries of the record of coverage that have one kind and one remedy.
type unseenData struct {
	Kind   string `json:"kind"`
	Noun   string `json:"noun"`
	Remedy string `json:"remedy"`
	// Entries are pairs of a name and a reason.
	Entries [][2]string `json:"entries"`
}

func describeUnseen(doc *spdx.Document) []unseenData {
	rows := []unseenData{}
	var places table[[2]string]
	add := func(kind, noun, remedy, name, reason string) {
		at := places.add([2]string{kind, remedy})
		if at == len(rows) {
			rows = append(rows, unseenData{Kind: kind, Noun: noun, Remedy: display.Line(remedy)})
		}
		rows[at].Entries = append(rows[at].Entries, [2]string{display.Line(strings.TrimPrefix(name, "./")), display.Line(reason)})
	}
	for _, u := range doc.Unread {
		add("Not read", "file", u.Remedy, u.Name, u.Reason)
	}
	for _, a := range doc.Absent {
		add("Not in the tree", "package", a.Remedy, a.Package.Name+" "+a.Package.Version, "its license is not known")
	}
	for _, u := range doc.NotSearched {
		add("Not searched", "executable", u.Remedy, u.Name, "")
	}
	return rows
}
