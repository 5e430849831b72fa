// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"bytes"
	"crypto/sha3"
	"strings"
	"testing"
	"time"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

// everyPair lists the versions and formats that exist.
var everyPair = []emit.Options{
	{Version: spdx.V21, Format: emit.TagValue}, {Version: spdx.V21, Format: emit.RDF},
	{Version: spdx.V22, Format: emit.TagValue}, {Version: spdx.V22, Format: emit.JSON},
	{Version: spdx.V22, Format: emit.YAML}, {Version: spdx.V22, Format: emit.RDF},
	{Version: spdx.V23, Format: emit.TagValue}, {Version: spdx.V23, Format: emit.JSON},
	{Version: spdx.V23, Format: emit.YAML}, {Version: spdx.V23, Format: emit.RDF},
	{Version: spdx.V30, Format: emit.JSON},
}

func pairName(o emit.Options) string { return string(o.Version) + "." + string(o.Format) }

func write(t testing.TB, doc *spdx.Document, o emit.Options) string {
	t.Helper()
	var out bytes.Buffer
	if err := emit.Write(&out, doc, o); err != nil {
		t.Fatalf("%s: %v", pairName(o), err)
	}
	return out.String()
}

// digests makes up checksums from a seed: the default three unless others are named.
func digests(seed string, algs ...spdx.Algorithm) spdx.Checksums {
	if algs == nil {
		algs = []spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.MD5}
	}
	var raw [][]byte
	for _, a := range algs {
		raw = append(raw, sha3.SumSHAKE128([]byte(seed+a.String()), a.Size()))
	}
	return spdx.NewChecksums(algs, raw)
}

func day(n int) time.Time { return time.Date(2026, 1, n, 12, 0, 0, 0, time.UTC) }

// plainDocument is what a scan of the given files gives with no further input.
func plainDocument(files ...*spdx.File) *spdx.Document {
	root := &spdx.Package{
		Name: "widget", ID: "SPDXRef-Package-widget", FilesAnalyzed: true,
		VerificationCode: digests("code").Hex(spdx.SHA1), Files: files,
	}
	for _, f := range files {
		f.Package = root
	}
	return &spdx.Document{
		Name: "widget-1.0", Namespace: "https://example.com/spdx/widget-1.0", LicenseListVersion: "3.28",
		Creators: []spdx.Agent{{Kind: spdx.Tool, Name: "spdxgen-1.0"}}, Created: day(1),
		Packages: []*spdx.Package{root}, Files: files,
		Relationships: []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: root.ID}},
	}
}

var relationshipTypes = strings.Fields(`DESCRIBES DESCRIBED_BY CONTAINS CONTAINED_BY DEPENDS_ON DEPENDENCY_OF
	DEPENDENCY_MANIFEST_OF BUILD_DEPENDENCY_OF DEV_DEPENDENCY_OF OPTIONAL_DEPENDENCY_OF PROVIDED_DEPENDENCY_OF
	TEST_DEPENDENCY_OF RUNTIME_DEPENDENCY_OF EXAMPLE_OF GENERATES GENERATED_FROM ANCESTOR_OF DESCENDANT_OF VARIANT_OF
	DISTRIBUTION_ARTIFACT PATCH_FOR PATCH_APPLIED COPY_OF FILE_ADDED FILE_DELETED FILE_MODIFIED EXPANDED_FROM_ARCHIVE
	DYNAMIC_LINK STATIC_LINK DATA_FILE_OF TEST_CASE_OF BUILD_TOOL_OF DEV_TOOL_OF TEST_OF TEST_TOOL_OF DOCUMENTATION_OF
	OPTIONAL_COMPONENT_OF METAFILE_OF PACKAGE_OF AMENDS PREREQUISITE_FOR HAS_PREREQUISITE REQUIREMENT_DESCRIPTION_FOR
	SPECIFICATION_FOR OTHER`)

