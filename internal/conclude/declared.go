// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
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
func (l *Licenses) declare(u *draft.Package) declaration {
	var d declaration
	c := u.Component
	for _, def := range c.ExtractedLicenses {
		l.define(def, extracted)
	}
	files, folder := licenseFilesOf(u)
	seen := map[*draft.File]bool{}
	for _, e := range slices.Concat(files, folder) {
		if seen[e] {
			continue
		}
		seen[e] = true
		e.IsLicenseText = e.IsLicenseText || e.Owner == u
		e.Out.StatesPackageLicense = e.IsLicenseText
		if text := l.Text(e); text != "" {
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.Out.Name, Text: text})
		}
	}
	source := u.Tree.DocumentName(cmp.Or(c.LicenseSource, c.Source))
	if d.license = l.Parse(c.License); d.license != nil {
		d.notef("Declared in %s.", source)
		l.addToManifest(&d, slices.DeleteFunc(slices.Clone(files), func(e *draft.File) bool { return e.Name == c.LicenseSource && !e.Overridden }))
	} else if license, sources, note := l.licenseOf(files, u); license != nil {
		d.license = license
		d.notef("Declared in %s.%s", prose.Listing(sources), note)
	} else if d.license = l.licenseOfFolder(folder); d.license != nil {
		d.notef("Declared by the texts in %s.", u.Tree.DocumentName(u.Folder+reuse.LicensesFolder))
	}
	switch {
	case c.LicenseText == "":
	case d.license != nil:
		d.notef("The license field of %s is no license expression: %.200q.", source, c.LicenseText)
	default:
		d.license = l.extract(c.LicenseText, "A manifest gives this as its license, and it is no license expression.")
		d.notef("Declared in %s, in words that name no listed license.", source)
	}
	l.infer(&d, u, files)
	if n := len(d.license.Leaves()); n > maxTerms && int64(len(d.license.String())) > l.MaxFieldBytes {
		d = declaration{}
		d.notef("Its %d declared licenses are too many for one field; --max-field-bytes raises the limit.", n)
	}
	return d
}

// licenseFilesOf returns the package's own license files, and those in its LICENSES/.
func licenseFilesOf(u *draft.Package) (files, folder []*draft.File) {
	v := u.Tree
	for _, name := range u.Component.LicenseFiles {
		if e := v.Find(name); e != nil {
			files = append(files, e)
		}
	}
	// What lies at the top of an image is not the license of all that is in it.
	if u.HasFolder() && (u != v.Root || v.Scanned.Kind != scan.Image) {
		files = append(files, v.LicenseFiles[u.Folder]...)
		for _, o := range v.OmittedUnder(u.Folder) {
			if o.Reason == scan.Symlink && draft.FolderOf(o.Name) == u.Folder && manifest.IsLicenseFile(o.Name) && v.LinkTarget(o.Name) != nil {
				files = append(files, v.LinkTarget(o.Name))
			}
		}
		for e := range v.In(u.Folder + reuse.LicensesFolder) {
			if e.InLicenses {
				folder = append(folder, e)
			}
		}
	}
	slices.SortFunc(files, func(a, b *draft.File) int { return strings.Compare(a.Name, b.Name) })
	return slices.Compact(files), folder
}

// claimsOf returns what a license file states. A person's decision replaces it.
func (l *Licenses) claimsOf(e *draft.File) []claim {
	if e.Overridden || e.Stated.Concluded == "" {
		// The conclusion is also where a pointer in the file has led.
		if license := l.Parse(e.Out.LicenseConcluded); license != nil {
			return []claim{{license, spdx.MethodTag}}
		}
		return nil
	}
	var claims []claim
	stated := statedSet{}
	stated.add(l.Parse(e.Stated.Concluded))
	for _, f := range e.Out.Findings {
		// A quoted tag that names only the file's own licenses says how they combine.
		if c := (claim{l.Parse(f.License), f.Method}); !f.Quoted || f.Method == spdx.MethodTag && !e.Stated.Tagged && stated.covers(c) {
			claims = append(claims, c)
		}
	}
	return claims
}

