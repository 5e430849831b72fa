// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package apply corrects a document in the making by what the config says of its
// packages, files, licenses and relationships.
package apply

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/scan"
)

// Config applies one config to one draft.
type Config struct {
	*draft.Document
	config   *config.File
	licenses *conclude.Licenses
	// tables has the config's tables for each package, in their order.
	tables map[*component.Component][]*config.Package
	// namesFiles says that a relationship or annotation is about a file.
	namesFiles bool
	hints      int
}

// New prepares to apply a config to a draft. The licenses that the config names
// enter the document through licenses.
func New(file *config.File, d *draft.Document, licenses *conclude.Licenses) *Config {
	d.Warnings = append(d.Warnings, file.Warnings...)
	for _, ref := range file.ExternalDocuments {
		licenses.ExternalDocuments = append(licenses.ExternalDocuments, ref.ID)
	}
	for _, given := range file.Licenses {
		licenses.Reserve(given.ID)
	}
	return &Config{Document: d, config: file, licenses: licenses, tables: map[*component.Component][]*config.Package{}}
}

// mistakef records a mistake in the config that only the tree could show.
func (a *Config) mistakef(line int, format string, args ...any) {
	a.Errors = append(a.Errors, a.config.Errorf(line, format, args...))
}

// stalef warns of an entry that the tree has moved on from.
func (a *Config) stalef(line int, format string, args ...any) {
	a.Warnings = append(a.Warnings, a.config.Errorf(line, format, args...).Error())
}

// WithoutExcludes returns the tree as if the config's verification-code-excludes
// were output files.
func (a *Config) WithoutExcludes(tree *scan.Tree) *scan.Tree {
	excludes := a.config.Root.VerificationExcludes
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

// WarnOfOmittedFiles warns if the config speaks of files, which the document leaves out.
func (a *Config) WarnOfOmittedFiles() {
	if len(a.config.Files)+len(a.config.Snippets) > 0 || a.namesFiles {
		a.Warnf("%s: what it says of files and snippets is left out with them, and counts only for their packages' licenses", a.config.Name)
	}
}

// DescribeLicenses applies the [[extracted-license]] tables, and warns of each
// LicenseRef in the config that has no text. One that was made from wording goes when the wording does.
func (a *Config) DescribeLicenses() {
	for _, given := range a.config.Licenses {
		if given.Text == "" && !a.licenses.IsDefined(given.ID) {
			a.stalef(given.Line, "%s is not applied, as it has no text and no file of the tree defines it; add text or text-file, or remove it", given.ID)
			continue
		}
		a.licenses.Describe(given.ExtractedLicense)
	}
	const prefix = "LicenseRef-"
	for _, use := range a.config.LicenseRefs {
		if a.licenses.IsDefined(use.Name) {
			continue
		}
		defined := a.licenses.Defined()
		for i, id := range defined {
			defined[i] = id[len(prefix):]
		}
		hint := "add an [[extracted-license]] with that id"
		if meant := config.Suggest(use.Name[len(prefix):], defined); meant != "" {
			hint = "did you mean " + prefix + meant + "?"
		}
		a.stalef(use.Line, "%s is not defined; %s", use.Name, hint)
	}
}
