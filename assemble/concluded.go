// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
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

// licensePackages fills in each package's licenses, copyright and attributions.
func (b *builder) licensePackages() {
	declarations := make([]declaration, len(b.units))
	for i, u := range b.units {
		d := &declarations[i]
		*d = b.declare(u)
		u.LicenseDeclared = d.license.String()
		if given := u.given(u.LicenseDeclared, func(p *config.Package) string { return p.LicenseDeclared }); given != "" && given != u.LicenseDeclared {
			found := cmp.Or(u.LicenseDeclared, "none")
			u.LicenseDeclared = b.licenses.normal(given)
			*d = declaration{license: b.licenses.parse(given)}
			d.notef("The declared license is given by the document's creator; the scan found %s.", found)
		}
		u.LicenseDeclared = cmp.Or(u.LicenseDeclared, spdx.NoAssertion)
		switch {
		case b.Conclude != ConcludePackage || d.license == nil:
		case len(u.LicenseDeclared) > maxInheritedBytes:
			d.notef("The declared license is too long to be concluded for each file.")
		default:
			u.handDown()
		}
		b.gatherNotices(u)
		u.gatherLicenseInfo()
	}
	// A package's conclusion takes in those of the packages inside it.
	for i, u := range slices.Backward(b.units) {
		d := &declarations[i]
		found, note := b.concludePackage(u, d)
		u.LicenseConcluded = cmp.Or(found, spdx.NoAssertion)
		if given := u.given(found, func(p *config.Package) string { return p.LicenseConcluded }); given != "" && given != found {
			u.LicenseConcluded, note = b.licenses.normal(given), decidedByPerson
		}
		u.LicenseComments = joinLines(u.LicenseComments, b.cut(strings.Join(d.notes, "\n")), note)
	}
}

// handDown gives the package's declared license to its files that have none.
func (u *unit) handDown() {
	reason := "Concluded from the declared license of the package " + u.Name + "."
	for _, e := range u.own {
		// A file whose licenses are too many to conclude has some of its own.
		if !e.settled && e.out.LicenseConcluded == spdx.NoAssertion && !e.verdict.overfull {
			e.conclude(u.LicenseDeclared, reason)
		}
	}
}

// concludePackage returns the declared license together with every other that a
// file or package inside is under, and the reason if that differs (7.13).
func (b *builder) concludePackage(u *unit, d *declaration) (license, note string) {
	if b.Conclude == ConcludeNone || !u.FilesAnalyzed {
		return "", ""
	}
	inside, complete, declared := map[string]bool{}, true, statedSet{}
	if d.license != nil {
		declared.add(d.license)
	}
	for _, e := range u.own {
		switch {
		case e.verdict.overfull && !e.settled:
			return "", "No license is concluded, as " + e.out.Name + " names too many."
		case e.legal || e.inLicenses:
		case !e.settled && e.verdict.concluded != "" && e.out.Types&spdx.TypeDocumentation != 0 &&
			declared.covers(claim{b.licenses.parse(e.verdict.concluded), spdx.MethodText}):
			// A README that lists the branches of a choice does not make all of them apply.
		case e.out.LicenseConcluded != spdx.NoAssertion:
			inside[e.out.LicenseConcluded] = true
		default:
			complete = false
		}
	}
	for _, child := range u.children {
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
		all = append(all, b.licenses.parse(s))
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
func (u *unit) gatherLicenseInfo() {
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
func (b *builder) gatherNotices(u *unit) {
	var statements, attributions orderedSet
	attributions.add(u.AttributionTexts...)
	counts := map[string]int{}
	for _, e := range u.own {
		isNotice := e.Content != nil && isNoticeFile(e.Name) && b.text(e) != ""
		if isNotice {
			attributions.add(b.text(e))
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.out.Name, Text: b.text(e)})
		}
		if text := e.out.CopyrightText; text != spdx.None && text != spdx.NoAssertion && !e.inLicenses {
			for statement := range strings.SplitSeq(text, "\n") {
				if e.legal || isNotice {
					statements.add(statement)
				} else {
					counts[statement]++
				}
			}
		}
	}
	u.AttributionTexts = attributions.list
	maps.DeleteFunc(counts, func(statement string, _ int) bool { return statements.seen[statement] || statement == cutNote })
	statements.add(mostFrequent(counts, maxFileCopyrights)...)
	if rest := len(counts) - maxFileCopyrights; rest > 0 {
		statements.add("[Its files have " + counted(rest, "further statement", "further statements") + ".]")
	}
	found := b.cut(strings.Join(statements.list, "\n"))
	u.CopyrightText = cmp.Or(u.given(found, func(p *config.Package) string { return p.CopyrightText }), found, spdx.NoAssertion)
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
