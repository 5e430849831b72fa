// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

// declare sets the license from a field with one or more values.
func (e *entry) declare(op spdx.Operator, values ...string) {
	e.setDeclared(licensefield.Read(op, values...))
}

// setDeclared records what the metadata says of the license.
func (e *entry) setDeclared(d licensefield.Declared) {
	e.License, e.LicenseGuess, e.LicenseText, e.ExtractedLicenses = d.License.String(), d.Guess.String(), d.Text, nil
	unused := map[string]bool{}
	for _, leaf := range d.License.Leaves() {
		unused[leaf.License] = true
	}
	for _, ref := range d.Refs {
		if unused[ref.ID] {
			unused[ref.ID] = false
			e.ExtractedLicenses = append(e.ExtractedLicenses, ref)
		}
	}
}

// statesLicense reports whether the metadata says anything of the license.
func (e *entry) statesLicense() bool { return e.License != "" || e.LicenseText != "" }

// takeLicense copies the license that another file states.
func (e *entry) takeLicense(from *entry) {
	e.License, e.LicenseGuess, e.LicenseText, e.ExtractedLicenses = from.License, from.LicenseGuess, from.LicenseText, from.ExtractedLicenses
	if e.statesLicense() {
		e.LicenseSource = from.Source
	}
}

// licenseAddress returns the address of a license's text without credentials,
// or "" if it is no address.
func licenseAddress(address string) string {
	if u := parseURL(address); u != nil {
		return u.String()
	}
	return ""
}
