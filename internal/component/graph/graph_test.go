// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package graph

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// edges reads "ab bc" as the edges from a to b and from b to c.
func edges(text string) func(rune) []rune {
	next := map[rune][]rune{}
	for edge := range strings.FieldsSeq(text) {
		next[rune(edge[0])] = append(next[rune(edge[0])], rune(edge[1]))
	}
	return func(from rune) []rune { return next[from] }
}

func TestDevelopmentOnly(t *testing.T) {
	// r is the product, and development asks for d.
	for graph, want := range map[string]string{
		"de ef":       "def",
		"de ef fd":    "def",
		"de ef ra af": "de",
		"de ef xe":    "d", // nothing is known of x
		"de rd":       "",
		"dr ra":       "d",
	} {
		got := DevelopmentOnly([]rune("radefx"), []rune("r"), []rune("d"), edges(graph))
		if names := string(slices.Sorted(maps.Keys(got))); names != want {
			t.Errorf("%s: got %q, want %q", graph, names, want)
		}
	}
}

func TestTops(t *testing.T) {
	reached := map[rune]bool{'r': true}
	if got := string(Tops([]rune("abcder"), reached, edges("ba cd dc de"))); got != "bc" || len(reached) != 6 {
		t.Errorf("got %q, and %d are reached", got, len(reached))
	}
}