// fullDocument sets every field of the model.
func fullDocument() *spdx.Document {
	person := spdx.Agent{Kind: spdx.Person, Name: "Pat Example", Email: "pat@example.com"}
	company := spdx.Agent{Kind: spdx.Organization, Name: "Example Widgets (Europe)"}
	header := &spdx.File{
		Name: "./vendor/gear/gear.h", ID: "SPDXRef-File-gear", Types: spdx.TypeSource, Checksums: digests("gear"),
		LicenseConcluded: "GPL-2.0-only WITH Linux-syscall-note", LicenseInfoInFile: []string{"GPL-2.0-only WITH Linux-syscall-note"},
		CopyrightText: spdx.None,
	}
	source := &spdx.File{
		Name: "./main & co.c", ID: "SPDXRef-File-main", Types: 1<<11 - 1, Checksums: digests("main", emit.Algorithms(spdx.V23)...),
		LicenseConcluded: "LicenseRef-widget AND (MIT OR Apache-2.0)", LicenseInfoInFile: []string{"LicenseRef-widget", "MIT", "Apache-2.0"},
		LicenseComments: "file license comments", CopyrightText: "Copyright 2026 Pat Example <pat@example.com>\nCopyright © 2025 Åsa Exempel",
		ArtifactOf: []spdx.Project{{Name: "Sprocket", HomePage: "https://sprocket.example.org/", URI: "https://sprocket.example.org/doap.rdf"}},
		Comment:    "file comment", Notice: "file notice", Contributors: []string{"Sam Sample"},
		AttributionTexts: []string{"file attribution"}, Dependencies: []*spdx.File{header},
	}
	readme := &spdx.File{Name: "./zz/README", ID: "SPDXRef-File-readme", Checksums: digests("readme"), LicenseInfoInFile: []string{spdx.None}}
	doc := plainDocument(source, header, readme)
	root := doc.Packages[0]
	*root = spdx.Package{
		Name: root.Name, ID: root.ID, Version: "1.0", FileName: "widget-1.0.tar.gz", Supplier: company, Originator: person,
		DownloadLocation: "https://example.com/get?name=widget&version=1.0", FilesAnalyzed: true, VerificationCode: root.VerificationCode,
		VerificationExcludes: []string{"./widget.spdx"}, Checksums: digests("archive"), HomePage: "https://example.com/widget",
		SourceInfo: "source info", LicenseConcluded: "MIT AND LicenseRef-widget", LicenseInfoFromFiles: []string{"LicenseRef-widget", "MIT"},
		LicenseDeclared: "MIT", LicenseComments: "package license comments", CopyrightText: "Copyright 2026 Example Widgets",
		Summary: "summary", Description: "description", Comment: "package comment", AttributionTexts: []string{"package attribution"},
		ExternalRefs: []spdx.ExternalRef{
			{Category: "SECURITY", Type: "cpe23Type", Locator: "cpe:2.3:a:example:widget:1.0:*:*:*:*:*:*:*", Comment: "reference comment"},
			{Category: "SECURITY", Type: "advisory", Locator: "https://example.com/advisory"},
			{Category: "PACKAGE-MANAGER", Type: "purl", Locator: "pkg:generic/widget@1.0"},
			{Category: "PACKAGE-MANAGER", Type: "maven-central", Locator: "com.example:widget:1.0"},
			{Category: "PERSISTENT-ID", Type: "swh", Locator: "swh:1:cnt:" + digests("swh").Hex(spdx.SHA1)},
			{Category: "OTHER", Type: "catalog", Locator: "W-17"},
		},
		PrimaryPurpose: "OPERATING-SYSTEM", ReleaseDate: day(2), BuiltDate: day(3), ValidUntilDate: day(4), Files: root.Files,
	}
	library := &spdx.Package{Name: "libexample", ID: "SPDXRef-Package-libexample", DownloadLocation: spdx.None}
	header.Package = &spdx.Package{
		Name: "gear", ID: "SPDXRef-Package-gear", FileName: "./vendor/gear", FilesAnalyzed: true,
		VerificationCode: digests("gear code").Hex(spdx.SHA1), Files: []*spdx.File{header},
	}
	doc.Packages = append(doc.Packages, header.Package, library)
	doc.ExternalDocumentRefs = []spdx.ExternalDocumentRef{{ID: "DocumentRef-old", Namespace: "https://example.com/spdx/widget-0.9", SHA1: digests("old").Hex(spdx.SHA1)}}
	doc.Creators = append(doc.Creators, person, company)
	doc.CreatorComment, doc.Comment = "creator comment", "document comment"
	doc.Snippets = []spdx.Snippet{{
		ID: "SPDXRef-Snippet-1", File: source, Bytes: spdx.Range{Start: 10, End: 420}, Lines: spdx.Range{Start: 2, End: 23},
		LicenseConcluded: "MIT OR Zlib", LicenseInfoInSnippet: []string{"MIT", "Zlib"}, LicenseComments: "snippet license comments",
		CopyrightText: "Copyright 2020 Sam Sample", Comment: "snippet comment", Name: "snippet name", AttributionTexts: []string{"snippet attribution"},
	}, {ID: "SPDXRef-Snippet-2", File: header, Bytes: spdx.Range{Start: 1, End: 2}}}
	doc.ExtractedLicenses = []spdx.ExtractedLicense{{
		ID: "LicenseRef-widget", Text: "Use it for widgets.\n\n# Not for gadgets.", Name: "Widget License",
		CrossReferences: []string{"https://example.com/license"}, Comment: "license comment",
	}}
	doc.Relationships = append(doc.Relationships,
		spdx.Relationship{From: root.ID, Type: "CONTAINS", To: header.Package.ID},
		spdx.Relationship{From: root.ID, Type: "DESCENDANT_OF", To: "DocumentRef-old:SPDXRef-Package-widget", Comment: "relationship comment"},
		spdx.Relationship{From: "DocumentRef-old:SPDXRef-File-gone", Type: "FILE_DELETED", To: root.ID},
		spdx.Relationship{From: spdx.DocumentID, Type: "AMENDS", To: "DocumentRef-old:SPDXRef-DOCUMENT"},
		spdx.Relationship{From: library.ID, Type: "DEPENDS_ON", To: spdx.None},
		spdx.Relationship{From: library.ID, Type: "PATCH_FOR", To: spdx.NoAssertion})
	for _, kind := range relationshipTypes {
		doc.Relationships = append(doc.Relationships, spdx.Relationship{From: readme.ID, Type: kind, To: source.ID})
	}
	for _, id := range []string{spdx.DocumentID, root.ID, source.ID, doc.Snippets[0].ID} {
		doc.Annotations = append(doc.Annotations, spdx.Annotation{Annotator: person, Date: day(5), Type: "OTHER", Element: id, Comment: "annotation of " + id})
	}
	doc.Reviews = []spdx.Review{{Reviewer: person, Date: day(6), Comment: "review comment"}}
	return doc
}
