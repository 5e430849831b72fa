// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

const (
	rdfTerms      = "http://spdx.org/rdf/terms#"
	rdfReferences = "http://spdx.org/rdf/references/"
	rdfLicenses   = "http://spdx.org/licenses/"

	rdfHeader = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
    xmlns:spdx="` + rdfTerms + `"
    xmlns:doap="http://usefulinc.com/ns/doap#"
    xmlns:ptr="http://www.w3.org/2009/pointers#">`
)

// rdfWriter writes RDF/XML. A described package stands inside the document, and
// a file inside the first package that has it, as some parsers follow no address.
// Every other element is at the top level, so the depth does not grow.
type rdfWriter struct {
	xmlEncoder
	doc  *document
	base string // the namespace and "#", escaped
	// relationships holds those that are not yet written, by their source.
	relationships map[string][]spdx.Relationship
	annotations   map[string][]spdx.Annotation
	expressions   map[string]*spdx.Expression
	// placed has the identifiers of the packages and files that are written.
	placed map[string]bool
}

func writeRDF(out *buffer, d *document) {
	w := &rdfWriter{
		xmlEncoder:    xmlEncoder{out, []string{"rdf:RDF"}},
		doc:           d,
		base:          xmlAddress(d.Namespace) + "#",
		relationships: groupBy(d.Relationships, func(r spdx.Relationship) string { return r.From }),
		annotations:   d.annotationsByElement(),
		expressions:   map[string]*spdx.Expression{},
		placed:        make(map[string]bool, len(d.Files)),
	}
	w.put(rdfHeader)
	w.document()
	for _, p := range d.Packages {
		if !w.placed[p.ID] {
			w.pkg(p)
		}
	}
	for _, f := range d.Files {
		if !w.placed[f.ID] {
			w.file(f)
		}
	}
	for _, s := range d.Snippets {
		w.snippet(s)
	}
	// What is left starts at elements of other documents.
	for _, id := range slices.Sorted(maps.Keys(w.relationships)) {
		base, name := w.locate(id)
		w.begin("rdf:Description", base, name)
		w.endElement(id)
	}
	w.end()
	w.put("\n")
}

// locate returns the two parts of the address of an element or a LicenseRef.
func (w *rdfWriter) locate(id string) (base, name string) {
	if isSpecial(id) {
		return rdfTerms, strings.ToLower(id)
	}
	namespace, name := w.doc.locate(id)
	if namespace == w.doc.Namespace {
		return w.base, xmlAddress(name)
	}
	return xmlAddress(namespace) + "#", xmlAddress(name)
}

func (w *rdfWriter) link(property, id string) {
	base, name := w.locate(id)
	w.resource(property, base, name)
}

// irregularRelationships has the types that the ontology knows by another name.
var irregularRelationships = map[string]string{
	"AMENDS": "AMENDMENT", "DATA_FILE_OF": "DATA_FILE", "DOCUMENTATION_OF": "DOCUMENTATION", "TEST_CASE_OF": "TESTCASE_OF",
}

// endElement adds an element's annotations and relationships, and closes it.
func (w *rdfWriter) endElement(id string) {
	for _, a := range w.annotations[id] {
		w.nested("spdx:annotation", "spdx:Annotation", func() {
			w.literal("spdx:annotator", agent(a.Annotator))
			w.literal("spdx:annotationDate", timestamp(a.Date))
			w.term("spdx:annotationType", "annotationType_", a.Type)
			w.literal("rdfs:comment", a.Comment)
		})
	}
	for _, r := range w.relationships[id] {
		w.nested("spdx:relationship", "spdx:Relationship", func() {
			w.term("spdx:relationshipType", "relationshipType_", cmp.Or(irregularRelationships[r.Type], r.Type))
			w.link("spdx:relatedSpdxElement", r.To)
			w.literal("rdfs:comment", text(r.Comment))
		})
	}
	delete(w.relationships, id)
	w.end()
}

// term writes a member of an enumeration, given as tag:value spells it.
func (w *rdfWriter) term(property, prefix, name string) {
	if name != "" {
		w.resource(property, rdfTerms, prefix, xmlAddress(camelCase(name)))
	}
}

func (w *rdfWriter) literals(property string, values []string, clean func(string) string) {
	for _, value := range values {
		w.literal(property, clean(value))
	}
}

func (w *rdfWriter) document() {
	d := w.doc
	w.begin("spdx:SpdxDocument", w.base, spdx.DocumentID)
	w.literal("spdx:specVersion", "SPDX-"+string(d.version.name))
	w.resource("spdx:dataLicense", rdfLicenses, dataLicense)
	w.literal("spdx:name", line(d.Name))
	for _, r := range d.ExternalDocumentRefs {
		w.begin("spdx:externalDocumentRef")
		w.begin("spdx:ExternalDocumentRef", w.base, xmlAddress(r.ID))
		w.literal("spdx:externalDocumentId", line(r.ID))
		w.resource("spdx:spdxDocument", xmlAddress(r.Namespace))
		w.nested("spdx:checksum", "spdx:Checksum", func() {
			w.resource("spdx:algorithm", rdfTerms, "checksumAlgorithm_sha1")
			w.literal("spdx:checksumValue", line(r.SHA1))
		})
		w.end()
		w.end()
	}
	w.literal("rdfs:comment", text(d.Comment))
	w.nested("spdx:creationInfo", "spdx:CreationInfo", func() {
		w.literal("spdx:licenseListVersion", line(d.LicenseListVersion))
		for _, a := range d.Creators {
			w.literal("spdx:creator", agent(a))
		}
		w.literal("spdx:created", timestamp(d.Created))
		w.literal("rdfs:comment", text(d.CreatorComment))
	})
	for _, l := range d.ExtractedLicenses {
		w.extractedLicense(l)
	}
	for _, r := range d.Reviews {
		w.nested("spdx:reviewed", "spdx:Review", func() {
			w.literal("spdx:reviewer", agent(r.Reviewer))
			w.literal("spdx:reviewDate", timestamp(r.Date))
			w.literal("rdfs:comment", text(r.Comment))
		})
	}
	// This repeats DESCRIBES, for the parsers that find a package in no other way.
	described := map[string]bool{}
	for _, r := range w.relationships[spdx.DocumentID] {
		described[r.To] = described[r.To] || r.Type == "DESCRIBES"
	}
	for _, p := range d.Packages {
		if described[p.ID] {
			w.begin("spdx:describesPackage")
			w.pkg(p)
			w.end()
		}
	}
	w.endElement(spdx.DocumentID)
}

func (w *rdfWriter) pkg(p *spdx.Package) {
	w.placed[p.ID] = true
	w.begin("spdx:Package", w.base, xmlAddress(p.ID))
	w.literal("spdx:name", line(p.Name))
	w.literal("spdx:versionInfo", line(p.Version))
	w.literal("spdx:packageFileName", line(p.FileName))
	w.literal("spdx:supplier", agent(p.Supplier))
	w.literal("spdx:originator", agent(p.Originator))
	w.literal("spdx:downloadLocation", p.DownloadLocation)
	w.typed("spdx:filesAnalyzed", "boolean", strconv.FormatBool(p.FilesAnalyzed))
	if p.VerificationCode != "" {
		w.nested("spdx:packageVerificationCode", "spdx:PackageVerificationCode", func() {
			w.literal("spdx:packageVerificationCodeValue", line(p.VerificationCode))
			w.literals("spdx:packageVerificationCodeExcludedFile", p.VerificationExcludes, line)
		})
	}
	w.checksums(p.Checksums)
	w.literal("doap:homepage", line(p.HomePage))
	w.literal("spdx:sourceInfo", text(p.SourceInfo))
	w.licenses("spdx:licenseConcluded", p.LicenseConcluded)
	w.licenses("spdx:licenseInfoFromFiles", p.LicenseInfoFromFiles...)
	w.licenses("spdx:licenseDeclared", p.LicenseDeclared)
	w.literal("spdx:licenseComments", text(p.LicenseComments))
	w.literal("spdx:copyrightText", p.CopyrightText)
	w.literal("spdx:summary", text(p.Summary))
	w.literal("spdx:description", text(p.Description))
	w.literal("rdfs:comment", text(p.Comment))
	for _, r := range p.ExternalRefs {
		w.externalRef(r)
	}
	w.literals("spdx:attributionText", p.AttributionTexts, text)
	w.term("spdx:primaryPackagePurpose", "purpose_", p.PrimaryPurpose)
	w.literal("spdx:releaseDate", timestamp(p.ReleaseDate))
	w.literal("spdx:builtDate", timestamp(p.BuiltDate))
	w.literal("spdx:validUntilDate", timestamp(p.ValidUntilDate))
	for _, f := range p.Files {
		if w.placed[f.ID] {
			w.link("spdx:hasFile", f.ID)
			w.spill()
			continue
		}
		w.begin("spdx:hasFile")
		w.file(f)
		w.end()
	}
	w.endElement(p.ID)
}

func (w *rdfWriter) externalRef(r spdx.ExternalRef) {
	w.nested("spdx:externalRef", "spdx:ExternalRef", func() {
		w.term("spdx:referenceCategory", "referenceCategory_", r.Category)
		switch {
		case listedReferences[r.Type] != "":
			w.resource("spdx:referenceType", rdfReferences, r.Type)
		case strings.Contains(r.Type, "://"):
			w.resource("spdx:referenceType", xmlAddress(r.Type))
		default:
			w.resource("spdx:referenceType", w.base, xmlAddress(r.Type))
		}
		w.literal("spdx:referenceLocator", line(r.Locator))
		w.literal("rdfs:comment", text(r.Comment))
	})
}

func (w *rdfWriter) file(original *spdx.File) {
	f := w.doc.file(original)
	w.placed[f.ID] = true
	w.begin("spdx:File", w.base, xmlAddress(f.ID))
	w.literal("spdx:fileName", line(f.Name))
	for name := range fileTypes(f.Types) {
		w.term("spdx:fileType", "fileType_", name)
	}
	w.checksums(f.Checksums)
	w.licenses("spdx:licenseConcluded", f.LicenseConcluded)
	w.licenses("spdx:licenseInfoInFile", f.LicenseInfoInFile...)
	w.literal("spdx:licenseComments", text(f.LicenseComments))
	w.literal("spdx:copyrightText", f.CopyrightText)
	for _, project := range f.ArtifactOf {
		w.project(project)
	}
	w.literal("rdfs:comment", text(f.Comment))
	w.literal("spdx:noticeText", text(f.Notice))
	w.literals("spdx:fileContributor", f.Contributors, line)
	w.literals("spdx:attributionText", f.AttributionTexts, text)
	for _, other := range f.Dependencies {
		w.link("spdx:fileDependency", other.ID)
	}
	w.endElement(f.ID)
}

func (w *rdfWriter) project(project spdx.Project) {
	w.begin("spdx:artifactOf")
	if project.URI == "" {
		w.begin("doap:Project")
	} else {
		w.begin("doap:Project", xmlAddress(project.URI))
	}
	w.literal("doap:name", line(project.Name))
	w.literal("doap:homepage", line(project.HomePage))
	w.end()
	w.end()
}

// checksums spells each in one line, as they are half of a document.
func (w *rdfWriter) checksums(c spdx.Checksums) {
	for a, raw := range w.doc.checksums(c) {
		w.indent()
		w.put(`<spdx:checksum><spdx:Checksum><spdx:algorithm rdf:resource="`+rdfTerms+"checksumAlgorithm_", algorithmTerms[a], `"/><spdx:checksumValue>`)
		w.putHex(raw)
		w.put("</spdx:checksumValue></spdx:Checksum></spdx:checksum>")
	}
}

func (w *rdfWriter) snippet(s spdx.Snippet) {
	w.begin("spdx:Snippet", w.base, xmlAddress(s.ID))
	w.link("spdx:snippetFromFile", s.File.ID)
	w.span(s.File, "ptr:ByteOffsetPointer", "ptr:offset", s.Bytes)
	if s.Lines != (spdx.Range{}) {
		w.span(s.File, "ptr:LineCharPointer", "ptr:lineNumber", s.Lines)
	}
	w.licenses("spdx:licenseConcluded", s.LicenseConcluded)
	w.licenses("spdx:licenseInfoInSnippet", s.LicenseInfoInSnippet...)
	w.literal("spdx:licenseComments", text(s.LicenseComments))
	w.literal("spdx:copyrightText", s.CopyrightText)
	w.literal("rdfs:comment", text(s.Comment))
	w.literal("spdx:name", line(s.Name))
	w.literals("spdx:attributionText", s.AttributionTexts, text)
	w.endElement(s.ID)
}

func (w *rdfWriter) span(f *spdx.File, class, unit string, r spdx.Range) {
	pointer := func(property string, position int64) {
		w.nested(property, class, func() {
			w.link("ptr:reference", f.ID)
			w.typed(unit, "int", strconv.FormatInt(position, 10))
		})
	}
	w.nested("spdx:range", "ptr:StartEndPointer", func() {
		pointer("ptr:startPointer", r.Start)
		pointer("ptr:endPointer", r.End)
	})
}
