// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestLicensesOfSPDX3(t *testing.T) {
	const graph = `{"@graph": [
		{"type": "CreationInfo", "specVersion": "3.0.1"},
		{"type": "software_Package", "spdxId": "urn:p", "name": "p"},
		{"type": "expandedlicensing_DisjunctiveLicenseSet", "spdxId": "urn:choice", "expandedlicensing_member": ["@MIT", "urn:with"]},
		{"type": "expandedlicensing_WithAdditionOperator", "spdxId": "urn:with",
		 "expandedlicensing_subjectExtendableLicense": "urn:later", "expandedlicensing_subjectAddition": "@Classpath-exception-2.0"},
		{"type": "expandedlicensing_OrLaterOperator", "spdxId": "urn:later", "expandedlicensing_subjectLicense": "@GPL-2.0-only"},
		{"type": "expandedlicensing_ConjunctiveLicenseSet", "spdxId": "urn:loop", "expandedlicensing_member": ["@MIT", "urn:loop"]},
		{"type": "expandedlicensing_CustomLicense", "spdxId": "urn:doc#LicenseRef-own"},
		{"type": "Relationship", "from": "urn:p", "relationshipType": "hasDeclaredLicense", "to": [%s]}]}`
	for _, c := range []struct {
		to, want string
		warns    bool
	}{
		{to: `"@GPL-3.0-only"`, want: "GPL-3.0-only"},
		{to: `"https://spdx.org/licenses/MIT.html"`, want: "MIT"},
		{to: `"@MIT", "@ISC"`, want: "MIT AND ISC"},
		{to: `"urn:choice"`, want: "MIT OR GPL-2.0-or-later WITH Classpath-exception-2.0"},
		{to: `"urn:doc#LicenseRef-own"`, want: "LicenseRef-own"},
		{to: `{"type": "simplelicensing_LicenseExpression", "simplelicensing_licenseExpression": "Zlib"}`, want: "Zlib"},
		{to: `"expandedlicensing_NoneLicense"`, want: spdx.None},
		{to: `"https://spdx.org/rdf/3.0.1/terms/ExpandedLicensing/NoAssertionLicense"`, want: spdx.NoAssertion},
		{to: `"https://example.org/terms"`, want: "https://example.org/terms", warns: true},
		{to: `"urn:loop"`, want: "(MIT) AND (urn:loop)", warns: true},
	} {
		text := strings.ReplaceAll(fmt.Sprintf(graph, c.to), `"@`, `"http://spdx.org/licenses/`)
		doc, err := Bytes("d.json", []byte(strings.Replace(text, "http://spdx.org/licenses/graph", "@graph", 1)))
		if err != nil {
			t.Fatal(err)
		}
		got := doc.Packages[0].LicenseDeclared
		if e, err := spdx.ParseExpression(got); err == nil {
			got = strings.NewReplacer("(", "", ")", "").Replace(e.String())
		}
		if got != c.want || (len(doc.Warnings) > 0) != c.warns {
			t.Errorf("%s: got %s with the warnings %q, want %s", c.to, got, doc.Warnings, c.want)
		}
	}
}
