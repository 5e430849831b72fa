// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestNotices(t *testing.T) {
	license := &spdx.File{
		Name: "./gear/COPYING", LicenseConcluded: "GPL-2.0-only",
		Findings: []spdx.Finding{{License: "GPL-2.0-only", Method: spdx.MethodText}},
	}
	doc := document(&spdx.Package{
		Name: "widget", Version: "1.0", FilesAnalyzed: true, LicenseDeclared: "0BSD", LicenseConcluded: "0BSD AND GPL-2.0-or-later",
		CopyrightText: "Copyright 2026 Example Widgets",
		Files: []*spdx.File{{
			Name: "./a.c", LicenseConcluded: "LicenseRef-own", CopyrightText: "Copyright 2026 Example Widgets\nCopyright 2001 Pat\x1b Example",
			AttributionTexts: []string{"Has software by Pat Example."},
		}},
	}, &spdx.Package{
		Name: "gear", FilesAnalyzed: true, LicenseDeclared: "GPL-2.0-or-later WITH Linux-syscall-note", CopyrightText: spdx.NoAssertion,
		ExternalRefs: []spdx.ExternalRef{{Type: "purl", Locator: "pkg:npm/gear"}}, DownloadLocation: spdx.NoAssertion,
		AttributionTexts: []string{"Made by Gear Makers."}, Files: []*spdx.File{license},
		LegalTexts: []spdx.LegalText{{FileName: license.Name, Text: "   GPL, as shipped\r\n"}, {FileName: "./gear/NOTICE", Text: "Made by Gear Makers.\n"}},
	}, &spdx.Package{Name: "runtime", LicenseDeclared: spdx.NoAssertion})
	doc.Snippets = []spdx.Snippet{{File: doc.Files[0], LicenseConcluded: "0BSD", CopyrightText: "Copyright 1999 Sam Sample"}}
	doc.ExtractedLicenses = []spdx.ExtractedLicense{{ID: "LicenseRef-own", Text: "Use it for widgets."}}

	var out strings.Builder
	if err := Notices(&out, doc); err != nil {
		t.Fatal(err)
	}
	listed := func(id string) string {
		text, _ := match.Text(id)
		return strings.Trim(text, "\n")
	}
	got := strings.NewReplacer(strings.Repeat("=", width), "==", strings.Repeat("-", width), "--").Replace(out.String())
	want := `Third-party notices for widget-1.0

These are the packages that it contains or depends on, each with its copyright
notices and license terms.

==
widget 1.0
==

License: 0BSD
Also applies: LicenseRef-own

Copyright 2026 Example Widgets
Copyright 2001 Pat� Example
Copyright 1999 Sam Sample

--
Acknowledgements
--

Has software by Pat Example.

See "License texts" at the end for: 0BSD, LicenseRef-own

==
gear
==

License: GPL-2.0-or-later WITH Linux-syscall-note
Also applies: GPL-2.0-only
Package URL: pkg:npm/gear

--
gear/COPYING
--

   GPL, as shipped

--
gear/NOTICE
--

Made by Gear Makers.

See "License texts" at the end for: Linux-syscall-note

==
runtime
==

License: none declared
Its files were not scanned, so its notices may be incomplete.

==
License texts
==

--
0BSD
--

` + listed("0BSD") + `

--
LicenseRef-own
--

Use it for widgets.

--
Linux-syscall-note
--

` + listed("Linux-syscall-note") + "\n"
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestWrap(t *testing.T) {
	got := wrap("Label: " + strings.Repeat("LicenseRef-0123456789, ", 4) + "MIT")
	if want := "Label: LicenseRef-0123456789, LicenseRef-0123456789, LicenseRef-0123456789,\n    LicenseRef-0123456789, MIT"; got != want {
		t.Errorf("got\n%s", got)
	}
}
