// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxTerms bounds what is added to a package's declared license. A longer
// expression tells a reader nothing that the files do not tell better.
const maxTerms = 32

// ConcludePackages fills in each package's licenses, copyright and attributions, and
// the licenses of the files that take theirs from elsewhere.
func (l *Licenses) ConcludePackages() {
	for _, p := range l.Packages {
		d := l.declare(p)
		l.declarations[p] = d
		d.applyGivenLicense()
		d.declared = newTextSet(d.license)
		p.LicenseDeclared, p.LicenseEvidence = cmp.Or(p.LicenseDeclared, spdx.NoAssertion), d.finishEvidence()
		d.markStatements()
	}
	l.quoteComponentLists()
	l.followPointers()
	for _, p := range l.Packages {
		switch d := l.declarations[p]; {
		case !l.Inherit || d.license == nil:
		case len(p.LicenseDeclared) > maxInheritedBytes:
			d.notef("The declared license is too long to be concluded for each file.")
		default:
			handDown(p)
		}
		l.gatherNotices(p)
		gatherLicenseInfo(p)
	}
	// A package's conclusion takes in those of the packages inside it.
	for _, p := range slices.Backward(l.Packages) {
		d := l.declarations[p]
		found, note := l.concludePackage(p, d)
		p.LicenseConcluded = cmp.Or(found, spdx.NoAssertion)
		if given := p.Given.LicenseConcluded.For(found); given != "" && given != found {
			p.LicenseConcluded, note = l.Normal(given), ByPerson
		}
		p.LicenseComments = prose.JoinLines(p.LicenseComments, l.Cut(strings.Join(prose.Distinct(d.notes), "\n")), note)
	}
}

// applyGivenLicense sets the declared license: the config's, or else the one that was found.
func (d *declaration) applyGivenLicense() {
	found := d.license.String()
	given := d.pkg.Given.LicenseDeclared.For(found)
	if d.pkg.LicenseDeclared = found; given == "" || given == found {
		return
	}
	d.pkg.LicenseDeclared, d.license, d.notes = d.Normal(given), d.Parse(given), nil
	d.notef("The declared license is given by the document's creator; the scan found %s.", cmp.Or(found, "none"))
	for i := range d.evidence {
		d.evidence[i].Counts = false
	}
	d.record(spdx.LicenseEvidence{Source: "the config", License: d.pkg.LicenseDeclared, Counts: true, Reason: "A person's decision replaces what the scan found."})
}

// handDown gives the package's declared license to its files that have none.
func handDown(u *draft.Package) {
	reason := "Concluded from the declared license of the package " + u.Name + "."
	for _, e := range u.Own {
		// A file whose licenses are too many to conclude has some of its own.
		if !e.Overridden && e.Out.LicenseConcluded == spdx.NoAssertion && !e.Stated.TooMany {
			concludeAs(e, u.LicenseDeclared, reason)
		}
	}
}

// concludePackage returns the declared license together with every other that a
// file or package inside is under, and the reason if that differs (7.13).
func (l *Licenses) concludePackage(u *draft.Package, d *declaration) (license, note string) {
	if l.None || !u.FilesAnalyzed {
		return "", ""
	}
	inside, complete, declared := map[string]bool{}, true, statedSet{}
	if d.license != nil {
		declared.add(d.license)
	}
	for _, e := range u.Own {
		switch {
		case e.Stated.TooMany && !e.Overridden:
			return "", "No license is concluded, as " + e.Out.Name + " names too many."
		case e.InLicenses || e.IsLicenseText && e.Out.LicenseConcluded == spdx.NoAssertion:
		case e.Out.StatesPackageLicense && e.Out.LicenseConcluded != spdx.NoAssertion:
			inside[beyondDeclared(l.Parse(e.Out.LicenseConcluded), d.declared).String()] = true
		case !e.Overridden && e.Stated.Concluded != "" && e.Out.Types&spdx.TypeDocumentation != 0 &&
			declared.covers(claim{l.Parse(e.Stated.Concluded), spdx.MethodText, 0}):
			// A README that lists the branches of a choice does not make all of them apply.
		case e.Out.LicenseConcluded != spdx.NoAssertion:
			inside[e.Out.LicenseConcluded] = true
		default:
			complete = false
		}
	}
	for _, child := range u.Children {
		if inside[child.LicenseConcluded] = true; child.LicenseConcluded == spdx.NoAssertion && child.FilesAnalyzed && d.license != nil {
			return "", "No license is concluded, as none is for the package " + child.Name + " inside it."
		}
		complete = complete && child.LicenseConcluded != spdx.NoAssertion
	}
	if d.license == nil && !complete {
		return "", ""
	}

	var all []*spdx.Expression
	for _, s := range slices.Sorted(maps.Keys(inside)) {
		all = append(all, l.Parse(s))
	}
	more := furtherTerms(d.license, expression.Terms(spdx.Join(spdx.And, all...)))
	switch {
	case len(more) > maxTerms || len(spdx.Join(spdx.And, more...).String()) > maxInheritedBytes:
		return "", fmt.Sprintf("No license is concluded, as what is in the package is under %d licenses or choices that it does not declare.", len(more))
	case len(more) == 0:
	case d.license == nil:
		note = "Concluded from the licenses of all its files."
	default:
		note = "The concluded license adds those of files and packages inside it that the declared one lacks."
	}
	return spdx.Join(spdx.And, append([]*spdx.Expression{d.license}, more...)...).String(), note
}

// furtherTerms returns the terms that ask more than the declared license and the
// other terms do. A choice asks nothing more if one of its branches applies anyway.
func furtherTerms(declared *spdx.Expression, candidates []*spdx.Expression) []*spdx.Expression {
	applies, seen := map[string]bool{}, map[string]bool{}
	for _, term := range expression.Terms(declared) {
		applies[orderless(term)], seen[orderless(term)] = true, true
	}
	for _, term := range candidates {
		applies[orderless(term)] = true
	}
	var more []*spdx.Expression
	for _, term := range candidates {
		key := orderless(term)
		if !seen[key] && !slices.ContainsFunc(term.Operands, func(branch *spdx.Expression) bool { return applies[orderless(branch)] }) {
			more = append(more, term)
		}
		seen[key] = true
	}
	return more
}

// gatherLicenseInfo lists the licenses in all of a package's files (7.14).
func gatherLicenseInfo(u *draft.Package) {
	found := map[string]bool{}
	for _, f := range u.Files {
		for _, license := range f.LicenseInfoInFile {
			found[license] = true
		}
	}
	// Each of these stands only where nothing says more.
	for _, weakest := range []string{spdx.NoAssertion, spdx.None} {
		if len(found) > 1 {
			delete(found, weakest)
		}
	}
	u.LicenseInfoFromFiles = slices.Sorted(maps.Keys(found))
}
