// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package diff

import (
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestHolderOf(t *testing.T) {
	for statement, want := range map[string]string{
		"Copyright (C) 2001-2004, 2009 Example, Inc. All rights reserved.": "Example, Inc.",
		"© 2020–present by Jörg Beispiel <j@example.org>":                  "Jörg Beispiel",
		"Portions Copyright 1999-01 3Example Corp":                         "3Example Corp",
		"2026 The Example Authors (https://example.org)":                   "The Example Authors",
	} {
		if got := holderOf(statement); got != want {
			t.Errorf("holderOf(%q) = %q, want %q", statement, got, want)
		}
	}
}

func TestSpellingIsNoChange(t *testing.T) {
	l := licenses{}
	if a, b := l.of("(Zlib OR (mit AND GPL-2.0+))"), l.of("GPL-2.0-or-later AND MIT OR Zlib"); a.canonical != b.canonical {
		t.Errorf("%q differs from %q", a.canonical, b.canonical)
	}
	if a, b := l.of("MIT OR Zlib"), l.of("MIT AND Zlib"); a.canonical == b.canonical {
		t.Error("OR is taken for AND")
	}
}

func TestASideWithoutLicensesIsNoLicenseChange(t *testing.T) {
	sums, err := spdx.Checksums{}.With(spdx.MD5, "0123456789abcdef0123456789abcdef")
	if err != nil {
		t.Fatal(err)
	}
	side := func(license string) *spdx.Document {
		return &spdx.Document{Files: []*spdx.File{{Name: "a", Checksums: sums, LicenseInfoInFile: []string{license}}}}
	}
	if r := Documents(side(spdx.NoAssertion), side("MIT")); r.Differs() || len(r.Notes) != 1 {
		t.Errorf("got %+v", r)
	}
	if r := Documents(side(spdx.None), side("MIT")); len(r.Licenses) != 2 {
		t.Errorf("got %+v", r)
	}
}
