// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rewrite

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// WithoutCached returns a document as it is written: without the files that were
// scanned in a cache. Their packages keep what was concluded from them.
func WithoutCached(doc *spdx.Document) *spdx.Document {
	isCached := func(p *spdx.Package) bool { return p != nil && p.CachedFor != "" }
	if !slices.ContainsFunc(doc.Packages, isCached) {
		return doc
	}
	copied := *doc
	DropFiles(&copied, isCached)
	copied.Packages = mapped(doc.Packages, func(p *spdx.Package) *spdx.Package {
		if !isCached(p) || !p.FilesAnalyzed {
			return p
		}
		p = new(*p)
		p.Comment = strings.TrimPrefix(p.Comment+"\n"+CachedNote(p), "\n")
		if p.FileName != "" {
			p.FileName = path.Base(p.FileName)
		}
		ClearFiles(p)
		return p
	})
	return &copied
}

// CachedNote is the comment that takes the place of a cached package's files.
func CachedNote(p *spdx.Package) string {
	return "It is not in the input. Its copy in the package manager's cache was scanned: " + display.Count(len(p.Files), "file") + "."
}

// DropFiles takes the files of some packages out of a document's lists, with their
// snippets and all that refers to either. It replaces those lists, and changes
// no package: see [ClearFiles].
func DropFiles(doc *spdx.Document, drops func(*spdx.Package) bool) {
	packageOf := map[string]string{}
	for _, f := range doc.Files {
		if drops(f.Package) {
			packageOf[f.ID] = f.Package.ID
		}
	}
	for _, s := range doc.Snippets {
		packageOf[s.ID] = packageOf[s.File.ID]
	}
	var relationships []spdx.Relationship
	linked := map[[2]string]bool{}
	for _, r := range doc.Relationships {
		// A module that is linked into a file is also linked into its package.
		if owner := packageOf[r.From]; owner != "" && r.Type == "STATIC_LINK" && !linked[[2]string{owner, r.To}] {
			linked[[2]string{owner, r.To}] = true
			r.From = owner
		}
		if r.From != r.To && packageOf[r.From] == "" && packageOf[r.To] == "" {
			relationships = append(relationships, r)
		}
	}
	doc.Relationships = relationships
	doc.Annotations = slices.DeleteFunc(slices.Clone(doc.Annotations), func(a spdx.Annotation) bool { return packageOf[a.Element] != "" })
	doc.Snippets = slices.DeleteFunc(slices.Clone(doc.Snippets), func(s spdx.Snippet) bool { return packageOf[s.ID] != "" })
	doc.Files = slices.DeleteFunc(slices.Clone(doc.Files), func(f *spdx.File) bool { return packageOf[f.ID] != "" })
}

// ClearFiles clears the fields that SPDX allows only beside the list of files.
func ClearFiles(p *spdx.Package) {
	p.FilesAnalyzed = false
	p.Files = nil
	p.VerificationCode = ""
	p.VerificationExcludes = nil
	p.LicenseInfoFromFiles = nil
}
