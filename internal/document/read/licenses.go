// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// licenseGraph turns the licenses of SPDX 3 into expressions. A license is an
// expression, the address of a listed license, a license of the document's own,
// or a tree of operators over those.
type licenseGraph struct {
	elements    map[string]*element // by IRI
	expressions map[string]string   // by IRI; "" while one is being read
}

func newLicenseGraph(graph []element) licenseGraph {
	g := licenseGraph{map[string]*element{}, map[string]string{}}
	for i := range graph {
		if e := &graph[i]; strings.Contains(e.Type, "licensing_") {
			g.elements[e.ID] = e
		}
	}
	return g
}

// expression returns a license as text. One that is not understood stands as its
// IRI, which is no expression: two such licenses still differ, and each gets a warning.
func (g licenseGraph) expression(r reference) string { return g.resolve(r, limit.ExpressionDepth) }

func (g licenseGraph) resolve(r reference, depth int) string {
	text, seen := g.expressions[r.iri]
	if !seen && depth > 0 {
		if r.iri != "" {
			g.expressions[r.iri] = ""
			defer func() { g.expressions[r.iri] = text }()
		}
		text = g.read(r.iri, cmp.Or(r.inline, g.elements[r.iri], &element{}), depth-1)
	}
	if text == "" || len(text) > limit.FieldBytes {
		text = cmp.Or(r.iri, "a license without an id")
	}
	return text
}

// read returns "" for what it does not understand.
func (g licenseGraph) read(iri string, e *element, depth int) string {
	switch kind := e.Type[strings.IndexByte(e.Type, '_')+1:]; {
	case kind == "LicenseExpression":
		return e.Expression
	case kind == "ConjunctiveLicenseSet":
		return g.join(e.Members, " AND ", depth)
	case kind == "DisjunctiveLicenseSet":
		return g.join(e.Members, " OR ", depth)
	case e.OrLater != nil:
		return strings.TrimSuffix(g.resolve(*e.OrLater, depth), "-only") + "+"
	case e.Extended != nil && e.Addition != nil:
		return g.resolve(*e.Extended, depth) + " WITH " + g.resolve(*e.Addition, depth)
	}
	return licenseAt(iri)
}

func (g licenseGraph) join(members []reference, operator string, depth int) string {
	var text strings.Builder
	for i := 0; i < len(members) && text.Len() <= limit.FieldBytes; i++ {
		if i > 0 {
			text.WriteString(operator)
		}
		text.WriteString("(" + g.resolve(members[i], depth) + ")")
	}
	return text.String()
}

// licenseAt returns the identifier that an IRI ends in, or "".
func licenseAt(iri string) string {
	id := iri[strings.LastIndexAny(iri, "/#:_")+1:]
	if unescaped, err := url.PathUnescape(id); err == nil {
		id = unescaped
	}
	switch {
	case slices.Contains([]string{"NoneLicense", "NoneElement", "None"}, id):
		return spdx.None
	case slices.Contains([]string{"NoAssertionLicense", "NoAssertionElement", "NoAssertion"}, id):
		return spdx.NoAssertion
	case strings.Contains(iri, "://spdx.org/licenses/"):
		return strings.TrimSuffix(strings.TrimSuffix(id, ".html"), ".json")
	case strings.HasPrefix(id, "LicenseRef-"), strings.HasPrefix(id, "AdditionRef-"):
		return id
	}
	return ""
}

// allOf joins the licenses of two relationships of one kind. The first may be "".
func allOf(first, second string) string {
	switch {
	case !namesLicense(first):
		return second
	case !namesLicense(second) || len(first) > limit.FieldBytes:
		return first
	}
	return "(" + first + ") AND (" + second + ")"
}

func namesLicense(text string) bool {
	return text != "" && text != spdx.None && text != spdx.NoAssertion
}

// unparsedLicenses warns of each license field that is no expression.
func unparsedLicenses(doc *spdx.Document) []string {
	var warnings []string
	seen := map[string]bool{}
	check := func(licenses ...string) {
		for _, text := range licenses {
			if seen[text] || !namesLicense(text) {
				continue
			}
			seen[text] = true
			if _, err := spdx.ParseExpression(text); err != nil {
				warnings = append(warnings, fmt.Sprintf("the license %.200q is not understood, and is compared as it is written", text))
			}
		}
	}
	for _, p := range doc.Packages {
		check(p.LicenseDeclared, p.LicenseConcluded)
	}
	for _, f := range doc.Files {
		check(f.LicenseConcluded)
		check(f.LicenseInfoInFile...)
	}
	return warnings
}
