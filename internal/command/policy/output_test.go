// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// example has a violation of each sort that is shown in a way of its own.
func example() *spdx.Document {
	doc := documentOf("", tagged("./a [1]*.c", "Zlib"), tagged("./b.c", "Zlib"), tagged("./c|`.c", "LicenseRef-nc"))
	root := doc.Packages[0]
	gear, choice := dependency(doc, "gear", "1.0", "MPL-2.0"), dependency(doc, "choice", "2.0", "EPL-2.0 OR GPL-2.0-only")
	deep := add(doc, &spdx.Package{Name: "deep", Version: "3.0", LicenseDeclared: "AGPL-3.0-only", Manifest: "./package-lock.json"})
	doc.Absent = []spdx.Absent{{Package: add(doc, &spdx.Package{Name: "named", Manifest: "./go.mod"}), Remedy: "fetch it"}}
	jar := add(doc, &spdx.Package{Name: "db", FileName: "./db.jar", Files: []*spdx.File{tagged("./db.jar/A.java", "GPL-3.0-only")}})
	doc.Unread = []spdx.Unread{{Name: "./kit.7z", Reason: "it is encrypted", Remedy: "unpack it", Archive: true, Package: root}}
	doc.Relationships = []spdx.Relationship{
		{From: root.ID, Type: "CONTAINS", To: choice.ID}, {From: root.ID, Type: "CONTAINS", To: jar.ID},
		{From: deep.ID, Type: "DEV_DEPENDENCY_OF", To: root.ID}, {From: root.ID, Type: "DEPENDS_ON", To: gear.ID},
		{From: gear.ID, Type: "DEPENDS_ON", To: choice.ID}, {From: choice.ID, Type: "DEPENDS_ON", To: deep.ID},
		{From: deep.ID, Type: "DEPENDS_ON", To: root.ID}, {From: jar.ID, Type: "EXPANDED_FROM_ARCHIVE"},
	}
	return doc
}

func checkedExample(t *testing.T) *Result {
	t.Helper()
	return withWaivers(t, policyOf(t, "+MIT, !unknown"), "[[waiver]]\npackage = 'gear'\nreason = 'not shipped'").Check(example())
}

func TestText(t *testing.T) {
	const want = `deep 3.0: network copyleft; not installed; via demo > gear > choice > deep
  AGPL-3.0-only is not allowed; see package-lock.json [not-allowed]
db: strong copyleft; via demo > db
  GPL-3.0-only is not allowed; see db.jar/A.java:7 [not-allowed]
choice 2.0: weak copyleft; via demo > gear > choice
  no branch of EPL-2.0 OR GPL-2.0-only is allowed; see lib/choice-2.0/i.js:7 [not-allowed]
demo: no class
  LicenseRef-nc (restriction: Non-commercial use) is not on the SPDX list; see c|` + "`" + `.c:7 [unknown]
  kit.7z was not read: it is encrypted; unpack it [unread]
  Zlib is not allowed; 2 files, such as a [1]*.c:7 [not-allowed]

Waived
  1 violation (MPL-2.0) in gear 1.0: not shipped

Not seen, which this policy lets pass
  go.mod: nothing states the license of 1 dependency not in the tree (named); fetch it

FAILED: 4 entries with 8 violations (6 not allowed, 1 unknown, 1 unread) and 1 waived, in 6 files and 6 packages. ` +
		"Not read: 1 archive (kit.7z). Not in the tree: 2 dependencies (1 with no known license).\n"
	var short, long bytes.Buffer
	if err := checkedExample(t).WriteText(&short, false); err != nil || short.String() != want {
		t.Errorf("got %v and\n%s", err, &short)
	}
	if err := checkedExample(t).WriteText(&long, true); err != nil || !strings.Contains(long.String(), "[not-allowed]\n    a [1]*.c:7\n    b.c:7\n\n") {
		t.Errorf("got %v and\n%s", err, &long)
	}
}

func TestMarkdownKeepsScannedTextInItsCell(t *testing.T) {
	var out bytes.Buffer
	const want = "\n| No class | `demo` | `` LicenseRef-nc (restriction: Non-commercial use) is not on the SPDX list; see c\\|`.c:7 ``<br>"
	if err := checkedExample(t).WriteMarkdown(&out, false); err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

func TestIncompleteScanDoesNotPass(t *testing.T) {
	r := policyOf(t, "+MIT").Check(documentOf("MIT"))
	r.Incomplete = true
	var out bytes.Buffer
	if err := r.WriteJSON(&out); err != nil || !strings.Contains(out.String(), `"passed": false`) || !strings.HasPrefix(r.Verdict().Line, "INCOMPLETE: ") {
		t.Errorf("got %v, %s and %s", err, r.Verdict().Line, &out)
	}
}

func TestJSON(t *testing.T) {
	var out bytes.Buffer
	var got struct {
		Passed                     bool
		Violations, Waived, Unread []map[string]any
		NotInTree                  int
	}
	if err := checkedExample(t).WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	const want = "false 8 [map[class:weak-copyleft dependencyPath:[demo gear] file:lib/gear-1.0/i.js kind:not-allowed license:MPL-2.0 line:7 " +
		"message:MPL-2.0 is not allowed package:gear packageVersion:1.0 purl:pkg:npm/gear@1.0 waiver:not shipped]] " +
		"[map[archive:true file:kit.7z reason:it is encrypted remedy:unpack it]] 2"
	if s := fmt.Sprint(got.Passed, len(got.Violations), got.Waived, got.Unread, got.NotInTree); s != want {
		t.Errorf("got %s", s)
	}
}

// sarifResults returns the level, address, line and suppressions of each result.
func sarifResults(t *testing.T, input Input) (results []string) {
	t.Helper()
	var out bytes.Buffer
	var log struct {
		Runs []struct {
			Results []struct {
				Level        string
				Suppressions *[]struct{ Justification string }
				Locations    []struct {
					PhysicalLocation struct {
						ArtifactLocation struct{ URI string }
						Region           struct{ StartLine int }
					}
				}
			}
		}
	}
	if err := checkedExample(t).WriteSARIF(&out, input, "1"); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &log); err != nil {
		t.Fatal(err)
	}
	for _, r := range log.Runs[0].Results {
		at := r.Locations[0].PhysicalLocation
		results = append(results, fmt.Sprintf("%s %s:%d %v", r.Level, at.ArtifactLocation.URI, at.Region.StartLine, r.Suppressions))
	}
	return results
}

