// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ignore

import (
	"strings"
	"testing"
)

func TestCovers(t *testing.T) {
	for _, c := range []struct{ file, covered, spared string }{
		{"*.o", "a.o x/y/a.o .o a.o/f", "a.oo ao"},
		{"build", "build x/build build/a x/build/y/z", "builds x/rebuild"},
		{"build/", "build/a x/build/a", "build x/build"},
		{"/build", "build build/a", "x/build"},
		{"doc/*.txt", "doc/a.txt", "doc/x/a.txt x/doc/a.txt"},
		{"**/a/b", "a/b x/y/a/b a/a/b a/b/c", "a/x/b"},
		{"a/**", "a/b a/b/c", "a x/a/b"},
		{"a/**/b", "a/b a/x/b a/x/y/b", "a/xb b"},
		{"a**b", "ab axb", "a/b"},
		{"*.log\n!keep.log", "a.log", "keep.log x/keep.log"},
		{"x/\n!x/keep", "x/keep", ""},
		{"x/*\n!x/keep", "x/other", "x/keep"},
		{"#a\n\\#b\n\\!c", "#b !c", "#a c"},
		{"\xef\xbb\xbfa\r\nb  \r\n", "a b", "c"},
		{"[a-c]?[!0-9]", "axy c1z", "dxy ax1 ax"},
		{"[]x][[:digit:]]", "]1 x2", "xa"},
		{"{a,b}", "{a,b}", "a b"},
		{"caf?", "caf\xe9", "caf"},
		{"[open\nok", "ok", "[open o"},
		{strings.Repeat("*a", 50) + "b", "", strings.Repeat("a", 200)},
		{strings.Repeat("**/a/", 50) + "b", "", strings.Repeat("a/", 200) + "c"},
	} {
		list := Parse([]byte(c.file))
		for want, names := range map[bool]string{true: c.covered, false: c.spared} {
			for name := range strings.FieldsSeq(names) {
				if _, got := list.Covers(name); got != want {
					t.Errorf("%q covers %q: got %v", c.file, name, got)
				}
			}
		}
	}
}

func TestCompile(t *testing.T) {
	list, err := Compile("./top", "#hash", `space\ `)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"top/a": "./top", "x/top": "", "#hash": "#hash", "space /a": `space\ `} {
		if got, _ := list.Covers(name); got != want {
			t.Errorf("%q is covered by %q, want %q", name, got, want)
		}
	}
	for _, bad := range []string{"", "/", "!", "[a", `a\`, "[[:nope:]]", "../x"} {
		if _, err := Compile(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("*.o\n!/a/**/[[:alpha:]-z]\\ \n", "a/b/c.o")
	f.Fuzz(func(t *testing.T, file, name string) {
		pattern, covered := Parse([]byte(file)).Covers(name)
		if covered && (pattern == "" || !strings.Contains(file, pattern)) {
			t.Errorf("covered by %q, which the file lacks", pattern)
		}
	})
}
