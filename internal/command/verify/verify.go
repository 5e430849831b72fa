// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package verify checks a delivery against its SPDX document.
//
// The delivery is scanned whole, by itself, and the document's names are only
// looked up in the result. So no name can lead a read outside it, and a file
// that the document does not know is noticed.
package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Item is one thing to tell about a file, a package or the archive.
type Item struct {
	// Kind is "changed", "missing", "added", "moved", "code" or "archive" for a
	// problem, and "" otherwise.
	Kind   string `json:"problem,omitempty"`
	Name   string `json:"name"`
	Detail string `json:"detail,omitempty"`
}

// Result is the outcome. The delivery is verified if there are no problems.
type Result struct {
	Problems []Item `json:"problems"`
	// Unchecked is what the document has, but could not be checked.
	Unchecked []Item `json:"unchecked"`
	// Ignored is what the delivery has, but was not to be checked.
	Ignored []Item   `json:"ignored"`
	Notes   []string `json:"notes"`

	// What was checked and found right.
	Files      int      `json:"filesMatched"`
	Algorithms []string `json:"algorithms"`
	Codes      int      `json:"codesMatched"`
	Archive    bool     `json:"archiveMatched"`
}

// run is one check of a tree. Its names are without the top folder of their side.
type run struct {
	*Plan
	Result
	tree            *scan.Tree
	docTop, treeTop string
	ignoreAdded     bool
	excludes        map[string]bool
	// actual has the checksums of each listed file that is there, and added
	// those of the files that are there besides.
	actual map[*spdx.File]spdx.Checksums
	added  []spdx.Checksums
	// absent are the listed files that are not there.
	absent map[*spdx.File]bool
}

// Check compares the tree, scanned with [Plan.ScanOptions], with the document.
// With ignoreAdded, files that the document does not list are no problem.
func (p *Plan) Check(tree *scan.Tree, ignoreAdded bool) (*Result, error) {
	r := &run{
		Plan: p, tree: p.asListed(tree), ignoreAdded: ignoreAdded,
		actual: make(map[*spdx.File]spdx.Checksums, len(p.files)), absent: map[*spdx.File]bool{}, excludes: map[string]bool{},
	}
	r.checkFiles()
	r.checkCodes()
	r.checkArchive()
	r.noteOmitted()
	if len(r.Problems) == 0 && r.Files == 0 && r.Codes == 0 && !r.Archive {
		cause := errNothing
		if len(r.Unchecked) > 0 {
			cause = fmt.Errorf("%w (%s: %s)", cause, r.Unchecked[0].Name, r.Unchecked[0].Detail)
		}
		return nil, cause
	}
	return &r.Result, nil
}

// asListed returns the input as one file where the document's only file is
// that: a single file under any name, or an archive that was not opened.
func (p *Plan) asListed(tree *scan.Tree) *scan.Tree {
	if len(p.files) != 1 || tree.Kind == scan.Directory {
		return tree
	}
	a := compare.Strongest(p.files[0].Checksums, tree.Checksums)
	if tree.Kind == scan.SingleFile || a != 0 && p.files[0].Checksums.Raw(a) == tree.Checksums.Raw(a) {
		return &scan.Tree{Kind: scan.SingleFile, Name: tree.Name, Checksums: tree.Checksums,
			Files: []*scan.File{{Name: p.names[0], Checksums: tree.Checksums}}}
	}
	return tree
}

// entries lines up the two sides, less what the verification code excludes.
func (r *run) entries() (listed, present []compare.Entry) {
	treeNames := make([]string, len(r.tree.Files))
	for i, file := range r.tree.Files {
		treeNames[i] = file.Name
	}
	if r.docTop, r.treeTop = compare.Align(r.names, treeNames); r.docTop != r.treeTop {
		r.Notes = append(r.Notes, fmt.Sprintf("The document's ./%s was lined up with ./%s.", r.docTop, r.treeTop))
	}
	for _, name := range r.root.VerificationExcludes {
		r.excludes[r.local(name)] = true
	}
	listed, present = make([]compare.Entry, 0, len(r.files)), make([]compare.Entry, 0, len(treeNames))
	for i, file := range r.files {
		listed = append(listed, compare.Entry{Name: r.names[i][len(r.docTop):], Checksums: file.Checksums, File: file})
	}
	for _, file := range r.tree.Files {
		present = append(present, compare.Entry{Name: file.Name[len(r.treeTop):], Checksums: file.Checksums})
	}
	return listed, present
}

// local returns the name by which a code's exclude is compared.
func (r *run) local(exclude string) string {
	return strings.TrimPrefix(compare.Clean(exclude), r.docTop)
}

func (r *run) checkFiles() {
	files := compare.Match(r.entries())
	for _, pair := range slices.Concat(files.Same, files.Changed, files.Unknown) {
		r.actual[pair.Old.File] = pair.New.Checksums
	}
	r.Files = len(files.Same)
	for _, pair := range files.Same {
		if name := compare.Strongest(pair.Old.Checksums, pair.New.Checksums).String(); !slices.Contains(r.Algorithms, name) {
			r.Algorithms = append(r.Algorithms, name)
		}
	}
	for _, pair := range files.Changed {
		r.problem("changed", pair.New.Name, mismatch(pair.Old.Checksums, pair.New.Checksums))
	}
	r.checkAbsent(files.Removed)
	for _, pair := range files.Moved {
		r.actual[pair.Old.File] = pair.New.Checksums
		r.problem("moved", pair.Old.Name, "now "+r.shown(pair.New.Name))
	}
	for _, entry := range files.Added {
		r.checkAdded(entry)
	}
	for _, pair := range files.Unknown {
		r.unchecked(r.shown(pair.New.Name), "the document has no checksum of it that can be computed")
	}
	if len(r.nested) > 0 {
		r.unchecked(display.Count(len(r.nested), "file")+" in nested archives", "the checksums of those archives cover them")
	}
}

func (r *run) checkAdded(entry compare.Entry) {
	pattern, isExcluded := r.patterns.Covers(r.docTop + entry.Name)
	switch {
	case r.excludes[entry.Name]:
		r.ignored(r.shown(entry.Name), "the verification code excludes it")
	case isExcluded:
		r.ignored(r.shown(entry.Name), "the document excludes "+pattern)
	case len(r.files) == 0: // only the code can tell
		r.added = append(r.added, entry.Checksums)
	case r.ignoreAdded:
		r.ignored(r.shown(entry.Name), "the document does not list it")
	default:
		r.added = append(r.added, entry.Checksums)
		r.problem("added", entry.Name, "")
	}
}

func mismatch(listed, actual spdx.Checksums) string {
	a := compare.Strongest(listed, actual)
	return fmt.Sprintf("its %s is %s, not %s", a, actual.Hex(a), listed.Hex(a))
}

func (r *run) problem(kind, name, detail string) {
	r.Problems = append(r.Problems, Item{kind, r.shown(name), detail})
}

func (r *run) unchecked(name, why string) {
	r.Unchecked = append(r.Unchecked, Item{Name: name, Detail: why})
}

func (r *run) ignored(name, why string) {
	r.Ignored = append(r.Ignored, Item{Name: name, Detail: why})
}

// shown is a name as the delivery has it.
func (r *run) shown(name string) string { return compare.Shown(r.treeTop + name) }
