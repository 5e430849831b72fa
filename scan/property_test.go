// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/spdx"
)

// randomEntries makes a tree with awkward names, and sizes around those at
// which the reading of a file changes.
func randomEntries(seed uint64, hardLinks bool) []entry {
	random := rand.New(rand.NewPCG(seed, 1))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var entries, files []entry
	taken := map[string]bool{}
	for range 80 {
		name := ""
		for range random.IntN(4) {
			name += pick("a/", "a.b/", "a-/", "docs/", "build/", ".git/", "ü y/", strings.Repeat("long", 30)+"/")
		}
		name += pick("x.c", "x.o", "y.txt", "keep.o", "LICENSE", ".gitignore", "..z", "empty/")
		if taken[name] {
			continue
		}
		taken[name] = true
		switch kind := random.IntN(12); {
		case strings.HasSuffix(name, "/"):
			entries = append(entries, dir(name))
		case base(name) == gitIgnoreName:
			entries = append(entries, file(name, pick("*.o\n!keep.o\n", "/build/\n", "!x.o\nempty\n", "a/*.c\n")))
		case kind == 0:
			entries = append(entries, symlink(name, pick("..", "/etc/passwd", "x.c")))
		case kind == 1 && hardLinks && len(files) > 0:
			entries = append(entries, hardlink(name, files[random.IntN(len(files))].name))
		default:
			size := random.IntN(3000)
			if kind == 2 {
				size = []int{0, chunkBytes - 1, chunkBytes, chunkBytes + 1, 2 * chunkBytes, 600_000}[random.IntN(6)]
			}
			line := fmt.Sprintf("int x%d;\n", random.Int())
			tail := "// Copyright 2020 Example " + pick("One", "Two") + "\n// SPDX-License-" + "Identifier: " + pick("MIT", "ISC") + "\n"
			content := strings.Repeat(line, size/len(line)+1) + tail
			files = append(files, file(name, content[len(content)-size:]))
			entries = append(entries, files[len(files)-1])
		}
	}
	return entries
}

func randomOptions(seed uint64) Options {
	o := Options{GitIgnore: seed%2 == 0, IncludeVCS: seed%3 == 0, Keep: func(name string) bool { return base(name) == "LICENSE" }}
	if seed%4 < 2 {
		o.Exclude = []string{"a-/", "/docs/*.txt"}
	}
	return o
}

func wantSameContent(t *testing.T, what string, want, got *Tree) {
	t.Helper()
	wantEqual(t, what+": files", want.Files, got.Files)
	wantEqual(t, what+": omissions", want.Omitted, got.Omitted)
	wantEqual(t, what+": warnings", want.Warnings, got.Warnings)
}

func TestArchiveEqualsItsTree(t *testing.T) {
	for seed := range uint64(6) {
		// A stream cannot be read again for what depends on a hard link's name.
		hardLinks := seed < 4
		entries, o := randomEntries(seed, hardLinks), randomOptions(seed)
		want := scanPath(t, treeOf(t, entries...), o)
		plain := tarOf(t, entries...)
		format := []string{"gzip", "zstd", "xz"}[seed%3]
		for kind, content := range map[string]string{"tar": plain, format: compress(t, format, plain), "zip": zipOf(t, entries...)} {
			what := fmt.Sprintf("seed %d, %s", seed, kind)
			got := scanPath(t, saved(t, "misnamed.bin", content), o)
			wantSameContent(t, what, want, got)
			wantEqual(t, what+": own checksums", checksumsOf(content), got.Checksums)
			if !hardLinks {
				streamed, err := scanStream(t, content, o)
				check(t, err)
				wantSameContent(t, what+" as a stream", want, streamed)
				wantEqual(t, what+": a stream's own checksums", checksumsOf(content), streamed.Checksums)
			}
		}
	}
}

func checksumsOf(content string) spdx.Checksums {
	a, b, c := sha1.Sum([]byte(content)), sha256.Sum256([]byte(content)), md5.Sum([]byte(content))
	return spdx.NewChecksums([]spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.MD5}, [][]byte{a[:], b[:], c[:]})
}

func TestWorkerCountChangesNothing(t *testing.T) {
	for seed := range uint64(2) {
		entries, o := randomEntries(100+seed, true), randomOptions(seed)
		entries = append(entries, file("inner.zip", zipOf(t, entries...)))
		o.Nested = 1
		for _, path := range []string{treeOf(t, entries...), saved(t, "p.tar", tarOf(t, entries...)), saved(t, "p.zip", zipOf(t, entries...))} {
			o.Jobs = 1
			want := scanPath(t, path, o)
			for _, o.Jobs = range []int{2, 17} {
				wantEqual(t, fmt.Sprintf("seed %d, %d workers", seed, o.Jobs), want, scanPath(t, path, o))
			}
		}
	}
}

func TestFactsAreThoseOfTheContent(t *testing.T) {
	entries := randomEntries(7, false)
	for i := range 40 { // more large files than there are lanes
		entries = append(entries, file(fmt.Sprint("large/", i), strings.Repeat(fmt.Sprintln(i), 140_000+i*999)))
	}
	root := treeOf(t, entries...)
	for _, open := range []func(string) (folder.Root, error){folder.Open, folder.OpenPortable} {
		s := scannerFor(t, Options{IncludeVCS: true, Keep: keepAll})
		s.openFolder = open
		tree, err := s.path(root)
		check(t, err)
		found := map[string]*File{}
		for _, f := range tree.Files {
			found[f.Name] = f
		}
		for _, e := range entries {
			f := found[e.name]
			if delete(found, e.name); e != file(e.name, e.content) {
				continue
			}
			if f == nil || f.Checksums != checksumsOf(e.content) || string(f.Content) != e.content || f.Size != int64(len(e.content)) {
				t.Fatalf("%s is missing or wrong", e.name)
			}
			if strings.Contains(e.content, "\n// Copyright") && (len(f.Detected.Licenses) != 1 || len(f.Detected.Copyrights) != 1) {
				t.Errorf("%s: found %+v", e.name, f.Detected)
			}
		}
		if len(found) > 0 {
			t.Errorf("%d files too many", len(found))
		}
	}
}
