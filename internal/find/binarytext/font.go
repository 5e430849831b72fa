// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package binarytext

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/andybalholm/brotli"
)

const (
	// directoryBytes of a font's start hold its list of tables.
	directoryBytes = 16 << 10
	maxNameTable   = 1 << 20
	// WOFF2 packs all tables together, so those before the names are unpacked too.
	maxPackedFont = 32 << 20
	maxExpansion  = 32

	nameTag = "name"
)

var errDamagedFont = errors.New("the font is damaged or too large, so its license fields were not read")

// A place is the part of a font that holds its table of names.
type place struct {
	offset, length int64
	// unpack is nil if the part is the table itself.
	unpack func(part []byte) ([]byte, error)
}

// A fontFormat finds that place from a font's start. It returns nil if the font has no names.
type fontFormat func(directory []byte) (*place, error)

func fontFormatOf(head []byte) fontFormat {
	if len(head) < 12 {
		return nil
	}
	switch string(head[:4]) {
	case "\x00\x01\x00\x00", "OTTO", "true":
		if hasTableDirectory(head) {
			return locateInOpenType
		}
	case "ttcf":
		return locateInCollection
	case "wOFF":
		return locateInWOFF
	case "wOF2":
		return locateInWOFF2
	}
	return nil
}

// hasTableDirectory tells a font from the many other files that start with such a number.
func hasTableDirectory(head []byte) bool {
	const firstTag = 12
	count := binary.BigEndian.Uint16(head[4:])
	if count == 0 || count > 255 || len(head) < firstTag+4 {
		return false
	}
	return textLength(head[firstTag:firstTag+4]) == 4
}

type fontExtractor struct {
	offset    int64 // of the next input
	directory []byte
	isLocated bool
	place     *place
	part      []byte
	err       error
}

func (e *fontExtractor) Append(text, input []byte) []byte {
	if !e.isLocated {
		length := min(len(input), directoryBytes-len(e.directory))
		e.directory = append(e.directory, input[:length]...)
		input = input[length:]
		if len(e.directory) < directoryBytes {
			return text
		}
		e.locate()
	}
	e.take(input)
	return text
}

func (e *fontExtractor) locate() {
	e.isLocated = true
	if format := fontFormatOf(e.directory); format != nil {
		e.place, e.err = format(e.directory)
	}
	e.take(e.directory)
}

// take keeps what input has of the place.
func (e *fontExtractor) take(input []byte) {
	start := e.offset
	e.offset += int64(len(input))
	if e.place == nil {
		return
	}
	from := max(start, e.place.offset)
	to := min(e.offset, e.place.offset+e.place.length)
	if from < to {
		e.part = append(e.part, input[from-start:to-start]...)
	}
}

func (e *fontExtractor) Flush(text []byte) ([]byte, error) {
	if !e.isLocated {
		e.locate()
	}
	if e.place == nil {
		return text, e.err
	}
	table := e.part
	if int64(len(table)) < e.place.length {
		return text, errDamagedFont
	}
	if e.place.unpack != nil {
		var err error
		table, err = e.place.unpack(e.part)
		if err != nil {
			return text, errDamagedFont
		}
	}
	return appendFields(text, table)
}

// number reads a big-endian number of size bytes, or returns -1 if data ends before it does.
func number(data []byte, at, size int64) int64 {
	if at < 0 || at+size > int64(len(data)) {
		return -1
	}
	var value int64
	for _, b := range data[at : at+size] {
		value = value<<8 | int64(b)
	}
	return value
}

// findRecord returns the record of the table of names, among count that begin at start.
func findRecord(directory []byte, start, count, size int64) ([]byte, error) {
	if count < 0 || start+count*size > int64(len(directory)) {
		return nil, errDamagedFont
	}
	for record := range slices.Chunk(directory[start:start+count*size], int(size)) {
		if string(record[:4]) == nameTag {
			return record, nil
		}
	}
	return nil, nil
}

