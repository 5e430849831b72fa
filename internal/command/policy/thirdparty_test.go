// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func thirdPartyPolicy(t *testing.T) *Policy {
	t.Helper()
	p := policyOf(t, "+MIT")
	p.LeavesOwnLicense = true
	return p
}

func TestOwnLicenseIsNotJudgedInOwnFiles(t *testing.T) {
	const dual = "GPL-3.0-only OR LicenseRef-x"
	for _, c := range []struct{ declared, license, want string }{
		{"GPL-3.0-only", "GPL-3.0-only", ""},
		{"GPL-3.0-or-later", "GPL-2.0-or-later", ""},
		{"GPL-3.0-only", "GPL-3.0-only OR EPL-2.0", ""},
		{"GPL-3.0-only AND MPL-2.0", "MPL-2.0", ""},
		{"GPL-3.0-only", "GPL-3.0-only AND MPL-2.0", "not-allowed MPL-2.0"},
		{"GPL-2.0-or-later", "GPL-2.0-only", "not-allowed GPL-2.0-only"},
		{"MIT", "GPL-3.0-only", "not-allowed GPL-3.0-only"},
		{dual, "LicenseRef-x OR GPL-3.0-or-later", ""},
		{dual, "GPL-3.0-only", "not-allowed GPL-3.0-only"},
		{"", "GPL-3.0-only", "not-allowed GPL-3.0-only"},
	} {
		r := thirdPartyPolicy(t).Check(documentOf(c.declared, tagged("./a", c.license)))
		if got := verdicts(r); got != c.want || (len(r.Warnings) > 0) != (c.declared == "") {
			t.Errorf("%s in a project under %s: got %q and %q, want %q", c.license, c.declared, got, r.Warnings, c.want)
		}
	}
}

func TestOwnLicenseIsJudgedInOtherPackages(t *testing.T) {
	text := tagged("./doc/gpl.texi", "GPL-3.0-only")
	text.Findings[0].Method = spdx.MethodText
	doc := documentOf("GPL-3.0-or-later", text)
	dependency(doc, "member", "1", "GPL-3.0-or-later").FirstParty = true
	dependency(doc, "other", "1", "GPL-3.0-or-later").LicenseDeclared = "GPL-3.0-or-later"
	if r := thirdPartyPolicy(t).Check(doc); len(r.Violations) != 1 || r.Violations[0].Package.Name != "other" {
		t.Errorf("got %+v", r.Violations)
	}
}
