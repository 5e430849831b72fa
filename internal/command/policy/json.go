// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/text/display"
)

// WriteJSON writes the verdict and the violations for a program.
func (r *Result) WriteJSON(w io.Writer) error {
	type entry struct {
		Kind           Kind        `json:"kind"`
		Package        string      `json:"package"`
		PackageVersion string      `json:"packageVersion,omitempty"`
		PURL           string      `json:"purl,omitempty"`
		DependencyPath []string    `json:"dependencyPath,omitempty"`
		File           string      `json:"file,omitempty"`
		Line           int         `json:"line,omitempty"`
		License        string      `json:"license,omitempty"`
		Class          class.Class `json:"class,omitempty"`
		Message        string      `json:"message"`
		Remedy         string      `json:"remedy,omitempty"`
		Waiver         string      `json:"waiver,omitempty"`
	}
	type unreadEntry struct {
		File    string `json:"file"`
		Reason  string `json:"reason"`
		Archive bool   `json:"archive"`
		Remedy  string `json:"remedy,omitempty"`
	}
	entries, origins := map[Status][]entry{}, OriginsOf(r.Document)
	for _, v := range r.Violations {
		entries[v.Status] = append(entries[v.Status], entry{
			Kind: v.Kind, Package: v.Package.Name, PackageVersion: v.Package.Version, PURL: PURL(v.Package),
			DependencyPath: origins.Path(v.Package), File: v.path(), Line: v.Line, License: v.License, Class: v.Class,
			Message: v.Message, Remedy: v.Remedy, Waiver: v.Waiver,
		})
	}
	unread := []unreadEntry{}
	for _, u := range r.Document.Unread {
		unread = append(unread, unreadEntry{strings.TrimPrefix(u.Name, "./"), u.Reason, u.Archive, u.Remedy})
	}
	return display.WriteJSON(w, struct {
		Passed      bool          `json:"passed"`
		Violations  []entry       `json:"violations"`
		Waived      []entry       `json:"waived"`
		Baselined   []entry       `json:"baselined"`
		Unread      []unreadEntry `json:"unread"`
		NotInTree   int           `json:"notInTree"`
		NotSearched int           `json:"notSearched"`
		NotCharged  []entry       `json:"notCharged,omitempty"`
	}{
		r.outcome() == Passed, display.JSONList(entries[Open]), display.JSONList(entries[Waived]),
		display.JSONList(entries[Baselined]), unread, len(notInTree(r.Document)), len(r.Document.NotSearched), entries[Advisory],
	})
}
