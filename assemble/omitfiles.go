// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/spdx"
)

// omitFiles drops the files and snippets, and all that refers to them.
func (b *builder) omitFiles() {
	doc := b.draft.Out
	rewrite.DropFiles(doc, func(*spdx.Package) bool { return true })
	doc.Relationships = withoutRepeats(doc.Relationships)
	b.corrections.WarnOfOmittedFiles()
	for _, p := range doc.Packages {
		if !p.FilesAnalyzed {
			continue
		}
		note := "The list of its " + counted(len(p.Files), "file", "files") + " is left out. Their verification code is " + p.VerificationCode + "."
		if p.CachedFor != "" {
			note = rewrite.CachedNote(p)
		}
		p.Comment = joinLines(p.Comment, note)
		rewrite.ClearFiles(p)
	}
	doc.Files, doc.Snippets = nil, nil
}
