// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/standard"
	"github.com/spdxgen/spdxgen/spdx"
)

// standards joins Require and RequireNTIA. NTIA's shorter defaults hold only if no
// other standard asks for more.
func (o *Options) standards() (all []spdx.Standard, onlyNTIA bool) {
	if all = slices.Clone(o.Require); o.RequireNTIA {
		all = append(all, spdx.NTIA)
	}
	return all, len(all) > 0 && !slices.ContainsFunc(all, func(s spdx.Standard) bool { return s != spdx.NTIA })
}

func (o *Options) validateStandards() error {
	if err := standard.Check(o.Require); err != nil {
		return fmt.Errorf("--require: %w", err)
	}
	if err := standard.CheckType(o.SBOMType); err != nil {
		return fmt.Errorf("--sbom-type: %w", err)
	}
	if !slices.Contains(o.Require, spdx.BSI) {
		return nil
	}
	switch {
	case o.Flat:
		return errors.New("--require bsi: --flat leaves out the dependencies, which it asks for")
	case o.OmitFiles:
		return errors.New("--require bsi: --omit-files leaves out the executables and archives, which it asks for")
	}
	return nil
}

// applyStandards states the generation context, and completes the document for the
// standards that are required. It records what is still missing as an error.
func (b *builder) applyStandards() {
	b.draft.Out.Type = cmp.Or(b.SBOMType, standard.TypeOf(b.draft.Trees[0]))
	if len(b.Require) == 0 {
		return
	}
	origins := map[*spdx.Package]standard.Origin{}
	for _, p := range b.draft.Packages {
		origins[p.Package] = b.originOf(p)
	}
	warnings, err := standard.Apply(b.draft.Out, b.Require, origins)
	if b.draft.Warnings = append(b.draft.Warnings, warnings...); err != nil {
		b.draft.Errors = append(b.draft.Errors, err)
	}
}

func (b *builder) originOf(p *draft.Package) standard.Origin {
	found, isAbsent := p.Component, p != b.draft.Root() && !p.FilesAnalyzed
	origin := standard.Origin{
		Producer:  cmp.Or(found.Originator, found.Supplier),
		OnlyNamed: isAbsent && found.PURL != "" && found.Version == "",
		Ranges:    found.Ranges,
	}
	if found.OtherChecksums {
		origin.OtherChecksums = found.Checksums
	}
	var flags config.Package
	for key, value := range map[string]string{"supplier": b.Supplier, "originator": b.Originator, "version": b.Version} {
		if p == b.draft.Root() && value != "" {
			flags.Note(key, value)
		}
	}
	for _, table := range append(slices.Clip(b.corrections.Tables(p)), &flags) {
		origin.Unknown = append(origin.Unknown, table.UnknownKeys...)
		if !strings.Contains(table.Match, "*") {
			origin.Given = append(origin.Given, table.GivenKeys...)
		}
	}
	return origin
}
