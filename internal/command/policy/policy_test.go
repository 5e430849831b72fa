// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// policyOf reads rules such as "+MIT, -GPL-*, !unknown, =permissive JSON".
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
		case '=':
			name, license, _ := strings.Cut(rule[1:], " ")
			to, _ := class.Parse(name)
			err = p.Move(license, to)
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
	doc := &spdx.Document{ExtractedLicenses: []spdx.ExtractedLicense{
		{ID: "LicenseRef-pd", Kind: spdx.RefPublicDomain, Name: "Public domain"},
		{ID: "LicenseRef-nc", Kind: spdx.RefRestriction, Name: "Non-commercial use"},
	}}
	add(doc, &spdx.Package{Name: "demo", LicenseDeclared: declared, Files: files})
	return doc
}

// add puts a package and its files into a document.
func add(doc *spdx.Document, pkg *spdx.Package) *spdx.Package {
	pkg.ID, pkg.FilesAnalyzed = "SPDXRef-"+pkg.Name, len(pkg.Files) > 0
	for _, file := range pkg.Files {
		file.Package = pkg
	}
	doc.Packages, doc.Files = append(doc.Packages, pkg), append(doc.Files, pkg.Files...)
	return pkg
}

// dependency adds an npm package with one file under a license.
func dependency(doc *spdx.Document, name, version, license string) *spdx.Package {
	return add(doc, &spdx.Package{
		Name: name, Version: version, Files: []*spdx.File{tagged("./lib/"+name+"-"+version+"/i.js", license)},
		ExternalRefs: []spdx.ExternalRef{{Type: "purl", Locator: "pkg:npm/" + strings.Replace(name, "@", "%40", 1) + "@" + version}},
	})
}

