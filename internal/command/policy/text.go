// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Open counts the violations that no waiver covers.
func Open(violations []Violation) int {
	open := 0
	for _, v := range violations {
		if v.Waiver == "" {
			open++
		}
	}
	return open
}

// WriteText lists the violations under their packages, as file:line: message.
func WriteText(w io.Writer, doc *spdx.Document, violations []Violation) error {
	out := display.NewWriter(w)
	var current *spdx.Package
	for _, v := range violations {
		if v.Package != current {
			if current != nil {
				out.Line("")
			}
			current = v.Package
			out.Line("%s", strings.TrimSpace(current.Name+" "+current.Version))
		}
		place := "declared license"
		if v.File != nil {
			place = v.path()
		}
		if v.Line > 0 {
			place += ":" + strconv.Itoa(v.Line)
		}
		if v.Waiver == "" {
			out.Line("  %s: %s [%s]", place, v.Message, v.Kind)
		} else {
			out.Line("  %s: %s [waived: %s]", place, v.Message, v.Waiver)
		}
	}
	if current != nil {
		out.Line("")
	}
	open, verdict := Open(violations), "Passed"
	if open > 0 {
		verdict = "FAILED"
	}
	out.Line("%s: %s and %s waived, in %s and %s.", verdict, display.Count(open, "violation"), display.Number(len(violations)-open),
		display.Count(len(doc.Files), "file"), display.Count(len(doc.Packages), "package"))
	return out.Flush()
}

// path is the name of v's file from the root, or "".
func (v Violation) path() string {
	if v.File == nil {
		return ""
	}
	return strings.TrimPrefix(v.File.Name, "./")
}
