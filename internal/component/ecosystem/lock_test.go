// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// samples returns lock files that the real tools wrote. Their ecosystems check
// what is read from them.
func samples(tb testing.TB) (files []txtar.File) {
	names, _ := filepath.Glob("*/testdata/lock-*.txtar")
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		for _, f := range archive.Files {
			if f.Name = path.Base(f.Name); formatOf(f.Name) != nil {
				files = append(files, f)
			}
		}
	}
	return files
}

func TestEveryFormatHasASample(t *testing.T) {
	files := samples(t)
	for _, format := range formats() {
		if format.Name == "npm-shrinkwrap.json" { // package-lock.json by another name
			continue
		}
		if !slices.ContainsFunc(files, func(f txtar.File) bool { return f.Name == format.Name }) {
			t.Errorf("%s has none", format.Name)
		}
	}
}

func TestMalformed(t *testing.T) {
	nothing := func(string) []byte { return nil }
	for _, format := range formats() {
		for _, text := range []string{"<html>\n<body>Not found\n", "\x00\x01\x02", "[1, 2]\n", `{"packages": 1, "dependencies": 1, "default": 1}`} {
			if _, err := format.Read([]byte(text), nothing, strings.ToLower); err == nil {
				t.Errorf("%s: %q is accepted", format.Name, text)
			}
		}
	}
	for _, f := range samples(t) {
		conflict := slices.Concat(f.Data, []byte("<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n"))
		if _, err := formatOf(f.Name).Read(conflict, nothing, strings.ToLower); err == nil {
			t.Errorf("%s: a merge conflict is accepted", f.Name)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, sample := range samples(f) {
		f.Add(sample.Name, sample.Data, []byte("group :test do\n  gem 'a'\nend\n"), "^1.0 || <2")
	}
	f.Fuzz(func(t *testing.T, name string, text, beside []byte, versions string) {
		format := formatOf(name)
		if format == nil {
			return
		}
		file, err := format.Read(text, func(string) []byte { return beside }, strings.ToLower)
		if err != nil {
			return
		}
		listed := map[*lock.Package]bool{nil: true}
		for _, p := range file.Packages {
			listed[p] = true
		}
		for _, p := range file.Packages {
			for _, need := range p.Needs {
				for _, target := range slices.Concat(file.Stated(p, need.Name, versions), file.Find(".", need.Name, versions), []*lock.Package{need.Package}) {
					if !listed[target] {
						t.Errorf("%s leads to %+v, which is not listed", p.Name, target)
					}
				}
			}
		}
	})
}

// formats returns the kinds of lock file that have a parser.
func formats() (all []lock.Format) {
	for _, e := range All {
		for _, format := range e.Locks {
			if format.Parse != nil {
				all = append(all, format)
			}
		}
	}
	return all
}

func formatOf(name string) *lock.Format {
	for _, format := range formats() {
		if format.Name == name {
			return &format
		}
	}
	return nil
}

func TestEachLockFileHasItsRole(t *testing.T) {
	for _, e := range All {
		for _, format := range e.Locks {
			if !pathrole.File(format.Name).Is(pathrole.LockFile) {
				t.Errorf("pathrole does not know %s for a lock file", format.Name)
			}
		}
	}
}
