// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package conclude decides what follows from the findings, for a file and for a
// package. docs/licenses.md states its rules.
package conclude

import (
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options steer the conclusions.
type Options struct {
	// None concludes only what the config does. Inherit gives a file that states
	// no license the declared one of its package.
	None, Inherit bool
	// ExternalDocuments are the documents whose licenses an expression may name.
	ExternalDocuments []string
	// Detection has the scan's settings, among them the user's own license texts.
	Detection detect.Options
	// SecondOpinion, if set, is asked about a license file or README that matches nothing.
	SecondOpinion func(fileName string, text []byte) (license string, confidence float64)
	// SecondOpinionOnRootOnly asks about no other package than the root.
	SecondOpinionOnRootOnly bool
}

// Licenses works out the licenses of one document. Every license enters the document
// through it, so none can be there that a validator would refuse or that has no definition.
type Licenses struct {
	*draft.Document
	Options
	expressions map[string]*spdx.Expression
	// summaries holds the result for each distinct set of findings, and key is its scratch space.
	summaries map[string]*draft.Stated
	key       []byte
	// refs are by their identifiers in lower case, which is how SPDX compares them.
	refs         map[string]*ref
	detector     *detect.Detector
	opinions     map[spdx.Checksums]opinion
	declarations map[*draft.Package]*declaration
	// texts has the files that were read as license files, targets where each pointer
	// leads, and given the license that each target gives.
	texts   map[*draft.File]*licenseText
	targets map[place]target
	indexes map[indexKey]licenseIndex
	given   map[*draft.File]*spdx.Expression
}

// New returns the licenses of a draft, with none concluded yet.
func New(d *draft.Document, o Options) *Licenses {
	return &Licenses{
		Document: d, Options: o, expressions: map[string]*spdx.Expression{}, summaries: map[string]*draft.Stated{},
		refs: map[string]*ref{}, opinions: map[spdx.Checksums]opinion{}, declarations: map[*draft.Package]*declaration{},
		texts: map[*draft.File]*licenseText{}, indexes: map[indexKey]licenseIndex{}, targets: map[place]target{}, given: map[*draft.File]*spdx.Expression{},
	}
}
