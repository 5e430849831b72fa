// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"encoding/binary"
	"fmt"

	"github.com/spdxgen/spdxgen/spdx"
	"github.com/zeebo/blake3"
)

// deriveNamespace returns a namespace that is the same for equal documents and
// differs for all others (6.5). It ends in a UUID of version 8 from their hash.
func deriveNamespace(doc *spdx.Document) string {
	// The files are most of the work, so half of them are hashed beside the rest.
	half := len(doc.Files) / 2
	firstHalf := make(chan []byte)
	go func() { firstHalf <- newDigest().sumWith(doc.Files[:half]) }()

	d := newDigest()
	// Printing covers whatever field the model gains. Only files are too many for it.
	head := *doc
	head.Packages, head.Files, head.Snippets = nil, nil, nil
	d.print(head)
	for _, p := range doc.Packages {
		bare := *p
		bare.Files, bare.LegalTexts = nil, nil
		d.print(bare, len(p.Files))
		if len(p.Files) < len(doc.Files) {
			for _, f := range p.Files {
				d.add(f.ID)
			}
		}
	}
	for _, s := range doc.Snippets {
		d.add(s.File.ID)
		s.File = nil
		d.print(s)
	}
	secondHalf := d.sumWith(doc.Files[half:])
	u := blake3.Sum256(append(<-firstHalf, secondHalf...))
	u[6], u[8] = u[6]&0x0f|0x80, u[8]&0x3f|0x80
	return fmt.Sprintf("https://spdx.org/spdxdocs/%s-%x-%x-%x-%x-%x", slug(doc.Name), u[:4], u[4:6], u[6:8], u[8:10], u[10:16])
}

// digest feeds fields to a hash in large blocks, each field with its length.
type digest struct {
	hasher *blake3.Hasher
	buffer []byte
}

func newDigest() *digest { return &digest{hasher: blake3.New()} }

// sumWith adds some files, and returns the hash of all that was added.
func (d *digest) sumWith(files []*spdx.File) []byte {
	for _, f := range files {
		d.addFile(f)
	}
	d.flush()
	return d.hasher.Sum(nil)
}

func (d *digest) flush() {
	_, _ = d.hasher.Write(d.buffer) // a hash never fails
	d.buffer = d.buffer[:0]
}

func (d *digest) add(fields ...string) {
	d.number(len(fields))
	for _, s := range fields {
		d.number(len(s))
		d.buffer = append(d.buffer, s...)
	}
	if len(d.buffer) >= 64<<10 {
		d.flush()
	}
}

func (d *digest) number(n int) { d.buffer = binary.AppendUvarint(d.buffer, uint64(n)) }

func (d *digest) print(values ...any) { d.add(fmt.Sprintf("%#v", values)) }

func (d *digest) addFile(f *spdx.File) {
	d.add(f.Name, f.ID, f.LicenseConcluded, f.LicenseComments, f.CopyrightText, f.Comment, f.Notice)
	d.number(int(f.Types))
	for algorithm, sum := range f.Checksums.All() {
		d.number(int(algorithm))
		d.add(sum)
	}
	d.number(0)
	d.add(f.LicenseInfoInFile...)
	d.add(f.Contributors...)
	d.add(f.AttributionTexts...)
	d.number(len(f.ArtifactOf))
	for _, p := range f.ArtifactOf {
		d.add(p.Name, p.HomePage, p.URI)
	}
	d.number(len(f.Dependencies))
	for _, other := range f.Dependencies {
		d.add(other.ID)
	}
}
