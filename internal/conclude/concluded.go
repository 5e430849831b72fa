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
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxTerms bounds what is added to a package's declared license. A longer
	// expression tells a reader nothing that the files do not tell better.
	maxTerms = 32
	// maxFileCopyrights bounds the statements that a package takes from files other
	// than its license and NOTICE files.
	maxFileCopyrights = 100
)

// ConcludePackages fills in each package's licenses, copyright and attributions.
func (l *Licenses) ConcludePackages() {
	declarations := make([]declaration, len(l.Packages))
	for i, u := range l.Packages {
		d := &declarations[i]
		*d = l.declare(u)
		u.LicenseDeclared = d.license.String()
		if given := u.Given.LicenseDeclared.For(u.LicenseDeclared); given != "" && given != u.LicenseDeclared {
			found := cmp.Or(u.LicenseDeclared, "none")
			u.LicenseDeclared = l.Normal(given)
			*d = declaration{license: l.Parse(given)}
			d.notef("The declared license is given by the document's creator; the scan found %s.", found)
		}
		u.LicenseDeclared = cmp.Or(u.LicenseDeclared, spdx.NoAssertion)
		switch {
		case !l.Inherit || d.license == nil:
		case len(u.LicenseDeclared) > maxInheritedBytes:
			d.notef("The declared license is too long to be concluded for each file.")
		default:
			handDown(u)
		}
		l.gatherNotices(u)
		gatherLicenseInfo(u)
	}
	// A package's conclusion takes in those of the packages inside it.
	for i, u := range slices.Backward(l.Packages) {
		d := &declarations[i]
		found, note := l.concludePackage(u, d)
		u.LicenseConcluded = cmp.Or(found, spdx.NoAssertion)
		if given := u.Given.LicenseConcluded.For(found); given != "" && given != found {
			u.LicenseConcluded, note = l.Normal(given), ByPerson
		}
		u.LicenseComments = prose.JoinLines(u.LicenseComments, l.Cut(strings.Join(d.notes, "\n")), note)
	}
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
		case e.IsLicenseText || e.InLicenses:
		case !e.Overridden && e.Stated.Concluded != "" && e.Out.Types&spdx.TypeDocumentation != 0 &&
			declared.covers(claim{l.Parse(e.Stated.Concluded), spdx.MethodText}):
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

	all := d.doubts
	for _, s := range slices.Sorted(maps.Keys(inside)) {
		all = append(all, l.Parse(s))
	}
	more := furtherTerms(d.license, terms(spdx.Join(spdx.And, all...)))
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
	for _, term := range terms(declared) {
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

// gatherNotices fills in the package's copyright text (7.17) and attributions
// (7.23) from its own files, never from those of packages inside it.
func (l *Licenses) gatherNotices(u *draft.Package) {
	var statements, attributions prose.Set
	attributions.Add(u.AttributionTexts...)
	counts := map[string]int{}
	for _, e := range u.Own {
		isNotice := e.Content != nil && draft.IsNoticeFile(e.Name) && l.Text(e) != ""
		if isNotice {
			attributions.Add(l.Text(e))
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.Out.Name, Text: l.Text(e)})
		}
		if text := e.Out.CopyrightText; text != spdx.None && text != spdx.NoAssertion && !e.InLicenses {
			for statement := range strings.SplitSeq(text, "\n") {
				if e.IsLicenseText || isNotice {
					statements.Add(statement)
				} else {
					counts[statement]++
				}
			}
		}
	}
	u.AttributionTexts = attributions.List
	maps.DeleteFunc(counts, func(statement string, _ int) bool { return statements.Has(statement) || statement == draft.CutNote })
	statements.Add(mostFrequent(counts, maxFileCopyrights)...)
	if rest := len(counts) - maxFileCopyrights; rest > 0 {
		statements.Add("[Its files have " + prose.Counted(rest, "further statement", "further statements") + ".]")
	}
	found := l.Cut(strings.Join(statements.List, "\n"))
	u.CopyrightText = cmp.Or(u.Given.CopyrightText.For(found), found, spdx.NoAssertion)
}

// mostFrequent returns the n keys with the highest counts, the highest first.
func mostFrequent(counts map[string]int, n int) []string {
	type tally struct {
		key   string
		count int
	}
	order := func(a, b tally) int { return cmp.Or(b.count-a.count, strings.Compare(a.key, b.key)) }
	var top []tally
	for key, count := range counts {
		if t := (tally{key, count}); len(top) < n || order(t, top[n-1]) < 0 {
			at, _ := slices.BinarySearchFunc(top, t, order)
			top = slices.Insert(top[:min(len(top), n-1)], at, t)
		}
	}
	keys := make([]string, len(top))
	for i, t := range top {
		keys[i] = t.key
	}
	return keys
}
