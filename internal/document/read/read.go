// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package read opens SPDX documents, ours and other tools', for verify, diff
// and references to them: 2.1 to 2.3 as tag:value, JSON, YAML or RDF/XML, 3.0
// as JSON-LD, and an in-toto statement around one.
//
// It is no validator. It takes the fields that those commands use, as tools
// really write them, and passes over the rest. Each format fills one flat
// form (rawDocument), which link turns into the model.
package read

import (
	"bytes"
	"cmp"
	"crypto/sha1"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"

	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// DefaultMaxBytes bounds a document unless the caller says otherwise.
const DefaultMaxBytes = 2 << 30

// Document is a document that was read. Its first package is the one that it describes.
type Document struct {
	*spdx.Document
	Version spdx.Version
	// SHA1 is that of the document's own bytes.
	SHA1 string
	// Warnings name the licenses that were not understood.
	Warnings []string
}

// File reads the document at path. A maxBytes of 0 is [DefaultMaxBytes].
func File(path string, maxBytes int64) (*Document, error) {
	data, err := Load(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return Bytes(path, data)
}

// Load returns the bytes that [File] would read.
func Load(path string, maxBytes int64) ([]byte, error) {
	return Bounded(path, cmp.Or(maxBytes, DefaultMaxBytes), "bytes in a document", "max-document-bytes")
}

// IsDocument tells a file that should be a document from a folder or an archive:
// it is text.
func IsDocument(path string) bool {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return false
	} else if !info.Mode().IsRegular() {
		return true // a look would use up a pipe
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	head := make([]byte, textenc.HeadBytes)
	n, _ := io.ReadFull(file, head) // an error shows again when the file is read
	encoding, clean := textenc.Sniff(head[:n])
	if encoding == textenc.UTF8 && !clean {
		return !bytes.Contains(head[:n], []byte{0}) && decompress.Sniff(head[:n]) == 0
	}
	return encoding != textenc.Binary
}

// Bounded returns a file's content, or a [limit.Error] that names flag.
func Bounded(path string, maxBytes int64, what, flag string) ([]byte, error) {
	data, err := bounded(path, &limit.Error{What: what, Max: maxBytes, Flag: flag})
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func bounded(path string, tooLarge *limit.Error) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > tooLarge.Max {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, tooLarge.Max)); err != nil {
		return nil, err
	}
	if n, _ := file.Read(make([]byte, 1)); n > 0 {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Bytes reads a document, whose format it tells by content. name is for errors.
func Bytes(name string, data []byte) (doc *Document, err error) {
	defer func() {
		if cause := recover(); cause != nil { // a parsing library may panic
			doc, err = nil, fmt.Errorf("%s: the document is malformed: %v", name, cause)
		}
	}()
	raw, err := parse(textenc.Decode(data))
	if err == nil {
		doc, err = raw.link()
	}
	if at, ok := errors.AsType[*lineError](err); ok && at.line > 0 {
		return nil, fmt.Errorf("%s:%d: %w", name, at.line, err)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for i, warning := range doc.Warnings {
		doc.Warnings[i] = name + ": " + warning
	}
	sum := sha1.Sum(data)
	doc.SHA1 = hex.EncodeToString(sum[:])
	return doc, nil
}

var errNotSPDX = errors.New("not an SPDX document in tag:value, JSON, YAML or RDF/XML")

func parse(text []byte) (*rawDocument, error) {
	start := bytes.TrimLeft(text, " \t\n")
	switch {
	case len(start) == 0:
		return nil, errors.New("the document is empty")
	case start[0] == '{':
		return parseJSON(text)
	case start[0] == '<':
		return parseRDF(text)
	}
	key := regexp.MustCompile(`(?m)^(?:[ \t]*(SPDXVersion)|["']?spdxVersion["']?)[ \t]*:`).FindSubmatch(text)
	switch {
	case key == nil:
		return nil, errNotSPDX
	case key[1] != nil:
		return parseTagValue(string(text))
	}
	return parseYAML(text)
}

// lineError is a fault at a line of the document, or at line 0 if none is known.
type lineError struct {
	line  int
	cause string
}

func (e *lineError) Error() string { return e.cause }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}
