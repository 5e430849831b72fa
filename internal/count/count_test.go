// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package count

import "testing"

func TestOf(t *testing.T) {
	for want, got := range map[string]string{
		"0 files": Of(0, "file"), "1 entry": Of(1, "entry"), "999 entries": Of(999, "entry"),
		"1,000 files": Of(1000, "file"), "12,345,678 files": Of(12345678, "file"),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
