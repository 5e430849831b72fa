// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package class

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEachRowOfTermsHasASampleAndAMiss(t *testing.T) {
	for i, row := range termsRows() {
		want, samples := &knownTerms()[i], slices.Clone(row.Samples)
		names, _ := filepath.Glob("testdata/" + row.ID + ".*")
		for _, name := range names {
			text, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			samples = append(samples, string(text))
		}
		if len(samples) == 0 || len(row.Misses) == 0 || want.Name == "" || want.Class == None || len(want.has) == 0 {
			t.Errorf("%s lacks a sample, a miss, a name, a class or its words", row.ID)
		}
		misses := append(slices.Clone(row.Misses), "")
		for _, sample := range samples {
			if got := OfText(strings.ReplaceAll(sample, " ", "\r\n  ")); got != want {
				t.Errorf("%s: got %+v for %.80q", row.ID, got, sample)
			}
			const added = "Each copy that you sell costs ten dollars."
			misses = append(misses, sample+" "+added, added+" "+sample)
		}
		for _, miss := range misses {
			if got := OfText(miss); got != nil {
				t.Errorf("%s: %q is taken for %s", row.ID, miss, got.Name)
			}
		}
	}
}
