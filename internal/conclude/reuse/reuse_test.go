// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package reuse

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// annotations writes a REUSE.toml from rows of path, precedence, license and holder.
func annotations(rows ...[4]string) []byte {
	text := "version = 1\n"
	for _, row := range rows {
		text += "[[annotations]]\n"
		for i, key := range []string{"path", "precedence", "SPDX-License-" + "Identifier", "SPDX-File" + "CopyrightText"} {
			if row[i] != "" {
				text += fmt.Sprintf("%s = %q\n", key, row[i])
			}
		}
	}
	return []byte(text)
}

func TestPrecedence(t *testing.T) {
	var p Project
	p.Add("REUSE.toml", annotations(
		[4]string{"a/lost.c", "", "Zlib", "Lost"}, [4]string{"**", "", "MIT", "Outer"},
		[4]string{"a/both.c", "aggregate", "ISC", "Both"}, [4]string{"a/forced.*", "override", "0BSD", ""}))
	p.Add("a/REUSE.toml", annotations([4]string{"*.c", "", "Apache-2.0", ""}, [4]string{"forced.c", "override", "Zlib", "Inner"}))
	for query, want := range map[Query]string{
		{Name: "x.c"}:                   "[{REUSE.toml MIT [Outer]}] false",
		{Name: "x.c", HasLicense: true}: "[{REUSE.toml  [Outer]}] false",
		{Name: "x.c", HasLicense: true, HasCopyright: true}: "[] false",
		{Name: "a/lost.c"}:                     "[{a/REUSE.toml Apache-2.0 []} {REUSE.toml  [Outer]}] false",
		{Name: "a/both.c", HasLicense: true}:   "[{REUSE.toml ISC [Both]}] false",
		{Name: "a/forced.c", HasLicense: true}: "[{REUSE.toml 0BSD []}] true",
		{Name: "a/x.c", Boundary: "a/"}:        "[{a/REUSE.toml Apache-2.0 []}] false",
	} {
		if got := fmt.Sprint(p.Lookup(query)); got != want {
			t.Errorf("%+v:\n got %s\nwant %s", query, got, want)
		}
	}
}

func TestDep5(t *testing.T) {
	var p Project
	warnings := p.Add("top/.reuse/dep5", []byte("\xef\xbb\xbfFormat: x\r\n\r\nFiles: *\r\nCopyright: A\r\n .\r\n B\r\nLicense: MIT\r\n The text.\r\n\r\n"+
		"# A comment.\r\nfiles: doc/*.txt\r\n\ti?.png\r\nCopyright:\r\n C\r\nLicense: GPL-2+ or Expat\r\n"))
	for name, want := range map[string]string{
		"top/a/b.c": "MIT [A B]", "top/doc/x/y.txt": "GPL-2.0-or-later OR MIT [C]", "top/ié.png": "GPL-2.0-or-later OR MIT [C]", "top/i12.png": "MIT [A B]",
	} {
		infos, _ := p.Lookup(Query{Name: name, HasLicense: true, HasCopyright: true})
		if got := fmt.Sprint(infos); got != "[{top/.reuse/dep5 "+want+"}]" || warnings != nil {
			t.Errorf("%s: got %s and %q, want %s", name, got, warnings, want)
		}
	}
}

func TestFaultsAreWarnings(t *testing.T) {
	many := make([][4]string, maxPatternsPerFolder+1)
	for i := range many {
		many[i] = [4]string{fmt.Sprint("*", i), "", "MIT", ""}
	}
	for want, content := range map[string][]byte{
		"is not applied: line 2":      []byte("version = 1\n[[annotations"),
		"is not UTF-8":                []byte("version = 1 # \xe9"),
		"version = 1":                 nil,
		"[[annotations]] table":       []byte("version = 1\n[annotations]"),
		"its precedence":              annotations([4]string{"*", "first", "MIT", ""}),
		"it needs a path":             annotations([4]string{"", "", "MIT", ""}),
		"is recorded as LicenseRef-":  annotations([4]string{"*", "", "my own terms", ""}),
		"copyrights of an annotation": annotations([4]string{"*", "", "", strings.Repeat("Holder\n", 2000)}),
		"wildcards is not applied":    annotations([4]string{strings.Repeat("*a", maxWildcards+1), "", "MIT", ""}),
		"only the first":              annotations(many...),
	} {
		if warnings := new(Project).Add("REUSE.toml", content); len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("got %q, want one warning with %q", warnings, want)
		}
	}
}

// TestPatternsAgreeWithRegexp builds each pattern and its regular expression side by side.
func TestPatternsAgreeWithRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	literals := [][2]string{{"a", "a"}, {"a/", "a/"}, {"é", "é"}, {`\*`, `\*`}}
	wildcards := map[bool][][2]string{
		false: {{"", ""}, {"*", "[^/]*"}, {"**", ".*"}, {"**/", "(.*/)?"}, {"?", `\?`}},
		true:  {{"", ""}, {"*", ".*"}, {"?", "."}},
	}
	matched := 0
	for range 3000 {
		dep5, text, expression := random.IntN(2) == 0, "", "^"
		for i := range 1 + random.IntN(5) {
			from := wildcards[dep5]
			if i%2 == 1 {
				from = literals
			}
			part := from[random.IntN(len(from))]
			text, expression = text+part[0], expression+part[1]
		}
		p, want := compile(text, dep5), regexp.MustCompile(expression+"$")
		for range 20 {
			name := ""
			for range random.IntN(6) {
				name += []string{"a", "a", "/", "é", "*"}[random.IntN(5)]
			}
			if got := p.matches(name); got != want.MatchString(name) {
				t.Fatalf("%q (dep5: %v) on %q gives %v", text, dep5, name, got)
			} else if got {
				matched++
			}
		}
	}
	if matched < 3000 {
		t.Errorf("only %d names matched", matched)
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"src/a.c": "true ", "LICENSED.c": "true ", "a/LICENSE-MIT": "false ", "a.png.license": "false ", "a/REUSE.toml": "false ", "b.spdx.json": "false ",
		"LICENSES/MIT.txt": "false MIT", "p/LICENSES/Apache-2.0": "false Apache-2.0", "LICENSES/GPL-2.0-only": "false GPL-2.0-only",
		"LICENSES/old/MIT": "false ", "MY-LICENSES/MIT.txt": "true ",
	} {
		if got := fmt.Sprint(Covered(name), " ", LicenseID(name)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func FuzzAdd(f *testing.F) {
	f.Add(annotations([4]string{"a/**/*.c", "override", "MIT OR x", "A"}), "a/b/c.c")
	f.Add([]byte("version = 1\nannotations = [{path = ['*', 1], precedence = []}, 2]"), "a")
	f.Add([]byte("Files: * a?\\\nCopyright: A\n B\nLicense: MIT\n"), "ab")
	f.Fuzz(func(t *testing.T, content []byte, name string) {
		var p Project
		p.Add(tomlName, content)
		p.Add(dep5Name, content)
		infos, _ := p.Lookup(Query{Name: name})
		for _, info := range infos {
			if len(info.License) > maxAnnotationBytes || info.Source == "" {
				t.Errorf("got %+v", info)
			}
		}
	})
}
