// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestCompanyIsNoPerson(t *testing.T) {
	for written, isCompany := range map[string]bool{
		"Microsoft": true, "Red Hat": true, "Acme S.A.": true, "Acme Studios": true, "Acme <support@acme.example>": true,
		"Pat Apple": false, "pat <pat@pat.example>": false, "Pat Example <support@acme.example>": false,
	} {
		if got := cleanAgent(ParseAgent(written)); (got.Kind == spdx.Organization) != isCompany {
			t.Errorf("%s is read as %s", written, got)
		}
	}
}
