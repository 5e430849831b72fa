// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import "testing"

func TestLowerASCIIChangesOnlyCapitals(t *testing.T) {
	var text, want []byte
	for i := range 3 * 257 {
		c := byte(i % 257)
		text = append(text, c)
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		want = append(want, c)
		if got := lowerASCII(string(text)); got != string(want) {
			t.Fatalf("%d bytes: got %q, want %q", len(text), got, want)
		}
	}
}
