// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

// terms returns a listed text from its first words on.
func terms(t testing.TB, id, firstWords string) string {
	t.Helper()
	text, _ := match.Text(id)
	_, rest, found := strings.Cut(text, firstWords)
	if !found {
		t.Fatalf("%s lacks %q", id, firstWords)
	}
	return firstWords + strings.TrimRight(rest, "\n")
}

func written(t *testing.T, format Format, doc *spdx.Document, prefer ...string) string {
	t.Helper()
	for _, p := range doc.Packages {
		for _, f := range p.Files {
			f.Package, doc.Files = p, append(doc.Files, f)
		}
	}
	var out strings.Builder
	if err := Write(&out, doc, Options{Format: format, Prefer: prefer}); err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(strings.Repeat("=", width), "==", strings.Repeat("-", width), "--").Replace(out.String())
}

func shipping(name, license string, files ...string) *spdx.Package {
	p := &spdx.Package{Name: name, LicenseDeclared: license, FilesAnalyzed: true}
	for i := 0; i < len(files); i += 2 {
		p.LegalTexts = append(p.LegalTexts, spdx.LegalText{FileName: "./" + name + "/" + files[i], Text: files[i+1]})
	}
	return p
}

func TestEachTextStandsOnceBelowItsPackages(t *testing.T) {
	mit := terms(t, "MIT", "Permission is")
	root := shipping("widget", "MIT")
	root.Files = []*spdx.File{
		{LicenseConcluded: "LicenseRef-own", CopyrightText: "Copyright 2001 Pat\x1b Example", AttributionTexts: []string{"Has software by Pat."}},
		{LicenseConcluded: "LicenseRef-see", CopyrightText: "Copyright 2026 Widgets"},
	}
	gear := shipping("gear", "MIT", "LICENSE", "(The MIT License)\n\nCopyright 2020 Gear Ltd\n  and friends\n\n"+mit, "NOTICE", "Made by Gear Makers.\n")
	gear.AttributionTexts, gear.CopyrightText = []string{"Made by Gear Makers."}, "Copyright 2020 Gear Ltd"
	cog := shipping("cog", "MIT", "LICENSE", "Copyright 2021 Cog\r\n"+strings.ReplaceAll(mit, ", ", ",\r\n")+"\n\nIt bundles pin:\nCopyright 2019 Pin\n\n"+mit)
	got := written(t, Text, &spdx.Document{
		Name: "widget-1.0", Packages: []*spdx.Package{root, gear, cog, {Name: "runtime", CopyrightText: "Copyright 1999 Runtime"}},
		ExtractedLicenses: []spdx.ExtractedLicense{
			{ID: "LicenseRef-own", Name: "Widget terms", Text: "Use it for widgets."},
			{ID: "LicenseRef-see", Kind: spdx.RefPointer, Text: "See the license file."},
		},
	})
	want := `Third-party notices for widget-1.0

These are the packages that it contains or depends on. Each license text
follows once, below the packages and copyright lines that it covers.

==
Packages
==

* widget
    License: MIT
    Also applies: LicenseRef-own
    Texts: 1, 2, 4
    It refers to license terms that were not found in it.
    In parts that are under LicenseRef-see:
    Copyright 2026 Widgets

* gear
    License: MIT
    Texts: 1, 3

* cog
    License: MIT
    Texts: 1

* runtime
    License: not known
    Its files were not scanned, so its notices may be incomplete.
    Copyright 1999 Runtime

==
License texts
==

--
Text 1: MIT
--

* widget (ships no copy of this text; the SPDX License List's is used)

* gear
    Copyright 2020 Gear Ltd
    and friends

* cog
    Copyright 2021 Cog
    It bundles pin:
    Copyright 2019 Pin

` + mit + `

--
Text 2: LicenseRef-own (Widget terms)
--

* widget
    Copyright 2001 Pat� Example

Use it for widgets.

==
NOTICE files
==

--
Text 3: From NOTICE
--

* gear

Made by Gear Makers.

==
Acknowledgements
==

--
Text 4: Acknowledgement
--

* widget

Has software by Pat.
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAChangedTextStandsApart(t *testing.T) {
	mit := terms(t, "MIT", "Permission is")
	got := written(t, Text, &spdx.Document{Packages: []*spdx.Package{
		shipping("a", "MIT", "LICENSE", mit), shipping("b", "MIT", "LICENSE", strings.Replace(mit, "and/or sell", "but not sell", 1)),
	}})
	if strings.Count(got, "Permission is hereby") != 2 || !strings.Contains(got, "but not sell") {
		t.Error(got)
	}
}

func TestSourceOffers(t *testing.T) {
	for license, want := range map[string]string{
		"MIT": "", "MIT OR GPL-2.0-only": "", "MIT AND MPL-2.0": "MPL-2.0", "GPL-2.0-only OR LGPL-3.0-only": "GPL-2.0-only, LGPL-3.0-only",
	} {
		_, got, _ := strings.Cut(written(t, Text, &spdx.Document{Packages: []*spdx.Package{shipping("a", license)}}), "\n    Under: ")
		if got, _, _ = strings.Cut(got, "\n"); got != want {
			t.Errorf("%s: got %q, want %q", license, got, want)
		}
	}
}

func TestScannedTextStaysText(t *testing.T) {
	hostile := func() *spdx.Document {
		p := shipping("<b>[x](y)", "", "LICENSE", "```\n</pre><script>own words</script>")
		p.CopyrightText = "1. ![i](j)\n# Copyright *me*"
		return &spdx.Document{Name: "</title>", Packages: []*spdx.Package{p}}
	}
	for format, wants := range map[Format][]string{
		Markdown: {`- **\<b\>\[x\](y)**`, `1\. !\[i\](j)`, `\# Copyright \*me\*`, "\n````text\n```\n</pre><script>own words</script>\n````\n"},
		HTML:     {"for &lt;/title&gt;</title>", `<dt id="package-1">&lt;b&gt;[x](y)`, "<pre>```\n&lt;/pre&gt;&lt;script&gt;own words&lt;/script&gt;</pre>"},
	} {
		got := written(t, format, hostile())
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in\n%s", want, got)
			}
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsAreReturned(t *testing.T) {
	if err := Write(fullDisk{}, &spdx.Document{}, Options{}); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
}

