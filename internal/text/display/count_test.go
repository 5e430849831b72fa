// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import "testing"

func TestOf(t *testing.T) {
	for want, got := range map[string]string{
		"0 files": Count(0, "file"), "1 entry": Count(1, "entry"), "999 entries": Count(999, "entry"),
		"1,000 files": Count(1000, "file"), "12,345,678 files": Count(12345678, "file"),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
