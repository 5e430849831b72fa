// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"bytes"
	"crypto/sha1"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/internal/command/diff"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, root, name, content string) {
	t.Helper()
	name = filepath.Join(root, name)
	must(t, os.MkdirAll(filepath.Dir(name), 0o700))
	must(t, os.WriteFile(name, []byte(content), 0o600))
}

func check(t *testing.T, document []byte, root string) (*Result, error) {
	t.Helper()
	doc, err := read.Bytes("document", document)
	must(t, err)
	plan, err := NewPlan(doc.Document)
	if err != nil {
		return nil, err
	}
	tree, err := scan.Path(t.Context(), root, plan.ScanOptions(scan.Options{}))
	must(t, err)
	return plan.Check(tree, false)
}

// outcome is the problems with files, then what was not checked.
func outcome(t *testing.T, document []byte, root string) string {
	t.Helper()
	r, err := check(t, document, root)
	must(t, err)
	var words []string
	for _, item := range slices.Concat(r.Problems, r.Unchecked) {
		words = append(words, item.Kind+":"+item.Name)
	}
	return strings.Join(words, " ")
}

// randomTree returns the names of its files, none of which is empty.
func randomTree(t *testing.T, random *rand.Rand, root string) []string {
	t.Helper()
	parts := []string{"a", "b.c", "c++", "x y", "é", "100%", "%41", "a&b", "#", "'", "-"}
	if runtime.GOOS == "linux" {
		parts = append(parts, "\xe9", "\n", "<text>", " ", ": ", `\`, "\t", "\u2028")
	}
	tags := []string{"MIT", "GPL-2.0+ WITH Linux-syscall-note OR (MIT AND Zlib)", "LicenseRef-own", "MPL-1.1+"}
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	var names []string
	for i := range 1 + random.IntN(12) {
		name := fmt.Sprint(pick(parts), i, pick(parts))
		for range random.IntN(3) {
			name = pick(parts) + "d/" + name
		}
		put(t, root, name, fmt.Sprintf("// SPDX-License-"+"Identifier: %s\n// Copyright 2020 %s Ltd\n%d", pick(tags), pick(parts), random.Int()))
		names = append(names, name)
	}
	put(t, root, "vendor/lib/package.json", `{"name": "lib", "version": "1.0.0", "license": "ISC OR MIT"}`)
	put(t, root, "skipped.o", "left out")
	return names
}

func TestEveryFormatVerifiesUntilOneByteChanges(t *testing.T) {
	for seed := range uint64(12) {
		random, root := rand.New(rand.NewPCG(seed, 1)), t.TempDir()
		names := randomTree(t, random, root)
		result, err := spdxgen.Generate(t.Context(), root, spdxgen.Options{Scan: scan.Options{Exclude: []string{"*.o"}}})
		must(t, err)
		documents := map[emit.Options][]byte{}
		for _, version := range []spdx.Version{spdx.V21, spdx.V22, spdx.V23, spdx.V30} {
			for _, format := range []emit.Format{emit.TagValue, emit.JSON, emit.YAML, emit.RDF} {
				if o := (emit.Options{Format: format, Version: version}); o.Validate() == nil {
					var out bytes.Buffer
					must(t, emit.Write(&out, result.Document, o))
					documents[o] = out.Bytes()
				}
			}
		}
		if len(documents) != 11 {
			t.Fatalf("%d formats", len(documents))
		}
		for o, document := range documents {
			if r, err := check(t, document, root); err != nil || len(r.Problems)+len(r.Unchecked) > 0 || r.Files != len(names)+1 || r.Codes == 0 {
				t.Errorf("seed %d, %v: %+v, %v", seed, o, r, err)
			}
			back, err := read.Bytes("document", document)
			must(t, err)
			if d := diff.Documents(result.Document, back.Document); d.Differs() || len(d.Notes) > 0 {
				t.Errorf("seed %d, %v reads back as another document: %+v", seed, o, d)
			}
		}
		victim := names[random.IntN(len(names))]
		content, err := os.ReadFile(filepath.Join(root, victim))
		must(t, err)
		content[random.IntN(len(content))] ^= 1 << random.IntN(8)
		put(t, root, victim, string(content))
		for o, document := range documents {
			if r, err := check(t, document, root); err != nil || len(r.Problems) < 2 || r.Problems[0].Kind != "changed" || r.Files != len(names) {
				t.Errorf("seed %d, %v, after a change to %q: %+v, %v", seed, o, victim, r, err)
			}
		}
	}
}

// foreign is another tool's document of "name=content" entries. Without "=", an
// entry has the zeros that stand for no checksum.
func foreign(entries ...string) []byte {
	text := "SPDXVersion: SPDX-2.2\nCreator: Tool: other\n"
	for _, entry := range entries {
		name, content, hasContent := strings.Cut(entry, "=")
		sum := sha1.Sum([]byte(content))
		if !hasContent {
			sum = [sha1.Size]byte{}
		}
		text += fmt.Sprintf("FileName: %s\nFileChecksum: SHA1: %X\n", name, sum)
	}
	return []byte(text)
}

func TestOtherToolsDocuments(t *testing.T) {
	outer := t.TempDir()
	root := filepath.Join(outer, "tree")
	put(t, outer, "secret", "s")
	put(t, root, "a", "1")
	put(t, root, "src/b", "2")
	if os.Symlink("src", filepath.Join(root, "link")) != nil || os.Symlink("../secret", filepath.Join(root, "out")) != nil {
		t.Skip("no symbolic links here")
	}
	for entries, want := range map[string]string{
		"a=1 /src/b=2":                     "",
		"./top/a=1 ./top/src/b=2":          "",
		"a=1 src/b=2 link/b=2":             "",
		"a=1 src/b=2 link/b=3":             "missing:link/b",
		"a=1 src/b=2 src link src=":        ":link :src :src",
		"a src/b=2":                        ":a",
		"a=1 src/b=2 src=content":          "missing:src",
		"a=1 src/b=2 ../secret=s":          "missing:../secret",
		"a=1 src/b=2 out=s":                "changed:out",
		"a=1 a=other src/b=2":              "changed:a",
		"a=1":                              "added:src/b",
		"a=1 b=2":                          "moved:b",
		"a=1 src/b=2 " + outer + "/secret": ":" + strings.TrimPrefix(outer, "/") + "/secret",
	} {
		if got := outcome(t, foreign(strings.Fields(entries)...), root); got != want {
			t.Errorf("%s: got %q, want %q", entries, got, want)
		}
	}
}

func TestNothingToCheckIsNoPass(t *testing.T) {
	root := t.TempDir()
	put(t, root, "a", "1")
	archiveOnly := "SPDXVersion: SPDX-2.3\nPackageName: p\nPackageChecksum: MD5: 0123456789abcdef0123456789abcdef\n"
	for _, document := range [][]byte{foreign(), foreign("a"), []byte(archiveOnly)} {
		if r, err := check(t, document, root); !errors.Is(err, errNothing) {
			t.Errorf("%s: got %+v, %v", document, r, err)
		}
	}
}

func TestCodeAlone(t *testing.T) {
	root := t.TempDir()
	put(t, root, "a", "1")
	put(t, root, "notes", "anything")
	code := sha1.Sum(fmt.Appendf(nil, "%x", sha1.Sum([]byte("1"))))
	document := fmt.Appendf(nil, "SPDXVersion: SPDX-2.3\nPackageName: p\nPackageVerificationCode: %x (excludes: ./notes)\n", code)
	if r, err := check(t, document, root); err != nil || len(r.Problems) > 0 || r.Codes != 1 || len(r.Ignored) != 1 {
		t.Errorf("got %+v, %v", r, err)
	}
	put(t, root, "b", "2")
	if got := outcome(t, document, root); got != "code:p" {
		t.Errorf("got %q", got)
	}
}

func TestStrongestChecksumDecides(t *testing.T) {
	root := t.TempDir()
	put(t, root, "a", "1")
	if got := outcome(t, append(foreign("a=1"), "FileChecksum: SHA256: "+strings.Repeat("1", 64)...), root); got != "changed:a" {
		t.Errorf("got %q", got)
	}
}
