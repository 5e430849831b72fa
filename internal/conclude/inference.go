// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxOpinions bounds the distinct files of one document that go to the second
// opinion, which can take a second for each.
const maxOpinions = 8

type opinion struct {
	license    *spdx.Expression
	confidence float64
}

// NeedsSecondOpinion tells whether f is a main license file that matches nothing.
func NeedsSecondOpinion(f *scan.File) bool { return isMainLicenseFile(f.Name) && unplaced(f) }

func isMainLicenseFile(name string) bool {
	return draft.IsProse(name, "LICENSE") || draft.IsProse(name, "LICENCE") || draft.IsProse(name, "COPYING")
}

// unplaced tells whether a file is long enough for a license, and neither matches
// one nor points to another file.
func unplaced(f *scan.File) bool {
	const shortestLicense = 200
	found := f.Detected
	return found.Searched && len(f.Content) >= shortestLicense &&
		!slices.ContainsFunc(found.Licenses, func(l spdx.Finding) bool { return l.Method != spdx.MethodUnknown }) &&
		(found.Extra == nil || len(found.Extra.Pointers) == 0)
}

// infer adds what is less than a declaration, and says that it is: the second
// opinion on a license file that matches nothing, and then the README.
func (l *Licenses) infer(d *declaration, u *draft.Package, files []*draft.File) {
	if !u.HasFolder() {
		return // an installed package's copyright file is prose, and an image has hundreds
	}
	placed := slices.ContainsFunc(d.license.Leaves(), func(leaf *spdx.Expression) bool { return !isRef(leaf) })
	for _, e := range files {
		if e.Overridden || !unplaced(e.File) || placed && (u != l.Root() || !isMainLicenseFile(e.Name)) {
			continue
		}
		switch o := l.ask(e); {
		case o.license == nil && e.Stated.Concluded == "":
			d.notef("No license was recognised in %s.", e.Out.Name)
		case o.license == nil:
		case d.license == nil:
			d.license = o.license
			fallthrough
		default:
			// Wording that we extracted stays the declaration: the opinion is not exact.
			d.notef("Inference: %s matches no listed text, and a second opinion (go-license-detector) takes it for %s with confidence %.2f.",
				e.Out.Name, o.license, o.confidence)
		}
	}
	if d.license != nil {
		return
	}
	readmes := readmesOf(u)
	for _, e := range readmes {
		if license, _ := combine(l.claimsOf(e)); license != nil && e.Stated.Listed {
			d.license = license
			d.notef("Inference: no manifest or license file declares a license, and %s states this one.", e.Out.Name)
			return
		}
	}
	if len(readmes) > 0 && u == l.Root() {
		if o := l.ask(readmes[0]); o.license != nil {
			d.license = o.license
			d.notef("Inference: no manifest or license file declares a license, and a second opinion (go-license-detector) reads this one in %s with confidence %.2f.",
				readmes[0].Out.Name, o.confidence)
		}
	}
}

// ask returns the second opinion on a file, if there is one to be had.
func (l *Licenses) ask(e *draft.File) opinion {
	o, asked := l.opinions[e.Checksums]
	if asked || l.SecondOpinion == nil || e.Content == nil || len(l.opinions) == maxOpinions {
		return o
	}
	license, confidence := l.SecondOpinion(path.Base(e.Name), textenc.Decode(e.Content))
	if _, err := spdx.ParseExpression(license); err == nil {
		o = opinion{l.Parse(license), confidence}
	}
	l.opinions[e.Checksums] = o
	return o
}
