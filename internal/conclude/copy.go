// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// fromCopiedFiles declares what the files of a copy state, if it has no folder. Such
// a copy is often one minified file, which has no vote among a package's sources.
func (d *declaration) fromCopiedFiles() {
	if !d.pkg.Component.Inferred || d.pkg.HasFolder() {
		return
	}
	for _, e := range d.pkg.Own {
		text, _ := d.voteOf(e)
		license := d.Parse(text)
		if license == nil {
			continue
		}
		if d.license == nil {
			d.notef("%sits files state this one, such as %s.", nothingDeclares, e.Out.Name)
		}
		d.license = spdx.Join(spdx.And, d.license, license)
		d.record(spdx.LicenseEvidence{Source: e.Out.Name, License: license.String(), Counts: true, Reason: "The copy has no license file, and this file of it states the license."})
	}
}

// fromUsualLicense declares the license that a known library has, for a copy that does not say.
func (d *declaration) fromUsualLicense() {
	c := d.pkg.Component
	d.license = d.Parse(c.UsualLicense)
	if d.license == nil {
		return
	}
	d.notef("The copy declares no license. This is the usual one of %s, from spdxgen's table of libraries.", strings.TrimSpace(c.Name+" "+c.Version))
	d.record(spdx.LicenseEvidence{Source: "the table of libraries", License: d.license.String(), Counts: true, Reason: "It is the library's usual license, and the copy declares none."})
}
