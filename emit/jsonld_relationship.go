// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// graphRelationships maps each relationship type of SPDX 2 to that of SPDX 3,
// which has each in one direction only, and a scope in place of some types.
var graphRelationships = map[string]struct {
	name     string
	reversed bool
	scope    string
}{
	"AMENDS":                      {"amendedBy", true, ""},
	"ANCESTOR_OF":                 {"ancestorOf", false, ""},
	"BUILD_DEPENDENCY_OF":         {"dependsOn", true, "build"},
	"BUILD_TOOL_OF":               {"usesTool", true, "build"},
	"CONTAINED_BY":                {"contains", true, ""},
	"CONTAINS":                    {"contains", false, ""},
	"COPY_OF":                     {"copiedTo", true, ""},
	"DATA_FILE_OF":                {"hasDataFile", true, ""},
	"DEPENDENCY_MANIFEST_OF":      {"hasDependencyManifest", true, ""},
	"DEPENDENCY_OF":               {"dependsOn", true, ""},
	"DEPENDS_ON":                  {"dependsOn", false, ""},
	"DESCENDANT_OF":               {"descendantOf", false, ""},
	"DESCRIBED_BY":                {"describes", true, ""},
	"DESCRIBES":                   {"describes", false, ""},
	"DEV_DEPENDENCY_OF":           {"dependsOn", true, "development"},
	"DEV_TOOL_OF":                 {"usesTool", true, "development"},
	"DISTRIBUTION_ARTIFACT":       {"hasDistributionArtifact", false, ""},
	"DOCUMENTATION_OF":            {"hasDocumentation", true, ""},
	"DYNAMIC_LINK":                {"hasDynamicLink", false, ""},
	"EXAMPLE_OF":                  {"hasExample", true, ""},
	"EXPANDED_FROM_ARCHIVE":       {"expandsTo", true, ""},
	"FILE_ADDED":                  {"hasAddedFile", true, ""},
	"FILE_DELETED":                {"hasDeletedFile", true, ""},
	"FILE_MODIFIED":               {"modifiedBy", true, ""},
	"GENERATED_FROM":              {"generates", true, ""},
	"GENERATES":                   {"generates", false, ""},
	"HAS_PREREQUISITE":            {"hasPrerequisite", false, ""},
	"METAFILE_OF":                 {"hasMetadata", true, ""},
	"OPTIONAL_COMPONENT_OF":       {"hasOptionalComponent", true, ""},
	"OPTIONAL_DEPENDENCY_OF":      {"hasOptionalDependency", true, ""},
	"OTHER":                       {"other", false, ""},
	"PACKAGE_OF":                  {"packagedBy", true, ""},
	"PATCH_APPLIED":               {"patchedBy", true, ""},
	"PATCH_FOR":                   {"patchedBy", true, ""},
	"PREREQUISITE_FOR":            {"hasPrerequisite", true, ""},
	"PROVIDED_DEPENDENCY_OF":      {"hasProvidedDependency", true, ""},
	"REQUIREMENT_DESCRIPTION_FOR": {"hasRequirement", true, ""},
	"RUNTIME_DEPENDENCY_OF":       {"dependsOn", true, "runtime"},
	"SPECIFICATION_FOR":           {"hasSpecification", true, ""},
	"STATIC_LINK":                 {"hasStaticLink", false, ""},
	"TEST_CASE_OF":                {"hasTestCase", true, ""},
	"TEST_DEPENDENCY_OF":          {"dependsOn", true, "test"},
	"TEST_OF":                     {"hasTest", true, ""},
	"TEST_TOOL_OF":                {"usesTool", true, "test"},
	"VARIANT_OF":                  {"hasVariant", true, ""},
}

// modelRelationships writes the document's relationships, and returns what the
// document describes. SPDX 3 says that by the Sbom's root elements, so such a
// relationship is written only to carry a comment.
func (w *graphWriter) modelRelationships() (roots []string) {
	all := w.doc.Relationships
	if len(w.doc.Standards) > 0 {
		all = w.dependencyLists(all)
	}
	for _, r := range all {
		if r.Type == "DESCRIBED_BY" {
			r.From, r.Type, r.To = r.To, "DESCRIBES", r.From
		}
		isRoot := r.Type == "DESCRIBES" && r.From == spdx.DocumentID && !isSpecial(r.To)
		if isRoot && !slices.Contains(roots, r.To) {
			roots = append(roots, r.To)
		}
		if !isRoot || r.Comment != "" {
			w.relationship(r)
		}
	}
	return roots
}

func (w *graphWriter) relationship(r spdx.Relationship) {
	kind, known := graphRelationships[r.Type]
	if !known {
		kind, r.Comment = graphRelationships["OTHER"], paragraphs(r.Type, r.Comment)
	}
	// Documents name a package and its added or deleted file in either order.
	if r.Type == "FILE_ADDED" || r.Type == "FILE_DELETED" {
		kind.reversed = !w.doc.isPackage[r.From]
	}
	if kind.reversed {
		r.From, r.To = r.To, r.From
	}
	w.beginRelationship(relationshipClass(kind.scope), r.From, kind.name)
	w.links("to", r.To)
	if kind.name == "contains" {
		w.completeness("noAssertion") // No scan can rule out a copy that nothing marks.
	}
	w.str("scope", kind.scope)
	w.str("comment", text(r.Comment))
	w.end()
}

func relationshipClass(scope string) string {
	if scope != "" {
		return "LifecycleScopedRelationship"
	}
	return "Relationship"
}

// completeness writes that field of a relationship, which only BSI asks for throughout.
func (w *graphWriter) completeness(value string) {
	if w.doc.isForBSI() {
		w.str("completeness", value)
	}
}

func (w *graphWriter) beginRelationship(class, from, kind string) {
	w.relationships++
	w.begin(class, numbered("Relationship", w.relationships))
	w.link("from", from)
	w.str("relationshipType", kind)
}

// licenses ties an element to its licenses. No relationship means NOASSERTION,
// so one to that is written only to carry a comment.
func (w *graphWriter) licenses(from, kind, comment string, expressions ...string) {
	comment = text(comment)
	if len(expressions) == 0 || comment == "" && slices.Equal(expressions, noAssertion) {
		return
	}
	w.beginRelationship("Relationship", from, kind)
	w.array("to")
	for _, e := range expressions {
		switch e {
		case spdx.None:
			w.str("", "expandedlicensing_NoneLicense")
		case spdx.NoAssertion:
			w.str("", "expandedlicensing_NoAssertionLicense")
		default:
			w.link("", w.expressions.id(e))
		}
	}
	w.end()
	if w.doc.isPackage[from] && !slices.Contains(expressions, spdx.NoAssertion) {
		w.completeness("complete")
	}
	w.str("comment", comment)
	w.end()
}
