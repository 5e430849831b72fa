// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bytes"
	"strconv"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
	"github.com/spdxgen/spdxgen/spdx"
)

func printed(t *testing.T, r *Result, listFiles bool) string {
	t.Helper()
	var out bytes.Buffer
	if err := r.WriteText(&out, listFiles); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWhatOneDecisionSettlesIsOneEntry(t *testing.T) {
	doc := documentOf("")
	listed := func(name, license, manifest string) {
		withPURL(add(doc, &spdx.Package{Name: name, Version: "1", LicenseDeclared: license, Manifest: manifest}), "pkg:npm/"+name+"@1")
	}
	dependency(doc, "kit-linux-x64", "1", "LGPL-3.0-only")
	listed("kit-darwin-arm64", "LGPL-3.0-only", "./yarn.lock")
	dependency(doc, "kit-extra", "1", "LGPL-3.0-only").Development = true
	dependency(doc, "twice", "1", "MPL-2.0")
	dependency(doc, "twice", "1", "MPL-2.0")
	dependency(doc, "more", "1", "LicenseRef-x AND GPL-2.0-only")
	for i := range 4 {
		dependency(doc, "same"+strconv.Itoa(i), "1", "LicenseRef-x")
		listed("far"+strconv.Itoa(i), "", "./yarn.lock")
	}
	listed("other", "", "./site/yarn.lock")
	const want = `more 1: strong copyleft
  GPL-2.0-only is not allowed; see lib/more-1/i.js:7 [not-allowed]
  LicenseRef-x is not allowed; see lib/more-1/i.js:7 [not-allowed]
kit-* 1 (2 platforms): weak copyleft; 1 of them not installed
  they are kit-linux-x64 1, kit-darwin-arm64 1
  LGPL-3.0-only is not allowed; 2 packages, such as lib/kit-linux-x64-1/i.js:7 [not-allowed]
kit-extra 1: weak copyleft; only for development
  LGPL-3.0-only is not allowed; see lib/kit-extra-1/i.js:7 [not-allowed]
twice 1: weak copyleft
  MPL-2.0 is not allowed; 2 files, such as lib/twice-1/i.js:7 [not-allowed]
4 packages with the same terms: no class
  they are same0 1, same1 1, same2 1, and 1 more
  LicenseRef-x is not allowed; 4 packages, such as lib/same0-1/i.js:7 [not-allowed]
yarn.lock: nothing states the license of 4 dependencies not in the tree (far0 1, far1 1, far2 1, and 1 more) [absent]
site/yarn.lock: nothing states the license of 1 dependency not in the tree (other 1) [absent]

FAILED: 7 entries with 16 violations `
	if got := printed(t, policyOf(t, "+MIT, !absent").Check(doc), false); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestUnlicensedCopiesInOnePackageAreOneEntry(t *testing.T) {
	doc := documentOf("")
	root := doc.Packages[0]
	host := inFolder(doc, root, "host", "./host/", tagged("./host/a.c", "MIT"))
	for name, outer := range map[string]*spdx.Package{"a": host, "b": host, "c": root, "d": root} {
		inFolder(doc, outer, name, "./"+name+"/", tagged("./"+name+"/x.c", spdx.NoAssertion))
	}
	inFolder(doc, host, "e", "./e/", tagged("./e/x.c", "GPL-2.0-only"))
	got := printed(t, policyOf(t, "+MIT, !unknown").Check(doc), false)
	if !strings.Contains(got, "2 packages inside host: no license") || !strings.Contains(got, "FAILED: 4 entries with 5 violations ") {
		t.Errorf("got\n%s", got)
	}
}

func TestWhatInstalledBundlesHoldIsOneEntry(t *testing.T) {
	doc := documentOf("")
	for i, file := range []string{"./node_modules/a/a.js.map", "./node_modules/b/b.js.map", "./dist/own.js.map"} {
		name := "p" + strconv.Itoa(i)
		withPURL(add(doc, &spdx.Package{Name: name, Manifest: file, Inferred: true}), "pkg:npm/"+name)
	}
	const want = `node_modules/a/a.js.map and 1 other file: nothing states the license of 2 dependencies not in the tree (p0, p1) [absent]
dist/own.js.map: nothing states the license of 1 dependency not in the tree (p2) [absent]
`
	if got := printed(t, policyOf(t, "+MIT, !absent").Check(doc), false); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestOneLineForEachWaiver(t *testing.T) {
	doc := documentOf("", tagged("./a.c", "Zlib"))
	for i := range 5 {
		dependency(doc, "p"+strconv.Itoa(i), "1", "GPL-2.0-only")
	}
	r := withWaivers(t, policyOf(t, "+MIT"), "[[waiver]]\npurl = 'pkg:npm/*'\nreason = 'tools'").Check(doc)
	r.Apply(r.Baseline())
	const want = "Waived\n  5 violations (GPL-2.0-only) in p0 1, p1 1, p2 1, and 2 more: tools\n\nIn the baseline\n  1 violation (Zlib) in demo\n\nPASSED: "
	if got := printed(t, r, false); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", got)
	}
	if got := printed(t, r, true); strings.Count(got, "[waived: tools]") != 5 || !strings.Contains(got, "\n      a.c:7\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestPlatformTable(t *testing.T) {
	for _, row := range ruledata.Read(platformTable) {
		if len(row.Samples) == 0 || len(row.Misses) == 0 {
			t.Errorf("%s lacks a sample or a miss", row.ID)
		}
		for _, sample := range append(row.Samples, row.Misses...) {
			name, want, _ := strings.Cut(sample, " ")
			if got := withoutPlatform(name); got != want {
				t.Errorf("%s: got %q, want %q", name, got, want)
			}
		}
	}
}

func TestLineOfAPackageInALockFile(t *testing.T) {
	for content, want := range map[string]int{
		"{\n  \"node_modules/a\": {\n    \"dependencies\": {\n      \"@x/kit\": \"2.0\"}},\n  \"node_modules/@x/kit\": {\n    \"version\": \"2.0\"": 5,
		"\"@x/kit@^1\":\n  version \"1.0\"\n\n\n\"@x/kit@^2\":\n  version \"2.0\"\n":                                                                5,
		"packages:\n\n  /@x/kit@2.0:\n": 3,
		"a\n@x/kitchen 2.0\n":           0,
		"{\"@x/kit\": \"2.0\"}":         0,
	} {
		if got := mentionsIn([]byte(content)).lineOf("@x/kit", "2.0"); got != want {
			t.Errorf("got line %d, want %d, in\n%s", got, want, content)
		}
	}
}

func FuzzMentions(f *testing.F) {
	f.Add("a\n b 1\nb\n", "g:b", "1")
	f.Fuzz(func(t *testing.T, content, name, version string) {
		if got := mentionsIn([]byte(content)).lineOf(name, version); got < 0 || got > strings.Count(content, "\n")+1 {
			t.Errorf("got line %d", got)
		}
	})
}

func TestWhatPassesUnseenIsShownWithItsRemedy(t *testing.T) {
	doc := documentOf("MIT")
	doc.Unread = []spdx.Unread{
		{Name: "./a.7z", Reason: "it is encrypted", Remedy: "unpack it", Archive: true},
		{Name: "./go.mod", Reason: "it is cut short", Remedy: "mend it"},
		{Name: "./b.7z", Reason: "it is encrypted", Remedy: "unpack it", Archive: true},
	}
	doc.NotSearched = []spdx.Unread{{Name: "./bin/tool", Remedy: "give a flag"}}
	const want = `Not seen, which this policy lets pass
  2 archives (a.7z, b.7z) not read; for each, it is encrypted; unpack it
  go.mod was not read: it is cut short; mend it
  not searched: 1 file (bin/tool); give a flag

PASSED: `
	if got := printed(t, policyOf(t, "+MIT").Check(doc), false); !strings.HasPrefix(got, want) || !strings.HasSuffix(got, " Not searched: 1 executable.\n") {
		t.Errorf("got\n%s", got)
	}
}
