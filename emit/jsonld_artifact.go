// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"path"
	"slices"
	"strconv"

	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/spdx"
)

// The packages, files and snippets of SPDX 3.

func (w *graphWriter) pkg(p *spdx.Package) {
	// SPDX 3 has no package file name. An archive becomes a file of its own.
	isArchive := p.FileName != "" && p.Checksums != spdx.Checksums{}
	comment := p.Comment
	if p.FileName != "" && !isArchive {
		comment = paragraphs(comment, "Package file name: "+line(p.FileName))
	}
	w.begin("software_Package", p.ID)
	w.str("name", line(p.Name))
	w.str("software_packageVersion", line(p.Version))
	if asserted(p.Supplier.Name) != "" {
		w.link("suppliedBy", w.agents.id(p.Supplier))
	}
	if asserted(p.Originator.Name) != "" {
		w.links("originatedBy", w.agents.id(p.Originator))
	}
	w.str("software_downloadLocation", address(asserted(p.DownloadLocation)))
	w.verifiedUsing(p.Checksums, p.VerificationCode, p.VerificationExcludes)
	w.str("software_homePage", address(asserted(line(p.HomePage))))
	w.str("software_sourceInfo", text(p.SourceInfo))
	w.str("software_copyrightText", asserted(p.CopyrightText))
	w.str("summary", text(p.Summary))
	w.str("description", text(p.Description))
	w.str("comment", text(comment))
	refs := p.ExternalRefs
	if w.doc.isForBSI() && fields.IsRepository(p.DownloadLocation) {
		refs = append(slices.Clip(refs), spdx.ExternalRef{Type: sourceArtifact, Locator: p.DownloadLocation})
	}
	w.externalRefs(refs)
	stringList(w.jsonEncoder, "software_attributionText", p.AttributionTexts, text)
	w.str("software_primaryPurpose", camelCase(p.PrimaryPurpose))
	w.str("releaseTime", timestamp(p.ReleaseDate))
	w.str("builtTime", timestamp(p.BuiltDate))
	w.str("validUntilTime", timestamp(p.ValidUntilDate))
	w.end()

	w.licenses(p.ID, "hasConcludedLicense", p.LicenseComments, p.LicenseConcluded)
	w.licenses(p.ID, "hasDeclaredLicense", "", p.LicenseDeclared)
	if len(p.Files) > 0 {
		w.filesOf(p, "contains", p.Files)
	}
	switch {
	case isArchive:
		w.archive(p)
	case len(p.Files) > 0 && w.doc.isForBSI():
		// A package that comes unpacked is distributed as its files.
		w.filesOf(p, "hasDistributionArtifact", p.Files)
	}
}

func (w *graphWriter) filesOf(p *spdx.Package, kind string, files []*spdx.File) {
	w.beginRelationship("Relationship", p.ID, kind)
	list(w.jsonEncoder, "to", files, func(f *spdx.File) { w.link("", f.ID) })
	w.completeness("noAssertion") // Links and excluded files are not among them.
	w.end()
}

func (w *graphWriter) archive(p *spdx.Package) {
	id := numbered("Archive", len(w.archives)+1)
	w.archives = append(w.archives, id)
	w.begin("software_File", id)
	if p.FileProperties == nil {
		w.str("name", line(p.FileName))
	} else {
		name := path.Base(p.FileName)
		w.str("name", line(name))
		stringList(w.jsonEncoder, "software_additionalPurpose", bsiPurposes(*p.FileProperties), line)
		w.str("comment", bsiComment)
		if fields.FileAt(p.DownloadLocation) == name {
			w.array("externalRef")
			w.externalRef("binaryArtifact", p.DownloadLocation, "")
			w.end()
		}
	}
	w.verifiedUsing(p.Checksums, "", nil)
	w.end()
	w.beginRelationship("Relationship", p.ID, "hasDistributionArtifact")
	w.links("to", id)
	w.completeness("complete")
	w.end()
}

// graphIdentifiers and graphReferences map the types of external reference to
// those of the two classes that SPDX 3 has for them.
var (
	graphIdentifiers = map[string]string{
		"cpe22Type": "cpe22", "cpe23Type": "cpe23", "purl": "packageUrl", "swh": "swhid", "swid": "swid", "gitoid": "gitoid",
	}
	graphReferences = map[string]string{
		"maven-central": "mavenCentral", "npm": "npm", "nuget": "nuget", "bower": "bower",
		"advisory": "securityAdvisory", "fix": "securityFix", "url": "securityOther",
		sourceArtifact: "sourceArtifact",
	}
)

// sourceArtifact is the reference for BSI's source code URI. No config can name it.
const sourceArtifact = "source artifact"

func (w *graphWriter) externalRefs(all []spdx.ExternalRef) {
	if i := slices.IndexFunc(all, func(r spdx.ExternalRef) bool { return r.Type == "purl" }); i >= 0 {
		w.str("software_packageUrl", address(all[i].Locator))
	}
	identifies := groupBy(all, func(r spdx.ExternalRef) bool { return graphIdentifiers[r.Type] != "" })
	list(w.jsonEncoder, "externalIdentifier", identifies[true], func(r spdx.ExternalRef) {
		w.externalIdentifier(graphIdentifiers[r.Type], r.Locator, r.Comment)
	})
	list(w.jsonEncoder, "externalRef", identifies[false], func(r spdx.ExternalRef) {
		if kind := graphReferences[r.Type]; kind != "" {
			w.externalRef(kind, r.Locator, r.Comment)
		} else {
			w.externalRef("other", r.Locator, paragraphs("Type: "+r.Type, r.Comment))
		}
	})
}

