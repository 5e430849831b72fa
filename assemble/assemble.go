// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package assemble makes a document of the facts of a scan and the user's
// metadata: packages, conclusions and relationships.
//
// docs/rules.md states the rules that it follows where SPDX is silent.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// builder is the state of one [Document] call.
type builder struct {
	Options
	config *config.File
	doc    *spdx.Document
	// volumes begins with the scanned tree, and has each nested archive after the
	// volume that holds it.
	volumes []*volume
	// units has every package after the one that contains it.
	units    []*unit
	ids      *idSet
	licenses *licenseTable
	// texts holds decoded license and NOTICE files, by their checksums.
	texts    map[spdx.Checksums]string
	opinions map[spdx.Checksums]opinion
	// links wait for the elements' identifiers, which the config can change.
	links []link
	// configNamesFiles says that a relationship or annotation is about a file.
	configNamesFiles bool
	hints            int
	warnings         []string
	mistakes         []error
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
	b := &builder{
		Options:  o,
		config:   &config.File{},
		doc:      &spdx.Document{},
		ids:      &idSet{taken: make(map[uint64]struct{}, len(tree.Files))},
		texts:    map[spdx.Checksums]string{},
		opinions: map[spdx.Checksums]opinion{},
	}
	if o.Config != nil && o.Config.file != nil {
		b.config = o.Config.file
	}
	b.licenses, b.warnings = newLicenseTable(b), slices.Clone(b.config.Warnings)

	// Each step needs those before it. The config's decisions on files come before
	// the packages' licenses, so that correcting a LICENSE file corrects all that
	// is derived from it.
	b.addVolume(b.withoutExcludes(tree), nil)
	b.describeRoot()
	b.correctPackages()
	b.identifyPackages()
	for _, v := range b.volumes {
		b.describeFiles(v)
	}
	b.correctFiles()
	b.addConfigSnippets()
	b.followPointers()
	b.licensePackages()
	b.describeDocument()
	b.addRelationships()
	b.checkGivenIDs()
	if b.OmitFiles {
		b.omitFiles()
	}
	b.licenses.defineUsed()
	if err := errors.Join(append(b.mistakes, checkNTIA(b.doc, &b.Options))...); err != nil {
		return nil, b.warnings, err
	}
	more, err := addLineage(b.doc, b.Options)
	if b.warnings = append(b.warnings, more...); err != nil {
		return nil, b.warnings, err
	}
	if b.doc.Namespace == "" {
		b.doc.Namespace = deriveNamespace(b.doc)
	}
	return b.doc, b.warnings, nil
}

func (b *builder) warnf(format string, args ...any) {
	b.warnings = append(b.warnings, fmt.Sprintf(format, args...))
}

// refuse records that a file passed a limit, if err says so. err starts with the
// file's name, and folder is what comes before that.
func (b *builder) refuse(folder string, err error) {
	if err != nil {
		b.mistakes = append(b.mistakes, fmt.Errorf("%s%w", folder, err))
	}
}

// describeDocument fills in the creation information (clause 6).
func (b *builder) describeDocument() {
	doc, given, root := b.doc, b.config.Document, b.units[0]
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
