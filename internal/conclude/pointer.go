// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxInheritedBytes bounds an expression that files take from elsewhere, so that one
// odd license file cannot swell every entry of a document.
const maxInheritedBytes = 2 << 10

// PointsNowhere is the comment on a file whose pointer has no target.
const PointsNowhere = "The file points to a license file that its package does not hold."

const tooManyToConclude = "The file points to too many licenses to conclude."

// isTooLong tells whether a license is longer than a file may take from elsewhere.
func isTooLong(license *spdx.Expression) bool {
	return license != nil && (len(license.Operands) > maxInheritedBytes/len("X OR ") || len(license.String()) > maxInheritedBytes)
}

func pointersOf(e *draft.File) []detect.Pointer {
	if e.Detected.Extra == nil {
		return nil
	}
	return e.Detected.Extra.Pointers
}

// meansThePackage tells whether a pointer leads to the package's license, and to no one file.
func meansThePackage(p detect.Pointer) bool { return p.Package || pathrole.IsReadme(p.Target) }

// pointedLicense returns the license that a file's pointers lead to, and the files
// that give it. With a declaration, each text stands for what the package declares by it.
func (l *Licenses) pointedLicense(e *draft.File, d *declaration) (license *spdx.Expression, files []*draft.File) {
	var claims []claim
	for pointers := pointersOf(e); len(pointers) > 0; {
		// The targets of one sentence are a choice, or all apply.
		first, op := pointers[0], spdx.And
		var parts []*spdx.Expression
		for ; len(pointers) > 0 && pointers[0].Line == first.Line; pointers = pointers[1:] {
			if pointers[0].Or {
				op = spdx.Or
			}
			if part, from := l.follow(e, pointers[0], d); part != nil {
				parts, files = append(parts, part), append(files, from...)
			}
		}
		if slices.ContainsFunc(parts, isTooLong) {
			return parts[slices.IndexFunc(parts, isTooLong)], nil
		}
		if len(parts) > 0 {
			claims = append(claims, claim{spdx.Join(op, parts...), spdx.MethodNotice, 0})
		}
	}
	if len(claims) == 1 {
		return claims[0].Expression, inOrder(files)
	}
	license, _ = combine(claims)
	return license, inOrder(files)
}

// pointedChoice returns the choice between license files that a file offers, or nil.
func (l *Licenses) pointedChoice(e *draft.File) *spdx.Expression {
	if !slices.ContainsFunc(pointersOf(e), func(p detect.Pointer) bool { return p.Or }) {
		return nil
	}
	if license, _ := l.pointedLicense(e, nil); license != nil && license.Op == spdx.Or {
		return license
	}
	return nil
}

// follow returns the license that one pointer's target gives for the package's own work.
func (l *Licenses) follow(e *draft.File, p detect.Pointer, d *declaration) (license *spdx.Expression, files []*draft.File) {
	if p.Package {
		return nil, nil
	}
	found := l.lookUp(place{e.Owner, draft.FolderOf(e.Name), p.Target})
	if found.isPackages && d != nil && d.license != nil {
		return d.license, slices.Clone(found.files[:min(len(found.files), mostWeighed)])
	}
	if len(found.files) > mostWeighed {
		return nil, nil
	}
	for _, file := range found.files {
		// The package's README stands for its license. One in a deeper folder speaks for that folder.
		if file == e || d != nil && d.license != nil && slices.Contains(d.readmes, file) {
			continue
		}
		if part := l.licenseGivenBy(file, d); part != nil {
			license, files = spdx.Join(spdx.And, license, part), append(files, file)
		}
	}
	return license, files
}

// licenseGivenBy returns the license that a file gives for the package's own work.
func (l *Licenses) licenseGivenBy(file *draft.File, d *declaration) *spdx.Expression {
	text := l.readLicenseFile(file)
	if d == nil {
		return joinTerms(termsOf(text.own))
	}
	// The file may be the license of the project around a member of a workspace.
	d = cmp.Or(l.declarations[file.Owner], d)
	license, known := l.given[file]
	if !known {
		isOwn := d.copies[file.Checksums] && len(d.pkg.LicenseDeclared) <= maxInheritedBytes
		for _, t := range termsOf(text.own) {
			if isOwn {
				t.license = d.standsFor(t, text.rank() == plainName)
			}
			license = spdx.Join(spdx.And, license, t.license)
		}
		l.given[file] = license
	}
	return license
}

