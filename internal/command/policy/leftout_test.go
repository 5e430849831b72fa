// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestLeftOutTable(t *testing.T) {
	for _, row := range ruledata.Read(leftOutTable) {
		if len(row.Samples) == 0 || len(row.Misses) == 0 {
			t.Errorf("%s lacks a sample or a miss", row.ID)
		}
		for _, text := range slices.Concat(row.Samples, row.Misses) {
			if want := slices.Contains(row.Samples, text) == (row.Kind == "rule"); saysLeftOut(text) != want {
				t.Errorf("%s: %q is not %v", row.ID, text, want)
			}
		}
	}
}

func TestPartThatIsNotInTheBuildIsNotCharged(t *testing.T) {
	const gpl, leftOut = "GPL-2.0-only", "It is not included in this build."
	notice := func(license string, line int32) spdx.Finding {
		return spdx.Finding{License: license, StartLine: line, Method: spdx.MethodNotice}
	}
	text := spdx.Finding{License: gpl, StartLine: 3, Method: spdx.MethodText}
	for _, c := range []struct {
		content  string
		findings []spdx.Finding
		open     int
	}{
		{"The tool is GPL.\n" + leftOut, []spdx.Finding{notice(gpl, 1)}, 0},
		{leftOut + "\n\nGNU GENERAL PUBLIC LICENSE", []spdx.Finding{text}, 0},
		{leftOut + "\n\nThe core is GPL.", []spdx.Finding{notice(gpl, 3)}, 1},
		{"The tool is GPL. " + leftOut + "\n\nThe core is GPL.", []spdx.Finding{notice(gpl, 1), notice(gpl, 3)}, 1},
		{"The core is MPL.\nThe tool is GPL. " + leftOut, []spdx.Finding{notice("MPL-2.0", 1), notice(gpl, 2)}, 2},
	} {
		doc := documentOf("MIT", &spdx.File{Name: "./LICENSE", StatesPackageLicense: true, Findings: c.findings})
		doc.Packages[0].LegalTexts = []spdx.LegalText{{FileName: "./LICENSE", Text: c.content}}
		r := policyOf(t, "+MIT").Check(doc)
		if r.Count(Open) != c.open || strings.Contains(printed(t, r, false), leftOutNote) != (c.open == 0) {
			t.Errorf("%q: got\n%s", c.content, printed(t, r, false))
		}
	}
}

func TestKnownTerms(t *testing.T) {
	const dco = "Everyone is permitted to copy and distribute verbatim copies of this license document, but changing it is not allowed."
	const unicode = "Unicode, Inc. hereby grants the right to freely use the information supplied in this file in the creation of products " +
		"supporting the Unicode Standard, and to make copies of this file in any form for internal or external distribution as long as this notice remains attached."
	for _, c := range []struct{ rules, text, license, want string }{
		{"+MIT, !unknown", dco, "MIT AND ID", ""},
		{"-ID", dco, "ID", "denied ID"},
		{"!unknown, =none ID", dco, "ID", "unknown ID"},
		{"+class:permissive", dco, "GPL-2.0-only OR ID", "not-allowed GPL-2.0-only"},
		{"+class:permissive, !unknown", dco + " Nor is selling it.", "ID", "unknown ID"},
		{"+class:permissive, !unknown", unicode, "ID", ""},
		{"!unknown", unicode, "ID", ""},
		{"+MIT, !unknown", unicode, "ID", "not-allowed ID"},
	} {
		withID := strings.NewReplacer("ID", license.RefID(c.text)).Replace
		doc := documentOf("", tagged("./a", withID(c.license)))
		doc.ExtractedLicenses = []spdx.ExtractedLicense{{ID: withID("ID"), Text: c.text}}
		if got := verdicts(policyOf(t, withID(c.rules)).Check(doc)); got != withID(c.want) {
			t.Errorf("%s on %s, %.20s: got %q, want %q", c.rules, c.license, c.text, got, c.want)
		}
	}
}

func TestAddedPermissionNeedsAnotherLicense(t *testing.T) {
	added := spdx.Finding{License: "GPL-2.0-only", Method: spdx.MethodNotice, Text: "In addition, you may use this file under the GPL version 2."}
	mit := spdx.Finding{License: "MIT", Method: spdx.MethodTag}
	for i, c := range []struct {
		findings []spdx.Finding
		open     int
	}{
		{[]spdx.Finding{mit, added}, 0},
		{[]spdx.Finding{added}, 1},
		{[]spdx.Finding{mit, added, {License: "GPL-2.0-only", Method: spdx.MethodTag}}, 1},
	} {
		if r := policyOf(t, "+MIT").Check(documentOf("", &spdx.File{Name: "./a", Findings: c.findings})); r.Count(Open) != c.open {
			t.Errorf("case %d: got %s", i, verdicts(r))
		}
	}
}
