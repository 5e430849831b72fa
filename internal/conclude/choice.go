// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/spdx"
)

// applyChoice joins terms with OR where the package offers that choice for itself: in
// a statement about the whole package, or in most of its own source files. Two texts
// side by side are no choice, and one dual-licensed file offers nothing for the others.
func (d *declaration) applyChoice(all []term) []term {
	if len(all) == 0 || slices.ContainsFunc(all, func(t term) bool { return t.license.Op == spdx.Or }) {
		return all
	}
	for _, s := range d.wholeStatements() {
		for _, choice := range expression.Terms(s.license) {
			// A README may speak of another's license in any words, so the package must hold each text.
			if chosen := d.choose(all, choice, s.isExact(), true); chosen != nil {
				d.decide(s, true, "It offers a choice for the whole package.")
				d.notef("The choice is stated in %s.", s.source)
				return chosen
			}
		}
	}
	for _, v := range d.sources().votes {
		if !d.sources().isMost(v.files) {
			break
		}
		// What many files say needs no text to bear it out.
		if chosen := d.choose(all, v.license, v.isExact, v.files < manyFiles); chosen != nil {
			d.notef("The choice is stated in %s, such as %s.", d.sources().describe(v.files), v.example.Out.Name)
			return chosen
		}
	}
	return all
}

// choiceAmong returns the licenses that a manifest lists as a choice, if a license
// file or the README offers each of the listed ones in one. Else it returns the list.
func (d *declaration) choiceAmong(list *spdx.Expression) *spdx.Expression {
	if list.Op != spdx.And {
		return list
	}
	var all []statement
	for _, t := range d.texts {
		all = append(all, t.own...)
	}
	for _, s := range append(all, d.wholeStatements()...) {
		offered := texts(s.license.Leaves())
		isLeftOut := func(e *spdx.Expression) bool { return e.Op != 0 || (!isRef(e) && !offered.hasFamily(familyOf(e))) }
		if s.license.Op == spdx.Or && len(offered) >= len(list.Operands) && !slices.ContainsFunc(list.Operands, isLeftOut) {
			d.decide(s, true, "It offers a choice between the licenses that the manifest lists.")
			d.notef("The choice is stated in %s.", s.source)
			return spdx.Join(spdx.Or, list.Operands...)
		}
	}
	return list
}

// choose returns the terms with a choice in place of its branches, or nil if it is
// no choice among them.
func (d *declaration) choose(all []term, choice *spdx.Expression, isExact, needsTexts bool) []term {
	if choice.Op != spdx.Or {
		return nil
	}
	var chosen term
	var branches []*spdx.Expression
	rest := slices.Clone(all)
	for _, branch := range choice.Operands {
		at := findBranch(rest, branch, isExact)
		if at < 0 && branch.Op == 0 && isRef(branch) {
			if at = slices.IndexFunc(rest, func(t term) bool { return d.isTitled(t, d.ref(branch.License).Name) }); at >= 0 {
				branch = rest[at].license
			}
		}
		if at < 0 {
			if needsTexts && !d.holdsTexts(branch) {
				return nil
			}
			branches = append(branches, branch)
			continue
		}
		if !isExact || (isVersionless(branch) && d.statesVersionOf(rest[at])) {
			branch = d.join(d.makeExact([]term{rest[at]}))
		}
		branches, chosen.statements = append(branches, branch), append(chosen.statements, rest[at].statements...)
		rest = slices.Delete(rest, at, at+1)
	}
	if len(rest) == len(all) {
		return nil
	}
	chosen.license = spdx.Join(spdx.Or, branches...)
	return append([]term{chosen}, rest...)
}

// isVersionless tells whether a license is what the GPL or the LGPL means without a version.
func isVersionless(e *spdx.Expression) bool { return e.License == anyGPL || e.License == anyLGPL }

// statesVersionOf tells whether a statement about the whole package, or most of its
// sources, name the license of a term with its version.
func (d *declaration) statesVersionOf(t term) bool {
	stated, _ := d.statedLeaf(texts{t.license}.has)
	_, files, _ := d.sources().majority(texts{t.license}.has)
	return stated != nil || d.sources().isMost(files)
}

// isTitled tells whether a term's license file starts with a name, which a project
// may give to a listed text: "the Widget License".
func (d *declaration) isTitled(t term, name string) bool {
	title := wordsOf(name)
	return len(title) > 1 && slices.ContainsFunc(d.texts, func(text *licenseText) bool {
		if text.file == nil || text.name != t.statements[0].source {
			return false
		}
		start := slices.DeleteFunc(wordsOf(d.Text(text.file)), func(word string) bool { return word == "the" })
		return len(start) >= len(title) && slices.Equal(start[:len(title)], title)
	})
}

// findBranch returns the place of the term that a branch of a choice means, or -1.
func findBranch(all []term, branch *spdx.Expression, isExact bool) int {
	if branch.Op != 0 {
		return -1
	}
	tests := []func(term) bool{
		func(t term) bool { return texts{branch}.has(t.license) },
		func(t term) bool { return t.isText && textsOf(branch).has(t.license) },
		func(t term) bool {
			return !isExact && t.license.Op == 0 && texts{t.license}.hasFamily(familyOf(branch))
		},
	}
	for _, test := range tests {
		if at := slices.IndexFunc(all, test); at >= 0 {
			return at
		}
	}
	return -1
}

// holdsTexts tells whether the package has the text of each license in an expression,
// in a file of any name at its top or in a license folder. A LicenseRef, such as a
// commercial option, needs none.
func (d *declaration) holdsTexts(license *spdx.Expression) bool {
	var held texts
	anyName := func(string) bool { return true }
	for _, e := range slices.Concat(filesIn(d.pkg, "", anyName), filesAside(d.pkg, anyName), d.folder) {
		for _, f := range e.Out.Findings {
			if f.Method == spdx.MethodText && e.Out.Types&spdx.TypeSource == 0 {
				held = append(held, d.Parse(f.License).Leaves()...)
			}
		}
	}
	return !slices.ContainsFunc(license.Leaves(), func(leaf *spdx.Expression) bool { return !isRef(leaf) && !held.has(leaf) })
}
