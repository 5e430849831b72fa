// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package diff says what changed between two documents, in the order in which
// an auditor cares: licenses, packages, copyright holders, files.
package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/document/scanoptions"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Change is one difference.
type Change struct {
	// Kind is a word such as "added", "changed" or "upgraded".
	Kind string `json:"change"`
	// Of is "license", "package" or "file" among license changes, else "".
	Of string `json:"of,omitempty"`
	// Name is that of the license, package, holder or file.
	Name string `json:"name"`
	// Old and New are licenses, versions, CPEs, or a moved file's names.
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
	// Where is a file or package that has the license or holder, and Count how many do.
	Where string `json:"where,omitempty"`
	Count int    `json:"count,omitempty"`
}

// Result is all that differs.
type Result struct {
	Old      string   `json:"old"`
	New      string   `json:"new"`
	Licenses []Change `json:"licenses"`
	Packages []Change `json:"packages"`
	Holders  []Change `json:"holders"`
	Files    []Change `json:"files"`
	// Notes say what could not be compared.
	Notes []string `json:"notes"`
}

// Differs says whether there is any change.
func (r *Result) Differs() bool {
	return len(r.Licenses)+len(r.Packages)+len(r.Holders)+len(r.Files) > 0
}

// ScanOptions adds to o what makes a scan comparable with doc: the same files
// left out.
func ScanOptions(doc *spdx.Document, o scan.Options) scan.Options {
	if len(doc.Packages) > 0 {
		made := scanoptions.Parse(doc.Packages[0].Comment)
		o.Exclude, o.GitIgnore = slices.Concat(made.Patterns, o.Exclude), o.GitIgnore || made.GitIgnore
	}
	return o
}

// Documents compares two documents.
func Documents(old, current *spdx.Document) *Result {
	r := &Result{Old: title(old), New: title(current)}
	if (len(old.Files) == 0) != (len(current.Files) == 0) {
		r.Notes = append(r.Notes, "One side lists no files, so only packages were compared.")
		old, current = &spdx.Document{Packages: old.Packages}, &spdx.Document{Packages: current.Packages}
	}
	old, current, oneSided := compare.WithoutOneSidedArchives(old, current)
	if oneSided > 0 {
		r.Notes = append(r.Notes, "Only one side lists what is in "+display.Count(oneSided, "unchanged archive")+", so that was not compared.")
	}
	files, packages := compare.MatchDocuments(old, current), compare.MatchPackages(old.Packages, current.Packages)
	was, is := sides(files)
	withFiles := searched(old, was) == searched(current, is) || len(was) == 0 || len(is) == 0
	if !withFiles {
		r.Notes = append(r.Notes, "One side has no licenses of files, so those and the copyright holders were not compared.")
		was, is = nil, nil
	}

	l := licenses{}
	r.Licenses = slices.Concat(
		appeared("license", l.uses(old.Packages, was), l.uses(current.Packages, is)),
		l.ofPackages(packages),
	)
	if withFiles {
		r.Licenses = append(r.Licenses, l.ofFiles(slices.Concat(files.Changed, files.Same, files.Moved, files.Unknown))...)
	}
	r.Packages = packageChanges(packages)
	r.Holders = appeared("", holders(was), holders(is))
	r.Files = fileChanges(files)
	for _, pair := range files.Unknown {
		r.Notes = append(r.Notes, compare.Shown(pair.New.Name)+" has no checksum that both sides share.")
	}
	return r
}

func title(doc *spdx.Document) string {
	if len(doc.Packages) == 0 {
		return doc.Name
	}
	return strings.TrimSpace(doc.Packages[0].Name + " " + doc.Packages[0].Version)
}

// sides returns all files of each side.
func sides(f compare.Files) (old, current []compare.Entry) {
	old, current = slices.Clone(f.Removed), slices.Clone(f.Added)
	for _, pairs := range [][]compare.Pair{f.Same, f.Changed, f.Moved, f.Unknown} {
		for _, pair := range pairs {
			old, current = append(old, pair.Old), append(current, pair.New)
		}
	}
	return old, current
}

func packageChanges(pairs []compare.PackagePair) []Change {
	var changes []Change
	for _, p := range pairs {
		switch {
		case p.Old == nil && vulnscan.IsSystem(p.New) && !slices.ContainsFunc(pairs, hadSystem):
			// The older document does not name its system, which is no change.
		case p.Old == nil:
			changes = append(changes, Change{Kind: "added", Name: p.New.Name, New: p.New.Version})
		case p.New == nil:
			changes = append(changes, Change{Kind: "removed", Name: p.Old.Name, Old: p.Old.Version})
		case p.Old.Version != p.New.Version && p.Old.Version != "" && p.New.Version != "":
			kind := "upgraded"
			if compare.Versions(p.Old.Version, p.New.Version) > 0 {
				kind = "downgraded"
			}
			changes = append(changes, Change{Kind: kind, Name: p.New.Name, Old: p.Old.Version, New: p.New.Version})
		case cpes(p.Old) != cpes(p.New) && cpes(p.Old) != "" && cpes(p.New) != "":
			changes = append(changes, Change{Kind: "changed", Name: p.New.Name, Old: cpes(p.Old), New: cpes(p.New)})
		}
	}
	return ordered(changes)
}

func hadSystem(pair compare.PackagePair) bool { return pair.Old != nil && vulnscan.IsSystem(pair.Old) }

// cpes lists the names under which a scanner looks for a package's faults.
func cpes(p *spdx.Package) string {
	var names []string
	for _, ref := range p.ExternalRefs {
		if ref.Type == "cpe23Type" {
			names = append(names, ref.Locator)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func fileChanges(f compare.Files) []Change {
	var changes []Change
	for _, e := range f.Added {
		changes = append(changes, Change{Kind: "added", Name: compare.Shown(e.Name)})
	}
	for _, e := range f.Removed {
		changes = append(changes, Change{Kind: "removed", Name: compare.Shown(e.Name)})
	}
	for _, p := range f.Changed {
		changes = append(changes, Change{Kind: "changed", Name: compare.Shown(p.New.Name)})
	}
	for _, p := range f.Moved {
		changes = append(changes, Change{Kind: "moved", Name: compare.Shown(p.New.Name), Old: compare.Shown(p.Old.Name), New: compare.Shown(p.New.Name)})
	}
	return ordered(changes)
}

func ordered(changes []Change) []Change {
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Name, b.Name)) })
	return changes
}

// usage says, for each license or holder, where it occurs.
type usage map[string]Change

// add counts one place. Of all places, the first by name is kept.
func (u usage) add(key, name, where string) {
	c, known := u[key]
	if !known || where < c.Where {
		c.Name, c.Where = name, where
	}
	c.Count++
	u[key] = c
}

// appeared returns what only one side has.
func appeared(of string, old, current usage) []Change {
	var changes []Change
	only := func(kind string, here, there usage) {
		for key, c := range here {
			if _, both := there[key]; !both {
				c.Kind, c.Of, c.Where = kind, of, compare.Shown(c.Where)
				changes = append(changes, c)
			}
		}
	}
	only("added", current, old)
	only("removed", old, current)
	return ordered(changes)
}
