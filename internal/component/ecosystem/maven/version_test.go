// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"strings"
	"testing"
)

func TestVersionsInOrder(t *testing.T) {
	ordered := strings.Fields("1-alpha1 1.0-beta 1.0.0-M2 1.0-RC1 1.0-rc10 1-SNAPSHOT 1.0.Final 1-sp1 1-jre 1.0.1 1.2 1.10 20240101")
	for i, a := range ordered {
		for j, b := range ordered {
			if got := compareVersions(a, b); got != cmp.Compare(i, j) {
				t.Errorf("%s and %s: got %d", a, b, got)
			}
		}
	}
}

func TestRanges(t *testing.T) {
	for versions, want := range map[string]bool{
		"[1.5]": true, "[1.5.0]": true, "[1.4]": false, "[1.5,)": true, "(1.5,)": false, "[1, 1.5]": true, "[1,1.5)": false,
		"(,1],[1.2,2)": true, "(,1],[2,)": false,
	} {
		if inRange(versions, "1.5") != want {
			t.Errorf("1.5 in %s: want %t", versions, want)
		}
	}
}

func FuzzVersions(f *testing.F) {
	f.Add("1.0-rc1", "[1,2.Final)")
	f.Fuzz(func(t *testing.T, a, b string) {
		if compareVersions(a, b) != -compareVersions(b, a) || (inRange(b, a) && !strings.ContainsAny(b, "[(")) {
			t.Errorf("%q and %q", a, b)
		}
	})
}
