// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/spdx"
)

// Document is the [document] table (clause 6). What is not given is zero.
type Document struct {
	Name, Namespace, LicenseListVersion string
	Creators                            []spdx.Agent
	Created                             time.Time
	CreatorComment, Comment             string
}

// ExternalDocument names another document (6.6). If Path is set, the namespace
// and the checksum are still to be read from that file.
type ExternalDocument struct {
	spdx.ExternalDocumentRef
	Path string
	Line int
}

// Relationship ties From to each of To (clause 11).
type Relationship struct {
	From    Ref
	Type    string
	To      []Ref
	Comment string
}

// Annotation is a remark on the element On (clause 12). A zero date stands for
// the document's.
type Annotation struct {
	spdx.Annotation
	On Ref
}

// Review is a deprecated review (clause 13). A zero date stands for the document's.
type Review = spdx.Review

var relationshipTypes = strings.Fields(`
	DESCRIBES DESCRIBED_BY CONTAINS CONTAINED_BY DEPENDS_ON DEPENDENCY_OF DEPENDENCY_MANIFEST_OF
	BUILD_DEPENDENCY_OF DEV_DEPENDENCY_OF OPTIONAL_DEPENDENCY_OF PROVIDED_DEPENDENCY_OF
	TEST_DEPENDENCY_OF RUNTIME_DEPENDENCY_OF EXAMPLE_OF GENERATES GENERATED_FROM ANCESTOR_OF
	DESCENDANT_OF VARIANT_OF DISTRIBUTION_ARTIFACT PATCH_FOR PATCH_APPLIED COPY_OF FILE_ADDED
	FILE_DELETED FILE_MODIFIED EXPANDED_FROM_ARCHIVE DYNAMIC_LINK STATIC_LINK DATA_FILE_OF
	TEST_CASE_OF BUILD_TOOL_OF DEV_TOOL_OF TEST_OF TEST_TOOL_OF DOCUMENTATION_OF
	OPTIONAL_COMPONENT_OF METAFILE_OF PACKAGE_OF AMENDS PREREQUISITE_FOR HAS_PREREQUISITE
	REQUIREMENT_DESCRIPTION_FOR SPECIFICATION_FOR OTHER`)

var listVersion = lazyRegexp(`^[0-9]+\.[0-9]+$`)

func (p *parser) document(t *table) {
	p.file.Document = Document{
		Name:           t.oneLine("name"),
		Namespace:      value(t, "namespace", checked(CheckNamespace)),
		Creators:       values(t, "creator", anywhere(ParseCreator)),
		Created:        t.date("created"),
		CreatorComment: t.text("creator-comment"),
		Comment:        t.text("comment"),
		LicenseListVersion: value(t, "license-list-version", checked(func(s string) error {
			if !listVersion().MatchString(s) {
				return fmt.Errorf("%q is not a major and a minor number, such as \"3.28\"", s)
			}
			return nil
		})),
	}
}

// documentFlags reads the top-level keys that are fields of the document. As
// flags, they win over the tables.
func (p *parser) documentFlags(t *table) {
	doc, root := &p.file.Document, &p.file.Root
	root.Name = cmp.Or(t.oneLine("name"), root.Name)
	root.Version = cmp.Or(t.oneLine("package-version"), root.Version)
	root.Supplier = cmp.Or(value(t, "supplier", parseGivenSupplier), root.Supplier)
	root.Originator = cmp.Or(value(t, "originator", parseGivenSupplier), root.Originator)
	root.DownloadLocation = cmp.Or(value(t, "download-location", checked(CheckDownloadLocation)), root.DownloadLocation)
	for _, key := range []string{"package-version", "supplier", "originator"} {
		if t.has(key) {
			root.Note(strings.TrimPrefix(key, "package-"), t.Fields[key].Text)
		}
	}
	doc.Namespace = cmp.Or(value(t, "namespace", checked(CheckNamespace)), doc.Namespace)
	if creators := values(t, "creator", anywhere(ParseCreator)); creators != nil {
		doc.Creators = creators
	}
}

