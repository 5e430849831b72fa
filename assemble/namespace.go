// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"time"

	"github.com/zeebo/blake3"

	"github.com/spdxgen/spdxgen/spdx"
)

// deriveNamespace returns a namespace that is the same for equal documents and
// differs for all others (6.5). It ends in a UUID of version 8 from their hash.
func deriveNamespace(doc *spdx.Document) string {
	// The files are most of the work, so half of them are hashed beside the rest.
	half := len(doc.Files) / 2
	firstHalf := make(chan []byte)
	go func() { firstHalf <- newDigest().sumWith(doc.Files[:half]) }()

	d := newDigest()
	d.addValue(reflect.ValueOf(*doc))
	for _, p := range doc.Packages {
		d.addValue(reflect.ValueOf(*p))
		d.number(len(p.Files))
		if len(p.Files) < len(doc.Files) {
			for _, f := range p.Files {
				d.add(f.ID)
			}
		}
	}
	for _, s := range doc.Snippets {
		d.add(s.File.ID)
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

// reportOnly has the fields of the model that no document holds.
var reportOnly = map[string]bool{
	"Document.Unread": true, "Document.Absent": true, "Document.NotSearched": true,
	"ExtractedLicense.Kind": true,
	"Package.LegalTexts":    true, "Package.LicenseEvidence": true, "Package.Manifest": true, "Package.FirstParty": true,
	"Package.SearchedInHost": true,
}

// addValue adds a part of the model, whatever fields it has. A field counts by its
// name, and only if it is set, so a new field changes no namespace until it is used.
// Pointers are not followed. Only files are too many for this.
func (d *digest) addValue(v reflect.Value) {
	switch {
	case v.Type() == reflect.TypeFor[time.Time]():
		d.add(v.Interface().(time.Time).UTC().Format(time.RFC3339))
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			if name := v.Type().Name() + "." + v.Type().Field(i).Name; holdsValue(v.Field(i)) && !reportOnly[name] {
				d.add(name)
				d.addValue(v.Field(i))
			}
		}
		d.add()
	case v.Kind() == reflect.Slice:
		d.number(v.Len())
		for i := range v.Len() {
			d.addValue(v.Index(i))
		}
	case v.Kind() == reflect.String:
		d.add(v.String())
	default:
		d.add(fmt.Sprint(v))
	}
}

// holdsValue tells whether a field is set, and is more than a link to other elements.
func holdsValue(field reflect.Value) bool {
	switch field.Kind() {
	case reflect.Slice:
		return field.Len() > 0 && field.Type().Elem().Kind() != reflect.Pointer
	case reflect.Pointer, reflect.Map, reflect.Func, reflect.Interface:
		return false
	}
	return !field.IsZero()
}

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
