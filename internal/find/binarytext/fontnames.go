// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package binarytext

import (
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// The fields of an OpenType table of names that may state terms.
const (
	copyrightField   = 0
	descriptionField = 10
	licenseField     = 13
)

const (
	macintoshPlatform = 1
	// maxFields bounds the translations of those fields that are read.
	maxFields = 32
)

// appendFields appends each different text of those fields as a paragraph.
func appendFields(text, table []byte) ([]byte, error) {
	const headerBytes, recordBytes = 6, 12
	count := number(table, 2, 2)
	storage := number(table, 4, 2)
	if storage < 0 || headerBytes+count*recordBytes > int64(len(table)) {
		return text, errDamagedFont
	}
	var fields []string
	read := 0
	for record := range slices.Chunk(table[headerBytes:headerBytes+count*recordBytes], recordBytes) {
		id := number(record, 6, 2)
		mayStateTerms := id == copyrightField || id == descriptionField || id == licenseField
		if !mayStateTerms || read == maxFields {
			continue
		}
		read++
		start := storage + number(record, 10, 2)
		end := start + number(record, 8, 2)
		if end > int64(len(table)) {
			return text, errDamagedFont
		}
		field, _ := encodingOf(number(record, 0, 2)).NewDecoder().String(string(table[start:end])) // Both replace what is invalid.
		if !slices.Contains(fields, field) {
			fields = append(fields, field)
			text = append(text, field+"\n\n"...)
		}
	}
	return text, nil
}

func encodingOf(platform int64) encoding.Encoding {
	if platform == macintoshPlatform {
		return charmap.Macintosh
	}
	return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
}
