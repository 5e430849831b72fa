// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"crypto/sha1"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

func everything(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("../../fixtures/everything.toml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// mistakes are configs, each with the start of its one message.
var mistakes = map[string]string{
	"[package]\nhomepage = 'x'":             `2: unknown key "homepage" in [package]; did you mean "home-page"?`,
	"[package]\njobs = 2":                   `2: unknown key "jobs" in [package]; its keys are name, id,`,
	"[[waiver]]\npath = 'a'\nreasn = 'b'":   `3: unknown key "reasn" in [[waiver]]; did you mean "reason"?`,
	"\n[[waiver]]\npath = 'a'":              "2: [[waiver]] has no reason",
	"[[waiver]]\npurl = 'a'\nreason = 'b'":  "2: purl: a package URL looks like",
	"[classes]\npermisive = 'MIT'":          `2: unknown key "permisive" in [classes]; did you mean "permissive"?`,
	"[[files]]\npath = 'a'":                 `1: unknown table "files"; did you mean "file"?`,
	"[[package]]\n[[package]]":              "2: there is only one [package]; each further package is an [[other-package]]",
	"file = 'a'":                            "1: file: this is a table",
	"exclude = [['a']]":                     "1: exclude: a flag takes",
	"[package]\nversion = 1.10":             `2: version: text needs quotes: write "1.10"`,
	"[package]\nname = ['a', 'b']":          "2: name: this key takes one value",
	"[package]\nname = ' '":                 "2: name: the value is blank",
	"[package]\nfiles-analyzed = 'no'":      "2: files-analyzed: write true or false",
	"[package]\nbuilt-date = '1/2/2030'":    `2: built-date: "1/2/2030" is not a date: write 2030-01-31`,
	"[package]\nprimary-purpose = 'libary'": `2: primary-purpose: "libary" is not known; did you mean "LIBRARY"?`,
	"[package]\nchecksum = 'SHA1: 12'":      `2: checksum: "12" is not a SHA1 checksum`,
	"[package]\nid = 'a_b'":                 `2: id: "SPDXRef-a_b" may have only`,
	"[package]\npurl = 'npm/a'":             `2: purl: "npm/a" is not a package URL`,
	"supplier = 'Example'":                  `1: supplier: "Example" does not start with a kind that fits here: write "Organization: Example" or`,

	"[document]\ncreator = [\n'Person: A',\n'Robot: B',\n]":                          `4: creator: "Robot: B" does not start`,
	"[package]\nlicense-declared = 'Apache 2.0'":                                     `2: license-declared: AND, OR or WITH is missing between "Apache" and "2.0"; did you mean Apache-2.0?`,
	"[package]\nlicense-declared = 'DocumentRef-a:LicenseRef-b'":                     "2: DocumentRef-a is not defined; add an [[external-document-ref]]",
	"[package]\nhome-page = 'https://me:hunter2@example.org/'":                       "2: home-page: the URL holds a password",
	"download-location = 'git+https://me:hunter2@example.org/p.git'":                 "1: download-location: the URL holds a password",
	"[package]\nid = 'a'\n[[file]]\npath = 'x'\nid = 'SPDXRef-A'":                    "5: id: SPDXRef-A is already defined on line 2",
	"[[package.external-ref]]\ntype = 'cpe23'\nlocator = 'x'":                        `2: type: "cpe23" is not known; did you mean "cpe23Type"?`,
	"[[package.external-ref]]\ntype = 'npm'\nlocator = 'x'":                          `3: locator: "x" does not have this type's form, which is like name@1.0.0`,
	"[[package.external-ref]]\ntype = 'npm'\nlocator = 'a@1'\ncategory = 'security'": "4: category: the type npm belongs to PACKAGE-MANAGER",
	"[[other-package]]\nversion = '1'":                                               "1: [[other-package]] has no name",
	"[[other-package]]\npath = 'a'\nmatch = 'b'":                                     "1: [[other-package]] takes either match",
	"[[other-package]]\npath = 'a/../..'":                                            `2: path: "a/../.." lies outside the tree`,
	"[[file]]\npath = 'a['":                                                          "2: path: ",
	"[[file]]\npath = 'a'\nlicense-info-in-file = 'MIT OR ISC'":                      `3: license-info-in-file: "MIT OR ISC" is more than one license: write a list, such as ["MIT", "ISC"]`,
	"[[snippet]]\nfile = 'a'\nline-range = [5, 2]":                                   "3: line-range: a range is",
	"[[external-document-ref]]\nid = 'a'":                                            "1: [[external-document-ref]] needs the document's path",
	"[[relationship]]\nfrom = '.'\ntype = 'DEPEND_ON'\nto = 'a'":                     `3: type: "DEPEND_ON" is not known; did you mean "DEPENDS_ON"?`,
	"[[relationship]]\nfrom = 'NONE'\ntype = 'OTHER'\nto = 'a'":                      "2: from: NONE is no element",
}

func TestMistakes(t *testing.T) {
	for text, want := range mistakes {
		_, err := Parse("c.toml", []byte(text))
		if got := fmt.Sprint(err); !strings.HasPrefix(got, "c.toml:"+want) || strings.Contains(got, "\n") || strings.Contains(got, "hunter2") {
			t.Errorf("%s\n got %s\nwant c.toml:%s", text, got, want)
		}
	}
}

func TestSyntaxHints(t *testing.T) {
	for line, want := range map[string]string{
		`path = "C:\Users\x"`: "'single quotes'", "name = “x”": "straight quotes", "name = my widget": `"quotes"`,
		"name: x": "TOML", "a = 2": "one list", "name\u00a0= 'x'": "no-break space", "[[package]]": "[[other-package]]",
	} {
		_, err := Parse("c.toml", []byte("[package]\na = 1\n"+line+"\n"))
		if got := fmt.Sprint(err); !strings.HasPrefix(got, "c.toml:3: ") || !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want a hint with %s", line, got, want)
		}
	}
}

func TestAllMistakesAtOnce(t *testing.T) {
	_, err := Parse("c.toml", []byte("[[review]]\n[document]\ncreated = 1\n"+strings.Repeat("[[file]]\n", 30)))
	lines := strings.Split(fmt.Sprint(err), "\n")
	if len(lines) != 21 || !strings.HasPrefix(lines[0], "c.toml:1: ") || !strings.HasPrefix(lines[1], "c.toml:3: ") || lines[20] != "c.toml: and 12 more mistakes" {
		t.Error(err)
	}
}

func TestFlagsAndWaivers(t *testing.T) {
	file, err := Parse("c.toml", []byte("jobs = 1_0\nname = 'n'\nexclude = ['a',\n'b']\nflat = true\n"+
		"[[waiver]]\npath = './t/'\nlicense = 'gpl-2.0+'\nreason = 'Tests.'\n[package]\nname = 'loses'"))
	if err != nil {
		t.Fatal(err)
	}
	got, want := fmt.Sprintln(file.Flags, file.Waivers, file.Root.Name), "[{jobs [10] 1} {name [n] 2} {exclude [a b] 3} {flat [true] 5}] [{[/t/] [] [] [] [GPL-2.0-or-later] [] 0001-01-01 00:00:00 +0000 UTC Tests. 6}] n\n"
	if got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestNotepadFiles(t *testing.T) {
	clean := everything(t) + "[[review]]\nreviewer = 'Person: Åsa'\n"
	want, err := Parse("c.toml", []byte(clean))
	if err != nil {
		t.Fatal(err)
	}
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + windows)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for name, data := range map[string][]byte{
		"UTF-8 with a mark": []byte("\ufeff" + windows), "ANSI": []byte(strings.ReplaceAll(windows, "Å", "\xc5")), "UTF-16 LE": little, "UTF-16 BE": big,
	} {
		want.SHA1 = sha1.Sum(data)
		if want.Warnings = nil; name == "ANSI" {
			want.Warnings = []string{"c.toml: is not UTF-8, and is read as Windows-1252"}
		}
		if got, err := Parse("c.toml", data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s reads differently; error: %v", name, err)
		}
	}
}

func TestAgents(t *testing.T) {
	for text, want := range map[string]string{
		"person:A B <a@example.org>":            "Person|A B|a@example.org",
		"Organisation: Example (UK) ()":         "Organization|Example (UK)|",
		"Organization: Example (UK)":            "Organization|Example (UK)|",
		"Tool: mailer (devel@example.org)":      "Tool|mailer (devel@example.org)|",
		"Person: A (the elder) (a@example.org)": "Person|A (the elder)|a@example.org",
	} {
		if a, err := ParseCreator(text); err != nil || string(a.Kind)+"|"+a.Name+"|"+a.Email != want {
			t.Errorf("%s: got %#v, %v; want %s", text, a, err, want)
		}
	}
}

func TestDownloadLocations(t *testing.T) {
	for location, valid := range map[string]bool{
		"NONE": true, "https://example.org": true, "https://example.museum/p@1.tgz?a=b": true, "git+ssh://git@example.org/p.git@v1#sub": true,
		"git+git@example.org:p.git": true, "bzr+lp:project": true,
		"example.org/p": false, "http://localhost/p": false, "file:///p": false, "https://example.org/a b": false, "git+https://example.museum/p": false,
		"https://" + strings.Repeat("t", 40) + "@example.org/": false,
	} {
		if err := CheckDownloadLocation(location); (err == nil) != valid {
			t.Errorf("%s: %v", location, err)
		}
	}
}

func TestSuggest(t *testing.T) {
	known := []string{"name", "home-page", "license-concluded", "license-declared", "id"}
	for word, want := range map[string]string{
		"nmae": "name", "HomePage": "home-page", "licence_declared": "license-declared", "concluded": "license-concluded",
		"PackageHomePage": "home-page", "jobs": "", "x": "", "": "",
	} {
		if got := Suggest(word, known); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", word, got, want)
		}
	}
}

