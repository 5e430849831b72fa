// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import "testing"

func TestAllows(t *testing.T) {
	for _, c := range []struct{ versions, bare, allowed, refused string }{
		{"1.2", "^", "1.9.0", "2.0.0"},
		{"0.4", "^", "0.4.8", "0.5.0"},
		{"0.0.3", "^", "0.0.3", "0.0.4"},
		{"=1.2", "^", "1.2.7", "1.3.0"},
		{"~1.2.3", "^", "1.2.9", "1.3.0"},
		{"1.2", "==", "1.2.0", "1.2.1"},
		{"==1.*", "==", "1.9", "2.0"},
		{"~=1.4.2", "==", "1.4.9", "1.5"},
		{"(>= 1.0, != 1.5, <2)", "==", "1.10", "1.5"},
		{"<=1 || >3", "==", "3.1", "2"},
		{">=2.9.0.post0", "==", "2.10rc1", "2.8"},
	} {
		if !Allows(c.versions, c.bare, c.allowed) || Allows(c.versions, c.bare, c.refused) {
			t.Errorf("%q should allow %s and not %s", c.versions, c.allowed, c.refused)
		}
	}
	for _, unreadable := range []string{"", "*", "latest"} {
		if !Allows(unreadable, "==", "1.0") {
			t.Errorf("%q refuses a version", unreadable)
		}
	}
}
