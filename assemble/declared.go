// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// declaration is a package's declared license (7.15), with how it was reached.
type declaration struct {
	license *spdx.Expression
	// doubts are what its license files hold besides. They count only for the
	// concluded license.
	doubts []*spdx.Expression
	notes  []string
}

func (d *declaration) notef(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// declare works out what a package's authors declare. It tries, in this order,
// the manifest with the license files, LICENSES/, a license field that is no
// expression, and inferences.
func (b *builder) declare(u *unit) declaration {
	var d declaration
	c := u.component
	for _, l := range c.ExtractedLicenses {
		b.licenses.define(l, extracted)
	}
	files, folder := u.licenseFiles()
	seen := map[*entry]bool{}
	for _, e := range slices.Concat(files, folder) {
		if seen[e] {
			continue
		}
		seen[e] = true
		e.legal = e.legal || e.owner == u
		if text := b.text(e); text != "" {
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.out.Name, Text: text})
		}
	}
	source := u.volume.documentName(cmp.Or(c.LicenseSource, c.Source))
	if d.license = b.licenses.parse(c.License); d.license != nil {
		d.notef("Declared in %s.", source)
		b.addToManifest(&d, slices.DeleteFunc(slices.Clone(files), func(e *entry) bool { return e.Name == c.LicenseSource && !e.settled }))
	} else if license, sources, note := b.licenseOf(files, u); license != nil {
		d.license = license
		d.notef("Declared in %s.%s", listing(sources), note)
	} else if d.license = b.licenseOfFolder(folder); d.license != nil {
		d.notef("Declared by the texts in %s.", u.volume.documentName(u.folder+reuse.LicensesFolder))
	}
	switch {
	case c.LicenseText == "":
	case d.license != nil:
		d.notef("The license field of %s is no license expression: %.200q.", source, c.LicenseText)
	default:
		d.license = b.licenses.extract(c.LicenseText, "A manifest gives this as its license, and it is no license expression.")
		d.notef("Declared in %s, in words that name no listed license.", source)
	}
	b.infer(&d, u, files)
	if n := len(d.license.Leaves()); n > maxTerms && int64(len(d.license.String())) > b.MaxFieldBytes {
		d = declaration{}
		d.notef("Its %d declared licenses are too many for one field; --max-field-bytes raises the limit.", n)
	}
	return d
}

// licenseFiles returns the package's own license files, and those in its LICENSES/.
func (u *unit) licenseFiles() (files, folder []*entry) {
	v := u.volume
	for _, name := range u.component.LicenseFiles {
		if e := v.find(name); e != nil {
			files = append(files, e)
		}
	}
	// What lies at the top of an image is not the license of all that is in it.
	if u.hasFolder() && (u != v.root || v.tree.Kind != scan.Image) {
		files = append(files, v.licenseFiles[u.folder]...)
		for _, o := range v.omittedUnder(u.folder) {
			if o.Reason == scan.Symlink && folderOf(o.Name) == u.folder && manifest.IsLicenseFile(o.Name) && v.linkTarget(o.Name) != nil {
				files = append(files, v.linkTarget(o.Name))
			}
		}
		for e := range v.in(u.folder + reuse.LicensesFolder) {
			if e.inLicenses {
				folder = append(folder, e)
			}
		}
	}
	slices.SortFunc(files, func(a, b *entry) int { return strings.Compare(a.Name, b.Name) })
	return slices.Compact(files), folder
}

// hasFolder tells whether the package owns its folder, and not just some files.
func (u *unit) hasFolder() bool { return u == u.volume.root || u.component.Dir != "" }

// claimsOf returns what a license file states. A person's decision replaces it.
func (b *builder) claimsOf(e *entry) []claim {
	if e.settled || e.verdict.concluded == "" {
		// The conclusion is also where a pointer in the file has led.
		if license := b.licenses.parse(e.out.LicenseConcluded); license != nil {
			return []claim{{license, spdx.MethodTag}}
		}
		return nil
	}
	var claims []claim
	stated := statedSet{}
	stated.add(b.licenses.parse(e.verdict.concluded))
	for _, f := range e.out.Findings {
		// A quoted tag that names only the file's own licenses says how they combine.
		if c := (claim{b.licenses.parse(f.License), f.Method}); !f.Quoted || f.Method == spdx.MethodTag && !e.verdict.tagged && stated.covers(c) {
			claims = append(claims, c)
		}
	}
	return claims
}