func (w *graphWriter) externalIdentifier(kind, identifier, comment string) {
	w.object("")
	w.str("type", "ExternalIdentifier")
	w.str("externalIdentifierType", kind)
	w.str("identifier", line(identifier))
	w.str("comment", text(comment))
	w.end()
}

func (w *graphWriter) externalRef(kind, locator, comment string) {
	w.object("")
	w.str("type", "ExternalRef")
	w.str("externalRefType", kind)
	stringList(w.jsonEncoder, "locator", []string{locator}, line)
	w.str("comment", text(comment))
	w.end()
}

// graphFileTypes has what stands for each file type: a purpose or a media type.
// The first that a file has is its primary purpose, or its media type.
var graphFileTypes = []struct {
	is                   spdx.FileTypes
	purpose, contentType string
}{
	{spdx.TypeSource, "source", ""},
	{spdx.TypeArchive, "archive", ""},
	{spdx.TypeApplication, "application", ""},
	{spdx.TypeSPDX, "bom", ""},
	{spdx.TypeDocumentation, "documentation", ""},
	{spdx.TypeOther, "other", ""},
	{spdx.TypeAudio, "", "audio/*"},
	{spdx.TypeImage, "", "image/*"},
	{spdx.TypeVideo, "", "video/*"},
	{spdx.TypeText, "", "text/plain"},
	{spdx.TypeBinary, "", "application/octet-stream"},
}

func (w *graphWriter) fileTypes(name string, set spdx.FileTypes) {
	purposes, contentType := make([]string, 0, 8), ""
	for _, t := range graphFileTypes {
		switch {
		case set&t.is == 0:
		case t.purpose != "":
			purposes = append(purposes, t.purpose)
		case contentType == "":
			contentType = t.contentType
		}
	}
	if len(purposes) > 0 {
		w.str("software_primaryPurpose", purposes[0])
		purposes = purposes[1:]
	}
	if w.doc.isForBSI() {
		purposes = bsiPurposes(fields.PropertiesOf(name, set))
	}
	stringList(w.jsonEncoder, "software_additionalPurpose", purposes, line)
	w.str("contentType", contentType)
}

func (w *graphWriter) file(original *spdx.File) {
	f := w.doc.file(original)
	w.begin("software_File", f.ID)
	w.str("name", line(f.Name))
	w.fileTypes(f.Name, f.Types)
	w.verifiedUsing(f.Checksums, "", nil)
	w.str("software_copyrightText", asserted(f.CopyrightText))
	w.str("comment", text(f.Comment))
	list(w.jsonEncoder, "originatedBy", f.Contributors, func(name string) { w.link("", w.agents.id(spdx.Agent{Name: name})) })
	attributions := f.AttributionTexts
	if f.Notice != "" && !slices.Contains(attributions, f.Notice) {
		attributions = append([]string{f.Notice}, attributions...)
	}
	stringList(w.jsonEncoder, "software_attributionText", attributions, text)
	w.end()
	w.licenses(f.ID, "hasConcludedLicense", f.LicenseComments, f.LicenseConcluded)
	w.licenses(f.ID, "hasDeclaredLicense", "", f.LicenseInfoInFile...)
}

func (w *graphWriter) verifiedUsing(c spdx.Checksums, code string, excludes []string) {
	if c == (spdx.Checksums{}) && code == "" {
		return
	}
	w.array("verifiedUsing")
	if code != "" {
		w.object("")
		w.str("type", "PackageVerificationCode")
		w.str("algorithm", "sha1")
		w.str("hashValue", line(code))
		stringList(w.jsonEncoder, "packageVerificationCodeExcludedFile", excludes, line)
		w.end()
	}
	for a, raw := range c.All() {
		w.object("")
		w.str("type", "Hash")
		w.str("algorithm", algorithmTerms[a])
		w.digest("hashValue", raw)
		w.end()
	}
	w.end()
}

func (w *graphWriter) snippet(s spdx.Snippet) {
	w.begin("software_Snippet", s.ID)
	w.str("name", line(s.Name))
	w.link("software_snippetFromFile", s.File.ID)
	w.span("software_byteRange", s.Bytes)
	w.span("software_lineRange", s.Lines)
	w.str("software_copyrightText", asserted(s.CopyrightText))
	w.str("comment", text(s.Comment))
	stringList(w.jsonEncoder, "software_attributionText", s.AttributionTexts, text)
	w.end()
	w.licenses(s.ID, "hasConcludedLicense", s.LicenseComments, s.LicenseConcluded)
	w.licenses(s.ID, "hasDeclaredLicense", "", s.LicenseInfoInSnippet...)
}

func (w *graphWriter) span(key string, r spdx.Range) {
	if r == (spdx.Range{}) {
		return
	}
	w.object(key)
	w.str("type", "PositiveIntegerRange")
	w.literal("beginIntegerRange", strconv.FormatInt(r.Start, 10))
	w.literal("endIntegerRange", strconv.FormatInt(r.End, 10))
	w.end()
}
