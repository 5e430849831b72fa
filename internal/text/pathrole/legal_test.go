// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pathrole

import "testing"

func TestMayHoldLicense(t *testing.T) {
	for name, want := range map[string]bool{
		"lib/COPYING": true, "NOTICE": true, "META-INF/licenses/asm.txt": true, "legal/zlib": true, "THIRD-PARTY-NOTICES.md": true,
		"licenses/list.go": false, "thirdPartyNotices.js": false, "licenses/data/asm.txt": false, "asm.txt": false,
	} {
		if got := MayHoldLicense(name); got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
