// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"testing"
	"time"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

// BenchmarkBytes reads a document of 20,000 files in each format. Compare with tag-value.
func BenchmarkBytes(b *testing.B) {
	root := &spdx.Package{Name: "p", ID: "SPDXRef-p", FilesAnalyzed: true, VerificationCode: fmt.Sprintf("%040d", 1)}
	for i := range 20_000 {
		name := fmt.Appendf(nil, "./drivers/folder%d/file%d.c", i/20, i)
		short, long := sha1.Sum(name), sha256.Sum256(name)
		root.Files = append(root.Files, &spdx.File{
			Name: string(name), ID: fmt.Sprintf("SPDXRef-File-%x", short[:8]), Types: spdx.TypeSource, Package: root,
			Checksums:        spdx.NewChecksums([]spdx.Algorithm{spdx.SHA1, spdx.SHA256}, [][]byte{short[:], long[:]}),
			LicenseConcluded: "MIT", LicenseInfoInFile: []string{"MIT"}, CopyrightText: "Copyright 2020 Example Ltd",
		})
	}
	doc := &spdx.Document{
		Name: "p", Namespace: "https://example.org/p", Creators: []spdx.Agent{{Kind: spdx.Tool, Name: "t"}}, Created: time.Unix(1, 0),
		Packages: []*spdx.Package{root}, Files: root.Files,
		Relationships: []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: root.ID}},
	}
	for _, format := range []emit.Format{emit.TagValue, emit.JSON, emit.YAML, emit.RDF} {
		b.Run(string(format), func(b *testing.B) {
			var text bytes.Buffer
			if err := emit.Write(&text, doc, emit.Options{Format: format}); err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				if back, err := Bytes("x", text.Bytes()); err != nil || len(back.Files) != len(doc.Files) {
					b.Fatal(err)
				}
			}
		})
	}
}
