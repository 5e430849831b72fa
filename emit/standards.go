// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// What CISA and BSI ask for, as far as SPDX has no field of its own for it.

func (d *document) isForBSI() bool { return slices.Contains(d.Standards, spdx.BSI) }

var standardNotes = map[spdx.Standard]string{
	spdx.CISA: "Made for CISA's 2026 Minimum Elements. A field that is absent or NOASSERTION is unknown to the author, and not withheld.",
	spdx.BSI:  "Made for BSI TR-03183-2, version 2.1.0.",
}

// stateStandards puts into comments and relationships what the version has no fields for.
func (d *document) stateStandards() {
	var notes []string
	isSPDX2 := d.version != cycloneDX16 && d.version.before(spdx.V30)
	if isSPDX2 && d.Type != "" {
		// The specification's mapping asks for CISA's keyword, which has a capital.
		notes = append(notes, "SBOM generation context: "+strings.ToUpper(string(d.Type[:1]))+string(d.Type[1:]))
	}
	for _, s := range d.Standards {
		notes = append(notes, standardNotes[s])
	}
	if d.isForBSI() && d.version.name == spdx.V30 {
		notes = append(notes, "A file's "+bsiComment)
	}
	d.CreatorComment = paragraphs(d.CreatorComment, strings.Join(notes, "\n"))
	for _, p := range d.Packages {
		if len(p.Unknown) > 0 && d.version != cycloneDX16 {
			p.Comment = paragraphs(p.Comment, "Unknown to the author of this SBOM: "+strings.Join(p.Unknown, ", ")+".")
		}
	}
	if len(d.Standards) > 0 && d.version != cycloneDX16 {
		d.stateCompleteness(isSPDX2)
	}
}

// stateCompleteness gives a package that is known to need nothing a dependency on
// NONE. One on NOASSERTION says that there may be more than those listed; SPDX 3
// needs it only where none is listed, as it has a field for that.
func (d *document) stateCompleteness(isSPDX2 bool) {
	listed, stated := map[string]bool{}, map[string]bool{}
	for _, r := range d.Relationships {
		if user, _, isDependency := dependencyIn(r); isDependency {
			listed[user], stated[user] = true, stated[user] || isSpecial(r.To)
		}
	}
	for _, p := range d.Packages {
		r := spdx.Relationship{From: p.ID, Type: "DEPENDS_ON", To: spdx.NoAssertion}
		switch {
		case stated[p.ID], listed[p.ID] && (p.Completeness == spdx.Complete || !isSPDX2):
			continue
		case p.Completeness == spdx.Complete:
			r.To = spdx.None
		case p.Completeness == spdx.Incomplete:
			r.Comment = "The list of its dependencies is incomplete."
		}
		d.Relationships = append(d.Relationships, r)
	}
}

// dependencyIn returns who needs whom, if the relationship is a dependsOn in SPDX 3.
func dependencyIn(r spdx.Relationship) (user, dependency string, ok bool) {
	kind := graphRelationships[r.Type]
	if kind.reversed {
		r.From, r.To = r.To, r.From
	}
	return r.From, r.To, kind.name == "dependsOn"
}

// dependencyLists writes each package's dependencies as one relationship for each
// scope, since completeness is a field of the relationship. It returns the others.
func (w *graphWriter) dependencyLists(all []spdx.Relationship) (rest []spdx.Relationship) {
	lists := groupBy(all, func(r spdx.Relationship) string {
		if user, _, ok := dependencyIn(r); ok && w.doc.isPackage[user] {
			return user
		}
		return ""
	})
	for _, p := range w.doc.Packages {
		byScope := groupBy(lists[p.ID], func(r spdx.Relationship) string { return graphRelationships[r.Type].scope })
		for _, scope := range []string{"", "runtime", "build", "development", "test"} {
			var targets, comments []string
			for _, r := range byScope[scope] {
				_, dependency, _ := dependencyIn(r)
				targets, comments = append(targets, dependency), append(comments, r.Comment)
			}
			// NoneElement and NoAssertionElement must stand alone.
			completeness := cmp.Or(string(p.Completeness), "noAssertion")
			if slices.Contains(targets, spdx.NoAssertion) && p.Completeness == spdx.Complete {
				completeness = "noAssertion"
			}
			if len(targets) > 1 {
				targets = slices.DeleteFunc(targets, isSpecial)
			}
			if len(targets) > 0 {
				slices.Sort(targets)
				w.beginRelationship(relationshipClass(scope), p.ID, "dependsOn")
				w.links("to", slices.Compact(targets)...)
				w.str("scope", scope)
				w.str("completeness", completeness)
				w.str("comment", text(paragraphs(comments...)))
				w.end()
			}
		}
	}
	return lists[""]
}

// bsiPurposes returns a file's properties as the purposes that BSI maps them to.
func bsiPurposes(p spdx.FileProperties) []string {
	var purposes []string
	if p.Executable {
		purposes = append(purposes, "executable")
	}
	if p.Archive {
		purposes = append(purposes, "archive")
	}
	if p.Structured {
		return append(purposes, "container")
	}
	return append(purposes, "firmware")
}

// bsiComment keeps a reader from taking those purposes in their usual sense.
const bsiComment = "software_additionalPurpose holds the properties of BSI TR-03183-2: container is structured, and firmware unstructured."
