// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package oldlist

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// A newer list fails this test until added.txt has its ids.
func TestEveryIDHasItsRelease(t *testing.T) {
	const idsOfRelease30 = 402
	var old, dated int
	count := func(e spdx.ListEntry) bool {
		if added()[e.ID] == 0 {
			old++
		} else {
			dated++
		}
		return true
	}
	spdx.Licenses()(count)
	spdx.Exceptions()(count)
	if old != idsOfRelease30 || dated != len(added()) {
		t.Errorf("%d ids have no release, and %d in added.txt are not listed", old-idsOfRelease30, len(added())-dated)
	}
}

func documentOf(license string) *spdx.Document {
	p := &spdx.Package{LicenseDeclared: license, LicenseConcluded: license, LicenseInfoFromFiles: []string{license}}
	f := &spdx.File{LicenseConcluded: license, LicenseInfoInFile: []string{license}, Package: p}
	p.Files = []*spdx.File{f}
	s := spdx.Snippet{File: f, LicenseConcluded: license, LicenseInfoInSnippet: []string{license}}
	return &spdx.Document{Packages: []*spdx.Package{p}, Files: p.Files, Snippets: []spdx.Snippet{s}}
}

func wantEverywhere(t *testing.T, doc *spdx.Document, want string) {
	t.Helper()
	p, s := doc.Packages[0], doc.Snippets[0]
	for i, got := range []string{
		p.LicenseDeclared, p.LicenseConcluded, p.LicenseInfoFromFiles[0], p.Files[0].LicenseConcluded, doc.Files[0].LicenseInfoInFile[0],
		doc.Files[0].Package.LicenseDeclared, s.LicenseConcluded, s.LicenseInfoInSnippet[0], s.File.LicenseConcluded,
	} {
		if got != want {
			t.Errorf("field %d is %q, want %q", i, got, want)
		}
	}
}

func TestFit(t *testing.T) {
	for license, want := range map[string]string{
		"MIT":                                "MIT",
		"NOASSERTION":                        "NOASSERTION",
		"Zlib OR (MIT AND BSD-3-Clause-Tso)": "Zlib OR (MIT AND LicenseRef-listed-BSD-3-Clause-Tso)",
		"BSD-3-Clause-Tso+":                  "LicenseRef-listed-BSD-3-Clause-Tso-PLUS",
		"GPL-3.0-only WITH rsync-linking-exception": "LicenseRef-listed-GPL-3.0-only-WITH-rsync-linking-exception",
	} {
		doc := documentOf(license)
		fitted := Fit(doc, 27)
		wantEverywhere(t, fitted, want)
		wantEverywhere(t, doc, license)
		wantEverywhere(t, Fit(doc, 28), license)
		if got := len(fitted.ExtractedLicenses); got != strings.Count(want, refPrefix) {
			t.Errorf("%s: got %d definitions", license, got)
		}
	}
}

func TestEveryNewerIDHasATextAndComesBack(t *testing.T) {
	for id := range added() {
		if _, isException := spdx.LookupException(id); isException {
			id = "MIT WITH " + id
		}
		written, err := spdx.ParseExpression(id)
		if err != nil {
			t.Fatal(err)
		}
		fitted := Fit(documentOf(written.String()), 0)
		if got := Restore(fitted.Files[0].LicenseConcluded); got != written.String() {
			t.Errorf("%s came back as %s", id, got)
		}
		for _, ref := range fitted.ExtractedLicenses {
			if ref.Text == "" {
				t.Errorf("%s has no text", ref.ID)
			}
		}
	}
	if got := Restore("LicenseRef-listed-company"); got != "LicenseRef-listed-company" {
		t.Errorf("another's reference became %s", got)
	}
}