func locateInOpenType(directory []byte) (*place, error) { return locateInFontAt(directory, 0) }

// locateInCollection takes the first font. The others are styles of it.
func locateInCollection(directory []byte) (*place, error) {
	start := number(directory, 12, 4)
	if start < 0 {
		return nil, errDamagedFont
	}
	return locateInFontAt(directory, start)
}

func locateInFontAt(directory []byte, start int64) (*place, error) {
	record, err := findRecord(directory, start+12, number(directory, start+4, 2), 16)
	if record == nil {
		return nil, err
	}
	p := &place{offset: number(record, 8, 4), length: number(record, 12, 4)}
	if p.length > maxNameTable {
		return nil, errDamagedFont
	}
	return p, nil
}

func locateInWOFF(directory []byte) (*place, error) {
	record, err := findRecord(directory, 44, number(directory, 12, 2), 20)
	if record == nil {
		return nil, err
	}
	p := &place{offset: number(record, 4, 4), length: number(record, 8, 4)}
	size := number(record, 12, 4)
	if max(size, p.length) > maxNameTable {
		return nil, errDamagedFont
	}
	if p.length < size {
		p.unpack = func(part []byte) ([]byte, error) {
			tables, err := zlib.NewReader(bytes.NewReader(part))
			if err != nil {
				return nil, err
			}
			return readTable(tables, 0, size)
		}
	}
	return p, nil
}

func readTable(tables io.Reader, offset, size int64) ([]byte, error) {
	if _, err := io.CopyN(io.Discard, tables, offset); err != nil {
		return nil, err
	}
	table := make([]byte, size)
	_, err := io.ReadFull(tables, table)
	return table, err
}

// locateInWOFF2 follows https://www.w3.org/TR/WOFF2/#table_dir_format.
func locateInWOFF2(directory []byte) (*place, error) {
	const headerBytes = 48
	if len(directory) < headerBytes || string(directory[4:8]) == "ttcf" {
		return nil, errDamagedFont
	}
	entries := bytes.NewReader(directory[headerBytes:])
	var offset, nameOffset, nameSize int64
	for range number(directory, 12, 2) {
		isName, size, err := readWOFF2Entry(entries)
		if err != nil {
			return nil, errDamagedFont
		}
		if isName {
			nameOffset = offset
			nameSize = size
		}
		offset += size
	}
	if nameSize == 0 {
		return nil, nil
	}
	p := &place{offset: int64(len(directory) - entries.Len()), length: number(directory, 20, 4)}
	if p.length > maxPackedFont || nameSize > maxNameTable || nameOffset > maxNameTable+maxExpansion*p.length {
		return nil, errDamagedFont
	}
	p.unpack = func(part []byte) ([]byte, error) {
		return readTable(brotli.NewReader(bytes.NewReader(part)), nameOffset, nameSize)
	}
	return p, nil
}

// readWOFF2Entry returns the size that a table has in the packed stream.
func readWOFF2Entry(entries *bytes.Reader) (isName bool, size int64, err error) {
	const name, glyf, loca, spelledOut = 5, 10, 11, 63
	flags, err := entries.ReadByte()
	if err != nil {
		return false, 0, err
	}
	index := flags & 63
	if index == spelledOut {
		_, _ = entries.Seek(4, io.SeekCurrent) // The next read meets the end.
	}
	isTransformed := flags>>6 != 0
	if index == glyf || index == loca {
		isTransformed = flags>>6 != 3
	}
	size, err = readBase128(entries)
	if err == nil && isTransformed {
		size, err = readBase128(entries)
	}
	return index == name, size, err
}

func readBase128(r io.ByteReader) (int64, error) {
	var value int64
	for range 5 {
		b, err := r.ReadByte()
		if err != nil {
			return 0, err
		}
		value = value<<7 | int64(b&0x7f)
		if b < 0x80 {
			return value, nil
		}
	}
	return 0, errDamagedFont
}
