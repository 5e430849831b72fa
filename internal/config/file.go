// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/spdx"
)

// FileEntry is a [[file]] table: what a person decided about some files (clause 8).
type FileEntry struct {
	// File has the fields that are given. The others are zero.
	spdx.File
	// Patterns are in gitignore syntax.
	Patterns []string
	// Pins, if any, restrict the entry to files that have one of these checksums.
	// Each holds one digest.
	Pins      []spdx.Checksums
	DependsOn []Ref
	Line      int
}

// Snippet is a [[snippet]] table (clause 9). It has at least one of its ranges.
type Snippet struct {
	spdx.Snippet
	Path Ref
	Pins []spdx.Checksums
	Line int
}

// License is an [[extracted-license]] table (clause 10). If TextFile is set, the
// text is still to be read from there. With no text at all, the entry adds to a
// LicenseRef that the tree defines.
type License struct {
	spdx.ExtractedLicense
	TextFile string
	Line     int
}

func (p *parser) fileEntry(t *table) {
	t.require("path")
	entry := FileEntry{
		Line:      t.Line,
		Patterns:  values(t, "path", anywhere(parsePattern)),
		Pins:      values(t, "checksum", anywhere(parseChecksum)),
		DependsOn: values(t, "dependency", pathRef),
		File: spdx.File{
			ID:                value(t, "id", p.newID("SPDXRef-")),
			LicenseConcluded:  value(t, "license-concluded", p.expression),
			LicenseInfoInFile: p.licenseList(t, "license-info-in-file"),
			LicenseComments:   t.text("license-comments"),
			CopyrightText:     strings.Join(t.texts("copyright-text"), "\n"),
			Comment:           t.text("comment"),
			Notice:            t.text("notice"),
			Contributors:      values(t, "contributor", checked(CheckLine)),
			AttributionTexts:  t.texts("attribution-text"),
		},
	}
	for _, name := range values(t, "type", choice((^spdx.FileTypes(0)).Names())) {
		fileType, _ := spdx.ParseFileType(name)
		entry.Types |= fileType
	}
	t.each("artifact-of", func(t *table) {
		t.require("name")
		entry.ArtifactOf = append(entry.ArtifactOf, spdx.Project{
			Name:     t.oneLine("name"),
			HomePage: value(t, "home-page", checked(CheckURL)),
			URI:      value(t, "uri", checked(checkURI)),
		})
	})
	p.file.Files = append(p.file.Files, entry)
}

func (p *parser) snippet(t *table) {
	t.require("file")
	if !t.has("line-range") {
		t.require("byte-range")
	}
	p.file.Snippets = append(p.file.Snippets, Snippet{
		Line: t.Line,
		Path: value(t, "file", pathRef),
		Pins: values(t, "checksum", anywhere(parseChecksum)),
		Snippet: spdx.Snippet{
			ID:                   value(t, "id", p.newID("SPDXRef-")),
			Name:                 t.oneLine("name"),
			Bytes:                t.span("byte-range"),
			Lines:                t.span("line-range"),
			LicenseConcluded:     value(t, "license-concluded", p.expression),
			LicenseInfoInSnippet: p.licenseList(t, "license-info-in-snippet"),
			LicenseComments:      t.text("license-comments"),
			CopyrightText:        strings.Join(t.texts("copyright-text"), "\n"),
			Comment:              t.text("comment"),
			AttributionTexts:     t.texts("attribution-text"),
		},
	})
}

func (p *parser) extractedLicense(t *table) {
	t.require("id")
	if t.has("text") && t.has("text-file") {
		p.mistakef(t.Line, "%s takes either text or text-file; remove one", t.title)
	}
	p.file.Licenses = append(p.file.Licenses, License{
		Line:     t.Line,
		TextFile: t.oneLine("text-file"),
		ExtractedLicense: spdx.ExtractedLicense{
			ID:              value(t, "id", p.newID("LicenseRef-")),
			Text:            t.text("text"),
			Name:            t.oneLine("name"),
			CrossReferences: values(t, "cross-reference", checked(CheckURL)),
			Comment:         t.text("comment"),
		},
	})
}

// expression reads a license expression, NONE or NOASSERTION, and notes the
// references in it.
func (p *parser) expression(s string, line int) (string, error) {
	if upper := strings.ToUpper(s); upper == spdx.None || upper == spdx.NoAssertion {
		return upper, nil
	}
	e, err := spdx.ParseExpression(s)
	if err != nil {
		return "", err
	}
	for _, leaf := range e.Leaves() {
		if document, _, external := strings.Cut(leaf.License, ":"); external {
			p.documentRefs = append(p.documentRefs, Ref{document, line})
		} else if strings.HasPrefix(leaf.License, "LicenseRef-") {
			p.file.LicenseRefs = append(p.file.LicenseRefs, Ref{leaf.License, line})
		}
	}
	return e.String(), nil
}

// licenseList reads a field that has one entry a license.
func (p *parser) licenseList(t *table, key string) []string {
	list := values(t, key, func(s string, line int) (string, error) {
		normal, err := p.expression(s, line)
		if err != nil || normal == spdx.None || normal == spdx.NoAssertion {
			return normal, err
		}
		return parseSingleLicense(normal)
	})
	if len(list) > 1 && (slices.Contains(list, spdx.None) || slices.Contains(list, spdx.NoAssertion)) {
		t.fail(t.Fields[key], key, errors.New("NONE and NOASSERTION stand alone; remove them or the licenses"))
	}
	return list
}

func parseSingleLicense(s string) (string, error) {
	e, err := spdx.ParseExpression(s)
	if err == nil && e.Op != 0 {
		err = fmt.Errorf("%q is more than one license: write a list, such as [%q, %q]", s, e.Leaves()[0], e.Leaves()[1])
	}
	return e.String(), err
}

// parseChecksum reads "ALGORITHM: digits". Digits alone are taken for SHA1,
// SHA256 or MD5 by their number.
func parseChecksum(s string) (spdx.Checksums, error) {
	name, digits, found := strings.Cut(s, ":")
	if !found {
		digits = s
		if name = map[int]string{32: "MD5", 40: "SHA1", 64: "SHA256"}[len(s)]; name == "" {
			return spdx.Checksums{}, fmt.Errorf("%q is not a checksum: write \"SHA256: \" and its 64 digits", s)
		}
	}
	algorithm, err := spdx.ParseAlgorithm(name)
	if err != nil {
		return spdx.Checksums{}, err
	}
	return spdx.Checksums{}.With(algorithm, strings.TrimSpace(digits))
}

// parsePath reads the name of a file or folder in the scanned tree.
func parsePath(s string) (string, error) {
	switch clean := path.Clean("./" + s); {
	case clean == ".":
		return "", fmt.Errorf("%q is the whole tree, which [package] describes; name something inside it", s)
	case clean == ".." || strings.HasPrefix(clean, "../"):
		return "", fmt.Errorf("%q lies outside the tree; write a path from the tree's root", s)
	default:
		return clean, nil
	}
}

func pathRef(s string, line int) (Ref, error) {
	name, err := parsePath(s)
	return Ref{name, line}, err
}

// parsePattern reads a pattern in gitignore syntax. As names in a document start
// with "./", that prefix anchors a pattern like "/".
func parsePattern(s string) (string, error) {
	if strings.HasPrefix(s, "./") || strings.HasPrefix(s, "!./") {
		s = strings.Replace(s, "./", "/", 1)
	}
	_, err := ignore.Compile(s)
	return s, err
}
