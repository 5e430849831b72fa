// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"strings"
	"testing"
)

func TestJudge(t *testing.T) {
	// The ratios within the rounds are 0.5, 2 and 0.8; that of the medians is 2.
	ours := series{{seconds: 1, mebibytes: 100}, {seconds: 4, mebibytes: 300}, {seconds: 8, mebibytes: 260}}
	theirs := series{{seconds: 2}, {seconds: 2}, {seconds: 10}}
	for want, target := range map[string]target{
		"tree|4.00 s|other: 2.00 s|0.80|at most 1 times|yes|3":      timeRatio(1),
		"tree|4.00 s|other: 2.00 s|0.80|at most 0.6 times|**no**|3": timeRatio(0.6),
		"tree, peak memory|260 MiB|||at most 250 MiB|**no**|3":      memoryUnder(250),
	} {
		row, met := target.judge("tree", ours, "other", theirs)
		if got := strings.Join(row, "|"); got != want || met != strings.Contains(want, "yes") {
			t.Errorf("got %s (met: %t), want %s", got, met, want)
		}
	}
}

func TestEveryInputHasARecipe(t *testing.T) {
	for _, e := range new(bench).experiments() {
		for _, input := range e.inputs {
			if recipes[input] == "" {
				t.Errorf("%s needs %s, which nothing makes", e.name, input)
			}
		}
	}
}
