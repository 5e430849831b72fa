// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"maps"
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
)

func (l *Licenses) ref(id string) *ref {
	key := strings.ToLower(id)
	if l.refs[key] == nil {
		l.refs[key] = &ref{ExtractedLicense: spdx.ExtractedLicense{ID: id}}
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

// extract returns the LicenseRef that stands for a text.
func (l *Licenses) extract(text, comment string) *spdx.Expression {
	id := license.RefID(text)
	l.define(spdx.ExtractedLicense{ID: id, Text: text, Comment: comment}, extracted)
	return &spdx.Expression{License: l.ref(id).ID}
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
		e = l.extract(s, "This is no license expression.")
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
			if def.Text, def.Comment = f.Text, comment; f.Method == spdx.MethodModified && f.Nearest != "" {
				def.Name = "Modified " + f.Nearest
			}
			l.define(def, extracted)
		case !isDerivedID(def.ID):
			l.define(def, quotedLine)
		case e.Op == 0:
			// The scan has cut the text that the identifier was made from.
			def.Text, def.Comment = f.Text, comment
			l.define(def, extracted)
		default:
			// A choice carries its LicenseRef into the findings of its other branches.
			def.Comment = prose.Shorten(comment, excerptBytes, "[The rest is cut.]")
			l.define(def, nearby)
		}
	}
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

// Reserve makes id the spelling of a LicenseRef in the document.
func (l *Licenses) Reserve(id string) { l.ref(id) }

// IsDefined tells whether a text is known for a LicenseRef.
func (l *Licenses) IsDefined(id string) bool { return l.ref(id).origin != mentioned }

// Defined returns the LicenseRefs that have a text, in order.
func (l *Licenses) Defined() []string {
	var ids []string
	for _, key := range slices.Sorted(maps.Keys(l.refs)) {
		if r := l.refs[key]; r.origin != mentioned {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

// Describe applies a person's description of a LicenseRef, which is then written
// whether or not the document uses it.
func (l *Licenses) Describe(given spdx.ExtractedLicense) {
	r := l.ref(given.ID)
	if given.Text != "" {
		r.ExtractedLicense, r.origin = given, licensesFolder
	}
	r.Name, r.Comment, r.CrossReferences = cmp.Or(given.Name, r.Name), cmp.Or(given.Comment, r.Comment), given.CrossReferences
	r.described = true
}

// WriteDefinitions defines each LicenseRef that the document uses or the config describes.
func (l *Licenses) WriteDefinitions() {
	used := l.usedRefs()
	for _, r := range l.refs {
		if r.described {
			used[r.ID] = r
		}
	}
	var textless []string
	for _, id := range slices.Sorted(maps.Keys(used)) {
		r := used[id]
		if r.origin <= quotedLine {
			textless = append(textless, id)
			r.Name, r.Text = cmp.Or(r.Name, id[len(refPrefix):]), cmp.Or(r.Text, id)
			r.Comment = prose.JoinLines(r.Comment, "The tree names this license and does not hold its text.")
		}
		l.Out.ExtractedLicenses = append(l.Out.ExtractedLicenses, r.ExtractedLicense)
	}
	if len(textless) > 0 && len(l.Errors) == 0 {
		l.Warnf("no text was found for %s; put it in LICENSES/, or in an [[extracted-license]] of the config", prose.Listing(textless))
	}
}

func (l *Licenses) usedRefs() map[string]*ref {
	used, seen := map[string]*ref{}, map[string]bool{}
	note := func(fields ...string) {
		for _, s := range fields {
			if !strings.Contains(s, refPrefix) || seen[s] {
				continue
			}
			seen[s] = true
			for _, leaf := range l.Parse(s).Leaves() {
				if strings.HasPrefix(leaf.License, refPrefix) {
					used[leaf.License] = l.ref(leaf.License)
				}
			}
		}
	}
	for _, p := range l.Out.Packages {
		note(p.LicenseDeclared, p.LicenseConcluded)
		note(p.LicenseInfoFromFiles...)
	}
	for _, f := range l.Out.Files {
		note(f.LicenseConcluded)
		note(f.LicenseInfoInFile...)
	}
	for _, s := range l.Out.Snippets {
		note(s.LicenseConcluded)
		note(s.LicenseInfoInSnippet...)
	}
	return used
}
