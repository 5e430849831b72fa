// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"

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
		places = append(places, filesAside(d.pkg, pathrole.IsReadme)...)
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

// sharedHeader returns the license that most of the package's sources state. Where
// most state none, it is that of the main file, unless the others disagree.
func (d *declaration) sharedHeader() *vote {
	if !ownsFolder(d.pkg) && len(d.pkg.Component.Files) == 0 || d.pkg.Tree.Scanned.Kind == scan.SingleFile {
		return nil
	}
	s := d.sources()
	if len(s.votes) == 0 {
		return nil
	}
	// One file can be a whole bundled library, but says nothing of a folder that was scanned.
	top := s.votes[0]
	isShared := 2*top.files > s.files && (top.files > 1 || d.pkg != d.Root())
	switch {
	case isShared && isClearMajority(top.files, s.stating):
		return top
	case s.main != nil && 2*s.under(s.main.license) >= s.stating:
		return s.main
	}
	return nil
}

// fromSharedHeader infers the license from the header that the package's sources share.
func (d *declaration) fromSharedHeader() {
	header := d.sharedHeader()
	if header == nil {
		return
	}
	d.license = header.license
	d.pkg.DeclaredBySources = d.pkg.Given.LicenseDeclared.Value == ""
	s := d.sources()
	if header == s.main {
		d.notef("%sits main file, %s, states this one.", nothingDeclares, header.example.Out.Name)
	} else {
		for _, v := range s.votes {
			if isClearMajority(v.files, s.stating) {
				d.license = spdx.Join(spdx.And, d.license, v.license)
			}
		}
		d.notef("%sthis one stands in %s, such as %s.", nothingDeclares, s.describe(header.files), header.example.Out.Name)
	}
	if !header.isExact {
		d.notef("The sources name only a family of licenses, so this is a guess.")
	}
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
