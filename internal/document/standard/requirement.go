// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// foldRequirements takes out the packages that are only a requirement, such as a
// wheel's "idna>=2.5". Nothing of them is delivered, and which release will be
// installed is not decided yet, so nobody could give their version, hash or
// license. The package that requires them names them, and is marked incomplete.
func (j *job) foldRequirements() {
	if j.identifies {
		return
	}
	doc := j.doc
	byID, requirements := map[string]*spdx.Package{}, map[string]*spdx.Package{}
	for _, p := range doc.Packages {
		byID[p.ID] = p
		if j.isRequirement(p) && !j.isGiven(p, version) {
			requirements[p.ID] = p
		}
	}
	// A package of which more is said than that it is needed stays.
	needed := map[string]bool{}
	for _, r := range doc.Relationships {
		if user, dependency := dependencyIn(r); byID[user] != nil {
			delete(requirements, user)
			needed[dependency] = true
		} else {
			delete(requirements, r.From)
			delete(requirements, r.To)
		}
	}
	for _, a := range doc.Annotations {
		delete(requirements, a.Element)
	}
	isFolded := func(id string) bool { return requirements[id] != nil && needed[id] }

	namesOf := map[string][]string{}
	doc.Relationships = slices.DeleteFunc(doc.Relationships, func(r spdx.Relationship) bool {
		user, dependency := dependencyIn(r)
		if isFolded(dependency) {
			namesOf[user] = append(namesOf[user], cmp.Or(purlOf(byID[dependency]), byID[dependency].Name))
		}
		return isFolded(dependency)
	})
	var folded []string
	doc.Packages = slices.DeleteFunc(doc.Packages, func(p *spdx.Package) bool {
		if isFolded(p.ID) {
			folded = append(folded, p.Name)
		}
		return isFolded(p.ID)
	})
	for _, p := range doc.Packages {
		if names := namesOf[p.ID]; names != nil {
			p.Completeness = spdx.Incomplete
			p.Comment = prose.JoinLines(p.Comment, "It also requires these packages, which are not included and whose versions are not fixed: "+
				strings.Join(prose.Distinct(names), ", ")+".")
		}
	}
	if folded != nil {
		j.warnings = append(j.warnings, fmt.Sprintf(
			"--require: the list of dependencies is marked incomplete, and only a comment names %s with no fixed version (%s); install or lock them to have them listed",
			display.Count(len(folded), "dependency"), strings.Join(folded[:min(len(folded), 5)], ", ")+more(len(folded)-5)))
	}
}

func more(n int) string {
	if n <= 0 {
		return ""
	}
	return " and " + display.Number(n) + " more"
}

// dependencyIn returns who needs whom, or "" twice for a relationship of another kind.
func dependencyIn(r spdx.Relationship) (user, dependency string) {
	switch {
	case r.Type == "DEPENDS_ON":
		return r.From, r.To
	case strings.HasSuffix(r.Type, "DEPENDENCY_OF"):
		return r.To, r.From
	}
	return "", ""
}