// standsFor returns the part of the declared license that a term of one of its license
// files stands for. A plain license file stands for a whole choice, and LICENSE-MIT
// only for its branch.
func (d *declaration) standsFor(t term, isPlain bool) *spdx.Expression {
	tests := []func(leaf *spdx.Expression) bool{
		func(leaf *spdx.Expression) bool { return texts{leaf}.has(t.license) },
		func(leaf *spdx.Expression) bool { return t.isText && textsOf(leaf).has(t.license) },
		func(leaf *spdx.Expression) bool { return texts{leaf}.hasFamily(t.family) },
	}
	for _, test := range tests {
		for _, declared := range expression.Terms(d.license) {
			switch at := slices.IndexFunc(declared.Leaves(), test); {
			case at >= 0 && isPlain:
				return declared
			case at >= 0:
				return declared.Leaves()[at]
			}
		}
	}
	return t.license
}

// followPointers concludes the license of each file that names none for sure and
// sends its reader elsewhere.
func (l *Licenses) followPointers() {
	for e := range l.Files() {
		if e.Overridden || e.Stated.Tagged || e.Stated.TooMany {
			continue
		}
		namesItsLicense := e.Stated.Listed && !pointsForAnotherWork(e)
		if slices.ContainsFunc(e.Out.Findings, func(f spdx.Finding) bool { return f.Kind == spdx.RefUnlisted }) {
			l.followOwnName(e)
		}
		if namesItsLicense {
			continue
		}
		if len(pointersOf(e)) > 0 {
			l.followPointersOf(e)
		} else if len(e.Out.Findings) > 0 {
			l.followBarePointer(e)
		}
	}
}

// pointsForAnotherWork tells whether a file points to the license of a work in it that names none itself.
func pointsForAnotherWork(e *draft.File) bool {
	return slices.ContainsFunc(pointersOf(e), func(p detect.Pointer) bool {
		return p.Work != 0 && !slices.ContainsFunc(e.Out.Findings, func(f spdx.Finding) bool {
			return !f.Quoted && f.Role <= spdx.RoleGuess && isOfOneWork(p, f)
		})
	})
}

func isOfOneWork(p detect.Pointer, f spdx.Finding) bool { return license.SameWork(p.Work, f.Work) }

func (l *Licenses) followPointersOf(e *draft.File) {
	d, pointers := l.declarations[e.Owner], pointersOf(e)
	license, files := l.pointedLicense(e, d)
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Out.Name
	}
	reason := "Concluded from " + prose.Listing(names) + ", to which the file points."
	if license == nil {
		// A license file that speaks of itself points nowhere.
		found := l.lookUp(place{e.Owner, draft.FolderOf(e.Name), pointers[0].Target})
		switch isMissing := len(found.files) == 0; {
		case e.IsLicenseText || pathrole.IsLicenseFile(e.Name) && slices.Contains(found.files, e):
			return
		case len(found.files) > mostWeighed:
			reason = tooManyToConclude
		case d.license != nil && (found.inPackage || !isMissing):
			license, reason = d.license, reasonForPackage(e.Owner, pointers[0], found)
		case isMissing || meansThePackage(pointers[0]):
			l.noteMissingTerms(e, pointers[0])
			return
		default:
			reason = "The file points to " + found.files[0].Out.Name + ", in which no license was found."
		}
	}
	if isTooLong(license) {
		license, reason = nil, tooManyToConclude
	}
	if license != nil {
		l.resolve(e, license, reason)
	} else if !l.None {
		e.Out.LicenseComments = prose.JoinLines(e.Out.LicenseComments, reason)
	}
}

func reasonForPackage(pkg *draft.Package, p detect.Pointer, found target) string {
	reason := "Concluded from the declared license of the package " + pkg.Name
	switch {
	case meansThePackage(p):
		return reason + ", to which the file points."
	case len(found.files) > 0:
		return reason + ", as " + found.files[0].Out.Name + ", to which the file points, states none."
	}
	return reason + ", which does not hold the license file that the file points to."
}
