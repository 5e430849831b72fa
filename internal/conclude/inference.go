// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/spdx"
)

const nothingDeclares = "Inference: no manifest or license file declares a license, and "

// fromReadme infers the license from the first statement about the whole package in
// its README, in a file that the README points to, or in a README in a folder such as doc/.
func (d *declaration) fromReadme() {
	d.wholeStatements()
	places := slices.Clone(d.readmes)
	for _, e := range d.readmes {
		_, targets := d.pointedLicense(e, nil)
		places = append(places, targets...)
	}
	// The package's own header outweighs a README that is not its first.
	if d.sharedHeader() == nil {
		places = append(places, filesAside(d.pkg, draft.IsReadme)...)
	}
	for _, e := range places {
		var all []statement
		for _, s := range d.statementsOf(e) {
			if !s.isForAPart() && !d.isOfTheReadme(s) && s.isExact() && e.Stated.Listed {
				all = append(all, s)
			}
		}
		if len(all) == 0 {
			continue
		}
		text := &licenseText{name: e.Out.Name}
		text.part(all, lazyLines(e.Content), e.Detected.Copyrights)
		d.license, d.texts = d.join(d.makeExact(termsOf(text.own))), append(d.texts, text)
		d.notes = slices.Insert(d.notes, 0, nothingDeclares+e.Out.Name+" states this one.")
		e.Out.StatesPackageLicense = e.Owner == d.pkg
		return
	}
}

// isOfTheReadme tells whether a statement is a README's own license, and the package's
// sources are under another.
func (d *declaration) isOfTheReadme(s statement) bool {
	header := d.sharedHeader()
	return s.finding.Method == spdx.MethodTag && header != nil && orderless(header.license) != orderless(s.license)
}

// sharedHeader returns the license that most of the package's sources state, or nil.
func (d *declaration) sharedHeader() *vote {
	if !ownsFolder(d.pkg) && len(d.pkg.Component.Files) == 0 {
		return nil
	}
	s := d.sources()
	if len(s.votes) == 0 {
		return nil
	}
	// One file can be a whole bundled library, but says nothing of a folder that was scanned.
	top := s.votes[0]
	if top.isExact && isClearMajority(top.files, s.stating) && 2*top.files > s.files && (top.files > 1 || d.pkg != d.Root()) {
		return top
	}
	return nil
}

// fromSharedHeader infers the license from the header that the package's sources share.
func (d *declaration) fromSharedHeader() {
	top := d.sharedHeader()
	if top == nil {
		return
	}
	for _, v := range d.sources().votes {
		if v.isExact && isClearMajority(v.files, d.sources().stating) {
			d.license = spdx.Join(spdx.And, d.license, v.license)
		}
	}
	d.notef("%s%s state this one, such as %s.", nothingDeclares, d.sources().describe(top.files), top.example.Out.Name)
}

// fromWorkspace gives a member of a workspace the license of the project around it.
func (d *declaration) fromWorkspace() {
	around := d.declarations[d.pkg.Parent]
	if !d.pkg.FirstParty || around == nil || around.license == nil {
		return
	}
	d.license = around.license
	d.notef("%sthe package is a part of %s, which declares this one.", nothingDeclares, around.pkg.Name)
	d.record(spdx.LicenseEvidence{Source: "the package " + around.pkg.Name, License: d.license.String(), Counts: true, Reason: "This package is a part of that project."})
}
