// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// wantSound checks what holds for every tree, whatever the input.
func wantSound(t *testing.T, tree *Tree) {
	for i, f := range tree.Files {
		if slices.ContainsFunc(strings.Split(f.Name, "/"), func(part string) bool { return part == "" || part == "." || part == ".." }) {
			t.Errorf("the name %q is not safe", f.Name)
		}
		if i > 0 && tree.Files[i-1].Name >= f.Name {
			t.Errorf("%q comes before %q", tree.Files[i-1].Name, f.Name)
		}
		if f.Content != nil && f.Checksums != checksumsOf(string(f.Content)) {
			t.Errorf("%q has the wrong checksums", f.Name)
		}
		if f.Nested != nil {
			wantSound(t, f.Nested)
		}
	}
}

func fuzzOptions() Options {
	return Options{
		Jobs: 1, HashOnly: true, KeepGoing: true, GitIgnore: true, Nested: 3, Keep: keepAll,
		Limits: Limits{UnpackedBytes: 4 << 20, Entries: 1000, WindowBytes: 8 << 20},
	}
}

func FuzzReader(f *testing.F) {
	entries := []entry{file(".gitignore", "b\n"), file("a/b", "1"), hardlink("c", "a/b"), symlink("d", "c"), file("e.zip", zipOf(f, file("../f", "2")))}
	for _, seed := range []string{
		tarOf(f, entries...), zipOf(f, entries...), compress(f, "gzip", tarOf(f, entries...)), oldDockerSave(f, entries),
		testdata(f, "methods.zip"), testdata(f, "self.zip"), testdata(f, "pax-sparse.tar.xz"), testdata(f, "v7.tar.zst"),
		testdata(f, "xz.deb"), testdata(f, "gz.rpm"), testdata(f, "solid.7z"), testdata(f, "ppmd.7z"),
	} {
		f.Add([]byte(seed), false)
		f.Add([]byte(seed), true)
	}
	f.Fuzz(func(t *testing.T, data []byte, isStream bool) {
		s := scannerFor(t, fuzzOptions())
		if isStream {
			s.heldBytes = 1
		}
		tree, err := s.reader(strings.NewReader(string(data)))
		if limit.Passed(err) {
			return
		}
		check(t, err)
		wantSound(t, tree)
		wantEqual(t, "own checksums", checksumsOf(string(data)), tree.Checksums)
	})
}

// FuzzMembers reaches what a header's checksum keeps from FuzzReader. A line is
// a member: "name", "name/", "name>target" or "name=target"; an empty line starts a layer.
func FuzzMembers(f *testing.F) {
	f.Add("a/b\nl>a\n\nl/c\nh=l/b\na/.wh.b\n\na/.wh..wh..opq\n../x\n/x\n.gitignore\nd/")
	f.Fuzz(func(t *testing.T, script string) {
		var all []entry
		var layers [][]entry
		for layer := range strings.SplitSeq(strings.ReplaceAll(script, "\x00", ""), "\n\n") {
			start := len(all)
			for line := range strings.SplitSeq(layer, "\n") {
				e := file(line, line)
				if strings.HasSuffix(line, "/") {
					e = dir(line)
				} else if name, target, ok := strings.Cut(line, ">"); ok {
					e = symlink(name, target)
				} else if name, target, ok := strings.Cut(line, "="); ok {
					e = hardlink(name, target)
				}
				all = append(all, e)
			}
			layers = append(layers, all[start:])
		}
		for _, archive := range []string{tarOf(t, all...), oldDockerSave(t, layers[:min(len(layers), 9)]...)} {
			if tree, err := Reader(t.Context(), strings.NewReader(archive), fuzzOptions()); !limit.Passed(err) {
				check(t, err)
				wantSound(t, tree)
			}
		}
	})
}