// FuzzSplit holds that every line but a title is in one of the pieces.
func FuzzSplit(f *testing.F) {
	apache, _ := match.Text("Apache-2.0")
	f.Add("Copyright 2020 A\nAll rights reserved.\n" + terms(f, "ISC", "Permission to") + "\nThanks to B.")
	f.Add(strings.Replace(apache, "[yyyy] [name of copyright owner]", "2020 Filled In", 1))
	f.Add("a\n---\nLicense: ISC\nCopyright 2020 A\n\n====\n# b\n" + terms(f, "MIT", "Permission is") + "\nUsed by b\n\n# c\nNot for sale.")
	s := splitter{match.NewMatcher(), detect.New(detect.Options{})}
	f.Fuzz(func(t *testing.T, file string) {
		kept, licenses := "", ""
		for _, p := range s.split(file) {
			kept += wordsOf(p.body + "\n" + strings.Join(p.lines, "\n"))
			licenses += " " + p.license
		}
		for line := range strings.Lines(file) {
			if !titleTest(licenses)(line) && !strings.Contains(kept, wordsOf(line)) {
				t.Errorf("lost: %q", line)
			}
		}
	})
}

func TestKnownTermsAreTitledByTheirName(t *testing.T) {
	const text = "Everyone is permitted to copy and distribute verbatim copies of this license document, but changing it is not allowed."
	got := written(t, Text, &spdx.Document{
		Packages:          []*spdx.Package{shipping("kit", "LicenseRef-a")},
		ExtractedLicenses: []spdx.ExtractedLicense{{ID: "LicenseRef-a", Name: "Unlisted terms: Everyone", Text: text}},
	})
	if !strings.Contains(got, "LicenseRef-a (Developer Certificate of Origin)") {
		t.Errorf("got %s", got)
	}
}
