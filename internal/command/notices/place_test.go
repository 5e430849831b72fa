// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/spdx"
)

// places returns, for each holder named "Holder X", the titles of the texts that it stands under.
func places(t *testing.T, p *spdx.Package, prefer ...string) map[string]string {
	t.Helper()
	found := map[string]string{}
	title := "Packages"
	holder := regexp.MustCompile(`Holder (\w+)`)
	for line := range strings.Lines(written(t, Text, &spdx.Document{Packages: []*spdx.Package{p}}, prefer...)) {
		if strings.HasPrefix(line, "Text ") {
			_, title, _ = strings.Cut(strings.TrimSpace(line), ": ")
		}
		if m := holder.FindStringSubmatch(line); m != nil {
			found[m[1]] = strings.TrimSpace(found[m[1]] + " " + title)
		}
	}
	return found
}

func TestEachHolderOfALicenseFileStandsUnderItsLicense(t *testing.T) {
	texts := strings.NewReplacer("{MIT}", terms(t, "MIT", "Permission is"), "{ISC}", terms(t, "ISC", "Permission to"), "{C}", "Copyright 2020 Holder")
	for name, c := range map[string]struct {
		file string
		want map[string]string
	}{
		"texts in a row": {"{C} A\n\n{MIT}\n\n{C} B\n\n{ISC}", map[string]string{"A": "MIT", "B": "ISC"}},
		"texts after the entries that name them": {
			"## a\nLicense: MIT\n\n> {C} A\n\n----\n\n## b\nLicense: ISC\n\n> {C} B\n\n----\n\n## c\nLicense: MIT\n\n> {C} C\n\n# Texts\n## ISC\n{ISC}\n\n## MIT\n{MIT}",
			map[string]string{"A": "MIT", "B": "ISC", "C": "MIT"},
		},
		"a license that is only named, with no heading": {
			"{C} A\nLicensed under the Apache License, Version 2.0.\n\n{C} B\n\n{MIT}", map[string]string{"A": "Apache-2.0", "B": "MIT"},
		},
		"a holder with no license":    {"{C} A\n\n-----\n\n{C} B\n\n{MIT}", map[string]string{"A": "From LICENSE", "B": "MIT"}},
		"a holder above a rule":       {"gear\n{C} A\n-----\n\n{MIT}", map[string]string{"A": "MIT"}},
		"a list of users below":       {"{ISC}\n\nUsed by Holder A\n\n## next\n{MIT}", map[string]string{"A": "ISC"}},
		"a heading with a rule below": {"{ISC}\n\nHolder A\n--------\n\n{MIT}", map[string]string{"A": "MIT"}},
		"terms of its own": {
			"{C} A\nYou may not sell this software or use it for any commercial purpose.\n\n{C} B\n\n{MIT}", map[string]string{"A": "From LICENSE", "B": "MIT"},
		},
	} {
		if diff := cmp.Diff(c.want, places(t, shipping("kit", "", "LICENSE", texts.Replace(c.file)))); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAFileOfManyTextsIsSplitToItsEnd(t *testing.T) {
	var file strings.Builder
	want := map[string]string{}
	for i := range 60 {
		id, text := "MIT", terms(t, "MIT", "Permission is")
		if i%20 == 19 {
			id, text = "ISC", terms(t, "ISC", "Permission to")
		}
		fmt.Fprintf(&file, "## part\n\n> Copyright 2020 Holder N%d\n>\n> %s\n\n", i, strings.ReplaceAll(text, "\n", "\n> "))
		want[fmt.Sprint("N", i)] = id
	}
	kit := shipping("kit", "MIT", "LICENSE.md", file.String())
	if diff := cmp.Diff(want, places(t, kit)); diff != "" {
		t.Error(diff)
	}
	if got := written(t, Text, &spdx.Document{Packages: []*spdx.Package{kit}}); strings.Count(got, "\nPermission is hereby") != 1 || strings.Contains(got, "> ") {
		t.Error(got)
	}
}

func TestEachHolderOfASourceFileStandsUnderItsLicense(t *testing.T) {
	kit := shipping("kit", "MIT", "LICENSE-ISC", terms(t, "ISC", "Permission to"))
	kit.Files = []*spdx.File{
		{CopyrightText: "Copyright Holder Silent"},
		{LicenseConcluded: "Zlib", CopyrightText: "Copyright Holder Both"},
		{LicenseConcluded: "ISC", CopyrightText: "Copyright Holder Both"},
		{LicenseConcluded: "ISC AND Zlib", CopyrightText: "Copyright Holder Mixed"},
	}
	if diff := cmp.Diff(map[string]string{"Silent": "MIT", "Both": "ISC Zlib", "Mixed": "Packages"}, places(t, kit)); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyTheBranchThatIsTakenIsPrinted(t *testing.T) {
	for _, c := range []struct{ concluded, prefer, file, want string }{
		{want: "ISC MIT"},
		{concluded: "ISC", want: "ISC"},
		{concluded: "ISC", prefer: "MIT", want: "ISC"},
		{concluded: "Zlib", want: "ISC MIT"},
		{prefer: "Zlib mit ISC", want: "MIT"},
		{prefer: "Zlib", want: "ISC MIT"},
		{prefer: "ISC", file: "ISC OR MIT", want: "ISC"},
		{prefer: "ISC", file: "MIT", want: "ISC MIT"},
	} {
		kit := shipping("kit", "MIT OR ISC", "LICENSE-MIT", "Copyright 2020 Holder A\n\n"+terms(t, "MIT", "Permission is"))
		kit.CopyrightText = "Copyright 2020 Holder A"
		kit.Files = []*spdx.File{{LicenseConcluded: c.file}}
		if c.concluded != "" {
			kit.LicenseConcluded = c.concluded
			kit.LicenseComments = conclude.ByPerson
		}
		got := written(t, Text, &spdx.Document{Packages: []*spdx.Package{kit}}, strings.Fields(c.prefer)...)
		var titles []string
		for _, m := range regexp.MustCompile(`(?m)^Text \d+: (.*)`).FindAllStringSubmatch(got, -1) {
			titles = append(titles, m[1])
		}
		if strings.Join(titles, " ") != c.want || strings.Count(got, "Holder A") != 1 {
			t.Errorf("%+v:\n%s", c, got)
		}
	}
}

func TestAChoiceLeavesTheTextsOfBundledCode(t *testing.T) {
	kit := shipping("kit", "MIT OR ISC", "LICENSE-ISC", terms(t, "ISC", "Permission to"),
		"THIRD-PARTY-NOTICES", "Copyright 2020 Holder A\n\n"+terms(t, "MIT", "Permission is"))
	if got := places(t, kit, "ISC"); got["A"] != "MIT" {
		t.Errorf("got %v", got)
	}
}

func TestEveryLinkHasItsTarget(t *testing.T) {
	got := written(t, HTML, &spdx.Document{Packages: []*spdx.Package{shipping("a", "MIT AND MPL-2.0", "NOTICE", "Made by A."), shipping("b", "MIT")}})
	links := regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(got, -1)
	for _, m := range links {
		if strings.Count(got, ` id="`+m[1]+`"`) != 1 {
			t.Errorf("%s has no one target", m[1])
		}
	}
	for _, want := range []string{
		`<li><a href="#text-1">Text 1: MIT</a> (2 packages)`, `<dd><a href="#text-1">Text 1: MIT</a></dl>`, `<dt><a href="#package-2">b (ships`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
	}
}

func TestNoNameSteersARunnerOrTurnsALine(t *testing.T) {
	for _, format := range []Format{Text, Markdown, HTML} {
		p := shipping("##[error]a\u202eb", "", "LICENSE", "own words\n::error::text")
		p.CopyrightText = "::warning::Copyright"
		got := written(t, format, &spdx.Document{Name: "\u2067", Packages: []*spdx.Package{p}})
		if regexp.MustCompile(`(?m)^\s*::|##\[|[\x{202e}\x{2067}]`).MatchString(got) || !strings.Contains(got, `\u202eb`) {
			t.Error(got)
		}
	}
}

func TestNoHolderIsLostInAnyArrangement(t *testing.T) {
	blocks := []string{
		"", "-----", "## part", "License: ISC", "License: MIT OR Zlib", "You may not sell it.", "Used by a gear",
		terms(t, "MIT", "Permission is"), terms(t, "ISC", "Permission to"), "{holder}", "{holder}",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var lines []string
		holders := 0
		for range random.IntN(12) {
			block := blocks[random.IntN(len(blocks))]
			if block == "{holder}" {
				block = fmt.Sprint("Copyright 2020 Holder N", holders)
				holders++
			}
			lines = append(lines, block)
		}
		file := strings.Join(lines, "\n")
		if got := places(t, shipping("kit", "", "LICENSE", file)); len(got) != holders {
			t.Fatalf("got %v of\n%s", got, file)
		}
	}
}