func TestSARIFNamesFilesOnDisk(t *testing.T) {
	for input, wanted := range map[Input][]string{
		{"app", true}: {
			"error app/a%20%5B1%5D%2A.c:7 &[]", "note app/lib/gear-1.0/i.js:7 &[{not shipped}]",
			"error app/package-lock.json:1 &[]", "error app/db.jar:1 &[]", "error app/kit.7z:1 &[]",
		},
		{".", true}:          {"error b.c:7 &[]"},
		{"/src", true}:       {"error file:///src/b.c:7 &[]"},
		{"out/a.tgz", false}: {"error out/a.tgz:1 &[]"},
	} {
		got := sarifResults(t, input)
		for _, want := range wanted {
			if !slices.Contains(got, want) {
				t.Errorf("%v: %q is not in %q", input, want, got)
			}
		}
	}
}

func TestSARIFKeepsTheGravestAndOneOfEachGroup(t *testing.T) {
	groups := []Group{{Members: []int{5, 6, 7, 8}}, {Members: []int{1, 2}}, {Members: []int{0}}, {Status: Waived, Members: []int{3, 4}}}
	for most, want := range map[int]string{2: "[5 1] 7", 5: "[5 6 7 1 0] 4", 8: "[5 6 7 8 1 2 0 3] 1", 9: "[5 6 7 8 1 2 0 3 4] 0"} {
		if got := fmt.Sprint(gravest(slices.Clone(groups), most)); got != want {
			t.Errorf("at most %d: got %s, want %s", most, got, want)
		}
	}
}

func TestSARIFStaysWithinGitHubsLimit(t *testing.T) {
	files := []*spdx.File{}
	for i := range maxSARIFResults {
		files = append(files, tagged("./"+strconv.Itoa(i), "Zlib"))
	}
	var out bytes.Buffer
	if err := policyOf(t, "+MIT").Check(documentOf("", append(files, tagged("./z", "AGPL-3.0-only"))...)).WriteSARIF(&out, Input{".", true}, "1"); err != nil {
		t.Fatal(err)
	}
	text := out.String()
	if n := strings.Count(text, `"ruleId"`); n != maxSARIFResults || !strings.Contains(text, "leave out 1 violation,") {
		t.Errorf("got %d results", n)
	}
	if before, _, _ := strings.Cut(text, "Zlib"); !strings.Contains(before, "AGPL") {
		t.Error("the gravest is not first")
	}
}

func TestCSV(t *testing.T) {
	doc := documentOf("MIT")
	dependency(doc, "fine", "1.10", "MIT")
	dependency(doc, "=cmd|x", "-1", "MPL-2.0").Development = true
	add(doc, &spdx.Package{Name: "a,\"b\"\n+c", Manifest: "./package.json"})
	var out bytes.Buffer
	const want = `package,version,status,class,declared,licenses in files,violations,cited,waivers,development,installed,files,purl,location,came in by
'=cmd|x,'-1,failed,weak-copyleft,,MPL-2.0,MPL-2.0 is not allowed,lib/=cmd|x--1/i.js:7,,yes,yes,1,pkg:npm/=cmd|x@-1,lib/=cmd|x--1/i.js,
demo,,passed,permissive,MIT,,,,,no,yes,0,,.,
fine,'1.10,passed,permissive,,MIT,,,,no,yes,1,pkg:npm/fine@1.10,lib/fine-1.10/i.js,
"a,""b""\n+c",,no known license,,,,,,,no,no,0,,package.json,
`
	if err := policyOf(t, "+MIT").Check(doc).WriteCSV(&out); err != nil || out.String() != strings.ReplaceAll(want, "\n", "\r\n") {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

func TestLongPathsAreCut(t *testing.T) {
	doc := documentOf("")
	for i := range 100 {
		pkg := add(doc, &spdx.Package{Name: strconv.Itoa(i)})
		doc.Relationships = append(doc.Relationships, spdx.Relationship{From: doc.Packages[i].ID, Type: "DEPENDS_ON", To: pkg.ID})
	}
	if got := strings.Join(OriginsOf(doc).Path(doc.Packages[100]), " "); got != "... 88 89 90 91 92 93 94 95 96 97 98 99" {
		t.Errorf("got %s", got)
	}
}
