// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package folder

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// ways are the ways to open a directory. A system's own tests add to them.
var ways = map[string]func(string) (Root, error){"native": Open, "portable": OpenPortable}

func TestCursor(t *testing.T) {
	top := t.TempDir()
	path := filepath.Join(top, "root")
	if err := errors.Join(
		os.MkdirAll(path+"/a/b/c", 0o755), os.MkdirAll(top+"/outside/c", 0o755), os.WriteFile(path+"/a/b/file", []byte("content"), 0o644),
	); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../../../outside", path+"/a/b/link"); err != nil {
		t.Skipf("no symbolic links here: %v", err)
	}
	for name, open := range ways {
		t.Run(name, func(t *testing.T) {
			root, err := open(path)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = root.Close() }()
			c := root.Cursor()
			defer c.Leave()
			for _, outside := range []string{"a/b/link/", "a/b/link/c/", "missing/"} {
				if c.Enter(outside) == nil {
					t.Errorf("entered %s", outside)
				}
			}
			got := map[string]Kind{}
			err = errors.Join(c.Enter("a/b/c/"), c.Enter(""), c.Enter("a/"), c.Enter("a/b/"), c.List(func(name []byte, kind Kind) error {
				got[string(name)] = kind
				return nil
			}))
			if want := map[string]Kind{"c": Folder, "file": Regular, "link": Symlink}; err != nil || !maps.Equal(got, want) {
				t.Errorf("listed %v, %v", got, err)
			}
			if target, err := c.Readlink("link"); filepath.ToSlash(target) != "../../../outside" {
				t.Errorf("got the target %q, %v", target, err)
			}
			for name, want := range map[string]error{"link": ErrChanged, "c": ErrChanged, "missing": fs.ErrNotExist} {
				if _, _, err := c.Open(name); !errors.Is(err, want) {
					t.Errorf("opening %s gave %v, want %v", name, err, want)
				}
			}
			file, size, err := c.Open("file")
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = file.Close() }()
			rest := make([]byte, size)
			if n, err := file.ReadAt(rest, 3); string(rest[:n]) != "tent" || !errors.Is(err, io.EOF) {
				t.Errorf("read %q, %v", rest[:n], err)
			}
		})
	}
}
