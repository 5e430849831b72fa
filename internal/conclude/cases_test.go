// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude_test

// Each testdata/*.txtar holds cases. A case is a section named "case: ...", and
// its tree is the files that follow it, with those before the first case.
//
// The lines of a case are "key: value". "file" and "package" say what the next
// lines are about; at first it is the root package. "flat" and "given ..." set
// the case up. Any other key is a field of fileField or packageField, and its
// value is the right one. REF stands for a LicenseRef that was made from words.
//
// In a name, {1..3} makes three files and {d/ 9 times} repeats its text. In a
// file, {{MIT}} is a listed text, indented as the rest of a field must be, and
// {{MIT from Permission}} is its end. A file that starts with "-> " is a link.

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/tools/testtree"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

type testCase struct {
	name  string
	lines []line
	files map[string]string
}

type line struct{ key, value string }

func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("testdata has no cases")
	}
	for _, path := range paths {
		for _, c := range readCases(t, path) {
			t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+c.name, c.run)
		}
	}
}

func readCases(t *testing.T, path string) []*testCase {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var cases []*testCase
	shared := map[string]string{}
	files := shared
	for _, section := range archive.Files {
		content := strings.TrimRight(string(section.Data), "\n")
		title, isCase := strings.CutPrefix(section.Name, "case: ")
		if !isCase {
			for _, name := range expandName(section.Name) {
				files[name] = expandContent(t, content)
			}
			continue
		}
		files = maps.Clone(shared)
		c := &testCase{name: title, files: files}
		for text := range strings.Lines(content) {
			key, value, _ := strings.Cut(text, ":")
			c.lines = append(c.lines, line{key, strings.TrimSpace(value)})
		}
		cases = append(cases, c)
	}
	return cases
}

var (
	numbered   = regexp.MustCompile(`\{1\.\.(\d+)\}`)
	repeated   = regexp.MustCompile(`\{(\S+) (\d+) times\}`)
	listedText = regexp.MustCompile(`(?m)^(.*)\{\{(\S+)(?: from (.+))?\}\}`)
	madeRef    = regexp.MustCompile(`LicenseRef-[0-9a-f]{12}`)
)

func expandName(name string) []string {
	if m := repeated.FindStringSubmatch(name); m != nil {
		n, _ := strconv.Atoi(m[2])
		return []string{strings.Replace(name, m[0], strings.Repeat(m[1], n), 1)}
	}
	m := numbered.FindStringSubmatch(name)
	if m == nil {
		return []string{name}
	}
	var names []string
	n, _ := strconv.Atoi(m[1])
	for i := range n {
		names = append(names, strings.Replace(name, m[0], strconv.Itoa(i+1), 1))
	}
	return names
}

func expandContent(t *testing.T, content string) string {
	if content == "" || strings.HasPrefix(content, "-> ") {
		return content
	}
	return listedText.ReplaceAllStringFunc(content, func(found string) string {
		m := listedText.FindStringSubmatch(found)
		text, ok := match.Text(m[2])
		start := strings.Index(text, m[3])
		if !ok || start < 0 {
			t.Fatalf("there is no text for %s", found)
		}
		return m[1] + strings.ReplaceAll(text[start:], "\n", "\n"+strings.Repeat(" ", len(m[1])))
	}) + "\n"
}

func (c *testCase) value(key string) string {
	for _, l := range c.lines {
		if l.key == key {
			return l.value
		}
	}
	return ""
}

// document scans the tree as a folder named "project".
func (c *testCase) document(t *testing.T, mode assemble.Conclude) *spdx.Document {
	tree, err := scan.Reader(t.Context(), strings.NewReader(testtree.Tar(t, c.files)), scan.Options{Jobs: 1, Nested: 1, Keep: assemble.Wants})
	if err != nil {
		t.Fatal(err)
	}
	tree.Kind = scan.Directory
	tree.Name = "project"
	tree.Checksums = spdx.Checksums{}
	for _, f := range tree.Files {
		if name := c.value("file"); name != "" && f.Name == expandName(name)[0] {
			c.give(t, &f.Detected)
		}
	}
	doc, _, err := assemble.Document(tree, assemble.Options{Conclude: mode, Flat: c.value("flat") != "", Created: time.Unix(1700000000, 0)})
	if err != nil {
		t.Fatal(err)
	}
	testtree.CheckSound(t, doc)
	return doc
}

