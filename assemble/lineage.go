// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Previous is the document of an earlier release.
type Previous struct {
	doc *read.Document
}

// ParsePrevious reads a document in any version and format. name is for errors.
func ParsePrevious(name string, data []byte) (*Previous, error) {
	doc, err := read.Bytes(name, data)
	if err != nil {
		return nil, err
	}
	if err := config.CheckNamespace(doc.Namespace); err != nil {
		return nil, fmt.Errorf("%s cannot be referred to by its namespace: %w", name, err)
	}
	return &Previous{doc}, nil
}

// lineage ties a document to the previous one.
type lineage struct {
	doc *spdx.Document
	ref string // the previous document's id here
	// unnamed counts the previous elements whose id cannot be written.
	unnamed int
}

// addLineage records from which packages and files the document's descend.
func addLineage(doc *spdx.Document, o Options) (warnings []string, err error) {
	if o.PreviousDocument == nil {
		return nil, nil
	}
	old := o.PreviousDocument.doc
	if old.Namespace == doc.Namespace {
		return nil, errors.New("--namespace: the previous document has that namespace, and each needs its own")
	}
	l := lineage{doc: doc, ref: referTo(doc, old)}
	if o.Amends {
		l.relate(spdx.DocumentID, "AMENDS", spdx.DocumentID, "")
	}
	for _, pair := range compare.MatchPackages(old.Packages, doc.Packages) {
		if pair.Old != nil && pair.New != nil {
			l.relate(pair.New.ID, "DESCENDANT_OF", pair.Old.ID, "")
		}
	}
	if len(old.Packages) == 0 {
		l.relate(doc.Packages[0].ID, "DESCENDANT_OF", spdx.DocumentID, "The previous document has no package.")
	}
	if len(old.Files) == 0 {
		warnings = append(warnings, "the previous document lists no files, so changes to files are not recorded")
	} else if !o.OmitFiles {
		was, is, _ := compare.WithoutOneSidedArchives(old.Document, rewrite.WithoutCached(doc))
		l.addFiles(compare.MatchDocuments(was, is))
	}
	if l.unnamed > 0 {
		warnings = append(warnings, "the lineage leaves out "+display.Count(l.unnamed, "element")+" of the previous document, for want of a valid id or a checksum")
	}
	return warnings, nil
}

// referTo returns the id under which doc refers to old, adding the reference if need be.
func referTo(doc *spdx.Document, old *read.Document) string {
	for _, ref := range doc.ExternalDocumentRefs {
		if ref.Namespace == old.Namespace && ref.SHA1 == old.SHA1 {
			return ref.ID
		}
	}
	id := "DocumentRef-previous"
	for slices.ContainsFunc(doc.ExternalDocumentRefs, func(ref spdx.ExternalDocumentRef) bool { return ref.ID == id }) {
		id += "-release"
	}
	doc.ExternalDocumentRefs = append(doc.ExternalDocumentRefs, spdx.ExternalDocumentRef{ID: id, Namespace: old.Namespace, SHA1: old.SHA1})
	return id
}

// addFiles records a move as a deletion and an addition, as SPDX has no word for it.
//
// FILE_DELETED runs from the package to the file, as the RDF vocabulary defines
// it. The table of clause 11 has it the other way, but a relationship that
// starts in another document is one that the Java tools refuse.
func (l *lineage) addFiles(files compare.Files) {
	root := l.doc.Packages[0].ID
	for _, pair := range files.Changed {
		l.relate(pair.New.File.ID, "FILE_MODIFIED", pair.Old.File.ID, "")
	}
	for _, pair := range files.Moved {
		files.Added, files.Removed = append(files.Added, pair.New), append(files.Removed, pair.Old)
	}
	for _, entry := range files.Added {
		l.doc.Relationships = append(l.doc.Relationships, spdx.Relationship{From: entry.File.ID, Type: "FILE_ADDED", To: root})
	}
	for _, entry := range files.Removed {
		l.relate(root, "FILE_DELETED", entry.File.ID, "The package no longer has "+compare.Shown(entry.Name)+".")
	}
	l.unnamed += len(files.Unknown)
}

// relate ties one of our elements to one of the previous document.
func (l *lineage) relate(from, kind, oldID, comment string) {
	if !isElementID(oldID) {
		l.unnamed++
		return
	}
	l.doc.Relationships = append(l.doc.Relationships, spdx.Relationship{From: from, Type: kind, To: l.ref + ":" + oldID, Comment: comment})
}

func isElementID(id string) bool {
	local, ok := strings.CutPrefix(id, "SPDXRef-")
	return ok && local != "" && !strings.ContainsFunc(local, func(r rune) bool {
		return r != '.' && r != '-' && (r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r))
	})
}
