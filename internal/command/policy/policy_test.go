// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// policyOf reads rules such as "+MIT, -GPL-*, !unknown".
func policyOf(t *testing.T, rules string) *Policy {
	t.Helper()
	p := new(Policy)
	for rule := range strings.SplitSeq(rules, ", ") {
		var err error
		switch rule[0] {
		case '+':
			err = p.Allow(rule[1:])
		case '-':
			err = p.Deny(rule[1:])
		default:
			p.FailOn(Kind(rule[1:]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func tagged(name, license string) *spdx.File {
	file := &spdx.File{Name: name, LicenseConcluded: license}
	if license != spdx.NoAssertion {
		file.Findings = []spdx.Finding{{License: license, StartLine: 7, Method: spdx.MethodTag}}
	}
	return file
}

func documentOf(declared string, files ...*spdx.File) *spdx.Document {
	return &spdx.Document{Packages: []*spdx.Package{{Name: "demo", LicenseDeclared: declared, Files: files}}, Files: files}
}

func verdicts(violations []Violation) string {
	var all []string
	for _, v := range violations {
		all = append(all, strings.TrimSpace(fmt.Sprintf("%s %s %s", v.Kind, v.License, v.Waiver)))
	}
	return strings.Join(all, "; ")
}

func TestExpressions(t *testing.T) {
	const classpath = "GPL-2.0-only WITH Classpath-exception-2.0"
	for _, c := range []struct{ rules, license, want string }{
		{"+mit", "MIT", ""},
		{"+MIT", "MIT OR GPL-3.0-only", ""},
		{"+MIT", "MIT AND GPL-3.0-only", "not-allowed GPL-3.0-only"},
		{"+MIT, +Zlib", "(MIT OR ISC) AND (0BSD OR Zlib)", ""},
		{"+MIT", "ISC OR (MIT AND Zlib)", "not-allowed ISC; not-allowed Zlib"},
		{"-GPL-*", "MIT OR GPL-3.0-only", ""},
		{"-GPL-*", "LGPL-2.1-only", ""},
		{"-GPL-*", "GPL-2.0-only OR GPL-3.0-or-later", "denied GPL-2.0-only; denied GPL-3.0-or-later"},
		{"-GPL-2.0", "GPL-2.0-or-later", "denied GPL-2.0-or-later"},
		{"-GPL-3.0-only", "GPL-2.0-or-later", ""},
		{"-GPL-3.0-only", "GPL-3.0-or-later", "denied GPL-3.0-or-later"},
		{"+GPL-3.0-only", "GPL-2.0-or-later", ""},
		{"+GPL-2.0-only", "GPL-3.0-or-later", "not-allowed GPL-3.0-or-later"},
		{"+MPL-2.0", "MPL-1.1+", ""},
		{"+MIT, -MIT", "MIT", "denied MIT"},
		{"+BSD-*, -BSD-4-Clause", "BSD-4-Clause", "denied BSD-4-Clause"},
		{"+GPL-2.0-only, -GPL-*", "GPL-2.0-only", ""},
		{"-GPL-2.0-only", classpath, "denied " + classpath},
		{"+GPL-2.0-only", classpath, "not-allowed " + classpath},
		{"+GPL-2.0-only WITH *", classpath, ""},
		{"+" + classpath + ", -GPL-2.0-only", classpath, ""},
		{"+" + classpath, "GPL-2.0-only", "not-allowed GPL-2.0-only"},
		{"-AGPL-*", "LicenseRef-x", ""},
		{"+MIT", "LicenseRef-x", "not-allowed LicenseRef-x"},
		{"!unknown", "LicenseRef-x", "unknown LicenseRef-x"},
		{"!unknown", "MIT OR LicenseRef-x", ""},
		{"!unknown, -MIT", "MIT OR LicenseRef-x", "denied MIT; unknown LicenseRef-x"},
		{"!unknown, +*", "LicenseRef-x", "unknown LicenseRef-x"},
		{"!unknown, +LicenseRef-x", "LicenseRef-x", ""},
		{"+MIT", spdx.NoAssertion, ""},
		{"!unlicensed", spdx.NoAssertion, "unlicensed"},
	} {
		if got := verdicts(policyOf(t, c.rules).Check(documentOf("", tagged("./a", c.license)))); got != c.want {
			t.Errorf("%s on %s: got %q, want %q", c.rules, c.license, got, c.want)
		}
	}
}

func TestUndeclared(t *testing.T) {
	for _, c := range []struct{ declared, license, want string }{
		{"MIT OR Apache-2.0", "Apache-2.0", ""},
		{"MIT", "MIT OR GPL-2.0-only", ""},
		{"MIT", "MIT AND Zlib", "undeclared Zlib"},
		{"GPL-2.0-only", "GPL-2.0-or-later WITH Linux-syscall-note", ""},
		{"GPL-3.0-or-later", "GPL-2.0-or-later", ""},
		{"GPL-2.0-or-later", "GPL-2.0-only", "undeclared GPL-2.0-only"},
		{"GPL-2.0-only", "GPL-3.0-or-later", "undeclared GPL-3.0-or-later"},
		{spdx.NoAssertion, "MIT", "undeclared MIT"},
	} {
		if got := verdicts(policyOf(t, "!undeclared").Check(documentOf(c.declared, tagged("./a", c.license)))); got != c.want {
			t.Errorf("%s in a package under %s: got %q, want %q", c.license, c.declared, got, c.want)
		}
	}
}

func TestFindingsCountWhereNothingIsConcluded(t *testing.T) {
	file := &spdx.File{Name: "./a", LicenseConcluded: spdx.NoAssertion, Findings: []spdx.Finding{
		{License: "AGPL-3.0-only", Quoted: true},
		{License: "LicenseRef-1", Method: spdx.MethodModified, Nearest: "MIT", StartLine: 3},
	}}
	got := policyOf(t, "-AGPL-*, !unknown").Check(documentOf("", file))
	if verdicts(got) != "modified LicenseRef-1" || got[0].Line != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestDeclaredLicenseIsChecked(t *testing.T) {
	got := policyOf(t, "-SSPL-1.0").Check(documentOf("SSPL-1.0", tagged("./a", spdx.NoAssertion)))
	if verdicts(got) != "denied SSPL-1.0" || got[0].File != nil {
		t.Errorf("got %+v", got)
	}
}

func TestPatternsThatCannotMatchAreErrors(t *testing.T) {
	for _, text := range []string{"", "GLP-*", "Apache2", "MIT OR ISC", "MIT WITH nothing", "MIT WITH nothing-*"} {
		if err := new(Policy).Deny(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func waivedExample(t *testing.T) (*spdx.Document, []Violation) {
	t.Helper()
	p := policyOf(t, "+MIT")
	if err := p.Waive([]string{"tools/"}, []string{"GPL-*"}, "not shipped"); err != nil {
		t.Fatal(err)
	}
	doc := documentOf("", tagged("./tools/a", "GPL-2.0-only"), tagged("./tools/b c", "ISC"), tagged("./c", "GPL-2.0-only"))
	return doc, p.Check(doc)
}

func TestText(t *testing.T) {
	doc, violations := waivedExample(t)
	var out bytes.Buffer
	const want = `demo
  tools/a:7: GPL-2.0-only is not allowed [waived: not shipped]
  tools/b c:7: ISC is not allowed [not-allowed]
  c:7: GPL-2.0-only is not allowed [not-allowed]

FAILED: 2 violations and 1 waived, in 3 files and 1 package.
`
	if err := WriteText(&out, doc, violations); err != nil || out.String() != want {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

func TestSARIF(t *testing.T) {
	_, violations := waivedExample(t)
	var out bytes.Buffer
	var log struct {
		Runs []struct {
			Results []struct {
				Suppressions []struct{ Justification string }
				Locations    []struct {
					PhysicalLocation struct {
						ArtifactLocation struct{ URI string }
						Region           struct{ StartLine int }
					}
				}
			}
		}
	}
	if err := WriteSARIF(&out, violations, "1"); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &log); err != nil {
		t.Fatal(err)
	}
	const want = "[{[{not shipped}] [{{{tools/a} {7}}}]} {[] [{{{tools/b%20c} {7}}}]} {[] [{{{c} {7}}}]}]"
	if got := fmt.Sprint(log.Runs[0].Results); got != want {
		t.Errorf("got %s", got)
	}
}

func FuzzPattern(f *testing.F) {
	f.Add("GPL-* WITH *", "GPL-2.0-or-later WITH Linux-syscall-note OR MIT")
	f.Add("LicenseRef-[*", "LicenseRef-a")
	f.Fuzz(func(t *testing.T, rule, license string) {
		var allowing, both Policy
		if allowing.Allow(rule) != nil || both.Allow(rule) != nil || both.Deny(rule) != nil {
			return
		}
		doc := documentOf("", tagged("./a", license))
		if len(allowing.Check(doc)) > 0 && len(both.Check(doc)) == 0 {
			t.Errorf("denying %q lets %q pass", rule, license)
		}
	})
}
