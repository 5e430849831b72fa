// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// entry is what one decision settles, and what check shows under one name. It is
// one component, or several packages of one of the sorts below.
type entry struct {
	sort     entrySort
	packages []*spdx.Package
	// holder is set for the sort unlicensedIn.
	holder *spdx.Package
	// lines are the groups that have the same fault, the gravest first.
	lines [][]Group
}

type entrySort uint8

const (
	oneComponent entrySort = iota // which may be installed in several places
	forPlatforms                  // packages that differ only by platform
	sameTerms                     // packages whose only fault is the same unlisted text
	unlicensedIn                  // packages with no license, which one third party's package holds
	allAbsent                     // a project's dependencies of whose license nothing is known
)

// entriesOf gathers groups, which have the gravest first, and keeps their order.
func (r *Result) entriesOf(groups []Group) []entry {
	var entries []entry
	for _, ofComponent := range gather(groups, r.componentOf) {
		e := newEntry(r.componentOf(ofComponent[0]).sort, ofComponent)
		if e.sort == unlicensedIn {
			e.holder = r.owners.parents[e.packages[0]]
		}
		entries = append(entries, e)
	}
	var merged []entry
	for _, alike := range gather(entries, r.termsOf) {
		e := alike[0]
		if len(alike) > 1 {
			var all []Group
			for _, other := range alike {
				all = append(all, slices.Concat(other.lines...)...)
			}
			e = newEntry(sameTerms, all)
		}
		merged = append(merged, e)
	}
	return merged
}

func newEntry(sort entrySort, groups []Group) entry {
	e := entry{sort: sort, lines: gather(groups, func(g Group) [2]string { return [2]string{g.Message, g.Waiver} })}
	for _, ofPackage := range gather(groups, func(g Group) *spdx.Package { return g.Package }) {
		e.packages = append(e.packages, ofPackage[0].Package)
	}
	if len(e.packages) == 1 && (sort == forPlatforms || sort == unlicensedIn) {
		e.sort = oneComponent
	}
	return e
}

// gather returns the items that have the same key, in the order of the first of each.
func gather[T any, K comparable](items []T, keyOf func(T) K) [][]T {
	var gathered [][]T
	places := map[K]int{}
	for _, item := range items {
		key := keyOf(item)
		if _, isKnown := places[key]; !isKnown {
			places[key] = len(gathered)
			gathered = append(gathered, nil)
		}
		gathered[places[key]] = append(gathered[places[key]], item)
	}
	return gathered
}

// componentKey is the same for the groups of one entry.
type componentKey struct {
	sort entrySort
	// pkg is set where no name is enough.
	pkg           *spdx.Package
	name, version string
}

func (r *Result) componentOf(g Group) componentKey {
	purl := purlKey(PURL(g.Package))
	switch stem := withoutPlatform(g.Package.Name); {
	case g.Kind == Absent && !g.Package.FilesAnalyzed:
		return componentKey{sort: allAbsent, name: projectOf(spdx.Absent{Package: g.Package, Remedy: g.remedy})}
	case r.isUnlicensedCopy(g):
		return componentKey{sort: unlicensedIn, pkg: r.owners.parents[g.Package]}
	case purl == "" || isOwn(r.Document, g.Package):
		return componentKey{pkg: g.Package}
	case stem != "":
		return componentKey{sort: forPlatforms, name: purlType(purl) + "/" + stem, version: g.Package.Version}
	}
	return componentKey{name: purl, version: g.Package.Version}
}

// isUnlicensedCopy tells a package that another third party's package holds without its license.
// Installed packages may lie in each other, as in node_modules, but those have a manifest of their own.
func (r *Result) isUnlicensedCopy(g Group) bool {
	holder := r.owners.parents[g.Package]
	hasNoLicense := g.Kind != Unread && g.License == ""
	return hasNoLicense && holder != nil && !isOwn(r.Document, holder) && !hasManifest(g.Package)
}

func purlType(purl string) string {
	kind, _, _ := strings.Cut(purl, "/")
	return kind
}

// termsOf is the same for the entries whose only faults are the same unlisted texts.
func (r *Result) termsOf(e entry) componentKey {
	var terms []string
	for _, line := range e.lines {
		if g := line[0]; !isUnlistedText(g.License) || isOwn(r.Document, g.Package) {
			return componentKey{sort: e.sort, pkg: e.packages[0]}
		}
		terms = append(terms, line[0].Message)
	}
	slices.Sort(terms)
	return componentKey{sort: sameTerms, name: strings.Join(terms, "\n")}
}

func isUnlistedText(license string) bool {
	return strings.HasPrefix(license, "LicenseRef-") && !strings.Contains(license, " ")
}

// gravest is the first of an entry's groups.
func (e entry) gravest() Group { return e.lines[0][0] }

// title names an entry.
func (e entry) title() string {
	first := e.packages[0]
	switch e.sort {
	case forPlatforms:
		stem := withoutPlatform(first.Name)
		if !strings.HasSuffix(stem, "/") {
			stem = first.Name[:len(stem)+1]
		}
		return strings.TrimSpace(stem+"* "+first.Version) + fmt.Sprintf(" (%d platforms)", len(e.packages))
	case sameTerms:
		return fmt.Sprintf("%d packages with the same terms", len(e.packages))
	case unlicensedIn:
		return fmt.Sprintf("%d packages inside %s", len(e.packages), title(e.holder))
	case allAbsent:
		return projectTitle(e.packages)
	}
	return title(first)
}