// give adds what the "given" lines say to what was detected in a file. A
// finding's license may be followed by "| quoted" or "| A comment."
func (c *testCase) give(t *testing.T, found *detect.Result) {
	for _, l := range c.lines {
		kind, isGiven := strings.CutPrefix(l.key, "given ")
		if !isGiven {
			continue
		}
		license, remark, _ := strings.Cut(l.value, " | ")
		f := spdx.Finding{License: license, Method: spdx.MethodNotice, Confidence: 100, Quoted: remark == "quoted"}
		if !f.Quoted {
			f.Comment = remark
		}
		switch kind {
		case "pointer":
			found.Extra = &detect.Extra{Pointers: []detect.Pointer{{Target: l.value, Line: 1}}}
			continue
		case "tag":
			f.Method = spdx.MethodTag
		case "text":
			f.Method = spdx.MethodText
		case "guess":
			f.Role = spdx.RoleGuess
			f.Family, _, _ = strings.Cut(license, "-")
		case "notice":
		default:
			t.Fatalf("%q cannot be given", kind)
		}
		found.Licenses = append(found.Licenses, f)
	}
}

func (c *testCase) run(t *testing.T) {
	if len(c.lines) == 0 {
		t.Fatal("the case expects nothing")
	}
	c.check(t, c.document(t, assemble.ConcludeFile), func(string) bool { return true })
	// What the gate judges does not depend on what the document concludes.
	isJudged := func(key string) bool { return key == "judged" }
	if slices.ContainsFunc(c.lines, func(l line) bool { return isJudged(l.key) }) {
		c.check(t, c.document(t, assemble.ConcludeNone), isJudged)
	}
}

func (c *testCase) check(t *testing.T, doc *spdx.Document, wanted func(key string) bool) {
	field := func(key string) string { return packageField(t, doc, doc.Packages[0], key) }
	for _, l := range c.lines {
		switch {
		case l.key == "file":
			f := only(t, doc.Files, func(f *spdx.File) bool { return f.Name == "./"+expandName(l.value)[0] })
			field = func(key string) string { return fileField(t, doc, f, key) }
		case l.key == "package":
			p := only(t, doc.Packages, func(p *spdx.Package) bool { return p.Name == l.value })
			field = func(key string) string { return packageField(t, doc, p, key) }
		case l.key == "flat", strings.HasPrefix(l.key, "given "), !wanted(l.key):
		default:
			got := madeRef.ReplaceAllString(field(l.key), "REF")
			// Of these, some words are enough.
			isPart := l.value != "" && (l.key == "comment" || l.key == "definition")
			if got != l.value && (!isPart || !strings.Contains(got, l.value)) {
				t.Errorf("%s:\n got %s\nwant %s", l.key, got, l.value)
			}
		}
	}
}

func only[T any](t *testing.T, all []T, test func(T) bool) T {
	t.Helper()
	at := slices.IndexFunc(all, test)
	if at < 0 {
		t.Fatal("the document lacks the file, package or LicenseRef that the case asks for")
	}
	return all[at]
}

func definitionOf(t *testing.T, doc *spdx.Document, id string) string {
	def := only(t, doc.ExtractedLicenses, func(l spdx.ExtractedLicense) bool { return l.ID == id })
	return fmt.Sprintf("%s | %s | %s", def.Kind, def.Name, strings.ReplaceAll(def.Text, "\n", `\n`))
}

func packageField(t *testing.T, doc *spdx.Document, p *spdx.Package, key string) string {
	switch key {
	case "declared":
		counts := slices.ContainsFunc(p.LicenseEvidence, func(e spdx.LicenseEvidence) bool { return e.Counts })
		if counts != (p.LicenseDeclared != spdx.NoAssertion) {
			t.Errorf("%s is declared, and the evidence is %+v", p.LicenseDeclared, p.LicenseEvidence)
		}
		return p.LicenseDeclared
	case "concluded":
		return p.LicenseConcluded
	case "comment":
		return p.LicenseComments
	case "second evidence":
		return fmt.Sprint(p.LicenseEvidence[1].License, " ", p.LicenseEvidence[1].Counts)
	case "definition", "defined as":
		return definitionOf(t, doc, p.LicenseDeclared)
	}
	t.Fatalf("a package has no field %q", key)
	return ""
}

func fileField(t *testing.T, doc *spdx.Document, f *spdx.File, key string) string {
	lists := strings.Join(f.LicenseInfoInFile, ", ")
	switch key {
	case "lists":
		return lists
	case "lists a LicenseRef":
		return strconv.FormatBool(strings.Contains(lists, "LicenseRef-"))
	case "concluded":
		return f.LicenseConcluded
	case "is under the declared license":
		return strconv.FormatBool(f.LicenseConcluded == doc.Packages[0].LicenseDeclared)
	case "comment":
		return f.LicenseComments
	case "judged":
		var review conclude.Review
		return review.ToJudge(f).String()
	case "defined as":
		return definitionOf(t, doc, f.LicenseInfoInFile[0])
	}
	t.Fatalf("a file has no field %q", key)
	return ""
}
