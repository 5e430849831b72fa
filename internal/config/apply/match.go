// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package apply

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/text/wildcard"
)

// correctMatches applies the tables that have a match, in their order. A config may
// have thousands, so each is tried only on the packages that an index proposes.
func (a *Config) correctMatches() {
	var index wildcard.Index
	for i, given := range a.config.Packages {
		if given.Match != "" {
			index.Add(given.Match, i)
		}
	}
	proposed := make([][]int, len(a.config.Packages)) // for each table, places in a.Packages
	propose := func(place, fromTable int) {
		for _, table := range index.Candidates(namesOf(a.Packages[place])...) {
			if table >= fromTable {
				proposed[table] = append(proposed[table], place)
			}
		}
	}
	for place := 1; place < len(a.Packages); place++ {
		propose(place, 0)
	}
	for i := range a.config.Packages {
		given := &a.config.Packages[i]
		if given.Match == "" {
			continue
		}
		for _, place := range a.matches(given, proposed[i]) {
			u := a.Packages[place]
			before := namesOf(u)
			a.tables[u.Component] = append(a.tables[u.Component], given)
			correctPackage(u, given)
			if !slices.Equal(before, namesOf(u)) {
				propose(place, i+1)
			}
		}
	}
}

// matches returns the places, among those proposed, of the packages that a table applies to.
func (a *Config) matches(given *config.Package, proposed []int) []int {
	slices.Sort(proposed)
	places := slices.DeleteFunc(slices.Compact(proposed), func(place int) bool { return !isCalled(a.Packages[place], given.Match) })
	switch {
	case len(places) == 0 && given.Match != "*":
		a.stalef(given.Line, "match: the scan found no package %q; %s", given.Match, a.packageHint(given.Match, "correct it, or remove the table"))
	case len(places) > 1 && given.ID != "":
		a.mistakef(given.Line, "id: %d packages match, and an identifier is for one; name it by name@version, or by path", len(places))
		return nil
	}
	return places
}

func isCalled(u *draft.Package, pattern string) bool {
	return slices.ContainsFunc(namesOf(u), func(name string) bool { return wildcard.Match(pattern, name) })
}

// packageHint suggests a package for a name that none has.
func (a *Config) packageHint(name, advice string) string {
	if !a.mayHint() {
		return advice
	}
	var known []string
	for _, u := range a.Packages[1:] {
		known = append(known, namesOf(u)...)
	}
	return config.Hint(name, known, advice)
}
