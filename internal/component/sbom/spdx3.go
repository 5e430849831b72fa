// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sbom

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// graph3 is the elements of an SPDX 3 document, by their identifiers.
type graph3 map[string]any

var (
	packageTypes = value.Set(`software_Package ai_AIPackage dataset_DatasetPackage`)
	// holding are the relationships to a part, and needing those to a dependency.
	holding = value.Set(`contains hasStaticLink`)
	needing = value.Set(`dependsOn hasDynamicLink hasOptionalDependency hasPrerequisite hasProvidedDependency`)
	// unshippedScopes are those of a dependency that the product does not hold.
	unshippedScopes = value.Set(`design development test`)
)

func readSPDX3(text []byte) (*Document, error) {
	document, err := value.ParseJSON(text)
	if err != nil {
		return nil, err
	}
	elements := value.List(document, "@graph")
	if len(elements) == 0 {
		return nil, errors.New("it has no @graph of elements")
	}
	g := graph3{}
	// from and to have the relationships that start and end at an element.
	from := map[string][]any{}
	to := map[string][]any{}
	for _, e := range elements {
		g[identifier(e)] = e
		if value.Str(e, "relationshipType") == "" {
			continue
		}
		from[value.Str(e, "from")] = append(from[value.Str(e, "from")], e)
		for _, target := range value.Strs(e, "to") {
			to[target] = append(to[target], e)
		}
	}
	doc := &Document{DependsOn: map[string][]string{}}
	for _, e := range elements {
		id := identifier(e)
		isOnlyForDevelopment := to[id] != nil && !slices.ContainsFunc(to[id], func(r any) bool { return !unshippedScopes()[value.Str(r, "scope")] })
		if !packageTypes()[value.Str(e, "type")] || isOnlyForDevelopment {
			continue
		}
		c := g.component(e)
		c.Licenses = g.licensesOf(from[id])
		c.Dependency = hasKind(to[id], needing()) && !hasKind(to[id], holding())
		c.Optional = c.Dependency && !slices.ContainsFunc(to[id], func(r any) bool { return kindOf(r) != "hasOptionalDependency" })
		doc.Components = append(doc.Components, c)
		doc.DependsOn[id] = targets(from[id], "dependsOn")
	}
	return doc, nil
}

func identifier(e any) string { return cmp.Or(value.Str(e, "spdxId"), value.Str(e, "@id")) }

func kindOf(relationship any) string { return value.Str(relationship, "relationshipType") }

func hasKind(relationships []any, kinds map[string]bool) bool {
	return slices.ContainsFunc(relationships, func(r any) bool { return kinds[kindOf(r)] })
}

func targets(relationships []any, kind string) (ids []string) {
	for _, r := range relationships {
		if kindOf(r) == kind {
			ids = append(ids, value.Strs(r, "to")...)
		}
	}
	return ids
}

func (g graph3) component(e any) Component {
	c := Component{
		Ref: identifier(e), Name: value.Str(e, "name"), Version: value.Str(e, "software_packageVersion"),
		PURL: value.Str(e, "software_packageUrl"), Summary: value.Str(e, "summary"),
		HomePage: value.Str(e, "software_homePage"), DownloadLocation: value.Str(e, "software_downloadLocation"),
		Checksums: map[string]string{},
	}
	if supplier := value.Str(e, "suppliedBy"); supplier != "" {
		c.Supplier = value.Str(g[supplier], "name")
	}
	for _, external := range value.List(e, "externalIdentifier") {
		if value.Str(external, "externalIdentifierType") == "packageUrl" {
			value.Fill(&c.PURL, value.Str(external, "identifier"))
		}
	}
	for _, hash := range value.List(e, "verifiedUsing") {
		if value.Str(hash, "type") == "Hash" {
			c.Checksums[value.Str(hash, "algorithm")] = value.Str(hash, "hashValue")
		}
	}
	return c
}

// licensesOf returns the declared licenses, or else the concluded ones.
func (g graph3) licensesOf(relationships []any) (licenses []License) {
	for _, kind := range []string{"hasDeclaredLicense", "hasConcludedLicense"} {
		for _, id := range targets(relationships, kind) {
			room := maxLicenseParts
			if name := g.license(id, &room); name != "" {
				licenses = append(licenses, License{Name: name})
			}
		}
		if licenses != nil {
			break
		}
	}
	return licenses
}

// maxLicenseParts bounds the elements of one license, which may refer to each other.
const maxLicenseParts = 200

// license writes an element as an expression, a name or a text. room counts down the elements.
func (g graph3) license(id string, room *int) string {
	if *room == 0 || strings.HasSuffix(id, "NoAssertionLicense") || strings.HasSuffix(id, "NoneLicense") {
		return ""
	}
	*room--
	e := g[id]
	parts := func(operator string, keys ...string) string {
		var all []string
		for _, key := range keys {
			for _, part := range value.Strs(e, "expandedlicensing_"+key) {
				all = append(all, cmp.Or(g.license(part, room), "LicenseRef-unknown"))
			}
		}
		return strings.Join(all, operator)
	}
	switch strings.TrimPrefix(value.Str(e, "type"), "expandedlicensing_") {
	case "ConjunctiveLicenseSet":
		return "(" + parts(" AND ", "member") + ")"
	case "DisjunctiveLicenseSet":
		return "(" + parts(" OR ", "member") + ")"
	case "WithAdditionOperator":
		return parts(" WITH ", "subjectExtendableLicense", "subjectAddition")
	case "OrLaterOperator":
		return parts("", "subjectLicense") + "+"
	}
	if _, listed, isListed := strings.Cut(id, "://spdx.org/licenses/"); isListed {
		return listed
	}
	return cmp.Or(value.Str(e, "simplelicensing_licenseExpression"), value.Str(e, "simplelicensing_licenseText"), value.Str(e, "name"))
}
