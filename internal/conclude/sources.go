// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// sources is what a package's own source files say of its license. Each has one
// vote. Bundled code, build helpers, tests and documentation have none.
type sources struct {
	// files counts those that have a vote, and stating those of them that state a license.
	files, stating int
	// withoutVote counts the source files that state a license and have no vote.
	withoutVote int
	// votes has each license or choice that applies to a file, the most frequent first.
	votes []*vote
	// whole has the same files by their whole license.
	whole []*vote
	// main is the vote of the file that stands for the package, such as its __init__.py, or nil.
	main *vote
	// isDedication tells whether a license is a dedication to the public domain in words of its own.
	isDedication func(*spdx.Expression) bool
}

// vote is a license or a choice, with the number of files that are under it.
type vote struct {
	license *spdx.Expression
	files   int
	// example is the first of them, and isExact says that they name the license, and not only its family.
	example *draft.File
	isExact bool
}

// countSources gathers the votes of a package's source files. texts are its license files.
func (l *Licenses) countSources(p *draft.Package, texts []*licenseText) *sources {
	s := &sources{isDedication: l.isDedication}
	folders := folderVotes{pkg: p, known: map[string]bool{}, licenses: l, own: newTextSet(nil)}
	for _, t := range texts {
		for _, own := range t.own {
			folders.own.add(own.license.Leaves()...)
		}
	}
	// A large tree has few distinct licenses, so the files are counted by their text first.
	byText := map[string]*vote{}
	var order []*vote
	for e := range ownWork(p) {
		if e.Out.Types&(spdx.TypeSource|spdx.TypeDocumentation) != spdx.TypeSource || e.Size == 0 {
			continue
		}
		text, isExact := l.voteOf(e)
		folder, base := path.Split(e.Name)
		if !folders.votesCached(folder) || pathrole.File(base).Is(pathrole.BuildHelper|pathrole.Minified|pathrole.ChangeLog) {
			if text != "" {
				s.withoutVote++
			}
			continue
		}
		if s.files++; text == "" {
			continue
		}
		v := byText[text]
		if v == nil {
			v = &vote{license: l.Parse(text), example: e}
			byText[text], order = v, append(order, v)
		}
		v.files, v.isExact = v.files+1, v.isExact || isExact
		if s.main == nil && len(folder) <= len(p.Folder) && isMainFile(base, p.Name) {
			s.main = &vote{license: v.license, files: 1, example: e, isExact: isExact}
		}
	}
	s.add(order)
	return s
}

// isMainFile tells whether a file at the top of a package is named for the package, or is its entry point.
func isMainFile(base, packageName string) bool {
	return strings.EqualFold(strings.TrimSuffix(base, path.Ext(base)), packageName) || pathrole.File(base).Is(pathrole.EntryPoint)
}

// add counts each term of the licenses that files are under.
func (s *sources) add(licenses []*vote) {
	byTerm := map[string]*vote{}
	for _, v := range licenses {
		if slices.ContainsFunc(v.license.Leaves(), isOfGeneratedFile) {
			s.files, s.withoutVote = s.files-v.files, s.withoutVote+v.files
			continue
		}
		s.stating, s.whole = s.stating+v.files, append(s.whole, v)
		for _, term := range expression.Terms(v.license) {
			key := orderless(term)
			if byTerm[key] == nil {
				byTerm[key] = &vote{license: term, example: v.example}
				s.votes = append(s.votes, byTerm[key])
			}
			byTerm[key].files += v.files
			byTerm[key].isExact = byTerm[key].isExact || v.isExact
		}
	}
	slices.SortStableFunc(s.votes, func(a, b *vote) int { return b.files - a.files })
}

func isOfGeneratedFile(leaf *spdx.Expression) bool {
	return names("exceptions of generated files").has(strings.ToLower(leaf.Exception))
}

