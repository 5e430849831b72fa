// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package assemble makes a document of the facts of a scan and the user's
// metadata: packages, conclusions and relationships.
//
// docs/licenses.md states the rules that it follows where SPDX is silent.
package assemble

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/config/apply"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// builder is the state of one [Document] call.
type builder struct {
	Options
	draft       *draft.Document
	config      *config.File
	licenses    *conclude.Licenses
	corrections *apply.Config
	// links wait for the elements' identifiers, which the config can change.
	links []link
	// inventories has the packages of the input and of its archives, once they are read.
	inventories map[*scan.Tree]*component.Inventory
	// caches is nil unless they may be read.
	caches *component.Caches
}

// Document makes the document of a tree, which must have been scanned with
// [Wants]. Equal trees and options give equal documents, provided that
// [Options.Created] is set. The warnings include those of the scan.
//
// The document shares memory with the tree, and its elements share slices:
// replace a slice, and do not change it in place.
func Document(tree *scan.Tree, o Options) (doc *spdx.Document, warnings []string, err error) {
	if err := o.Validate(); err != nil {
		return nil, nil, err
	}
	o.MaxFieldBytes, o.MaxParseBytes = cmp.Or(o.MaxFieldBytes, limit.FieldBytes), cmp.Or(o.MaxParseBytes, limit.ParseBytes)
	o.Require, o.RequireNTIA = o.standards()
	b := &builder{Options: o, config: &config.File{}, draft: draft.New(len(tree.Files), o.MaxParseBytes, o.MaxFieldBytes)}
	if o.Config != nil && o.Config.file != nil {
		b.config = o.Config.file
	}
	detection := tree.Detection
	detection.CustomLicenses = cmp.Or(o.CustomLicenses, detection.CustomLicenses)
	b.licenses = conclude.New(b.draft, conclude.Options{
		None: o.Conclude == ConcludeNone, Inherit: o.Conclude == ConcludePackage, Detection: detection,
		SecondOpinion: o.SecondOpinion, SecondOpinionOnRootOnly: o.SecondOpinionOnRootOnly,
	})
	b.corrections = apply.New(b.config, b.draft, b.licenses)
	defer b.closeCaches()
	if err := b.openCaches(); err != nil {
		return nil, nil, err
	}

	// Each step needs those before it. The config's decisions on files come before
	// the packages' licenses, so that correcting a LICENSE file corrects all that
	// is derived from it.
	b.addInput(b.corrections.WithoutExcludes(tree))
	b.addSystem()
	b.describeImage()
	b.corrections.CorrectPackages(b.rootFromOptions())
	b.identifyImage()
	b.identifyPackages()
	for _, v := range b.draft.Trees {
		b.describeFiles(v)
	}
	b.corrections.CorrectFiles()
	b.corrections.AddSnippets()
	b.licenses.ConcludePackages()
	b.listAbsent()
	b.describeCoverage()
	b.describeDocument()
	b.addRelationships()
	b.corrections.CheckIDs()
	b.keepWhatMeetsNTIA()
	b.applyStandards()
	if b.OmitFiles {
		b.omitFiles()
	}
	b.corrections.DescribeLicenses()
	b.licenses.WriteDefinitions()
	if err := errors.Join(b.draft.Errors...); err != nil {
		return nil, b.draft.Warnings, err
	}
	more, err := addLineage(b.draft.Out, b.Options)
	if b.draft.Warnings = append(b.draft.Warnings, more...); err != nil {
		return nil, b.draft.Warnings, err
	}
	if b.draft.Out.Namespace == "" {
		b.draft.Out.Namespace = deriveNamespace(b.draft.Out)
	}
	return b.draft.Out, b.draft.Warnings, nil
}

// describeDocument fills in the creation information (clause 6).
func (b *builder) describeDocument() {
	doc, given, root := b.draft.Out, b.config.Document, b.draft.Root()
	doc.Name = root.Name
	if root.Version != "" {
		doc.Name += "-" + root.Version
	}
	doc.Name = cmp.Or(given.Name, doc.Name)
	doc.Namespace = cmp.Or(b.Namespace, given.Namespace)
	doc.CreatorComment, doc.Comment = given.CreatorComment, given.Comment
	doc.LicenseListVersion = cmp.Or(given.LicenseListVersion, spdx.ListVersion[:strings.LastIndexByte(spdx.ListVersion, '.')])
	for _, date := range []time.Time{b.Created, given.Created, time.Now()} {
		if doc.Created.IsZero() {
			doc.Created = date.UTC().Truncate(time.Second)
		}
	}
	for _, ref := range b.config.ExternalDocuments {
		doc.ExternalDocumentRefs = append(doc.ExternalDocumentRefs, ref.ExternalDocumentRef)
	}

	creators := given.Creators
	if len(b.Creators) > 0 {
		creators = nil
		for _, s := range b.Creators {
			creator, _ := config.ParseCreator(s) // Validate has checked it
			creators = append(creators, creator)
		}
	}
	doc.Creators = []spdx.Agent{{Kind: spdx.Tool, Name: strings.TrimSuffix("spdxgen-"+b.ToolVersion, "-")}}
	for _, creator := range creators {
		if !slices.Contains(doc.Creators, creator) {
			doc.Creators = append(doc.Creators, creator)
		}
	}
}