func verdicts(r *Result) string {
	var all []string
	for _, v := range r.Violations {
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

		{"-GPL-*", classpath, "denied " + classpath},
		{"-GPL-*", "GPL-3.0-only OR LicenseRef-x", "denied GPL-3.0-only"},
		{"-GPL-*, +*", "GPL-3.0-only OR LicenseRef-x", "denied GPL-3.0-only"},
		{"-GPL-*", "GPL-3.0-only OR (MIT AND LicenseRef-x)", "denied GPL-3.0-only"},
		{"-GPL-*", "GPL-3.0-only OR LicenseRef-x OR MIT", ""},
		{"-GPL-*", "GPL-3.0-only OR (ISC AND (MIT OR LicenseRef-x))", ""},
		{"-GPL-*, +LicenseRef-x", "GPL-3.0-only OR LicenseRef-x", ""},
		{"-GPL-*, +class:public-domain", "GPL-3.0-only OR LicenseRef-pd", ""},
		{"-class:strong-copyleft", "GPL-3.0-only OR LicenseRef-x", "denied GPL-3.0-only"},

		{"+class:permissive", "Zlib AND Apache-2.0 WITH LLVM-exception", ""},
		{"+Class:Permissive", "MPL-2.0", "not-allowed MPL-2.0"},
		{"+class:permissive", "BSD-Protection", "not-allowed BSD-Protection"},
		{"+class:permissive", "any-OSI", "not-allowed any-OSI"},
		{"+class:weak-copyleft", classpath, ""},
		{"+class:public-domain, !unknown", "LicenseRef-pd AND CC0-1.0", ""},
		{"+class:permissive, !unknown", "LicenseRef-pd", "unknown LicenseRef-pd"},
		{"+class:restricted, !unknown", "LicenseRef-nc", "unknown LicenseRef-nc"},
		{"-class:restricted", "LicenseRef-nc", "denied LicenseRef-nc"},
		{"-class:restricted, +LicenseRef-nc", "LicenseRef-nc", ""},
		{"-class:strong-copyleft", "GPL-2.0-or-later", "denied GPL-2.0-or-later"},
		{"-class:strong-copyleft", "GPL-2.0-only WITH freertos-exception-2.0", "denied GPL-2.0-only WITH freertos-exception-2.0"},
		{"-class:strong-copyleft, +GPL-3.0-only", "GPL-2.0-or-later", ""},
		{"+class:strong-copyleft, -GPL-3.0-only", "GPL-3.0-or-later", "denied GPL-3.0-or-later"},
		{"+class:permissive, -BSD-4-Clause", "BSD-4-Clause", "denied BSD-4-Clause"},
		{"+class:permissive, -BSD-*", "BSD-4-Clause", "denied BSD-4-Clause"},
		{"+class:permissive, -*", "MIT", ""},
		{"+class:permissive, -class:permissive", "MIT", "denied MIT"},
		{"-class:weak-copyleft, +LGPL-*", "LGPL-2.1-only", ""},
		{"-class:strong-copyleft, +BSD-*", "BSD-Protection", "denied BSD-Protection"},
		{"-class:strong-copyleft, +*", "GPL-3.0-only", "denied GPL-3.0-only"},
		{"+class:permissive, =permissive OFL-*", "OFL-1.1", ""},
		{"+class:permissive, =permissive OFL-*, =none OFL-1.0", "OFL-1.0", "not-allowed OFL-1.0"},
		{"+class:permissive, =restricted Apache-2.0", "Apache-2.0 WITH LLVM-exception", "not-allowed Apache-2.0 WITH LLVM-exception"},
		{"+class:permissive, !unknown, =permissive LicenseRef-x", "LicenseRef-x", ""},
		{"+class:permissive, !unknown, =weak-copyleft LicenseRef-x", "LicenseRef-x", "not-allowed LicenseRef-x"},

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
	if verdicts(got) != "modified LicenseRef-1" || got.Violations[0].Line != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestChangedWordsDoNotLiftADenial(t *testing.T) {
	file := tagged("./a", "LicenseRef-1")
	file.Findings[0].Method, file.Findings[0].Nearest = spdx.MethodModified, "GPL-2.0-only"
	for rules, want := range map[string]string{
		"-GPL-*": "denied LicenseRef-1", "-class:strong-copyleft": "denied LicenseRef-1", "-GPL-*, +LicenseRef-1": "",
		"+class:strong-copyleft": "not-allowed LicenseRef-1", "-AGPL-*": "",
	} {
		if got := verdicts(policyOf(t, rules).Check(documentOf("", file))); got != want {
			t.Errorf("%s: got %q, want %q", rules, got, want)
		}
	}
}

func TestLicenseTextIsJudgedThroughTheDeclaration(t *testing.T) {
	for _, c := range []struct{ rules, declared, text, want string }{
		{"+MIT", "MIT OR GPL-3.0-only", "GPL-3.0-only", ""},
		{"+GPL-3.0-only", "GPL-2.0-or-later", "GPL-2.0-only", ""},
		{"+MIT", "GPL-2.0-or-later", "GPL-2.0-only", "not-allowed GPL-2.0-or-later"},
		{"+MIT", "MIT", "MIT AND MPL-2.0", "not-allowed MPL-2.0"},
	} {
		file := tagged("./LICENSE", c.text)
		file.StatesPackageLicense = true
		r := policyOf(t, c.rules).Check(documentOf(c.declared, file))
		if got := verdicts(r); got != c.want || got != "" && r.Violations[0].place() != "LICENSE:7" {
			t.Errorf("%+v: got %+v", c, r.Violations)
		}
	}
}

func TestWhatIsNotKnown(t *testing.T) {
	doc := documentOf("", tagged("./main.c", spdx.NoAssertion))
	dependency(doc, "bare", "1", spdx.NoAssertion)
	holder := dependency(doc, "tagged", "1", "MIT")
	doc.Files = append(doc.Files, &spdx.File{Name: "./vendor/tagged/test/case.zip", Package: holder})
	dependency(doc, "member", "1", spdx.NoAssertion).FirstParty = true
	dependency(doc, "corrected", "1", spdx.NoAssertion).LicenseConcluded = "ISC"
	add(doc, &spdx.Package{Name: "locked", LicenseDeclared: "AGPL-3.0-only"})
	add(doc, &spdx.Package{Name: "named"})
	for _, name := range []string{"data.zip", "db.jar", "vendor/kit.zip", "vendor/tagged/test/case.zip"} {
		pkg := add(doc, &spdx.Package{Name: name, FileName: "./" + name, Files: []*spdx.File{{Name: "./" + name + "/a"}}})
		doc.Relationships = append(doc.Relationships, spdx.Relationship{From: pkg.ID, Type: "EXPANDED_FROM_ARCHIVE"})
	}
	doc.Unread = []spdx.Unread{{Name: "./kit.7z", Archive: true}}
	for rules, want := range map[string]string{
		"!unknown": "[unread demo unknown bare unknown db.jar unknown vendor/kit.zip]",
		"!absent":  "[absent bare absent named absent db.jar absent vendor/kit.zip]",
		"+MIT":     "[not-allowed corrected not-allowed locked]",
	} {
		var got []any
		for _, v := range policyOf(t, rules).Check(doc).Violations {
			got = append(got, v.Kind, v.Package.Name)
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, want %s", rules, got, want)
		}
	}
}

func TestScanDoesNotCountWhatCheckWouldOpen(t *testing.T) {
	doc := documentOf("")
	doc.Unread = []spdx.Unread{{Name: "./a.zip", Skipped: true}, {Name: "./cut.jar"}}
	for opensFewer, want := range map[bool]int{true: 1, false: 2} {
		if got := new(Policy).ForScan(opensFewer).Check(doc).Count(Open); got != want {
			t.Errorf("%v: got %d violations, want %d", opensFewer, got, want)
		}
	}
}

func TestDeclaredLicenseIsChecked(t *testing.T) {
	got := policyOf(t, "-SSPL-1.0").Check(documentOf("SSPL-1.0", tagged("./a", spdx.NoAssertion)))
	if verdicts(got) != "denied SSPL-1.0" || got.Violations[0].File != nil {
		t.Errorf("got %+v", got)
	}
}

func TestPatternsThatCannotMatchAreErrors(t *testing.T) {
	for _, text := range []string{"", "GLP-*", "Apache2", "MIT OR ISC", "MIT WITH nothing", "MIT WITH nothing-*", "class:copyleft", "class:none", "permissive"} {
		if err := new(Policy).Deny(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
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
		if allowing.Check(doc).Count(Open) > 0 && both.Check(doc).Count(Open) == 0 {
			t.Errorf("denying %q lets %q pass", rule, license)
		}
	})
}
