// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"bytes"
	"compress/zlib"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

func find(name string, data []byte, step int) []probe.Mark {
	f := Probe.New(name)
	for part := range slices.Chunk(data, step) {
		_, _ = f.Write(part)
	}
	return f.Marks()
}

func executable(parts ...string) []byte {
	return []byte("\x7fELF\x00" + strings.Join(parts, "\x00") + "\x00")
}

func unquote(t *testing.T, samples ...string) []string {
	var texts []string
	for _, sample := range samples {
		text, err := strconv.Unquote(sample)
		if err != nil {
			t.Fatalf("%s: %v", sample, err)
		}
		texts = append(texts, text)
	}
	return texts
}

func TestEveryRowFindsItsSamples(t *testing.T) {
	samples, err := os.ReadFile("testdata/samples.txt")
	if err != nil {
		t.Fatal(err)
	}
	tried := map[string]bool{}
	for _, entry := range ruledata.Read(string(samples)) {
		tried[entry.ID] = true
		want := []string{entry.ID, strings.TrimPrefix(entry.Options[0], "-"), entry.Lines[0]}
		var got []string
		for _, r := range probe.All[Release](find("usr/"+entry.Kind, executable(unquote(t, entry.Samples...)...), 1<<20)) {
			got = append(got, r.Name, r.Version, "license: "+r.License)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", entry.Kind, got, want)
		}
		for _, miss := range unquote(t, entry.Misses...) {
			if marks := find("other", executable(miss), 1<<20); marks != nil {
				t.Errorf("%q gives %v", miss, marks)
			}
		}
	}
	for _, r := range loadTable().rows {
		if !tried[r.name] {
			t.Errorf("%s has no sample", r.name)
		}
	}
}

func TestTheTableOfCopiedLibrariesAgrees(t *testing.T) {
	var products []string
	for _, r := range loadTable().rows {
		products = append(products, r.products...)
	}
	shared := 0
	for _, r := range loadTable().rows {
		l := library.Named(r.name)
		if l == nil || l.CPE == "" {
			continue
		}
		shared++
		if !slices.Contains(products, l.CPE) {
			t.Errorf("%s is %s there, and %q here", r.name, l.CPE, r.products)
		}
	}
	if shared == 0 {
		t.Error("the tables have no name in common")
	}
}

// A short word would slow the search for all others.
func TestCluesBeginWithALongWord(t *testing.T) {
	for _, c := range loadTable().clues {
		if word, _ := c.LiteralPrefix(); len(word) < 4 {
			t.Errorf("%s begins with %q", c, word)
		}
	}
}

func pack(list string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write([]byte(list))
	_ = w.Close()
	return packed.String()
}

const (
	crateList = `{"packages":[{"name":"pad","version":"1.0.2","source":"crates.io"},` +
		`{"name":"app","version":"0.1.0","source":"local","dependencies":[0],"root":true}]}`
	noteText = `{"type":"rpm","name":"pad","version":"8.2-1.fc40","os":"fedora"}`
)

func everything() []byte {
	padding := strings.Repeat("\x90", 3*reach)
	return executable(padding, "nginx version: nginx/1.27.0\n", padding, noteStarts()[1]+noteText[1:], padding,
		"lzma_version_string", "5.6.3", padding, pack(crateList), crateSection())
}

func TestMarksDoNotDependOnTheWrites(t *testing.T) {
	want := []probe.Mark{
		Release{
			Name: "nginx", Version: "1.27.0", License: "BSD-2-Clause",
			Products: []string{"f5:nginx", "f5:nginx_open_source"}, Text: "nginx version: nginx/1.27.0",
		},
		Release{Name: "xz", Version: "5.6.3", License: "0BSD", Products: []string{"tukaani:xz"}, Text: "5.6.3", IsOwnFile: true},
		Note{Type: "rpm", Name: "pad", Version: "8.2-1.fc40", OS: "fedora"},
		Crates{
			{Name: "pad", Version: "1.0.2", Source: "crates.io"},
			{Name: "app", Version: "0.1.0", Source: "local", Dependencies: []int{0}, IsRoot: true},
		},
	}
	data := everything()
	steps := []int{1, 7, reach, 2 * reach, 2*reach + 1, len(data)}
	for step := 3 * reach; step < 3*reach+120; step++ {
		steps = append(steps, step)
	}
	for _, step := range steps {
		if diff := cmp.Diff(want, find("liblzma.so.5", data, step)); diff != "" {
			t.Fatalf("in writes of %d:\n%s", step, diff)
		}
	}
}

func TestDamageIsAWarning(t *testing.T) {
	packed := pack(crateList)
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"no list":       {executable(crateSection()), "it was not found"},
		"cut list":      {executable(packed[:len(packed)-6]), "it is damaged"},
		"bomb":          {executable(crateSection(), pack(`{"packages":[`+strings.Repeat(" ", 2*maxListBytes))), "it is too long"},
		"tiny entries":  {executable(crateSection(), pack(`{"packages":[1,2,3]}`)), "not in the format"},
		"edge to none":  {executable(crateSection(), pack(strings.Replace(crateList, "[0]", "[2]", 1))), "a dependency is not in it"},
		"cut note":      {executable(noteStarts()[0] + noteText[1:20]), "its package note is damaged"},
		"false starts":  {executable(strings.Repeat("OpenSSL ", 20_000)), "too many false starts"},
		"false streams": {executable(strings.Repeat("x\x9c\x03", 20_000)), "too many false starts"},
	} {
		marks := find("a", c.data, 1<<20)
		warnings := probe.All[probe.Warning](marks)
		if len(marks) != 1 || len(warnings) != 1 || !strings.Contains(string(warnings[0]), c.want) {
			t.Errorf("%s: got %v, want a warning with %q", name, marks, c.want)
		}
	}
}

func TestOtherPackedJSONIsNoList(t *testing.T) {
	if marks := find("a", executable(pack(`{"packages":[{"name":"pad","version":"1.0"}]}`)), 1<<20); marks != nil {
		t.Errorf("got %v", marks)
	}
}

func FuzzFinder(f *testing.F) {
	f.Add(bytes.ReplaceAll(everything(), []byte("\x90"), nil), uint16(9))
	f.Fuzz(func(t *testing.T, data []byte, step uint16) {
		if len(data) > firstTries { // The allowance may run out, and is earned write by write.
			find("liblzma.so", data, int(step)+1)
			return
		}
		if diff := cmp.Diff(find("liblzma.so", data, 1<<20), find("liblzma.so", data, int(step)+1)); diff != "" {
			t.Error(diff)
		}
	})
}

func FuzzCrates(f *testing.F) {
	f.Add([]byte(crateList))
	f.Fuzz(func(t *testing.T, text []byte) {
		crates, _ := parseCrates(text)
		for _, c := range crates {
			for _, index := range c.Dependencies {
				if crates[index].Name == "" {
					t.Errorf("%s depends on a crate without a name", c.Name)
				}
			}
		}
	})
}
