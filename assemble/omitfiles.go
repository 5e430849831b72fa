// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// omitFiles drops the files and snippets, and all that refers to them.
func (b *builder) omitFiles() {
	doc := b.draft.Out
	packageOf := make(map[string]string, len(doc.Files))
	for _, f := range doc.Files {
		packageOf[f.ID] = f.Package.ID
	}
	for _, s := range doc.Snippets {
		packageOf[s.ID] = s.File.Package.ID
	}
	var relationships []spdx.Relationship
	for _, r := range doc.Relationships {
		// A module that is linked into a file is also linked into its package.
		if owner := packageOf[r.From]; owner != "" && r.Type == "STATIC_LINK" {
			r.From = owner
		}
		if r.From != r.To && packageOf[r.From] == "" && packageOf[r.To] == "" {
			relationships = append(relationships, r)
		}
	}
	doc.Relationships = withoutRepeats(relationships)
	doc.Annotations = slices.DeleteFunc(doc.Annotations, func(a spdx.Annotation) bool { return packageOf[a.Element] != "" })
	b.corrections.WarnOfOmittedFiles()
	for _, p := range doc.Packages {
		if !p.FilesAnalyzed {
			continue
		}
		// SPDX allows these fields only beside the list of files.
		p.Comment = joinLines(p.Comment, "The list of its "+counted(len(p.Files), "file", "files")+
			" is left out. Their verification code is "+p.VerificationCode+".")
		p.FilesAnalyzed, p.Files, p.VerificationCode, p.VerificationExcludes, p.LicenseInfoFromFiles = false, nil, "", nil, nil
	}
	doc.Files, doc.Snippets = nil, nil
}
