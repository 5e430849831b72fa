// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package draft is the state of a document while it is assembled: the scanned
// trees, their files and their packages, each beside the element that it becomes.
// Package assemble builds it, package conclude fills in its licenses, and package
// apply corrects it by the config.
package draft

import (
	"fmt"
	"iter"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// Document is a document in the making.
type Document struct {
	Out *spdx.Document
	// Trees begins with the scanned tree, and has each nested archive after the
	// tree that holds it.
	Trees []*Tree
	// Packages has every package after the one that contains it.
	Packages []*Package
	IDs      *IDSet
	// MaxParseBytes bounds a file that is parsed, and MaxFieldBytes the scanned
	// text that is kept for one field.
	MaxParseBytes, MaxFieldBytes int64
	Warnings                     []string
	// Errors are the reasons for which the document cannot be written.
	Errors []error
	// texts holds decoded license and NOTICE files, by their checksums.
	texts map[spdx.Checksums]string
	// unread has the names in Out.Unread.
	unread map[string]bool
}

// New returns an empty draft with room for some files.
func New(files int, maxParseBytes, maxFieldBytes int64) *Document {
	return &Document{
		Out: &spdx.Document{}, IDs: &IDSet{taken: make(map[uint64]struct{}, files)},
		MaxParseBytes: maxParseBytes, MaxFieldBytes: maxFieldBytes, texts: map[spdx.Checksums]string{}, unread: map[string]bool{},
	}
}

// Root returns the package that the document describes.
func (d *Document) Root() *Package { return d.Packages[0] }

// Warnf adds a warning.
func (d *Document) Warnf(format string, args ...any) {
	d.Warnings = append(d.Warnings, fmt.Sprintf(format, args...))
}

// CutNote ends a field that was cut.
const CutNote = "[The rest is cut; --max-field-bytes raises the limit.]"

// Cut bounds scanned text for one field.
func (d *Document) Cut(text string) string { return prose.Shorten(text, d.MaxFieldBytes, CutNote) }

// Text returns the content of a license or NOTICE file, or "" if it has none that
// can be read. Equal files share one string.
func (d *Document) Text(e *File) string {
	if !e.Detected.Searched || e.Content == nil {
		return ""
	}
	text, known := d.texts[e.Checksums]
	if !known {
		text = d.Cut(strings.TrimRight(strings.TrimLeft(string(textenc.Decode(e.Content)), "\n"), " \t\n"))
		d.texts[e.Checksums] = text
	}
	return text
}

// Files yields the files of all trees.
func (d *Document) Files() iter.Seq[*File] {
	return func(yield func(*File) bool) {
		for _, v := range d.Trees {
			for i := range v.Entries {
				if !yield(&v.Entries[i]) {
					return
				}
			}
		}
	}
}

// AddSnippet adds a snippet of a file.
func (d *Document) AddSnippet(e *File, s spdx.Snippet) {
	s.File = e.Out
	if s.ID == "" {
		s.ID = d.IDs.Derive("SPDXRef-Snippet-", fmt.Sprint(e.Path(), "\x00", s.Bytes), 8)
	}
	d.Out.Snippets = append(d.Out.Snippets, s)
}
