// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import "testing"

func TestCodeSpanHoldsAnything(t *testing.T) {
	for text, want := range map[string]string{"<b>@x": "`<b>@x`", "a`b``c": "``` a`b``c ```", "": "`  `"} {
		if got := CodeSpan(text); got != want {
			t.Errorf("CodeSpan(%q) = %q, want %q", text, got, want)
		}
	}
}
