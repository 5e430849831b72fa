// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gobuild

import (
	"bytes"
	"debug/buildinfo"
	"encoding/binary"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

func find(data []byte, step int) *debug.BuildInfo {
	var f Finder
	for part := range slices.Chunk(data, step) {
		_, _ = f.Write(part)
	}
	return f.Info()
}

// This executable also holds the magic strings as mere constants.
func TestAgreesWithTheStandardLibrary(t *testing.T) {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	self, err := os.ReadFile(path)
	if err != nil || !Probe.Wants(path, self) {
		t.Fatalf("%s is no executable: %v", path, err)
	}
	want, err := buildinfo.Read(bytes.NewReader(self))
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []int{16, 48, 4096, len(self)} {
		if got := find(self, step); got == nil || got.String() != want.String() {
			t.Errorf("in steps of %d: got %v, want %v", step, got, want)
		}
	}
}

func modules(path string) string {
	return opening + "path\t" + path + "\ndep\texample.test/dep\tv1.2.3\th1:x\n" + closing
}

func header(flags byte) []byte {
	return append([]byte(magic+"\x08"+string(flags)), make([]byte, headerBytes-alignment)...)
}

func block(path string) []byte {
	data := header(flagInline)
	for _, field := range []string{"go1.22.0", modules(path)} {
		data = append(binary.AppendUvarint(data, uint64(len(field))), field...)
	}
	return data
}

func layOut(parts map[int][]byte) []byte {
	data := make([]byte, 4096)
	for at, part := range parts {
		copy(data[at:], part)
	}
	return data
}

func TestWhichBlockCounts(t *testing.T) {
	for name, c := range map[string]struct {
		parts         map[int][]byte
		path, version string
	}{
		"none":            {},
		"unaligned":       {parts: map[int][]byte{8: block("a")}},
		"cut":             {parts: map[int][]byte{4048: block("a")}},
		"only the text":   {parts: map[int][]byte{5: []byte(modules("a"))}},
		"embedded before": {map[int][]byte{16: block("embedded"), 1040: block("own")}, "own", "go1.22.0"},
		"embedded after":  {map[int][]byte{512: block("own"), 1040: block("embedded")}, "own", "go1.22.0"},
		"before Go 1.18":  {map[int][]byte{21: []byte(modules("old")), 1024: header(0)}, "old", ""},
	} {
		for _, step := range []int{16, 32, 4096} {
			got := find(layOut(c.parts), step)
			if (got == nil) != (c.path == "") || got != nil && (got.Path != c.path || got.GoVersion != c.version || len(got.Deps) != 1) {
				t.Errorf("%s, in steps of %d: got %v", name, step, got)
			}
		}
	}
}

func FuzzFinder(f *testing.F) {
	f.Add(block("a"))
	f.Add(append(header(0), strings.Repeat(modules("a"), 2)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, stepwise := find(data, len(data)+1), find(data, 16)
		if (whole == nil) != (stepwise == nil) || whole != nil && whole.String() != stepwise.String() {
			t.Errorf("got %v whole and %v in steps", whole, stepwise)
		}
	})
}
