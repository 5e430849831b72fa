// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package compare

import (
	"crypto/sha1"
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestAlign(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"a b", "a b", "|"},
		{"foo-1.0/a foo-1.0/src/b", "foo-1.1/a foo-1.1/src/b", "foo-1.0/|foo-1.1/"},
		{"a src/b", "foo/a foo/src/b", "|foo/"},
		{"home/me/foo/src/a home/me/foo/src/b", "src/a src/b", "home/me/foo/|"},
		{"foo/a foo/b", "foo/a foo/b stray", "|"},
		{"foo/a", "foo/a", "|"},
		{"../a ../b", "a b", "|"},
		{"x/a", "y/b", "|"},
	} {
		if a, b := Align(strings.Fields(c.a), strings.Fields(c.b)); a+"|"+b != c.want {
			t.Errorf("Align(%s; %s) = %s|%s, want %s", c.a, c.b, a, b, c.want)
		}
	}
}

func TestClean(t *testing.T) {
	for name, want := range map[string]string{"./a/b": "a/b", "/a//b": "a/b", `.\a\b`: "a/b", `./a\b`: `a\b`, "./../x": "../x"} {
		if got := Clean(name); got != want {
			t.Errorf("Clean(%q) = %q, want %q", name, got, want)
		}
	}
}

// listOf reads "name=content name=content".
func listOf(text string) []Entry {
	var list []Entry
	for _, word := range strings.Fields(text) {
		name, content, _ := strings.Cut(word, "=")
		sum := sha1.Sum([]byte(content))
		list = append(list, Entry{Name: name, Checksums: spdx.NewChecksums([]spdx.Algorithm{spdx.SHA1}, [][]byte{sum[:]})})
	}
	return list
}

func TestMatch(t *testing.T) {
	f := Match(
		listOf("same=1 edited=2 gone=3 old/a=4 old/b=4 renamed=5 empty= twice=6 twice=7"),
		listOf("same=1 edited=x new=y new/b=4 new/a=4 other=5 void= twice=6"),
	)
	var got []string
	for _, pairs := range [][]Pair{f.Same, f.Changed, f.Moved} {
		for _, p := range pairs {
			got = append(got, p.Old.Name+">"+p.New.Name)
		}
		got = append(got, "|")
	}
	for _, e := range append(f.Removed, f.Added...) {
		got = append(got, e.Name)
	}
	const want = "same>same twice>twice | edited>edited twice>twice | old/a>new/a old/b>new/b renamed>other | empty gone new void"
	if strings.Join(got, " ") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, " "), want)
	}
}

func TestVersions(t *testing.T) {
	ascending := strings.Fields("0.9 1.0-rc1 1.0-rc2 1.0 1.0.1 v1.2 1.10 1.10-1 2")
	for i, a := range ascending {
		for _, b := range ascending[i+1:] {
			if Versions(a, b) >= 0 || Versions(b, a) <= 0 {
				t.Errorf("%s is not before %s", a, b)
			}
		}
	}
}

func TestMatchPackages(t *testing.T) {
	packages := func(text string) (list []*spdx.Package) {
		for _, word := range strings.Fields(text) {
			name, version, _ := strings.Cut(word, "@")
			list = append(list, &spdx.Package{Name: name, Version: version})
		}
		return list
	}
	show := func(p *spdx.Package) string {
		if p == nil {
			return "-"
		}
		return p.Name + p.Version
	}
	var got []string
	for _, p := range MatchPackages(packages("root@1 ms@2 ms@3 gone@1"), packages("renamed@2 ms@4 ms@3 new@1")) {
		got = append(got, show(p.Old)+">"+show(p.New))
	}
	if want := "[root1>renamed2 ms3>ms3 ms2>ms4 gone1>- ->new1]"; fmt.Sprint(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
