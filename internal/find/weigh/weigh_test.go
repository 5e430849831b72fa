// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package weigh

import (
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestFindings(t *testing.T) {
	notice := func(license, family string, role spdx.Role) spdx.Finding {
		return spdx.Finding{License: license, Family: family, Role: role, Method: spdx.MethodNotice}
	}
	var (
		later    = notice("GPL-2.0-or-later", "GPL-2.0-or-later", spdx.RoleGrant)
		mit      = notice("MIT", "", spdx.RoleGrant)
		anyGPL   = notice("GPL-1.0-or-later", "GPL", spdx.RoleGuess)
		seeGPL   = notice("GPL-1.0-or-later", "GPL", spdx.RoleHint)
		terms    = notice("LicenseRef-terms", "", spdx.RoleGrant)
		pointer  = notice("LicenseRef-address", "", spdx.RolePointer)
		bareText = spdx.Finding{License: "GPL-2.0-only", Family: "GPL-2.0", Method: spdx.MethodText}
		quoted   = spdx.Finding{License: "GPL-3.0-only", Method: spdx.MethodTag, Quoted: true}
		changed  = spdx.Finding{License: "LicenseRef-changed", Nearest: "BSD-2-Clause", Method: spdx.MethodModified}
	)
	for name, c := range map[string]struct {
		all     []spdx.Finding
		want    string
		dropped int
	}{
		"a guess yields in its family":      {[]spdx.Finding{anyGPL, later}, "GPL-2.0-or-later", 1},
		"a guess stays beside another":      {[]spdx.Finding{anyGPL, mit}, "GPL-1.0-or-later; MIT", 0},
		"a guess yields to a changed text":  {[]spdx.Finding{notice("BSD-3-Clause", "BSD", spdx.RoleGuess), changed}, "LicenseRef-changed", 1},
		"a text takes the notice's license": {[]spdx.Finding{later, bareText}, "GPL-2.0-or-later; GPL-2.0-or-later", 0},
		"an exception is kept": {
			[]spdx.Finding{later, notice("GPL-1.0-or-later WITH Font-exception-2.0", "GPL", spdx.RoleGuess)},
			"GPL-2.0-or-later; GPL-2.0-or-later WITH Font-exception-2.0", 0,
		},
		"a hint yields to a listed grant":   {[]spdx.Finding{mit, seeGPL}, "MIT", 1},
		"a hint stays beside other terms":   {[]spdx.Finding{terms, seeGPL}, "LicenseRef-terms; GPL-1.0-or-later", 0},
		"a pointer yields to anything":      {[]spdx.Finding{pointer, seeGPL}, "GPL-1.0-or-later", 1},
		"what is quoted outweighs no grant": {[]spdx.Finding{anyGPL, quoted}, "GPL-1.0-or-later; GPL-3.0-only", 0},
	} {
		before := slices.Clone(c.all)
		kept, dropped := Findings(c.all)
		var got []string
		for _, f := range kept {
			got = append(got, f.License)
		}
		if strings.Join(got, "; ") != c.want || len(dropped) != c.dropped || !slices.Equal(before, c.all) {
			t.Errorf("%s: kept %q, dropped %v", name, got, dropped)
		}
	}
}
