// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

// Declare sets the license from a field with one or more values.
func (p *Package) Declare(op spdx.Operator, values ...string) {
	p.SetDeclared(licensefield.Read(op, values...))
}

// SetDeclared records what the metadata says of the license.
func (p *Package) SetDeclared(d licensefield.Declared) {
	p.License = d.License.String()
	p.LicenseGuess = d.Guess.String()
	p.LicenseText = d.Text
	p.LicenseAddresses = d.Addresses
	p.ExtractedLicenses = nil
	unused := map[string]bool{}
	for _, leaf := range d.License.Leaves() {
		unused[leaf.License] = true
	}
	for _, ref := range d.Refs {
		if unused[ref.ID] {
			unused[ref.ID] = false
			p.ExtractedLicenses = append(p.ExtractedLicenses, ref)
		}
	}
}

// StatesLicense reports whether the metadata says anything of the license.
func (p *Package) StatesLicense() bool { return p.License != "" || p.LicenseText != "" }

// TakeLicense copies the license that another file states.
func (p *Package) TakeLicense(from *Package) {
	p.License = from.License
	p.LicenseGuess = from.LicenseGuess
	p.LicenseText = from.LicenseText
	p.LicenseAddresses = from.LicenseAddresses
	p.ExtractedLicenses = from.ExtractedLicenses
	if p.StatesLicense() {
		p.LicenseSource = from.Source
	}
}

// LicenseAddress returns the address of a license's text without credentials,
// or "" if it is no address.
func LicenseAddress(address string) string {
	if u := parseURL(address); u != nil {
		return u.String()
	}
	return ""
}
