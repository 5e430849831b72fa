// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/scan"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// Config is a config file that has been read and checked.
type Config struct {
	file *config.File
}

// ParseConfig reads a config in TOML, and the documents and license texts that it
// names, which it finds from the folder of name. The error has a line for each
// mistake. Top-level keys that are no field of the document are the command's, and
// are passed over.
func ParseConfig(name string, data []byte) (*Config, error) {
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
	return &Config{file: file}, nil
}

// Wants tells whether the config needs the content of a file, as it does for a
// snippet that is given by its lines. A nil Config wants nothing.
func (c *Config) Wants(name string) bool {
	return c != nil && c.file != nil && slices.ContainsFunc(c.file.Snippets, func(s config.Snippet) bool {
		// Either name may have a top folder or an archive before it.
		return s.Bytes == spdx.Range{} && (strings.HasSuffix(name, s.Path.Name) || strings.HasSuffix(s.Path.Name, name))
	})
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
			mistakes = append(mistakes, file.Errorf(use.Line, "%s has no element %s; %s", ref.Path, id, config.Hint(id, ids, "its identifiers are "+listing(ids))))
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

// mistakef records a mistake in the config that only the tree could show.
func (b *builder) mistakef(line int, format string, args ...any) {
	b.mistakes = append(b.mistakes, b.config.Errorf(line, format, args...))
}

// stalef warns of an entry that the tree has moved on from.
func (b *builder) stalef(line int, format string, args ...any) {
	b.warnings = append(b.warnings, b.config.Errorf(line, format, args...).Error())
}

// withoutExcludes returns the tree as if the config's verification-code-excludes
// were output files.
func (b *builder) withoutExcludes(tree *scan.Tree) *scan.Tree {
	excludes := b.config.Root.VerificationExcludes
	if len(excludes) == 0 {
		return tree
	}
	rest := *tree
	rest.Files = slices.DeleteFunc(slices.Clone(tree.Files), func(f *scan.File) bool { return slices.Contains(excludes, f.Name) })
	rest.Omitted = slices.Clone(tree.Omitted)
	for _, name := range excludes {
		if o := (scan.Omission{Name: name, Reason: scan.Output}); !slices.Contains(rest.Omitted, o) {
			rest.Omitted = append(rest.Omitted, o)
		}
	}
	slices.SortStableFunc(rest.Omitted, func(a, b scan.Omission) int { return strings.Compare(a.Name, b.Name) })
	return &rest
}
