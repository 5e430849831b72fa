// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ignore

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestIndexLosesNoPattern(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pathOf := func(segments ...string) string {
		parts := make([]string, 1+random.IntN(5))
		for i := range parts {
			parts[i] = segments[random.IntN(len(segments))]
		}
		return strings.Join(parts, "/")
	}
	matches := 0
	for range 200 {
		var patterns []string
		for range 3 * shortList {
			patterns = append(patterns, []string{"", "/", "!"}[random.IntN(3)]+pathOf("a", "b", "c", "**", "?", `\*`, "[ab]"))
		}
		list, err := Compile(patterns...)
		if err != nil {
			t.Fatal(err)
		}
		all := make([]int, len(patterns))
		for i := range all {
			all[i] = i
		}
		for range 20 {
			name := pathOf("a", "b", "c", "*", "dd")
			want, verdict := list.matchAmong(all, name, false)
			if got, _ := list.Match(name, false); got != want {
				t.Fatalf("%q on %s: got %q, want %q", patterns, name, got, want)
			}
			if verdict == Matched {
				matches++
			}
		}
	}
	if matches == 0 {
		t.Error("no name was matched")
	}
}