// voteOf returns the license that a source file states, or "". A pointer counts only
// if it offers a choice.
func (l *Licenses) voteOf(e *draft.File) (license string, isExact bool) {
	switch {
	case e.Overridden:
		return l.Parse(e.Out.LicenseConcluded).String(), true
	case e.Stated.Listed:
		return e.Stated.Sure, true
	}
	if choice := l.pointedChoice(e); choice != nil {
		return choice.String(), false
	}
	if e.Stated.Sure == "" && slices.ContainsFunc(e.Out.Findings, func(f spdx.Finding) bool { return f.Role == spdx.RoleGuess }) {
		return e.Stated.Concluded, false
	}
	return e.Stated.Sure, true
}

// ownWork yields a package's own files, and those of the members of its workspace.
func ownWork(p *draft.Package) iter.Seq[*draft.File] {
	return func(yield func(*draft.File) bool) {
		for waiting := []*draft.Package{p}; len(waiting) > 0; waiting = waiting[1:] {
			for _, e := range waiting[0].Own {
				if !yield(e) {
					return
				}
			}
			for _, child := range waiting[0].Children {
				if child.FirstParty && child.Tree == p.Tree {
					waiting = append(waiting, child)
				}
			}
		}
	}
}

// count returns the number of files under a license or choice that test accepts.
func (s *sources) count(test func(*spdx.Expression) bool) int {
	n := 0
	for _, v := range s.votes {
		if test(v.license) {
			n += v.files
		}
	}
	return n
}

// under returns the number of files that are under the text of a license, with no choice.
func (s *sources) under(license *spdx.Expression) int {
	// A project words its dedication in many ways, and each has its own LicenseRef.
	if s.isDedication(license) {
		return s.count(s.isDedication)
	}
	return s.count(func(e *spdx.Expression) bool {
		return e.Op == 0 && license.Op == 0 && textOf(e.License) == textOf(license.License) || orderless(e) == orderless(license)
	})
}

// majority returns the license that a clear majority of the files have among those
// that test accepts, with the number of its files and of all of those. It is nil if
// there is none.
func (s *sources) majority(test func(leaf *spdx.Expression) bool) (license *spdx.Expression, files, among int) {
	counts := map[string]int{}
	for _, v := range s.votes {
		for _, leaf := range v.license.Leaves() {
			if !v.isExact || !test(leaf) {
				continue
			}
			among += v.files
			if counts[leaf.License] += v.files; counts[leaf.License] > files {
				license, files = &spdx.Expression{License: leaf.License}, counts[leaf.License]
			}
		}
	}
	if !isClearMajority(files, among) {
		return nil, files, among
	}
	return license, files, among
}

func isClearMajority(n, among int) bool { return n > 0 && 3*n >= 2*among }

// manyFiles is the number of files from which shares of them mean something.
const manyFiles = 10

// isMost tells whether n files are most of the package's. In a package of some size,
// many files state nothing, so there it is most of those that do.
func (s *sources) isMost(n int) bool {
	return 2*n > s.files || n >= manyFiles && 2*n > s.stating && 4*n >= s.files
}

// isOverwhelming tells whether n of some notices are enough to outweigh a statement
// about the whole package: nine tenths of them, in many files, and not far fewer
// than the files that state nothing.
func (s *sources) isOverwhelming(n, among int) bool {
	return n >= manyFiles && 10*n >= 9*among && 4*n >= s.files-s.stating
}

// isMany tells whether n files are a large part of the package: many, a quarter of
// those that state a license, and a tenth of all.
func (s *sources) isMany(n int) bool { return n >= manyFiles && 4*n >= s.stating && 10*n >= s.files }

// isFew tells whether n files are too few to speak for the package: none, or under a tenth of many.
func (s *sources) isFew(n int) bool { return n == 0 || s.stating >= 2*manyFiles && 10*n < s.stating }

// describe words a number of its files.
func (s *sources) describe(n int) string {
	return fmt.Sprintf("%d of %s", n, prose.Counted(s.files, "source file", "source files"))
}
