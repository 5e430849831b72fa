// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package editdistance

import "testing"

func TestBetween(t *testing.T) {
	for pair, want := range map[[2]string]int{
		{"", ""}: 0, {"", "mit"}: 3, {"apache", "apahce"}: 1, {"licence", "license"}: 1, {"gpl", "lgplv"}: 2,
	} {
		if Between(pair[0], pair[1]) != want || Between(pair[1], pair[0]) != want {
			t.Errorf("%q: got %d, want %d both ways", pair, Between(pair[0], pair[1]), want)
		}
	}
}
