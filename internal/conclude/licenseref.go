// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

const refPrefix = "LicenseRef-"

// deepestExpression is far above the default, as the scan has applied the user's own limit.
const deepestExpression = 10_000

func isRef(leaf *spdx.Expression) bool { return strings.Contains(leaf.License, refPrefix) }

// ref is a LicenseRef with the best definition so far.
type ref struct {
	spdx.ExtractedLicense
	origin origin
	// described says that the config has a table for it.
	described bool
}

// origin says where a definition comes from. A later one is better.
type origin uint8

const (
	mentioned  origin = iota // only the identifier is known
	quotedLine               // the tag that names it
	nearby                   // a passage that holds its text among other words
	extracted
	licensesFolder
	given // by the config or a folder of custom licenses
)

func (l *Licenses) ref(id string) *ref {
	key := strings.ToLower(id)
	if l.refs[key] == nil {
		l.refs[key] = &ref{ExtractedLicense: spdx.ExtractedLicense{ID: id}}
		if def, ok := l.Detection.CustomLicenses.Lookup(id); ok {
			l.define(def, given)
		}
	}
	return l.refs[key]
}

// define offers a definition. Among equally good ones the first stays.
func (l *Licenses) define(def spdx.ExtractedLicense, from origin) {
	if r := l.ref(def.ID); from > r.origin && strings.TrimSpace(def.Text) != "" {
		def.ID, def.Text, def.Comment = r.ID, l.Cut(def.Text), l.Cut(def.Comment)
		r.ExtractedLicense, r.origin = def, from
	}
}

// extract defines and returns the LicenseRef that stands for a text.
func (l *Licenses) extract(def spdx.ExtractedLicense) *spdx.Expression {
	def.ID = license.RefID(def.Text)
	l.define(def, extracted)
	return &spdx.Expression{License: l.ref(def.ID).ID}
}

// Parse returns an expression as the document can hold it, or nil for "", NONE
// and NOASSERTION.
func (l *Licenses) Parse(s string) *spdx.Expression {
	if s == "" || s == spdx.None || s == spdx.NoAssertion {
		return nil
	}
	e := l.expressions[s]
	if e != nil {
		return e
	}
	e, err := spdx.ParseExpressionDepth(s, deepestExpression)
	if err != nil {
		e = l.extract(spdx.ExtractedLicense{Text: s, Comment: "This is no license expression."})
	}
	for _, leaf := range e.Leaves() {
		if !isRef(leaf) {
			continue
		}
		document, _, external := strings.Cut(leaf.License, ":")
		if !external {
			leaf.License = l.ref(leaf.License).ID
		} else if !slices.Contains(l.ExternalDocuments, document) {
			local := refPrefix + draft.Slug(strings.ReplaceAll(leaf.License, refPrefix, "")) + "-" + strings.TrimPrefix(license.RefID(leaf.License), refPrefix)
			if l.refs[strings.ToLower(local)] == nil {
				l.Warnf("%.200s is recorded as %s, since the config has no [[external-document-ref]] for it", leaf.License, local)
			}
			l.define(spdx.ExtractedLicense{ID: local, Text: leaf.License, Comment: "This license is defined in another document, which this one has no reference to."}, extracted)
			leaf.License = l.ref(local).ID
		}
	}
	l.expressions[s] = e
	return e
}

// Normal is [Licenses.Parse] for a field that may also be NONE or NOASSERTION.
func (l *Licenses) Normal(s string) string { return cmp.Or(l.Parse(s).String(), s) }

// NormalList is [Licenses.Normal] for a list, whose repeats it drops.
func (l *Licenses) NormalList(list []string) []string {
	var set prose.Set
	for _, s := range list {
		set.Add(l.Normal(s))
	}
	return set.List
}

// noteRefs takes from a finding the definitions of the LicenseRefs in it.
func (l *Licenses) noteRefs(f spdx.Finding, e *spdx.Expression) {
	if !strings.Contains(f.License, refPrefix) {
		return
	}
	comment := f.Comment
	if f.Nearest != "" && !strings.Contains(comment, f.Nearest) {
		comment = prose.JoinLines("The nearest listed license is "+f.Nearest+".", comment)
	}
	// One long tag may name thousands of LicenseRefs, so each gets only its start.
	const excerptBytes = 400
	own, excerpt := license.RefID(f.Text), prose.Shorten(f.Text, excerptBytes, "[The rest is cut.]")
	for _, leaf := range e.Leaves() {
		switch def := (spdx.ExtractedLicense{ID: leaf.License, Text: excerpt}); {
		case !strings.HasPrefix(def.ID, refPrefix):
		case def.ID == own:
			l.define(definitionIn(f, def.ID, comment), extracted)
		case !isDerivedID(def.ID):
			l.define(def, quotedLine)
		case e.Op == 0:
			// The scan has cut the text that the identifier was made from.
			l.define(definitionIn(f, def.ID, comment), extracted)
		default:
			// A choice carries its LicenseRef into the findings of its other branches.
			def.Comment = prose.Shorten(comment, excerptBytes, "[The rest is cut.]")
			def.Kind, def.Name = f.Kind, f.Name
			l.define(def, nearby)
		}
	}
}

// definitionIn returns the definition that a finding gives its LicenseRef.
func definitionIn(f spdx.Finding, id, comment string) spdx.ExtractedLicense {
	def := spdx.ExtractedLicense{ID: id, Text: f.Text, Comment: comment, Kind: f.Kind, Name: f.Name}
	if f.Method == spdx.MethodModified && f.Nearest != "" {
		def.Kind, def.Name = cmp.Or(def.Kind, spdx.RefModified), cmp.Or(def.Name, "Modified "+f.Nearest)
	}
	if f.Role == spdx.RolePointer {
		def.Kind = cmp.Or(def.Kind, spdx.RefPointer)
	}
	return def
}

// isDerivedID tells an identifier that was made from a text from one that a person chose.
func isDerivedID(id string) bool {
	return len(id) == len(license.RefID("")) && strings.Trim(id[len(refPrefix):], "0123456789abcdef") == ""
}

// defineFromFolder takes a definition from a file in LICENSES/.
func (l *Licenses) defineFromFolder(id string, e *draft.File) {
	if parsed, err := spdx.ParseExpression(id); err != nil || parsed.Op != 0 || parsed.License != id || !strings.HasPrefix(id, refPrefix) {
		return
	}
	text := l.Text(e)
	if r := l.ref(id); r.origin == licensesFolder && text != "" && license.RefID(r.Text) != license.RefID(text) {
		l.Warnf("%s: an earlier file gives %s another text, which the document keeps", e.Path(), id)
	}
	l.define(spdx.ExtractedLicense{ID: id, Text: text, Name: id[len(refPrefix):], Comment: "The text is that of " + e.Out.Name + "."}, licensesFolder)
}

// isDedication tells whether a license is a LicenseRef for a dedication to the public domain.
func (l *Licenses) isDedication(e *spdx.Expression) bool {
	return e.Op == 0 && strings.HasPrefix(e.License, refPrefix) && l.ref(e.License).Kind == spdx.RefPublicDomain
}
