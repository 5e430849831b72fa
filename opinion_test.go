// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
)

func TestSecondOpinionIsAskedOnceAndOnlyIfNeeded(t *testing.T) {
	unplaced := t.TempDir()
	text := strings.Repeat("You may use this software on days when it rains, and on no others. ", 5)
	if err := os.WriteFile(filepath.Join(unplaced, "LICENSE"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	for root, want := range map[string]int{"fixtures/hello": 0, unplaced: 1} {
		asked := 0
		result, err := Generate(t.Context(), root, Options{Assemble: assemble.Options{
			SecondOpinion: func(string, []byte) (string, float64) {
				asked++
				return "Zlib", 0.8
			},
		}})
		if err != nil {
			t.Fatal(err)
		}
		comments := result.Document.Packages[0].LicenseComments
		if asked != want || strings.Contains(comments, "0.80") != (want > 0) {
			t.Errorf("%s: asked %d times, want %d; the comment is %q", root, asked, want, comments)
		}
	}
}
