// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
)

func TestLicenseFileThatOnlyTheManifestNames(t *testing.T) {
	for name, want := range map[string]string{
		"TERMS.txt": "so long as each change is published",
		"DEAL.txt":  "The terms are those of the file DEAL.txt in the package",
	} {
		r := build(t, files{
			"Cargo.toml": "[package]\nname = 'pad'\nlicense-file = '" + name + "'\n",
			name:         "Take this crate, so long as each change is published.\n",
		}, assemble.Options{})
		if len(r.ExtractedLicenses) != 1 {
			t.Fatalf("%s gives the licenses %+v", name, r.ExtractedLicenses)
		}
		equal(t, name, r.pkg("pad").LicenseDeclared, r.ExtractedLicenses[0].ID)
		mentions(t, name, r.ExtractedLicenses[0].Text, want)
	}
}