// licenseOf returns what some license files of a package state together, the
// files that state something, and a note if there is doubt about a choice.
func (b *builder) licenseOf(files []*entry, u *unit) (license *spdx.Expression, sources []string, note string) {
	var claims []claim
	for _, e := range files {
		if own := b.claimsOf(e); len(own) > 0 {
			claims, sources = append(claims, own...), append(sources, e.out.Name)
		}
	}
	license, _ = combine(claims)
	if len(sources) < 2 || license.Op != spdx.And || slices.ContainsFunc(license.Operands, func(e *spdx.Expression) bool { return e.Op == spdx.Or }) {
		return license, sources, ""
	}
	// Two texts side by side are a choice only if the package says so.
	if choice, at := b.findChoice(u, license); choice != nil {
		license, _ = combine(append([]claim{{choice, spdx.MethodTag}}, claims...))
		return license, sources, " The choice is stated in " + at.out.Name + "."
	}
	return license, sources, " Nothing in the package offers a choice between them, so all apply."
}

// findChoice returns a choice among the given licenses alone that one of the
// package's files states. The README comes first.
func (b *builder) findChoice(u *unit, among *spdx.Expression) (*spdx.Expression, *entry) {
	if u.choices == nil {
		u.choices = []*entry{}
		seen := map[*verdict]bool{}
		for _, e := range append(u.readmes(), u.own...) {
			if !seen[e.verdict] && strings.Contains(e.verdict.concluded, " OR ") {
				u.choices = append(u.choices, e)
			}
			seen[e.verdict] = true
		}
	}
	texts := map[string]bool{}
	for _, leaf := range among.Leaves() {
		texts[textOf(leaf.License)] = true
	}
	for _, e := range u.choices {
		for _, term := range terms(b.licenses.parse(e.verdict.concluded)) {
			if term.Op == spdx.Or && !slices.ContainsFunc(term.Leaves(), func(l *spdx.Expression) bool { return !texts[textOf(l.License)] }) {
				return term, e
			}
		}
	}
	return nil, nil
}

func (u *unit) readmes() []*entry {
	var found []*entry
	if u.hasFolder() {
		for e := range u.volume.in(u.folder) {
			if isReadme(e.Name) {
				found = append(found, e)
			}
		}
	}
	return found
}

// addToManifest sets a package's license files beside its manifest. A listed text
// or a tag that the manifest lacks is declared too. Anything less sure is a doubt.
func (b *builder) addToManifest(d *declaration, files []*entry) {
	stated := statedSet{}
	stated.add(d.license)
	all := []*spdx.Expression{d.license}
	for _, e := range files {
		var more, doubts []string
		for _, c := range b.claimsOf(e) {
			if stated.covers(c) {
				continue
			}
			if stated.add(c.Expression); c.method == spdx.MethodText || c.method == spdx.MethodTag {
				all, more = append(all, c.Expression), append(more, c.String())
			} else {
				d.doubts, doubts = append(d.doubts, c.Expression), append(doubts, c.String())
			}
		}
		if len(more) > 0 {
			d.notef("%s declares %s besides.", e.out.Name, listing(more))
		}
		if len(doubts) > 0 {
			d.notef("%s also has %s, which the manifest does not name.", e.out.Name, listing(doubts))
		}
	}
	d.license = spdx.Join(spdx.And, all...)
}

// licenseOfFolder returns the licenses whose texts a REUSE project keeps.
func (b *builder) licenseOfFolder(files []*entry) *spdx.Expression {
	var all []*spdx.Expression
	for _, e := range files {
		id := reuse.LicenseID(e.Name)
		if _, isException := spdx.LookupException(id); isException {
			continue
		}
		if _, err := spdx.ParseExpression(id); err != nil || e.settled {
			license, _ := combine(b.claimsOf(e))
			id = license.String()
		}
		all = append(all, b.licenses.parse(id))
	}
	return spdx.Join(spdx.And, all...)
}
