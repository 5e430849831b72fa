// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// encoder spells a tree of objects and arrays. The key is "" for the root and
// for the members of an array. No object or array may be empty.
type encoder interface {
	object(key string)
	array(key string)
	// end closes the innermost object or array.
	end()
	// str writes a string from [text] or [line], unless it is empty.
	str(key, value string)
	// digest writes bytes as a string of hexadecimal digits.
	digest(key, raw string)
	// literal writes a number or a Boolean.
	literal(key, value string)
}

// list writes an array with a call for each item, or nothing if there are none.
func list[T any](e encoder, key string, items []T, write func(T)) {
	if len(items) == 0 {
		return
	}
	e.array(key)
	for _, item := range items {
		write(item)
	}
	e.end()
}

// stringList writes an array of the values that are not empty once cleaned.
func stringList(e encoder, key string, values []string, clean func(string) string) {
	open := false
	for _, value := range values {
		if value = clean(value); value != "" && !open {
			e.array(key)
			open = true
		}
		e.str("", value)
	}
	if open {
		e.end()
	}
}

// treeWriter gives a document the shape of the JSON schemas of 2.2 and 2.3,
// which YAML shares.
type treeWriter struct {
	encoder
	doc         *document
	annotations map[string][]spdx.Annotation
}

func writeTree(e encoder, d *document) {
	w := &treeWriter{e, d, d.annotationsByElement()}
	w.object("")
	w.str("spdxVersion", "SPDX-"+string(d.version.name))
	w.str("dataLicense", dataLicense)
	w.str("SPDXID", spdx.DocumentID)
	w.str("name", line(d.Name))
	w.str("documentNamespace", line(d.Namespace))
	list(e, "externalDocumentRefs", d.ExternalDocumentRefs, w.externalDocument)
	w.str("comment", text(d.Comment))
	w.object("creationInfo")
	w.str("licenseListVersion", line(d.LicenseListVersion))
	list(e, "creators", d.Creators, func(a spdx.Agent) { w.str("", agent(a)) })
	w.str("created", timestamp(d.Created))
	w.str("comment", text(d.CreatorComment))
	w.end()
	w.annotate(spdx.DocumentID)
	list(e, "packages", d.Packages, w.pkg)
	list(e, "files", d.Files, w.file)
	list(e, "snippets", d.Snippets, w.snippet)
	list(e, "hasExtractedLicensingInfos", d.ExtractedLicenses, w.extractedLicense)
	w.relationships()
	w.end()
}

// annotationsByElement serves the formats that nest an annotation in its
// element. One on an element of another document has no such place, so it goes
// to this document, and its comment names the element.
func (d *document) annotationsByElement() map[string][]spdx.Annotation {
	all := slices.Clone(d.Annotations)
	for i, a := range all {
		if strings.Contains(a.Element, ":") {
			all[i].Element, all[i].Comment = spdx.DocumentID, "On "+line(a.Element)+": "+a.Comment
		}
	}
	return groupBy(all, func(a spdx.Annotation) string { return a.Element })
}

func (w *treeWriter) externalDocument(r spdx.ExternalDocumentRef) {
	w.object("")
	w.str("externalDocumentId", line(r.ID))
	w.str("spdxDocument", line(r.Namespace))
	w.object("checksum")
	w.str("algorithm", spdx.SHA1.String())
	w.str("checksumValue", line(r.SHA1))
	w.end()
	w.end()
}

func (w *treeWriter) pkg(p *spdx.Package) {
	w.object("")
	w.str("name", line(p.Name))
	w.str("SPDXID", line(p.ID))
	w.str("versionInfo", line(p.Version))
	w.str("packageFileName", line(p.FileName))
	w.str("supplier", agent(p.Supplier))
	w.str("originator", agent(p.Originator))
	w.str("downloadLocation", p.DownloadLocation)
	w.literal("filesAnalyzed", strconv.FormatBool(p.FilesAnalyzed))
	if p.VerificationCode != "" {
		w.object("packageVerificationCode")
		w.str("packageVerificationCodeValue", line(p.VerificationCode))
		stringList(w.encoder, "packageVerificationCodeExcludedFiles", p.VerificationExcludes, line)
		w.end()
	}
	w.checksums(p.Checksums)
	w.str("homepage", line(p.HomePage))
	w.str("sourceInfo", text(p.SourceInfo))
	w.str("licenseConcluded", line(p.LicenseConcluded))
	stringList(w.encoder, "licenseInfoFromFiles", p.LicenseInfoFromFiles, line)
	w.str("licenseDeclared", line(p.LicenseDeclared))
	w.str("licenseComments", text(p.LicenseComments))
	w.str("copyrightText", p.CopyrightText)
	w.str("summary", text(p.Summary))
	w.str("description", text(p.Description))
	w.str("comment", text(p.Comment))
	list(w.encoder, "externalRefs", p.ExternalRefs, w.externalRef)
	stringList(w.encoder, "attributionTexts", p.AttributionTexts, text)
	w.str("primaryPackagePurpose", strings.ReplaceAll(line(p.PrimaryPurpose), "-", "_"))
	w.str("releaseDate", timestamp(p.ReleaseDate))
	w.str("builtDate", timestamp(p.BuiltDate))
	w.str("validUntilDate", timestamp(p.ValidUntilDate))
	w.annotate(p.ID)
	w.end()
}

