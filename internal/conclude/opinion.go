// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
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
	return pathrole.File(name).Is(pathrole.MainLicense)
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

// addSecondOpinions notes what the second opinion takes a license file for that matches
// nothing. The file's own words stay the declaration, as the opinion is not exact.
func (d *declaration) addSecondOpinions() {
	if d.SecondOpinionOnRootOnly && d.pkg != d.Root() {
		return
	}
	if !d.pkg.HasFolder() {
		return // an installed package's copyright file is prose, and an image has hundreds
	}
	isListed := slices.ContainsFunc(d.license.Leaves(), func(leaf *spdx.Expression) bool { return !isRef(leaf) })
	for _, t := range d.texts {
		e := t.file
		if e == nil || e.Overridden || !unplaced(e.File) || isListed && (d.pkg != d.Root() || !isMainLicenseFile(e.Name)) {
			continue
		}
		if o := d.ask(e); o.license != nil {
			d.notef("Inference: %s matches no listed text, and a second opinion (go-license-detector) takes it for %s with confidence %.2f.",
				t.name, o.license, o.confidence)
			d.record(spdx.LicenseEvidence{Source: "a second opinion on " + t.name, License: o.license.String(), Reason: "An opinion does not replace the file's own words."})
		}
	}
}

// fromReadmeOpinion infers the root's license from a second opinion on its README.
func (d *declaration) fromReadmeOpinion() {
	if d.pkg != d.Root() || len(d.readmes) == 0 || len(d.readmes[0].Out.Findings) > 0 {
		return
	}
	if o := d.ask(d.readmes[0]); o.license != nil {
		name := d.readmes[0].Out.Name
		d.license = o.license
		d.notef("Inference: no manifest or license file declares a license, and a second opinion (go-license-detector) reads this one in %s with confidence %.2f.",
			name, o.confidence)
		d.record(spdx.LicenseEvidence{Source: "a second opinion on " + name, License: o.license.String(), Counts: true, Reason: "Nothing else declares a license."})
	}
}
