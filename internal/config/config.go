// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package config reads the TOML file that holds the command's flags and all that
// only a person knows of a document. docs/config.md is its reference.
//
// Parse finds every mistake that can be found without the scanned tree. What is
// left to check keeps its line, for [File.Errorf].
package config

import (
	"crypto/sha1"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// File is a config that has been read and checked.
type File struct {
	// Name is the file's path, as messages show it.
	Name string
	// SHA1 is the digest of its bytes, by which it is known in a scanned tree.
	SHA1 [sha1.Size]byte
	// Flags are the top-level keys, in the file's order. The command checks them.
	Flags   []Setting
	Waivers []Waiver
	Moves   []Move
	// Warnings are about the file as a whole.
	Warnings []string

	Document          Document
	ExternalDocuments []ExternalDocument
	// Root is [package], and Packages are the [[other-package]] tables.
	Root          Package
	Packages      []Package
	Files         []FileEntry
	Snippets      []Snippet
	Licenses      []License
	Relationships []Relationship
	Annotations   []Annotation
	Reviews       []Review
	// LicenseRefs are those that the config's expressions use. The config or the
	// tree has to define each.
	LicenseRefs []Ref
	// IDs are the identifiers that the config defines.
	IDs []Ref
	// ExternalElements are the elements of other documents that the config names.
	ExternalElements []Ref
}

// Setting is a top-level key. Its values are as they would be typed after the flag.
type Setting struct {
	Key    string
	Values []string
	Line   int
}

// Ref is a name that can be looked up only when the tree is known.
type Ref struct {
	Name string
	Line int
}

// Errorf returns an error about a line of the config.
func (f *File) Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", f.Name, line, fmt.Errorf(format, args...))
}

type mistake struct {
	line    int
	message string
}

type parser struct {
	file     *File
	mistakes []mistake
	// ids has the line that defines each identifier, in lower case.
	ids          map[string]int
	documentRefs []Ref
}

func (p *parser) mistakef(line int, format string, args ...any) {
	p.mistakes = append(p.mistakes, mistake{line, fmt.Sprintf(format, args...)})
}

// Parse reads a config in any common encoding. The error has one line for each
// mistake, with the file's name and the line.
func Parse(name string, data []byte) (*File, error) {
	p := &parser{file: &File{Name: name, SHA1: sha1.Sum(data)}, ids: map[string]int{}}
	if encoding, _ := textenc.Sniff(data); encoding <= textenc.UTF8 && !utf8.Valid(data) {
		p.file.Warnings = []string{name + ": is not UTF-8, and is read as Windows-1252"}
	}
	root, fault := parseTOML(textenc.Decode(data))
	if fault != nil {
		p.mistakes = append(p.mistakes, *fault)
	} else {
		p.read(&table{Node: root, parser: p})
	}
	if len(p.mistakes) == 0 {
		return p.file, nil
	}
	slices.SortStableFunc(p.mistakes, func(a, b mistake) int { return a.line - b.line })
	const mostShown = 20
	var errs []error
	for _, m := range p.mistakes[:min(len(p.mistakes), mostShown)] {
		errs = append(errs, p.file.Errorf(m.line, "%s", display.Printable(m.message)))
	}
	if more := len(p.mistakes) - mostShown; more > 0 {
		errs = append(errs, fmt.Errorf("%s: and %d more mistakes", name, more))
	}
	return nil, errors.Join(errs...)
}

func (p *parser) read(root *table) {
	root.one("document", "join the two", p.document)
	root.each("external-document-ref", p.externalDocument)
	root.one("package", "each further package is an [[other-package]]", p.rootPackage)
	root.each("other-package", p.otherPackage)
	root.each("file", p.fileEntry)
	root.each("snippet", p.snippet)
	root.each("extracted-license", p.extractedLicense)
	root.each("relationship", p.relationship)
	root.each("annotation", p.annotation)
	root.each("review", p.review)
	root.each("waiver", p.waiver)
	root.one("classes", "join the two", p.classes)
	for _, key := range root.Keys {
		switch n := root.Fields[key]; {
		case slices.Contains(root.known, key):
		case !holdsTables(n):
			p.flag(key, n)
		case Suggest(key, root.known) != "":
			p.mistakef(n.Line, "unknown table %q; did you mean %q?", key, Suggest(key, root.known))
		default:
			p.mistakef(n.Line, "unknown table %q; the tables are %s", key, strings.Join(root.known, ", "))
		}
	}
	p.documentFlags(root)
	p.checkDocumentRefs()
}

func (p *parser) flag(key string, n *lineartoml.Node) {
	setting := Setting{Key: key, Line: n.Line}
	for _, item := range n.List() {
		switch item.Kind {
		case unstable.Array, unstable.Table:
			p.mistakef(item.Line, "%s: a flag takes a value or a plain list of values", key)
		case unstable.Integer:
			number, _ := strconv.ParseInt(item.Text, 0, 64) // the decoder has checked it
			setting.Values = append(setting.Values, strconv.FormatInt(number, 10))
		default:
			setting.Values = append(setting.Values, item.Text)
		}
	}
	p.file.Flags = append(p.file.Flags, setting)
}
