// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package standard holds a document to a standard for SBOMs: NTIA's minimum
// elements, CISA's, or BSI TR-03183-2.
//
// A standard is a row of the table [profiles]: steps that add what follows from the
// facts at hand, and elements that must then be there. An element that is missing
// is asked of the user. docs/standards.md gives the source of each element.
package standard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/spdx"
)

// CISA's names for the elements of a component that can be unknown.
const (
	Producer = fields.Producer
	Version  = "Component Version"
	License  = "Component License"
	Hash     = "Component Hash Value"
)

// profile is what one standard asks for.
type profile struct {
	name spdx.Standard
	// since is the first version of SPDX that can meet it, and "" for any.
	since     spdx.Version
	checksums []spdx.Algorithm
	// steps run before the elements are checked, and last after that.
	steps, last []func(*job)
	// author says what the document's author must have, and is nil if a tool will do.
	author   func(spdx.Agent) bool
	elements []element
}

func commonSteps() []func(*job) {
	return []func(*job){(*job).foldRequirements, (*job).concludeAbsent, (*job).findProducers, (*job).clearUnknownFiles}
}

var profiles = []profile{
	{
		name:     spdx.NTIA,
		elements: []element{identifying(supplier), identifying(version)},
	},
	{
		name: spdx.CISA, since: spdx.V22,
		checksums: []spdx.Algorithm{spdx.SHA256},
		steps:     append(commonSteps(), (*job).stateNoCopyright),
		last:      []func(*job){(*job).addIdentifiers, (*job).stateUnknowns},
		author:    isNamed,
		// The supplier and the copyright are baseline attributes of CISA's Framing
		// Software Component Transparency, which checkers test beside the elements.
		elements: []element{
			producer.orUnknown(always), version.orUnknown(always), license.orUnknown(always),
			supplier.orUnknown(always), copyright.orUnknown(always),
		},
	},
	{
		name: spdx.BSI, since: spdx.V30,
		checksums: []spdx.Algorithm{spdx.SHA512},
		steps:     append(commonSteps(), (*job).findContacts, (*job).identifyRequirements, (*job).dropOtherChecksums, (*job).describeFiles),
		last:      []func(*job){(*job).adviseLicenseDB},
		author:    isReachable,
		elements: []element{
			identifying(creator), identifying(version), distributionLicense.orUnknown(ifAbsent), distributedFile.orUnknown(ifAbsent), deployableHash,
		},
	},
}

// chosen returns the profiles of some standards, in the order of the table.
func chosen(names []spdx.Standard) []profile {
	return slices.DeleteFunc(slices.Clone(profiles), func(p profile) bool { return !slices.Contains(names, p.name) })
}

// Names returns the standards that there are.
func Names() []spdx.Standard {
	var names []spdx.Standard
	for _, p := range profiles {
		names = append(names, p.name)
	}
	return names
}

// Check returns an error if a name is not that of a standard.
func Check(names []spdx.Standard) error {
	for _, name := range names {
		if !slices.Contains(Names(), name) {
			return fmt.Errorf("%q is not one of %s", name, strings.Join(Words(Names()), ", "))
		}
	}
	return nil
}

// Checksums returns the algorithms that a scan must compute for some standards.
func Checksums(names []spdx.Standard) []spdx.Algorithm {
	var all []spdx.Algorithm
	for _, p := range chosen(names) {
		all = append(all, p.checksums...)
	}
	return all
}

// OldestVersion returns the first version of SPDX that can meet all the standards,
// and the standard that asks for it. Both are "" if any version can.
func OldestVersion(names []spdx.Standard) (version spdx.Version, by spdx.Standard) {
	for _, p := range chosen(names) {
		if p.since > version {
			version, by = p.since, p.name
		}
	}
	return version, by
}

// job is the state of one [Apply] call.
type job struct {
	doc      *spdx.Document
	origins  map[*spdx.Package]Origin
	warnings []string
	// identifies says that a mere requirement is a package, as BSI asks.
	identifies bool
}

// Origin is what a finished package no longer shows of where its values came from.
type Origin struct {
	// Producer is the author, or else the maintainer, that its own metadata names.
	Producer spdx.Agent
	// OnlyNamed says that the scan found nothing of it but its name in a registry.
	OnlyNamed bool
	// Ranges are the versions of it that others require, as they are written.
	Ranges []string
	// OtherChecksums are those of something else than its distributed file, such as a copy in a cache.
	OtherChecksums spdx.Checksums
	// Given has the config keys that the user gave for this very package. No step
	// changes these. A value for a pattern yields to what a step finds.
	Given []string
	// Unknown has the config keys that the user gave as NOASSERTION.
	Unknown []string
}

func (j *job) isGiven(p *spdx.Package, e element) bool {
	return slices.Contains(j.origins[p].Given, e.key)
}

// admitted tells whether the user has said that they do not know a value.
func (j *job) admitted(p *spdx.Package, e element) bool {
	return slices.Contains(j.origins[p].Unknown, e.key)
}

// Apply completes a document for some standards, and returns an error that asks for
// all that is still missing. The first package is the root.
func Apply(doc *spdx.Document, names []spdx.Standard, origins map[*spdx.Package]Origin) (warnings []string, err error) {
	j, all := &job{doc: doc, origins: origins}, chosen(names)
	if err := j.refusePlaceholders(); err != nil {
		return nil, err
	}
	j.identifies = slices.Contains(names, spdx.BSI)
	for _, p := range all {
		for _, step := range p.steps {
			step(j)
		}
	}
	if err := j.missing(all); err != nil {
		return j.warnings, err
	}
	for _, p := range all {
		for _, step := range p.last {
			step(j)
		}
		// NTIA adds nothing to a document, so its check leaves no trace.
		if p.steps != nil {
			doc.Standards = append(doc.Standards, p.name)
		}
	}
	return j.warnings, nil
}
