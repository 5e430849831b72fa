// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license_test

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// An alias can shadow the name of another license, so each is tried.
func TestEveryListedNameGivesItsID(t *testing.T) {
	f := license.NewFinder(0)
	for entry := range spdx.Licenses() {
		if entry.Deprecated {
			continue
		}
		name := entry.Name
		if !strings.Contains(strings.ToLower(name), "licen") {
			name += " License"
		}
		texts := []string{"License: " + entry.ID + "\n", "This file is licensed under the " + entry.ID + " license.\n"}
		if entry.ID != "TORQUE-1.1" && entry.ID != "libpng-1.6.35" { // their names hold a program's version too
			texts = append(texts, "This file is licensed under the "+name+".\n")
		}
		for i, text := range texts {
			got := summary(find(f, "sample", text))
			// In a sentence, an id that is a common word is left for a person to read.
			if unsure := i > 0 && license.IsPlainWord(entry.ID); got != entry.ID && (!unsure || got != "LicenseRef") {
				t.Errorf("%q: got %s, want %s", text, got, entry.ID)
			}
		}
	}
}
