// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// This file puts the document's record of what was not seen into words.

const unseenHeading = "Not seen, which this policy lets pass"

// remedyOf returns what would make an unread part seen, unless the reason says it.
func remedyOf(u spdx.Unread) string {
	if u.Skipped {
		return ""
	}
	return u.Remedy
}

// projectOf is the same for the dependencies that one command would fetch for one project.
func projectOf(a spdx.Absent) string {
	project := a.Package.Manifest
	switch {
	case isListed(a.Package): // and not in a program or an archive, of which each is a project
		project = path.Dir(project)
	case isBuiltIn(a.Package):
		project = "" // the bundles of an installation are one decision
	}
	return strings.Join([]string{project, purlType(PURL(a.Package)), a.Remedy}, "\n")
}

// isBuiltIn tells a dependency that only a bundle or a program of another installed package shows.
func isBuiltIn(pkg *spdx.Package) bool {
	return pkg.Inferred && !isListed(pkg) && pathrole.Within(pkg.Manifest).Is(pathrole.Managed|pathrole.Installed)
}

// projectTitle names the project that needs some dependencies by the file that says so.
func projectTitle(dependencies []*spdx.Package) string {
	first := cmp.Or(strings.TrimPrefix(packageFile(dependencies[0], false), "./"), "the config")
	files := gather(dependencies, func(pkg *spdx.Package) string { return pkg.Manifest })
	if isBuiltIn(dependencies[0]) && len(files) > 1 {
		return first + " and " + display.Count(len(files)-1, "other file")
	}
	return first
}

// absence is the one line for a project's dependencies of whose license nothing is known.
func (w wording) absence(packages []*spdx.Package, remedy string) string {
	return joinParts("nothing states the license of "+display.Count(len(packages), "dependency")+" not in the tree ("+w.some(packages)+")", remedy)
}

// unseen has the lines for what was not seen and is no violation, each with its remedy.
func (w wording) unseen() []string {
	var lines []string
	if !w.judge.failsOn(Unknown) {
		for _, alike := range gather(w.Document.Unread, w.causeOf) {
			message := unreadMessage(alike[0])
			if len(alike) > 1 {
				message = countUnread(alike, asItIs) + " not read; for each, " + alike[0].Reason
			}
			lines = append(lines, joinParts(message, remedyOf(alike[0])))
		}
	}
	if !w.judge.failsOn(Absent) {
		for _, ofProject := range gather(w.Document.Absent, projectOf) {
			var packages []*spdx.Package
			for _, a := range ofProject {
				packages = append(packages, a.Package)
			}
			lines = append(lines, projectTitle(packages)+": "+w.absence(packages, ofProject[0].Remedy))
		}
	}
	for _, alike := range gather(w.Document.NotSearched, w.causeOf) {
		lines = append(lines, joinParts("not searched: "+countUnread(alike, asItIs), alike[0].Remedy))
	}
	if more := len(lines) - maxUnseenLines; more > 0 && !w.isFull {
		return append(slices.Clip(lines[:maxUnseenLines]), "and "+display.Number(more)+" more; --list-files shows all")
	}
	return lines
}

// causeOf is the same for the parts that one line can stand for.
func (w wording) causeOf(u spdx.Unread) spdx.Unread {
	if w.isFull {
		return u
	}
	return spdx.Unread{Reason: u.Reason, Remedy: u.Remedy}
}