func (p *parser) externalDocument(t *table) {
	t.require("id")
	ref := ExternalDocument{Path: t.oneLine("path"), Line: t.Line}
	ref.ID = value(t, "id", p.newID("DocumentRef-"))
	ref.Namespace = value(t, "namespace", checked(CheckNamespace))
	ref.SHA1 = value(t, "checksum", anywhere(func(s string) (string, error) {
		sum, err := parseChecksum(s)
		if err == nil && sum.Raw(spdx.SHA1) == "" {
			err = errors.New("SPDX names an external document by its SHA1: write \"SHA1: …\"")
		}
		return sum.Hex(spdx.SHA1), err
	}))
	if !t.has("path") && (!t.has("namespace") || !t.has("checksum")) {
		p.mistakef(t.Line, "%s needs the document's path, or both its namespace and its checksum", t.title)
	}
	p.file.ExternalDocuments = append(p.file.ExternalDocuments, ref)
}

func (p *parser) relationship(t *table) {
	t.require("from", "type", "to")
	p.file.Relationships = append(p.file.Relationships, Relationship{
		From: value(t, "from", p.element),
		Type: value(t, "type", choice(relationshipTypes)),
		To: values(t, "to", func(s string, line int) (Ref, error) {
			if s == spdx.None || s == spdx.NoAssertion {
				return Ref{s, line}, nil
			}
			return p.element(s, line)
		}),
		Comment: t.text("comment"),
	})
}

func (p *parser) annotation(t *table) {
	t.require("annotator", "comment")
	p.file.Annotations = append(p.file.Annotations, Annotation{
		On: cmp.Or(value(t, "element", p.element), Ref{spdx.DocumentID, t.Line}),
		Annotation: spdx.Annotation{
			Annotator: value(t, "annotator", anywhere(ParseCreator)),
			Date:      t.date("date"),
			Type:      cmp.Or(value(t, "type", choice([]string{"REVIEW", "OTHER"})), "OTHER"),
			Comment:   t.text("comment"),
		},
	})
}

func (p *parser) review(t *table) {
	t.require("reviewer")
	p.file.Reviews = append(p.file.Reviews, Review{
		Reviewer: value(t, "reviewer", anywhere(ParseCreator)),
		Date:     t.date("date"),
		Comment:  t.text("comment"),
	})
}

// element reads the name of a file, package or snippet, or an identifier.
func (p *parser) element(s string, line int) (Ref, error) {
	if s == spdx.None || s == spdx.NoAssertion {
		return Ref{}, fmt.Errorf("%s is no element: name a file, a package or an identifier", s)
	}
	if strings.HasPrefix(s, "DocumentRef-") {
		document, id, _ := strings.Cut(s, ":")
		if rest, ok := strings.CutPrefix(id, "SPDXRef-"); !ok || !isIDString(rest) {
			return Ref{}, fmt.Errorf("%q names no element of that document: write \"%s:SPDXRef-DOCUMENT\", or another of its identifiers", s, document)
		}
		p.documentRefs = append(p.documentRefs, Ref{document, line})
		p.file.ExternalElements = append(p.file.ExternalElements, Ref{s, line})
	}
	return Ref{s, line}, nil
}

// newID returns a parser for an identifier that the config defines. Its prefix
// may be left out.
func (p *parser) newID(prefix string) func(string, int) (string, error) {
	return func(s string, line int) (string, error) {
		if len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix) {
			s = s[len(prefix):]
		}
		id := prefix + s
		if !isIDString(s) {
			return "", fmt.Errorf("%q may have only letters, digits, \".\" and \"-\" after %s", id, prefix)
		}
		if strings.EqualFold(id, spdx.DocumentID) {
			return "", fmt.Errorf("%s is the document's own identifier; choose another", id)
		}
		if first, taken := p.ids[strings.ToLower(id)]; taken {
			return "", fmt.Errorf("%s is already defined on line %d; choose another", id, first)
		}
		p.ids[strings.ToLower(id)] = line
		p.file.IDs = append(p.file.IDs, Ref{id, line})
		return id, nil
	}
}

func isIDString(s string) bool {
	return s != "" && strings.Trim(strings.ToLower(s), "abcdefghijklmnopqrstuvwxyz0123456789.-") == "" &&
		!strings.ContainsFunc(s, func(r rune) bool { return r > 'z' })
}

func (p *parser) checkDocumentRefs() {
	var defined []string
	for _, document := range p.file.ExternalDocuments {
		defined = append(defined, document.ID)
	}
	for _, ref := range p.documentRefs {
		if !slices.Contains(defined, ref.Name) {
			p.mistakef(ref.Line, "%s is not defined; %s", ref.Name, Hint(ref.Name, defined, "add an [[external-document-ref]] with that id"))
		}
	}
}
