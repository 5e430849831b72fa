// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"net/url"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/spdx"
)

// maxLicenseNodes bounds one expression, whose nodes may form a cycle.
const maxLicenseNodes = 10_000

func parseRDF(text []byte) (*rawDocument, error) {
	nodes, err := readRDFGraph(text)
	if err != nil {
		return nil, err
	}
	doc := new(rawDocument)
	for _, n := range nodes {
		switch n.class {
		case "SpdxDocument":
			if version := n.value("specVersion"); version != "" { // another document has none here
				doc.Version, doc.Name = version, n.value("name")
				doc.Namespace, _, _ = strings.Cut(n.iri, "#")
			}
			for _, pkg := range n.objects("describesPackage") {
				doc.Describes = append(doc.Describes, fragment(pkg.iri))
			}
		case "CreationInfo":
			for _, creator := range n.all("creator") {
				doc.CreationInfo.Creators = append(doc.CreationInfo.Creators, creator.literal)
			}
		case "Package":
			doc.Packages = append(doc.Packages, rdfPackage(n))
		case "File":
			doc.Files = append(doc.Files, rdfFile(n))
		}
	}
	for _, n := range nodes {
		for _, r := range n.objects("relationship") {
			kind := strings.TrimPrefix(fragment(r.value("relationshipType")), "relationshipType_")
			doc.Relationships = append(doc.Relationships,
				rawRelationship{doc.localID(n.iri), upperSnake(kind), doc.localID(r.value("relatedSpdxElement"))})
		}
	}
	return doc, nil
}

// localID returns the id of one of the document's elements. Another document's
// element keeps its whole IRI, as its id may be in use here too.
func (raw *rawDocument) localID(iri string) string {
	if namespace, id, _ := strings.Cut(iri, "#"); namespace == "" || namespace == raw.Namespace {
		return id
	}
	return iri
}

func rdfPackage(n *node) *rawPackage {
	pkg := &rawPackage{
		ID: fragment(n.iri), Name: n.value("name"), Version: n.value("versionInfo"), FileName: n.value("packageFileName"),
		Checksums: rdfChecksums(n), Copyright: rdfText(n.value("copyrightText")), Comment: n.value("comment"),
		Concluded: strings.Join(rdfLicenses(n, "licenseConcluded"), " AND "),
		Declared:  strings.Join(rdfLicenses(n, "licenseDeclared"), " AND "),
		line:      n.line,
	}
	for _, code := range n.objects("packageVerificationCode") {
		pkg.Code.Value = code.value("packageVerificationCodeValue")
		for _, name := range code.all("packageVerificationCodeExcludedFile") {
			pkg.Code.Excludes = append(pkg.Code.Excludes, name.literal)
		}
	}
	for _, ref := range n.objects("externalRef") {
		kind := ref.value("referenceType")
		pkg.ExternalRefs = append(pkg.ExternalRefs, rawRef{kind[strings.LastIndexAny(kind, "/#")+1:], ref.value("referenceLocator")})
	}
	for _, file := range n.objects("hasFile") {
		pkg.HasFiles = append(pkg.HasFiles, fragment(file.iri))
	}
	return pkg
}

func rdfFile(n *node) *rawFile {
	return &rawFile{
		ID: fragment(n.iri), Name: n.value("fileName"), Checksums: rdfChecksums(n),
		Concluded: strings.Join(rdfLicenses(n, "licenseConcluded"), " AND "), Licenses: rdfLicenses(n, "licenseInfoInFile"),
		Copyright: rdfText(n.value("copyrightText")), Comment: n.value("comment"), line: n.line,
	}
}

func rdfChecksums(n *node) []rawChecksum {
	var sums []rawChecksum
	for _, sum := range n.objects("checksum") {
		algorithm := strings.TrimPrefix(fragment(sum.value("algorithm")), "checksumAlgorithm_")
		sums = append(sums, rawChecksum{algorithm, sum.value("checksumValue"), sum.line})
	}
	return sums
}

// rdfText turns the resources that stand for NONE and NOASSERTION into those words.
func rdfText(value string) string {
	if term, ok := strings.CutPrefix(value, "http://spdx.org/rdf/terms#"); ok && (term == "none" || term == "noassertion") {
		return strings.ToUpper(term)
	}
	return value
}

func rdfLicenses(n *node, property string) []string {
	var expressions []string
	for _, a := range n.all(property) {
		if budget := maxLicenseNodes; a.to != nil {
			expressions = append(expressions, rdfLicense(a.to, &budget))
		} else {
			expressions = append(expressions, rdfText(a.literal))
		}
	}
	return expressions
}

// rdfLicense writes a license node as an expression.
func rdfLicense(n *node, budget *int) string {
	join := func(property, operator string) string {
		var parts []string
		for _, part := range n.objects(property) {
			if *budget--; *budget < 0 {
				return spdx.NoAssertion
			}
			parts = append(parts, rdfLicense(part, budget))
		}
		return strings.Join(parts, operator)
	}
	switch n.class {
	case "ConjunctiveLicenseSet":
		return "(" + join("member", " AND ") + ")"
	case "DisjunctiveLicenseSet":
		return "(" + join("member", " OR ") + ")"
	case "OrLaterOperator":
		return join("member", "") + "+"
	case "WithExceptionOperator":
		return join("member", "") + " WITH " + join("licenseException", "")
	}
	if id := n.value("licenseId") + n.value("licenseExceptionId"); id != "" {
		return id
	}
	id := rdfText(n.iri)
	id = id[strings.LastIndexAny(id, "/#")+1:]
	if plain, err := url.PathUnescape(id); err == nil {
		return plain
	}
	return id
}

// upperSnake turns "expandedFromArchive" into "EXPANDED_FROM_ARCHIVE".
func upperSnake(camel string) string {
	var b strings.Builder
	for _, r := range camel {
		if unicode.IsUpper(r) {
			b.WriteByte('_')
		}
		b.WriteRune(unicode.ToUpper(r))
	}
	return b.String()
}
