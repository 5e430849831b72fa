// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func zipOfNames(t *testing.T, content []byte, names ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range names {
		member, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = member.Write(content) // Close reports the error.
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestOnTopFile(t *testing.T) {
	text := []byte("text")
	folder := t.TempDir()
	inputs := map[string][]byte{
		"one.zip":         zipOfNames(t, text, "app-main/LICENSE", "app-main/src/LICENSE"),
		"two.zip":         zipOfNames(t, text, "README", "app-1.0/LICENSE"),
		"inner.jar":       zipOfNames(t, text, "LICENSE"),
		"lib-1.0/LICENSE": text,
	}
	for name, content := range inputs {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for input, want := range map[string][]string{
		"one.zip": {"app-main/LICENSE"},
		"two.zip": {"README"},
		".":       {"inner.jar", "one.zip", "two.zip"},
	} {
		var got []string
		o := Options{Jobs: 1, Open: AllArchives, OnTopFile: func(f *File) { got = append(got, f.Name) }}
		if _, err := Path(t.Context(), filepath.Join(folder, input), o); err != nil {
			t.Fatal(err)
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}
