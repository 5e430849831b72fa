// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// maxRemarks bounds what is shown to people of the lists that are no problems.
const maxRemarks = 50

// WriteText writes the result for people, with the verdict last.
func (r *Result) WriteText(w io.Writer) error {
	out := display.NewWriter(w)
	line := func(label string, item Item) {
		if item.Detail == "" {
			out.Line("%-12s %s", label, item.Name)
		} else {
			out.Line("%-12s %s: %s", label, item.Name, item.Detail)
		}
	}
	remarks := func(label string, items []Item) {
		for _, item := range items[:min(len(items), maxRemarks)] {
			line(label, item)
		}
		if len(items) > maxRemarks {
			out.Line("%-12s and %s more, which --format json lists", label, display.Number(len(items)-maxRemarks))
		}
	}
	for _, item := range r.Problems {
		line(item.Kind, item)
	}
	remarks("not checked", r.Unchecked)
	remarks("ignored", r.Ignored)
	for _, note := range r.Notes {
		out.Line("%s", note)
	}
	if len(r.Problems) == 0 {
		out.Line("Verified: %s.", r.matched())
		return out.Flush()
	}
	if hint := r.hint(); hint != "" {
		out.Line("%s", hint)
	}
	out.Line("FAILED: %s. In agreement: %s.", r.tally(), r.matched())
	return out.Flush()
}

// hint explains the two failures that need not mean a changed delivery.
func (r *Result) hint() string {
	only := func(kinds ...string) bool {
		return r.Problems[0].Kind == kinds[0] &&
			!slices.ContainsFunc(r.Problems, func(item Item) bool { return !slices.Contains(kinds, item.Kind) })
	}
	switch {
	case only("added", "code"):
		return "No listed file differs. Some tools list only part of a tree; for such a document, use --ignore-added."
	case only("archive") && r.Files > 0:
		return "No file differs, but this is not the archive that the document describes: it was packed anew."
	}
	return ""
}

func (r *Result) tally() string {
	counts := map[string]int{}
	for _, item := range r.Problems {
		counts[item.Kind]++
	}
	var parts []string
	for _, kind := range []string{"changed", "missing", "added", "moved"} {
		if counts[kind] > 0 {
			parts = append(parts, display.Count(counts[kind], "file")+" "+kind)
		}
	}
	if counts["code"] > 0 {
		parts = append(parts, display.Count(counts["code"], "wrong verification code"))
	}
	if counts["archive"] > 0 {
		parts = append(parts, "a wrong archive checksum")
	}
	return strings.Join(parts, ", ")
}

func (r *Result) matched() string {
	parts := []string{display.Count(r.Files, "file")}
	if len(r.Algorithms) > 0 {
		parts[0] += " by " + strings.Join(r.Algorithms, " or ")
	}
	if r.Codes > 0 {
		parts = append(parts, display.Count(r.Codes, "verification code"))
	}
	if r.Archive {
		parts = append(parts, "the archive's checksum")
	}
	return strings.Join(parts, ", ")
}

// WriteJSON writes the result for programs.
func (r *Result) WriteJSON(w io.Writer) error {
	whole := *r
	whole.Problems, whole.Unchecked, whole.Ignored = display.JSONList(r.Problems), display.JSONList(r.Unchecked), display.JSONList(r.Ignored)
	whole.Notes, whole.Algorithms = display.JSONList(r.Notes), display.JSONList(r.Algorithms)
	return display.WriteJSON(w, struct {
		Verified bool `json:"verified"`
		Result
	}{len(r.Problems) == 0, whole})
}