// TestReferenceHasEveryKey asks each table for its keys, through the message for an unknown one.
func TestReferenceHasEveryKey(t *testing.T) {
	reference, err := os.ReadFile("../../docs/config.md")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(`document external-document-ref package package.external-ref other-package file
		file.artifact-of snippet extracted-license relationship annotation review waiver classes`) {
		_, err := Parse("c.toml", []byte("["+name+"]\nqqqq = 1"))
		keys := regexp.MustCompile(`its keys are (.*), and flags`).FindStringSubmatch(fmt.Sprint(err))
		if keys == nil {
			t.Fatalf("[%s]: %v", name, err)
		}
		for key := range strings.SplitSeq(keys[1], ", ") {
			if !strings.Contains(string(reference), "`"+key+"`") {
				t.Errorf("docs/config.md lacks %s of [%s]", key, name)
			}
		}
	}
	for _, example := range regexp.MustCompile("(?s)```toml\r?\n(.*?)```").FindAllSubmatch(reference, -1) {
		if _, err := Parse("example", example[1]); err != nil {
			t.Errorf("%s: %v", example[1], err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(everything(f))
	for text := range mistakes {
		f.Add(text)
	}
	located := regexp.MustCompile(`^c\.toml(:[1-9][0-9]*: .|: and )`)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Parse("c.toml", []byte(text)); err != nil {
			for line := range strings.Lines(err.Error()) {
				if !located.MatchString(line) {
					t.Errorf("a message has no file and line: %q", line)
				}
			}
		}
	})
}
