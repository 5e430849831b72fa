// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package wildcard

import (
	"slices"
	"testing"
)

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern, s string
		want       bool
	}{
		{"a*", "a/b", true}, {"*b*d", "abcd", true}, {"a*a", "a", false}, {"*", "", true},
		{`a\*`, "a*", true}, {`a\*`, "ab", false}, {`a\**`, "a*b", true}, {`a\b`, `a\b`, true},
	} {
		if got := Match(c.pattern, c.s); got != c.want {
			t.Errorf("%q on %q: got %v", c.pattern, c.s, got)
		}
	}
}

func FuzzMatch(f *testing.F) {
	f.Add("*gear*", `a\gear\*`)
	f.Add("x", "x")
	f.Fuzz(func(t *testing.T, pattern, s string) {
		var x Index
		x.Add(pattern, 7)
		if Match(pattern, s) && !slices.Contains(x.Candidates(s), 7) {
			t.Errorf("the index loses %q for %q", pattern, s)
		}
		if plain := Escape(s); !Match(plain, s) || In(plain) {
			t.Errorf("%q is not %q alone", plain, s)
		}
	})
}
