// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// wording puts entries into words, for the text, the Markdown and the CSV.
type wording struct {
	*Result
	citer
	// isFull names every package and file, where a few would stand for all.
	isFull bool
	// present are the packages that a file of the input is or holds, though their own files were not seen.
	present map[string]bool
}

func (r *Result) wording(isFull bool) wording {
	w := wording{Result: r, citer: newCiter(r), isFull: isFull, present: map[string]bool{}}
	for _, link := range r.Document.Relationships {
		if link.Type == "CONTAINS" || strings.HasSuffix(link.Type, "_LINK") {
			w.present[link.To] = true
		}
	}
	return w
}

// isNotInstalled tells a package that only a manifest or a lock file names.
func (w wording) isNotInstalled(pkg *spdx.Package) bool {
	return !pkg.FilesAnalyzed && isListed(pkg) && !w.present[pkg.ID] && !isOwn(w.Document, pkg)
}

// circumstances say whether an entry's packages are only for development, or not installed.
func (w wording) circumstances(e entry) []string {
	var words []string
	add := func(what string, holds func(*spdx.Package) bool) {
		switch n := len(e.packages) - len(slices.DeleteFunc(slices.Clone(e.packages), holds)); n {
		case 0:
		case len(e.packages):
			words = append(words, what)
		default:
			words = append(words, display.Number(n)+" of them "+what)
		}
	}
	add("only for development", func(pkg *spdx.Package) bool { return pkg.Development })
	if e.sort != allAbsent {
		add("not installed", w.isNotInstalled)
	}
	return words
}

// names lists the packages of an entry that has several, or is "".
func (w wording) names(e entry) string {
	if e.sort == oneComponent {
		return ""
	}
	return w.some(e.packages)
}

// some names the first few of some packages: "a 1.0, b 2.1, c, and 4 more".
func (w wording) some(packages []*spdx.Package) string {
	var names []string
	for _, copies := range gather(packages, title) {
		names = append(names, title(copies[0]))
	}
	if w.isFull {
		return strings.Join(names, ", ")
	}
	return firstFew(names)
}

// via says how an entry's package came in, or is "".
func (e entry) via() []string {
	via := e.gravest().Path
	switch e.sort {
	case sameTerms, allAbsent:
		return nil
	case unlicensedIn:
		return via[:max(len(via)-1, 0)]
	}
	return via
}

// where says in which files a line's fault is, and cites one: "2 files, such as a.c:7: its words".
// For what was not read, the message names the file, and this is the remedy.
func (w wording) where(line []Group) string {
	if line[0].Kind == Unread {
		return line[0].remedy
	}
	cited := w.cite(line[0]).String()
	packages := gather(line, func(g Group) string { return title(g.Package) })
	files := 0
	for _, g := range line {
		files += g.Files
	}
	switch {
	case cited == "":
		return ""
	case len(packages) > 1:
		return display.Count(len(packages), "package") + ", such as " + cited
	case files > 1:
		return display.Count(files, "file") + ", such as " + cited
	}
	return "see " + cited
}

// places returns the file and line of each file of some groups.
func (r *Result) places(line []Group) []string {
	var places []string
	for _, g := range line {
		for n, i := range g.Members {
			if v := r.Violations[i]; v.File != nil && (n == 0 || r.Violations[g.Members[n-1]].File != v.File) {
				places = append(places, v.place())
			}
		}
	}
	return places
}

// excuse is what one waiver or the baseline excuses, or what one license file leaves out.
type excuse struct {
	// what counts the violations, and names their licenses and packages.
	what, reason string
}

// excuses has one for each waiver among some groups of the same status.
func (w wording) excuses(groups []Group) []excuse {
	var all []excuse
	for _, covered := range gather(groups, func(g Group) *waiver { return g.waivedBy }) {
		violations := 0
		var faults []string
		for _, same := range gather(covered, func(g Group) string { return cmp.Or(g.License, string(g.Kind)) }) {
			faults = append(faults, shorten(cmp.Or(same[0].License, string(same[0].Kind)), maxNameRunes))
			for _, g := range same {
				violations += len(g.Members)
			}
		}
		what := display.Count(violations, "violation") + " (" + firstFew(faults) + ") in " + w.some(newEntry(oneComponent, covered).packages)
		all = append(all, excuse{what, covered[0].Waiver})
	}
	return all
}
