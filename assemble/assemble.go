// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package assemble makes a document of the facts of a scan and the user's
// metadata: packages, conclusions and relationships.
package assemble

import (
	"cmp"
	"crypto/sha1"
	"encoding/hex"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/filename"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
	"github.com/zeebo/blake3"
)

// Wants tells whether [Document] needs the content of a file. It is meant for
// [scan.Options.Keep].
func Wants(name string) bool {
	return strings.HasSuffix(name, "REUSE.toml")
}

// Document makes the document of a tree.
func Document(tree *scan.Tree, o Options) (doc *spdx.Document, warnings []string, err error) {
	if err := o.Validate(); err != nil {
		return nil, nil, err
	}
	root := &spdx.Package{Name: cmp.Or(o.Name, tree.Name, "stdin"), ID: "SPDXRef-Package", Version: o.Version, Checksums: tree.Checksums}
	doc = &spdx.Document{Name: root.Name, Packages: []*spdx.Package{root}, Created: o.Created}
	if doc.Created.IsZero() {
		doc.Created = time.Now()
	}
	doc.Creators = []spdx.Agent{{Kind: spdx.Tool, Name: "spdxgen-" + o.ToolVersion}}
	doc.Relationships = []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: root.ID}}
	var sums []string
	defined := map[string]bool{}
	for _, f := range tree.Files {
		id := blake3.Sum256([]byte(f.Name))
		file := &spdx.File{ID: "SPDXRef-File-" + hex.EncodeToString(id[:8]), Types: f.Detected.Types, Checksums: f.Checksums, Package: root, Findings: f.Detected.Licenses}
		file.Name, _ = filename.Encode(f.Name)
		var own []*spdx.Expression
		for _, finding := range f.Detected.Licenses {
			e, err := spdx.ParseExpression(finding.License)
			if err != nil {
				return nil, nil, err
			}
			for _, leaf := range e.Leaves() {
				if !slices.Contains(file.LicenseInfoInFile, leaf.String()) {
					file.LicenseInfoInFile = append(file.LicenseInfoInFile, leaf.String())
				}
				if strings.HasPrefix(leaf.License, "LicenseRef-") && !defined[leaf.License] {
					defined[leaf.License] = true
					doc.ExtractedLicenses = append(doc.ExtractedLicenses, spdx.ExtractedLicense{ID: leaf.License, Text: cmp.Or(finding.Text, leaf.License)})
				}
			}
			if !finding.Quoted {
				own = append(own, e)
			}
		}
		if len(own) > 0 {
			file.LicenseConcluded = spdx.Join(spdx.And, own...).String()
		}
		var lines []string
		for _, c := range f.Detected.Copyrights {
			lines = append(lines, c.Text)
		}
		if f.Detected.Searched {
			file.CopyrightText = cmp.Or(strings.Join(lines, "\n"), spdx.None)
			if file.LicenseInfoInFile == nil {
				file.LicenseInfoInFile = []string{spdx.None}
			}
		}
		doc.Files = append(doc.Files, file)
		sums = append(sums, f.Checksums.Hex(spdx.SHA1))
	}
	if len(sums) > 0 {
		slices.Sort(sums)
		code := sha1.Sum([]byte(strings.Join(sums, "")))
		root.Files, root.FilesAnalyzed, root.VerificationCode = doc.Files, true, hex.EncodeToString(code[:])
	}
	doc.Namespace = cmp.Or(o.Namespace, "https://spdx.org/spdxdocs/"+root.VerificationCode)
	return doc, nil, nil
}
