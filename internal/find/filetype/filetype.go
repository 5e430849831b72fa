// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package filetype tells the file types of SPDX clause 8.3.
package filetype

import (
	"bytes"
	"cmp"
	"strings"
	"sync"

	"github.com/gabriel-vasile/mimetype"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// Of returns the types and the encoding of the file that starts with
// head. Content outranks the name: a PNG called x.c is an image. Sniffing costs
// more than all other work on a source file, so clean text with a known name
// goes without.
func Of(name string, head []byte) (spdx.FileTypes, textenc.Encoding) {
	encoding, clean := textenc.Sniff(head)
	named := ByName(name)
	if encoding == textenc.Binary {
		return binaryTypes(mimetype.Detect(head), named), textenc.Binary
	}
	if !clean && encoding == textenc.UTF8 || hasAnyPrefix(head, textLikeMagic) {
		if mime := mimetype.Detect(head); isBinaryFormat(mime, head, named) {
			return binaryTypes(mime, named), textenc.Binary
		}
	}
	if !clean || len(head) > 0 && head[0] >= 0x80 {
		head = textenc.Decode(head)
	}
	return textTypes(name, head, named), encoding
}

// textLikeMagic starts binary formats whose first bytes can pass for text.
var textLikeMagic = []string{"%PDF-", "!<arch>\n"}

// isBinaryFormat says whether a head that reads as text belongs to a binary
// format all the same. A magic number such as "MZ" or "BM" can start a sentence
// too, so it takes a NUL as well, and a name that does not promise text.
func isBinaryFormat(mime *mimetype.MIME, head []byte, named spdx.FileTypes) bool {
	if hasAnyPrefix(head, textLikeMagic) {
		return true
	}
	if mime.Parent() == nil || isTextFormat(mime) {
		return false
	}
	return named&(source|text) == 0 && bytes.IndexByte(head, 0) >= 0
}

func isTextFormat(mime *mimetype.MIME) bool {
	for ; mime != nil; mime = mime.Parent() {
		switch essence(mime) {
		case "text/plain", "application/postscript", "image/x-xpixmap":
			return true
		}
	}
	return false
}

func binaryTypes(mime *mimetype.MIME, named spdx.FileTypes) spdx.FileTypes {
	if mime.Parent() != nil && !isTextFormat(mime) {
		return typesByMIME(mime)
	}
	if named != 0 && named&(source|text) == 0 {
		return named
	}
	return binary | other
}

func textTypes(name string, head []byte, named spdx.FileTypes) spdx.FileTypes {
	types := named
	if types&(source|text) == 0 {
		types = 0 // the name promised a binary
	}
	switch {
	case len(head) == 0 && types == 0:
		return other
	case bytes.HasPrefix(head, []byte("#!")) && bytes.HasPrefix(bytes.TrimLeft(head[2:], " "), []byte("/")):
		return source
	case types == 0:
		types = typesOfUnnamedText(head)
	}
	if types&source == 0 && isSPDXDocument(head) {
		return types&^documentation | spdxDocument
	}
	if (types&^application == text || types&source != 0 && isPage(name)) && pathrole.Within(name).Is(pathrole.Docs) {
		types |= documentation
	}
	return types
}

func typesOfUnnamedText(head []byte) spdx.FileTypes {
	if !hasAnyPrefix(bytes.TrimSpace(head), formatStarts) {
		return text
	}
	mime := mimetype.Detect(head)
	if !isTextFormat(mime) {
		return text
	}
	types := typesByMIME(mime)
	if types&source == 0 {
		types |= text
	}
	return types
}

func isPage(name string) bool {
	return strings.HasSuffix(name, ".html") || strings.HasSuffix(name, ".htm")
}

// IsSBOM reports whether head starts a document in SPDX or CycloneDX.
func IsSBOM(head []byte) bool {
	head = bytes.TrimSpace(textenc.Decode(head))
	isJSON := bytes.HasPrefix(head, []byte("{")) && bytes.Contains(head, []byte(`"bomFormat"`))
	isXML := bytes.HasPrefix(head, []byte("<")) && bytes.Contains(head, []byte(`="http://cyclonedx.org/schema/bom/`))
	return isJSON || isXML || isSPDXDocument(head)
}

func isSPDXDocument(head []byte) bool {
	// The first line that is no comment tells the format.
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' || string(line) == "---" {
			continue
		}
		for _, sign := range spdxSigns {
			if hasAnyPrefix(line, sign.starts) && bytes.Contains(head, []byte(sign.holds)) {
				return true
			}
		}
		break
	}
	return false
}

func hasAnyPrefix(data []byte, prefixes []string) bool {
	for _, prefix := range prefixes {
		if bytes.HasPrefix(data, []byte(prefix)) {
			return true
		}
	}
	return false
}

// essence returns a MIME type without its parameters.
func essence(mime *mimetype.MIME) string {
	name, _, _ := strings.Cut(mime.String(), ";")
	return name
}

// typesByMIME goes by the nearest of a format and its parents that has a row,
// else by the top-level type.
func typesByMIME(mime *mimetype.MIME) spdx.FileTypes {
	table := typeTables().mimes
	for m := mime; m != nil; m = m.Parent() {
		if types, ok := table[essence(m)]; ok {
			return types
		}
	}
	top, _, _ := strings.Cut(essence(mime), "/")
	if types, ok := table[top]; ok {
		return types
	}
	return other
}

// ByName returns what a name promises, or 0.
func ByName(name string) spdx.FileTypes {
	tables := typeTables()
	base := name[strings.LastIndexByte(name, '/')+1:]
	for {
		if types, ok := lookupLower(tables.names, base); ok {
			return types
		}
		dot := strings.LastIndexByte(base, '.')
		if dot < 0 {
			break
		}
		extension := base[dot+1:]
		if types, ok := lookupLower(tables.extensions, extension); ok {
			if types&(source|text) == 0 {
				return cmp.Or(typesByStem(tables, base), types) // COPYING.LIB is no library
			}
			if types == text {
				types |= typesByStem(tables, base) & documentation
			}
			return types
		}
		if _, ok := lookupLower(tables.templates, extension); !ok {
			break
		}
		base = base[:dot]
	}
	if strings.HasSuffix(base, "defconfig") {
		return text
	}
	return typesByStem(tables, base)
}

// typesByStem goes by a name's first word, as in README.Debian or LICENSE-MIT.
func typesByStem(tables *typeIndex, base string) spdx.FileTypes {
	if end := strings.IndexAny(base, ".-_"); end >= 0 {
		base = base[:end]
	}
	types, _ := lookupLower(tables.stems, base)
	return types
}

func lookupLower(table map[string]spdx.FileTypes, key string) (spdx.FileTypes, bool) {
	var buffer [32]byte
	if len(key) > len(buffer) {
		return 0, false
	}
	lower := buffer[:copy(buffer[:], key)]
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] = c | 0x20
		}
	}
	types, ok := table[string(lower)]
	return types, ok
}

type typeIndex struct {
	names, stems, extensions, templates, mimes map[string]spdx.FileTypes
}

var typeTables = sync.OnceValue(func() *typeIndex {
	index := func(rows []typeRow) map[string]spdx.FileTypes {
		table := make(map[string]spdx.FileTypes)
		for _, row := range rows {
			for key := range strings.FieldsSeq(row.keys) {
				table[key] = row.types
			}
		}
		return table
	}
	return &typeIndex{index(wholeNames), index(nameStems), index(extensions), index(templateExtensions), index(mimeTypes)}
})
