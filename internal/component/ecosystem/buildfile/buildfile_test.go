// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

func describe(p project) string {
	return strings.TrimSpace(fmt.Sprintf("%s:%d %s|%s|%s|%s", p.File, p.Line, p.Name, p.Version, p.HomePage, strings.Join(p.Licenses, ",")))
}

// cases returns the folders of testdata/projects.txt, a txtar file. Each has a file "want".
func cases(t testing.TB) map[string]map[string]string {
	archive, err := txtar.ParseFile("testdata/projects.txt")
	if err != nil {
		t.Fatal(err)
	}
	folders := map[string]map[string]string{}
	for _, f := range archive.Files {
		folder, name, _ := strings.Cut(f.Name, "/")
		if folders[folder] == nil {
			folders[folder] = map[string]string{}
		}
		folders[folder][name] = string(f.Data)
	}
	return folders
}

func TestRead(t *testing.T) {
	for name, files := range cases(t) {
		got := describe(read(func(file string) string { return files[file] }))
		if want := strings.TrimSpace(files["want"]); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		got = describe(read(func(file string) string { return strings.ReplaceAll(files[file], "\n", "\r\n") }))
		if want := strings.TrimSpace(files["want"]); got != want {
			t.Errorf("%s with CRLF: got %s, want %s", name, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, files := range cases(f) {
		for _, text := range files {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		p := read(func(string) string { return text })
		if strings.ContainsAny(p.Name+p.Version, "$@\n") || p.Line > 1+strings.Count(text, "\n") {
			t.Errorf("got %+v", p)
		}
	})
}
