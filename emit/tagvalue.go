// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// tagValueWriter writes the tag:value format.
//
// Position has meaning there: a file belongs to the package before it, and a
// snippet to the file before it. So files of no package come first, each
// package is followed by the files that it is the innermost package of, and
// each file by its snippets. CONTAINS relationships state every membership, the
// outer ones too. Extracted licenses and reviews come last, as some parsers
// accept no package or file after them.
type tagValueWriter struct {
	*buffer
	doc      *document
	snippets map[*spdx.File][]spdx.Snippet
}

func writeTagValue(out *buffer, d *document) {
	w := tagValueWriter{out, d, groupBy(d.Snippets, func(s spdx.Snippet) *spdx.File { return s.File })}
	w.creationInfo()
	homes := d.filesByHome()
	w.files(homes[nil])
	for _, p := range d.Packages {
		w.pkg(p)
		w.files(homes[p])
	}
	w.relationships()
	for _, a := range d.Annotations {
		w.put("\n")
		w.agent("Annotator", a.Annotator)
		w.word("AnnotationDate", timestamp(a.Date))
		w.word("AnnotationType", a.Type)
		w.word("SPDXREF", a.Element)
		w.text("AnnotationComment", a.Comment)
	}
	for _, l := range d.ExtractedLicenses {
		w.extractedLicense(l)
	}
	for _, r := range d.Reviews {
		w.put("\n")
		w.agent("Reviewer", r.Reviewer)
		w.word("ReviewDate", timestamp(r.Date))
		w.text("ReviewComment", r.Comment)
	}
}

// filesByHome groups the files by their innermost package. For a file that
// names none, that is the last package that lists it, or nil.
func (d *document) filesByHome() map[*spdx.Package][]*spdx.File {
	var listedIn map[*spdx.File]*spdx.Package
	return groupBy(d.Files, func(f *spdx.File) *spdx.Package {
		if p := d.copyOf[f.Package]; p != nil && p.FilesAnalyzed {
			return p
		}
		if listedIn == nil {
			listedIn = map[*spdx.File]*spdx.Package{}
			for _, p := range d.Packages {
				for _, member := range p.Files {
					listedIn[member] = p
				}
			}
		}
		return listedIn[f]
	})
}

func (w *tagValueWriter) creationInfo() {
	d := w.doc
	w.word("SPDXVersion", "SPDX-"+string(d.version.name))
	w.word("DataLicense", dataLicense)
	w.word("SPDXID", spdx.DocumentID)
	w.line("DocumentName", d.Name)
	w.word("DocumentNamespace", d.Namespace)
	for _, r := range d.ExternalDocumentRefs {
		w.word("ExternalDocumentRef", r.ID+" "+r.Namespace+" SHA1: "+r.SHA1)
	}
	w.text("DocumentComment", d.Comment)
	w.word("LicenseListVersion", d.LicenseListVersion)
	for _, a := range d.Creators {
		w.agent("Creator", a)
	}
	w.word("Created", timestamp(d.Created))
	w.text("CreatorComment", d.CreatorComment)
}

func (w *tagValueWriter) pkg(p *spdx.Package) {
	w.put("\n")
	w.line("PackageName", p.Name)
	w.word("SPDXID", p.ID)
	w.line("PackageVersion", p.Version)
	w.line("PackageFileName", p.FileName)
	w.agent("PackageSupplier", p.Supplier)
	w.agent("PackageOriginator", p.Originator)
	w.word("PackageDownloadLocation", p.DownloadLocation)
	if p.FilesAnalyzed {
		w.put("FilesAnalyzed: true\n")
	} else {
		w.put("FilesAnalyzed: false\n")
	}
	code := p.VerificationCode
	if code != "" && len(p.VerificationExcludes) > 0 {
		code += " (excludes: " + strings.Join(p.VerificationExcludes, ",") + ")"
	}
	w.word("PackageVerificationCode", code)
	w.checksums("PackageChecksum", p.Checksums)
	w.word("PackageHomePage", p.HomePage)
	w.text("PackageSourceInfo", p.SourceInfo)
	w.licenses("PackageLicenseConcluded", p.LicenseConcluded)
	w.licenses("PackageLicenseInfoFromFiles", p.LicenseInfoFromFiles...)
	w.licenses("PackageLicenseDeclared", p.LicenseDeclared)
	w.text("PackageLicenseComments", p.LicenseComments)
	w.copyright("PackageCopyrightText", p.CopyrightText)
	w.text("PackageSummary", p.Summary)
	w.text("PackageDescription", p.Description)
	w.text("PackageComment", p.Comment)
	for _, r := range p.ExternalRefs {
		w.word("ExternalRef", r.Category+" "+r.Type+" "+r.Locator)
		w.text("ExternalRefComment", r.Comment)
	}
	w.text("PackageAttributionText", p.AttributionTexts...)
	w.word("PrimaryPackagePurpose", p.PrimaryPurpose)
	w.word("ReleaseDate", timestamp(p.ReleaseDate))
	w.word("BuiltDate", timestamp(p.BuiltDate))
	w.word("ValidUntilDate", timestamp(p.ValidUntilDate))
	w.spill()
}