// licenseOf returns what some license files of a package state together, the
// files that state something, and a note if there is doubt about a choice.
func (l *Licenses) licenseOf(files []*draft.File, u *draft.Package) (license *spdx.Expression, sources []string, note string) {
	var claims []claim
	for _, e := range files {
		if own := l.claimsOf(e); len(own) > 0 {
			claims, sources = append(claims, own...), append(sources, e.Out.Name)
		}
	}
	license, _ = combine(claims)
	if len(sources) < 2 || license.Op != spdx.And || slices.ContainsFunc(license.Operands, func(e *spdx.Expression) bool { return e.Op == spdx.Or }) {
		return license, sources, ""
	}
	// Two texts side by side are a choice only if the package says so.
	if choice, at := l.findChoice(u, license); choice != nil {
		license, _ = combine(append([]claim{{choice, spdx.MethodTag}}, claims...))
		return license, sources, " The choice is stated in " + at.Out.Name + "."
	}
	return license, sources, " Nothing in the package offers a choice between them, so all apply."
}

// findChoice returns a choice among the given licenses alone that one of the
// package's files states. The README comes first.
func (l *Licenses) findChoice(u *draft.Package, among *spdx.Expression) (*spdx.Expression, *draft.File) {
	if l.choices[u] == nil {
		l.choices[u] = []*draft.File{}
		seen := map[*draft.Stated]bool{}
		for _, e := range append(readmesOf(u), u.Own...) {
			if !seen[e.Stated] && strings.Contains(e.Stated.Concluded, " OR ") {
				l.choices[u] = append(l.choices[u], e)
			}
			seen[e.Stated] = true
		}
	}
	texts := map[string]bool{}
	for _, leaf := range among.Leaves() {
		texts[textOf(leaf.License)] = true
	}
	for _, e := range l.choices[u] {
		for _, term := range terms(l.Parse(e.Stated.Concluded)) {
			if term.Op == spdx.Or && !slices.ContainsFunc(term.Leaves(), func(l *spdx.Expression) bool { return !texts[textOf(l.License)] }) {
				return term, e
			}
		}
	}
	return nil, nil
}

func readmesOf(u *draft.Package) []*draft.File {
	var found []*draft.File
	if u.HasFolder() {
		for e := range u.Tree.In(u.Folder) {
			if draft.IsReadme(e.Name) {
				found = append(found, e)
			}
		}
	}
	return found
}

// addToManifest sets a package's license files beside its manifest. A listed text
// or a tag that the manifest lacks is declared too. Anything less sure is a doubt.
func (l *Licenses) addToManifest(d *declaration, files []*draft.File) {
	stated := statedSet{}
	stated.add(d.license)
	all := []*spdx.Expression{d.license}
	for _, e := range files {
		var more, doubts []string
		for _, c := range l.claimsOf(e) {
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
			d.notef("%s declares %s besides.", e.Out.Name, prose.Listing(more))
		}
		if len(doubts) > 0 {
			d.notef("%s also has %s, which the manifest does not name.", e.Out.Name, prose.Listing(doubts))
		}
	}
	d.license = spdx.Join(spdx.And, all...)
}

// licenseOfFolder returns the licenses whose texts a REUSE project keeps.
func (l *Licenses) licenseOfFolder(files []*draft.File) *spdx.Expression {
	var all []*spdx.Expression
	for _, e := range files {
		id := reuse.LicenseID(e.Name)
		if _, isException := spdx.LookupException(id); isException {
			continue
		}
		if _, err := spdx.ParseExpression(id); err != nil || e.Overridden {
			license, _ := combine(l.claimsOf(e))
			id = license.String()
		}
		all = append(all, l.Parse(id))
	}
	return spdx.Join(spdx.And, all...)
}
