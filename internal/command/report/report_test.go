// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// document puts each package's files in the first package too, as a scan does.
func document(packages ...*spdx.Package) *spdx.Document {
	doc := &spdx.Document{Name: "widget-1.0", Packages: packages}
	for _, p := range packages {
		for _, f := range p.Files {
			f.Package = p
		}
		doc.Files = append(doc.Files, p.Files...)
	}
	packages[0].Files = doc.Files
	return doc
}

// page is a report as an HTML parser sees it.
type page struct {
	tags          []string
	policy        string
	script, style string
	Files         [][]any
	Violations    [][]int
	Findings      [][]any
	Strings       []string
	Licenses      []licenseData
	Packages      []packageData
	Document      documentData
}

func parsePage(t *testing.T, doc *spdx.Document, denied string) *page {
	t.Helper()
	var out bytes.Buffer
	var rules policy.Policy
	if err := rules.Deny(denied); err != nil {
		t.Fatal(err)
	}
	if err := HTML(&out, rules.WithAdvice(rules.Check(doc))); err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(&out)
	if err != nil {
		t.Fatal(err)
	}
	p := &page{}
	for node := range root.Descendants() {
		if node.Type != html.ElementNode {
			continue
		}
		p.tags = append(p.tags, node.Data)
		switch {
		case node.Data == "meta" && node.Attr[0].Key == "http-equiv":
			p.policy = node.Attr[1].Val
		case node.Data == "style":
			p.style = node.FirstChild.Data
		case node.Data == "script" && node.Attr[0].Val == "module":
			p.script = node.FirstChild.Data
		case node.Data == "script":
			if err := json.Unmarshal([]byte(node.FirstChild.Data), p); err != nil {
				t.Fatalf("%v in %s", err, node.FirstChild.Data)
			}
		}
	}
	return p
}

func (p *page) text(index any) string { return p.Strings[int(index.(float64))] }

func withTextEverywhere(s string) *spdx.Document {
	f := &spdx.File{
		Name: "./" + s, CopyrightText: s, Comment: s, LicenseConcluded: s, LicenseComments: s,
		Findings: []spdx.Finding{{License: s, Text: s, Comment: s, Method: spdx.MethodUnknown}},
	}
	doc := document(&spdx.Package{Name: s, Version: s, HomePage: s, LicenseDeclared: s, Files: []*spdx.File{f}})
	doc.Name, doc.Comment, doc.ExtractedLicenses = s, s, []spdx.ExtractedLicense{{ID: s, Name: s, Text: s}}
	doc.Unread = []spdx.Unread{{Name: s, Reason: s}}
	return doc
}

// No text changes the page's elements or its script, and the text reads back.
func FuzzHTML(f *testing.F) {
	for _, seed := range []string{"</script><img src=x>", "<!--<script>", "</title><b>", "{{data}}{{script}}", "\x00\xff\u2028\"\\", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		want, got := parsePage(t, withTextEverywhere("harmless"), "*"), parsePage(t, withTextEverywhere(s), "*")
		if !slices.Equal(got.tags, want.tags) || got.script != want.script || got.policy != want.policy {
			t.Errorf("the page changed: %q", got.tags)
		}
		if text := got.text(got.Findings[0][5]); text != display.Shown(s) {
			t.Errorf("the evidence is %q", text)
		}
	})
}

func TestPolicyAdmitsOnlyThePagesOwnScriptAndStyle(t *testing.T) {
	p := parsePage(t, &spdx.Document{}, "*")
	want := "default-src 'none'; script-src " + hashSource(p.script) + "; style-src " + hashSource(p.style) + ";"
	if !strings.HasPrefix(p.policy, want) || !strings.Contains(p.script, "main();") {
		t.Errorf("got %q, want %q", p.policy, want)
	}
}

func TestRowsPointToSharedValues(t *testing.T) {
	tag := spdx.Finding{License: "MIT OR Zlib", Method: spdx.MethodTag, StartLine: 1, EndLine: 1}
	quoted := spdx.Finding{License: "ISC", Method: spdx.MethodTag, Quoted: true}
	doc := document(
		&spdx.Package{Name: "root", Files: []*spdx.File{{Name: "./src/a.c", LicenseConcluded: "MIT", Findings: []spdx.Finding{tag}}}},
		&spdx.Package{Name: "gear", Files: []*spdx.File{{Name: "./src/b.c", Findings: []spdx.Finding{quoted, tag}}}})
	doc.Packages[0].LicenseDeclared, doc.Packages[1].LicenseDeclared = "GPL-2.0-only", "ISC"
	p := parsePage(t, doc, "GPL-*")
	var got []string
	for _, row := range p.Files {
		got = append(got, fmt.Sprintf("%s|%s|%v|%q|%v", p.text(row[0]), p.text(row[1]), row[2], p.text(row[5]), row[12]))
	}
	for _, row := range p.Violations {
		got = append(got, fmt.Sprint(p.Strings[row[0]], row[1:4], p.Strings[row[7]]))
	}
	want := []string{
		`src/|a.c|1|"MIT"|[0]`, `src/|b.c|2|"MIT\nZlib"|[1 0]`,
		"denied[1 0 0]open", "undeclared[1 1 1]advisory", "undeclared[2 2 1]advisory", "undeclared[2 2 1]advisory",
	}
	if a, b := p.Packages[0].Class, p.Packages[1].Class; a != "strong-copyleft" || b != "permissive" {
		t.Errorf("the packages' classes are %s and %s", a, b)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsAreReturned(t *testing.T) {
	for _, doc := range []*spdx.Document{{}, largeDocument(3000)} {
		if err := HTML(fullDisk{}, new(policy.Policy).Check(doc)); !errors.Is(err, errFull) {
			t.Errorf("HTML: got %v", err)
		}
	}
}

func largeDocument(count int) *spdx.Document {
	p := &spdx.Package{Name: "kernel"}
	for i := range count {
		p.Files = append(p.Files, &spdx.File{
			Name: fmt.Sprintf("./drivers/vendor%d/device_%d.c", i/15, i), Types: spdx.TypeSource, LicenseConcluded: "GPL-2.0-only",
			LicenseInfoInFile: []string{"GPL-2.0-only"}, CopyrightText: fmt.Sprintf("Copyright 2026 Example Maker %d", i/4),
			Findings: []spdx.Finding{{License: "GPL-2.0-only", Method: spdx.MethodTag, StartLine: 1, EndLine: 1}},
		})
	}
	return document(p)
}

func BenchmarkHTML(b *testing.B) {
	result := new(policy.Policy).Check(largeDocument(78_597))
	b.ReportAllocs()
	for b.Loop() {
		if err := HTML(io.Discard, result); err != nil {
			b.Fatal(err)
		}
	}
}
