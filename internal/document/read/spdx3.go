// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// element is a node of an SPDX 3 graph, of any class.
type element struct {
	Type         string   `json:"type"`
	ID           string   `json:"spdxId"`
	Name         string   `json:"name"`
	Comment      string   `json:"comment"`
	SpecVersion  string   `json:"specVersion"`
	RootElements []string `json:"rootElement"`
	Integrity    []struct {
		Type      string   `json:"type"`
		Algorithm string   `json:"algorithm"`
		Value     string   `json:"hashValue"`
		Excludes  []string `json:"packageVerificationCodeExcludedFile"`
	} `json:"verifiedUsing"`
	Identifiers []struct {
		Type  string `json:"externalIdentifierType"`
		Value string `json:"identifier"`
	} `json:"externalIdentifier"`
	Copyright    string      `json:"software_copyrightText"`
	Version      string      `json:"software_packageVersion"`
	PURL         string      `json:"software_packageUrl"`
	From         string      `json:"from"`
	To           []reference `json:"to"`
	Relationship string      `json:"relationshipType"`

	Expression string      `json:"simplelicensing_licenseExpression"`
	Members    []reference `json:"expandedlicensing_member"`
	OrLater    *reference  `json:"expandedlicensing_subjectLicense"`
	Extended   *reference  `json:"expandedlicensing_subjectExtendableLicense"`
	Addition   *reference  `json:"expandedlicensing_subjectAddition"`
}

// reference is an element's IRI, or the element itself, written in place.
type reference struct {
	iri    string
	inline *element
}

func (r *reference) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	if decoder.PeekKind() != '{' {
		return json.UnmarshalDecode(decoder, &r.iri)
	}
	r.inline = new(element)
	err := json.UnmarshalDecode(decoder, r.inline)
	r.iri = r.inline.ID
	return err
}

// graph3 gathers an SPDX 3 graph into the shape of SPDX 2.
type graph3 struct {
	doc      rawDocument
	files    map[string]*rawFile // by IRI
	packages map[string]*rawPackage
	licenses licenseGraph

	artifactOf map[*rawFile]*rawPackage
	contained  map[*rawFile]bool
}

func flattenGraph(graph []element) *rawDocument {
	g := graph3{
		files: map[string]*rawFile{}, packages: map[string]*rawPackage{}, licenses: newLicenseGraph(graph),
		artifactOf: map[*rawFile]*rawPackage{}, contained: map[*rawFile]bool{},
	}
	for i := range graph {
		g.add(&graph[i])
	}
	for i := range graph {
		for _, to := range graph[i].To {
			g.relate(graph[i].From, graph[i].Relationship, to)
		}
	}
	// SPDX 3 makes a file, outside the tree, of what SPDX 2 has as a package's file name.
	g.doc.Files = slices.DeleteFunc(g.doc.Files, func(f *rawFile) bool {
		pkg := g.artifactOf[f]
		if pkg == nil || g.contained[f] {
			return false
		}
		pkg.FileName, pkg.Checksums = f.Name, append(pkg.Checksums, f.Checksums...)
		return true
	})
	return &g.doc
}

func (g *graph3) add(e *element) {
	switch e.Type {
	case "CreationInfo":
		g.doc.Version = e.SpecVersion
	case "Tool":
		g.doc.CreationInfo.Creators = append(g.doc.CreationInfo.Creators, "Tool: "+e.Name)
	case "SpdxDocument", "software_Sbom":
		if e.Type == "SpdxDocument" {
			g.doc.Name = e.Name
			g.doc.Namespace, _, _ = strings.Cut(e.ID, "#")
		}
		for _, root := range e.RootElements {
			g.doc.Describes = append(g.doc.Describes, fragment(root))
		}
	case "software_File":
		file := &rawFile{ID: fragment(e.ID), Name: e.Name, Copyright: e.Copyright, Comment: e.Comment}
		for _, method := range e.Integrity {
			file.Checksums = append(file.Checksums, rawChecksum{Algorithm: method.Algorithm, Value: method.Value})
		}
		g.files[e.ID] = file
		g.doc.Files = append(g.doc.Files, file)
	case "software_Package":
		g.addPackage(e)
	}
}

// referenceTypes has SPDX 2's names for the identifiers that are compared.
var referenceTypes = map[string]string{"packageUrl": "purl", "cpe22": "cpe22Type", "cpe23": "cpe23Type"}

func (g *graph3) addPackage(e *element) {
	pkg := &rawPackage{ID: fragment(e.ID), Name: e.Name, Version: e.Version, Copyright: e.Copyright, Comment: e.Comment}
	if e.PURL != "" {
		pkg.ExternalRefs = []rawRef{{"purl", e.PURL}}
	}
	for _, id := range e.Identifiers {
		ref := rawRef{referenceTypes[id.Type], id.Value}
		if ref.Type != "" && ref != (rawRef{"purl", e.PURL}) {
			pkg.ExternalRefs = append(pkg.ExternalRefs, ref)
		}
	}
	for _, method := range e.Integrity {
		if method.Type == "PackageVerificationCode" {
			pkg.Code.Value, pkg.Code.Excludes = method.Value, method.Excludes
		} else {
			pkg.Checksums = append(pkg.Checksums, rawChecksum{Algorithm: method.Algorithm, Value: method.Value})
		}
	}
	g.packages[e.ID] = pkg
	g.doc.Packages = append(g.doc.Packages, pkg)
}

func (g *graph3) relate(from, kind string, target reference) {
	file, pkg, to := g.files[from], g.packages[from], target.iri
	switch {
	case kind == "hasConcludedLicense" && file != nil:
		file.Concluded = allOf(file.Concluded, g.licenses.expression(target))
	case kind == "hasConcludedLicense" && pkg != nil:
		pkg.Concluded = allOf(pkg.Concluded, g.licenses.expression(target))
	case kind == "hasDeclaredLicense" && file != nil:
		file.Licenses = append(file.Licenses, g.licenses.expression(target))
	case kind == "hasDeclaredLicense" && pkg != nil:
		pkg.Declared = allOf(pkg.Declared, g.licenses.expression(target))
	case kind == "hasDistributionArtifact" && pkg != nil && g.files[to] != nil:
		g.artifactOf[g.files[to]] = pkg
	case kind == "contains":
		g.doc.Relationships = append(g.doc.Relationships, rawRelationship{fragment(from), "CONTAINS", fragment(to)})
		g.contained[g.files[to]] = true
	case kind == "expandsTo":
		g.doc.Relationships = append(g.doc.Relationships, rawRelationship{fragment(to), "EXPANDED_FROM_ARCHIVE", fragment(from)})
	}
}

// fragment returns the local part of an IRI, which is the element's SPDX 2 id.
func fragment(iri string) string {
	return iri[strings.LastIndexByte(iri, '#')+1:]
}
