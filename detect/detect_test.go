// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/spdx"
)

// tagName is in two parts, so that the tags of these tests are not this file's.
const tagName = "SPDX-License-" + "Identifier: "

// sample is a file of testdata/*.txtar.
type sample struct {
	name    string
	want    []string
	content string
}

func samples(t testing.TB) []sample {
	paths, _ := filepath.Glob("testdata/*.txtar")
	var all []sample
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			s := sample{name: file.Name}
			for line := range strings.Lines(string(file.Data)) {
				if want, ok := strings.CutPrefix(line, "=> "); ok {
					s.want = append(s.want, strings.TrimSpace(want))
				} else {
					s.content += line
				}
			}
			all = append(all, s)
		}
	}
	if len(all) == 0 {
		t.Fatal("testdata has no samples")
	}
	return all
}

var madeRef = regexp.MustCompile(`LicenseRef-[0-9a-f]{12}`)

// describe writes a result as the samples do.
func describe(r Result) []string {
	var lines []string
	add := func(format string, args ...any) {
		lines = append(lines, strings.TrimSpace(strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", `\n`)))
	}
	for _, f := range r.Licenses {
		place, quoted := fmt.Sprint(f.StartLine), ""
		if f.EndLine != f.StartLine {
			place += fmt.Sprint("-", f.EndLine)
		}
		if f.Quoted {
			quoted = "quoted"
		}
		add("license %s %s %s", place, madeRef.ReplaceAllString(f.License, "LicenseRef"), quoted)
	}
	for _, c := range r.Copyrights {
		add("copyright %d %s", c.Line, c.Text)
	}
	if r.Extra == nil {
		return lines
	}
	for _, name := range r.Extra.Contributors {
		add("contributor %s", name)
	}
	if r.Extra.Notice != "" {
		add("notice %s", r.Extra.Notice)
	}
	for _, text := range r.Extra.Attributions {
		add("attribution %s", text)
	}
	for _, tag := range r.Extra.Tags {
		add("tag %d %s %s", tag.Line, tag.Name, tag.Value)
	}
	for _, s := range r.Extra.Snippets {
		add("snippet lines %d-%d bytes %d-%d %q %s; %s", s.Lines.Start, s.Lines.End, s.Bytes.Start, s.Bytes.End, s.Name, s.LicenseConcluded, s.CopyrightText)
	}
	for _, warning := range r.Extra.Warnings {
		add("warning %s", warning)
	}
	return lines
}

func TestSamples(t *testing.T) {
	detector := New(Options{})
	for _, s := range samples(t) {
		t.Run(s.name, func(t *testing.T) {
			got := describe(detector.Detect(s.name, []byte(s.content)))
			ok := len(got) == len(s.want)
			for i := 0; ok && i < len(got); i++ {
				// A sample gives only the start of a warning.
				ok = got[i] == s.want[i] || strings.HasPrefix(s.want[i], "warning ") && strings.HasPrefix(got[i], s.want[i])
			}
			if !ok {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(s.want, "\n"))
			}
		})
	}
}

func TestResultDoesNotKeepInput(t *testing.T) {
	for _, s := range samples(t) {
		data := []byte(s.content)
		result := New(Options{}).Detect(s.name, data)
		want := fmt.Sprint(describe(result), result.Licenses)
		clear(data)
		if got := fmt.Sprint(describe(result), result.Licenses); got != want {
			t.Errorf("%s: the result changed with the input: %s", s.name, got)
		}
	}
}

func TestEqualResultsShareMemory(t *testing.T) {
	detector := New(Options{})
	header := "// " + tagName + "MIT\n// Copyright 2020 Jo Example\n"
	a, b := detector.Detect("a.c", []byte(header+"int a;\n")), detector.Detect("b.c", []byte(header+"int b;\n"))
	if &a.Licenses[0] != &b.Licenses[0] || &a.Copyrights[0] != &b.Copyrights[0] || a.Extra != nil {
		t.Errorf("equal headers do not share their result: %+v and %+v", a, b)
	}
}

func TestBinaryIsNotSearched(t *testing.T) {
	header := "// " + tagName + "MIT\n"
	for name, c := range map[string]struct {
		content  string
		searched bool
	}{
		"empty":           {"", true},
		"stray NUL":       {header + "int x;\x00\n", true},
		"control bytes":   {"\x01\x02" + header + "\x1b[0m\f\x1a", true},
		"padded":          {header + strings.Repeat("\x00", 400), true},
		"binary later on": {header + strings.Repeat("int x;\n", 1000) + strings.Repeat("\x00\x01\xff", 9000), true},
		"executable":      {"\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 57) + header, false},
		"PDF":             {"%PDF-1.4\n" + header, false},
	} {
		r := New(Options{}).Detect("file", []byte(c.content))
		if found := len(r.Licenses) > 0; r.Searched != c.searched || found != (c.searched && c.content != "") {
			t.Errorf("%s: searched is %v, with licenses %v", name, r.Searched, r.Licenses)
		}
	}
}

func TestSuccessorsReplaceDeprecatedIDs(t *testing.T) {
	for _, row := range successors {
		old, _ := spdx.LookupLicense(row.id)
		current, _ := spdx.LookupLicense(row.license)
		exception, _ := spdx.LookupException(row.exception)
		if !old.Deprecated || old.ID != row.id || current.Deprecated || current.ID != row.license || exception.ID != row.exception {
			t.Errorf("%v does not agree with the list", row)
		}
	}
}