func (w *treeWriter) externalRef(r spdx.ExternalRef) {
	category := line(r.Category)
	if w.doc.version.before(spdx.V23) { // The first schemas of 2.2 know only this spelling.
		category = strings.ReplaceAll(category, "-", "_")
	}
	w.object("")
	w.str("referenceCategory", category)
	w.str("referenceType", line(r.Type))
	w.str("referenceLocator", line(r.Locator))
	w.str("comment", text(r.Comment))
	w.end()
}

func (w *treeWriter) file(original *spdx.File) {
	f := w.doc.file(original)
	w.object("")
	w.str("fileName", line(f.Name))
	w.str("SPDXID", line(f.ID))
	if f.Types != 0 {
		w.array("fileTypes")
		for name := range fileTypes(f.Types) {
			w.str("", name)
		}
		w.end()
	}
	w.checksums(f.Checksums)
	w.str("licenseConcluded", line(f.LicenseConcluded))
	stringList(w.encoder, "licenseInfoInFiles", f.LicenseInfoInFile, line)
	w.str("licenseComments", text(f.LicenseComments))
	w.str("copyrightText", f.CopyrightText)
	w.str("comment", text(f.Comment))
	w.str("noticeText", text(f.Notice))
	stringList(w.encoder, "fileContributors", f.Contributors, line)
	stringList(w.encoder, "attributionTexts", f.AttributionTexts, text)
	w.annotate(f.ID)
	w.end()
}

func (w *treeWriter) checksums(c spdx.Checksums) {
	open := false
	for a, raw := range w.doc.checksums(c) {
		if !open {
			w.array("checksums")
			open = true
		}
		w.object("")
		w.str("algorithm", a.String())
		w.digest("checksumValue", raw)
		w.end()
	}
	if open {
		w.end()
	}
}

func (w *treeWriter) snippet(s spdx.Snippet) {
	w.object("")
	w.str("SPDXID", line(s.ID))
	w.str("snippetFromFile", line(s.File.ID))
	w.array("ranges")
	w.span(s.File, "offset", s.Bytes)
	if s.Lines != (spdx.Range{}) {
		w.span(s.File, "lineNumber", s.Lines)
	}
	w.end()
	w.str("licenseConcluded", line(s.LicenseConcluded))
	stringList(w.encoder, "licenseInfoInSnippets", s.LicenseInfoInSnippet, line)
	w.str("licenseComments", text(s.LicenseComments))
	w.str("copyrightText", s.CopyrightText)
	w.str("comment", text(s.Comment))
	w.str("name", line(s.Name))
	stringList(w.encoder, "attributionTexts", s.AttributionTexts, text)
	w.annotate(s.ID)
	w.end()
}

func (w *treeWriter) span(f *spdx.File, unit string, r spdx.Range) {
	pointer := func(key string, position int64) {
		w.object(key)
		w.str("reference", line(f.ID))
		w.literal(unit, strconv.FormatInt(position, 10))
		w.end()
	}
	w.object("")
	pointer("startPointer", r.Start)
	pointer("endPointer", r.End)
	w.end()
}

func (w *treeWriter) extractedLicense(l spdx.ExtractedLicense) {
	w.object("")
	w.str("licenseId", line(l.ID))
	w.str("extractedText", l.Text)
	w.str("name", l.Name)
	stringList(w.encoder, "seeAlsos", l.CrossReferences, line)
	w.str("comment", text(l.Comment))
	w.end()
}

func (w *treeWriter) relationships() {
	hasFiles := func(p *spdx.Package) bool { return len(p.Files) > 0 }
	if len(w.doc.Relationships) == 0 && !slices.ContainsFunc(w.doc.Packages, hasFiles) {
		return
	}
	w.array("relationships")
	for _, r := range w.doc.Relationships {
		w.relationship(r)
	}
	for _, p := range w.doc.Packages {
		for _, f := range p.Files {
			w.relationship(spdx.Relationship{From: p.ID, Type: "CONTAINS", To: f.ID})
		}
	}
	w.end()
}

func (w *treeWriter) relationship(r spdx.Relationship) {
	w.object("")
	w.str("spdxElementId", line(r.From))
	w.str("relationshipType", line(r.Type))
	w.str("relatedSpdxElement", line(r.To))
	w.str("comment", text(r.Comment))
	w.end()
}

func (w *treeWriter) annotate(id string) {
	list(w.encoder, "annotations", w.annotations[id], func(a spdx.Annotation) {
		w.object("")
		w.str("annotator", agent(a.Annotator))
		w.str("annotationDate", timestamp(a.Date))
		w.str("annotationType", line(a.Type))
		w.str("comment", a.Comment)
		w.end()
	})
}