func (w *tagValueWriter) files(files []*spdx.File) {
	for _, original := range files {
		f := w.doc.file(original)
		w.file(&f)
		for _, s := range w.snippets[original] {
			w.snippet(s)
		}
		w.spill()
	}
}

func (w *tagValueWriter) file(f *spdx.File) {
	w.put("\n")
	w.word("FileName", f.Name)
	w.word("SPDXID", f.ID)
	for name := range fileTypes(f.Types) {
		w.put("FileType: ", name, "\n")
	}
	w.checksums("FileChecksum", f.Checksums)
	w.licenses("LicenseConcluded", f.LicenseConcluded)
	w.licenses("LicenseInfoInFile", f.LicenseInfoInFile...)
	w.text("LicenseComments", f.LicenseComments)
	w.copyright("FileCopyrightText", f.CopyrightText)
	for _, project := range f.ArtifactOf {
		w.line("ArtifactOfProjectName", project.Name)
		w.word("ArtifactOfProjectHomePage", project.HomePage)
		w.word("ArtifactOfProjectURI", project.URI)
	}
	w.text("FileComment", f.Comment)
	w.text("FileNotice", f.Notice)
	for _, name := range f.Contributors {
		w.line("FileContributor", name)
	}
	w.text("FileAttributionText", f.AttributionTexts...)
	for _, other := range f.Dependencies {
		w.word("FileDependency", other.Name)
	}
}

func (w *tagValueWriter) snippet(s spdx.Snippet) {
	w.put("\n")
	w.word("SnippetSPDXID", s.ID)
	w.word("SnippetFromFileSPDXID", s.File.ID)
	w.span("SnippetByteRange", s.Bytes)
	if s.Lines != (spdx.Range{}) {
		w.span("SnippetLineRange", s.Lines)
	}
	w.licenses("SnippetLicenseConcluded", s.LicenseConcluded)
	w.licenses("LicenseInfoInSnippet", s.LicenseInfoInSnippet...)
	w.text("SnippetLicenseComments", s.LicenseComments)
	w.copyright("SnippetCopyrightText", s.CopyrightText)
	w.text("SnippetComment", s.Comment)
	w.line("SnippetName", s.Name)
	w.text("SnippetAttributionText", s.AttributionTexts...)
	w.spill()
}

func (w *tagValueWriter) relationships() {
	w.put("\n")
	for _, r := range w.doc.Relationships {
		w.word("Relationship", r.From+" "+r.Type+" "+r.To)
		w.text("RelationshipComment", r.Comment)
		w.spill()
	}
	for _, p := range w.doc.Packages {
		start := "Relationship: " + bare(p.ID) + " CONTAINS "
		for _, f := range p.Files {
			w.put(start, bare(f.ID), "\n")
			w.spill()
		}
	}
}

func (w *tagValueWriter) extractedLicense(l spdx.ExtractedLicense) {
	w.put("\n")
	w.word("LicenseID", l.ID)
	w.text("ExtractedText", l.Text)
	if l.Name == spdx.NoAssertion {
		w.word("LicenseName", l.Name)
	} else {
		w.line("LicenseName", l.Name)
	}
	for _, url := range l.CrossReferences {
		w.word("LicenseCrossReference", url)
	}
	w.text("LicenseComment", l.Comment)
	w.spill()
}
