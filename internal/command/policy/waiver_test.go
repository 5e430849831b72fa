// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// withWaivers adds the waivers of a config to a policy.
func withWaivers(t *testing.T, p *Policy, text string) *Policy {
	t.Helper()
	file, err := config.Parse("c.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range file.Waivers {
		if err := p.Waive(Waiver{w.Paths, w.Packages, w.PURLs, w.Versions, w.Licenses, w.Kinds, w.Expires, w.Reason, "c.toml"}); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func TestWaivers(t *testing.T) {
	doc := documentOf("")
	dependency(doc, "@acme/gear", "1.2.0", "MPL-2.0")
	const unused = "c.toml: the waiver matches no violation"
	for conditions, warning := range map[string]string{
		"package = '@acme/gear'":                          "",
		"package = '@acme/*'\nversion = ['0.9', '1.2.*']": "",
		"purl = 'pkg:npm/@acme/gear'":                     "",
		"purl = 'pkg:npm/%40acme/gear@1.2.0?a=b'":         "",
		"path = 'lib/'\nlicense = 'class:weak-copyleft'":  "",
		"path = 'lib/'\nexpires = 9000-01-01":             "",
		"path = 'lib/'\nexpires = 2020-01-31":             "c.toml: the waiver expired on 2020-01-31",
		"path = 'lib/'\nkind = 'not-allowed'":             "",
		"path = 'lib/'\nkind = 'unread'":                  unused,
		`package = '@acme/\*'`:                            unused,
		"package = 'gear'":                                unused,
		"package = '@acme/gear'\nversion = '1.2'":         unused,
		"package = '@acme/gear'\npath = 'test/'":          unused,
		"package = '@acme/gear'\nlicense = 'GPL-*'":       unused,
		"purl = 'pkg:npm/@acme/gear@1.3.0'":               unused,
		"purl = 'pkg:pypi/@acme/gear'":                    unused,
	} {
		r := withWaivers(t, policyOf(t, "+MIT"), "[[waiver]]\nreason = 'ok'\n"+conditions).Check(doc)
		if isWaived := r.Count(Waived) == 1; isWaived != (warning == "") || !isWaived && !slices.Equal(r.Warnings, []string{warning}) {
			t.Errorf("%s: got %s and %q", conditions, verdicts(r), r.Warnings)
		}
	}
}

func TestWaiverCountsOnItsLastDay(t *testing.T) {
	day := time.Date(2030, 1, 31, 0, 0, 0, 0, time.UTC)
	w := waiver{Waiver: Waiver{Expires: day}}
	if w.hasExpired(day.Add(24*time.Hour-1)) || !w.hasExpired(day.Add(24*time.Hour)) {
		t.Error("it must expire at the end of the day")
	}
}

func TestWaiverOfOneFileDoesNotExcuseThePackage(t *testing.T) {
	license := tagged("./LICENSE", "GPL-2.0-only")
	license.StatesPackageLicense = true
	const waiver = "[[waiver]]\nreason = 'ok'\npath = ['test/', 'LICENSE']"
	for want, file := range map[string]*spdx.File{
		"denied GPL-2.0-only; denied GPL-2.0-only ok": tagged("./test/a.c", "GPL-2.0-only"),
		"denied GPL-2.0-only ok":                      license,
	} {
		doc := documentOf("GPL-2.0-only", file, tagged("./b.c", spdx.NoAssertion))
		if got := verdicts(withWaivers(t, policyOf(t, "-GPL-*"), waiver).Check(doc)); got != want {
			t.Errorf("%s: got %q, want %q", file.Name, got, want)
		}
	}
}

func TestLicenseRefThatIsGoneIsAWarning(t *testing.T) {
	r := policyOf(t, "+LicenseRef-pd, +LicenseRef-Old, -LicenseRef-older-*").Check(documentOf(""))
	if want := []string{"the policy names what does not occur in the input: LicenseRef-Old"}; !slices.Equal(r.Warnings, want) {
		t.Errorf("got %q", r.Warnings)
	}
}

// Each suggested waiver, once it has a reason, excuses its own group and no other.
func TestSuggestedWaivers(t *testing.T) {
	const rules = "+MIT, !unknown, !absent"
	doc := example()
	root := doc.Packages[0]
	dependency(doc, "gear", "2.0", "MPL-2.0")
	dependency(doc, "ge*", "1.0", "MPL-2.0")
	dependency(doc, "ge%41?", "1.0", "MPL-2.0")
	add(doc, &spdx.Package{Name: "*", LicenseDeclared: "GPL-3.0-only"})
	inFolder(doc, root, "util", "./deps/util/", tagged("./deps/util/a.c", "EPL-2.0"), tagged("./deps/util/b.c", "EPL-2.0 OR GPL-2.0-only"))
	outer := inFolder(doc, root, "util", "./src/deps/util/", tagged("./src/deps/util/a.c", "EPL-2.0"))
	inFolder(doc, outer, "copy", "", tagged("./src/deps/util/copy.c", "EPL-2.0")).Inferred = true
	doc.Unread = append(doc.Unread, spdx.Unread{Name: "./b.c", Package: root})
	for i := range 20 {
		doc.Files = append(doc.Files, tagged("./own/"+strconv.Itoa(i), "ISC"))
	}
	all := policyOf(t, rules).Check(doc)
	for _, g := range all.Groups() {
		text := all.WaiverFor(g)
		if _, err := config.Parse("c.toml", []byte(text)); err == nil {
			t.Errorf("a waiver without a reason was taken:\n%s", text)
		}
		if g.Package == root && strings.Contains(text, "package =") {
			t.Errorf("it would excuse files that are yet to come:\n%s", text)
		}
		r := withWaivers(t, policyOf(t, rules), text[:len(text)-1]+`ok"`).Check(doc)
		if r.Count(Waived) != len(g.Members) || r.Violations[g.Members[0]].Status != Waived {
			t.Errorf("%s\nwaives %s", text, verdicts(r))
		}
	}
}

func TestWaiverOfOwnFilesHasPathsWhereTheyGiveTheLicense(t *testing.T) {
	tree := func(files ...*spdx.File) *spdx.Document {
		doc := documentOf("GPL-2.0-only", append(files, tagged("./a.c", "GPL-2.0-only"), tagged("./Makefile", spdx.NoAssertion))...)
		doc.Packages[0].DeclaredBySources = true
		return doc
	}
	r := policyOf(t, "+MIT").Check(tree())
	offered := r.WaiverFor(r.Groups()[0])
	if want := "[[waiver]]\npath = \"/a.c\"\nlicense = \"GPL-2.0-only\"\nreason = \"\""; offered != want {
		t.Fatalf("got\n%s", offered)
	}
	p := withWaivers(t, policyOf(t, "+MIT"), strings.TrimSuffix(offered, `"`)+`ok"`)
	if r := p.Check(tree()); r.Count(Open) != 0 {
		t.Errorf("got %s", verdicts(r))
	}
	if r := p.Check(tree(tagged("./new.c", "GPL-2.0-only"))); r.Count(Open) != 1 {
		t.Errorf("with a new file: got %s", verdicts(r))
	}
}
