// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/spdx"
)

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
func (l *Licenses) Describe(def spdx.ExtractedLicense) {
	r := l.ref(def.ID)
	if def.Text != "" {
		def.Kind = cmp.Or(def.Kind, r.Kind)
		r.ExtractedLicense, r.origin = def, given
	}
	r.Name, r.Comment, r.CrossReferences = cmp.Or(def.Name, r.Name), cmp.Or(def.Comment, r.Comment), def.CrossReferences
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
			r.Text = cmp.Or(r.Text, id)
			r.Comment = prose.JoinLines(r.Comment, "The tree names this license and does not hold its text.")
		}
		r.Kind = cmp.Or(r.Kind, spdx.RefUnlisted)
		r.Name = cmp.Or(r.Name, nameOf(r.ExtractedLicense))
		l.Out.ExtractedLicenses = append(l.Out.ExtractedLicenses, r.ExtractedLicense)
	}
	if len(textless) > 0 && len(l.Errors) == 0 {
		l.Warnf("no text was found for %s; put it in LICENSES/, or in an [[extracted-license]] of the config", prose.Listing(textless))
	}
}

// nameOf returns a name for a LicenseRef that has none: what a person called it in its
// identifier, or else its kind and its first words.
func nameOf(def spdx.ExtractedLicense) string {
	if !isDerivedID(def.ID) {
		return def.ID[len(refPrefix):]
	}
	const mostWords, mostBytes = 8, 80
	start := def.Text[:min(len(def.Text), mostBytes)]
	words := strings.Fields(strings.ToValidUTF8(start, ""))
	name := strings.Join(words[:min(len(words), mostWords)], " ")
	if len(words) > mostWords || len(start) < len(def.Text) {
		name += " ..."
	}
	return strings.ToUpper(string(def.Kind[:1])) + string(def.Kind[1:]) + ": " + name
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
