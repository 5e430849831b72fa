// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// loadConfig reads a config in TOML, and the documents and license texts that it names.
func loadConfig(name string, data []byte) (*config.File, error) {
	file, err := config.Parse(name, data)
	if err != nil {
		return nil, err
	}
	var mistakes []error
	for i := range file.ExternalDocuments {
		if ref := &file.ExternalDocuments[i]; ref.Path != "" {
			mistakes = append(mistakes, readExternalDocument(file, ref))
		}
	}
	for i := range file.Licenses {
		if l := &file.Licenses[i]; l.TextFile != "" {
			mistakes = append(mistakes, readLicenseText(file, l))
		}
	}
	if err := errors.Join(mistakes...); err != nil {
		return nil, err
	}
	return file, nil
}

func besideConfig(file *config.File, name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(file.Name), name)
}

func readExternalDocument(file *config.File, ref *config.ExternalDocument) error {
	data, err := read.Bounded(besideConfig(file, ref.Path), read.DefaultMaxBytes, "bytes in a document", "max-document-bytes")
	if err != nil {
		return file.Errorf(ref.Line, "path: %w (it is looked for from the config's folder)", err)
	}
	doc, err := read.Bytes(ref.Path, data)
	switch {
	case err != nil:
		return file.Errorf(ref.Line, "path: %w", err)
	case ref.SHA1 != "" && ref.SHA1 != doc.SHA1:
		return file.Errorf(ref.Line, "checksum: %s now has the SHA1 %s; write that, or remove the key", ref.Path, doc.SHA1)
	case ref.Namespace != "" && ref.Namespace != doc.Namespace:
		return file.Errorf(ref.Line, "namespace: %s has the namespace %q; write that, or remove the key", ref.Path, doc.Namespace)
	}
	if err := config.CheckNamespace(doc.Namespace); err != nil {
		return file.Errorf(ref.Line, "path: %s has no namespace to refer to: %w", ref.Path, err)
	}
	ref.Namespace, ref.SHA1 = doc.Namespace, doc.SHA1

	ids := []string{spdx.DocumentID}
	for _, p := range doc.Packages {
		ids = append(ids, p.ID)
	}
	for _, f := range doc.Files {
		ids = append(ids, f.ID)
	}
	var mistakes []error
	for _, use := range file.ExternalElements {
		// The reader passes over snippets, so the text is searched too.
		if id, ok := strings.CutPrefix(use.Name, ref.ID+":"); ok && !slices.Contains(ids, id) && !mentions(textenc.Decode(data), id) {
			mistakes = append(mistakes, file.Errorf(use.Line, "%s has no element %s; %s", ref.Path, id, config.Hint(id, ids, "its identifiers are "+prose.Listing(ids))))
		}
	}
	return errors.Join(mistakes...)
}

// mentions tells whether text has an identifier, and not just one that starts with it.
func mentions(text []byte, id string) bool {
	return regexp.MustCompile(regexp.QuoteMeta(id) + `[^A-Za-z0-9.-]`).Match(text)
}

func readLicenseText(file *config.File, l *config.License) error {
	data, err := read.Bounded(besideConfig(file, l.TextFile), limit.ParseBytes, "bytes in a license text", "max-parse-bytes")
	if err != nil {
		return file.Errorf(l.Line, "text-file: %w (it is looked for from the config's folder)", err)
	}
	if l.Text = strings.TrimSpace(string(textenc.Decode(data))); l.Text == "" {
		return file.Errorf(l.Line, "text-file: %s is empty; put the license's text in it", l.TextFile)
	}
	return nil
}
