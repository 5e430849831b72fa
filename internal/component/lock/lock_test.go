// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"path"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// samples returns lock files that the real tools wrote. Package manifest checks
// what is read from them.
func samples(tb testing.TB) (files []txtar.File) {
	names, _ := filepath.Glob("../manifest/testdata/lock-*.txtar")
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		for _, f := range archive.Files {
			if f.Name = path.Base(f.Name); FormatOf(f.Name) != nil {
				files = append(files, f)
			}
		}
	}
	return files
}

func TestEveryFormatHasASample(t *testing.T) {
	files := samples(t)
	for _, format := range Formats[1:] { // npm-shrinkwrap.json is package-lock.json by another name
		if !slices.ContainsFunc(files, func(f txtar.File) bool { return f.Name == format.Name }) {
			t.Errorf("%s has none", format.Name)
		}
	}
}

func TestMalformed(t *testing.T) {
	nothing := func(string) []byte { return nil }
	for _, format := range Formats {
		for _, text := range []string{"<html>\n<body>Not found\n", "\x00\x01\x02", "[1, 2]\n", `{"packages": 1, "dependencies": 1, "default": 1}`} {
			if _, err := format.Parse([]byte(text), nothing); err == nil {
				t.Errorf("%s: %q is accepted", format.Name, text)
			}
		}
	}
	for _, f := range samples(t) {
		conflict := slices.Concat(f.Data, []byte("<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n"))
		if _, err := FormatOf(f.Name).Parse(conflict, nothing); err == nil {
			t.Errorf("%s: a merge conflict is accepted", f.Name)
		}
	}
}

func TestAllows(t *testing.T) {
	for _, c := range []struct{ versions, bare, allowed, refused string }{
		{"1.2", "^", "1.9.0", "2.0.0"},
		{"0.4", "^", "0.4.8", "0.5.0"},
		{"0.0.3", "^", "0.0.3", "0.0.4"},
		{"=1.2", "^", "1.2.7", "1.3.0"},
		{"~1.2.3", "^", "1.2.9", "1.3.0"},
		{"1.2", "==", "1.2.0", "1.2.1"},
		{"==1.*", "==", "1.9", "2.0"},
		{"~=1.4.2", "==", "1.4.9", "1.5"},
		{"(>= 1.0, != 1.5, <2)", "==", "1.10", "1.5"},
		{"<=1 || >3", "==", "3.1", "2"},
		{">=2.9.0.post0", "==", "2.10rc1", "2.8"},
	} {
		if !Allows(c.versions, c.bare, c.allowed) || Allows(c.versions, c.bare, c.refused) {
			t.Errorf("%q should allow %s and not %s", c.versions, c.allowed, c.refused)
		}
	}
	for _, unreadable := range []string{"", "*", "latest"} {
		if !Allows(unreadable, "==", "1.0") {
			t.Errorf("%q refuses a version", unreadable)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, sample := range samples(f) {
		f.Add(sample.Name, sample.Data, []byte("group :test do\n  gem 'a'\nend\n"), "^1.0 || <2")
	}
	f.Fuzz(func(t *testing.T, name string, text, beside []byte, versions string) {
		format := FormatOf(name)
		if format == nil {
			return
		}
		file, err := format.Parse(text, func(string) []byte { return beside })
		if err != nil {
			return
		}
		listed := map[*Package]bool{nil: true}
		for _, p := range file.Packages {
			listed[p] = true
		}
		for _, p := range file.Packages {
			for _, need := range p.Needs {
				for _, target := range slices.Concat(file.Stated(p, need.Name, versions), file.Find(".", need.Name, versions), []*Package{need.Package}) {
					if !listed[target] {
						t.Errorf("%s leads to %+v, which is not listed", p.Name, target)
					}
				}
			}
		}
	})
}
