// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package emit writes a document in any version and format of SPDX, or as CycloneDX.
//
// Writing has two steps. The first fits the document to the version (adapt.go):
// it fills in what the version demands, and replaces or drops what the version
// lacks. The second is a format's writer, which only spells the result. So all
// formats of one version hold the same content. Writers append to one buffer
// and pass it on whenever it is full, so memory does not grow with the output.
package emit

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/spdx"
)

// Format is a way to serialize a document.
type Format string

// The formats. With [spdx.V30], JSON is JSON-LD.
const (
	TagValue Format = "tag-value"
	JSON     Format = "json"
	YAML     Format = "yaml"
	RDF      Format = "rdf" // RDF/XML
	// CycloneDX is CycloneDX 1.6 in JSON, whatever the version of SPDX.
	CycloneDX Format = "cyclonedx"
)

// Options say how to write a document. The zero value is SPDX 2.3 as tag:value.
type Options struct {
	// Format defaults to the version's first: JSON for 3.0, else tag:value.
	Format Format
	// Version defaults to 2.3.
	Version spdx.Version
	// Compact leaves the white space out of JSON.
	Compact bool
}

// Validate returns an error if the version has no such format.
// The error lists the pairs that exist.
func (o Options) Validate() error {
	_, _, err := o.resolve()
	return err
}

// resolve looks the version up and applies the defaults.
func (o Options) resolve() (*version, Format, error) {
	v := findVersion(o.Version)
	switch {
	case v == nil:
		return nil, "", fmt.Errorf("there is no SPDX version %q: use %s", o.Version, pairs())
	case o.Format == CycloneDX:
		return cycloneDX16, CycloneDX, nil
	case o.Format == "":
		return v, v.formats[0], nil
	case !slices.Contains(v.formats, o.Format):
		return nil, "", fmt.Errorf("SPDX %s has no format %q: use %s", v.name, o.Format, pairs())
	}
	return v, o.Format, nil
}

// pairs lists each version with its formats.
func pairs() string {
	var all []string
	for _, v := range versions {
		var names []string
		for _, f := range v.formats {
			names = append(names, string(f))
		}
		all = append(all, fmt.Sprintf("%s as %s", v.name, strings.Join(names, ", ")))
	}
	return strings.Join(all, "; ")
}

// Write writes the document to w. It does not change the document, so several
// calls may run at once. If the document lacks a value that no writer can
// supply, such as a file's SHA1, Write returns an error and writes nothing.
func Write(w io.Writer, doc *spdx.Document, o Options) error {
	v, format, err := o.resolve()
	if err != nil {
		return err
	}
	doc = rewrite.WithoutCached(doc)
	if err := checkComplete(doc); err != nil {
		return err
	}
	if slices.Contains(doc.Standards, spdx.BSI) {
		doc = rewrite.WithEntities(doc)
	}
	d, out := adapt(doc, v), newBuffer(w)
	switch {
	case format == CycloneDX:
		writeCycloneDX(&jsonEncoder{out: out, compact: o.Compact}, d)
	case v.name == spdx.V30:
		writeJSONLD(&jsonEncoder{out: out, compact: o.Compact}, d)
	case format == JSON:
		writeTree(&jsonEncoder{out: out, compact: o.Compact}, d)
	case format == YAML:
		writeTree(&yamlEncoder{out: out}, d)
	case format == RDF:
		writeRDF(out, d)
	default:
		writeTagValue(out, d)
	}
	return out.flush()
}

// Losses says what the document holds that the version cannot carry, and what
// [Write] does with it: one sentence for each kind of loss, fit for a warning.
func Losses(doc *spdx.Document, o Options) []string {
	v, _, err := o.resolve()
	if err != nil {
		return nil
	}
	doc = rewrite.WithoutCached(doc)
	d := adapt(doc, v)
	for _, f := range doc.Files {
		d.file(f)
	}
	if v == cycloneDX16 {
		d.noteCycloneDXLosses()
	}
	return d.losses.sentences(v)
}

// Algorithms returns the checksum algorithms that a version allows,
// or nil if there is no such version.
func Algorithms(v spdx.Version) []spdx.Algorithm {
	if found := findVersion(v); found != nil {
		return slices.Clone(found.algorithms)
	}
	return nil
}

// checkComplete looks for the mandatory values that have no NOASSERTION.
func checkComplete(doc *spdx.Document) error {
	switch {
	case line(doc.Name) == "":
		return errors.New("the document has no name")
	case doc.Namespace == "":
		return errors.New("the document has no namespace")
	case len(doc.Creators) == 0:
		return errors.New("the document has no creator")
	}
	for _, p := range doc.Packages {
		if line(p.Name) == "" || p.ID == "" {
			return fmt.Errorf("package %q (%s) needs a name and an identifier", p.Name, p.ID)
		}
	}
	for _, f := range doc.Files {
		if f.Name == "" || f.ID == "" || f.Checksums.Raw(spdx.SHA1) == "" {
			return fmt.Errorf("file %q (%s) needs a name, an identifier and a SHA1 checksum", f.Name, f.ID)
		}
	}
	for _, s := range doc.Snippets {
		if s.ID == "" || s.File == nil {
			return fmt.Errorf("snippet %q (%s) needs an identifier and a file", s.Name, s.ID)
		}
	}
	return nil
}
