// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cache

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestNoNameLeadsOutOfTheCache(t *testing.T) {
	dir := t.TempDir()
	inside := filepath.Join(dir, "cache")
	err := errors.Join(os.MkdirAll(filepath.Join(inside, "a"), 0o750),
		os.WriteFile(filepath.Join(inside, "a", "in"), []byte("in"), 0o600), os.WriteFile(filepath.Join(dir, "out"), nil, 0o600))
	if err != nil {
		t.Fatal(err)
	}
	_ = os.Symlink("..", filepath.Join(inside, "up")) // where there are no links, none leads out
	folder, err := Open(inside)
	if err != nil {
		t.Fatal(err)
	}
	defer folder.Close()
	if text, err := folder.Find("a").Find("in").Read(); string(text) != "in" {
		t.Errorf("got %q, %v", text, err)
	}
	for _, parts := range [][]string{
		{"..", "out"}, {"../out"}, {`..\out`}, {"a", "..", "..", "out"}, {filepath.Join(dir, "out")},
		{"up", "out"}, {"up"}, {"a", ""}, {"a", "."}, {"a/in"}, {"a", "in\x00"},
	} {
		if found := folder.Find(parts...); found != nil {
			t.Errorf("%q finds %s", parts, found.Path())
		}
	}
	if folders := folder.Find().Folders(); len(folders) != 1 {
		t.Errorf("got %d folders, want a alone", len(folders))
	}
}
